//! What the diagnostics of a conversion mean for its messages and its status.

use std::io::Write;
use std::ops::ControlFlow;
use std::path::Path;

use pulldown_rst::{Code, Diagnostic, Level};

use super::formats::short_once;
use super::{Messages, Places};
use crate::args::{ConvertArgs, ReportArgs, Threshold};
use crate::outcome::{Status, counted, say};

/// Shows the diagnostics of one document as they come, and keeps only counts.
pub struct Tally<'a> {
    out: &'a mut dyn Messages,
    report: Threshold,
    halt: Threshold,
    exit_status: Threshold,
    /// How many more may be shown.
    room: usize,
    unshown: usize,
    worst: Option<Level>,
    is_past_limit: bool,
    is_halted: bool,
}

impl<'a> Tally<'a> {
    pub fn new(args: &ConvertArgs, out: &'a mut dyn Messages) -> Self {
        Tally {
            out,
            report: args.report.threshold(),
            halt: args.halt(),
            exit_status: args.exit_status(),
            room: args.report.maximum().unwrap_or(ReportArgs::USUAL_MAXIMUM),
            unshown: 0,
            worst: None,
            is_past_limit: false,
            is_halted: false,
        }
    }

    /// The lowest level that can change the status. Going past a limit always does.
    pub fn lowest_decisive(&self) -> Threshold {
        self.halt.min(self.exit_status).min(Threshold::From(Level::Severe))
    }

    /// Takes note of a diagnostic, and breaks if it halts the conversion.
    pub fn record(&mut self, diagnostic: &Diagnostic, places: &mut Places<'_>) -> ControlFlow<()> {
        let level = diagnostic.level;
        let is_first_limit = diagnostic.code == Code::LimitExceeded && !self.is_past_limit;
        self.is_past_limit |= is_first_limit;
        self.is_halted = self.halt.is_reached_by(level);
        self.worst = self.worst.max(Some(level));

        let is_reported = self.report.is_reached_by(level);
        // The reason for status 1 is always shown.
        if self.is_halted || is_first_limit || (is_reported && self.room > 0) {
            self.room = self.room.saturating_sub(1);
            short_once(self.out, diagnostic, &places.find(diagnostic.span));
        } else if is_reported {
            self.unshown += 1;
        }
        if self.is_halted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Says what wasn't shown or done, and returns the status.
    pub fn finish(self, name: &Path) -> Status {
        if self.unshown > 0 {
            say_unshown(self.out, name, self.unshown);
        }
        if self.is_halted {
            say(self.out, &format!("stopped converting {}, as --halt asks", name.display()));
        }
        match self.worst {
            _ if self.is_halted || self.is_past_limit => Status::Rejected,
            Some(level) if self.exit_status.is_reached_by(level) => Status::Reached(level),
            _ => Status::Success,
        }
    }
}

/// Ends a flood of diagnostics with a count.
pub fn say_unshown(out: &mut dyn Write, name: &Path, count: usize) {
    let (name, more) = (name.display(), counted(count, "more diagnostic"));
    say(out, &format!("{name} has {more}; --max-diagnostics=0 shows all"));
}
