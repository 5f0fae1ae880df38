//! What a page means on its own: what it offers to the others, and where it needs them.
//!
//! This is a pure function of the page's resolved events. It knows the standard elements, and the
//! [facts](crate::sphinx::facts) that handlers put on theirs, but no directive or role.

mod captions;
mod fields;
mod gaps;
mod holes;
mod labels;
mod offer;
mod outline;
mod references;
mod scan;
mod sections;
mod subject;
mod titles;
mod unknown;

pub use self::holes::{Gap, Hole, Image, Reference};
pub use self::offer::{FileUse, ItemKind, NamedFile};
pub use self::scan::{Reading, read};
pub use self::subject::Subject;
