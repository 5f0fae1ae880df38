//! Docutils' document tree as XML.
//!
//! The output is well-formed whatever the events are: it has one root, open elements are closed,
//! and a character that XML can't hold becomes U+FFFD.
//!
//! Events that docutils has no element for are written as `directive` (with `directive_argument`
//! and `directive_option`), `role` and `cross_reference`.
//!
//! ```
//! use pulldown_rst::{Event, Tag, TagEnd, xml};
//!
//! let events =
//!     [Event::start(Tag::Paragraph), Event::Text("a < b".into()), Event::End(TagEnd::Paragraph)];
//! let mut out = String::new();
//! xml::push_xml(&mut out, events);
//! assert!(out.ends_with("<document><paragraph>a &lt; b</paragraph></document>\n"));
//! ```

use std::io;

use super::element::Properties;
use super::escape;
use super::output::{AsEvent, Format, event_methods, render_methods};
use super::render::Render;
use super::tree::{Syntax, Tree};

/// Appends the XML of `events` to `out`.
pub fn push_xml(out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
    Writer::new().0.append(out, events);
}

/// Writes the XML of `events` to `out`, in chunks that need no further buffering.
///
/// # Errors
///
/// Those of `out`.
pub fn write_xml_io(
    out: impl io::Write,
    events: impl IntoIterator<Item: AsEvent>,
) -> io::Result<()> {
    Writer::new().0.stream_io(out, events)
}

/// Writes XML, one event at a time.
#[derive(Debug, Default)]
pub struct Writer(Tree<Xml>);

impl Writer {
    /// A writer at the start of a document.
    pub fn new() -> Self {
        Self::default()
    }

    event_methods!();
}

impl Render for Writer {
    render_methods!();
}

#[derive(Debug, Default)]
struct Xml;

impl Syntax for Xml {
    const PROLOG: &str = concat!(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n",
        "<!DOCTYPE document PUBLIC",
        " \"+//IDN docutils.sourceforge.net//DTD Docutils Generic//EN//XML\"",
        " \"http://docutils.sourceforge.net/docs/ref/docutils.dtd\">\n",
    );
    const NEEDS_ROOT: bool = true;

    fn open(&mut self, out: &mut String, _: usize, name: &str, properties: &Properties<'_>) {
        out.extend(["<", name]);
        for (name, value) in properties.iter() {
            out.extend([" ", name, "=\""]);
            escape::xml_attribute(out, value);
            out.push('"');
        }
        out.push('>');
    }

    fn text(&mut self, out: &mut String, _: usize, text: &str) {
        escape::xml(out, text);
    }

    fn close(&mut self, out: &mut String, depth: usize, name: &str) {
        out.extend(["</", name, if depth == 0 { ">\n" } else { ">" }]);
    }
}
