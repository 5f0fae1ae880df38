//! `check --fix` and `--diff`.

use std::fs;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has, pipe};

const WRONG: &str = "Café:\r\n- :code`é`\r\n- b\r\n\r\n..note:: Hot. \r\n";
const RIGHT: &str = "Café:\r\n\r\n- :code:`é`\r\n- b\r\n\r\n.. note:: Hot. \r\n";

#[test]
fn repairs_keep_the_encoding_and_the_line_ends() {
    type Encode = fn(&str) -> Vec<u8>;
    let encodings: [(&str, Encode); 5] = [
        ("", |text| text.into()),
        ("", |text| format!("\u{feff}{text}").into()),
        ("", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("--input-encoding=latin-1", |text| text.chars().map(|c| c as u8).collect()),
        ("--input-encoding=gbk", |text| {
            text.chars()
                .flat_map(|c| if c == 'é' { vec![0xa8, 0xa6] } else { vec![c as u8] })
                .collect()
        }),
    ];
    for ((flag, encode), other) in encodings.into_iter().flat_map(|it| [(it, "x"), (it, "conf.py")])
    {
        let sandbox = Sandbox::with(&[(other, "")]);
        sandbox.write("index.rst", encode(WRONG));
        let run = sandbox.run(&format!("check --fix {flag}"));
        assert_eq!((run.status, &*run.out), (0, ""), "{run:?}");
        assert_has(&run.err, "repaired 3 problems in 1 file");
        assert_eq!(sandbox.run(&format!("check --fix {flag}")).clean(), "");
        assert_eq!(fs::read(sandbox.path("index.rst")).unwrap(), encode(RIGHT));
        assert_eq!(sandbox.list(".").len(), 2);
    }
}

#[test]
fn what_is_left_is_reported_at_its_new_place() {
    let sandbox = Sandbox::with(&[("a.rst", "Take:\n- a\n- b_\n")]);
    assert_has(&sandbox.run("check").err, "--fix repairs 1");
    let run = sandbox.run("check --fix --format=short");
    assert_eq!(run.status, 1);
    assert!(run.out.starts_with("a.rst:4:3: "), "{run:?}");
}

#[test]
fn a_diff_changes_nothing() {
    let sandbox = Sandbox::with(&[("a.rst", ".. note::Hot.\n")]);
    let run = sandbox.run("check --diff");
    assert_eq!(run.out, "--- a.rst\n+++ a.rst\n@@ -1 +1 @@\n-.. note::Hot.\n+.. note:: Hot.\n");
    assert_eq!((run.status, &*sandbox.read("a.rst")), (1, ".. note::Hot.\n"));
    assert_has(&pipe("check --fix -", "").failure(), "standard input");
}

#[test]
fn what_is_silenced_or_ignored_is_not_repaired() {
    let source = ".. pulldown-rst: ignore\n\n.. note::Hot.\n\n:code`x`\n";
    let sandbox = Sandbox::with(&[("a.rst", source)]);
    assert_eq!(sandbox.run("check --fix --ignore malformed-role").clean(), "");
    assert_eq!(sandbox.read("a.rst"), source);
}

#[test]
fn json_has_the_edits() {
    let fix = |source| {
        let out = pipe("check --format=json -", source).out;
        serde_json::from_str::<Value>(&out).unwrap()["fix"].clone()
    };
    assert_eq!(fix(".. note::Hot."), json!([{"range": [9, 9], "text": " "}]));
    assert_eq!(fix("a_"), Value::Null);
}

#[test]
fn an_included_file_with_another_ending_is_repaired_if_it_is_named() {
    let sandbox =
        Sandbox::with(&[("a.rst", ".. include:: part.inc\n"), ("part.inc", "..note:: Hot.\n")]);
    let run = sandbox.run("check --fix .");
    assert_eq!((run.status, &*sandbox.read("part.inc")), (1, "..note:: Hot.\n"));
    assert_has(&run.out, "only if it is named");
    assert_eq!(sandbox.run("check --fix . part.inc").status, 0);
    assert_eq!(sandbox.read("part.inc"), ".. note:: Hot.\n");
}

#[test]
fn no_repair_gives_any_page_a_new_mistake() {
    let index = "Tea\n===\n\n.. toctree::\n\n   cups\n\nSee :ref`gone` and :ref`size`.\n\n.._cups:\n\nMore\n----\n";
    let cups = ".. _cups:\n\nCups\n====\n\n.._size:\n\nSize\n----\n";
    let sandbox = Sandbox::with(&[("conf.py", ""), ("cups.rst", ""), ("index.rst", "")]);
    // In either order, the label of one page lets the other's reference be repaired.
    for name in ["cups", "pots"] {
        let index = index.replace("   cups", &format!("   {name}"));
        fs::rename(sandbox.path("cups.rst"), sandbox.path(&format!("{name}.rst"))).unwrap();
        sandbox.write(&format!("{name}.rst"), cups);
        sandbox.write("index.rst", &index);
        assert_has(&sandbox.run("check --fix").err, "repaired 2 problems in 2 files");
        assert_eq!(sandbox.read("index.rst"), index.replace(":ref`size`", ":ref:`size`"));
        assert_eq!(sandbox.run("check --diff").clean(), "");
    }
}

#[test]
fn a_repair_that_would_do_harm_is_not_offered() {
    let out = pipe("check --format=json -", ".. note::See nowhere_.").out;
    assert_eq!(serde_json::from_str::<Value>(&out).unwrap()["fix"], Value::Null);
}
