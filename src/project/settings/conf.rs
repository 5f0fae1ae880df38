//! From the text of a `conf.py` to settings and diagnostics.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::ops::Range;

use ruff_python_ast::Stmt;

use super::fields::{Markup, ObjectType, Settings};
use super::files::Files;
use super::overrides::Override;
use super::review;
use super::table::SETTINGS;
use super::values::{Stated, hint};
use crate::project::paths;
use crate::project::sources::Sources;
use crate::python::conf::{
    self, Entry, Input, Lack, MAX_DEPTH, MAX_STEPS, Outcome, Registration, Variable, Void, World,
};
use crate::python::plain::Plain;
use crate::python::{self, Refusal};
use crate::text::words::{Word, Words};
use crate::{Code, Diagnostic, SourceId, Span};

/// The extensions that make `.md` files pages.
const MARKDOWN_EXTENSIONS: [&str; 5] = ["myst_parser", "myst_nb", "recommonmark", "m2r", "m2r2"];

/// The settings that define names for the pages, or keep pages private. Code that isn't read may
/// set them.
const FAR_REACHING: [&str; 5] =
    ["exclude_patterns", "extensions", "intersphinx_mapping", "rst_epilog", "rst_prolog"];

impl Settings {
    /// Reads a `conf.py`, which is parsed and never run. Each setting whose value can't be known or
    /// used gets one diagnostic, unless one of the `overrides` replaces it.
    ///
    /// The text may have 2 MiB, nest 300 deep, and take a million steps to follow.
    ///
    /// ```
    /// use pulldown_rst::project::Settings;
    ///
    /// let conf = "import tea\nrelease = tea.VERSION\nproject = 'Tea'\nauthor = f'{project} club'";
    /// let (settings, diagnostics) = Settings::from_conf(conf, &[]);
    /// assert_eq!(settings.author, "Tea club");
    /// assert_eq!(&conf[diagnostics[0].span.range()], "tea.VERSION");
    ///
    /// let (settings, diagnostics) = Settings::from_conf(conf, &["release=2.1".parse()?]);
    /// assert_eq!((settings.release.as_str(), diagnostics.len()), ("2.1", 0));
    /// # Ok::<(), pulldown_rst::project::OverrideError>(())
    /// ```
    pub fn from_conf(source: &str, overrides: &[Override]) -> (Self, Vec<Diagnostic>) {
        let (outcome, mistake) = evaluate(source, overrides, &[], &Void, "");
        let mut settings = Settings::default();
        settings.values.text = Some(source.into());
        let diagnostics = fill(&mut settings, outcome, mistake, overrides);
        (settings, diagnostics)
    }

    /// Reads the `conf.py` of `sources` as [`from_conf`](Self::from_conf) does. It also sees the
    /// `tags`, the files that `sources` allows, and the versions and constants of Python packages.
    /// Without a `conf.py`, only the overrides and tags count.
    ///
    /// ```
    /// use pulldown_rst::project::{Settings, Sources};
    ///
    /// let conf = "release = open('VERSION').read().strip()\nnumfig = 'print' in tags";
    /// let sources = Sources::memory([("conf.py", conf), ("VERSION", "2.1\n")]);
    /// let (settings, _) = Settings::read(&sources, &[], &["print".into()])?;
    /// assert_eq!((settings.release.as_str(), settings.numfig), ("2.1", true));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is a `conf.py` that can't be read or decoded.
    pub fn read(
        sources: &Sources,
        overrides: &[Override],
        tags: &[String],
    ) -> io::Result<(Self, Vec<Diagnostic>)> {
        let path = sources.conf_path();
        let text = match sources.load(path, python::MAX_BYTES + 4) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            bytes => Some(decode(&bytes?)?),
        };
        #[cfg(feature = "api")]
        let packages = crate::api::packages(sources);
        #[cfg(not(feature = "api"))]
        let packages = conf::NoPackages;
        let (files, folder) =
            (Files::new(sources, &packages), paths::folder(path).trim_end_matches('/'));
        let (outcome, mistake) =
            evaluate(text.as_deref().unwrap_or_default(), overrides, tags, &files, folder);

        let mut settings = Settings::default();
        let values = &mut settings.values;
        values.text = text.map(Into::into);
        values.lacks_trust = files.has_refused.get();
        // Sphinx looks for translations there unless it is told otherwise.
        if files.entry("locales") == Some(Entry::Folder) {
            let usual = Plain::List(vec![Plain::Text("locales".into())]);
            values.insert("locale_dirs", Stated::new("locale_dirs", usual, Some(Span::default())));
        }
        let diagnostics = fill(&mut settings, outcome, mistake, overrides);
        Ok((settings, diagnostics))
    }
}

