//! The kinds of thing that have names.

use crate::cmark::myst::slug::HEADING;
use crate::sphinx::names::{CITATION, DOC, EQUATION, LABEL, TERM};

/// What a completion or a symbol stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// A directive.
    Directive,
    /// An option of a directive.
    Option,
    /// A role.
    Role,
    /// The language of a code block.
    Language,
    /// A file.
    File,
    /// A folder.
    Folder,
    /// A page of a project.
    Page,
    /// A section.
    Section,
    /// A label or a hyperlink target.
    Label,
    /// A footnote or a citation.
    Note,
    /// A substitution.
    Substitution,
    /// A term of a glossary.
    Term,
    /// A module of a programming language.
    Module,
    /// A class or another type.
    Class,
    /// A function or a method.
    Function,
    /// Any other object of a domain.
    Object,
}

impl Kind {
    /// That of a definition whose kind is written as in an inventory, such as `py:function`.
    pub(super) fn of_definition(kind: &str) -> Self {
        match (kind, kind.rsplit(':').next().unwrap_or(kind)) {
            (LABEL | EQUATION, _) => Kind::Label,
            (HEADING, _) => Kind::Section,
            (DOC, _) => Kind::Page,
            (TERM, _) => Kind::Term,
            (CITATION, _) => Kind::Note,
            (_, "module") => Kind::Module,
            (_, "class" | "enum" | "exception" | "struct" | "type" | "union") => Kind::Class,
            (_, "classmethod" | "function" | "macro" | "method" | "staticmethod") => Kind::Function,
            _ => Kind::Object,
        }
    }

    /// Whether it is a part of a program, whose name is code.
    pub(super) fn is_object(self) -> bool {
        matches!(self, Kind::Module | Kind::Class | Kind::Function | Kind::Object)
    }
}

/// How well `name` fits what has been typed, the lower the better. `typed` is in lower case.
pub(super) fn rank(typed: &str, name: &str) -> Option<u8> {
    let lower = name.to_lowercase();
    let is_part = |(at, _): (usize, &str)| lower[..at].ends_with(|c: char| !c.is_alphanumeric());
    let mut letters = lower.chars();
    if lower.starts_with(typed) {
        Some(0)
    } else if lower.match_indices(typed).any(is_part) {
        Some(1)
    } else if lower.contains(typed) {
        Some(2)
    } else {
        typed.chars().all(|c| letters.any(|letter| letter == c)).then_some(3)
    }
}
