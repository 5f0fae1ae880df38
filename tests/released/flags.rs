//! The program accepts every flag and value that a release accepted.

use tempfile::TempDir;

use crate::program;

/// Returns the message of each command line that doesn't end with status 0.
fn refused(lines: impl IntoIterator<Item = Vec<String>>) -> Vec<String> {
    let folder = TempDir::new().unwrap();
    program::write(
        folder.path(),
        &[
            ("tea.rst", "Tea.\n"),
            ("empty.rst", ""),
            ("tea.css", "p {}\n"),
            ("empty.toml", ""),
            ("page.html", "{{ page.body }}"),
            ("docs/conf.py", ""),
            ("docs/index.rst", "Tea\n===\n"),
        ],
    );
    let run = |args: Vec<String>| {
        let output = program::run(folder.path(), &args);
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

fn command_lines(table: &str) -> Vec<Vec<String>> {
    let (mut commands, mut lines) = ("", Vec::new());
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if line.starts_with('[') {
            commands = line.trim_matches(['[', ']']);
            continue;
        }
        for command in commands.split('|') {
            lines.extend(spellings(line).into_iter().map(|flag| [words(command), flag].concat()));
        }
    }
    lines
}

#[test]
fn every_flag_and_value_of_0_1_0_is_accepted() {
    let lines = command_lines(include_str!("stored/flags.txt"));
    assert!(lines.len() > 700, "the table has shrunk to {}", lines.len());
    assert_eq!(refused(lines), [""; 0]);
}

#[test]
fn every_flag_and_value_of_0_1_1_is_accepted() {
    let lines = command_lines(include_str!("stored/flags-0.1.1.txt"));
    assert!(lines.len() > 150, "the table has shrunk to {}", lines.len());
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
        "build docs --out-dir out",
        "build --out-dir=out -Wnq -j1 -Dnumfig=1 -tprint docs",
        "check docs --fix --diff",
    ];
    assert_eq!(refused(forms.map(words)), [""; 0]);
}
