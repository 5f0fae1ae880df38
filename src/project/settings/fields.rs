//! The settings that have a field of their own.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::values::Values;
use crate::Span;

/// The settings of a project. Names and defaults are Sphinx's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The project's name. Without one it is empty.
    pub project: String,
    /// Who wrote it.
    pub author: String,
    /// The statement of copyright, without the sign. `%Y` stands for the current year.
    pub copyright: String,
    /// The short version, for `|version|`.
    pub version: String,
    /// The full version, for `|release|`.
    pub release: String,
    /// The text of `|today|`. If it is empty, that is the date in the form of `today_fmt`.
    pub today: String,
    /// The form of the date, as `strftime` takes it: `%b %d, %Y`.
    pub today_fmt: String,
    /// The code of the pages' language: `en`.
    pub language: String,

    /// The name of the page at the top of the tree, which `master_doc` sets too: `index`.
    pub root_doc: String,
    /// The endings of the pages' files, each with its dot, and what they hold: `.rst`. With the
    /// extension `myst_parser`, `conf.py` adds `.md`.
    pub source_suffix: Vec<(String, Markup)>,
    /// The encoding of the pages' files, if it isn't UTF-8.
    pub source_encoding: Option<String>,
    /// Patterns for the files and folders that aren't pages.
    pub exclude_patterns: Vec<String>,
    /// Patterns for the files that may be pages: `**`.
    pub include_patterns: Vec<String>,
    /// Folders of Sphinx's templates, which hold no pages.
    pub templates_path: Vec<String>,
    /// The tags for `only` that `conf.py` adds with `tags.add`.
    pub tags: BTreeSet<String>,

    /// The role of interpreted text that names none.
    pub default_role: Option<String>,
    /// The domain of directives and roles that name none: `py`.
    pub primary_domain: Option<String>,
    /// The language of code that names none: `default`.
    pub highlight_language: String,
    /// Text that every page begins with.
    pub rst_prolog: String,
    /// Text that every page ends with.
    pub rst_epilog: String,
    /// Make quotes, dashes and ellipses typographic: `true`.
    pub smartquotes: bool,
    /// Remove the space before a footnote reference.
    pub trim_footnote_reference_space: bool,
    /// Remove doctest's flags and `<BLANKLINE>` from Python sessions: `true`.
    pub trim_doctest_flags: bool,
    /// Show what `sectionauthor`, `moduleauthor` and `codeauthor` say.
    pub show_authors: bool,
    /// Where `manpage` links to, with `{page}`, `{section}` and `{path}` to fill in.
    pub manpages_url: Option<String>,
    /// Read `[=value]` and the like in an `option` as placeholders.
    pub option_emphasise_placeholders: bool,

    /// Number figures, tables and code blocks that have a caption.
    pub numfig: bool,
    /// How such a number reads, for `figure`, `table`, `code-block` and `section`: `Fig. %s`,
    /// `Table %s`, `Listing %s` and `Section %s`. With `conf.py` they are in its language.
    pub numfig_format: BTreeMap<String, String>,
    /// How many levels of its section's number come before such a number: 1.
    pub numfig_secnum_depth: u32,
    /// Number equations that have no label too.
    pub math_number_all: bool,
    /// With `numfig`, number equations by section too, and not by page: `true`.
    pub math_numfig: bool,
    /// How a reference to an equation reads, with `{number}` to fill in: `({number})`.
    pub math_eqref_format: String,

    /// Put `()` after a reference to a function: `true`.
    pub add_function_parentheses: bool,
    /// Put its module before the name of a Python object: `true`.
    pub add_module_names: bool,
    /// List objects in tables of contents: `true`.
    pub toc_object_entries: bool,
    /// How much of an object's name a table of contents shows.
    pub toc_object_entries_show_parents: ShownParents,
    /// Prefixes that the module index doesn't sort by.
    pub modindex_common_prefix: Vec<String>,

    /// Report references to objects that don't exist.
    pub nitpicky: bool,
    /// The kinds and targets that `nitpicky` passes over, such as `("py:class", "Widget")`.
    pub nitpick_ignore: Vec<(String, String)>,
    /// The same, as Python's regular expressions.
    pub nitpick_ignore_regex: Vec<(String, String)>,
    /// The kinds of Sphinx's warnings that aren't wanted, such as `ref.citation`.
    pub suppress_warnings: Vec<String>,

    /// The names of the extensions, such as `sphinx.ext.todo`.
    pub extensions: Vec<String>,
    /// Roles that abbreviate links, by name.
    pub extlinks: BTreeMap<String, ExternalLink>,
    /// Show `todo` and `todolist`.
    pub todo_include_todos: bool,
    /// Begin the label of a section with its page's name and a colon.
    pub autosectionlabel_prefix_document: bool,
    /// How many levels of sections get a label, if not all.
    pub autosectionlabel_maxdepth: Option<u32>,
    /// The other projects that references may lead to, in the order of look-up.
    pub intersphinx_mapping: Vec<OtherProject>,
    /// The kinds of references that lead to another project only if they name it: `std:doc`.
    pub intersphinx_disabled_reftypes: Vec<String>,
    /// For how many days a downloaded inventory is used, or for ever if it is negative: 5.
    pub intersphinx_cache_limit: i64,
    /// How many seconds a download may take, if `conf.py` says.
    pub intersphinx_timeout: Option<u32>,

    /// The directives that `conf.py` registers with Python code of its own.
    pub directives: BTreeSet<String>,
    /// The roles that `conf.py` registers with Python code of its own.
    pub roles: BTreeSet<String>,
    /// What `conf.py` registers with `add_object_type` and `add_crossref_type`.
    pub object_types: Vec<ObjectType>,

    /// The site's title, if it isn't to be made of `project` and `release`.
    pub html_title: Option<String>,
    /// The path or URL of the site's logo.
    pub html_logo: Option<String>,
    /// The path or URL of the site's icon.
    pub html_favicon: Option<String>,
    /// Files and folders whose content is copied to `_static`.
    pub html_static_path: Vec<String>,
    /// Files and folders whose content is copied to the top of the site.
    pub html_extra_path: Vec<String>,
    /// Style sheets for every page: paths within `_static`, or URLs.
    pub html_css_files: Vec<String>,
    /// Scripts for every page: paths within `_static`, or URLs.
    pub html_js_files: Vec<String>,

    /// The names of the settings whose value can't be known, or only in part. Each has its default,
    /// or the part that is known.
    pub unknown: BTreeSet<String>,

    /// Every value of `conf.py`, for the features that read settings of their own.
    pub(crate) values: Values,
}

