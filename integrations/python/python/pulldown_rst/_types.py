"""The types that annotations need."""

from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from typing import Literal, TypeAlias, TypedDict

from pulldown_rst._native import Directive, Element, RoleUse

Content: TypeAlias = str | Element | Sequence["Content"] | None
"""What a handler returns. A string is text, and never markup."""


class Options(TypedDict, total=False):
    """The keyword arguments of every function that reads a document."""

    path: str | PathLike[str] | None
    input_encoding: str | None
    dialect: Literal["standard", "draft-2001", "myst"]
    sphinx: bool
    language: str
    tab_width: int
    character_level_inline_markup: bool
    pep_references: bool
    rfc_references: bool
    trim_footnote_reference_space: bool
    code_language: str | None
    prelude: str | None
    allow_unknown: bool
    directives: Mapping[str, Directive]
    roles: Mapping[str, Callable[[RoleUse], Content]]

    trusted: bool
    raw_enabled: bool
    file_insertion_enabled: bool
    include_root: str | PathLike[str] | None

    report_level: Literal["info", "warning", "error", "severe", "none"]
    doc_title: bool
    doc_info: bool
    strip_comments: bool
    smart_quotes: bool | Literal["alt"]
    toc_backlinks: Literal["entry", "top", "none"]
    id_prefix: str
    unicode_ids: bool

    initial_header_level: int
    footnote_references: Literal["brackets", "superscript"]
    footnote_backlinks: bool
    math_output: Literal["mathml", "mathjax"]
    syntax_highlight: Literal["long", "short", "none"]

    max_nesting_depth: int
    max_table_cells: int
    max_inline_mistakes: int
    max_included_bytes: int
    max_substitution_bytes: int
    max_repeated_bytes: int
    max_repetition_factor: int
