//! Docutils' document tree as pseudo-XML: indentation in place of end tags, and no escapes.
//!
//! It is meant for people to read. The elements are those of [`xml`](crate::xml).
//!
//! ```
//! use pulldown_rst::{Event, Tag, TagEnd, pseudoxml};
//!
//! let events =
//!     [Event::start(Tag::Paragraph), Event::Text("a < b".into()), Event::End(TagEnd::Paragraph)];
//! let mut out = String::new();
//! pseudoxml::push_pseudoxml(&mut out, events);
//! assert_eq!(out, "<paragraph>\n    a < b\n");
//! ```

use std::io;

use super::element::Properties;
use super::escape;
use super::output::{AsEvent, Format, event_methods, render_methods};
use super::render::Render;
use super::tree::{Syntax, Tree};

/// Appends the pseudo-XML of `events` to `out`.
pub fn push_pseudoxml(out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
    Writer::new().0.append(out, events);
}

/// Writes the pseudo-XML of `events` to `out`, in chunks that need no further buffering.
///
/// # Errors
///
/// Those of `out`.
pub fn write_pseudoxml_io(
    out: impl io::Write,
    events: impl IntoIterator<Item: AsEvent>,
) -> io::Result<()> {
    Writer::new().0.stream_io(out, events)
}

/// Writes pseudo-XML, one event at a time.
#[derive(Debug, Default)]
pub struct Writer(Tree<PseudoXml>);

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
struct PseudoXml {
    /// Whether a line of text is unfinished, so that the next piece of text continues it.
    in_line: bool,
}

impl PseudoXml {
    fn end_line(&mut self, out: &mut String) {
        if std::mem::take(&mut self.in_line) {
            out.push('\n');
        }
    }
}

fn indent(out: &mut String, depth: usize) {
    (0..depth).for_each(|_| out.push_str("    "));
}

impl Syntax for PseudoXml {
    const PROLOG: &str = "";
    const NEEDS_ROOT: bool = false;

    fn open(&mut self, out: &mut String, depth: usize, name: &str, properties: &Properties<'_>) {
        self.end_line(out);
        indent(out, depth);
        out.extend(["<", name]);
        for (name, value) in properties.iter() {
            out.extend([" ", name, "=\""]);
            escape::printable(out, value);
            out.push('"');
        }
        out.push_str(">\n");
    }

    fn text(&mut self, out: &mut String, depth: usize, text: &str) {
        for line in text.split_inclusive('\n') {
            if !self.in_line {
                indent(out, depth);
            }
            escape::printable(out, line);
            self.in_line = !line.ends_with('\n');
        }
    }

    fn close(&mut self, out: &mut String, _: usize, _: &str) {
        self.end_line(out);
    }
}
