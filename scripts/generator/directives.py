"""The standard directives, each with a random choice of its options.

Those that only make sense in a substitution or before a role are in `inline`.
"""

from .blocks import code, quotation
from .draft import Construct, Draft, Lines, hang, indent, spaced
from .inline import TEX, paragraph, phrase, refer, target
from .tables import content, grid_table, simple_table

Options = dict[str, str]
ADMONITIONS = "attention caution danger error hint important note note tip warning"
LENGTHS = "200 120px 3.5cm 10em 2in 12pt"


def few(d: Draft, options: Options) -> Options:
    share = d.pick(0, 0.25, 0.5)
    return {key: value for key, value in options.items() if d.chance(share)}


def common(d: Draft) -> Options:
    classes = " ".join(d.class_name() for _ in d.some(1, 2))
    options = few(d, {"class": classes, "name": d.name(phrase=d.chance(0.3))})
    if "name" in options:
        d.linkable.append(options["name"])
    return options


def directive(
    d: Draft,
    name: str,
    argument: str = "",
    options: Options | None = None,
    body: Lines | None = None,
) -> Lines:
    fields = [f":{key}: {value}".rstrip() for key, value in (options or {}).items()]
    d.random.shuffle(fields)
    name = name.upper() if d.chance(0.03) else name
    rest = [*fields, "", *body] if body else fields
    return [f".. {name}:: {argument}".rstrip(), *indent(rest, d.margin())]


def admonition(d: Draft) -> Lines:
    if d.chance(0.25):
        return directive(d, "admonition", phrase(d), common(d), d.body())
    if d.chance(0.4):
        text = spaced([paragraph(d), d.body() if d.chance(0.3) else []])
        return hang(f".. {d.one_of(ADMONITIONS)}:: ", text, d.margin())
    return directive(d, d.one_of(ADMONITIONS), "", common(d), d.body())


def image_options(d: Draft) -> Options:
    options = {
        "alt": d.words(),
        "height": d.one_of(LENGTHS),
        "width": d.one_of(f"{LENGTHS} 50% 100%"),
        "align": d.one_of("left center right"),
        "loading": d.one_of("lazy link"),
        "target": d.uri(),
    }
    options = few(d, options)
    if "target" in options and d.chance(0.4):
        options["target"] = refer(target(d))
    if d.chance(0.15):
        # With both sizes given, scaling needs no image file.
        options |= {
            "scale": d.pick("50", "75%", "150 %"),
            "width": "90",
            "height": "2em",
        }
    return options | common(d)


def image(d: Draft) -> Lines:
    uri = d.one_of("a.png img/b.jpg c.svg clip.mp4 https://example.org/d.gif")
    return directive(d, "image", uri, image_options(d))


def figure(d: Draft) -> Lines:
    own = {
        "figwidth": d.one_of("300 60% 20em"),
        "figclass": d.class_name(),
        "figname": d.name(),
    }
    body = []
    if d.chance(0.9):
        caption = [".."] if d.chance(0.1) else paragraph(d)
        body = spaced([caption, d.body() if d.chance(0.4) else []])
    options = image_options(d) | few(d, own)
    return directive(d, "figure", "plot.png", options, body)


def code_block(d: Draft) -> Lines:
    options = common(d) | few(d, {"number-lines": d.pick("", "1", "9")})
    name = d.one_of("code code code-block sourcecode")
    return directive(d, name, d.pick("", "python", "c++", "text"), options, code(d))


def math(d: Draft) -> Lines:
    if d.chance(0.25):
        return directive(d, "math", d.pick(*TEX))
    formulas = [d.pick([d.pick(*TEX)], [r"a &= b \\", "c &= d"]) for _ in d.some(1, 2)]
    return directive(d, "math", "", common(d), spaced(formulas))


def preformatted(d: Draft) -> Lines:
    lines = [phrase(d), *(d.pick("", "  ") + phrase(d) for _ in d.some(0, 2))]
    name = d.one_of("parsed-literal parsed-literal line-block")
    return directive(d, name, "", common(d), lines)


def rubric(d: Draft) -> Lines:
    return directive(d, "rubric", phrase(d), common(d))


def quote(d: Draft) -> Lines:
    name = d.one_of("epigraph highlights pull-quote")
    return directive(d, name, body=quotation(d))


def wrapper(d: Draft) -> Lines:
    if d.chance(0.4):
        return directive(d, "compound", "", common(d), spaced([d.body(), d.body()]))
    classes = " ".join(d.class_name() for _ in d.some(0, 2))
    return directive(d, "container", classes, few(d, {"name": d.name()}), d.body())


def table_parts(d: Draft, widths: str) -> tuple[str, Options]:
    """Choose the title and the options that all table directives share."""
    options = {
        "align": d.one_of("left center right"),
        "width": d.one_of("80% 400 30em"),
        "widths": d.pick("auto", widths, widths),
    }
    return phrase(d) if d.chance(0.6) else "", few(d, options) | common(d)


def table(d: Draft) -> Lines:
    body = d.pick(grid_table, simple_table)(d)
    widths = "grid"
    if body[0].startswith("="):
        widths = " ".join(d.one_of("1 2 15 30") for _ in body[0].split())
    return directive(d, "table", *table_parts(d, widths), body)


def data_table(d: Draft) -> tuple[str, Options, list[list[Lines]]]:
    rows, columns = d.some(2, 3), d.some(2, 3)
    widths = d.pick(" ", ", ").join(d.one_of("1 10 25 40") for _ in columns)
    title, options = table_parts(d, widths)
    options |= few(d, {"header-rows": "1", "stub-columns": d.one_of("0 1 1")})
    return title, options, [[content(d) for _ in columns] for _ in rows]


