"""Reads our Markdown with markdown-it-py, and compares the result with our HTML.

    python3 integrations/read_back.py PROGRAM FOLDER... [--min 99] [--verbose] [-- FLAGS]

It needs markdown-it-py, mdit-py-plugins and PyYAML. It counts the words and the links of the HTML
that come back, the links within a page that lead nowhere, and stray markup: each of Markdown's
special characters that a reader sees more often than in the HTML.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from html import escape
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

import yaml
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

SPECIAL = "*_`~[]<>|#\\$&"
PHRASES = {"a", "abbr", "b", "bdi", "cite", "code", "del", "dfn", "em", "i", "ins", "kbd", "mark"}
PHRASES |= {"q", "s", "samp", "small", "span", "strong", "sub", "sup", "u", "var"}
VOID = {"br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"}
# Each side makes these by itself: the marks of notes, line numbers and the links back.
GENERATED = {"backrefs", "brackets", "footnote-backref", "footnote-ref", "label", "ln"}
ALERT = re.compile(r"(?<=<blockquote>\n<p>)\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\]")


class Page(HTMLParser):
    """What a reader gets from some HTML."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self.links: Counter[str] = Counter()
        self.ids: set[str] = set()
        self.open: list[tuple[str, bool]] = []
        self.formulas = 0
        self.feed(html)
        self.text = "".join(self.pieces)
        self.words = Counter(re.findall(r"\w+", self.text.lower()))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        classes = set(values.get("class", "").split())
        is_generated = tag in ("a", "small", "span", "sup") and bool(classes & GENERATED)
        # Formulas are counted, since MathML and LaTeX have different words.
        is_formula = "math" in classes or "language-math" in classes
        is_hidden = self.is_hidden() or is_generated or is_formula or tag in ("head", "script")
        self.formulas += is_formula and not self.is_hidden()
        self.ids.add(values.get("id", ""))
        address = values.get("href", "") if tag == "a" else values.get("src", "")
        is_way_back = values.get("role") == "doc-backlink" or address == "#top"
        if address and not (is_hidden or is_way_back or address.startswith("#system-message-")):
            self.links[unquote(address)] += 1
        self.pieces.append(
            " " if tag not in PHRASES or is_hidden or "classifier" in classes else ""
        )
        if tag not in VOID:
            self.open.append((tag, is_hidden))

    def handle_endtag(self, tag: str) -> None:
        self.pieces.append("" if tag in PHRASES else " ")
        while any(name == tag for name, _ in self.open) and self.open.pop()[0] != tag:
            pass

    def handle_data(self, data: str) -> None:
        if not self.is_hidden():
            self.pieces.append(data)

    def is_hidden(self) -> bool:
        return bool(self.open) and self.open[-1][1]


READER = (
    MarkdownIt("commonmark", {"maxNesting": 200})
    .enable(["table", "strikethrough"])
    .use(footnote_plugin)
    .use(front_matter_plugin)
    .use(dollarmath_plugin)
)


def read_markdown(markdown: str) -> Page:
    """Front matter and alerts are shown as GitHub shows them, as a table and a title."""
    environment: dict[str, object] = {}
    tokens = READER.parse(markdown, environment)
    html = ALERT.sub(r"\1", READER.renderer.render(tokens, READER.options, environment))
    if tokens and tokens[0].type == "front_matter":
        for name, value in yaml.safe_load(tokens[0].content).items():
            values = value if isinstance(value, list) else [value]
            text = escape(" ".join(values)) if name != "title" or "<h1>" not in html else ""
            html += f"<p>{escape(name)} {text}</p>"
    return Page(html)


@dataclass
class Tally:
    documents: int = 0
    wanted: Counter[str] = field(default_factory=Counter)
    lost: Counter[str] = field(default_factory=Counter)

    def compare(self, name: Path, html: Page, markdown: Page, is_verbose: bool) -> None:
        self.documents += 1
        self.wanted.update(words=html.words.total(), links=html.links.total())
        self.wanted.update(formulas=html.formulas)
        marks = [Counter(c for c in page.text if c in SPECIAL) for page in (html, markdown)]
        # A note that nothing refers to shows its label, which the HTML's text leaves out.
        labels = len(re.findall(r"\[[^\s\[\]]+\] ", markdown.text))
        marks[0].update({"[": labels, "]": labels})
        ends = {link[1:] for link in markdown.links if link.startswith("#")}
        faults = {
            "words": html.words - markdown.words,
            "links": html.links - markdown.links,
            "formulas": Counter(formulas=html.formulas) - Counter(formulas=markdown.formulas),
            "stray marks": marks[1] - marks[0],
            "dead links": Counter((ends & html.ids) - markdown.ids),
        }
        for kind, items in faults.items():
            self.lost[kind] += items.total()
            if items and is_verbose:
                print(f"{name}: {kind}: {dict(items.most_common(8))}")

    def percentage(self, kind: str) -> float:
        return 100 - 100 * self.lost[kind] / max(self.wanted[kind], 1)


def convert(program: str, sources: list[Path], flags: list[str], out: Path) -> None:
    """Files are named one by one, so that both writers read each by itself."""
    for folder in sorted({source.parent for source in sources}):
        files = [source for source in sources if source.parent == folder]
        for writer in ("html5", "markdown"):
            command = [program, f"--writer={writer}", "--quiet", *flags, *map(str, files)]
            subprocess.run([*command, "--out-dir", out / folder.relative_to("/")], check=True)


def main() -> int:
    own, flags = sys.argv[1:], []
    if "--" in own:
        own, flags = own[: own.index("--")], own[own.index("--") + 1 :]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--min", type=float, default=99, help="the least percentage that passes")
    parser.add_argument("--verbose", action="store_true", help="list what each document lost")
    args = parser.parse_args(own)

    sources = sorted(path for folder in args.folders for path in folder.resolve().rglob("*.rst"))
    tally = Tally()
    with tempfile.TemporaryDirectory() as out:
        convert(args.program, sources, flags, Path(out))
        for source in sources:
            stem = out / source.relative_to("/")
            html = Page(stem.with_suffix(".html").read_text(encoding="utf-8"))
            markdown = read_markdown(stem.with_suffix(".md").read_text(encoding="utf-8"))
            tally.compare(source, html, markdown, args.verbose)

    print(f"{tally.documents} documents")
    for kind in ("words", "links", "formulas"):
        print(f"{kind}: {tally.percentage(kind):.2f}% of {tally.wanted[kind]}")
    for kind in ("stray marks", "dead links"):
        print(f"{kind}: {tally.lost[kind]}")
    is_whole = all(tally.percentage(kind) >= args.min for kind in ("words", "links", "formulas"))
    is_clean = tally.lost["stray marks"] == tally.lost["dead links"] == 0
    return 0 if sources and is_whole and is_clean else 1


if __name__ == "__main__":
    sys.exit(main())
