//! What a `conf.py` may learn about the Python packages around it.

use crate::python::plain::Plain;

/// Answers from the source of packages. `None` means that the answer can't be known.
///
/// `sys_path` has the folders that the file has added to `sys.path` so far, in the order of
/// look-up. Each is absolute, or starts at the project's folder.
pub trait Packages {
    /// A field of a distribution's metadata, such as `Version`, `Name` or `Author`.
    fn metadata(&self, distribution: &str, field: &str, sys_path: &[String]) -> Option<String>;

    /// The constant with this dotted name, such as `tea.__version__`. It is asked for every name
    /// that is imported or taken from a module, so most are no constants. Nor is what can be changed,
    /// so a list stands for a tuple.
    fn constant(&self, name: &str, sys_path: &[String]) -> Option<Plain>;

    /// Whether the source of this module is found, so that importing it works.
    fn has_module(&self, name: &str, sys_path: &[String]) -> bool;
}

/// Knows of no package.
pub struct NoPackages;

impl Packages for NoPackages {
    fn metadata(&self, _: &str, _: &str, _: &[String]) -> Option<String> {
        None
    }

    fn constant(&self, _: &str, _: &[String]) -> Option<Plain> {
        None
    }

    fn has_module(&self, _: &str, _: &[String]) -> bool {
        false
    }
}
