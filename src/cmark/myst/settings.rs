//! MyST's settings. `conf.py` and front matter change them by the same names.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::slug::Style;
use super::value::Value;
use crate::text::similar::nearest;

macro_rules! extensions {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)*) => {
        /// Syntax that is off unless it is asked for, as by `myst_enable_extensions`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Extension {
            $($(#[$doc])* $variant,)*
        }

        impl Extension {
            const NAMES: &[&str] = &[$($name),*];

            /// The extension that has this name in MyST's manual, such as `colon_fence`.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

extensions! {
    /// A block quote that begins with `[!NOTE]` or the like is an admonition.
    Alert = "alert",
    /// LaTeX's environments, such as `\begin{align}`, are formulas.
    Amsmath = "amsmath",
    /// A line such as `{#id .class}` applies to the next block.
    AttrsBlock = "attrs_block",
    /// The same after code, a link, an image or text in brackets.
    AttrsInline = "attrs_inline",
    /// `:::` fences a directive.
    ColonFence = "colon_fence",
    /// Definition lists.
    Deflist = "deflist",
    /// `$` and `$$` enclose formulas.
    Dollarmath = "dollarmath",
    /// Field lists.
    Fieldlist = "fieldlist",
    /// Bare URLs, `www.` names and e-mail addresses are links.
    GfmAutolink = "gfm_autolink",
    /// `<div class="admonition">` is an admonition.
    HtmlAdmonition = "html_admonition",
    /// `<img>` is an image.
    HtmlImage = "html_image",
    /// Bare URLs, domain names and e-mail addresses are links.
    Linkify = "linkify",
    /// `(c)`, `+-`, `--` and the like become symbols.
    Replacements = "replacements",
    /// Quotes become typographic.
    Smartquotes = "smartquotes",
    /// `~~` strikes text out.
    Strikethrough = "strikethrough",
    /// `{{ name }}` stands for other Markdown.
    Substitution = "substitution",
    /// `[ ]` and `[x]` begin the items of a task list.
    Tasklist = "tasklist",
}

/// How MyST is read. The defaults are those of its manual.
///
/// A text's front matter can change these, and the settings that have no field here.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Myst {
    /// The optional syntax that is on.
    pub extensions: BTreeSet<Extension>,
    /// Take every link's destination as a URI. Otherwise one without a known scheme is a
    /// [`Tag::CrossReference`](crate::Tag::CrossReference) with the role `myst:any`, which only a
    /// project can resolve.
    pub all_links_external: bool,
    /// Down to which level headings get a slug that links can name.
    pub(crate) heading_anchors: u32,
    pub(crate) slug_style: Style,
    /// Whether directives, roles, targets, comments and footnotes are read, and whether tables are.
    pub(crate) has_own_syntax: bool,
    pub(crate) has_tables: bool,
    pub(crate) url_schemes: BTreeMap<String, Scheme>,
    pub(crate) fence_as_directive: BTreeSet<String>,
    pub(crate) number_code_blocks: BTreeSet<String>,
    pub(crate) title_to_header: bool,
    pub(crate) html_meta: BTreeMap<String, String>,
    pub(crate) footnote_sort: bool,
    pub(crate) footnote_transition: bool,
    pub(crate) words_per_minute: u32,
    pub(crate) substitutions: Arc<BTreeMap<String, Value>>,
    /// What a substitution finds as `env.config` and `env.docname`.
    pub(crate) config: Arc<Value>,
    pub(crate) docname: Option<String>,
    pub(crate) linkify_fuzzy_links: bool,
    pub(crate) dmath_allow_labels: bool,
    pub(crate) dmath_allow_space: bool,
    pub(crate) dmath_allow_digits: bool,
    pub(crate) dmath_double_inline: bool,
    pub(crate) strikethrough_single_tilde: bool,
    pub(crate) colon_fence_exact_match: bool,
    /// Whether a heading that skips a level is reported.
    pub(crate) checks_levels: bool,
}

/// What becomes of the links of one scheme. The texts are patterns.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scheme {
    pub url: Option<String>,
    pub title: Option<String>,
    pub classes: Vec<String>,
}

impl Default for Myst {
    fn default() -> Self {
        let schemes = ["http", "https", "mailto", "ftp"];
        Myst {
            extensions: BTreeSet::new(),
            all_links_external: false,
            heading_anchors: 0,
            slug_style: Style::GitHub,
            has_own_syntax: true,
            has_tables: true,
            url_schemes: schemes.map(|name| (name.to_owned(), Scheme::default())).into(),
            fence_as_directive: BTreeSet::new(),
            number_code_blocks: BTreeSet::new(),
            title_to_header: false,
            html_meta: BTreeMap::new(),
            footnote_sort: true,
            footnote_transition: true,
            words_per_minute: 200,
            substitutions: Arc::default(),
            config: Arc::default(),
            docname: None,
            linkify_fuzzy_links: true,
            dmath_allow_labels: true,
            dmath_allow_space: true,
            dmath_allow_digits: true,
            dmath_double_inline: false,
            strikethrough_single_tilde: false,
            colon_fence_exact_match: false,
            checks_levels: true,
        }
    }
}

impl Myst {
    /// The names that `set` knows, in the order in which they are to be set.
    pub(crate) const NAMES: &[&str] = &[
        "enable_extensions",
        "all_links_external",
        "colon_fence_exact_match",
        "disable_syntax",
        "dmath_allow_digits",
        "dmath_allow_labels",
        "dmath_allow_space",
        "dmath_double_inline",
        "enable_checkboxes",
        "fence_as_directive",
        "footnote_sort",
        "footnote_transition",
        "heading_anchors",
        "heading_anchors_html_ids",
        "heading_slug_func",
        "highlight_code_blocks",
        "html_meta",
        "linkify_fuzzy_links",
        "links_external_new_tab",
        "mathjax_classes",
        "number_code_blocks",
        "strikethrough_single_tilde",
        "sub_delimiters",
        "substitutions",
        "suppress_warnings",
        "title_to_header",
        "update_mathjax",
        "url_schemes",
        "words_per_minute",
        "gfm_only",
        "commonmark_only",
    ];

    #[inline]
    pub(crate) fn has(&self, extension: Extension) -> bool {
        self.extensions.contains(&extension)
    }

    /// Changes the setting `name`, as far as it can. An error goes on after the setting's name.
    pub(crate) fn set(&mut self, name: &str, value: &Value) -> Result<(), String> {
        let unhonoured = |is_asked: bool, reason: &str| match is_asked {
            true => Err(format!("has no effect: {reason}")),
            false => Ok(()),
        };
        match name {
            "enable_extensions" => return self.enable(&words(value)?),
            "all_links_external" => self.all_links_external = flag(value)?,
            "colon_fence_exact_match" => self.colon_fence_exact_match = flag(value)?,
            "dmath_allow_digits" => self.dmath_allow_digits = flag(value)?,
            "dmath_allow_labels" => self.dmath_allow_labels = flag(value)?,
            "dmath_allow_space" => self.dmath_allow_space = flag(value)?,
            "dmath_double_inline" => self.dmath_double_inline = flag(value)?,
            "fence_as_directive" => self.fence_as_directive = words(value)?,
            "footnote_sort" => self.footnote_sort = flag(value)?,
            "footnote_transition" => self.footnote_transition = flag(value)?,
            "heading_anchors" => self.heading_anchors = number(value)?,
            "heading_slug_func" => self.slug_style = slug_style(value)?,
            "html_meta" => {
                let fields = entries(value)?.iter().filter(|(_, value)| *value != Value::Unknown);
                self.html_meta.extend(fields.map(|(key, value)| (key.clone(), value.to_string())));
            }
            "linkify_fuzzy_links" => self.linkify_fuzzy_links = flag(value)?,
            "number_code_blocks" => self.number_code_blocks = words(value)?,
            "strikethrough_single_tilde" => self.strikethrough_single_tilde = flag(value)?,
            "substitutions" => {
                Arc::make_mut(&mut self.substitutions).extend(entries(value)?.iter().cloned());
            }
            "suppress_warnings" => self.suppress(words(value)?.iter().map(String::as_str)),
            "title_to_header" => self.title_to_header = flag(value)?,
            "url_schemes" => self.url_schemes = schemes(value)?,
            "words_per_minute" => self.words_per_minute = number(value)?.max(1),
            "gfm_only" if flag(value)? => {
                use Extension::*;
                self.extensions = [Alert, GfmAutolink, Strikethrough, Tasklist].into();
                (self.has_own_syntax, self.all_links_external) = (false, true);
                self.strikethrough_single_tilde = true;
            }
            "commonmark_only" if flag(value)? => {
                self.extensions.clear();
                (self.has_own_syntax, self.has_tables) = (false, false);
                self.all_links_external = true;
            }
            "gfm_only" | "commonmark_only" => {}
            // Formulas become MathML, and the other is for docutils without Sphinx.
            "mathjax_classes" | "update_mathjax" | "highlight_code_blocks" => {}
            "disable_syntax" => {
                let mut rules = words(value)?;
                self.has_tables &= !rules.remove("table");
                return unhonoured(!rules.is_empty(), "only `table` can be turned off");
            }
            "enable_checkboxes" => return unhonoured(flag(value)?, "a task's box can't be ticked"),
            "heading_anchors_html_ids" => {
                return unhonoured(!flag(value)?, "a heading's slug is always an anchor");
            }
            "links_external_new_tab" => {
                return unhonoured(flag(value)?, "links open in the same tab");
            }
            "ref_domains" => return unhonoured(value.is_true(), "only `conf.py` can set it"),
            "sub_delimiters" => {
                let is_usual = words(value)?.iter().eq(["{", "}"]);
                return unhonoured(!is_usual, "substitutions stand between `{{` and `}}`");
            }
            _ => return Err(format!("isn't a setting of MyST{}", meant(name, Self::NAMES))),
        }
        Ok(())
    }

    /// Takes note of the kinds of warning that are suppressed, by Sphinx's names for them.
    fn suppress<'k>(&mut self, mut kinds: impl Iterator<Item = &'k str>) {
        self.checks_levels &= !kinds.any(|kind| matches!(kind, "myst" | "myst.*" | "myst.header"));
    }

    fn enable(&mut self, names: &BTreeSet<String>) -> Result<(), String> {
        // `attrs_image` is the former name.
        let find =
            |name: &String| Extension::from_name(&name.replace("attrs_image", "attrs_inline"));
        self.extensions = names.iter().filter_map(find).collect();
        match names.iter().find(|name| find(name).is_none()) {
            Some(name) => {
                let meant = meant(name, Extension::NAMES);
                Err(format!("names `{name}`, which isn't an extension of MyST{meant}"))
            }
            None => Ok(()),
        }
    }
}

