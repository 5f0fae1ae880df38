//! A document with its index.

use std::fmt;
use std::path::Path;

use bumpalo::Bump;
use self_cell::{MutBorrow, self_cell};

use super::events::Events;
use super::first_pass::index;
use super::index::Index;
use super::reader::{Input, Pager};
use crate::diagnostic::Diagnostic;
use crate::event::{Data, Event, SourceId, Span};
use crate::options::{Options, OriginFile};

/// What the index borrows from.
struct Owner<'a> {
    source: Text<'a>,
    options: Options,
    arena: MutBorrow<Bump>,
    /// Gives back the memory of a mapped source.
    release: Option<Box<dyn Fn() + Send + Sync + 'a>>,
}

enum Text<'a> {
    Borrowed(&'a str),
    #[cfg(feature = "pages")]
    Shared(std::sync::Arc<str>),
}

impl Text<'_> {
    fn as_str(&self) -> &str {
        match self {
            Text::Borrowed(text) => text,
            #[cfg(feature = "pages")]
            Text::Shared(text) => text,
        }
    }
}

self_cell!(
    struct Indexed<'a> {
        owner: Owner<'a>,
        #[covariant]
        dependent: Index,
    }
);

/// A document that has been read to its end, so that its references can be resolved.
///
/// Making one is the first pass, which records names, targets and notes. Each call of
/// [`events`](Self::events) is a second pass. Neither builds a tree.
///
/// ```
/// use pulldown_rst::{Document, html};
///
/// let document = Document::new("See Rust_.\n\n.. _Rust: https://www.rust-lang.org\n");
/// let mut out = String::new();
/// html::push_html(&mut out, document.body());
/// assert!(out.contains(r#"href="https://www.rust-lang.org">Rust</a>"#));
/// ```
pub struct Document<'a>(Indexed<'a>);

impl<'a> Document<'a> {
    /// Reads `source` with the default options.
    pub fn new(source: &'a str) -> Self {
        Self::build(Text::Borrowed(source), Options::default(), None)
    }

    /// Reads `source` with the given options.
    pub fn with_options(source: &'a str, options: &Options) -> Self {
        Self::build(Text::Borrowed(source), options.clone(), None)
    }

    /// Reads a file of any size in little memory: each pass releases the parts that it has left.
    #[cfg(feature = "mmap")]
    pub fn from_file(file: &'a crate::SourceFile, options: &Options) -> Self {
        Self::build(Text::Borrowed(file.text()), options.clone(), Some(Box::new(|| file.release())))
    }

    /// Reads a text that it keeps alive.
    #[cfg(feature = "pages")]
    pub(crate) fn shared(source: std::sync::Arc<str>, options: Options) -> Self {
        Self::build(Text::Shared(source), options, None)
    }

    fn build(
        source: Text<'a>,
        options: Options,
        release: Option<Box<dyn Fn() + Send + Sync + 'a>>,
    ) -> Self {
        let arena = MutBorrow::new(Bump::with_capacity(source.as_str().len().min(1 << 20) / 8));
        let owner = Owner { source, options, arena, release };
        Document(Indexed::new(owner, |owner| {
            let pager = Pager::new(owner.release.as_deref().map(|release| release as _));
            index(owner.source.as_str(), &owner.options, owner.arena.borrow_mut(), pager)
        }))
    }

    pub(super) fn index(&self) -> &Index<'_> {
        self.0.borrow_dependent()
    }

    /// The options that it was read with.
    pub(crate) fn options(&self) -> &Options {
        self.index().input.options
    }

    /// The resolved events, from the start of a [`Tag::Document`](crate::Tag::Document) to its end.
    pub fn events(&self) -> Events<'_> {
        Events::new(self.index())
    }

    /// The same events, all at once.
    #[cfg(feature = "pages")]
    pub(crate) fn resolved(&self) -> super::resolved::Resolved<'_> {
        super::resolved::Resolved::new(self.index())
    }

    /// About how many bytes it holds besides its text.
    #[cfg(feature = "pages")]
    pub(crate) fn size(&self) -> usize {
        let Input { kept, files, .. } = &self.index().input;
        size_of::<Index>() + files.size() + kept.as_ref().map_or(0, |tape| tape.size())
    }

    /// Every mistake from the [`report_level`](Options::report_level) up, in the order of the
    /// events.
    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.events().filter_map(|event| match event {
            Event::Diagnostic(diagnostic) => Some(*diagnostic),
            _ => None,
        })
    }

    /// The text that a [`Span`](crate::Span) of this document points into.
    pub fn source(&self, source: SourceId) -> Option<Source<'_>> {
        let Input { files, options, .. } = &self.index().input;
        Some(Source { text: files.any_text(source)?, path: files.path(source, options) })
    }

    /// Where the text at `span` was written. Only [`Generated`](crate::Generated) text was written
    /// elsewhere, and diagnostics have that place already.
    pub fn origin(&self, span: Span) -> Span {
        self.index().input.files.origin(span)
    }

    /// Whether a source is [`Generated`](crate::Generated) text.
    pub(crate) fn is_generated(&self, source: SourceId) -> bool {
        self.index().input.files.is_generated(source)
    }

    /// The file of a source that only generated text comes from, and that is no markup itself.
    pub(crate) fn origin_file(&self, source: SourceId) -> Option<&OriginFile> {
        self.index().input.files.origin_file(source)
    }

    /// What the handlers have [remembered](crate::Expansion::state) by the end of the document.
    pub(crate) fn state<T: Data>(&self) -> Option<&T> {
        self.index().input.state.get()
    }
}

impl fmt::Debug for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").finish_non_exhaustive()
    }
}

/// One of the texts that a document is made of: its own, or an included one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Source<'a> {
    text: &'a str,
    path: Option<&'a Path>,
}

impl<'a> Source<'a> {
    /// The whole text, decoded.
    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The path that the loader or [`Options::path`] gave.
    pub fn path(&self) -> Option<&'a Path> {
        self.path
    }
}
