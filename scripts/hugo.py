#!/usr/bin/env python3
"""Build a Hugo site with docutils and with the program in its place, and compare the two.

It needs `hugo` and docutils' `rst2html`, with Pygments, on the PATH.
"""

import argparse
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections import Counter
from html.parser import HTMLParser
from pathlib import Path

INLINE = {"a", "abbr", "cite", "code", "em", "kbd", "span", "strong", "sub", "sup", "tt", "var"}


class Content(HTMLParser):
    """The words and the links of a page."""

    def __init__(self, page: Path) -> None:
        super().__init__()
        self.text: list[str] = []
        self.links: Counter[str] = Counter()
        self.feed(page.read_text("utf-8"))
        self.words = Counter(re.findall(r"\w+", "".join(self.text)))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.links.update(value for name, value in attrs if name in ("href", "src") and value)
        self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag not in INLINE:
            self.text.append(" ")

    def handle_data(self, data: str) -> None:
        self.text.append(data)


def lay_out(folders: list[Path], site: Path) -> None:
    (site / "content").mkdir(parents=True)
    (site / "layouts/_default").mkdir(parents=True)
    (site / "layouts/_default/single.html").write_text("{{ .Content }}")
    (site / "hugo.toml").write_text("[security.exec]\nallow = ['^rst2html$']\n")
    for number, path in enumerate(sorted(it for folder in folders for it in folder.glob("*.rst"))):
        # Hugo would take these for the start of a shortcode.
        text = re.sub(r"\{\{(?=[<%])", "{ {", path.read_text("utf-8"))
        (site / "content" / f"{number}.rst").write_text(f"---\ntitle: x\n---\n{text}", "utf-8")


def build(site: Path, rst2html: Path, name: str) -> float:
    """Build into the folder `name`, and return the seconds that it took."""
    tools = site.parent / f"{name}-tools"
    tools.mkdir()
    (tools / "rst2html").symlink_to(rst2html.resolve())
    environment = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    start = time.perf_counter()
    subprocess.run(["hugo", "--quiet", "-d", f"../{name}"], cwd=site, env=environment, check=True)
    return time.perf_counter() - start


def report(what: str, pairs: list[tuple[Counter[str], Counter[str]]]) -> float:
    """Print and return the percentage that both have, of what either has."""
    both, either = (sum((a & b).total() for a, b in pairs), sum((a | b).total() for a, b in pairs))
    differing = sum(((a | b) - (a & b) for a, b in pairs), Counter[str]())
    percentage = 100 * both / max(either, 1)
    print(f"{what}: {both} of {either}, {percentage:.3f}% {dict(differing.most_common(5)) or ''}")
    return percentage


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("folders", type=Path, nargs="+", help="folders of .rst files")
    parser.add_argument("--min", type=float, default=99, help="the least percentage that passes")
    options = parser.parse_args()
    docutils = shutil.which("rst2html") or parser.error("there is no rst2html on the PATH")
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        lay_out(options.folders, scratch / "site")
        theirs = build(scratch / "site", Path(docutils), "theirs")
        ours = build(scratch / "site", options.program, "ours")
        pages = [page.parent.name for page in (scratch / "theirs").glob("*/index.html")]
        pairs = [
            [Content(scratch / side / page / "index.html") for side in ("ours", "theirs")]
            for page in pages
        ]
    print(f"{len(pages)} pages: {ours:.2f} s, and {theirs:.1f} s with docutils")
    print(f"{theirs / ours:.0f} times as fast")
    words = report("Words", [(a.words, b.words) for a, b in pairs])
    links = report("Links", [(a.links, b.links) for a, b in pairs])
    if min(words, links) < options.min:
        raise SystemExit(f"less than {options.min}% is the same")


if __name__ == "__main__":
    main()
