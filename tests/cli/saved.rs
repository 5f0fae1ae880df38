//! Files as people save them give the same result as the clean file.

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has, pipe};

const DOCUMENT: &str = "\
Café
====

A paragraph with *two
lines* and a link_::

        literal

          text

.. note::
        Indented.

+-----+-----+
| é   | b   |
+-----+-----+

.. _link: https://example.org/
";

const CSV: &str = "Café,\"two\nlines\"\nTea,3\n";

/// The ways to save `text`, by name.
fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let ends = ["\r\n", "\n", "\r\n", "\r"].into_iter().cycle();
    vec![
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-32LE", marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect()),
        ("UTF-32BE", marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("mixed", text.lines().zip(ends).flat_map(<[_; 2]>::from).collect::<String>().into()),
        ("no final newline", text.trim_end().into()),
        ("trailing spaces", text.replace('\n', "  \n").into()),
        ("tabs", text.replace("\n        ", "\n\t").into()),
    ]
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).unwrap()).collect()
}

#[test]
fn the_source() {
    let clean = pipe("--fragment", DOCUMENT).clean();
    for (name, bytes) in forms(DOCUMENT) {
        assert_eq!(pipe("--fragment", bytes).clean(), clean, "{name}");
    }
}

#[test]
fn included_and_csv_files() {
    for (source, text) in [(".. include:: f\n", DOCUMENT), (".. csv-table::\n   :file: f\n", CSV)] {
        let sandbox = Sandbox::with(&[("f", text)]);
        let convert = || sandbox.pipe("--fragment --include-root .", source).clean();
        let clean = convert();
        assert_has(&clean, "Café");
        for (name, bytes) in forms(text) {
            sandbox.write("f", bytes);
            assert_eq!(convert(), clean, "{name}");
        }
    }
}

#[test]
fn a_legacy_encoding_is_named_by_a_comment_or_the_flag() {
    let source = format!(".. -*- coding: latin-1 -*-\n\n{DOCUMENT}");
    assert_eq!(pipe("", latin1(&source)).clean(), pipe("", &source).clean());
    let flagged = pipe("--input-encoding=latin-1", latin1(DOCUMENT));
    assert_eq!(flagged.clean(), pipe("", DOCUMENT).clean());
    assert_has(&pipe("--input-encoding=shift_jis", b"\x93\xfa\x96\x7b\n").clean(), "日本");
}

#[test]
fn the_flag_holds_for_included_and_csv_files() {
    for (source, text) in [(".. include:: f\n", DOCUMENT), (".. csv-table::\n   :file: f\n", CSV)] {
        let sandbox = Sandbox::with(&[]);
        sandbox.write("f", latin1(text));
        let run = sandbox.pipe("--include-root . --input-encoding=latin-1", source);
        assert_has(&run.clean(), "Café");
        assert_has(&sandbox.pipe("--include-root .", source).err, "line 1 isn't UTF-8");
    }
}

#[test]
fn undeclared_bytes_get_the_line_the_likely_encoding_and_the_flag() {
    let message = pipe("", latin1("Menu\n\nUn café très sucré, à emporter.\n")).failure();
    assert_has(&message, "line 3");
    assert_has(&message, "--input-encoding=windows-1252");
}

#[test]
fn ranges_point_into_the_file_as_given() {
    let source = "\u{feff}One\r\n\r\n\ttwo\r\n";
    let out = pipe("--writer=events", source).clean();
    let lines = out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let offset = |line: &Value, end: usize| line["range"][end].as_u64().unwrap() as usize;
    let texts = lines.filter(|line| line["event"] == "text");
    let texts: Vec<_> = texts.map(|line| &source[offset(&line, 0)..offset(&line, 1)]).collect();
    assert_eq!(texts, ["One", "two"]);
}

#[test]
fn ranges_point_into_an_included_file_as_saved() {
    let sandbox = Sandbox::with(&[("f", "\u{feff}One\r\n")]);
    let out = sandbox.pipe("--writer=events --include-root .", ".. include:: f\n").clean();
    assert_has(out.lines().find(|line| line.contains("One")).unwrap(), "[3,6]");
}

#[test]
fn empty_input_is_an_empty_document() {
    for source in ["", "\u{feff}", "\n \n"] {
        assert_eq!(pipe("--fragment", source).clean(), pipe("--fragment", "").out);
        assert_has(&pipe("--writer=xml", source).clean(), "<document");
        assert_eq!(pipe("check -", source).clean(), "");
    }
}