impl Default for Settings {
    fn default() -> Self {
        let numfig_format = [
            ("figure", "Fig. %s"),
            ("table", "Table %s"),
            ("code-block", "Listing %s"),
            ("section", "Section %s"),
        ];
        Settings {
            project: String::new(),
            author: String::new(),
            copyright: String::new(),
            version: String::new(),
            release: String::new(),
            today: String::new(),
            today_fmt: "%b %d, %Y".into(),
            language: "en".into(),
            root_doc: "index".into(),
            source_suffix: vec![(".rst".into(), Markup::ReStructuredText)],
            source_encoding: None,
            exclude_patterns: Vec::new(),
            include_patterns: vec!["**".into()],
            templates_path: Vec::new(),
            tags: BTreeSet::new(),
            default_role: None,
            primary_domain: Some("py".into()),
            highlight_language: "default".into(),
            rst_prolog: String::new(),
            rst_epilog: String::new(),
            smartquotes: true,
            trim_footnote_reference_space: false,
            trim_doctest_flags: true,
            show_authors: false,
            manpages_url: None,
            option_emphasise_placeholders: false,
            numfig: false,
            numfig_format: numfig_format.map(|(kind, form)| (kind.into(), form.into())).into(),
            numfig_secnum_depth: 1,
            math_number_all: false,
            math_numfig: true,
            math_eqref_format: "({number})".into(),
            add_function_parentheses: true,
            add_module_names: true,
            toc_object_entries: true,
            toc_object_entries_show_parents: ShownParents::Domain,
            modindex_common_prefix: Vec::new(),
            nitpicky: false,
            nitpick_ignore: Vec::new(),
            nitpick_ignore_regex: Vec::new(),
            suppress_warnings: Vec::new(),
            extensions: Vec::new(),
            extlinks: BTreeMap::new(),
            todo_include_todos: false,
            autosectionlabel_prefix_document: false,
            autosectionlabel_maxdepth: None,
            intersphinx_mapping: Vec::new(),
            intersphinx_disabled_reftypes: vec!["std:doc".into()],
            intersphinx_cache_limit: 5,
            intersphinx_timeout: None,
            directives: BTreeSet::new(),
            roles: BTreeSet::new(),
            object_types: Vec::new(),
            html_title: None,
            html_logo: None,
            html_favicon: None,
            html_static_path: Vec::new(),
            html_extra_path: Vec::new(),
            html_css_files: Vec::new(),
            html_js_files: Vec::new(),
            unknown: BTreeSet::new(),
            values: Values::default(),
        }
    }
}

