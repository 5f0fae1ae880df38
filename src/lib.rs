//! A pull parser for reStructuredText.

mod diagnostic;
mod event;
mod input;
mod options;
mod parser;
pub mod sphinx;
mod text;
mod write;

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
pub use text::{Language, Locator, Position, normalize_name};
pub use write::{AsEvent, html, json, pseudoxml, xml};
