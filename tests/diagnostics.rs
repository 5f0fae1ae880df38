//! `docs/diagnostics.md` has every code, and each example gives its code at the stated level.

use std::fs;
use std::process::Command;

use pulldown_rst::Code;

const MANUAL: &str = include_str!("../docs/diagnostics.md");

struct Entry {
    /// The title of the part that it is in.
    part: &'static str,
    code: &'static str,
    level: String,
    flags: &'static str,
    files: Vec<(&'static str, String)>,
}

fn entries() -> impl Iterator<Item = Entry> {
    MANUAL.split("\n## ").skip(1).flat_map(|part| {
        part.split("\n### ").skip(1).map(|section| {
            let between = |open, close| Some(section.split_once(open)?.1.split_once(close)?.0);
            Entry {
                part: part.lines().next().expect("a title"),
                code: between("`", "`").expect("a code"),
                level: between("**", ".**").expect("a level").to_lowercase(),
                flags: between("\nWith `", "`:").unwrap_or_default(),
                files: files(section),
            }
        })
    })
}

/// The fenced blocks of a section, each with its name.
fn files(section: &str) -> Vec<(&str, String)> {
    let (mut lines, mut name, mut files) = (section.lines(), "example.rst", Vec::new());
    while let Some(line) = lines.next() {
        if let Some(given) = line.strip_prefix("In `").and_then(|rest| rest.strip_suffix("`:")) {
            name = given;
        } else if line.starts_with("```") {
            let fence = line.trim_end_matches(char::is_alphabetic);
            let text = Vec::from_iter(lines.by_ref().take_while(|line| *line != fence)).join("\n");
            let signs = [("␠", " "), ("␉", "\t"), ("␍", "\r"), ("␄\n", "")];
            files.push((name, signs.iter().fold(text + "\n", |text, it| text.replace(it.0, it.1))));
        }
    }
    files
}

#[test]
fn every_code_is_listed_once() {
    let mut listed = Vec::from_iter(entries().map(|entry| entry.code));
    let mut all = Vec::from_iter(Code::ALL.iter().map(|code| code.as_str()));
    listed.sort_unstable();
    all.sort_unstable();
    assert_eq!(listed, all);
}

/// What the program says about the files of an entry.
fn messages(entry: &Entry, args: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    if entry.part == "Of a project" {
        fs::write(folder.path().join("conf.py"), "").unwrap();
    }
    for (name, text) in &entry.files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let output = Command::new(env!("CARGO_BIN_EXE_pulldown-rst"))
        .args(args.split(' ').chain(entry.flags.split_whitespace()))
        .arg("--report=info")
        .current_dir(&folder)
        .output()
        .unwrap();
    String::from_utf8(if args.starts_with("check") { output.stdout } else { output.stderr })
        .unwrap()
}

#[test]
fn each_example_gives_its_code() {
    let faults = entries().filter_map(|entry| {
        let args = match entry.part {
            "Of a document" => "example.rst".to_owned(),
            "Of style" => format!("check --format=short --enable={}", entry.code),
            _ => "check --format=short".to_owned(),
        };
        let messages = messages(&entry, &args);
        let (level, end) = (format!(": {}: ", entry.level), format!("[{}]", entry.code));
        let is_given = messages.lines().any(|line| line.contains(&level) && line.ends_with(&end));
        (!is_given).then(|| format!("expected{level}{end}, but got:\n{messages}"))
    });
    let faults = String::from_iter(faults);
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn the_codes_of_style_are_off_by_default() {
    let style = Vec::from_iter(entries().filter(|entry| entry.part == "Of style"));
    assert!(!style.is_empty());
    for entry in style {
        assert_eq!(messages(&entry, "check --format=short"), "", "{}", entry.code);
    }
}
