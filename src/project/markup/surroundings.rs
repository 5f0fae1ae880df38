//! What the settings put around every page: substitutions, `rst_prolog` and `rst_epilog`.

use std::sync::Arc;

use crate::project::{Problem, Settings, Sources};
use crate::{
    Code, Destination, Document, Event, Options, SourceId, Span, Tag, inner_events, plain_text,
};

/// Definitions reach a page through [`Options::prelude`], which gives no events. So whatever else
/// the two texts hold is parsed once, here.
#[derive(Debug, Default)]
pub struct Surroundings {
    pub prelude: Arc<str>,
    pub prolog: Vec<Event<'static>>,
    pub epilog: Vec<Event<'static>>,
    /// The paths of the files that they include.
    pub includes: Vec<String>,
}

impl Surroundings {
    pub fn new(
        settings: &Settings,
        mut options: Options,
        sources: &Sources,
        problems: &mut Vec<Problem>,
    ) -> Self {
        let Settings { rst_prolog, rst_epilog, .. } = settings;
        let own = options.prelude.clone().unwrap_or_default();
        let prelude = Arc::<str>::from(format!("{own}\n\n{rst_prolog}\n\n{rst_epilog}\n"));
        (options.prelude, options.doc_info) = (Some(prelude.clone()), false);
        let mut includes = Vec::new();
        let mut read = |name: &str, text: &str| {
            let document = Document::with_options(text, &options);
            let events = document.events().into_offset_iter().map(|(event, span)| {
                let source =
                    document.source(span.source()).filter(|_| span.source() != SourceId::MAIN);
                includes.extend(source.and_then(|it| it.path()).map(|it| sources.inner_path(it)));
                includes.dedup();
                event
            });
            shown(events, name, problems)
        };
        let (prolog, epilog) = (read("rst_prolog", rst_prolog), read("rst_epilog", rst_epilog));
        Surroundings { prelude, prolog, epilog, includes }
    }
}

/// The events that the prelude doesn't take care of.
fn shown<'a>(
    mut events: impl Iterator<Item = Event<'a>>,
    setting: &str,
    problems: &mut Vec<Problem>,
) -> Vec<Event<'static>> {
    let mut shown = Vec::new();
    events.next();
    while let Some(event) = events.next() {
        match event {
            Event::Start(Tag::Target { destination: Destination::Implied, .. }, _) => {
                shown.push(event.into_owned());
            }
            Event::Start(Tag::SubstitutionDefinition { .. } | Tag::Target { .. }, _) => {
                inner_events(&mut events).for_each(drop);
            }
            // A page may define what the text refers to.
            Event::Diagnostic(it)
                if matches!(it.code, Code::UnknownTarget | Code::UnknownSubstitution) => {}
            // The prelude repeats both texts.
            Event::Diagnostic(it) if it.span.source() != SourceId::MAIN => {}
            Event::Diagnostic(mut diagnostic) => {
                diagnostic.message = format!("in `{setting}`: {}", diagnostic.message);
                diagnostic.span = Span::default();
                problems.push(Problem { path: "conf.py".to_owned(), diagnostic: *diagnostic });
            }
            _ => shown.push(event.into_owned()),
        }
    }
    shown.pop();
    shown
}

/// The default role and Sphinx's own substitutions, followed by the caller's prelude.
pub fn definitions(settings: &Settings, callers: Option<&str>) -> String {
    let today =
        if settings.today.is_empty() { today(&settings.today_fmt) } else { settings.today.clone() };
    let values = [
        ("version", &*settings.version),
        ("release", &settings.release),
        ("today", &today),
        ("translation progress", ""),
    ];
    let mut text = String::new();
    for (name, value) in values {
        // As codes, no character is markup. An empty value is a word joiner, which doesn't show.
        let value = if value.is_empty() { "\u{2060}" } else { value };
        let codes = String::from_iter(value.chars().map(|c| format!(" U+{:04X}", u32::from(c))));
        text += &format!(".. |{name}| unicode::{codes}\n");
    }
    if let Some(role) =
        settings.default_role.as_deref().filter(|role| !role.contains(char::is_whitespace))
    {
        text += &format!("\n.. default-role:: {role}\n");
    }
    text + "\n" + callers.unwrap_or_default()
}

/// The date as the directive `date` gives it, or nothing without that feature.
fn today(format: &str) -> String {
    let source = format!(".. |d| date:: {}\n\n|d|", format.replace(['\n', '\r'], " "));
    let document = Document::new(&source);
    if document.diagnostics().next().is_some() {
        String::new()
    } else {
        plain_text(document.body())
    }
}
