"""Running text. Whatever refers to something also queues its definition."""

import textwrap
from collections.abc import Callable

from .draft import Draft, Lines, hang, indent

TEX = ("a^2 + b^2", r"\alpha_i < \beta", r"\frac{1}{n}", r"\sqrt{x} \cdot y")
LOOKALIKES = r"""
    it's "quoted" 'single' a--b so... 2*3 x*y*z (*) "*" snake_case __init__.py a|b
    \*star\* \`tick\` name\_ C:\\dir <tag> R&D 50% e.g. a[0] 10:30 --flag @user #12
"""


def styled(d: Draft) -> str:
    mark = d.one_of("* * ** `` `` `")
    if mark == "``" and d.chance(0.5):
        code = d.pick("f(*args)", "a  b", "--all", r"\n", "x_", "<b>&", "a`b", "|x|")
        return f"``{code}``"
    return mark + d.words() + mark


def standard_role(d: Draft) -> str:
    role, text = d.pick(
        (d.one_of("emphasis strong literal code Strong"), d.words()),
        (d.one_of("sub sup subscript superscript"), d.one_of(r"2 n th a\*b")),
        (d.one_of("title-reference title t ab abbreviation ac acronym"), d.words()),
        (d.one_of("pep PEP pep-reference"), d.one_of("0 8 287 3000")),
        (d.one_of("rfc RFC rfc-reference"), d.one_of("822 2822 3986#section-3")),
        ("math", d.pick(*TEX)),
    )
    return f"`{text}`:{role}:" if d.chance(0.15) else f":{role}:`{text}`"


def custom_role(d: Draft) -> str:
    name = d.one_of("custom red Key py small-caps")
    if d.once(f"role {name}"):
        base = d.pick("", "", "", "emphasis", "strong", "literal", "sub", "math")
        base = d.pick(base, base, "code", "raw")
        options = [f":class: {d.class_name()}"] if d.chance(0.4) else []
        if base == "raw":
            options.append(f":format: {d.pick('html', 'html', 'latex', 'html latex')}")
        if base == "code" and d.chance(0.7):
            options.append(f":language: {d.one_of('python c rst')}")
        head = f".. role:: {name}({base})" if base else f".. role:: {name}"
        d.preamble.append([head, *indent(options, 3)])
    return f":{name}:`{d.words()}`"


def standalone_link(d: Draft) -> str:
    mail = d.one_of("me@example.org first.last@mail.example.com mailto:a@example.org")
    return d.pick(d.uri(), d.uri(), f"<{d.uri()}>", mail)


def refer(name: str) -> str:
    """Write a reference, in backquotes where the name needs them."""
    simple = name.replace("-", "a").replace(".", "a").isalnum() and name[-1].isalnum()
    return f"{name}_" if simple else f"`{name}`_"


def destination(d: Draft) -> Lines:
    """Write what follows the colon of an external or indirect target."""
    if d.chance(0.2):
        return [refer(target(d))]
    return d.pick(
        [d.uri()],
        [d.uri()],
        ["", d.uri()],
        ["https://example.org/a/long/", "path.html"],
        [d.one_of(r"me@example.org ../other.html #top file\_")],
    )


def target(d: Draft) -> str:
    """Return a name that can be linked to, old or new."""
    if d.linkable and d.chance(0.5):
        return d.pick(*d.linkable)
    name = d.name(phrase=d.chance(0.5))
    label = f"`{name}`" if d.chance(0.15) else name
    lines = hang(f".. _{label}: ", destination(d), 3)
    if d.chance(0.1):
        lines.insert(0, f".. _{d.name()}:")
    d.definitions.append(lines)
    d.linkable.append(name)
    return name


def named_link(d: Draft) -> str:
    name = target(d)
    return refer(name.upper() if name.isascii() and d.chance(0.15) else name)


def embedded_link(d: Draft) -> str:
    where = d.pick(d.uri(), d.uri(), "page.html", "me@example.org", "")
    where = where or f"{target(d)}_"
    text = "" if d.chance(0.1) else f"{d.name(phrase=True)} "
    return f"`{text}<{where}>`{d.one_of('_ __')}"


def anonymous_link(d: Draft) -> str:
    d.definitions.append(hang(d.pick("__ ", ".. __: "), destination(d), 3))
    return refer(d.words()) + "_"


