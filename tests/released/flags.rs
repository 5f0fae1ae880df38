//! The program accepts every flag and value that a release accepted.

use std::fs;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// Returns the message of each command line that doesn't end with status 0.
fn refused(lines: impl IntoIterator<Item = Vec<String>>) -> Vec<String> {
    let folder = TempDir::new().unwrap();
    for (name, text) in [("tea.rst", "Tea.\n"), ("empty.rst", ""), ("tea.css", "p {}\n")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let run = |args: Vec<String>| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_pulldown-rst"));
        let output =
            command.args(&args).current_dir(&folder).stdin(Stdio::null()).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        (!output.status.success()).then(|| format!("{args:?}: {message}"))
    };
    lines.into_iter().filter_map(run).collect()
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

/// The ways to write a line of `flags.txt`: each value joined to its flag, and the first apart too.
fn spellings(line: &str) -> Vec<Vec<String>> {
    let Some((flag, values)) = line.split_once(' ') else { return vec![words(line)] };
    let first = values.split('|').take(1).map(|value| vec![flag.to_owned(), value.to_owned()]);
    first.chain(values.split('|').map(|value| vec![format!("{flag}={value}")])).collect()
}

#[test]
fn every_flag_and_value_is_accepted() {
    let table = include_str!("stored/flags.txt").lines();
    let (mut commands, mut lines) = ("", Vec::new());
    for line in table.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if line.starts_with('[') {
            commands = line.trim_matches(['[', ']']);
            continue;
        }
        for command in commands.split('|') {
            lines.extend(spellings(line).into_iter().map(|flag| [words(command), flag].concat()));
        }
    }
    assert!(lines.len() > 700, "the table has shrunk to {}", lines.len());
    assert_eq!(refused(lines), [""; 0]);
}

#[test]
fn every_form_of_command_is_accepted() {
    let forms = [
        "",
        "-",
        "- -",
        "tea.rst tea.html",
        "tea.rst empty.rst --out-dir out",
        ". --out-dir out",
        "tea.rst --writer=xml --writer=html5",
        "tea.rst --no-raw --raw-enabled --no-file-insertion --file-insertion-enabled",
        "tea.rst -qvr2 -j1 -lde",
        "check",
        "check -",
        "check tea.rst empty.rst .",
        "completions bash",
        "completions elvish",
        "completions fish",
        "completions powershell",
        "completions zsh",
        "man",
    ];
    assert_eq!(refused(forms.map(words)), [""; 0]);
}
