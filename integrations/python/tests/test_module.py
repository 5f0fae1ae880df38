import doctest
import importlib.metadata
import pickle
import subprocess
import sys
import sysconfig
import threading
from pathlib import Path

import pulldown_rst
import pytest
from docutils.core import publish_parts as docutils_parts
from pulldown_rst import Document, parse, publish_parts, to_html, to_markdown

PAGE = """\
.. header:: Top
.. footer:: End
.. meta::
   :keywords: tea

Green *tea*
===========

A guide
-------

:Author: Ann
:Size: Large
:size: Small

Steep_ it [#]_.

.. [#] Briefly.

Steep
~~~~~

Wait
''''
"""


def test_the_examples_in_the_docs():
    manual = Path(__file__).parents[3] / "docs/python.md"
    examples = manual.read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(examples, {}, manual.name, None, 0)
    for result in doctest.DocTestRunner().run(test), doctest.testmod(pulldown_rst):
        assert result.attempted > 0 and result.failed == 0


def test_the_wheel_has_the_program():
    program = Path(sysconfig.get_path("scripts")) / "pulldown-rst"
    assert subprocess.check_output([program, "--fragment"], input=PAGE, text=True) == to_html(PAGE)


@pytest.mark.parametrize("source", [PAGE, "Text.", ".. raw:: html\n\n   </main>\n   <main>"])
def test_parts_are_those_of_docutils(source):
    ours, theirs = publish_parts(source, raw_enabled=True), docutils_parts(source, writer="html5")
    assert ours.keys() == theirs.keys()
    in_head = {"head", "head_prefix", "html_head", "meta", "stylesheet", "version", "whole"}
    for name in ours.keys() - in_head:
        assert ours[name] == theirs[name], name
    for name in ("head", "html_head", "meta"):
        lines = [
            [it for it in p[name].split("\n") if "generator" not in it] for p in (ours, theirs)
        ]
        assert lines[0] == lines[1]
    order = "head_prefix head stylesheet body_prefix body_pre_docinfo docinfo body body_suffix"
    assert ours["whole"] == "".join(ours[name] for name in order.split())


def test_title_fields_and_outline():
    document = Document(PAGE)
    assert (document.title, document.subtitle) == ("Green tea", "A guide")
    assert document.fields == {"author": "Ann", "size": "Large\nSmall"}
    outline = [(it.level, it.title, it.id) for it in document.outline]
    assert outline == [(1, "Steep", "steep"), (2, "Wait", "wait")]
    assert document.to_html() == to_html(PAGE)
    assert document.to_markdown() == to_markdown(PAGE)
    assert document.parts() == publish_parts(PAGE)


@pytest.mark.parametrize("read", [parse, lambda source: Document(source).events()])
def test_ranges_index_the_string(read):
    source = "é 語 🍵 *ß* `日 <ü.html>`__\n\n" * 300
    events = list(read(source))
    texts = [event for event in events if event.kind == "text"]
    assert len(texts) == 1200
    assert all(source[event.start : event.end] == event.text for event in texts)
    places = [event.attributes["at"]["range"] for event in events if "at" in event.attributes]
    assert [source[start:end] for start, end in places] == ["ü.html"] * 300


def test_parse_is_lazy():
    calls = []
    events = parse(":r:`x`\n\n" * 100_000, roles={"r": calls.append})
    assert next(events).tag == "paragraph"
    assert 0 < len(calls) < 10_000


def test_an_included_file_has_its_own_places(tmp_path):
    (tmp_path / "part.rst").write_text("語\n\né *open", encoding="utf-8")
    document = Document(".. include:: part.rst", path=tmp_path / "a.rst", include_root=tmp_path)
    (mistake,) = document.diagnostics
    assert (mistake.path.name, mistake.line, mistake.column, mistake.start) == ("part.rst", 3, 3, 5)
    text = next(event for event in document.events() if event.kind == "text")
    assert (text.path.name, text.start, text.end) == ("part.rst", 0, 1)


def test_a_document_is_not_trusted(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "outside.txt").write_text("Outside.")
    source = f".. include:: {tmp_path}/outside.txt\n.. raw:: html\n\n   <b>\n\n`a <javascript:b>`__"

    def codes(**options):
        return [mistake.code for mistake in Document(source, **options).diagnostics]

    assert codes() == ["file-access-disabled", "raw-disabled", "unsafe-uri"]
    assert codes(trusted=True) == []
    assert codes(trusted=True, file_insertion_enabled=False) == ["file-access-disabled"]
    assert codes(trusted=True, raw_enabled=False) == ["raw-disabled", "unsafe-uri"]
    assert len(codes(trusted=True, include_root=tmp_path / "site")) == 1


