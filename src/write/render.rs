//! The one interface of all writers, ours and a user's.

use std::io;

use super::AsEvent;
use crate::diagnostic::Diagnostic;
use crate::event::{Event, SourceId, Span};

/// A writer: something that turns events into text, one event at a time.
///
/// The writers of this crate implement it, so code that drives one of them can drive yours too.
/// Two methods are enough, and a [`Context`](crate::Context) keeps track of the open elements:
///
/// ```
/// use pulldown_rst::{Context, Document, Event, Render, Span, TagEnd, html};
///
/// #[derive(Default)]
/// struct Shout(String, Context);
///
/// impl Render for Shout {
///     fn push(&mut self, event: &Event<'_>, _: Span) {
///         let Shout(out, context) = self;
///         context.advance(event);
///         match event {
///             Event::Text(text) if context.is_inside(TagEnd::Strong) => *out += &text.to_uppercase(),
///             Event::Text(text) => *out += text,
///             _ => {}
///         }
///     }
///
///     fn finish(&mut self) -> String {
///         std::mem::take(self).0
///     }
/// }
///
/// let document = Document::new("Say **no**.");
/// assert_eq!(Shout::default().render(document.body()), "Say NO.");
/// assert_eq!(html::Writer::new().render(document.body()), "<p>Say <strong>no</strong>.</p>\n");
/// ```
pub trait Render {
    /// Writes one event. `span` is where it is written, or empty if that isn't known.
    fn push(&mut self, event: &Event<'_>, span: Span);

    /// Ends the document and returns the text that hasn't been drained. The writer is then ready
    /// for another document.
    #[must_use]
    fn finish(&mut self) -> String;

    /// Moves finished text to `out`, if enough has gathered to be worth a write.
    ///
    /// A driver calls it after each event, so that a document of any size is written in constant
    /// memory. By default all text waits for [`finish`](Self::finish).
    ///
    /// # Errors
    ///
    /// Those of `out`.
    #[inline]
    fn drain_to(&mut self, out: &mut dyn io::Write) -> io::Result<()> {
        let _ = out;
        Ok(())
    }

    /// Learns the name of an included text, before events that come from it.
    fn name_source(&mut self, source: SourceId, name: &str) {
        let _ = (source, name);
    }

    /// Removes and returns the writer's own warnings, about what it couldn't write.
    fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// Writes `events`, ends the document, and returns the text.
    #[must_use]
    fn render(&mut self, events: impl IntoIterator<Item: AsEvent>) -> String
    where
        Self: Sized,
    {
        events.into_iter().for_each(|event| self.push(event.event(), event.span()));
        self.finish()
    }

    /// Writes `events` to `out` as they come, and ends the document.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    fn render_io(
        &mut self,
        mut out: impl io::Write,
        events: impl IntoIterator<Item: AsEvent>,
    ) -> io::Result<()>
    where
        Self: Sized,
    {
        for event in events {
            self.push(event.event(), event.span());
            self.drain_to(&mut out)?;
        }
        out.write_all(self.finish().as_bytes())
    }
}
