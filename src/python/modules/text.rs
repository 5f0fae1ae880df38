//! Text that remembers where each of its pieces was typed.

use std::ops::{Deref, Range};
use std::sync::Arc;

use crate::Span;

/// A file of Python.
#[derive(Debug)]
pub struct File {
    pub path: String,
    pub text: Arc<str>,
}

/// Where a piece of text begins.
#[derive(Clone, Debug)]
pub enum Origin {
    File(Arc<File>, usize),
    Page(Span),
}

impl Origin {
    fn advanced(&self, bytes: usize) -> Origin {
        match self {
            Origin::File(file, offset) => Origin::File(file.clone(), offset + bytes),
            Origin::Page(span) => {
                let Range { start, end } = span.range();
                Origin::Page(Span::new(span.source(), end.min(start + bytes)..end))
            }
        }
    }
}

/// A string, with the origins of those parts that weren't made up.
#[derive(Clone, Debug, Default)]
pub struct Traced {
    text: String,
    /// In order, and apart.
    marks: Vec<(Range<usize>, Origin)>,
}

impl Traced {
    pub fn typed(text: &str, origin: Origin) -> Self {
        Traced { text: text.to_owned(), marks: vec![(0..text.len(), origin)] }
    }

    /// The bytes of `file` as they stand.
    pub fn of_file(file: &Arc<File>, range: Range<usize>) -> Self {
        Traced::typed(&file.text[range.clone()], Origin::File(file.clone(), range.start))
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn push_str(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn push(&mut self, other: &Traced) {
        let shift = self.text.len();
        let marks = other.marks.iter();
        self.marks.extend(marks.map(|(at, it)| (at.start + shift..at.end + shift, it.clone())));
        self.text.push_str(other);
    }

    /// This text between two that are made up.
    pub fn between(&self, before: &str, after: &str) -> Traced {
        let mut whole = Traced::from(before);
        whole.push(self);
        whole.push_str(after);
        whole
    }

    pub fn slice(&self, range: Range<usize>) -> Traced {
        let first = self.marks.partition_point(|(at, _)| at.end <= range.start);
        let marks = self.marks[first..].iter().take_while(|(at, _)| at.start < range.end);
        let marks = marks.map(|(at, origin)| {
            let (start, end) = (at.start.max(range.start), at.end.min(range.end));
            (start - range.start..end - range.start, origin.advanced(start - at.start))
        });
        Traced { marks: marks.collect(), text: self.text[range].to_owned() }
    }

    /// `part` with its origins if it is borrowed from this text, as the result of `trim` is.
    pub fn part(&self, part: &str) -> Traced {
        let start = part.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        match start.checked_add(part.len()) {
            Some(end) if end <= self.text.len() => self.slice(start..end),
            _ => Traced::from(part),
        }
    }

    pub fn trimmed(&self) -> Traced {
        self.part(self.trim())
    }

    pub fn join<'t>(parts: impl IntoIterator<Item = &'t Traced>, separator: &str) -> Traced {
        let mut whole = Traced::default();
        for (index, part) in parts.into_iter().enumerate() {
            whole.push_str(if index == 0 { "" } else { separator });
            whole.push(part);
        }
        whole
    }

    /// All of the text, piece by piece.
    pub fn pieces(&self) -> impl Iterator<Item = (&str, Option<&Origin>)> {
        let mut done = 0;
        let marked = self.marks.iter().flat_map(move |(at, origin)| {
            let gap = std::mem::replace(&mut done, at.end)..at.start;
            [(&self.text[gap], None), (&self.text[at.clone()], Some(origin))]
        });
        let rest = &self.text[self.marks.last().map_or(0, |(at, _)| at.end)..];
        marked.chain([(rest, None)]).filter(|(text, _)| !text.is_empty())
    }
}

impl Deref for Traced {
    type Target = str;

    fn deref(&self) -> &str {
        &self.text
    }
}

impl From<&str> for Traced {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for Traced {
    fn from(text: String) -> Self {
        Traced { text, marks: Vec::new() }
    }
}
