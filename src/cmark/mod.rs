//! Our events as those of [pulldown-cmark](pulldown_cmark), and as GitHub's Markdown.
//!
//! A generator that is built on pulldown-cmark takes reStructuredText through [`adapt`]:
//!
//! ```
//! use pulldown_rst::Document;
//! use pulldown_rst::cmark::{self, pulldown_cmark};
//!
//! let document = Document::new("Read *the* menu_.\n\n.. _menu: menu.html\n");
//! let mut html = String::new();
//! pulldown_cmark::html::push_html(&mut html, cmark::adapt(document.events()));
//! assert_eq!(html, "<p>Read <em>the</em> <a href=\"menu.html\">menu</a>.</p>\n");
//! ```
//!
//! [`Writer`] writes those events as Markdown. What Markdown lacks becomes HTML, whose content stays
//! events. `docs/markdown.md` lists what becomes of each element.

mod adapt;
#[cfg(feature = "myst")]
pub mod myst;
mod options;
mod parts;
mod write;

use std::fmt;
use std::iter::FusedIterator;

/// The version of pulldown-cmark whose events these are.
pub use pulldown_cmark;
use pulldown_cmark as md;

use self::adapt::Translator;
pub use self::options::Options;
pub use self::write::{Writer, linked_ids};
use crate::event::Event;

/// Turns resolved events into pulldown-cmark's, with the default [`Options`].
pub fn adapt<'a, I>(events: I) -> Adaptor<'a, I::IntoIter>
where
    I: IntoIterator<Item = Event<'a>>,
{
    Adaptor::with_options(events, &Options::default())
}

/// An iterator of pulldown-cmark's events, made from resolved ones. See [`adapt`].
///
/// Text stays borrowed. It reads ahead only to the end of a table, a literal or the opening fields,
/// whose form depends on their content. The result is balanced even if the input isn't.
pub struct Adaptor<'a, I> {
    /// `None` once it has ended.
    events: Option<I>,
    translator: Translator<'a>,
}

impl<'a, I: Iterator<Item = Event<'a>>> Adaptor<'a, I> {
    /// Adapts `events` with the given options.
    pub fn with_options(events: impl IntoIterator<IntoIter = I>, options: &Options) -> Self {
        Adaptor { events: Some(events.into_iter()), translator: Translator::new(options) }
    }
}

impl<'a, I: Iterator<Item = Event<'a>>> Iterator for Adaptor<'a, I> {
    type Item = md::Event<'a>;

    fn next(&mut self) -> Option<md::Event<'a>> {
        loop {
            if let Some(event) = self.translator.pop() {
                return Some(event);
            }
            match self.events.as_mut()?.next() {
                Some(event) => self.translator.push(event),
                None => {
                    self.events = None;
                    self.translator.finish();
                }
            }
        }
    }
}

impl<'a, I: Iterator<Item = Event<'a>>> FusedIterator for Adaptor<'a, I> {}

impl<I> fmt::Debug for Adaptor<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Adaptor").finish_non_exhaustive()
    }
}
