"""The reserved words and built-in names of a language."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from .oracle import PLAIN, Frame, Oracle

WORD = re.compile(r"[@#%.$:\\]?[A-Za-z_][\w-]*[?!]?", re.ASCII)
LETTERS = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", "zq" * 13 + "ZQ" * 13
)


def strings(value: object, depth: int = 0) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, re.Pattern):
        yield str(value.pattern)
    elif depth < 6:
        parts = getattr(value, "words", value)
        if isinstance(parts, dict):
            parts = [*parts, *parts.values()]
        if isinstance(parts, (list, tuple, set, frozenset)):
            for part in parts:
                yield from strings(part, depth + 1)


def candidates(oracle: Oracle) -> list[str]:
    """Whatever looks like a word in the loaded lexer. Only running it tells which ones count."""
    kinds = [kind for kind in type(oracle.lexer).__mro__ if ".lexers." in kind.__module__]
    owners = [oracle.lexer, *kinds, sys.modules[kinds[0].__module__]]
    values = [v for it in owners for k, v in vars(it).items() if k != "_tokens" and k[:2] != "__"]
    found = set()
    for text in strings(values):
        for word in WORD.findall(text) + WORD.findall(re.sub(r"\\.", " ", text)):
            found |= {word, word.rstrip("?!"), word.lstrip("@#%.$:\\").rstrip("?!")}
    return sorted(word for word in found if 1 < len(word) < 40)


def find_words(oracle: Oracle, value: Frame) -> dict[str, list[str]]:
    """The words of each class: those that are treated unlike nonsense of the same shape."""
    frames = [value, Frame("\n", " zq\n"), Frame("\n", "(zq)\n"), Frame("\n(", " zq)\n"), Frame()]
    usual = cache(oracle.class_of)
    found = defaultdict(list)
    for word in candidates(oracle):
        for frame in frames:
            name = oracle.class_of(word, frame)
            is_fit = name[0] in "kn" or name in ("ow", "o", "bp", "vm", "fm", "cp")
            if is_fit and name not in ("n", "nx", PLAIN, usual(word.translate(LETTERS), frame)):
                found[name].append(word)
                break
    return dict(sorted(found.items()))


def ignores_case(oracle: Oracle, words: dict[str, list[str]]) -> bool:
    keywords = [word for name in words if name[0] == "k" for word in words[name]][:40]
    frame = Frame("\n", " zq\n")

    def holds(word: str) -> bool:
        mixed = word[0].lower() + word[1:].upper()
        return oracle.class_of(mixed, frame) == oracle.class_of(word, frame) != nonsense

    nonsense = oracle.class_of("zQ", frame)
    return 2 * sum(map(holds, keywords)) > len(keywords)


def find_definers(oracle: Oracle, words: dict[str, list[str]]) -> dict[str, list[str]]:
    """The keywords that give the name after them a class, as `class` does, by that class."""
    found = defaultdict(list)
    for word in (word for name in words if name[0] == "k" for word in words[name]):
        for after in (";\n", " {\n}\n", "(zy) {\n}\n"):
            name = oracle.class_of("zq", Frame(f"\n{word} ", after))
            usual = [oracle.class_of("zq", Frame(f"\n{it} ", after)) for it in ("zx", "zx zy +")]
            if name in ("nf", "nc", "nn", "nl", "kt") and name not in usual:
                found[name].append(word)
                break
    return dict(sorted(found.items()))
