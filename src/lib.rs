//! A pull parser for reStructuredText.

mod adapt;
mod diagnostic;
mod event;
mod input;
mod options;
mod parser;
mod resolve;
pub mod sphinx;
mod text;
mod write;

pub use adapt::{merge_text, plain_text};
pub use diagnostic::{Code, Diagnostic, Level};
pub use event::{
    AdmonitionKind, Align, Attributes, Backlinks, BibliographicKind, BodyKind, CowStr, Destination,
    Directive, DirectiveOption, EnumeratorFormat, Event, FootnoteKind, Image, Loading, Meta,
    Pending, Sequence, SourceId, Span, Spanned, Tag, TagEnd,
};
#[cfg(feature = "mmap")]
pub use input::SourceFile;
pub use input::{DecodeError, FileLoader, decode};
pub use options::{
    Dialect, DirectiveSpec, Expansion, Extensions, Limits, LinkFallback, Loader, Options, Request,
    Resource, RoleUse, SmartQuotes,
};
pub use parser::{OffsetIter, Parser};
pub use resolve::{Document, Events, Field, Heading, Source, SpanIter, Target};
pub use text::{Language, Locator, Position, normalize_name};
pub use write::{AsEvent, html, json, pseudoxml, xml};

/// Converts a document to the HTML that goes inside `<body>`.
///
/// The input isn't trusted: no file is read, and no raw content or script passes.
///
/// ```
/// let html = pulldown_rst::to_html("Hello, *world*!");
/// assert_eq!(html, "<main>\n<p>Hello, <em>world</em>!</p>\n</main>\n");
/// ```
pub fn to_html(source: &str) -> String {
    let mut out = String::with_capacity(source.len() + source.len() / 2);
    html::push_html(&mut out, Document::new(source).events());
    out
}
