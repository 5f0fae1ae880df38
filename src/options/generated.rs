//! Text that a handler makes, and the way back from a place in it to where that was written.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::event::{Span, Spanned};

/// reStructuredText for [`Expansion::parse`](super::Expansion::parse), put together from pieces.
///
/// Each piece knows where it comes from, so a mistake is reported where its author can mend it.
///
/// ```
/// use pulldown_rst::{BodyKind, DirectiveSpec, Document, Generated, Options};
///
/// let spec = DirectiveSpec::new(BodyKind::None).arguments(1, 0).handler(|directive, out| {
///     let mut text = Generated::new();
///     text.push(".. tip:: Ask at ").push_written(&directive.arguments[0]);
///     out.parse(text);
///     Ok(())
/// });
/// let mut options = Options::default();
/// options.extensions.add_directive("ask", spec);
///
/// let source = ".. ask:: desk_";
/// let unknown = Document::with_options(source, &options).diagnostics().next().unwrap();
/// assert_eq!(&source[unknown.span.range()], "desk");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Generated {
    text: String,
    /// The pieces that have an origin, in order.
    pieces: Vec<Piece>,
    /// Whether it is read as Markdown after all.
    pub(crate) is_markdown: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Piece {
    range: Range<usize>,
    origin: Origin,
}

/// Where a piece of generated text was written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Document(Span),
    File(OriginFile, Range<usize>),
}

/// A file that isn't reStructuredText but holds some, as a Python module holds its docstrings.
///
/// Cloning is cheap. Two are equal if their paths are.
#[derive(Clone, Debug)]
pub struct OriginFile {
    path: Arc<Path>,
    text: Arc<str>,
}

impl OriginFile {
    /// The name by which diagnostics call a file, and all of its text.
    pub fn new(path: impl Into<PathBuf>, text: impl Into<Arc<str>>) -> Self {
        OriginFile { path: path.into().into(), text: text.into() }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }
}

impl PartialEq for OriginFile {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.path, &other.path) || self.path == other.path
    }
}

impl Eq for OriginFile {}

impl Hash for OriginFile {
    /// The text around it tells generated texts apart, and a path is slow to hash for each line.
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Generated {
    /// An empty text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends text that nobody wrote. A mistake in it is reported at the directive.
    pub fn push(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    /// Appends a part of the directive, such as an argument or one of its
    /// [lines](super::Expansion::lines).
    pub fn push_written(&mut self, part: &Spanned<'_>) -> &mut Self {
        self.push_piece(&part.text, Origin::Document(part.span))
    }

    /// Appends text that begins at the byte `offset` of `file`.
    pub fn push_from(&mut self, text: &str, file: &OriginFile, offset: usize) -> &mut Self {
        self.push_piece(text, Origin::File(file.clone(), offset..offset.saturating_add(text.len())))
    }

    /// The text so far.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    fn push_piece(&mut self, text: &str, origin: Origin) -> &mut Self {
        let range = self.text.len()..self.text.len() + text.len();
        self.pieces.extend((!text.is_empty()).then_some(Piece { range, origin }));
        self.push(text)
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &OriginFile> {
        self.pieces.iter().filter_map(|piece| match &piece.origin {
            Origin::File(file, _) => Some(file),
            Origin::Document(_) => None,
        })
    }

    /// Where the first written piece that `range` touches has that part.
    pub(crate) fn origin(&self, range: Range<usize>) -> Option<Origin> {
        let first = self.pieces.partition_point(|piece| piece.range.end <= range.start);
        let piece =
            self.pieces.get(first).filter(|it| it.range.start < range.end.max(range.start + 1))?;
        let narrow = |whole: Range<usize>| {
            if whole.len() != piece.range.len() {
                return whole;
            }
            let shift =
                |at: usize| whole.start + at.saturating_sub(piece.range.start).min(whole.len());
            shift(range.start)..shift(range.end)
        };
        Some(match &piece.origin {
            Origin::Document(span) => {
                Origin::Document(Span::new(span.source(), narrow(span.range())))
            }
            Origin::File(file, whole) => Origin::File(file.clone(), narrow(whole.clone())),
        })
    }
}
