//! How a piece of work ends: with a status, or with one line that says why it couldn't be done.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use pulldown_rst::Level;

use crate::escape::printable;

/// The exit status. That of many files is the greatest of theirs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success,
    /// The worst diagnostic, where it reaches `--exit-status`.
    Reached(Level),
    /// A document halted the conversion, went past a limit or failed the check.
    Rejected,
    /// The work couldn't be done.
    Failed,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        ExitCode::from(match status {
            Status::Success => 0,
            Status::Rejected => 1,
            Status::Failed => 2,
            // As in docutils.
            Status::Reached(level) => 10 + level as u8,
        })
    }
}

/// Why work stopped.
#[derive(Debug)]
pub enum Failure {
    /// The reader has all that it wants, which is nobody's fault.
    ClosedPipe,
    Message(String),
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Failure::Message(message.into())
    }

    pub fn reading(path: &Path, cause: impl Display) -> Self {
        Failure::new(format!("can't read {}: {cause}", path.display()))
    }

    pub fn writing(path: &Path, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::new(format!("can't write {}: {error}", path.display())),
        }
    }

    /// Writes the message and returns the status that goes with it.
    pub fn report(self, out: &mut dyn Write) -> Status {
        match self {
            Failure::ClosedPipe => Status::Success,
            Failure::Message(message) => {
                say(out, &message);
                Status::Failed
            }
        }
    }
}

/// Writes one line in the program's name. If that fails, there is nowhere left to say so.
pub fn say(out: &mut dyn Write, message: &str) {
    let _ = out.write_all(format!("pulldown-rst: {}\n", printable(message)).as_bytes());
}

/// Returns "1 file" or "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
