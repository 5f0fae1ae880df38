//! Why a name can't be changed.

use std::fmt;
use std::path::Path;

use crate::Locator;
use crate::editor::location::Location;

/// Why a name can't be changed. Its message is for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// There is no label, target, substitution or note at that place.
    NoName,
    /// No file of the project defines it by a name of its own. A title gives it, say.
    NotDefined,
    /// The prolog or the epilog of `conf.py` has it too.
    InSettings,
    /// The new name can't be written for this kind of thing, which takes what the text says.
    Invalid(&'static str),
    /// Something else has the new name.
    Taken(String),
    /// The markup at this place wouldn't hold the new name, as in a table's cell without room.
    Unfit(Location),
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RenameError::NoName => {
                f.write_str("only a label, target, substitution or note can be renamed")
            }
            RenameError::NotDefined => {
                f.write_str("this name has no explicit definition in a file that can be changed")
            }
            RenameError::InSettings => {
                f.write_str("`rst_prolog` or `rst_epilog` has this name too, and isn't edited")
            }
            RenameError::Invalid(rule) => write!(f, "this name must be {rule}"),
            RenameError::Taken(name) => write!(f, "the name `{name}` is taken"),
            RenameError::Unfit(location) => {
                let position = Locator::new(location.text()).position(location.range.start);
                let path = location.path().unwrap_or(Path::new("this text")).display();
                write!(
                    f,
                    "the new name doesn't fit the markup at {path}:{position}; if that is a table, widen its column first"
                )
            }
        }
    }
}

impl std::error::Error for RenameError {}
