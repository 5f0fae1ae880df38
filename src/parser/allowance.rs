//! What a document may still spend on things that cost more than the text that asks for them.

use super::input::Source;
use super::messages::Outcome;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::Span;
use crate::options::Limits;

/// How many fields the `meta` directives of a document may have. All are held for the page's head.
const META_FIELDS: usize = 100_000;

/// A flood of mistakes gets no hints after this many, since each is a search.
const HINTS: u32 = 200;

/// The limits that hold for a document as a whole, and how much of each is used.
pub(super) struct Allowance {
    limits: Limits,
    included_bytes: usize,
    repeated_bytes: usize,
    /// Table cells that cost no input, such as those that pad a short row.
    free_cells: usize,
    meta_fields: usize,
    hints: u32,
}

impl Allowance {
    pub fn new(limits: Limits) -> Self {
        let (included_bytes, repeated_bytes, free_cells, meta_fields, hints) = Default::default();
        Allowance { limits, included_bytes, repeated_bytes, free_cells, meta_fields, hints }
    }

    /// Counts a file each time that it is used, which bounds what includes can multiply to.
    pub fn include(&mut self, bytes: usize, span: Span) -> Outcome {
        self.included_bytes = self.included_bytes.saturating_add(bytes);
        if self.included_bytes <= self.limits.included_bytes {
            return Ok(());
        }
        Err(too_much_included(&self.limits, span).into())
    }

    /// Counts the bytes of classes and roles that are written once and given to many elements.
    #[inline]
    pub fn repeat(&mut self, bytes: usize, source: &Source<'_>, span: Span) -> Outcome {
        let total = self.repeated_bytes.saturating_add(bytes);
        if bytes == 0 || total <= self.limits.repeatable_bytes(source.text.len()) {
            self.repeated_bytes = total;
            return Ok(());
        }
        let what = "this gets no class or role, since they repeat more";
        Err(exceeded(what, "repeated_bytes", self.limits.repeated_bytes, span).into())
    }

    /// Counts the lines of cells that the short lines of a drawn table leave out.
    pub fn leave_out_cells(&mut self, count: usize, table: Span) -> Outcome {
        self.free_cells = self.free_cells.saturating_add(count);
        if count > 0 && self.free_cells > self.limits.table_cells as usize {
            return Err(too_many_cells(&self.limits, table).into());
        }
        Ok(())
    }

    /// Counts the empty cells that fill the short rows of a table with `written` cells.
    pub fn pad_cells(&mut self, count: usize, written: usize, table: Span) -> Outcome {
        if count.saturating_add(written.max(self.free_cells)) > self.limits.table_cells as usize {
            return Err(too_many_cells(&self.limits, table).into());
        }
        self.free_cells += count;
        Ok(())
    }

    pub fn add_meta_field(&mut self, span: Span) -> Outcome {
        if self.meta_fields == META_FIELDS {
            let message = format!("there are more `meta` fields than the limit of {META_FIELDS}");
            return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
        }
        self.meta_fields += 1;
        Ok(())
    }

    /// Whether a search for a hint is still worth its time.
    pub fn may_hint(&mut self) -> bool {
        self.hints = self.hints.saturating_add(1);
        self.hints <= HINTS
    }
}

/// What a copy of `classes` costs. Each is an allocation, however short it is.
pub(super) fn class_bytes(classes: &[impl AsRef<str>]) -> usize {
    classes.iter().map(|class| class.as_ref().len() + size_of::<String>()).sum()
}

pub(super) fn too_deep(limits: &Limits, span: Span) -> Diagnostic {
    exceeded("this is nested more deeply", "nesting_depth", limits.nesting_depth as usize, span)
}

pub(super) fn too_many_cells(limits: &Limits, span: Span) -> Diagnostic {
    exceeded("this table has more cells", "table_cells", limits.table_cells as usize, span)
}

pub(super) fn too_much_included(limits: &Limits, span: Span) -> Diagnostic {
    exceeded("with this file, more is read", "included_bytes", limits.included_bytes, span)
}

#[cold]
fn exceeded(what: &str, limit: &str, value: usize, span: Span) -> Diagnostic {
    let message = format!("{what} than the limit `{limit}` ({value})");
    Diagnostic::new(Code::LimitExceeded, span, message)
}
