"""A bar chart of our time as a share of pulldown-cmark's."""

from .figure import Figure

WIDTH, LEFT, TOP, STEP = 640, 150, 44, 30


def draw(figures: list[Figure]) -> str:
    bars = [figure.bar for figure in figures if figure.bar]
    unit = (WIDTH - LEFT - 70) / max([1.0, *(ratio for _, ratio in bars)])
    bottom, peer = TOP + STEP * len(bars), LEFT + unit
    parts = [
        (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 30}"'
            ' font-family="sans-serif" font-size="14" fill="#222">'
        ),
        '<rect width="100%" height="100%" fill="#fff"/>',
        (
            '<text x="12" y="24" font-weight="bold">'
            "Time as a share of pulldown-cmark's for the same content (less is faster)</text>"
        ),
    ]
    for row, (label, ratio) in enumerate(bars):
        y, length = TOP + STEP * row, ratio * unit
        parts += [
            f'<text x="{LEFT - 10}" y="{y + 15}" text-anchor="end">{label}</text>',
            f'<rect x="{LEFT}" y="{y}" width="{length:.0f}" height="20" fill="#2f6fb0"/>',
            f'<text x="{LEFT + length + 6:.0f}" y="{y + 15}">{ratio:.2f}</text>',
        ]
    parts += [
        f'<path d="M{peer:.0f} {TOP - 6}V{bottom}" stroke="#666" stroke-dasharray="4"/>',
        f'<text x="{peer:.0f}" y="{bottom + 18}" text-anchor="middle">pulldown-cmark</text>',
        "</svg>",
    ]
    return "\n".join(parts) + "\n"
