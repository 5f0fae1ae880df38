"""A faster reader of reStructuredText for Pelican: `PLUGINS = ["pulldown_rst.pelican"]`.

A post that can't come out as it does with Pelican's own reader goes to that reader.
"""

import logging
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from itertools import groupby
from typing import Any

from docutils.parsers.rst import directives, roles
from pelican import signals
from pelican.readers import METADATA_PROCESSORS, Readers, RstReader
from pelican.utils import SafeDatetime
from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name
from pygments.token import STANDARD_TYPES
from pygments.util import ClassNotFound

from pulldown_rst import Document
from pulldown_rst._native import PostReader, Unsupported

__all__ = ["Reader", "register"]

logger = logging.getLogger(__name__)

# Our option for each of docutils' settings that means the same.
_OPTIONS = {
    "character_level_inline_markup": "character_level_inline_markup",
    "docinfo_xform": "doc_info",
    "doctitle_xform": "doc_title",
    "file_insertion_enabled": "file_insertion_enabled",
    "footnote_backlinks": "footnote_backlinks",
    "footnote_references": "footnote_references",
    "id_prefix": "id_prefix",
    "input_encoding": "input_encoding",
    "language_code": "language",
    "pep_references": "pep_references",
    "raw_enabled": "raw_enabled",
    "rfc_references": "rfc_references",
    "strip_comments": "strip_comments",
    "tab_width": "tab_width",
    "trim_footnote_reference_space": "trim_footnote_reference_space",
}
# These concern the head of a page, or mistakes, which Pelican's reader reports.
_IGNORED = {"embed_stylesheet", "exit_status_level", "halt_level", "traceback", "warning_stream"}
_FLAGS = {"anchorlinenos", "nobackground", "nowrap"}
# The attributes of the reader by which a site changes how docutils writes HTML.
_WRITERS = ("writer_class", "field_body_translator_class")
_CONFIGURATIONS = ("/etc/docutils.conf", "./docutils.conf", "~/.docutils")
_PLAIN_DATE = re.compile(r"[12]\d{3}-\d\d-\d\d(?: \d\d:\d\d(?::\d\d)?)?", re.ASCII)


class Reader(RstReader):
    """Reads a post with pulldown-rst."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__(settings)  # type: ignore[no-untyped-call]
        self._registered: tuple[object, ...] | None = None
        self._posts: PostReader | None = None

    def read(self, source_path: str) -> tuple[str, dict[str, Any]]:
        """Returns the HTML of a post's body, and its metadata."""
        if posts := self._post_reader():
            with open(source_path, "rb") as file:
                source = file.read()
            try:
                title, body, fields = posts.read(source, source_path)
            except Unsupported as reason:
                logger.warning("%s; Pelican's own reader takes this post", reason)
            else:
                if not title:
                    logger.warning("%s has no title: put it all under one heading", source_path)
                metadata = {name: self.process_metadata(name, value) for name, value in fields}
                metadata.setdefault("title", title)
                return body, metadata
        content: tuple[str, dict[str, Any]] = super().read(source_path)  # type: ignore[no-untyped-call]
        return content

    def process_metadata(self, name: str, value: Any) -> Any:
        """Reads a plain date directly. Pelican's general parser takes as long as a short post."""
        is_own = getattr(METADATA_PROCESSORS.get(name), "__module__", "") == RstReader.__module__
        if name in ("date", "modified") and is_own and _PLAIN_DATE.fullmatch(str(value)):
            with suppress(ValueError):
                return SafeDatetime.fromisoformat(value)
        return super().process_metadata(name, value)  # type: ignore[no-untyped-call]

    def _post_reader(self) -> PostReader | None:
        # docutils has no public list of these. A plug-in may add to them at any time.
        tables = directives._directives, roles._roles
        writers = {name: getattr(self, name) for name in _WRITERS}
        registered = len(tables[0]), len(tables[1]), writers
        if registered != self._registered:
            self._registered = registered
            try:
                _check_writers(writers)
                self._posts = _configure(self.settings, *map(_foreign, tables))
            except (Unsupported, TypeError, ValueError) as reason:
                logger.warning("%s; Pelican's own reader takes all posts", reason)
                self._posts = None
        return self._posts