/// With its byte-order mark, ranges are offsets in the file.
fn decode(bytes: &[u8]) -> io::Result<String> {
    if bytes.len() > python::MAX_BYTES || str::from_utf8(bytes).is_ok() {
        return Ok(String::from_utf8_lossy(bytes).into_owned());
    }
    let lines = bytes.split(|&it| it == b'\n').take(2).map(String::from_utf8_lossy);
    let declared = lines.filter(|line| line.trim_start().starts_with('#')).find_map(|line| {
        let (_, rest) = line.split_once("coding:").or_else(|| line.split_once("coding="))?;
        rest.split_whitespace().next().map(str::to_owned)
    });
    let text = crate::decode(bytes, declared.as_deref());
    text.map(Into::into).map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))
}

/// Returns what the file leaves behind, and why it isn't Python.
fn evaluate(
    source: &str,
    overrides: &[Override],
    tags: &[String],
    world: &dyn World,
    folder: &str,
) -> (Outcome, Option<Diagnostic>) {
    let module = python::parse(source);
    let (body, mistake): (&[Stmt], _) = match &module {
        Ok(module) => {
            let mistake = module.mistake.as_ref().map(|(cause, range)| {
                let message = format!("this isn't Python, so settings may be missing: {cause}");
                diagnostic(Code::UnusableSetting, range.clone(), message)
            });
            (&module.body, mistake)
        }
        Err(refusal) => {
            let is_limit = *refusal != Refusal::BrokenInterpolation;
            let code = if is_limit { Code::LimitExceeded } else { Code::UnusableSetting };
            (&[], Some(diagnostic(code, 0..0, format!("no setting is read, since {refusal}"))))
        }
    };
    let given =
        HashMap::from_iter(overrides.iter().filter_map(|it| Some((it.name(), it.whole()?))));
    let tags =
        BTreeSet::from_iter(overrides.iter().flat_map(Override::tags).chain(tags.iter().cloned()));
    let input =
        Input { world, folder, tags: &tags, given: &given, has_crlf: source.contains("\r\n") };
    (conf::run(body, &input), mistake)
}

fn fill(
    settings: &mut Settings,
    mut outcome: Outcome,
    mistake: Option<Diagnostic>,
    overrides: &[Override],
) -> Vec<Diagnostic> {
    settings.values.has_syntax_error = mistake.is_some();
    settings.values.sys_path = std::mem::take(&mut outcome.sys_path);
    let mut diagnostics = Vec::from_iter(
        mistake.into_iter().chain(unseen_code(&outcome, settings.values.lacks_trust)),
    );
    if !diagnostics.is_empty() {
        settings.unknown.extend(FAR_REACHING.map(str::to_owned));
    }
    let is_replaced =
        |name: &str| overrides.iter().any(|it| it.name() == name && it.whole().is_some());
    if outcome.has_foreign_setup
        || outcome.variables.get("extensions").is_some_and(|it| it.doubt.is_some())
    {
        settings.unknown.insert("extensions".into());
    }
    diagnostics.extend(set_tags(settings, &outcome.tags));
    set_values(settings, outcome.variables);
    for setting in SETTINGS.iter().filter(|it| !is_replaced(it.name)) {
        let values = settings.values.clone();
        let Some(stated) = values.stated.get(setting.name) else { continue };
        let set = |it: &mut _, value: &_| (setting.set)(settings, it, value);
        diagnostics
            .extend(stated.convert(setting.name, setting.expected, values.lacks_trust, set).1);
        if stated.doubt.is_some() || stated.excess.is_some() {
            settings.unknown.insert(setting.name.to_owned());
        }
    }
    // A role whose URL can't be known is still no unknown role.
    if let Some(Plain::Dict(links)) = settings.values.stated.get("extlinks").map(|it| &it.value) {
        let names = links.iter().filter_map(|it| it.0.as_str());
        settings
            .roles
            .extend(names.filter(|it| !settings.extlinks.contains_key(*it)).map(str::to_owned));
    }
    overrides.iter().for_each(|it| settings.apply(it));
    settings.unknown.retain(|name| !is_replaced(name));
    for registration in outcome.registrations {
        diagnostics.extend(register(settings, registration));
    }
    complete(settings);
    diagnostics.sort_by_key(|it| it.span.range().start);
    diagnostics.dedup_by(|a, b| a.span == b.span && a.message == b.message);
    diagnostics
}

fn span(range: impl Into<Range<usize>>) -> Span {
    Span::new(SourceId::MAIN, range.into())
}

fn diagnostic(code: Code, range: impl Into<Range<usize>>, message: String) -> Diagnostic {
    Diagnostic::new(code, span(range), message)
}

