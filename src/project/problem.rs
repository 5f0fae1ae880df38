//! The mistakes that belong to no page.

use crate::{Code, Diagnostic, Span};

/// A mistake that belongs to no page, such as an inventory that can't be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file or folder that it is about, from the project's folder.
    pub path: String,
    /// What is wrong. Its span is empty, or lies in that file.
    pub diagnostic: Diagnostic,
    /// Whether it is about a folder that can't be listed, so that the project may lack pages.
    pub hides_pages: bool,
}

impl Problem {
    pub(crate) fn new(path: &str, code: Code, message: String) -> Self {
        Self::of(path, Diagnostic::new(code, Span::default(), message))
    }

    pub(crate) fn of(path: &str, diagnostic: Diagnostic) -> Self {
        Problem { path: path.to_owned(), diagnostic, hides_pages: false }
    }
}
