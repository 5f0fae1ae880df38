//! The standard definition files, such as `<isonum.txt>`, written out from a table.

use super::tables::includes::{DEFAULT_ROLES, ENTITIES, ROLES};
use super::tables::search::lookup;

/// Returns reStructuredText that defines what the standard file of this name defines.
pub(crate) fn standard_include(name: &str) -> Option<String> {
    let words = |table| lookup(table, &[name]).unwrap_or_default().split_whitespace();
    let mut out = String::new();
    for (entity, points) in words(ENTITIES).filter_map(|word| word.split_once('=')) {
        out.extend([".. |", entity, "| unicode::"]);
        for point in points.split('+') {
            let padding = "0000".get(point.len()..).unwrap_or_default();
            out.extend([" U+", padding, point]);
        }
        out.push('\n');
    }
    for word in words(ROLES) {
        match word.split_once('=') {
            Some((role, class)) => out.extend([".. role:: ", role, "\n   :class: ", class, "\n"]),
            None => out.extend([".. role:: ", word, "\n"]),
        }
    }
    for role in words(DEFAULT_ROLES) {
        out.extend([".. default-role:: ", role, "\n"]);
    }
    (!out.is_empty()).then_some(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn definitions_are_written_out() {
        for (file, lines) in [
            ("isonum.txt", ".. |copy| unicode:: U+00A9\n"),
            ("isoamsa.txt", ".. |nrarrc| unicode:: U+2933 U+0338\n"),
            ("isomopf-wide.txt", ".. |Aopf| unicode:: U+1D538\n"),
            ("s5defs.txt", ".. role:: slide\n   :class: slide-display\n"),
            ("s5defs.txt", ".. default-role:: incremental\n"),
            ("html-roles.txt", ".. role:: kbd(literal)\n"),
        ] {
            assert!(standard_include(file).unwrap().contains(lines), "{lines}");
        }
    }

    #[test]
    fn other_names_are_unknown() {
        assert_eq!(standard_include("isonum"), None);
        assert_eq!(standard_include(""), None);
    }
}
