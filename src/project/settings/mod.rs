//! A project's settings, under the names that `conf.py` gives them.

mod condition;
#[cfg(feature = "project")]
mod conf;
mod fields;
#[cfg(feature = "project")]
mod files;
mod limits;
mod overrides;
mod review;
mod table;
mod values;

pub use self::fields::{ExternalLink, Markup, ObjectType, OtherProject, Settings, ShownParents};
pub use self::overrides::{Override, OverrideError};
pub use self::review::Review;