def list_table(d: Draft) -> Lines:
    title, options, rows = data_table(d)
    body = [hang("* ", [line for cell in row for line in hang("- ", cell)]) for row in rows]
    lines = spaced(body) if d.chance(0.3) else [line for row in body for line in row]
    return directive(d, "list-table", title, options, lines)


def csv_table(d: Draft) -> Lines:
    title, options, rows = data_table(d)
    dialect = {"delim": d.one_of("; U+007C space"), "quote": "'", "escape": "^"}
    options |= few(d, dialect | {"keepspace": ""})
    delimiter = options.get("delim", ",")
    delimiter = {"U+007C": "|", "space": " "}.get(delimiter, delimiter)
    mark, escape = options.get("quote", '"'), options.get("escape", "")
    gap = "" if "keepspace" in options or delimiter == " " else d.pick("", " ")

    def quoted(cell: Lines) -> str:
        text = "\n".join(cell)
        if text.isalnum() and d.chance(0.7):
            return text
        text = text.replace(escape, escape * 2).replace(mark, (escape or mark) + mark)
        return mark + text + mark

    if d.chance(0.4):
        options["header"] = (delimiter + gap).join(quoted([d.words()]) for _ in rows[0])
    text = "\n".join((delimiter + gap).join(map(quoted, row)) for row in rows)
    if d.chance(0.15):
        options["file"] = d.file("csv", text.split("\n"))
        return directive(d, "csv-table", title, options | few(d, {"encoding": "utf-8"}))
    return directive(d, "csv-table", title, options, text.split("\n"))


def raw(d: Draft) -> Lines:
    formats = d.pick("html", "html", "latex", "html latex")
    options = few(d, {"class": d.class_name()})
    lines = d.pick(["<hr>"], ["<div>", f"  <b>{d.words()}</b>", "</div>"])
    if d.chance(0.2):
        options |= {"file": d.file("html", lines)} | few(d, {"encoding": "utf-8"})
        lines = []
    return directive(d, "raw", formats, options, lines)


def include(d: Draft) -> Lines:
    if d.chance(0.5):
        options = d.pick({"literal": ""}, {"code": d.pick("", "python")}) | common(d)
        options |= few(d, {"number-lines": d.pick("", "5"), "tab-width": "4"})
        lines = [*code(d), "\ttabbed"]
    else:
        options, lines = {}, d.body()
    clip = d.pick("", "", "lines", "text")
    if clip == "lines":
        options |= {"start-line": "1", "end-line": d.pick("-1", str(len(lines) + 1))}
    elif clip == "text":
        options |= {"start-after": "BEGIN", "end-before": "FINISH"}
    file = d.file("txt", ["BEGIN", *lines, "FINISH"] if clip else lines)
    return directive(d, "include", file, options | few(d, {"encoding": "utf-8"}))


def classed(d: Draft) -> Lines:
    name = d.one_of("class class class rst-class")
    classes = " ".join(d.class_name() for _ in d.some(1, 2))
    if d.chance(0.3):
        return directive(d, name, classes, body=d.body())
    # The paragraph takes the class if the block is one that leaves no element.
    return spaced([directive(d, name, classes), d.block(), [d.words()]])


def default_role(d: Draft) -> Lines:
    role = d.pick("", "literal", "code", "emphasis", "math", "sub")
    return [*directive(d, "default-role", role), "", f"{d.word()} `{d.words()}`"]


def topic(d: Draft) -> Lines:
    if d.chance(0.5):
        return directive(d, "topic", phrase(d), common(d), d.body())
    title = phrase(d) if d.chance(0.8) else ""
    subtitle = {"subtitle": phrase(d)} if title and d.chance(0.4) else {}
    return directive(d, "sidebar", title, common(d) | subtitle, d.body())


def contents(d: Draft) -> Lines:
    options = {
        "depth": d.one_of("1 2"),
        "local": "",
        "backlinks": d.one_of("entry top none"),
        "class": d.class_name(),
    }
    return directive(d, "contents", phrase(d) if d.chance(0.5) else "", few(d, options))


def sectnum(d: Draft) -> Lines:
    options = {"depth": d.one_of("1 2"), "prefix": "A.", "suffix": ")", "start": "3"}
    return directive(d, d.one_of("sectnum section-numbering"), "", few(d, options))


def decoration(d: Draft) -> Lines:
    name = d.one_of("header footer")
    if d.chance(0.5):
        return directive(d, name, phrase(d))
    return directive(d, name, body=d.body())


def target_notes(d: Draft) -> Lines:
    notes = directive(d, "target-notes", "", few(d, {"class": d.class_name()}))
    return [f"See {refer(target(d))}.", "", *notes]


def metadata(d: Draft) -> Lines:
    if d.chance(0.3):
        return directive(d, "title", d.words())
    keys = ("keywords", "description lang=en", "http-equiv=Content-Type", "author")
    return directive(d, "meta", "", {d.pick(*keys): d.words() for _ in d.some(1, 2)})


DIRECTIVES: list[tuple[Construct, float]] = [
    (admonition, 4),
    (image, 2),
    (figure, 2),
    (code_block, 2),
    (math, 1),
    (preformatted, 1.5),
    (rubric, 1),
    (quote, 1),
    (wrapper, 2),
    (table, 2),
    (list_table, 2),
    (csv_table, 2),
    (raw, 1),
    (include, 1.5),
    (classed, 2),
    (default_role, 0.5),
]
TOP_LEVEL: list[tuple[Construct, float]] = [
    (topic, 3),
    (decoration, 1),
    (target_notes, 1),
    (metadata, 1),
]