def register() -> None:
    """Pelican calls this when it loads the plug-in."""
    signals.readers_init.connect(_replace_reader)


def _replace_reader(readers: Readers) -> None:
    # Another plug-in's reader, or one that the settings name, stays.
    for extension, reader in readers.reader_classes.items():
        if reader is RstReader:
            readers.reader_classes[extension] = Reader


def _check_writers(writers: Mapping[str, object]) -> None:
    for name, writer in writers.items():
        if getattr(writer, "__module__", None) != RstReader.__module__:
            raise Unsupported(f"the reader's {name} is set")


def _foreign(table: Mapping[str, object]) -> list[str]:
    """The directives or roles that neither docutils nor Pelican has registered."""
    own = ("docutils.", "pelican.rstdirectives")
    return [name for name, code in table.items() if not code.__module__.startswith(own)]


def _configure(settings: Mapping[str, Any], directives: list[str], roles: list[str]) -> PostReader:
    listed = os.environ.get("DOCUTILSCONFIG")
    for path in _CONFIGURATIONS if listed is None else listed.split(os.pathsep):
        if os.path.isfile(os.path.expanduser(path)):
            raise Unsupported(f"docutils has settings in {path}")
    code_options = settings.get("PYGMENTS_RST_OPTIONS") or {}
    return PostReader(
        _options(settings),
        formatted_fields=list(settings["FORMATTED_FIELDS"]),
        code_options=[
            (name, " ".join(map(str, value)) if isinstance(value, list | tuple) else str(value))
            for name, value in code_options.items()
            if name in _FLAGS or value is not False
        ],
        pygments=_tokens,
        always_pygments=bool(settings.get("PULLDOWN_RST_PYGMENTS")),
        foreign_directives=directives,
        foreign_roles=roles,
    )


def _options(settings: Mapping[str, Any]) -> dict[str, object]:
    # As with Pelican's reader, posts are the site's own text.
    options: dict[str, object] = {"trusted": True, "input_encoding": "utf-8"}
    try:
        Document("", language=settings["DEFAULT_LANG"])
        options["language"] = settings["DEFAULT_LANG"]
    except ValueError:
        pass
    given = settings.get("DOCUTILS_SETTINGS") or {}
    for name, value in given.items():
        word = str(value).lower().split(" ")[0]
        if name in _OPTIONS:
            is_text = isinstance(value, str) or name == "tab_width"
            options[_OPTIONS[name]] = value if is_text else bool(value)
        elif name == "initial_header_level":
            options[name] = int(value)
        elif name == "smart_quotes":
            options[name] = "alt" if word.startswith("alt") else bool(value)
        elif name == "toc_backlinks":
            options[name] = value or "none"
        elif name == "math_output" and word in ("mathjax", "mathml"):
            options[name] = word
        elif name == "report_level" and word in ("1", "2", "3", "4", "5"):
            options[name] = "info" if word == "1" else "warning"
        elif name not in _IGNORED and (name, word) != ("syntax_highlight", "short"):
            raise Unsupported(f"DOCUTILS_SETTINGS has {name}={value!r}")
    if options.get("footnote_references") == "superscript":
        options.setdefault("trim_footnote_reference_space", True)
    return options


@cache
def _lexer(language: str) -> Lexer | None:
    try:
        lexer: Lexer = get_lexer_by_name(language, stripnl=False)
    except ClassNotFound:
        return None
    return lexer


@cache
def _class(kind: Any) -> str:
    """The short class of a kind of token. One that has none is named after its parent."""
    if kind in STANDARD_TYPES:
        return str(STANDARD_TYPES[kind])
    parent = _class(kind.parent)
    return f"{parent} {parent.rpartition(' ')[2]}-{kind[-1]}".strip()


def _tokens(language: str, code: str) -> list[tuple[str, int]]:
    """The class of each of Pygments' tokens, and its length in bytes."""
    lexer = _lexer(language)
    tokens = lexer.get_tokens(code) if lexer else ()
    runs = groupby(tokens, key=lambda token: _class(token[0]))
    sizes = [(name, sum(len(text.encode()) for _, text in run)) for name, run in runs]
    # The lexer has added a line end.
    return [*sizes[:-1], *((name, size - 1) for name, size in sizes[-1:])]
