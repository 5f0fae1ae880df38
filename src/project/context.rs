//! What stays the same while a project's pages change.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::Arc;

use super::dialect::Dialect;
use super::files::Files;
use super::find::Finder;
use super::ignored::Ignored;
use super::pages::Budget;
use super::problem::Problem;
use super::python::Python;
use super::settings::Settings;

/// Gives the URL, or the address in the site, for the target of one of the caller's roles.
pub type Resolver = Box<dyn Fn(&str) -> Option<String> + Send + Sync>;

pub struct Context {
    pub settings: Arc<Settings>,
    pub files: Arc<Files>,
    pub finder: Finder,
    pub dialect: Dialect,
    pub python: Python,
    pub file_insertion: bool,
    pub ignored: Ignored,
    pub resolvers: BTreeMap<String, Resolver>,
    pub budget: Budget,
    pub threads: Option<NonZero<usize>>,
    /// The mistakes in the settings.
    pub problems: Vec<Problem>,
}