def inline_target(d: Draft) -> str:
    d.linkable.append(d.name(phrase=d.chance(0.5)))
    return f"_`{d.linkable[-1]}`"


def note(d: Draft) -> str:
    label = d.pick("#", "#", "*", d.one_of("1 2 3 10"), f"#{d.one_of('n1 Note aside')}")
    if d.chance(0.2):
        label = d.one_of("CIT2002 Knuth84 gof-book Müller")
    if label in ("#", "*") or d.once(f"[{label}]"):
        body = d.body()
        body = ["", *body] if len(body) > 2 else body
        d.definitions.append(hang(f".. [{label}] ", body, 3))
    return f"[{label}]_"


def replacement(d: Draft) -> Lines:
    """Write the directive of a substitution definition."""
    if d.chance(0.5):
        inner = d.pick(Draft.word, Draft.word, styled, standard_role, named_link)
        last = substitution(d, linked=False) if d.chance(0.1) else inner(d)
        return [f"replace:: {d.words()} {last}", *[d.word() for _ in d.some(0, 1)]]
    codes = d.pick("U+2014", "0xA9 .. copyright", r"\u00e9 x41", "&#x2122;", "169 a")
    trim = d.pick([], [], [":trim:"], [":ltrim:"], [":rtrim:"])
    look = d.pick([], [":align: middle"], [":alt: an icon", ":height: 1em"])
    return d.pick(
        [f"unicode:: {codes}", *trim],
        ["image:: icon.png", *look],
        ["image:: icon.svg", f":target: {d.uri()}"],
        [d.pick("date::", "date:: %Y", "date:: %d %B %Y")],
        ["raw:: html", "", "<br>"],
    )


def substitution(d: Draft, linked: bool = True) -> str:
    name = d.name(phrase=d.chance(0.3))
    d.definitions.append(hang(f".. |{name}| ", replacement(d), 3))
    if linked and d.chance(0.2):
        suffix, label = d.pick(("_", f"_{name}"), ("__", "__"))
        d.definitions.append([f".. {label}: {d.uri()}"])
        return f"|{name}|{suffix}"
    return f"|{name.upper() if name.isascii() and d.chance(0.1) else name}|"


def entity(d: Draft) -> str:
    file, name = d.pick(("isonum", "copy"), ("isogrk1", "agr"), ("isopub", "mdash"))
    if d.once(file):
        d.preamble.append([f".. include:: <{file}.txt>"])
    return f"|{name}|"


MARKUP: list[tuple[Callable[[Draft], str], float]] = [
    (styled, 8),
    (standard_role, 3),
    (custom_role, 1.5),
    (standalone_link, 1.5),
    (named_link, 3),
    (embedded_link, 2),
    (anonymous_link, 1),
    (inline_target, 0.7),
    (note, 3),
    (substitution, 2.5),
    (entity, 0.1),
]
FRAMES = ("{},", "{}.", "{}:", "{}!", "({})", '"{}"', "{}'s", "a/{}", "{}/x")
FOREIGN_FRAMES = ("«{}»", "「{}」", "{}。", "„{}“", "a—{}—b", "a\u00a0{}", "{}…")


def token(d: Draft) -> str:
    if not d.chance(d.markup / (1 + d.depth / 2)):
        return d.one_of(LOOKALIKES) if d.chance(0.04) else d.word()
    markup = d.weighted(MARKUP)
    frame = "{}"
    if markup is not standalone_link and d.chance(0.3):
        frames = FOREIGN_FRAMES if d.chance(d.foreign) else FRAMES
        frame = d.pick(*frames, r"x\ {}\ y")
    return frame.format(markup(d))


def phrase(d: Draft, low: int = 1, high: int = 4) -> str:
    """Write one line of text with inline markup."""
    tokens = [token(d) for _ in d.some(low, high)]
    # A leading option would start an option list.
    return " ".join(tokens).removeprefix("--")


def paragraph(d: Draft) -> Lines:
    text = phrase(d, 2, 5 if d.depth else 14).rstrip(":")
    text += d.pick(".", ".", "", "?") if text[-1].isalpha() else ""
    columns = d.pick(30, 50, 70)
    return textwrap.wrap(text, columns, break_long_words=False, break_on_hyphens=False)
