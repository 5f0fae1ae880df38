//! `docs/diagnostics.md` has every code, and each example gives its code at the stated level.

use std::fs;
use std::process::Command;

use pulldown_rst::Code;

const MANUAL: &str = include_str!("../docs/diagnostics.md");

struct Entry {
    code: &'static str,
    level: String,
    flags: &'static str,
    example: &'static str,
}

fn entries() -> impl Iterator<Item = Entry> {
    MANUAL.split("\n## ").skip(1).map(|section| {
        let between = |open, close| Some(section.split_once(open)?.1.split_once(close)?.0);
        Entry {
            code: between("`", "`").expect("a code"),
            level: between("**", ".**").expect("a level").to_lowercase(),
            flags: between("\nWith `", "`:").unwrap_or_default(),
            example: between("```rst", "```").expect("an example"),
        }
    })
}

#[test]
fn every_code_is_listed_once() {
    let mut listed = Vec::from_iter(entries().map(|entry| entry.code));
    let mut all = Vec::from_iter(Code::ALL.iter().map(|code| code.as_str()));
    listed.sort_unstable();
    all.sort_unstable();
    assert_eq!(listed, all);
}

#[test]
fn each_example_gives_its_code() {
    let folder = tempfile::tempdir().unwrap();
    let faults = entries().filter_map(|Entry { code, level, flags, example }| {
        fs::write(folder.path().join("example.rst"), example).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_pulldown-rst"))
            .args(["example.rst", "--report=info"])
            .args(flags.split_whitespace())
            .current_dir(&folder)
            .output()
            .unwrap();
        let messages = String::from_utf8(output.stderr).unwrap();
        let (level, end) = (format!(": {level}: "), format!("[{code}]"));
        let is_given = messages.lines().any(|line| line.contains(&level) && line.ends_with(&end));
        (!is_given).then(|| format!("expected{level}{end}, but got:\n{messages}"))
    });
    let faults = String::from_iter(faults);
    assert!(faults.is_empty(), "{faults}");
}
