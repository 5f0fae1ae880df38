"""A fast converter and checker for reStructuredText that gives docutils' result.

>>> to_html("Hello, *world*!")
'<main>\\n<p>Hello, <em>world</em>!</p>\\n</main>\\n'

A document isn't trusted: it reads no file and passes no raw content unless an option allows it.
"""

from pulldown_rst._native import (
    Diagnostic,
    Directive,
    DirectiveUse,
    Document,
    Element,
    Event,
    Events,
    Heading,
    MarkupError,
    RoleUse,
    __version__,
    format,
    parse,
    publish_parts,
    to_html,
    to_markdown,
)
from pulldown_rst._types import Content, Options

__all__ = [
    "Content",
    "Diagnostic",
    "Directive",
    "DirectiveUse",
    "Document",
    "Element",
    "Event",
    "Events",
    "Heading",
    "MarkupError",
    "Options",
    "RoleUse",
    "__version__",
    "format",
    "parse",
    "publish_parts",
    "to_html",
    "to_markdown",
]
