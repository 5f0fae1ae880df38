"""One language's section of the table. `src/highlight/syntax/read.rs` describes its rows."""

import string
import textwrap
from collections.abc import Iterator

from .oracle import PLAIN, Frame, Oracle
from .regions import Regions
from .words import find_definers, find_words, ignores_case

# Places where a language may take a value. The made-up words all begin with `z`.
VALUES = [
    Frame("\nzx = zy + ", " + zw;\n"),
    Frame("\n(zx zy ", " zw)\n"),
    Frame("\nzx zy, ", "\n"),
    Frame("\nzx {\n  zy = ", ";\n}\n"),
    Frame("\nzx(zy, ", ")\n"),
    Frame("\nzx: ", "\n"),
    Frame("\nzx ", "\n"),
    Frame("\n", "\n"),
]
SIGILS = ["$", "@", "@@", "%", "&", ":", "#", "\\", "?", "'", ".", "!", "-", "--", "~", "#\\"]


def value_frame(oracle: Oracle) -> Frame:
    """The first frame in which the most of a name, a number and a string are understood."""

    def score(frame: Frame) -> int:
        name, number = oracle.class_of("zq", frame), oracle.class_of("12", frame)
        quoted = oracle.classes('"zq"', frame)[1]
        is_name = name != "err" and name[0] not in "sc"
        return is_name + (number[0] == "m") + (quoted[0] == "s" and quoted != name)

    return max(VALUES, key=score)


def or_plain(name: str) -> str:
    return PLAIN if name == "err" or name[0] in "cg" else name


def names(oracle: Oracle, value: Frame) -> Iterator[list[str]]:
    """How a name's shape and neighbours decide its class."""
    plain = oracle.class_of("zq", value)
    yield ["name", or_plain(plain), "plain"]

    def differing(word: str, frame: Frame, *usual: str) -> list[str]:
        name = oracle.class_of(word, frame)
        is_name = name[0] in "knv" or name in ("ss", "fm", "py")
        return [name] if is_name and name not in (usual or [plain]) else []

    capital = oracle.class_of("Zq", value)
    call = oracle.class_of("zq", value.around("", "(12)"))
    leading = oracle.class_of("zq", Frame("\n", " zy 12\n"))
    for row, word, frame, usual in [
        (["name", "capital"], "Zq", value, [plain]),
        (["name", "upper"], "ZQ", value, [capital]),
        (["name", "declared"], "zq", Frame("\nzx ", "(zy zw) {\n}\n"), [plain, call]),
        (["name", "leading"], "zq", Frame("\n", " zy 12\n"), [plain]),
        (["after", "."], "zq", value.around("zy."), [plain]),
        (["after", "("], "zq", Frame("\n(", " zy)\n"), [plain, leading]),
        (["before", "("], "zq", value.around("", "(12)"), [plain]),
        (["before", ":"], "zq", value.around("zy(", ": 12)"), [plain]),
        (["before", "="], "zq", value.around("zy(", "=12)"), [plain]),
        (["leading", ":"], "zq", Frame("\n", ": zy\n"), [leading]),
        (["leading", "="], "zq", Frame("\n", " = 12\n"), [leading]),
        (["leading", "("], "zq", Frame("\n", "(12)\n"), [leading, call]),
    ]:
        yield from ([row[0], name, row[1]] for name in differing(word, frame, *usual))

    for sigil in SIGILS:
        first, *_, name = oracle.classes(f"{sigil}zq", value)
        is_fit = name[0] in "knv" or name in ("ss", "sc", "cp")
        is_joined = first == name or (name != plain and sigil in "$@%#")
        if is_fit and is_joined and oracle.class_of("zw", value.around(f"{sigil}zq ")) == plain:
            yield ["sigil", name, sigil]


def characters(oracle: Oracle, value: Frame) -> Iterator[list[str]]:
    def is_joining(mark: str) -> bool:
        word = f"zq{mark}" if mark in "?!" else f"zq{mark}zq"
        return any(part == word for _, part in oracle.tokens(value.before + word + value.after))

    if joining := "".join(filter(is_joining, "-?!$'.*/<>=+#")):
        yield ["joining", PLAIN, joining]
    marks: dict[str, str] = {}
    for mark in string.punctuation.replace("_", ""):
        opener = {")": "(", "]": "[", "}": "{"}.get(mark, "")
        name = oracle.class_of(mark, value.around(f"{opener}zy ", " zy"))
        if name[0] in "opk":
            marks[name] = marks.get(name, "") + mark
    yield from (["marks", name, found] for name, found in sorted(marks.items()))
    for kind, number in (("integer", "12"), ("float", "1.5"), ("hex", "0x1f")):
        if (name := oracle.classes(number, value)[0])[0] in "ml":
            yield ["number", name, kind]


def structures(oracle: Oracle, value: Frame) -> Iterator[list[str]]:
    for opener in ("<<", "<<<"):
        name = oracle.class_of("zq zq", Frame(f"\nzx = {opener}ZZ\n", "\nZZ\n"))
        if name[0] == "s" and oracle.class_of("zq zq", Frame("\nzx = ZZ\n")) != name:
            yield ["heredoc", name, opener]
            break
    if (name := oracle.classes('"zq"', Frame("{", ": 12}\n"))[1])[0] == "n":
        yield ["name", name, "quoted-key"]
    if oracle.class_of("zq", value.around("<", ' zy="12">')) == "nt":
        yield ["option", PLAIN, "tags"]


def section(language: str, most_words: int, is_words_only: bool) -> str:
    oracle = Oracle(language)
    value = value_frame(oracle)
    words = find_words(oracle, value)
    words = {name: found for name, found in words.items() if len(found) <= most_words}
    rows = []
    if ignores_case(oracle, words):
        rows.append(["option", PLAIN, "ignore-case"])
        words = {name: sorted({word.lower() for word in words[name]}) for name in words}
    if not is_words_only:
        rows += [*characters(oracle, value), *names(oracle, value), *structures(oracle, value)]
        rows += [["region", *row] for row in Regions(oracle, value).find()]
        rows += lists("definers", find_definers(oracle, words))
    rows += lists("words", words)
    return "".join(f"{' '.join(row)}\n" for row in [[f"[{language}]"], *rows])


def lists(kind: str, words: dict[str, list[str]]) -> Iterator[list[str]]:
    for name, found in words.items():
        for line in textwrap.wrap(" ".join(found), 88, break_on_hyphens=False):
            yield [kind, name, line]
