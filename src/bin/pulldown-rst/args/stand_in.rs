//! The program under the names of docutils' commands.
//!
//! Callers such as Hugo pass fixed flags and count on docutils' defaults for the rest. Those go
//! before the caller's flags, which can therefore undo them.

use std::ffi::OsString;
use std::path::Path;

/// Adds the defaults of the command that the first argument names, and returns whether it is one
/// of docutils'.
pub fn add_defaults(args: &mut Vec<OsString>) -> bool {
    let defaults: &[&str] = match args.first().and_then(|it| Path::new(it).file_stem()?.to_str()) {
        Some("rst2html" | "rst2html4") => {
            &["--trusted", "--initial-header-level=1", "--document-div"]
        }
        Some("rst2html5") => &["--trusted"],
        _ => return false,
    };
    args.splice(1..1, defaults.iter().map(OsString::from));
    true
}
