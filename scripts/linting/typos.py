"""The kinds of typos, and the places where each can be planted."""

import random
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .prose import DIRECTIVE, indent, is_in_literal, markup_lines


@dataclass(frozen=True)
class Typo:
    """`lines[start:end]` gives way to `new`."""

    kind: str
    start: int
    end: int
    new: list[str]

    def is_on(self, number: int) -> bool:
        """Whether a line's number is right. A lost line is missed on either side of it."""
        return number == self.start + 1 or not self.new and number == self.start


def misspell(name: str, dice: random.Random) -> str:
    """Swaps, drops, doubles or changes a letter."""
    at = dice.choice([at for at in range(1, len(name)) if name[at - 1 : at + 1].isalpha()] or [1])
    head, first, second, tail = name[: at - 1], name[at - 1], name[at], name[at + 1 :]
    slips = [second + first, first, first + second * 2, first + dice.choice("aeinrst")]
    return head + dice.choice([slip for slip in slips if slip != first + second]) + tail


START = r"(?<![^\s(])"
ROLE = START + r":([a-z][\w:-]+):`([^`]+)`(?![^\s.,;:)])"
LITERAL = START + r"``([^`\s](?:[^`]*[^`\s])?)``(?![^\s.,;:)])"
LINK = START + r"`([^`<]*[^`<\s]) <(https?://[^`>\s]+)>`(__?)"
HEAD = r"^(\s*)\.\. ([\w:-]+)::(?= |$)"

# A pattern within one line, and what takes its place.
REPLACED = {
    "directive with one colon": (HEAD, r"\1.. \2:"),
    "directive without its space": (HEAD, r"\1..\2::"),
    "directive with three dots": (HEAD, r"\1... \2::"),
    "directive joined to its argument": (HEAD + r" +(?=\w)", r"\1.. \2::"),
    "role without its first colon": (ROLE, r"\1:`\2`"),
    "role without its second colon": (ROLE, r":\1`\2`"),
    "role with a space": (ROLE, r":\1: `\2`"),
    "role with doubled backquotes": (ROLE, r":\1:``\2``"),
    "role without backquotes": (ROLE, r":\1:\2"),
    "role without its last backquote": (ROLE, r":\1:`\2"),
    "role joined to the word before": (r"(?<=[a-z]{2}) " + ROLE, r":\1:`\2`"),
    "role joined to the word after": (ROLE + r" (?=[a-z])", r":\1:`\2`"),
    "literal with one closing backquote": (LITERAL, r"``\1`"),
    "literal with one opening backquote": (LITERAL, r"`\1``"),
    "literal joined to the word after": (LITERAL + r" (?=[a-z])", r"``\1``"),
    "emphasis that isn't closed": (START + r"(\*\*?)(\w[\w ]*\w)\1(?![^\s.,])", r"\1\2"),
    "link without its underscore": (LINK, r"`\1 <\2>`"),
    "link without its space": (LINK, r"`\1<\2>`\3"),
    "link without its first backquote": (LINK, r"\1 <\2>`\3"),
    "Markdown's link": (LINK, r"[\1](\2)"),
}
# A pattern whose group is a name.
MISSPELT = {
    "misspelt directive": r"^\s*\.\. ([a-z][\w:-]{3,})::(?= |$)",
    "misspelt role": START + r":([a-z][\w:-]{2,}):`[^`]+`",
    "misspelt label": START + r":ref:`(?:[^`<]*<)?([\w.-]{4,})>?`",
    "misspelt page": START + r":doc:`(?:[^`<]*<)?[\w./-]*?([\w-]{4,})>?`",
    "misspelt term": START + r":term:`(?:[^`<]*<)?([\w -]{4,})>?`",
    "misspelt target": START + r"`([\w -]{4,})`_(?!_)",
    "misspelt file": r"^\s*\.\. (?:image|figure|include|literalinclude):: [\w./-]*?([\w-]{3,})\.\w+$",
    "misspelt language": r"^\s*\.\. code(?:-block)?:: ([a-z]{4,})$",
}


def in_line(lines: list[str], index: int, dice: random.Random) -> Iterator[Typo]:
    line = lines[index]
    is_title = index + 1 < len(lines) and re.fullmatch(r"(\W)\1{3,}", lines[index + 1])
    changes: list[tuple[str, str, Callable[[re.Match[str]], str]]] = []

    def expand(new: str) -> Callable[[re.Match[str]], str]:
        return lambda match: line[: match.start()] + match.expand(new) + line[match.end() :]

    def rename(match: re.Match[str]) -> str:
        return line[: match.start(1)] + misspell(match[1], dice) + line[match.end(1) :]

    changes += [(kind, pattern, expand(new)) for kind, (pattern, new) in REPLACED.items()]
    changes += [(kind, pattern, rename) for kind, pattern in MISSPELT.items()]
    for kind, pattern, change in changes if not is_title else []:
        match = re.search(pattern, line)
        if match and not is_in_literal(lines, index, match.start()):
            yield Typo(kind, index, index + 1, [change(match)])


def in_block(lines: list[str], index: int, dice: random.Random) -> Iterator[Typo]:
    line, margin = lines[index], indent(lines[index])
    second, third = [*lines[index + 1 : index + 3], "", ""][:2]
    is_first = index == 0 or not lines[index - 1].strip()
    directive = DIRECTIVE.match(line)
    is_text = bool(re.match(r"\s*[A-Za-z]", line))
    if is_text and is_first and re.fullmatch(r"([=~^-])\1{3,}", second):
        yield Typo("Markdown's heading", index, index + 2, [f"## {line}"])
    if is_text and not second.strip() and indent(third) == margin:
        if re.match(r"\s*(?:[-*]|1\.|#\.) ", third) and not line.endswith("::"):
            yield Typo("list without its blank line", index + 1, index + 2, [])
        elif DIRECTIVE.match(third):
            yield Typo("directive without its blank line", index + 1, index + 2, [])
    if is_text and line.endswith("::") and not second.strip() and indent(third) > margin:
        yield Typo("literal block without its blank line", index + 1, index + 2, [])
    if not directive:
        return
    end = index + 1
    while end < len(lines) and (not lines[end].strip() or indent(lines[end]) > margin):
        end += 1
    if option := re.match(r"\s+:([a-z-]{4,}):( |$)", second):
        new = second.replace(option[1], misspell(option[1], dice), 1)
        yield Typo("misspelt option", index + 1, index + 2, [new])
    if directive[1] in ("code", "code-block") and not second.strip() and third.strip():
        code = [it[indent(third) - margin :] for it in lines[index + 2 : end]]
        fence = " " * margin + "```"
        new_lines = [fence + line[directive.end() :], *"\n".join(code).rstrip().split("\n")]
        yield Typo("Markdown's fence", index, end, [*new_lines, fence, ""])
        yield Typo("code without its blank line", index + 1, index + 2, [])
    for at in range(index + 1, end) if directive[1] == "toctree" else []:
        if entry := re.fullmatch(r"(\s+[\w/-]*?)([\w-]{4,})(\.rst|)", lines[at]):
            new = entry[1] + misspell(entry[2], dice) + entry[3]
            yield Typo("misspelt toctree entry", at, at + 1, [new])


def possible(lines: list[str], dice: random.Random) -> dict[str, list[Typo]]:
    """Every typo that can be planted in a document, by kind."""
    found: dict[str, list[Typo]] = {}
    for index in markup_lines(lines):
        for typo in [*in_line(lines, index, dice), *in_block(lines, index, dice)]:
            found.setdefault(typo.kind, []).append(typo)
    return found
