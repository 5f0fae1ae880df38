//! Refilling prose.

use pulldown_rst::format::Wrap;

use super::{assert_formats, sphinx_options, wrapping};

#[track_caller]
fn check(wrap: Wrap, cases: &[(&str, &str)]) {
    assert_formats(&sphinx_options(), &wrapping(wrap), cases);
}

#[test]
fn lines_are_filled_to_the_width() {
    check(
        Wrap::Width(12),
        &[
            ("one\ntwo  three four five", "one two\nthree four\nfive\n"),
            ("- one two three four", "- one two\n  three four\n"),
            (":a: one two three four", ":a: one two\n   three\n   four\n"),
            ("unbreakablewords a", "unbreakablewords\na\n"),
            ("한국어 한국어 한국어", "한국어\n한국어\n한국어\n"),
            (".. deprecated:: 3\n   one two three", ".. deprecated:: 3\n   one two\n   three\n"),
        ],
    );
}

#[test]
fn no_break_is_made_where_it_could_matter() {
    check(
        Wrap::Width(12),
        &[
            ("one ``two  three`` four", "one\n``two  three``\nfour\n"),
            ("one :kbd:`a b c`", "one\n:kbd:`a b c`\n"),
            (":ref:`one two <a b>`", ":ref:`one\ntwo <a b>`\n"),
            ("one two *a*\\ three", "one two\n*a*\\ three\n"),
            ("one two four - five", "one two\nfour - five\n"),
            ("日本語\n日本語 日本語", "日本語\n日本語 日本語\n"),
        ],
    );
}

#[test]
fn only_prose_is_refilled() {
    for source in [
        "::\n\n   one two three four\n",
        "| one two three four\n",
        ".. one two three four\n",
        ">>> one two three four\n",
        "one two three four\n   five\n",
        ":Address: one\n   two\n",
        ".. code-block:: text\n\n   one two three four\n",
    ] {
        check(Wrap::Width(12), &[(source, source)]);
    }
}

#[test]
fn a_joined_line_leaves_a_margin_for_its_literal_block() {
    let source = ".. note:: a\n   b::\n\n      c\n";
    check(Wrap::Width(72), &[(source, ".. note::\n   a b::\n\n      c\n")]);
}

#[test]
fn a_tab_in_a_literal_is_expanded_before_its_line_is_joined() {
    check(Wrap::Width(72), &[("a\n``b\tc``", "a ``b     c``\n")]);
}

#[test]
fn each_sentence_gets_a_line() {
    check(
        Wrap::Sentence,
        &[
            ("One\ntwo. Three? (Four.) *Five!* Six", "One two.\nThree?\n(Four.)\n*Five!*\nSix\n"),
            ("Ask Dr. Who, e.g. J. Doe. So", "Ask Dr. Who, e.g. J. Doe.\nSo\n"),
            ("Use ``a. B`` etc. and go.\npip helps.", "Use ``a. B`` etc. and go.\npip helps.\n"),
        ],
    );
}