impl Settings {
    /// The text of `conf.py`, if there is one. The spans of diagnostics about settings lie in it.
    pub fn conf_text(&self) -> Option<&str> {
        self.values.text.as_deref()
    }

    /// Where `conf.py` sets `name`.
    pub fn span_of(&self, name: &str) -> Option<Span> {
        self.values.span(name)
    }

    /// Whether `conf.py` has a mistake in its syntax, so that any setting may be missing.
    pub fn has_syntax_error(&self) -> bool {
        self.values.has_syntax_error
    }

    /// Whether `extensions` lists this one.
    pub fn has_extension(&self, name: &str) -> bool {
        self.extensions.iter().any(|listed| listed == name)
    }
}

/// The language that a page is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Markup {
    /// reStructuredText.
    ReStructuredText,
    /// Markdown.
    Markdown,
}

/// How much of an object's name a table of contents shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShownParents {
    /// What suits the domain: for Python, the class but not the module.
    Domain,
    /// Only the last part.
    Hide,
    /// All of it.
    All,
}

/// A role that abbreviates links: an entry of `extlinks`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExternalLink {
    /// The URL, in which `%s` stands for the role's target and `%%` for a percent sign.
    pub url: String,
    /// The link's text, in the same form. Without one, the text is the URL.
    pub caption: Option<String>,
}

impl ExternalLink {
    /// A role with these patterns for its URL and its text.
    pub fn new(url: impl Into<String>, caption: Option<&str>) -> Self {
        ExternalLink { url: url.into(), caption: caption.map(str::to_owned) }
    }
}

/// A project that references may lead to: an entry of `intersphinx_mapping`.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct OtherProject {
    /// The name by which a reference may pick it.
    pub name: String,
    /// The address of its site.
    pub url: String,
    /// The paths of its inventory, from the project's folder, of which the first that can be read
    /// counts.
    pub inventories: Vec<String>,
    /// The URLs of its inventory, in order. The library never fetches one.
    pub urls: Vec<String>,
    /// The inventory at one of the `urls`, if the caller has fetched it.
    pub downloaded: Option<Arc<[u8]>>,
    /// Whether a URL is listed before the first path.
    pub prefers_urls: bool,
}

impl OtherProject {
    /// A project at `url`, with its inventory at one of these paths.
    pub fn new(name: impl Into<String>, url: impl Into<String>, inventories: Vec<String>) -> Self {
        let (name, url) = (name.into(), url.into());
        OtherProject {
            name,
            url,
            inventories,
            urls: Vec::new(),
            downloaded: None,
            prefers_urls: false,
        }
    }
}

/// Where an inventory would be fetched from makes no difference until it has been.
impl PartialEq for OtherProject {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|it| (&it.name, &it.url, &it.inventories, &it.downloaded));
        own == others
    }
}

/// A kind of thing in the domain `std` that a project adds, with its directive and its role.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ObjectType {
    /// The name of the directive that defines one.
    pub directive: String,
    /// The name of the role that refers to one.
    pub role: String,
    /// Its entry in the index, such as `pair: %s; setting`. It may be empty.
    pub index_template: String,
    /// Whether the directive only marks a place, as that of `add_crossref_type` does.
    pub is_target_only: bool,
}

impl ObjectType {
    /// A kind whose directive describes an object, and which has no entry in the index.
    pub fn new(directive: impl Into<String>, role: impl Into<String>) -> Self {
        let (directive, role) = (directive.into(), role.into());
        ObjectType { directive, role, index_template: String::new(), is_target_only: false }
    }
}
