//! From the text of a `conf.py` to settings and diagnostics.

use std::ops::Range;

use ruff_python_ast::Stmt;
use ruff_text_size::TextRange;

use super::eval::{self, Arguments, Data, Heap, MAX_STEPS, Outcome, Value};
use super::table::{Reader, SETTINGS, Setting};
use super::values::Stated;
use super::{Markup, ObjectType, Override, Settings};
use crate::python::conf::Packages;
use crate::python::plain::Plain;
use crate::python::{self, Refusal};
use crate::{Code, Diagnostic, SourceId, Span};

/// The extensions that make `.md` files pages.
const MARKDOWN_EXTENSIONS: [&str; 5] = ["myst_parser", "myst_nb", "recommonmark", "m2r", "m2r2"];

/// The settings that define names for the pages. Code that isn't read may set them.
const DEFINING: [&str; 4] = ["extensions", "intersphinx_mapping", "rst_epilog", "rst_prolog"];

pub fn read(
    source: &str,
    overrides: &[Override],
    tags: &[String],
    _: &dyn Packages,
) -> (Settings, Vec<Diagnostic>) {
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
    let heap = Heap::default();
    let given = overrides.iter().filter_map(|it| Some((it.name(), it.whole()?.into())));
    let tags = overrides.iter().flat_map(Override::tags).chain(tags.iter().cloned()).collect();
    let outcome = eval::run(&heap, body, given.collect(), tags);

    let mut settings = Settings { tags: outcome.tags.clone(), ..Settings::default() };
    let mut diagnostics = Vec::from_iter(mistake.into_iter().chain(unseen_code(&outcome)));
    if !diagnostics.is_empty() {
        let unset = DEFINING.iter().filter(|name| !outcome.globals.contains_key(*name));
        settings.unknown.extend(unset.map(|&name| name.to_owned()));
    }
    // Reading has steps of its own, so that what was set before a limit is kept.
    let reading = Heap::default();
    for setting in SETTINGS {
        let is_replaced =
            overrides.iter().any(|it| it.name() == setting.name && it.whole().is_some());
        if let Some((value, range)) = outcome.globals.get(setting.name).filter(|_| !is_replaced) {
            diagnostics.extend(set(&mut settings, setting, &reading, value, *range));
        }
    }
    for it in overrides {
        it.apply(&mut settings).expect("an override is tried when it is parsed");
    }
    for (method, arguments) in &outcome.registrations {
        register(&mut settings, method, arguments, &mut Reader::new(&reading));
    }
    // A role whose URL can't be known is still no unknown role.
    if let Some((links, _)) = outcome.globals.get("extlinks") {
        let names = Reader::new(&reading).texts(links).unwrap_or_default().into_iter();
        settings.roles.extend(names.filter(|name| !settings.extlinks.contains_key(name)));
    }
    if MARKDOWN_EXTENSIONS.iter().any(|name| settings.has_extension(name))
        && !settings.source_suffix.iter().any(|(suffix, _)| suffix == ".md")
    {
        settings.source_suffix.push((".md".into(), Markup::Markdown));
    }
    settings.values.text = Some(source.into());
    let defaults = outcome.registrations.iter().filter(|it| it.0 == "add_config_value");
    let defaults = defaults.filter_map(|(_, it)| {
        Some((it.get(0, "name")?.text()?, it.get(1, "default")?, TextRange::default()))
    });
    let globals = outcome.globals.iter().map(|(name, (value, range))| (*name, value, *range));
    for (name, value, range) in defaults.chain(globals) {
        let span = |range: TextRange| Span::new(SourceId::MAIN, range.into());
        let doubt = value.doubt().map(|it| span(it.range));
        let value = plain(&Heap::default(), value, 8);
        settings.values.insert(name, Stated { value, span: Some(span(range)), doubt });
    }
    for it in overrides {
        let value = it.whole().map(|text| Plain::Text(text.into()));
        if let Some(value) = value {
            settings.values.insert(it.name(), Stated { value, span: None, doubt: None });
        }
    }
    diagnostics.sort_by_key(|it| it.span.range().start);
    (settings, diagnostics)
}

fn plain<'a>(heap: &Heap<'a>, value: &Value<'a>, levels: usize) -> Plain {
    let inner = |it| plain(heap, &it, levels - 1);
    match &value.data {
        Data::None => Plain::None,
        Data::Bool(flag) => Plain::Bool(*flag),
        Data::Int(number) => Plain::Int(*number),
        Data::Text(text) | Data::Float(text) if !value.has_gap() => Plain::Text(text.to_string()),
        Data::Collection(it) if levels > 0 && it.kind == eval::Kind::Dict => {
            let pairs = heap.pairs(value).unwrap_or_default().into_iter();
            Plain::Dict(pairs.map(|[key, value]| (inner(key), inner(value))).collect())
        }
        Data::Collection(_) if levels > 0 => {
            Plain::List(heap.items(value).unwrap_or_default().into_iter().map(inner).collect())
        }
        _ => Plain::Unknown,
    }
}

