//! Events as JSON, one object a line, with their byte ranges.
//!
//! The first line states the version of the format, which `docs/json.md` describes.
//!
//! ```
//! use pulldown_rst::{Event, SourceId, Span, json};
//!
//! let mut out = String::new();
//! json::push_json(&mut out, [(Event::Text("Hi".into()), Span::new(SourceId::MAIN, 0..2))]);
//! assert_eq!(out.lines().nth(1), Some(r#"{"event":"text","text":"Hi","range":[0,2]}"#));
//! ```

mod object;
mod tag;
mod written;

use std::{io, mem};

use hashbrown::HashSet;

use self::object::Object;
use super::names::tag_name;
use super::output::{AsEvent, Format, event_methods, render_methods};
use super::render::Render;
use crate::event::{Event, SourceId, Span, WrittenNames};

/// The version of the format. It changes only if a reader of the old one would be misled.
pub const VERSION: u32 = 1;

/// Appends the JSON lines of `events` to `out`.
pub fn push_json(out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
    Writer::new().0.append(out, events);
}

/// Writes the JSON lines of `events` to `out`, in chunks that need no further buffering.
///
/// # Errors
///
/// Those of `out`.
pub fn write_json_io(
    out: impl io::Write,
    events: impl IntoIterator<Item: AsEvent>,
) -> io::Result<()> {
    Writer::new().0.stream_io(out, events)
}

/// Writes JSON lines, one event at a time.
#[derive(Debug, Default)]
pub struct Writer(Json);

impl Writer {
    /// A writer at the start of a document.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes a line that gives a source its name, unless it has one. Call it before pushing an
    /// event from an included file.
    pub fn name_source(&mut self, source: SourceId, name: &str) {
        if self.0.named.insert(source) {
            self.0.line(|line| {
                line.set("event", "source").set("source", u32::from(source.0)).set("name", name);
            });
        }
    }

    event_methods!();
}

impl Render for Writer {
    render_methods!();

    fn name_source(&mut self, source: SourceId, name: &str) {
        Writer::name_source(self, source, name);
    }
}

#[derive(Debug, Default)]
struct Json {
    out: String,
    started: bool,
    named: HashSet<SourceId>,
}

impl Json {
    fn begin(&mut self) {
        if !mem::replace(&mut self.started, true) {
            self.line(|line| _ = line.set("format", "pulldown-rst-events").set("version", VERSION));
        }
    }

    fn line(&mut self, fill: impl FnOnce(&mut Object<'_>)) {
        self.begin();
        Object::write(&mut self.out, fill);
        self.out.push('\n');
    }

    fn event(&mut self, event: &Event<'_>, span: Span) {
        self.line(|line| {
            match event {
                Event::Start(tag, attributes) => {
                    line.set("event", "start").set("tag", tag_name(tag.to_end()));
                    tag::write_fields(line, tag);
                    line.set_list("ids", attributes.ids())
                        .set_list("names", attributes.names())
                        .set_list("duplicate_names", attributes.duplicate_names())
                        .set_list("classes", attributes.classes())
                        .set_list("backrefs", attributes.backrefs())
                        .set_some("spelling", attributes.spelling())
                        .set_some("written_names", attributes.data::<WrittenNames>().next())
                }
                Event::End(end) => line.set("event", "end").set("tag", tag_name(*end)),
                Event::Text(text) => line.set("event", "text").set("text", text),
                Event::SoftBreak => line.set("event", "soft_break"),
                Event::Html(html) => line.set("event", "html").set("html", html),
                Event::Diagnostic(diagnostic) => line
                    .set("event", "diagnostic")
                    .set("code", diagnostic.code.as_str())
                    .set("level", diagnostic.level.as_str())
                    .set("message", &diagnostic.message)
                    .set_some("hint", diagnostic.hint.as_ref())
                    .set_some("text", diagnostic.text.as_ref())
                    .set_some("number", diagnostic.number)
                    .set("at", diagnostic.span),
            }
            .set_place(span);
        });
    }
}

impl Format for Json {
    fn buffer(&mut self) -> &mut String {
        &mut self.out
    }

    fn write(&mut self, event: &impl AsEvent) {
        self.event(event.event(), event.span());
    }

    fn end_document(&mut self) {
        self.begin();
        *self = Json { out: mem::take(&mut self.out), ..Json::default() };
    }
}
