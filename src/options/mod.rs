//! What a caller can choose about parsing and resolving.

mod expansion;
mod extension;
mod generated;
mod loader;
mod state;

pub use expansion::Expansion;
pub(crate) use expansion::{CodeDefaults, HANDLER_LIMIT, Placed, Rewrite, Step};
pub use extension::{DirectiveSpec, Extensions, RoleUse};
pub(crate) use extension::{Leniency, RoleHandler};
pub(crate) use generated::Origin;
pub use generated::{Generated, OriginFile};
pub use loader::{Loader, Request, Resource};
pub(crate) use state::State;

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::Level;
use crate::event::Backlinks;
use crate::text::Language;

/// How a document is read. The defaults are docutils', except that input isn't trusted.
///
/// ```
/// use pulldown_rst::{Document, Options};
///
/// let mut options = Options::default();
/// options.doc_title = false;
/// let document = Document::with_options("Title\n=====\n", &options);
/// assert_eq!(document.title(), None);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The variant of reStructuredText, or Markdown.
    pub dialect: Dialect,
    /// The language of directive names, role names, bibliographic fields and generated titles.
    pub language: Language,
    /// The distance between tab stops: 8.
    pub tab_width: u8,
    /// Recognize inline markup inside words, as languages without spaces need.
    pub character_level_inline_markup: bool,
    /// Link mentions such as "PEP 8".
    pub pep_references: bool,
    /// Link mentions such as "RFC 2822".
    pub rfc_references: bool,
    /// Read an opening block of `Name: value` lines as a field list.
    pub rfc2822_header: bool,
    /// Remove the space before a footnote reference.
    pub trim_footnote_reference_space: bool,
    /// Give every line end in a paragraph as an [`Event::SoftBreak`](crate::Event::SoftBreak):
    /// `true`. Otherwise it may be a line feed inside a text, which makes fewer events and the same
    /// HTML and XML.
    pub soft_breaks: bool,
    /// The language of literal blocks (`::`), which then arrive as
    /// [`Tag::CodeBlock`](crate::Tag::CodeBlock). A directive can
    /// [change it](Expansion::set_code_language).
    pub code_language: Option<String>,
    /// Leave `# doctest: +FLAG` and `<BLANKLINE>` out of doctest blocks, and out of literal blocks
    /// that are sessions of Python.
    pub trim_doctest_flags: bool,
    /// The caller's own directives and roles.
    pub extensions: Extensions,
    /// Let a directive or role that is neither standard nor registered pass without a diagnostic.
    pub allow_unknown: bool,
    /// Make a [`Parser`](crate::Parser) keep each directive as a
    /// [`Tag::Directive`](crate::Tag::Directive) and each role as a [`Tag::Role`](crate::Tag::Role),
    /// and give the spelling of elements. A [`Document`](crate::Document) ignores it.
    pub as_written: bool,
    /// Allow raw content, and links that can run scripts. Set it only for input that you trust.
    pub raw_enabled: bool,
    /// What reads the files that directives name. Without one, none is read.
    pub loader: Option<Arc<dyn Loader>>,
    /// The encoding of the files that the loader reads, unless a byte-order mark or an `:encoding:`
    /// option gives another. See [`decode`](crate::decode).
    pub input_encoding: Option<String>,
    /// The document's own path, which the loader needs for relative ones.
    pub path: Option<PathBuf>,
    /// Substitution definitions, roles and targets for a [`Document`](crate::Document) to begin
    /// with, in reStructuredText. They give no events, and the document may redefine them.
    pub prelude: Option<Arc<str>>,
    /// Gives the URI for a reference name that the document doesn't define.
    pub link_fallback: Option<LinkFallback>,
    /// A reference to a citation that the document doesn't define is no mistake. It keeps its
    /// [name](crate::Destination::Name), for the caller to look up in other documents.
    pub foreign_citations: bool,
    /// The lowest level of diagnostic that a [`Document`](crate::Document) yields: `Warning`.
    /// With `None` it yields none.
    pub report_level: Option<Level>,
    /// Promote a lone top-level section's title to the document's title: `true`.
    pub doc_title: bool,
    /// Read an opening field list as bibliographic fields: `true`.
    pub doc_info: bool,
    /// Leave out comments.
    pub strip_comments: bool,
    /// Make quotes, dashes and ellipses typographic.
    pub smart_quotes: SmartQuotes,
    /// Where section titles link back to, unless a `contents` directive says: to their entry.
    pub toc_backlinks: Backlinks,
    /// What every id begins with.
    pub id_prefix: String,
    /// Keep digits and letters of every script in ids. docutils keeps only `a` to `z` at the start.
    pub unicode_ids: bool,
    /// How many bytes of events a [`Document`](crate::Document) may keep between its two passes:
    /// 16 MiB. It parses a longer document twice instead, with the same result.
    pub replay_bytes: usize,
    /// The bounds on what a document may ask for.
    pub limits: Limits,
    /// How Markdown is read. With these, reStructuredText may `include` Markdown too. Without them,
    /// [`Dialect::Myst`] has the defaults.
    #[cfg(feature = "myst")]
    pub myst: Option<Arc<crate::cmark::myst::Myst>>,
    /// The events are for the deferred pass, which needs docutils' recovery from mistakes.
    pub(crate) resolving: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            dialect: Dialect::Standard,
            language: Language::ENGLISH,
            tab_width: 8,
            character_level_inline_markup: false,
            pep_references: false,
            rfc_references: false,
            rfc2822_header: false,
            trim_footnote_reference_space: false,
            soft_breaks: true,
            code_language: None,
            trim_doctest_flags: false,
            extensions: Extensions::default(),
            allow_unknown: false,
            as_written: false,
            raw_enabled: false,
            loader: None,
            input_encoding: None,
            path: None,
            prelude: None,
            link_fallback: None,
            report_level: Some(Level::Warning),
            doc_title: true,
            doc_info: true,
            strip_comments: false,
            smart_quotes: SmartQuotes::Off,
            toc_backlinks: Backlinks::Entry,
            id_prefix: String::new(),
            unicode_ids: false,
            replay_bytes: 16 << 20,
            limits: Limits::default(),
            #[cfg(feature = "myst")]
            myst: None,
            foreign_citations: false,
            resolving: false,
        }
    }
}

