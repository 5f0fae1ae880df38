//! A mistake together with its repair.

use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic, Sought};
use crate::event::{SourceId, Span};

/// A mistake, and its repair if that has only one reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong, and where.
    pub diagnostic: Diagnostic,
    /// The edits that together repair it, in the order of the text, or none. They are in the
    /// source of the diagnostic.
    pub fix: Vec<Edit>,
}

impl From<Diagnostic> for Finding {
    fn from(diagnostic: Diagnostic) -> Self {
        Finding { diagnostic, fix: Vec::new() }
    }
}

/// One replacement in a text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Edit {
    /// The bytes to replace. It is empty for an insertion.
    pub range: Range<usize>,
    /// What takes their place, which is always ASCII.
    pub text: &'static str,
}

/// A finding that doesn't know its source yet. The lints over one text return these.
pub(super) struct Miss {
    pub code: Code,
    pub range: Range<usize>,
    pub message: String,
    pub hint: Option<String>,
    /// What doesn't exist, the name that it was asked for by, and the one that may be meant.
    pub missing: Option<(Sought, String, Option<String>)>,
    pub fix: Vec<Edit>,
}

impl Miss {
    pub fn new(code: Code, range: Range<usize>, message: impl Into<String>) -> Self {
        Miss { code, range, message: message.into(), hint: None, missing: None, fix: Vec::new() }
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Says that nothing is called `name`. What is `meant` takes the place of the hint.
    pub fn missing(mut self, sought: Sought, name: &str, meant: Option<&str>) -> Self {
        self.missing = Some((sought, name.to_owned(), meant.map(str::to_owned)));
        self
    }

    pub fn replace(mut self, range: Range<usize>, text: &'static str) -> Self {
        self.fix.push(Edit { range, text });
        self
    }

    pub fn insert(self, at: usize, text: &'static str) -> Self {
        self.replace(at..at, text)
    }

    pub fn remove(self, range: Range<usize>) -> Self {
        self.replace(range, "")
    }

    /// Drops the repair unless it `is_certain`.
    pub fn fixed_if(mut self, is_certain: bool) -> Self {
        if !is_certain {
            self.fix.clear();
        }
        self
    }

    pub fn found_in(self, source: SourceId) -> Finding {
        let span = Span::new(source, self.range);
        let mut diagnostic =
            Diagnostic { hint: self.hint, ..Diagnostic::new(self.code, span, self.message) };
        if let Some((sought, name, meant)) = self.missing {
            diagnostic = diagnostic.missing(sought, &name).with_suggestion(meant);
        }
        Finding { diagnostic, fix: self.fix }
    }
}
