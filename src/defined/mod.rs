//! The directives and roles that a settings file defines, so that a project needs no Python for them.

mod definitions;
mod directive;
mod jinja;
mod object;
mod role;
mod template;

pub use self::definitions::Definitions;
pub use self::directive::{DirectiveMeaning, Shape};
pub use self::jinja::Template;
pub use self::object::ObjectKind;
pub use self::role::{RoleMeaning, STANDARD_ROLES};
pub use self::template::VARIABLES;
