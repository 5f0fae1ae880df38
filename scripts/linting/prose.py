"""Which lines of a document are markup. It doesn't ask the parser that is being measured."""

import re

DIRECTIVE = re.compile(r"\s*(?:[-*] +)?\.\. +(?:\|[^|]+\| +)?([\w:+-]+?)::(?: |$)")
VERBATIM = re.compile(
    r"code.*|sourcecode|doctest|test.*|raw|math|productionlist|graphviz|digraph|parsed-literal"
    r"|index|csv-table|literalinclude|autosummary|meta|toctree|plot|ipython|mermaid"
)


def indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def markup_lines(lines: list[str]) -> list[int]:
    """The indexes of the lines that aren't blank, code, a comment, or in a drawn table."""
    found: list[int] = []
    skip_past: int | None = None
    is_in_run = False
    borders = 0
    for index, line in enumerate(lines):
        words = line.strip()
        if not words:
            is_in_run = False
            continue
        if skip_past is not None and indent(line) > skip_past:
            continue
        skip_past = None
        if re.fullmatch(r"=+( +=+)+", words):
            is_last = index + 1 == len(lines) or not lines[index + 1].strip()
            borders = 0 if is_last else borders + 1
            continue
        is_in_run = is_in_run or words.startswith((">>>", "+--", "+=="))
        if is_in_run or borders:
            continue
        if directive := DIRECTIVE.match(line):
            skip_past = indent(line) if VERBATIM.fullmatch(directive[1]) else None
        elif re.match(r"\.\.( +[^_\[ ]|$)", words):
            skip_past = indent(line)
            continue
        elif words.endswith("::"):
            marker = re.match(r"\s*(?:[-*+]|\(?[\d#]+[.)]) +", line)
            skip_past = marker.end() if marker else indent(line)
        found.append(index)
    return found


def is_in_literal(lines: list[str], index: int, column: int) -> bool:
    """Whether a place is within an inline literal of its paragraph."""
    start = index
    while start > 0 and lines[start - 1].strip():
        start -= 1
    before = "\n".join([*lines[start:index], lines[index][:column]])
    return len(re.findall(r"``+", before)) % 2 == 1