/// Says where any setting may have been missed.
fn unseen_code(outcome: &Outcome, lacks_trust: bool) -> Vec<Diagnostic> {
    let exhausted = outcome.exhausted_at.map(|range| {
        let message = format!(
            "this takes more than {MAX_STEPS} steps or goes more than {MAX_DEPTH} deep, so the rest isn't read"
        );
        diagnostic(Code::LimitExceeded, range, message)
    });
    let unseen = outcome.unseen.map(|range| {
        let message =
            "this may change any setting, `exclude_patterns` too, with code that isn't run";
        let advice = hint("write the settings in this file, or pass `-D name=value`", lacks_trust);
        diagnostic(Code::UnusableSetting, range, message.into()).with_hint(advice)
    });
    let stop = outcome.stop.map(|range| {
        let message = "this would stop Sphinx, so the settings may not be those that are meant";
        diagnostic(Code::UnusableSetting, range, message.into())
    });
    [exhausted, unseen, stop].into_iter().flatten().collect()
}

fn set_tags(settings: &mut Settings, tags: &Variable) -> Option<Diagnostic> {
    if let Plain::List(names) = &tags.value {
        settings.tags = names.iter().filter_map(Plain::as_str).map(str::to_owned).collect();
    }
    let message = "the tags for `only` depend on code that isn't run, so they are a guess";
    let found = diagnostic(Code::UnusableSetting, tags.doubt?.range, message.into());
    settings.unknown.insert("tags".into());
    Some(found.with_hint(hint("set them with `-t` instead", settings.values.lacks_trust)))
}

fn set_values(settings: &mut Settings, variables: BTreeMap<String, Variable>) {
    for (name, Variable { mut value, range, mut doubt, draft, rivals, is_closed, is_too_large }) in
        variables
    {
        match (name.as_str(), &mut value) {
            // The build fills the year in.
            ("copyright" | "project_copyright", _) => _ = doubt.take_if(|it| it.lack == Lack::Year),
            ("rst_prolog" | "rst_epilog", _) if let Some(draft) = draft => {
                value = Plain::Text(draft)
            }
            ("extensions", _) if is_closed && !rivals.iter().any(|it| matters(it)) => doubt = None,
            // A page that may be private stays so.
            ("exclude_patterns", Plain::List(patterns)) => {
                patterns.extend(rivals.into_iter().map(Plain::Text))
            }
            ("exclude_patterns", Plain::Unknown) if !rivals.is_empty() => {
                value = Plain::List(rivals.into_iter().map(Plain::Text).collect());
            }
            _ => {}
        }
        let mut stated = Stated::new(&name, value, Some(span(range)));
        stated.doubt = doubt.map(|it| span(if it.range.is_empty() { range } else { it.range }));
        stated.has_field = SETTINGS.iter().any(|it| it.name == name);
        if is_too_large {
            stated.excess = Some("is too large".into());
        }
        settings.values.insert(&name, stated);
    }
}

fn matters(extension: &str) -> bool {
    review::matters(extension) || MARKDOWN_EXTENSIONS.contains(&extension)
}

fn register(settings: &mut Settings, registration: Registration) -> Option<Diagnostic> {
    match registration {
        Registration::Directive(name) => _ = settings.directives.insert(name),
        Registration::Role(name) => _ = settings.roles.insert(name),
        Registration::ObjectType { directive, role, index_template, is_target_only } => {
            settings.object_types.push(ObjectType {
                directive,
                role,
                index_template,
                is_target_only,
            });
        }
        Registration::Handler(event, range) => settings.values.events.push((event, span(range))),
        Registration::Item { setting, item, doubt } => {
            let list = match setting {
                "html_css_files" => &mut settings.html_css_files,
                "html_js_files" => &mut settings.html_js_files,
                _ => &mut settings.extensions,
            };
            list.extend(item);
            let message = format!(
                "what is added to `{setting}` depends on code that isn't run, so it is a guess"
            );
            let found = diagnostic(Code::UnusableSetting, doubt?, message);
            settings.unknown.insert(setting.to_owned());
            return Some(found);
        }
    }
    None
}

/// Makes what follows from the settings as a whole.
fn complete(settings: &mut Settings) {
    if MARKDOWN_EXTENSIONS.iter().any(|name| settings.has_extension(name))
        && !settings.source_suffix.iter().any(|(suffix, _)| suffix == ".md")
    {
        settings.source_suffix.push((".md".into(), Markup::Markdown));
    }
    let (words, stated) =
        (Words::of(&settings.language), settings.values.stated.get("numfig_format"));
    for (kind, word) in [
        ("figure", Word::Figure),
        ("table", Word::Table),
        ("code-block", Word::Listing),
        ("section", Word::Section),
    ] {
        if stated.is_none_or(|it| it.value.get(kind).is_none()) {
            settings.numfig_format.insert(kind.into(), words.get(word).into());
        }
    }
}
