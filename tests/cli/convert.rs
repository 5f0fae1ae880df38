//! One document: the writers, the diagnostics and the exit status.

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has, assert_lacks, pipe};

const WARNING: &str = "Fine.\n\nAn *open start.\n";
const ERROR: &str = "See nowhere_.\n";

#[test]
fn a_whole_page_is_the_default() {
    let page = pipe("", "Tides\n=====\n\nHigh *and* low.\n").clean();
    assert!(page.starts_with("<!DOCTYPE html>"), "{page}");
    for part in ["<title>Tides</title>", "<style>", "<p>High <em>and</em> low.</p>", "</html>"] {
        assert_has(&page, part);
    }
}

#[test]
fn a_page_without_a_title_is_named_after_its_file() {
    let sandbox = Sandbox::with(&[("notes.rst", "Text.\n")]);
    assert_has(&sandbox.run("notes.rst").clean(), "<title>notes.rst</title>");
}

#[test]
fn each_writer_has_its_format() {
    for (args, part) in [
        ("--fragment", "<p><em>Hi</em></p>"),
        ("--writer=html --fragment", "<p><em>Hi</em></p>"),
        ("--writer=xml", "<paragraph><emphasis>Hi</emphasis></paragraph>"),
        ("--writer=pseudoxml", "    <paragraph>\n        <emphasis>\n            Hi\n"),
        ("--writer=events", r#"{"event":"text","text":"Hi","range":[1,3]}"#),
    ] {
        let out = pipe(args, "*Hi*\n").clean();
        assert_has(&out, part);
        assert_lacks(&out, "<html");
    }
}

#[test]
fn unresolved_events_keep_names() {
    let source = "|sun|\n\n.. |sun| replace:: star\n";
    let texts = |args| -> Vec<String> {
        let out = pipe(args, source).clean();
        let lines = out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        lines.filter_map(|line| Some(line["text"].as_str()?.to_owned())).collect()
    };
    assert_eq!(texts("--writer=events --unresolved"), ["sun", "star"]);
    assert_eq!(texts("--writer=events"), ["star", "star"]);
    assert_has(&pipe("--unresolved", source).failure(), "--writer=events");
}

#[test]
fn events_name_an_included_file() {
    let sandbox = Sandbox::with(&[("a.rst", ".. include:: b.rst\n"), ("b.rst", "Text.\n")]);
    let out = sandbox.run("--writer=events --include-root . a.rst").clean();
    assert_has(&out, r#""name":"b.rst""#);
}

#[test]
fn a_mistake_has_its_place_and_leaves_the_status_alone() {
    let run = Sandbox::with(&[("a.rst", WARNING)]).run("a.rst");
    assert_eq!(run.status, 0);
    assert!(run.err.starts_with("a.rst:3:4: warning: "), "{run:?}");
    assert!(run.err.ends_with(" [unclosed-markup]\n"), "{run:?}");
    assert_has(&run.out, "open start.");
}

#[test]
fn a_mistake_in_an_included_file_names_that_file() {
    let sandbox = Sandbox::with(&[("a.rst", ".. include:: sub/b.rst\n"), ("sub/b.rst", WARNING)]);
    let run = sandbox.run("--include-root . a.rst");
    assert!(run.err.replace('\\', "/").starts_with("sub/b.rst:3:4: "), "{run:?}");
}

#[test]
fn flags_decide_the_status() {
    for (args, source, status) in [
        ("--halt=warning", WARNING, 1),
        ("--halt=3", WARNING, 0),
        ("--halt=3", ERROR, 1),
        ("--halt=5", ERROR, 0),
        ("--strict", "3. Third\n", 1),
        ("--exit-status=2", WARNING, 12),
        ("--exit-status=2", ERROR, 13),
        ("--exit-status=error", WARNING, 0),
        ("--exit-status=2 --quiet", ERROR, 13),
    ] {
        assert_eq!(pipe(args, source).status, status, "{args} on {source:?}");
    }
}

#[test]
fn the_report_level_decides_what_is_shown() {
    assert_lacks(&pipe("--fragment --report=error", WARNING).clean(), "system-message");
    assert_lacks(&pipe("--fragment -q", ERROR).clean(), "system-message");
    assert_eq!(pipe("", "3. Third\n").err, "");
    assert_has(&pipe("--report=1", "3. Third\n").err, "[list-start]");
}

#[test]
fn a_limit_gives_status_1_even_when_quiet() {
    let source = "- ".repeat(300) + "deep\n";
    for args in ["", "--quiet", "--writer=events --unresolved", "check -"] {
        let run = pipe(args, &source);
        assert_eq!(run.status, 1, "{args}");
        assert_has(&(run.err + &run.out), "limit-exceeded");
    }
    assert_has(&pipe("--max-nesting-depth=1000", &source).clean(), "deep");
}

#[test]
fn a_flood_is_cut_short_with_a_count() {
    let source = "*open\n\n".repeat(250);
    let err = pipe("", &source).err;
    assert_eq!(err.lines().count(), 101);
    assert_has(&err, "150 more diagnostics");
    assert_eq!(pipe("--max-diagnostics=0", &source).err.lines().count(), 250);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let source = "See `\u{1b}[2J\u{7}\u{9b}x\u{202e}`_.\n";
    for args in ["", "check -", "check - --format=short", "check - --format=json"] {
        let run = pipe(args, source);
        let messages = if args.is_empty() { run.err } else { run.out };
        assert_has(&messages, "unknown-target");
        assert!(!messages.contains(['\u{1b}', '\u{7}', '\u{9b}', '\u{202e}']), "{messages:?}");
    }
}

#[test]
fn a_formula_that_cannot_be_converted_is_reported_and_kept() {
    let run = pipe("--fragment", "A :math:`\\frac{1` b.\n");
    assert_has(&run.err, "<stdin>:1:3: warning");
    assert_has(&run.out, "\\frac{1");
}
