//! Each near miss with its repair, and the markup that only looks like one.

use crate::{found, repaired};

/// A source, what is found in it, and its repair if that has only one reading.
type Case = (&'static str, &'static str, &'static str);

#[track_caller]
fn assert_cases(cases: &[Case]) {
    let faults = cases.iter().filter_map(|&(source, expected, repair)| {
        let actual = (found(source), repaired(source).unwrap_or_default(), found(repair));
        (actual != (expected.into(), repair.into(), String::new()))
            .then(|| format!("{source:?}: {actual:?}\n"))
    });
    let faults = String::from_iter(faults);
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn directives() {
    const FOUND: &str = "1 malformed-directive";
    assert_cases(&[
        (".. code block:: python", FOUND, ""),
        (".. see also:: tea", FOUND, ""),
        (".. code-block:: python\n\nx = 1", "1 misaligned-text", ""),
        (".. note:\n\n   Hot.", FOUND, ".. note::\n\n   Hot."),
        ("..note:: Hot.", FOUND, ".. note:: Hot."),
        ("..note::\n   Hot.", FOUND, ".. note::\n   Hot."),
        ("... note:: Hot.", FOUND, ".. note:: Hot."),
        ("\u{feff}... note:: Hot.", FOUND, "\u{feff}.. note:: Hot."),
        (".. note::Hot.", FOUND, ".. note:: Hot."),
        (".. note:; Hot.", FOUND, ".. note:: Hot."),
        (".. py:function: steep()", FOUND, ".. py:function:: steep()"),
        (".. py::function:: steep()", FOUND, ".. py:function:: steep()"),
        (".. versionadded 1.2", FOUND, ""),
        ("note:: Hot.", FOUND, ""),
        (".._tea:\n\nText.", FOUND, ".. _tea:\n\nText."),
        (".. tea:\n\nTitle\n=====", FOUND, ""),
        (
            "... topic:: *Tea*\n   :name: a\n\n   Hot.",
            FOUND,
            ".. topic:: *Tea*\n   :name: a\n\n   Hot.",
        ),
        (".. confval:: size\n   :defualt: 1", "2 invalid-option", ""),
        (".. ntoe:: Hot.", "1 unknown-directive", ""),
        (".. function:: f()\n   :noidnex:", "2 invalid-option", ""),
        (".. code-block:: c\n\n   :linenos:\n\n   x;", "3 invalid-option", ""),
        (".. code-block:: pyhton\n\n   x", "1 unknown-language", ""),
    ]);
}

#[test]
fn roles() {
    const FOUND: &str = "1 malformed-role";
    const RIGHT: &str = "See :func:`f` now.";
    assert_cases(&[
        ("See func:`f` now.", FOUND, RIGHT),
        ("See :func`f` now.", FOUND, RIGHT),
        ("See :func: `f` now.", FOUND, RIGHT),
        ("See :func::`f` now.", FOUND, RIGHT),
        ("See :func:``f`` now.", FOUND, RIGHT),
        ("See :func:f` now.", FOUND, RIGHT),
        ("See:func:`f` now.", FOUND, RIGHT),
        ("See `:func:`f` now.", FOUND, RIGHT),
        ("See :func:`f`` now.", "1 stray-backquote", RIGHT),
        ("See ::func:`f` now.", FOUND, RIGHT),
        ("::func:`f` now.", FOUND, ":func:`f` now."),
        ("See py:class:`C`.", FOUND, "See :py:class:`C`."),
        ("Edit this file:`setup.py`", FOUND, ""),
        ("Run the command:`make`", FOUND, ""),
        ("See :func:f now.", FOUND, ""),
        ("See :func:.`f` now.", FOUND, ""),
        ("See :func:`!~a.f` now.", FOUND, ""),
        ("See :ref:`the cup <cup` now.", FOUND, ""),
        ("See :func:`f now.", "1 unclosed-markup", ""),
        ("See :func:`f`s now.", "1 unclosed-markup", ""),
        ("See :func:`f and :func:`g`.", "1 runaway-markup", ""),
        ("See :func:`f and\n:func:`.g`.", "1 runaway-markup", ""),
        ("See :func:`f`s and\n``.g``.", "1 runaway-markup", ""),
        ("See :ref:`tea <https://a.org>`.", FOUND, ""),
        ("See :fucn:`f`.", "1 unknown-role", ""),
        (
            ".. versionadded:: 1\n   See func:`f`.",
            "2 malformed-role",
            ".. versionadded:: 1\n   See :func:`f`.",
        ),
        (".. confval:: size\n   :type: class:`int`", "2 malformed-role", ""),
    ]);
}

#[test]
fn links_and_literals() {
    const FOUND: &str = "1 malformed-link";
    const RIGHT: &str = "See `tea <https://a.org>`_.";
    assert_cases(&[
        ("See `tea <https://a.org>`.", FOUND, RIGHT),
        ("See `tea<https://a.org>`_.", "1 unknown-target", RIGHT),
        ("See `tea <https://a.org`_.", "1 unknown-target", RIGHT),
        ("See [tea](https://a.org).", "1 markdown-link", RIGHT),
        ("See tea <https://a.org>`_.", FOUND, ""),
        ("See `tea <https://a.org>` _.", FOUND, ""),
        ("See `tea <https://a.org>_`.", FOUND, ""),
        ("See _`tea <https://a.org>`.", FOUND, ""),
        (
            "[a](https://a.org) [a](https://b.org)",
            "1 markdown-link, 1 markdown-link",
            "`a <https://a.org>`__ `a <https://b.org>`__",
        ),
        ("See [tea](/menu/tea).", "1 markdown-link", "See `tea </menu/tea>`_."),
        ("See `tea <https://a.org>`__or cake.", "1 unclosed-markup", ""),
        ("See ![tea](tea.png).", "1 markdown-link", ""),
        ("Use ``a``s or ``b``.", "1 runaway-markup", ""),
        ("Use ``a` or ``b``.", "1 runaway-markup", ""),
        ("Use `a`` now.", "1 stray-backquote", ""),
        ("Use the``a`` now.", "1 stray-backquote", ""),
        ("Use the`a` now.", "1 stray-backquote", ""),
        ("Both **Tea, **Cake**.", "1 runaway-markup", ""),
        ("An *open and *closed* one.", "1 runaway-markup", ""),
    ]);
}

#[test]
fn blocks() {
    const FOUND: &str = "2 unseparated-block";
    assert_cases(&[
        ("Take:\n- a\n- b", FOUND, "Take:\n\n- a\n- b"),
        ("Take:\r\n1. a\r\n2. b", FOUND, "Take:\r\n\r\n1. a\r\n2. b"),
        ("Text.\n.. note:: Hot.", FOUND, "Text.\n\n.. note:: Hot."),
        ("Run::\n   boil", "1 unseparated-block", "Run::\n\n   boil"),
        ("These are what you need:\n  - a\n  - b", FOUND, ""),
        (
            "This is a sentence that is long enough to have been wrapped\n1.  a\n    b",
            "2 unseparated-block, 3 unexpected-indent",
            "",
        ),
        ("## Tea", "1 markdown-heading", ""),
        ("```python\nx = `1\n```", "1 markdown-fence", ""),
        ("```python\nif x:\n    y\n\nz\n```", "1 markdown-fence", ""),
    ]);
}

#[test]
fn a_repair_publishes_no_remark() {
    const FOUND: &str = "1 malformed-directive";
    assert_cases(&[
        (".. warning: do not edit, this file is generated", FOUND, ""),
        (".. note: ask before\n   we publish this", FOUND, ""),
        (".. note : ask first", FOUND, ""),
        (".. note: :func:`f` is gone", FOUND, ""),
        ("..note: ask first", FOUND, ""),
        (".. meta: x", FOUND, ""),
        (".. title: My post", FOUND, ""),
        (".. date: 2020-01-01", "", ""),
        (".. title: My post\n.. slug: my-post\n.. type: text", "", ""),
        (".. versionadded: 1.2", FOUND, ".. versionadded:: 1.2"),
        (".. code: c\n\n   x;", FOUND, ".. code:: c\n\n   x;"),
        (".. image: a.png\n   :alt: A", FOUND, ".. image:: a.png\n   :alt: A"),
    ]);
}

#[test]
fn a_repaired_link_defines_no_name_where_it_must_not() {
    const IN_SUBSTITUTION: &str = ".. |x| replace:: `ex <https://a.org>`__";
    assert_cases(&[
        (".. |x| replace:: [ex](https://a.org)", "1 markdown-link", IN_SUBSTITUTION),
        (".. |x| replace:: `ex <https://a.org>`", "1 malformed-link", IN_SUBSTITUTION),
        (
            "Title\n=====\n\nSee [title](https://e.org), and Title_.",
            "4 markdown-link",
            "Title\n=====\n\nSee `title <https://e.org>`__, and Title_.",
        ),
        (
            ".. _Hot  Tea: https://a.org\n\n`hot\ntea <https://e.org>`",
            "3 malformed-link",
            ".. _Hot  Tea: https://a.org\n\n`hot\ntea <https://e.org>`__",
        ),
    ]);
    assert_eq!(repaired(".. |x| replace:: `ex<https://a.org>`_").unwrap(), IN_SUBSTITUTION);
}

#[test]
fn a_repair_cuts_no_sentence() {
    const FOUND: &str = "2 unseparated-block";
    assert_cases(&[
        ("Text is\n:foo: bar and\nmore", FOUND, ""),
        ("Compute:\n- x is negated and\ncontinues here.", FOUND, ""),
        ("Text\n.. _t: https://a.org\nmore", FOUND, ""),
        ("The prompt is written as\n>>> and it goes on\nto the next line.", FOUND, ""),
        ("Try:\n>>> boil()", FOUND, "Try:\n\n>>> boil()"),
        ("Text.\n:foo: a\n:bar: b", FOUND, "Text.\n\n:foo: a\n:bar: b"),
        ("- Take:\n  * a\n- b", FOUND, "- Take:\n\n  * a\n- b"),
    ]);
}

#[test]
fn a_repair_moves_no_border_and_outgrows_no_underline() {
    assert_cases(&[
        ("+----------+\n| func:`f` |\n+----------+", "2 malformed-role", ""),
        ("The func:`f`\n============", "1 malformed-role", ""),
    ]);
}

#[test]
fn prose_in_an_unknown_directive_is_checked_and_code_is_not() {
    assert_cases(&[
        (
            ".. recipe:: x\n\n   Now call func:`f` twice.",
            "3 malformed-role",
            ".. recipe:: x\n\n   Now call :func:`f` twice.",
        ),
        (".. recipe:: x\n   Now call ``f` twice.", "2 unclosed-markup", ""),
        (".. recipe::\n\n   .. _step:\n\n   Boil.\n\nSee step_.", "", ""),
        (".. diagram::\n\n   a -> *b\n      c_ `d", "", ""),
    ]);
}

#[test]
fn what_is_meant_passes() {
    let sources = [
        "::\n\n   .. note: x\n   func:`f` [a](https://a.org)",
        ".. code-block:: rst\n\n   ..note:: func:`f`",
        "``func:`f``` and ``[a](https://a.org)``",
        ">>> a[0](b.html) `",
        ".. A remark: with func:`f`.\n\n.. note that this is a remark",
        ".. TODO: later",
        ".. function:: f(a)\n\n   :param a: `True` or not.\n   :return: `True` or not.",
        ".. note *_part.rst is how we name parts",
        "# vim:ts=4:sw=4:et",
        "Both [a](b-c) and table[key](one/two).",
        "... and so on: more.",
        "The :literal:`:manpage:`man(1)`` role.",
        "A backquote (`) or \"`\" or \\` is text.",
        "Call matrix[i](x) with *args, *more* and a\\ ``b``\\ s.",
        "A sentence that is long enough to be wrapped happens to have a dash\n- like this one - at the start of a line.",
        "It is a sentence that is long enough to be wrapped. There are two ways.\n1) Take one, or 2) take\nthe other.",
        "- These are what you need:\n    - a\n    - b",
        "+------------+-------+\n| :func:`a   | ``b`` |\n| <c>`       |       |\n+------------+-------+",
        ".. default-role:: code\n\nRun `git clone <https://a.org>`.",
        ".. code-block:: Brainfuck\n\n   +",
        ":math:`\\mymacro{x}`",
    ];
    assert_cases(&sources.map(|source| (source, "", "")));
}

#[test]
fn a_broken_formula_is_found() {
    let expected = if cfg!(feature = "math") { "1 invalid-math" } else { "" };
    assert_eq!(found(r":math:`\frac{1`"), expected);
}

#[test]
fn a_link_that_is_resolved_twice_is_reported_once() {
    assert_eq!(found("See `Cups <Cups_>`_.\n\nCups\n----"), "1 ambiguous-target");
}