fn meant(name: &str, known: &[&'static str]) -> String {
    nearest(name, known.iter().copied()).map(|it| format!(", but `{it}` is")).unwrap_or_default()
}

fn takes(expected: &str) -> String {
    format!("takes {expected}, so it keeps its value")
}

fn flag(value: &Value) -> Result<bool, String> {
    match value.as_str().map(str::to_ascii_lowercase).as_deref() {
        Some("1" | "true" | "yes" | "on") => Ok(true),
        Some("0" | "false" | "no" | "off" | "") => Ok(false),
        Some(_) => Err(takes("true or false")),
        None => Ok(value.is_true()),
    }
}

fn number(value: &Value) -> Result<u32, String> {
    match value {
        Value::Null => Ok(0),
        Value::Bool(flag) => Ok((*flag).into()),
        other => other.to_string().parse().map_err(|_| takes("a number")),
    }
}

/// A string is a list with commas, as the command line gives it.
fn words(value: &Value) -> Result<BTreeSet<String>, String> {
    let words = match value {
        Value::Null => Some(BTreeSet::new()),
        Value::Text(text) => Some(
            text.split(',').map(str::trim).filter(|it| !it.is_empty()).map(Into::into).collect(),
        ),
        Value::List(items) => items.iter().map(|item| item.as_str().map(Into::into)).collect(),
        Value::Map(entries) => Some(entries.iter().map(|(key, _)| key.clone()).collect()),
        Value::Bool(_) | Value::Int(_) | Value::Unknown => None,
    };
    words.ok_or_else(|| takes("a list of names"))
}

fn entries(value: &Value) -> Result<&[(String, Value)], String> {
    value.entries().or((*value == Value::Null).then_some(&[])).ok_or_else(|| takes("a dictionary"))
}

fn slug_style(value: &Value) -> Result<Style, String> {
    match value.as_str() {
        None if *value == Value::Null => Ok(Style::GitHub),
        Some("github") => Ok(Style::GitHub),
        Some("gitlab") => Ok(Style::GitLab),
        Some("docutils" | "docutils.nodes.make_id") => Ok(Style::Docutils),
        _ => Err(takes("`github`, `gitlab` or `docutils`, since no Python is run")),
    }
}

fn schemes(value: &Value) -> Result<BTreeMap<String, Scheme>, String> {
    let Value::Map(entries) = value else {
        return Ok(words(value)?.into_iter().map(|name| (name, Scheme::default())).collect());
    };
    let scheme = |(name, value): &(String, Value)| {
        let text = |key| value.get(key).and_then(Value::as_str).map(str::to_owned);
        let url = value.as_str().map(str::to_owned).or_else(|| text("url"));
        let classes = value.get("classes").map(words).transpose()?.into_iter().flatten().collect();
        Ok((name.clone(), Scheme { url, title: text("title"), classes }))
    };
    entries.iter().map(scheme).collect()
}
