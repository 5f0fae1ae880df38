"""Body elements that have a syntax of their own."""

from .draft import Construct, Draft, Lines, hang, indent, spaced
from .inline import paragraph, phrase

ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")


def items(d: Draft, entries: list[Lines]) -> Lines:
    """Join list items, with or without blank lines."""
    if d.chance(0.5):
        return spaced(entries)
    return [line for entry in entries for line in entry]


def code(d: Draft) -> Lines:
    return d.pick(
        ["x = f(*args)"],
        ["if a < b:", "    print('`a`_ & |b|')"],
        ["def f():", "        pass", "", "f()  # \\n"],
        ["    deeper first", "then less"],
        [f"$ echo {d.words()}", ".. not:: markup"],
    )


def bullet_list(d: Draft) -> Lines:
    marker = d.one_of("- - * * + •") + d.pick(" ", " ", " ", "   ")
    bodies = [[] if d.chance(0.03) else d.body() for _ in d.some(1, 3)]
    return items(d, [hang(marker, body) for body in bodies])


def enumerated_list(d: Draft) -> Lines:
    form = d.pick("{}. ", "{}. ", "{}) ", "({}) ", "{}.  ")
    start = d.pick(0, 0, 0, 0, 1, 8)
    style = d.one_of("1 1 1 # # a A i I 1#")

    def label(index: int) -> str:
        text = {
            "1": str(index + 1),
            "1#": "#" if index > start else str(index + 1),
            "a": chr(ord("a") + index % 8),
            "i": ROMAN[index],
        }.get(style.lower(), "#")
        return text.upper() if style.isupper() else text

    return items(d, [hang(form.format(label(start + i)), d.body()) for i in d.some(1, 3)])


def definition_list(d: Draft) -> Lines:
    margin = d.margin()

    def entry() -> Lines:
        classifiers = [phrase(d, 1, 2) for _ in range(d.pick(0, 0, 0, 1, 2))]
        return [" : ".join([phrase(d), *classifiers]), *indent(d.body(), margin)]

    return items(d, [entry() for _ in d.some(1, 3)])


def field(d: Draft, name: str, body: Lines) -> Lines:
    # A list on the marker's line takes its indent from the lines below, not the marker.
    if "" in body or len(body) > 2 or d.chance(0.15):
        body = ["", *body]
    return hang(f":{name}: ", body, d.pick(None, 3, 4))


def field_list(d: Draft) -> Lines:
    names = [
        d.pick(d.words(), d.words(), f"param {d.word()}", f"*{d.word()}*", r"a\: b")
        for _ in d.some(1, 3)
    ]
    return items(d, [field(d, n, [] if d.chance(0.1) else d.body()) for n in names])


def option_list(d: Draft) -> Lines:
    def entry() -> Lines:
        forms = ("-a", "-o FILE", "-n5", "--all", "--out=PATH", "--dry-run", "/V", "+x")
        group = ", ".join(d.pick(*forms, "-f <a b>") for _ in d.some(1, 2))
        if d.chance(0.25):
            return [group, *indent(d.body(), d.margin())]
        return hang(f"{group:12}  ", d.body())

    return items(d, [entry() for _ in d.some(1, 3)])


def literal_block(d: Draft) -> Lines:
    text = phrase(d).rstrip(":")
    lead = d.pick([f"{text}::"], [f"{text}::"], [f"{text} ::"], [text, "", "::"])
    if d.chance(0.15):
        mark = d.one_of("> $ %")
        return [*lead, "", *(f"{mark} {d.words()}" for _ in d.some(1, 3))]
    return [*lead, "", *indent(code(d), d.margin())]


def line_block(d: Draft) -> Lines:
    lines = [f"| {phrase(d)}"]
    for _ in d.some(0, 4):
        lines += d.pick(["|"], [], [], [], [])
        lines.append(f"| {' ' * d.pick(0, 0, 0, 2, 4)}{phrase(d)}")
        if d.chance(0.15):
            lines.append(f"  {d.words()}")
    return lines


def quotation(d: Draft) -> Lines:
    """Write the inside of a block quote."""
    lines = d.body()
    if d.chance(0.4):
        source = [phrase(d), *(d.words() for _ in d.some(0, 1))]
        lines += ["", *hang(d.pick("-- ", "--- ", "— "), source)]
    return lines


def block_quote(d: Draft) -> Lines:
    # Without a lead, the indented text would belong to the construct before it.
    lead = [".."] if d.chance(0.2) else paragraph(d)
    quotes = spaced(quotation(d) for _ in range(d.pick(1, 1, 1, 2)))
    return [*lead, "", *indent(quotes, d.margin())]


def doctest(d: Draft) -> Lines:
    return d.pick([">>> 1 + 1", "2"], [">>> for x in y:", "...     print(*x)", "  a_"])


def comment(d: Draft) -> Lines:
    return d.pick(
        [f".. {d.words()}"],
        [f".. TODO: {d.words()}", f"   *{d.words()}"],
        ["..", f"   {d.words()}", "", f"     {d.words()}"],
        [".. [not a note] x"],
        [".."],
    )


def labelled(d: Draft) -> Lines:
    """Write internal targets and the element that they point at."""
    names = [d.name(phrase=d.chance(0.3)) for _ in d.some(1, 2)]
    d.linkable += names
    return spaced([[f".. _{name}:" for name in names], d.block()])


BLOCKS: list[tuple[Construct, float]] = [
    (bullet_list, 5),
    (enumerated_list, 4),
    (definition_list, 3),
    (field_list, 3),
    (option_list, 2),
    (literal_block, 3),
    (line_block, 2),
    (block_quote, 3),
    (doctest, 1),
    (comment, 2),
    (labelled, 3),
]
