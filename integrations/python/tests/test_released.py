"""What release 0.1.1 offered keeps working."""

import inspect
from operator import attrgetter
from pathlib import Path

import pulldown_rst
import pulldown_rst.pelican
import pytest

LINES = (Path(__file__).parent / "released/api.txt").read_text().splitlines()
FLAGS = """sphinx character_level_inline_markup pep_references rfc_references allow_unknown trusted
    trim_footnote_reference_space raw_enabled file_insertion_enabled doc_title doc_info
    strip_comments unicode_ids footnote_backlinks"""
LIMITS = """nesting_depth table_cells inline_mistakes included_bytes substitution_bytes
    repeated_bytes repetition_factor"""
OPTIONS = {
    **{name: [True, False] for name in FLAGS.split()},
    **{f"max_{name}": [100] for name in LIMITS.split()},
    "path": ["tea.rst", Path("tea.rst"), None],
    "include_root": [".", Path(), None],
    "input_encoding": ["latin-1", None],
    "dialect": ["standard", "draft-2001"],
    "language": ["de-CH"],
    "tab_width": [1, 255],
    "code_language": ["python", None],
    "prelude": ["", None],
    "directives": [{}],
    "roles": [{}],
    "report_level": ["info", "warning", "error", "severe", "none"],
    "smart_quotes": [True, False, "alt"],
    "toc_backlinks": ["entry", "top", "none"],
    "id_prefix": ["tea-"],
    "initial_header_level": [1, 6],
    "footnote_references": ["brackets", "superscript"],
    "math_output": ["mathml", "mathjax"],
    "syntax_highlight": ["long", "short", "none"],
}


@pytest.mark.parametrize("line", [line for line in LINES if not line.startswith("#")])
def test_a_name_takes_what_it_took(line):
    name, is_called, parameters = line.partition("(")
    found = attrgetter(name)(pulldown_rst)
    assert name.split(".")[0] in [*pulldown_rst.__all__, "pelican"]
    if not is_called:
        return
    old = inspect.signature(eval(f"lambda {parameters[:-1]}: None")).parameters
    new = dict(inspect.signature(found).parameters)
    new.pop("self", None)
    for name, parameter in old.items():
        assert new[name].kind == parameter.kind
        if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD:
            assert list(new).index(name) == list(old).index(name)
        if parameter.default is ...:
            assert new[name].default is not parameter.empty
        elif parameter.default is not parameter.empty:
            assert new[name].default == parameter.default
    assert all(it.default is not it.empty for name, it in new.items() if name not in old)


@pytest.mark.parametrize("name", OPTIONS)
def test_an_option_takes_what_it_took(name):
    assert name in pulldown_rst.Options.__annotations__
    for value in OPTIONS[name]:
        assert "<p>Tea.</p>" in pulldown_rst.to_html(b"Tea.", **{name: value})
