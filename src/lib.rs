//! A pull parser for [reStructuredText] that gives the result of [docutils].
//!
//! A document is an iterator of [`Event`]s, which borrow from its text. No stage builds a tree, and
//! no input stops one: a mistake is an event too.
//!
//! [reStructuredText]: https://docutils.sourceforge.io/rst.html
//! [docutils]: https://docutils.sourceforge.io
//!
//! ```
//! let html = pulldown_rst::to_html("Hello, *world*!");
//! assert!(html.contains("<p>Hello, <em>world</em>!</p>"));
//! ```
//!
//! # The text as written
//!
//! [`Parser`] reads lazily, in one pass. References are still names, and every event has its range
//! of bytes. That suits linters, link checkers and search indexers.
//!
//! ```
//! use pulldown_rst::{Destination, Event, Locator, Parser, Tag};
//!
//! let source = "Tea\n===\n\nSee the menu_.\n";
//! let mut locator = Locator::new(source);
//! let mut names = Vec::new();
//! for (event, range) in Parser::new(source).into_offset_iter() {
//!     if let Event::Start(Tag::Reference { destination, .. }, _) = event
//!         && let Destination::Name(name) = destination
//!     {
//!         names.push(format!("{}: {name}", locator.position(range.start)));
//!     }
//! }
//! assert_eq!(names, ["4:9: menu"]);
//! ```
//!
//! # The finished document
//!
//! A link's target, a footnote's number or a table of contents can depend on text further down. So
//! [`Document`] reads everything first, and then gives events with all of that worked out. Change
//! them with any iterator adaptor on their way to a writer.
//!
//! ```
//! use pulldown_rst::{Destination, Document, Event, Tag, html};
//!
//! let document = Document::new("Tea\n===\n\nSee the menu_.\n\n.. _menu: menu.rst\n");
//! assert_eq!(document.title().as_deref(), Some("Tea"));
//! assert_eq!(document.diagnostics().count(), 0);
//!
//! let events = document.body().map(|mut event| {
//!     if let Event::Start(Tag::Reference { destination, .. }, _) = &mut event
//!         && let Destination::Uri(uri) = destination
//!         && let Some(page) = uri.strip_suffix(".rst")
//!     {
//!         *uri = format!("{page}.html").into();
//!     }
//!     event
//! });
//! let mut out = String::new();
//! html::push_html(&mut out, events);
//! assert!(out.contains(r#"href="menu.html">menu</a>"#));
//! ```
//!
//! # Where to go next
//!
//! | To | See |
//! |---|---|
//! | Learn which events some markup gives | [`Tag`], [`Event`] |
//! | Write HTML, or one element of it in your own way | [`html`] |
//! | Write docutils' tree, or events for another language | [`xml`], [`pseudoxml`], [`json`] |
//! | Edit a document, or write events as reStructuredText | [`Event::names`], [`Options::as_written`], [`rst`] |
//! | Write a format of your own | [`Render`], [`with_context`] |
//! | Read a page's title, fields and outline | [`Document::opening`], [`Document::outline`] |
//! | Add a directive or a role | [`Extensions`] |
//! | Read files that were written for Sphinx | [`sphinx`] |
//! | Go through the events as fast as can be | [`Events::visit`] |
//! | Report mistakes | [`Diagnostic`], [`Locator`] |
//! | Join texts, take an element, strip markup | [`merge_text`], [`inner_events`], [`plain_text`] |
//!
//! The package's folder `examples` has whole programs, from a link lister to a site generator, and
//! `docs/embedding.md` walks through them.
//!
//! # Untrusted input
//!
//! By default a document can't read a file, pass raw HTML or link to a script, and [`Limits`] bound
//! what it may ask for. For text that you trust, set [`Options::loader`] and
//! [`Options::raw_enabled`]. The crate never opens a network connection.
//!
//! # Features
//!
//! The default feature builds the command-line program. A library should turn it off, which leaves
//! the parser, the deferred pass and all writers:
//!
//! ```toml
//! pulldown-rst = { version = "0.1", default-features = false, features = ["lexers"] }
//! ```
//!
//! | Feature | What it adds |
//! |---|---|
//! | `cli` | `program` and `highlight`. |
//! | `program` | The program `pulldown-rst`, and every feature below but `highlight` and `serde`. |
//! | `api` | Pages for a Python package's API, as autodoc makes them, without running it. |
//! | `cmark` | The module `cmark`: pulldown-cmark's events, and a writer of Markdown. |
//! | `config` | The module `config`: the settings file. |
//! | `date` | The current date and time, for the `date` directive. |
//! | `editor` | The module `editor`: completion, definitions and renaming, for a language server. |
//! | `encoding` | Legacy encodings such as Shift JIS for [`decode`], and guessing among them. |
//! | `format` | The module `format`: a formatter that never changes meaning. |
//! | `highlight` | `html::Syntect`, a slower highlighter than that of `lexers`. |
//! | `image-size` | An image file's own size, for `:scale:`. |
//! | `lexers` | The module `highlight`: a [highlighter](html::Highlighter) that knows Pygments' names. |
//! | `lint` | The module `lint`: valid markup that the author didn't mean. |
//! | `math` | Formulas as MathML, which then is the default [output](html::MathOutput). |
//! | `mmap` | `SourceFile`, and `from_file` of `Parser` and `Document`, for huge files in little memory. |
//! | `myst` | `Dialect::Myst`: Markdown with directives and roles. |
//! | `pages` | The module `project`, without what needs Python's syntax, such as reading `conf.py`. |
//! | `project` | The module `project`: pages that refer to each other, as in Sphinx. |
//! | `python-syntax` | A parser of Python, for the option `:pyobject:`. |
//! | `serde` | `Serialize` and `Deserialize` for events, diagnostics, fields and headings. |
//! | `site` | The module `site`: the pages, indices and search of a web site. |
//! | `templates` | Jinja's templates, which `api` and `site` need. |