@pytest.mark.parametrize(
    ("source", "options", "wanted"),
    [
        ("A\n=\n\nB\n=", {"initial_header_level": 4}, "<h4>A</h4>"),
        ("A\n=", {"doc_title": False, "id_prefix": "p-"}, '<section id="p-a">'),
        (".. note:: x", {"language": "de"}, "Bemerkung"),
        ('"a"', {"smart_quotes": True}, "“a”"),
        (":math:`x`", {"math_output": "mathjax"}, r"\(x\)"),
        (".. code:: python\n\n   if", {}, 'class="keyword"'),
        (".. code:: python\n\n   if", {"syntax_highlight": "short"}, 'class="k"'),
        (":kbd:`q`", {"sphinx": True}, "<kbd"),
        ("|a|", {"prelude": ".. |a| replace:: tea"}, "<p>tea</p>"),
        ("- - - a", {"max_nesting_depth": 1}, "limit-exceeded"),
        ("é".encode("latin-1"), {"input_encoding": "latin-1"}, "<p>é</p>"),
    ],
)
def test_options(source, options, wanted):
    assert wanted in to_html(source, **options)


def test_every_option_of_the_stubs_exists():
    for name in pulldown_rst.Options.__annotations__:
        with pytest.raises(TypeError, match=f"^{name}: "):
            to_html("", **{name: object()})


@pytest.mark.parametrize(
    ("source", "options", "error", "message"),
    [
        (None, {}, TypeError, "str or bytes, not NoneType"),
        ("\ud800", {}, UnicodeEncodeError, "surrogates"),
        (b"a\n\xff", {}, ValueError, "line 2"),
        (b"a", {"input_encoding": "morse"}, ValueError, "morse"),
        ("", {"colour": True}, TypeError, "unknown option 'colour'"),
        ("", {"language": "tlh"}, ValueError, "language: 'tlh'"),
        ("", {"tab_width": 0}, ValueError, "tab_width: 0 isn't from 1"),
        ("", {"max_table_cells": -1}, ValueError, "max_table_cells"),
        ("", {"math_output": "png"}, ValueError, "mathml, mathjax"),
        ("", {"include_root": "no/such/folder"}, OSError, "no/such/folder"),
        ("", {"roles": {"a": 1}}, TypeError, "callable"),
        ("", {"directives": {"a": print}}, TypeError, "Directive"),
    ],
)
def test_bad_input_names_its_cause(source, options, error, message):
    with pytest.raises(error, match=message):
        to_html(source, **options)


@pytest.mark.parametrize("convert", [to_html, to_markdown, publish_parts, Document])
def test_other_threads_run_meanwhile(convert):
    source, progress = "Some *text*.\n\n" * 100_000, []
    worker = threading.Thread(target=lambda: progress.append(convert(source)))
    interval = sys.getswitchinterval()
    # With no forced switch, `start` returns early only if the worker gives the GIL up by itself.
    sys.setswitchinterval(1000)
    try:
        worker.start()
        is_still_working = not progress
    finally:
        sys.setswitchinterval(interval)
    worker.join()
    assert is_still_working and progress


def test_diagnostics_and_headings_can_be_pickled():
    document = Document("A\n=\n\n*b\n\nC\n=\n", path="tea.rst")
    for original in [document.diagnostics[0], document.outline[0]]:
        copy = pickle.loads(pickle.dumps(original))
        names = [name for name in dir(original) if not name.startswith("_")]
        assert type(copy) is type(original)
        assert [getattr(copy, it) for it in names] == [getattr(original, it) for it in names]


def test_format():
    source = "Tea\n========\n*   Warm the pot.  Pour\n    slowly.\n"
    formatted = pulldown_rst.format(source, wrap="sentence")
    assert formatted == "Tea\n===\n\n* Warm the pot.\n  Pour slowly.\n"
    assert pulldown_rst.format("one two three\n", wrap=8, sphinx=True) == "one two\nthree\n"
    for wrong in [{"wrap": 0}, {"wrap": "word"}, {"indent": 1}]:
        with pytest.raises(ValueError, match=next(iter(wrong))):
            pulldown_rst.format(source, **wrong)


def test_the_wheel_has_the_notices():
    notice = importlib.metadata.distribution("pulldown-rst").read_text("licenses/NOTICE")
    assert notice == (Path(__file__).parents[3] / "NOTICE").read_text(encoding="utf-8")
