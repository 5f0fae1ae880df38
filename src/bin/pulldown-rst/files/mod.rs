//! Finding, reading and replacing files.

mod draft;
mod identity;
mod input;
mod output;
mod paths;
mod project;
mod reads;
mod sources;
mod walk;

pub use draft::{Draft, tidy_on_signals};
pub use identity::Identity;
pub use input::Input;
pub use output::{Output, Waiting};
pub use paths::{create_folder, folder_of, unless_dash};
pub use project::ProjectLoader;
pub use reads::Reads;
pub use sources::{is_source, spare_page, spare_source};
pub use walk::{Found, find, find_wanted};
