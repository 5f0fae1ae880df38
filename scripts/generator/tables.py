"""Grid tables and simple tables, drawn around their content."""

from dataclasses import dataclass
from itertools import accumulate

from .draft import Draft, Lines, pad, width
from .inline import phrase


@dataclass
class Cell:
    """A rectangle of the grid. The bottom and right bounds are exclusive."""

    top: int
    left: int
    bottom: int
    right: int
    lines: Lines


def content(d: Draft) -> Lines:
    if d.chance(0.15):
        return d.body()
    return [] if d.chance(0.1) else [phrase(d, 1, 2)]


def lay_out(d: Draft, rows: int, columns: int, head: int) -> list[Cell]:
    """Cover the grid with cells, none of which crosses the rule under the head."""
    free = {(row, column) for row in range(rows) for column in range(columns)}
    cells = []
    while free:
        top, left = min(free)
        right = left + 1 + ((top, left + 1) in free and d.chance(0.2))
        bottom = top + 1 + (top + 1 not in (rows, head) and d.chance(0.2))
        free -= {(r, c) for r in range(top, bottom) for c in range(left, right)}
        cells.append(Cell(top, left, bottom, right, content(d)))
    return cells


def edges(count: int, needs: list[tuple[int, int, int]]) -> list[int]:
    """Place the borders on one axis so that each (start, end, size) has room."""
    sizes = [2] * count
    for start, end, size in needs:
        sizes[end - 1] += max(0, size + 1 - sum(sizes[start:end]))
    return [0, *accumulate(sizes)]


def grid_table(d: Draft) -> Lines:
    rows, columns = len(d.some(1, 3)), len(d.some(1, 3))
    head = d.pick(0, d.random.randrange(rows))
    cells = lay_out(d, rows, columns, head)
    margin = d.pick(" ", " ", " ", "")
    for cell in cells:
        cell.lines = [margin + line + " " for line in cell.lines]
    needs = [(c.left, c.right, max(map(width, c.lines), default=3)) for c in cells]
    xs = edges(columns, needs)
    ys = edges(rows, [(c.top, c.bottom, len(c.lines)) for c in cells])
    canvas = [[" "] * (xs[-1] + 1) for _ in range(ys[-1] + 1)]
    for cell in cells:
        top, bottom = ys[cell.top], ys[cell.bottom]
        left, right = xs[cell.left], xs[cell.right]
        inside = right - left - 1
        for y in (top, bottom):
            canvas[y][left + 1 : right] = ("=" if head and y == ys[head] else "-") * inside
        for y in range(top, bottom):
            canvas[y][left] = canvas[y][right] = "|"
        for y, line in enumerate(cell.lines, top + 1):
            # One slot holds the whole line, since characters and columns don't agree.
            canvas[y][left + 1 : right] = [pad(line, inside), *[""] * (inside - 1)]
    for cell in cells:
        for y in (ys[cell.top], ys[cell.bottom]):
            canvas[y][xs[cell.left]] = canvas[y][xs[cell.right]] = "+"
    return ["".join(row) for row in canvas]


def simple_table(d: Draft) -> Lines:
    columns = len(d.some(2, 3))
    # Text in the first column starts a row, so that column has exactly one line.
    rows = [[[phrase(d, 1, 1)], *(content(d) for _ in range(columns - 1))] for _ in d.some(1, 4)]
    widths = [
        max([2, *(width(line) for row in rows for line in row[column])])
        for column in range(columns)
    ]
    if d.chance(0.15):
        # The last column may overflow its border.
        widths[-1] = 3
    gap = d.pick(" ", "  ", "  ")
    border = gap.join("=" * size for size in widths)
    head = d.pick(0, d.random.randrange(len(rows)))
    lines = [border]
    if d.chance(0.25):
        span = widths[0] + len(gap) + widths[1]
        rule = gap.join("-" * size for size in [span, *widths[2:]])
        lines += [d.one_of("Both Input Sum"), rule]
    for index, row in enumerate(rows):
        if index:
            between = d.pick([], [], [], [], [""], [border.replace("=", "-")])
            lines += [border] if index == head else between
        for y in range(max(map(len, row))):
            texts = ["".join(cell[y : y + 1]) for cell in row]
            lines.append(gap.join(map(pad, texts, widths)).rstrip())
    return [*lines, border]
