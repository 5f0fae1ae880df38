//! Each key of the settings file of release 0.1.1 still has its effect, in both of its places.

use std::fs;

use serde_json::Value;

use crate::program;

/// Each key makes or takes away one of these.
const WITH_SETTINGS: [&str; 4] = [
    "index.rst:6 trailing-whitespace",
    "index.rst:8 long-line",
    "index.rst:17 unclosed-markup",
    "index.rst:19 unknown-object",
];

#[test]
fn every_key_has_its_effect() {
    for other in ["pulldown-rst.toml", "pyproject.toml"] {
        let folder = program::copy_of("settings");
        fs::remove_file(folder.path().join(other)).unwrap();
        let output = program::run(folder.path(), ["check", "--format=json"]);
        let lines = String::from_utf8(output.stdout).unwrap();
        let found = lines.lines().map(|line| {
            let it: Value = serde_json::from_str(line).unwrap();
            format!("{}:{} {}", it["file"], it["line"], it["code"]).replace('"', "")
        });
        assert_eq!(Vec::from_iter(found), WITH_SETTINGS, "without {other}");
    }
}
