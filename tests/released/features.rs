//! Each feature of a release still exists, and still turns on what it did.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

const RELEASED: &[(&str, &str)] = &[
    ("default", "cli"),
    ("cli", "highlight program"),
    ("program", "cmark date encoding image-size lexers lint math mmap project"),
    ("project", "cmark python-syntax"),
    ("serde", ""),
];

#[test]
fn features_imply_what_they_did() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--no-deps", "--offline", "--format-version=1"]);
    let output = cargo.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let features = &packages.find(|it| it["name"] == "pulldown-rst").unwrap()["features"];

    for (feature, implied) in RELEASED {
        let (mut on, mut waiting) = (BTreeSet::new(), vec![*feature]);
        while let Some(name) = waiting.pop() {
            if let Some(others) = features[name].as_array() {
                on.insert(name);
                waiting.extend(others.iter().filter_map(Value::as_str));
            }
        }
        for name in implied.split_whitespace().chain([*feature]) {
            assert!(on.contains(name), "`{feature}` no longer gives `{name}`");
        }
    }
}
