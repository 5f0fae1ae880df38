//! `pulldown-rst check`.

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has, assert_lacks, pipe};

const TYPO: &str = "Go to instalation_.\n\n.. _installation: https://example.org\n";

#[test]
fn the_status_tells_clean_from_faulty_from_unreadable() {
    let sandbox = Sandbox::with(&[("good.rst", "Text.\n"), ("bad.rst", TYPO)]);
    assert_eq!(sandbox.run("check good.rst").clean(), "");
    assert_eq!(sandbox.run("check").status, 1);
    let run = sandbox.run("check missing.rst bad.rst");
    assert_eq!(run.status, 2);
    assert_has(&run.err, "can't read missing.rst");
    assert_has(&run.out, "bad.rst:1:7");
}

#[test]
fn a_problem_has_its_line_a_mark_a_code_and_a_hint() {
    let out = Sandbox::with(&[("a.rst", TYPO)]).run("check").out;
    assert!(out.starts_with("error[unknown-target]: "), "{out}");
    assert_has(&out, "a.rst:1:7\n  |\n1 | Go to instalation_.\n  |       ^^^^^^^^^^^\n");
    assert_has(&out, "`installation`");
}

#[test]
fn hints_say_how_to_mend() {
    for (source, hint) in [
        (".. waring:: Hot.\n", "`warning`"),
        ("- item\ntext\n", "blank line"),
        ("A long title\n=====\n", "12 characters"),
    ] {
        assert_has(&pipe("check -", source).out, hint);
    }
}

#[test]
fn other_formats_have_a_line_for_each_problem() {
    let sandbox = Sandbox::with(&[("a.rst", TYPO)]);
    let line = |format| {
        let run = sandbox.run(&format!("check --format={format}"));
        assert_eq!((run.status, run.out.lines().count(), &*run.err), (1, 1, ""), "{run:?}");
        run.out
    };
    assert!(line("short").starts_with("a.rst:1:7: error: "));
    let github = "::error file=a.rst,line=1,col=7,endColumn=18,title=unknown-target::";
    assert!(line("github").starts_with(github));
    let json: Value = serde_json::from_str(&line("json")).unwrap();
    assert_eq!(
        [&json["file"], &json["level"], &json["code"]],
        ["a.rst", "error", "unknown-target"]
    );
    assert_eq!([&json["line"], &json["column"], &json["range"][1]], [1, 7, 17]);
}

#[test]
fn problems_can_be_left_out() {
    assert_eq!(pipe("check - --ignore unknown-target", TYPO).clean(), "");
    assert_eq!(pipe("check - --report severe", TYPO).clean(), "");
    assert_has(&pipe("check - --format=short --report info", "3. Third\n").clean(), "list-start");
    assert_eq!(pipe("check - --ignore no-such-code", TYPO).status, 2);
}

#[test]
fn folders_are_walked_in_order_and_honour_gitignore() {
    let files = ["b.rst", "a/z.rst", "build/c.rst", ".hidden/d.rst", "e.txt"];
    let sandbox = Sandbox::with(&files.map(|name| (name, TYPO)));
    sandbox.write(".gitignore", "build/\n");
    let names = |args| -> Vec<String> {
        let out = sandbox.run(args).out.replace('\\', "/");
        out.lines().map(|line| line.split(':').next().unwrap().to_owned()).collect()
    };
    assert_eq!(names("check --format=short"), ["a/z.rst", "b.rst"]);
    assert_eq!(names("check --format=short --no-ignore").len(), 4);
    assert_eq!(names("check --format=short e.txt"), ["e.txt"]);
}

#[test]
fn includes_are_read_only_under_the_given_paths() {
    let sandbox = Sandbox::with(&[
        ("docs/a.rst", ".. include:: links.txt\n\nSee home_.\n"),
        ("docs/links.txt", ".. _home: https://example.org\n"),
        ("outside.txt", "confidential_\n"),
    ]);
    assert_eq!(sandbox.run("check docs").clean(), "");
    sandbox.write("docs/b.rst", ".. include:: ../outside.txt\n");
    let run = sandbox.run("check docs");
    assert_has(&run.out, "--include-root");
    assert_lacks(&run.out, "confidential");
}

#[test]
fn a_long_line_is_cut_around_the_mark() {
    let source = format!("{0}nowhere_ {0}\n", "word ".repeat(5000));
    let out = pipe("check -", source).out;
    assert_has(&out, ":1:25001");
    assert_has(&out, "word nowhere_ word");
    assert!(out.len() < 1000, "{out}");
}