pub fn holds(settings: &Settings, expression: &str) -> Option<bool> {
    let source = format!("{}\nit = bool({expression})", settings.conf_text().unwrap_or_default());
    let module = python::parse(&source).ok().filter(|it| it.mistake.is_none())?;
    let heap = Heap::default();
    let outcome = eval::run(&heap, &module.body, Default::default(), settings.tags.clone());
    outcome.globals.get("it").filter(|it| it.0.doubt().is_none())?.0.truth()
}

fn diagnostic(code: Code, range: impl Into<Range<usize>>, message: String) -> Diagnostic {
    Diagnostic::new(code, Span::new(SourceId::MAIN, range.into()), message)
}

/// Says where any setting may have been missed.
fn unseen_code(outcome: &Outcome<'_>) -> Option<Diagnostic> {
    if let Some(range) = outcome.exhausted_at {
        let message = format!("this takes more than {MAX_STEPS} steps, so the rest isn't read");
        return Some(diagnostic(Code::LimitExceeded, range, message));
    }
    // Where the file has settings of its own, `exec` nearly always just fetches the version.
    let execution = outcome.execution.filter(|_| !outcome.globals.contains_key("project"));
    let message = "this may bring in settings from code that isn't run".to_owned();
    let found = diagnostic(Code::UnusableSetting, outcome.star_import.or(execution)?, message);
    Some(found.with_hint("write them in this file, or pass `-D name=value`"))
}

fn set<'a>(
    settings: &mut Settings,
    setting: &Setting,
    heap: &Heap<'a>,
    value: &Value<'a>,
    range: TextRange,
) -> Option<Diagnostic> {
    let Setting { name, expected, set } = setting;
    let mut reader = Reader::new(heap);
    // For most settings, `None` means the default.
    let is_set = set(settings, &mut reader, value).is_some() || matches!(value.data, Data::None);
    let (range, message) = match reader.doubt {
        _ if heap.is_exhausted() => {
            let message = format!("the settings are too large, so `{name}` isn't read whole");
            return Some(diagnostic(Code::LimitExceeded, range, message));
        }
        Some(doubt) if is_set => {
            (doubt.range, format!("`{name}` depends on code that isn't run, so it is a guess"))
        }
        // An import is far from the setting, and says little about it.
        Some(doubt) => (
            if range.contains_range(doubt.range) || value.is_data() { doubt.range } else { range },
            format!("`{name}` can't be known without running code, so it keeps its default"),
        ),
        None if !is_set => (range, format!("`{name}` takes {expected}, so it keeps its default")),
        None if reader.has_unusable_item => {
            (range, format!("`{name}` takes {expected}, so a part of it is left out"))
        }
        None => return None,
    };
    let found = diagnostic(Code::UnusableSetting, range, message);
    if reader.doubt.is_none() {
        return Some(found);
    }
    settings.unknown.insert((*name).to_owned());
    Some(found.with_hint(format!("write it as a plain value, or pass `-D {name}=...`")))
}

/// Takes note of a call of Sphinx's application, or of docutils' registries.
fn register<'a>(
    settings: &mut Settings,
    method: &str,
    arguments: &Arguments<'a>,
    reader: &mut Reader<'_, 'a>,
) -> Option<()> {
    let mut text = |index, name| reader.text(arguments.get(index, name)?);
    match method {
        "add_directive" | "register_directive" => _ = settings.directives.insert(text(0, "name")?),
        "add_role"
        | "add_generic_role"
        | "register_local_role"
        | "register_canonical_role"
        | "register_generic_role" => _ = settings.roles.insert(text(0, "name")?),
        "add_directive_to_domain" | "add_role_to_domain" => {
            let (domain, name) = (text(0, "domain")?, text(1, "name")?);
            let is_role = method == "add_role_to_domain";
            let names = if is_role { &mut settings.roles } else { &mut settings.directives };
            names.extend([format!("{domain}:{name}"), name]);
        }
        "add_object_type" | "add_description_unit" | "add_crossref_type" => {
            settings.object_types.push(ObjectType {
                directive: text(0, "directivename")?,
                role: text(1, "rolename")?,
                index_template: text(2, "indextemplate").unwrap_or_default(),
                is_target_only: method == "add_crossref_type",
            });
        }
        "add_css_file" | "add_stylesheet" => settings.html_css_files.push(text(0, "filename")?),
        "add_js_file" | "add_javascript" => settings.html_js_files.push(text(0, "filename")?),
        "setup_extension" => settings.extensions.push(text(0, "extname")?),
        _ => {}
    }
    Some(())
}
