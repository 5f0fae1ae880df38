//! Google's and NumPy's styles of docstring, as functions from lines to lines of reStructuredText.

mod convert;
mod entries;
mod references;
mod sections;
mod see_also;
mod settings;
mod types;

pub use self::convert::{Context, convert};
pub use self::settings::Styles;
