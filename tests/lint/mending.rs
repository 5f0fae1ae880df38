//! Repairs behind their net: none changes what the rest means, or brings a new mistake.

use pulldown_rst::Code;
use pulldown_rst::lint::{self, Rules};

use crate::{mended, options};

/// Each source with what `mend` makes of it, or with nothing if it stays.
#[track_caller]
fn assert_mended(cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        assert_eq!(mended(source).unwrap_or_default(), expected, "{source:?}");
        assert_eq!(mended(expected), None, "{expected:?}");
    }
}

#[test]
fn no_repair_brings_a_mistake() {
    assert_mended(&[
        (".. note::See nowhere_.", ""),
        (".. note::An *open start.", ""),
        (".. image: a.png\n   :shiny: yes", ""),
        (".. versionadded: ", ""),
        (".. _a: https://a.org\n\n.._a: https://b.org", ""),
        ("See `a:`_.\n\n.. _a::\n\nText.", ""),
        ("See :pep`eight`.", ""),
        ("Text.\n.. |a| replace:: |a|\n", ""),
        (".. code::block:: c\n\n   int cups;", ".. code-block:: c\n\n   int cups;"),
        (".. note::hot:: tea", ""),
    ]);
}

#[test]
fn no_repair_changes_another_part() {
    assert_mended(&[
        // The target would take the title's name.
        ("Tea\n===\n\nSee Tea_.\n\n.._tea: https://a.org", ""),
        (".. default-role::code\n\nSee `this`.", ""),
        (".. code-block: c\n\n   a;\n\nText.", ".. code-block:: c\n\n   a;\n\nText."),
        ("..highlight:: c\n\n::\n\n   x;", ""),
    ]);
}

#[test]
fn what_works_stays_as_it_is() {
    assert_mended(&[
        (".. default-role:: code\n\nRun `git clone <https://a.org/x>` first.", ""),
        (".. default-role:: samp\n\nRun `git clone <https://a.org/x>` first.", ""),
        ("See `a<b.html>`_.\n\n.. _a<b.html>: https://a.org", ""),
        ("An area of 3m:sup:`2` here.", ""),
        ("... _private: names stay hidden", ""),
        ("Steps::\n   Call :func:`boil` first.", ""),
    ]);
}

#[test]
fn harmless_repairs_are_made_beside_harmful_ones() {
    let (harmful, wrong, right) = (".. note::See a_.\n\n", "A func:`f`.\n\n", "A :func:`f`.\n\n");
    for count in [1, 3, 500] {
        let [source, expected] = [wrong, right].map(|it| [harmful, it].concat().repeat(count));
        assert_eq!(mended(&source), Some(expected));
    }
}

#[test]
fn slips_that_hide_each_other_are_repaired_together() {
    assert_mended(&[
        ("..versionadded: 1.2", ".. versionadded:: 1.2"),
        (".. note::See func:`f`.", ".. note:: See :func:`f`."),
    ]);
}

#[test]
fn a_repair_of_style_changes_nothing_that_is_shown() {
    let mut rules = Rules::default();
    rules.enabled = vec![Code::TrailingWhitespace, Code::NeedlessParentheses];
    let mended = |text: &str| lint::mend(text.as_bytes(), None, &options(&rules), &rules);
    assert_eq!(mended("See :func:`f()`. \n \n").unwrap().bytes, b"See :func:`f`.\n\n");
}

#[test]
fn a_mistake_that_is_ignored_still_stops_a_repair() {
    let mut rules = Rules::default();
    rules.ignored = vec![Code::UnknownTarget];
    assert_eq!(lint::mend(b".. note::See a_.", None, &options(&rules), &rules), None);
}
