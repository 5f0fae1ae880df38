"""Pygments as a black box: text goes in, and a class for each character comes out."""

import importlib
import signal
import sys
from dataclasses import dataclass
from functools import cache
from typing import Any

VERSION = "2.21.0"
PLAIN = "-"
# Seconds of CPU time for one text. An endless lexer also takes endless memory.
PATIENCE = 2


def module(name: str) -> Any:
    """Import a part of Pygments, which has no type stubs."""
    version = importlib.import_module("pygments").__version__
    if version != VERSION:
        sys.exit(f"Pygments {VERSION} is needed, not {version}")
    return importlib.import_module(f"pygments.{name}")


def languages() -> list[tuple[str, ...]]:
    """The aliases of each language. The first one is its name here."""
    return sorted(row[1] for row in module("lexers").get_all_lexers(plugins=False) if row[1])


@cache
def short_name(kind: Any) -> str:
    """The class of a kind of token, or of the nearest kind above it that has one."""
    names = module("token").STANDARD_TYPES
    while kind not in names:
        kind = kind.parent
    return PLAIN if names[kind] in ("", "w", "x", "g", "esc") else str(names[kind])


@dataclass(frozen=True)
class Frame:
    """The text around a probe."""

    before: str = ""
    after: str = "\n"

    def around(self, before: str, after: str = "") -> "Frame":
        return Frame(self.before + before, after + self.after)


def give_up(*_: object) -> None:
    raise TimeoutError


class Oracle:
    def __init__(self, language: str, is_inline: bool = True) -> None:
        # PHP in a manual seldom has its opening tag.
        options = {"stripnl": False, "startinline": is_inline}
        self.lexer = module("lexers").get_lexer_by_name(language, **options)
        self.name = str(self.lexer.aliases[0])

    def tokens(self, text: str) -> list[tuple[str, str]]:
        """The tokens, or none if the lexer never ends, as a few don't on a broken probe."""
        signal.signal(signal.SIGVTALRM, give_up)
        signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE)
        try:
            return [(short_name(kind), part) for kind, part in self.lexer.get_tokens(text)]
        except TimeoutError:
            print(f"{self.name} doesn't end on {text[:60]!r}", file=sys.stderr)
            return []
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    def classes(self, text: str, frame: Frame) -> list[str]:
        """The class of each character of `text`."""
        whole = frame.before + text + frame.after
        found = [name for name, part in self.tokens(whole) for _ in part]
        found += ["err"] * (len(whole) - len(found))
        return found[len(frame.before) :][: len(text)]

    def class_of(self, text: str, frame: Frame) -> str:
        """The class that all of `text` has, or `err`."""
        found = set(self.classes(text, frame))
        return found.pop() if len(found) == 1 else "err"
