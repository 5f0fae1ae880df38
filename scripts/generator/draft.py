"""The document being written, and helpers that lay out lines."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import TypeVar

T = TypeVar("T")
Lines = list[str]
Construct = Callable[["Draft"], Lines]

PLAIN = """
    apple river stone cloud garden window letter market signal harbor engine value
    field table index module option result branch buffer the of and with from into
    each every small quiet green early reads holds opens makes Python Unix API HTML
"""
FOREIGN = """
    café naïve Straße Ørsted łódź Übung cafe\u0301 οδός ΛΟΓΟΣ привет Москва
    日本語 ひらがな 中文 한국어 ＡＢ שלום हिन्दी
"""


@dataclass
class Draft:
    """What the constructs of one document share."""

    random: Random
    stem: str
    constructs: Sequence[tuple[Construct, float]]
    foreign: float
    """The share of words that are not ASCII."""
    markup: float
    """The share of words that are inline markup."""
    depth: int = 0
    preamble: list[Lines] = field(default_factory=list)
    """Definitions that must precede their use."""
    definitions: list[Lines] = field(default_factory=list)
    """Definitions that are still owed."""
    linkable: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    files: dict[str, Lines] = field(default_factory=dict)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def pick(self, *choices: T) -> T:
        return self.random.choice(choices)

    def one_of(self, words: str) -> str:
        return self.random.choice(words.split())

    def weighted(self, choices: Sequence[tuple[T, float]]) -> T:
        values, weights = [c[0] for c in choices], [c[1] for c in choices]
        return self.random.choices(values, weights)[0]

    def some(self, low: int, high: int) -> range:
        return range(self.random.randint(low, high))

    def word(self) -> str:
        return self.one_of(FOREIGN if self.chance(self.foreign) else PLAIN)

    def words(self, low: int = 1, high: int = 3) -> str:
        return " ".join(self.word() for _ in self.some(low, high))

    def once(self, key: str) -> bool:
        """Claim a name or a feature; true only the first time."""
        new = key.lower() not in self.used
        self.used.add(key.lower())
        return new

    def name(self, phrase: bool = False) -> str:
        """Make an unused reference name, which only as a phrase needs backquotes."""
        while True:
            if phrase:
                name = self.words(2, 3) + self.pick("", "", "", " 2.0", "?", " (old)")
            else:
                parts = [self.word() for _ in self.some(1, 2)]
                name = self.one_of("- - _ . +").join(parts)
                # Marks are not word characters, so they would end a simple name.
                name = "".join(c for c in name if unicodedata.category(c)[0] != "M")
            if self.once(name):
                return name

    def class_name(self) -> str:
        return self.one_of("special wide Big-Box x2 my_class compact open borderless")

    def uri(self) -> str:
        site = self.one_of("https://example.org http://www.example.com ftp://a.example")
        return site + self.one_of("/ /docs /a_b.html /x?q=1&r=2 /p#part /~me/%20f")

    def file(self, suffix: str, lines: Lines) -> str:
        """Add a file beside the document, and return its name."""
        name = f"{self.stem}-{len(self.files)}.{suffix}"
        self.files[name] = lines
        return name

    def margin(self) -> int:
        return self.pick(2, 3, 3, 3, 4, 4, 8)

    def block(self) -> Lines:
        return self.weighted(self.constructs)(self)

    def body(self) -> Lines:
        """Write nested content, which grows simpler with depth."""
        self.depth += 1
        nest = 0.5 / self.depth**2
        prose = self.constructs[0][0]
        blocks = [self.block() if self.chance(nest / 2) else prose(self)]
        while self.chance(nest):
            blocks.append(self.block())
        self.depth -= 1
        return spaced(blocks)


def spaced(blocks: Iterable[Lines]) -> Lines:
    """Join blocks with blank lines."""
    return [line for block in blocks if block for line in ("", *block)][1:]


def indent(lines: Lines, margin: int) -> Lines:
    return [" " * margin + line if line else "" for line in lines]


def hang(marker: str, lines: Lines, margin: int | None = None) -> Lines:
    """Put a marker before the first line and indent the rest, by default under it."""
    rest = indent(lines[1:], len(marker) if margin is None else margin)
    return [(marker + lines[0]).rstrip(), *rest] if lines else [marker.rstrip()]


def width(text: str) -> int:
    """Count columns as docutils does in titles and tables."""
    return sum(
        1 + (unicodedata.east_asian_width(c) in "WF") - bool(unicodedata.combining(c)) for c in text
    )


def pad(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))
