"""Whole documents: front matter, sections, and places for the definitions."""

import re
from random import Random

from .blocks import BLOCKS, field
from .directives import DIRECTIVES, TOP_LEVEL, contents, sectnum
from .draft import Construct, Draft, Lines, spaced, width
from .inline import paragraph, phrase
from .tables import grid_table, simple_table

LINES = range(5, 41)
# The paragraph is first because `Draft.body` takes it from there.
CONSTRUCTS: list[tuple[Construct, float]] = [
    (paragraph, 12),
    (grid_table, 4),
    (simple_table, 3),
    *BLOCKS,
    *DIRECTIVES,
]
Style = tuple[str, bool]
STYLES = [(mark, False) for mark in "=-~^\"'`+*#.:_"] + [(m, True) for m in "=-*#"]


def title(d: Draft, style: Style) -> Lines:
    lead = []
    if d.chance(0.15):
        d.linkable.append(d.name())
        lead = [f".. _{d.linkable[-1]}:", ""]
    elif d.chance(0.05):
        lead = [f".. class:: {d.class_name()}", ""]
    if d.chance(0.6):
        text = d.pick("", "", "", "", "2.1 ") + d.name(phrase=True)
        d.linkable.append(text)
    else:
        text = d.pick("Usage", "") or f"{d.word().title()} {phrase(d, 1, 2)}"
    mark, overlined = style
    inset = " " * d.pick(0, 1) if overlined else ""
    rule = mark * (width(text) + 2 * len(inset) + d.pick(0, 0, 0, 1, 5))
    # Two dots or colons alone would be a comment or a literal block.
    rule = rule.ljust(3, mark)
    return [*lead, *[rule] * overlined, inset + text, rule]


def docinfo(d: Draft) -> Lines:
    authors = d.pick(["Ann Lee; Bo Li"], ["Ann, Bo"], ["", "- Ann", "- *Bo*"], ["Ann"])
    values = {
        "Author": [d.pick("Ann Lee", "Zoë Ørsted <zoe@example.org>")],
        "Authors": authors,
        "Organization": [d.words()],
        "Address": ["1 Main Street", "Springfield"],
        "Contact": [d.pick("me@example.org", d.uri())],
        "Version": [d.pick("1.0", "2.3 beta")],
        "Revision": [d.pick("42", "$Revision: 42 $")],
        "Status": [d.pick("draft", "$RCSfile: notes.txt,v $")],
        "Date": [d.pick("2024-05-06", "$Date: 2024/05/06 10:11:12 $")],
        "Copyright": [f"© {d.words()}"],
    }
    names = [*values, "Dedication", "Abstract", "Reviewed by", "Tags"]
    lines = []
    for name in d.random.sample(names, len(d.some(1, 4))):
        body = values.get(name) or d.body()
        lines += field(d, name.lower() if d.chance(0.3) else name, body)
    return lines


def owed(d: Draft) -> list[Lines]:
    """Take the definitions that are owed so far, as separate blocks or as one."""
    blocks, d.definitions = d.definitions, []
    return blocks if d.chance(0.5) else [[line for block in blocks for line in block]]


def section_body(d: Draft, most: int) -> list[Lines]:
    blocks = []
    for _ in d.some(1, most):
        blocks.append(d.weighted([*CONSTRUCTS, *TOP_LEVEL])(d))
        if d.chance(0.25):
            blocks += owed(d)
    if d.chance(0.08):
        blocks += [[d.words()], [d.one_of("- * = _") * d.pick(4, 10)], paragraph(d)]
    return blocks


def sections(d: Draft) -> list[Lines]:
    styles = d.random.sample(STYLES, 6)
    blocks = [title(d, styles.pop()) for _ in range(d.pick(0, 0, 1, 1, 2))]
    blocks += [part(d) for part in (docinfo, contents, sectnum) if d.chance(0.25)]
    if d.chance(0.3):
        blocks.append(paragraph(d))
    level = -1
    for _ in d.some(1, 4):
        level = d.pick(level + 1, d.random.randint(0, level + 1))
        blocks.append(title(d, styles[level]))
        if d.chance(0.05):
            blocks.append(contents(d))
        if d.chance(0.8):
            blocks += section_body(d, 1)
    return blocks


def with_tabs(line: str) -> str:
    """Turn spaces that reach a tab stop into tabs, which keeps the meaning."""
    stops = [line[start : start + 8] for start in range(0, len(line), 8)]
    return "".join(re.sub("  +$", "\t", s) if len(s) == 8 else s for s in stops)


def compose(random: Random, stem: str) -> tuple[Lines, dict[str, Lines]]:
    """Write a valid document, and the files that it includes."""
    sectioned = random.random() < 0.35
    while True:
        foreign, markup = (
            random.choice([0, 0, 0.1, 0.4]),
            random.choice([0.1, 0.2, 0.4]),
        )
        d = Draft(random, stem, CONSTRUCTS, foreign, markup)
        if sectioned:
            blocks = sections(d)
        else:
            blocks = [docinfo(d)] if d.chance(0.08) else []
            blocks += section_body(d, 3)
        definitions = owed(d)
        blocks = definitions + blocks if d.chance(0.15) else blocks + definitions
        lines = spaced(d.preamble + blocks)
        if len(lines) in LINES:
            break
    if d.chance(0.12):
        lines = [with_tabs(line) for line in lines]
    if d.chance(0.05):
        lines = [line + d.pick("", "", " ", "  ") for line in lines]
    return lines, d.files