impl Options {
    /// Whether the document's own text is Markdown.
    #[inline]
    pub(crate) fn is_markdown(&self) -> bool {
        cfg_select! {
            feature = "myst" => self.dialect == Dialect::Myst,
            _ => false,
        }
    }

    #[inline]
    pub(crate) fn reports(&self, level: Level) -> bool {
        self.report_level.is_some_and(|lowest| level >= lowest)
    }
}

/// A variant of reStructuredText's syntax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// What docutils reads.
    #[default]
    Standard,
    /// The draft of the specification from May 2001.
    Draft2001,
    /// Not reStructuredText but [MyST's Markdown](crate::cmark::myst), with the same directives
    /// and roles.
    #[cfg(feature = "myst")]
    Myst,
}

/// Whether quotes, dashes and ellipses are made typographic.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SmartQuotes {
    /// They stay as typed.
    #[default]
    Off,
    /// They become those of the language.
    On,
    /// They become the language's alternative set, if it has one.
    Alternative,
}

/// A function from a normalized reference name to a URI.
#[derive(Clone)]
pub struct LinkFallback(pub(crate) Arc<Lookup>);

type Lookup = dyn Fn(&str) -> Option<String> + Send + Sync;

impl LinkFallback {
    /// Wraps `lookup`, which returns `None` for a name that it doesn't know either.
    pub fn new(lookup: impl Fn(&str) -> Option<String> + Send + Sync + 'static) -> Self {
        LinkFallback(Arc::new(lookup))
    }
}

impl fmt::Debug for LinkFallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("LinkFallback")
    }
}

/// Bounds that keep a hostile document from using much time or memory.
///
/// Past one, the result is a diagnostic with [`Code::LimitExceeded`](crate::Code::LimitExceeded).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// How deeply body elements, includes and substitutions may nest: 100.
    pub nesting_depth: u32,
    /// How many cells one table may have: 1,000,000.
    pub table_cells: u32,
    /// How many mistakes the inline markup of one paragraph or other text may have: 1,000.
    pub inline_mistakes: u32,
    /// How many bytes the included files may have together: 64 MiB. A file counts each time that
    /// it is used, and a standard set such as `<isonum.txt>` 32 times.
    pub included_bytes: usize,
    /// How many bytes one substitution may expand to: 1 MiB.
    pub substitution_bytes: usize,
    /// How many bytes substitutions, links and tables of contents may repeat, besides
    /// `repetition_factor` for each byte of input: 16 MiB.
    pub repeated_bytes: usize,
    /// See `repeated_bytes`: 8.
    pub repetition_factor: usize,
}

impl Limits {
    /// The length of the longest input, 2 GiB less a byte. A longer one gives just a diagnostic.
    pub const INPUT_BYTES: usize = i32::MAX as usize;

    /// How many bytes a text of this length may repeat.
    #[inline]
    pub(crate) fn repeatable_bytes(&self, input_bytes: usize) -> usize {
        self.repeated_bytes.saturating_add(input_bytes.saturating_mul(self.repetition_factor))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            nesting_depth: 100,
            table_cells: 1_000_000,
            inline_mistakes: 1000,
            included_bytes: 64 << 20,
            substitution_bytes: 1 << 20,
            repeated_bytes: 16 << 20,
            repetition_factor: 8,
        }
    }
}