// The features share many small helpers. Whether one is unused shows when all features are on.
#![cfg_attr(not(feature = "program"), allow(dead_code, unused_imports))]

mod adapt;
#[cfg(feature = "api")]
mod api;
#[cfg(feature = "cmark")]
pub mod cmark;
#[cfg(feature = "config")]
pub mod config;
#[cfg(feature = "config")]
mod defined;
mod diagnostic;
#[cfg(feature = "editor")]
pub mod editor;
mod event;
#[cfg(feature = "format")]
pub mod format;
#[cfg(feature = "lexers")]
pub mod highlight;
mod input;
mod invariant;
#[cfg(feature = "lint")]
pub mod lint;
mod options;
mod parser;
#[cfg(feature = "pages")]
pub mod project;
#[cfg(any(feature = "pages", feature = "python-syntax"))]
mod python;
mod resolve;
#[cfg(feature = "site")]
pub mod site;
pub mod sphinx;
mod text;
mod write;

use std::convert::Infallible;
use std::ops::ControlFlow;

pub use adapt::{Cell, Context, inner_events, merge_text, plain_text, with_context};
pub use diagnostic::{Cause, Code, Diagnostic, Level, Sought};
pub use event::{
    AdmonitionKind, Align, Attributes, Backlinks, BibliographicKind, BodyKind, CowStr, Destination,
    Directive, DirectiveOption, EnumeratorFormat, Event, FootnoteKind, Image, LiteralMarker,
    Loading, Meta, Name, NameKind, Pending, Sequence, SourceId, Span, Spanned, Spelling, Tag,
    TagEnd,
};
#[cfg(feature = "mmap")]
pub use input::SourceFile;
pub use input::{DecodeError, FileLoader, decode};
pub use options::{
    Dialect, DirectiveSpec, Expansion, Extensions, Generated, Limits, LinkFallback, Loader,
    Options, OriginFile, Request, Resource, RoleUse, SmartQuotes,
};
pub use parser::{OffsetIter, Parser};
pub use resolve::{Document, Events, Field, Heading, Source, SpanIter, Target};
#[cfg(fuzzing)]
#[doc(hidden)]
pub use text::scan::assert_scans_agree;
pub use text::{Language, Locator, Position, normalize_name};
pub use write::{AsEvent, Render, html, json, pseudoxml, rst, xml};

/// Converts a document to the HTML that goes inside `<body>`.
///
/// The input isn't trusted: no file is read, and no raw content or script passes.
///
/// ```
/// let html = pulldown_rst::to_html("Hello, *world*!");
/// assert_eq!(html, "<main>\n<p>Hello, <em>world</em>!</p>\n</main>\n");
/// ```
pub fn to_html(source: &str) -> String {
    let options = Options { soft_breaks: false, ..Options::default() };
    let mut writer = html::Writer::new();
    writer.reserve(source.len() + source.len() / 2);
    let _: ControlFlow<Infallible> = Document::with_options(source, &options).events().visit(
        #[inline(always)]
        |event, _| {
            writer.push(event);
            ControlFlow::Continue(())
        },
    );
    writer.finish()
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingGuide;

#[cfg(doctest)]
#[doc = include_str!("../docs/events.md")]
struct EventsGuide;

#[cfg(doctest)]
#[doc = include_str!("../docs/html.md")]
struct HtmlGuide;

#[cfg(all(doctest, feature = "format"))]
#[doc = include_str!("../docs/fmt.md")]
struct FormatGuide;

#[cfg(all(doctest, feature = "cmark"))]
#[doc = include_str!("../docs/markdown.md")]
struct MarkdownGuide;

#[cfg(all(doctest, feature = "lexers"))]
#[doc = include_str!("../docs/code.md")]
struct CodeGuide;
