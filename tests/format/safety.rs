//! The formatter's safety net, and what it keeps of a file.

use pulldown_rst::format::{self, Reason, Style, Wrap};
use pulldown_rst::{Options, decode};

use super::{assert_formats, wrapping};

/// The result, and the line and reason of each block that is left alone.
fn format(source: &str) -> (String, Vec<(usize, Reason)>) {
    let formatted = format::format(source, &Options::default(), &wrapping(Wrap::Width(72)));
    (formatted.text, formatted.kept.iter().map(|kept| (kept.line, kept.reason)).collect())
}

#[test]
fn a_block_with_a_mistake_stays_and_its_neighbours_do_not() {
    let expected = ("- a b\n- *c\n  d\n- e f\n".into(), vec![(3, Reason::Mistake)]);
    assert_eq!(format("- a\n  b\n- *c\n  d\n- e\n  f\n"), expected);
    let image = "..  image::  a.png\n     :width: wide\n";
    assert_eq!(
        format(&format!("a\nb\n\n{image}")),
        (format!("a b\n\n{image}"), vec![(4, Reason::Mistake)])
    );
    assert_eq!(format("Title\n====\n"), ("Title\n====\n".into(), vec![(1, Reason::Mistake)]));
}

#[test]
fn the_literal_block_after_a_mistake_is_formatted() {
    assert_eq!(format("*a::\n\n  b\n"), ("*a::\n\n   b\n".into(), vec![(1, Reason::Mistake)]));
}

#[test]
fn a_title_that_is_wrong_only_in_its_place_stays() {
    let source = "A\n=\n\nB\n-\n\nC\n=\n\nD\n~~~~~~\n\ne\nf\n";
    assert_eq!(format(source), (source.replace("e\nf", "e f"), vec![(10, Reason::Mistake)]));
}

#[test]
fn a_block_that_would_be_read_otherwise_stays() {
    let expected = ("a b\n\nA. Einstein\nwas here.\n".into(), vec![(4, Reason::Meaning)]);
    assert_eq!(format("a\nb\n\nA. Einstein\nwas here.\n"), expected);
}

#[test]
fn text_that_a_table_ignores_is_not_dropped() {
    let source = "=  ====\n   lost\na  b\n=  ====\n";
    assert_eq!(format(source).0, source);
}

#[test]
fn line_ends_and_a_byte_order_mark_stay() {
    assert_formats(
        &Options::default(),
        &Style::default(),
        &[
            ("\u{feff}*  a\r\n   b\r\n\r\n\r\nc", "\u{feff}* a\r\n  b\r\n\r\nc\r\n"),
            ("*  a\r   b\r", "* a\r  b\r"),
            ("*  a\r\n\r\nb\nc\n", "* a\r\n\r\nb\nc\n"),
        ],
    );
}

#[test]
fn the_encoding_stays() {
    let cases: [(Option<&str>, &[u8], &[u8]); 4] = [
        (Some("latin-1"), b"*  caf\xe9", b"* caf\xe9\n"),
        (Some("shift_jis"), b"*  \x95\x5c\n   \x92\x83", b"* \x95\x5c\n  \x92\x83\n"),
        (Some("iso-2022-jp"), b"*  \x1b$BCc\x1b(B  \n", b"* \x1b$BCc\x1b(B\n"),
        (None, b"\xff\xfe*\0 \0 \0\xe9\0", b"\xff\xfe*\0 \0\xe9\0\n\0"),
    ];
    for (encoding, old, new) in cases {
        let text = decode(old, encoding).unwrap();
        let formatted = format::format(&text, &Options::default(), &Style::default());
        assert_eq!(formatted.encode_like(old, encoding).as_deref(), Some(new), "{encoding:?}");
    }
}

#[test]
fn deep_nesting_does_not_overflow_the_stack() {
    for source in ["-  ".repeat(5000) + "a", ":a:  ".repeat(5000), ".. note::  ".repeat(5000)] {
        assert_eq!(format(&source).0.split_whitespace().count(), source.split_whitespace().count());
    }
}
