//! The flags that several commands share.

use std::num::NonZero;

use clap::Args;
use pulldown_rst::Level;

use super::value::{self, Threshold};

#[derive(Debug, Args)]
#[group(skip)]
#[command(next_help_heading = "Diagnostics")]
pub struct ReportArgs {
    /// Show diagnostics of this level or above: info, warning, error, severe or none, or 1 to 5
    /// [default: warning]
    #[arg(short, long, value_name = "LEVEL", value_parser = value::threshold(), ignore_case = true)]
    #[arg(hide_possible_values = true)]
    report: Option<Threshold>,
    /// The same as --report=info
    #[arg(short, long, overrides_with = "report")]
    verbose: bool,
    /// The same as --report=none
    #[arg(short, long, overrides_with_all = ["report", "verbose"])]
    quiet: bool,
    /// Show this many diagnostics of a document and count the rest; 0 shows all [default: 100]
    #[arg(long, value_name = "COUNT")]
    max_diagnostics: Option<usize>,
}

impl ReportArgs {
    pub const USUAL_MAXIMUM: usize = 100;

    pub fn threshold(&self) -> Threshold {
        match (self.verbose, self.quiet) {
            (true, _) => Threshold::From(Level::Info),
            (_, true) => Threshold::Never,
            _ => self.report.unwrap_or(Threshold::From(Level::Warning)),
        }
    }

    /// How many diagnostics of one document to show, if the user says.
    pub fn maximum(&self) -> Option<usize> {
        self.max_diagnostics.map(|count| if count == 0 { usize::MAX } else { count })
    }
}

#[derive(Debug, Args)]
#[group(skip)]
#[command(next_help_heading = "Many files")]
pub struct FolderArgs {
    /// How many files to work on at once, or `auto` [default: one for each core]
    #[arg(short, long, value_name = "COUNT", value_parser = value::jobs)]
    pub jobs: Option<NonZero<usize>>,
    /// Also take hidden files, and those that .gitignore and .ignore files leave out
    #[arg(long)]
    pub no_ignore: bool,
}
