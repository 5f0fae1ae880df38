//! What the formatter evens out, and what it keeps.

use pulldown_rst::Options;
use pulldown_rst::format::Style;

use super::{assert_formats, sphinx_options};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    assert_formats(&Options::default(), &Style::default(), cases);
}

#[test]
fn adornments_are_as_long_as_their_title() {
    check(&[
        ("Tea\n~~~~~~~\ntext", "Tea\n~~~\n\ntext\n"),
        ("########\n   Tea\n########\n", "#####\n Tea\n#####\n"),
        ("お茶\n=========\n", "お茶\n====\n"),
    ]);
}

#[test]
fn blank_lines_and_trailing_space_are_evened_out() {
    check(&[
        ("\n\na  \nb\t\n\n\n\nc\n\n\n", "a\nb\n\nc\n"),
        ("", ""),
        (" \n", ""),
        ("- a\n\n- b\n\n- c\n- d\n", "- a\n\n- b\n\n- c\n\n- d\n"),
        ("- a\n- b\n- c\n\n- d\n", "- a\n- b\n- c\n- d\n"),
        ("- a\n\n  b\n- c\n", "- a\n\n  b\n\n- c\n"),
        (".. _a: x\n.. _b: y\n\n\n.. _c: z\n", ".. _a: x\n.. _b: y\n\n.. _c: z\n"),
        ("a\n\n\x0c\n\nb\n", "a\n\n\x0c\nb\n"),
    ]);
}

#[test]
fn markers_get_one_space_and_keep_their_kind() {
    check(&[
        ("*   a\n    b\n\n    +  c\n", "* a\n  b\n\n  + c\n"),
        ("9.  a\n    b\n#.  c\n", "9. a\n   b\n#. c\n"),
        (":a:    b\n       c\n", ":a: b\n   c\n"),
        ("-a    b\n--all   c\n   d\n", "-a     b\n--all  c\n       d\n"),
        ("..   [1]    a\n      b\n", ".. [1] a\n   b\n"),
        ("..  _a:    b\n\n__   c\n", ".. _a: b\n\n__ c\n"),
        ("..  |a|   replace::   b\n", ".. |a| replace:: b\n"),
        ("..  image ::  a.png\n      :alt:   b\n", ".. image:: a.png\n   :alt: b\n"),
    ]);
}

#[test]
fn nested_blocks_get_one_indent() {
    let source = "a\n\tb\n\nc::\n\n      d\n        e\n\nf\n\n g\n\n -- h\n\n.. note::\n\n     i\n";
    let three = "a\n   b\n\nc::\n\n   d\n     e\n\nf\n\n   g\n\n   -- h\n\n.. note::\n\n   i\n";
    check(&[(source, three), ("- a\n\n b\n", "- a\n\n b\n")]);
    let mut style = Style::default();
    style.indent = 4;
    assert_formats(&Options::default(), &style, &[(source, &three.replace("\n   ", "\n    "))]);
}

#[test]
fn verbatim_text_stays() {
    check(&[
        (
            ".. code:: c\n\n     a  \n       b\n\n\n     c\n",
            ".. code:: c\n\n   a  \n     b\n\n\n   c\n",
        ),
        ("::\n\n    all:\n    \tcc\n", "::\n\n    all:\n    \tcc\n"),
        ("..   a\n        b  c\n", "..   a\n        b  c\n"),
        ("..  chart::  a\n\n      *  b\n\n\nc\n", "..  chart::  a\n\n      *  b\n\n\nc\n"),
        (".. parsed-literal::\n\n     *a*\n       b\n", ".. parsed-literal::\n\n   *a*\n     b\n"),
    ]);
}

#[test]
fn the_content_of_sphinxs_directives_is_markup() {
    let aligned = ".. function:: f(a)\n              f(a, b)\n\n   * c\n";
    let cases = [
        (".. class:: A\n\n    *  b\n", ".. class:: A\n\n   * b\n"),
        (&aligned.replace("* ", "*  "), aligned),
    ];
    assert_formats(&sphinx_options(), &Style::default(), &cases);
}

const GRID: &str = "\
+--------+-----+
|日本    |  b  |
|        |     |
+========+=====+
|   c    |d    |
|        +-----+
|        |   e |
+--------+-----+
|  f           |
+--------------+
";

#[test]
fn a_glossary_keeps_the_blank_line_after_a_term() {
    let source = ".. glossary::\n\n   a\n\n      b\n";
    assert_formats(&sphinx_options(), &Style::default(), &[(source, source)]);
}

#[test]
fn tables_are_redrawn_in_their_widths() {
    let grid = "\
+--------+-----+
| 日本   | b   |
+========+=====+
| c      | d   |
|        +-----+
|        | e   |
+--------+-----+
| f            |
+--------------+
";
    let simple = "===== =\n 日本 b c\n===== =\n  d   e\n      f\n===== =\n";
    check(&[
        (GRID, grid),
        (simple, "=====  ===\n日本   b c\n=====  ===\nd      e\n       f\n=====  ===\n"),
    ]);
}

#[test]
fn tables_are_fitted_on_request() {
    let mut style = Style::default();
    style.fit_tables = true;
    let grid = "\
+------+---+
| 日本 | b |
+======+===+
| c    | d |
|      +---+
|      | e |
+------+---+
| f        |
+----------+
";
    let meant = ".. table::\n   :widths: grid\n\n   ====  ==\n   a     b\n   ====  ==\n";
    let simple = ("====  ====\na     b\n====  ====\n", "=  =\na  b\n=  =\n");
    assert_formats(&Options::default(), &style, &[(GRID, grid), (meant, meant), simple]);
}

#[test]
fn a_comment_turns_formatting_off_and_on() {
    check(&[
        (
            "*  a\n\n.. fmt: off\n\n\n*  b  \n\n.. fmt: on\n\n\n*  c\n",
            "* a\n\n.. fmt: off\n\n\n*  b  \n\n.. fmt: on\n\n* c\n",
        ),
        (
            "- .. fmt: off\n\n  *  a\n\n\n  *  b\n- *  c\n",
            "- .. fmt: off\n\n  *  a\n\n\n  *  b\n- * c\n",
        ),
        (".. fmt: off\n\n*  a\n\n\n", ".. fmt: off\n\n*  a\n\n\n"),
    ]);
}
