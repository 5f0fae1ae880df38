//! Changes that the second pass makes at given tokens.

use super::anchors::AnchorId;
use crate::diagnostic::Diagnostic;
use crate::event::Span;
use crate::options::Options;

/// The changes at one token are made in the order of the variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Change {
    /// Before it comes this one of the `transitions`.
    Transition(u32),
    /// Before it comes this one of the `reports`.
    Report(u32),
    /// It is left out, with all the tokens before this ordinal.
    Skip(u32),
    /// It gets the id and name of this target.
    Adopt(AnchorId),
    /// It gets this one of the `classes`.
    Classes(u32),
    /// The id that its handler gave it at this position is in use, and gets this number.
    Renumber(u8, u32),
    /// After it comes this one of the marks of target notes.
    Mark(u32),
}

impl Change {
    fn rank(self) -> u8 {
        match self {
            Change::Transition(_) => 0,
            Change::Report(_) => 1,
            Change::Skip(_) => 2,
            Change::Adopt(_) | Change::Classes(_) | Change::Renumber(..) | Change::Mark(_) => 3,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Edit {
    pub ordinal: u32,
    pub change: Change,
}

pub(in crate::resolve) struct Edits<'a> {
    options: &'a Options,
    all: Vec<Edit>,
    pub reports: Vec<Diagnostic>,
    pub classes: Vec<Vec<String>>,
    /// The ordinal and span of each transition that leaves its section.
    pub transitions: Vec<(u32, Span)>,
}

impl<'a> Edits<'a> {
    pub fn new(options: &'a Options) -> Self {
        let (all, reports, classes, transitions) = Default::default();
        Edits { options, all, reports, classes, transitions }
    }

    /// Has `diagnostic` stand before the token `ordinal`. Returns whether it shows.
    pub fn report_before(&mut self, ordinal: u32, diagnostic: Diagnostic) -> bool {
        let shows = self.options.reports(diagnostic.level);
        if shows {
            self.push(ordinal, Change::Report(self.reports.len() as u32));
            self.reports.push(diagnostic);
        }
        shows
    }

    pub fn push(&mut self, ordinal: u32, change: Change) {
        self.all.push(Edit { ordinal, change });
    }

    /// Must be called before the edits are looked at.
    pub fn sort(&mut self) {
        let key = |edit: &Edit| (edit.ordinal, edit.change.rank());
        // A stable sort takes memory, even for a list that is in order.
        if !self.all.is_sorted_by_key(key) {
            self.all.sort_by_key(key);
        }
    }

    /// The edits at `ordinal` and after it.
    #[inline]
    pub fn from(&self, ordinal: u32) -> &[Edit] {
        &self.all[self.all.partition_point(|edit| edit.ordinal < ordinal)..]
    }

    pub fn at(&self, ordinal: u32) -> &[Edit] {
        let rest = self.from(ordinal);
        &rest[..rest.partition_point(|edit| edit.ordinal == ordinal)]
    }
}
