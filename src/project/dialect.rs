//! From a project's settings to the options that its pages are read with.

use std::sync::Arc;

use super::myst;
use super::settings::{Markup, Settings, ShownParents};
use crate::sphinx::config::{AddedKind, Config, FindSource, LinkRole, Parents, Surroundings};
use crate::sphinx::kinds::Domain;
use crate::text::collate::Alphabet;
use crate::text::dates;
use crate::text::words::Words;
use crate::{Extensions, Generated, Options, OriginFile, SmartQuotes, sphinx};

/// These languages have no spaces by which to tell an opening mark from a closing one.
const UNSPACED: [&str; 3] = ["ja", "zh_CN", "zh_TW"];

#[derive(Debug)]
pub struct Dialect {
    /// A Markdown page has no prolog and no epilog.
    for_markdown: Extensions,
    options: Options,
    /// The prolog and the epilog, each with the name of its setting.
    surroundings: Vec<(&'static str, OriginFile)>,
    /// The domains in which Markdown's links look for objects, if not in all.
    pub link_domains: Option<Vec<String>>,
}

impl Dialect {
    /// `add` registers further handlers. Those of `options` take the place of all others.
    pub fn new(
        mut options: Options,
        settings: &Arc<Settings>,
        source_link: Option<Arc<FindSource>>,
        add: impl FnOnce(&mut Extensions),
    ) -> Self {
        let callers = std::mem::take(&mut options.extensions);
        sphinx::configure_with(&mut options, config(settings, source_link));
        add(&mut options.extensions);
        options.extensions.overlay(&callers);

        options.language = Words::language(&settings.language.replace('_', "-"));
        options.smart_quotes = if is_smart(settings) { SmartQuotes::On } else { SmartQuotes::Off };
        options.trim_footnote_reference_space = settings.trim_footnote_reference_space;
        options.code_language = Some(settings.highlight_language.clone());
        options.input_encoding.clone_from(&settings.source_encoding);
        (options.doc_title, options.doc_info, options.foreign_citations) = (false, true, true);
        myst::configure(&mut options, settings);
        let presets = options.extensions.presets_mut();
        presets.default_role = settings.default_role.as_deref().map(str::to_lowercase);
        presets.default_role.take_if(|role| role.is_empty());
        presets.plain_marks = plain_marks(settings);

        let (for_markdown, mut surroundings) = (options.extensions.clone(), Vec::new());
        let mut surround = |name, text: &str| {
            (!text.trim().is_empty()).then(|| {
                let file = OriginFile::new(format!("<{name}>"), text);
                let mut generated = Generated::new();
                generated.push_from(text, &file, 0);
                surroundings.push((name, file));
                Arc::new(generated)
            })
        };
        let (prolog, epilog) = (
            surround("rst_prolog", &settings.rst_prolog),
            surround("rst_epilog", &settings.rst_epilog),
        );
        if !surroundings.is_empty() {
            let presets = options.extensions.presets_mut();
            (presets.prolog, presets.epilog) = (prolog, epilog);
        }
        let link_domains = settings.values.get("myst_ref_domains");
        Dialect { for_markdown, options, surroundings, link_domains }
    }

    /// The options of a page, but for its path and its loader.
    pub fn options(&self, markup: Markup, page: &str) -> Options {
        let mut options = self.options.clone();
        if markup == Markup::Markdown {
            myst::for_page(&mut options, page);
            options.extensions = self.for_markdown.clone();
        }
        options
    }

    /// The name of the setting that `file` stands for, if it is the prolog or the epilog.
    pub fn setting_of(&self, file: &OriginFile) -> Option<&'static str> {
        self.surroundings.iter().find(|(_, own)| own == file).map(|(name, _)| *name)
    }
}

fn config(settings: &Arc<Settings>, source_link: Option<Arc<FindSource>>) -> Config {
    let (words, values, shared) =
        (Words::of(&settings.language), &settings.values, settings.clone());
    let holds = Box::new(move |expression: &str| shared.holds(expression));
    let parents = match settings.toc_object_entries_show_parents {
        ShownParents::Domain => Parents::Classes,
        ShownParents::Hide => Parents::None,
        ShownParents::All => Parents::All,
    };
    let links = settings.extlinks.iter().map(|(name, link)| LinkRole {
        name: name.clone(),
        url: link.url.clone(),
        caption: link.caption.clone(),
    });
    let kinds = settings.object_types.iter().map(|kind| AddedKind {
        directive: kind.directive.clone(),
        role: kind.role.clone(),
        index_template: kind.index_template.clone(),
        is_target_only: kind.is_target_only,
    });
    let lengths = ["python_maximum_signature_line_length", "maximum_signature_line_length"];
    let length = lengths.map(|name| values.get::<usize>(name)).into_iter().flatten().next();
    let primary_domain = settings.primary_domain.as_deref().and_then(Domain::named);
    Config {
        project: Some(Surroundings { tags: settings.tags.clone(), holds, source_link }),
        words,
        alphabet: Alphabet::of(&settings.language),
        substitutions: vec![
            ("version", settings.version.clone()),
            ("release", settings.release.clone()),
            ("today", today(settings, words)),
            ("translation progress", String::new()),
        ],
        primary_domain: primary_domain.unwrap_or(Domain::Standard),
        add_function_parentheses: settings.add_function_parentheses,
        add_module_names: settings.add_module_names,
        toc_object_entries: settings.toc_object_entries.then_some(parents),
        maximum_signature_line_length: length.unwrap_or(Config::LONG_SIGNATURE),
        strip_signature_backslash: values.get("strip_signature_backslash").unwrap_or(false),
        python_use_unqualified_type_names: values
            .get("python_use_unqualified_type_names")
            .unwrap_or(false),
        option_emphasise_placeholders: settings.option_emphasise_placeholders,
        trim_doctest_flags: settings.trim_doctest_flags,
        show_authors: settings.show_authors,
        todo_include_todos: settings.todo_include_todos,
        math_number_all: settings.math_number_all,
        manpages_url: settings.manpages_url.clone(),
        extlinks: links.collect(),
        object_types: kinds.collect(),
    }
}

/// Without the feature `date`, only a date that the settings give is known.
fn today(settings: &Settings, words: Words) -> String {
    if !settings.today.is_empty() {
        return settings.today.clone();
    }
    let is_stated = settings.today_fmt != Settings::default().today_fmt;
    let format = is_stated.then_some(&*settings.today_fmt);
    dates::today(format, words, |format| crate::resolve::now(format).ok()).unwrap_or_default()
}

fn is_smart(settings: &Settings) -> bool {
    let excludes = settings.values.get_with("smartquotes_excludes", "a dictionary", |to, value| {
        value.get("languages").map_or(Some(Vec::new()), |languages| to.to::<Vec<String>>(languages))
    });
    let is_excluded = match excludes {
        Some(languages) => languages.contains(&settings.language),
        None => UNSPACED.contains(&&*settings.language) || settings.language.starts_with("zh"),
    };
    settings.smartquotes && !is_excluded
}

/// The characters that `smartquotes_action` leaves as they are typed.
fn plain_marks(settings: &Settings) -> String {
    let Some(action) = settings.values.get::<String>("smartquotes_action") else {
        return String::new();
    };
    let kinds = [("q123", "\"'"), ("dDi123", "-"), ("e123", ".")];
    kinds
        .iter()
        .filter(|(letters, _)| !action.contains(|c| letters.contains(c)))
        .map(|it| it.1)
        .collect()
}
