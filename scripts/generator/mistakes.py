"""Typing mistakes. Each is a pattern for where it can happen and an edit to make there."""

import re
from collections.abc import Callable
from random import Random

from .draft import Lines

Edit = Callable[[Random, str], str]


def to(*choices: str) -> Edit:
    """Replace the match with one of the choices, in which `{}` is the match."""
    return lambda random, text: random.choice(choices).replace("{}", text)


def misspell(random: Random, word: str) -> str:
    at = random.randrange(len(word) - 1)
    first, second = word[at], word[at + 1]
    slip = random.choice([first, second + first, first + first + second])
    return word[:at] + slip + word[at + 2 :]


def shorten(random: Random, rule: str) -> str:
    return rule[: max(2, len(rule) - random.choice([1, 1, 2, 5]))]


def restyle(random: Random, rule: str) -> str:
    return random.choice("=-~^") * len(rule)


def unindent(_: Random, block: str) -> str:
    return re.sub(r"(?m)^[ \t]+", "", block)


RULE = r"(?:={3,}|-{3,}|~{3,}|\^{3,}|\*{3,}|#{3,}|\+{3,}|\"{3,}|'{3,}|`{3,})"
EXPLICIT = r"^\.\. (?:_|\[|\|).*\n(?:[ \t].*\n)*"
MARKUP = r"[*`_|:\[\]<>]"

# Name, weight, pattern, edit. Where a pattern has a group, only the group is edited.
MISTAKES: list[tuple[str, float, str, Edit]] = [
    ("no-blank-line", 8, r"(?<=\n)\n", to("")),
    ("extra-blank-line", 3, r"(?<=.)\n(?=.)", to("\n\n")),
    ("joined-lines", 1, r"(?<=.)\n[ \t]*(?=\S)", to(" ")),
    ("more-indent", 4, r"^(?=.)", to(" ", " ", "  ", "\t")),
    ("less-indent", 5, r"^ {1,2}", to("", " ")),
    ("no-indent", 3, r"(?:^[ \t]+.*\n)+", unindent),
    ("short-underline", 5, rf"(?<=.\n){RULE}$", shorten),
    ("title-style", 3, rf"^{RULE}$", restyle),
    ("dropped-line", 2, r"^.+\n", to("")),
    ("doubled-line", 1, r"^.+\n", to("{}{}")),
    ("dropped-markup", 6, MARKUP, to("")),
    ("doubled-markup", 3, MARKUP, to("{}{}")),
    ("dropped-character", 1, r".", to("")),
    ("doubled-character", 1, r".", to("{}{}")),
    ("space-in-markup", 2, r"(?<=\w)[*`|]|[*`|](?=\w)", to(" {}", "{} ")),
    ("no-space", 4, r"(?<=[-*.:)|\]`]) (?=\S)| (?=[*`|\[<:])", to("")),
    ("wrong-quote", 1, r"`+", to("'", "`", "``")),
    ("directive-colons", 3, r"\.\. [\w-]+(::)", to(":", " ::", "")),
    ("directive-name", 3, r"[.|] ([\w-]{2,})::", misspell),
    ("no-argument", 2, r"\w::( .+)", to("")),
    ("extra-argument", 1, r"\.\. [\w-]+::.*", to("{} more words")),
    ("no-content", 2, r"::.*\n((?:\n|[ \t].*\n)+)", to("\n")),
    ("option-name", 4, r"^[ \t]+:([\w-]{2,}):(?!`)", misspell),
    ("option-value", 4, r"^[ \t]+:[\w-]+:( .*|$)", to("", " yes", " -1", "{} x", " 0")),
    ("duplicate-option", 2, r"^[ \t]+:[\w-]+:(?: .*)?\n", to("{}{}")),
    ("role-name", 3, r":([\w-]{2,}):`", misspell),
    ("reference-name", 4, r"(\w{2,})(?:`_|_\b|\]_|\|)", misspell),
    ("target-name", 3, r"\.\. (?:_`?|\||\[#?)(\w{2,})", misspell),
    ("no-definition", 3, rf"{EXPLICIT}|^__ .*\n", to("")),
    ("duplicate-definition", 3, EXPLICIT, to("{}{}")),
    ("duplicate-target", 3, r"^\.\. _[^:\n]+:", to("{} https://example.net\n{}")),
    ("duplicate-title", 2, rf"(?<=\n\n)\w.*\n{RULE}\n", to("{}\n{}")),
    ("list-marker", 3, r"^[ \t]*([-*+]) ", to("-", "*", "+")),
    ("list-number", 3, r"^[ \t]*\(?(\d+|[a-z#])[.)] ", to("1", "3", "b")),
    ("cell-border", 6, r"^[ \t]*\|.*( )\|", to("", "  ")),
    ("table-rule", 5, r"[-=](?=\+)|(?<===)=(?= +==)", to("", "{}{}", " ")),
    ("cell-overflow", 5, r"^[ \t]*==+ +==.*\n[ \t]*(\S+)", to("{} and more")),
    ("open-table", 3, r"^[ \t]*(?:==+ +==.*|\+-[-+]+)\n(?!.)", to("")),
    ("missing-cell", 4, r"^[ \t]{4,}- .*\n|, ?\"[^\"\n]*\"$", to("")),
]


def add_mistake(random: Random, lines: Lines) -> tuple[str, Lines]:
    """Make one mistake in a document, and return its name and the new lines."""
    text = "".join(f"{line}\n" for line in lines)
    weights = [mistake[1] for mistake in MISTAKES]
    while True:
        name, _, pattern, edit = random.choices(MISTAKES, weights)[0]
        places = list(re.finditer(pattern, text, re.MULTILINE))
        if not places:
            continue
        place = random.choice(places)
        start, end = place.span(place.re.groups)
        slip = edit(random, text[start:end])
        if slip != text[start:end]:
            changed = text[:start] + slip + text[end:]
            return name, changed.removesuffix("\n").split("\n")
