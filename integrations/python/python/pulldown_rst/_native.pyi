from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal, final

from typing_extensions import Self, Unpack

from pulldown_rst._types import Content, Options

__all__ = [
    "Diagnostic",
    "Directive",
    "DirectiveUse",
    "Document",
    "Element",
    "Event",
    "Events",
    "Heading",
    "MarkupError",
    "PostReader",
    "RoleUse",
    "Unsupported",
    "__version__",
    "format",
    "parse",
    "publish_parts",
    "to_html",
    "to_markdown",
]

__version__: str

def to_html(source: str | bytes, /, **options: Unpack[Options]) -> str:
    """Converts a document to the HTML that goes inside `<body>`."""

def to_markdown(source: str | bytes, /, **options: Unpack[Options]) -> str:
    """Converts a document to GitHub's Markdown."""

def publish_parts(source: str | bytes, /, **options: Unpack[Options]) -> dict[str, str]:
    """The parts of a document's page, under the names that docutils gives them."""

def format(
    source: str | bytes,
    /,
    *,
    wrap: int | Literal["keep", "sentence"] | None = None,
    indent: int = 3,
    fit_tables: bool = False,
    **options: Unpack[Options],
) -> str:
    """Formats a document without changing what it means."""

def parse(source: str | bytes, /, **options: Unpack[Options]) -> Events:
    """The events of the text as it is written, lazily. References are still names."""

@final
class Document:
    """A document that has been read to its end, so that its references are resolved."""

    def __new__(cls, source: str | bytes, /, **options: Unpack[Options]) -> Self: ...
    @property
    def source(self) -> str:
        """The text, decoded."""

    @property
    def title(self) -> str | None: ...
    @property
    def subtitle(self) -> str | None: ...
    @property
    def fields(self) -> dict[str, str]:
        """The opening fields as plain text, by their names in lower case."""

    @property
    def outline(self) -> list[Heading]:
        """Every section in order, without the title and the subtitle."""

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """Every mistake from `report_level` up."""

    def events(self) -> Events: ...
    def to_html(self) -> str: ...
    def to_markdown(self) -> str: ...
    def parts(self) -> dict[str, str]: ...

@final
class Heading:
    @property
    def level(self) -> int:
        """1 for an outermost section below the title."""

    @property
    def title(self) -> str: ...
    @property
    def id(self) -> str: ...

@final
class Diagnostic:
    """A mistake in a document. `str()` gives it as `path:line:column: level: message [code]`."""

    @property
    def code(self) -> str: ...
    @property
    def level(self) -> Literal["info", "warning", "error", "severe"]: ...
    @property
    def message(self) -> str: ...
    @property
    def hint(self) -> str | None: ...
    @property
    def path(self) -> Path | None:
        """The option `path`, or the included file that the mistake is in."""

    @property
    def line(self) -> int: ...
    @property
    def column(self) -> int: ...
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...

@final
class Events:
    def __iter__(self) -> Self: ...
    def __next__(self) -> Event: ...

@final
class Event:
    """`source[event.start:event.end]` is where an event is written."""

    @property
    def kind(self) -> Literal["start", "end", "text", "soft_break", "diagnostic"]: ...
    @property
    def tag(self) -> str | None:
        """The element that starts or ends, such as `"bullet_list"`."""

    @property
    def text(self) -> str | None: ...
    @property
    def attributes(self) -> dict[str, Any]:
        """The other members of the event's JSON object, such as `"ids"` or `"destination"`."""

    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def path(self) -> Path | None:
        """The included file that the range is in, or `None` for the document itself."""

@final
class Element:
    """An element with its content, for a handler to return."""

    def __new__(
        cls, tag: str, /, *content: Content, classes: Sequence[str] = ..., name: str | None = None
    ) -> Self: ...
    @staticmethod
    def link(uri: str, /, *content: Content, classes: Sequence[str] = ...) -> Element:
        """Without `raw_enabled`, a URI that could run a script is refused."""

    @staticmethod
    def image(uri: str, /, *, alt: str | None = None, classes: Sequence[str] = ...) -> Element: ...
    @staticmethod
    def code_block(code: str, /, language: str | None = None) -> Element: ...
    @staticmethod
    def raw(html: str, /) -> Element:
        """HTML that is written as it is, whatever `raw_enabled` says."""

@final
class Directive:
    """What a directive takes, and the function that expands it."""

    def __new__(
        cls,
        handler: Callable[[DirectiveUse], Content],
        /,
        *,
        body: Literal["markup", "literal", "none"] = "markup",
        required_arguments: int = 0,
        optional_arguments: int = 0,
        final_argument_whitespace: bool = False,
        options: Sequence[str] = ...,
    ) -> Self: ...

@final
class DirectiveUse:
    @property
    def name(self) -> str: ...
    @property
    def arguments(self) -> list[str]: ...
    @property
    def options(self) -> dict[str, str]: ...
    @property
    def text(self) -> str:
        """The text of a literal body."""

    @property
    def body(self) -> Element:
        """Stands for the directive's content, once, among what the handler returns."""

    def markup(self, part: int | str, /) -> Element:
        """An argument or an option's value, parsed for inline markup."""

@final
class RoleUse:
    @property
    def name(self) -> str: ...
    @property
    def text(self) -> str:
        """The text between the backquotes, with its escapes carried out."""

    @property
    def raw_text(self) -> str: ...

class MarkupError(Exception):
    """A handler raises it for a mistake of the author. It becomes a diagnostic."""

class Unsupported(Exception): ...

@final
class PostReader:
    def __new__(
        cls,
        options: dict[str, object],
        *,
        formatted_fields: Sequence[str],
        code_options: Sequence[tuple[str, str]],
        pygments: Callable[[str, str], list[tuple[str, int]]],
        always_pygments: bool,
        foreign_directives: Sequence[str],
        foreign_roles: Sequence[str],
    ) -> Self: ...
    def read(
        self, source: bytes, path: str | PathLike[str]
    ) -> tuple[str, str, list[tuple[str, str | list[str]]]]: ...
