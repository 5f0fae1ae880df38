#!/usr/bin/env python3
"""Compare the program's colours with Pygments' on real code, language by language.

Agreement is the share of visible characters that both put into the same kind: comment, string,
number, keyword, special name, prompt, other generic text, or plain. `exact` wants the same class.
"""

import argparse
import html
import re
import subprocess
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from highlighting import oracle, samples
from highlighting.samples import Sample

ENOUGH = 0.9
PLAIN = {oracle.PLAIN, "n", "nx", "o", "p", "pm", "l", "err"}
KINDS = {"ow": "k", "il": "m", "ld": "m", "dl": "s", "gp": "prompt"}
KINDS |= dict.fromkeys(["bp", "fm", "py", "vc", "vg", "vi", "vm"], "n")


def kind(name: str) -> str:
    return oracle.PLAIN if name in PLAIN else KINDS.get(name, name[0])


def our_classes(program: Path, found: list[Sample]) -> Iterator[list[str]]:
    """The class of each character of each sample."""
    command = [str(program), "--fragment", "--syntax-highlight=short"]
    document = "".join(sample.as_directive() for sample in found)
    page = subprocess.run(command, input=document.encode(), capture_output=True, check=True).stdout
    for block in re.findall(r"<code>(.*?)</code></pre>", page.decode(), re.DOTALL):
        tokens = re.findall(r'<span class="(\w+)">([^<]*)</span>|([^<]+)', block)
        yield [it or oracle.PLAIN for it, text, bare in tokens for _ in html.unescape(text + bare)]


@cache
def their_classes(sample: Sample) -> list[str]:
    lexer = oracle.Oracle(sample.language, is_inline="<?php" not in sample.code)
    # As in Sphinx.
    if lexer.name == "python" and sample.code.startswith(">>>"):
        lexer = oracle.Oracle("pycon")
    return lexer.classes(sample.code, oracle.Frame("", ""))


def count(sample: Sample, ours: list[str]) -> Counter[str]:
    pairs = zip(sample.code, ours, their_classes(sample), strict=False)
    counts: Counter[str] = Counter()
    for (our, their), times in Counter(it[1:] for it in pairs if not it[0].isspace()).items():
        counts["characters"] += times
        counts["coloured"] += times * (kind(our) != oracle.PLAIN)
        counts["kind"] += times * (kind(our) == kind(their))
        counts["exact"] += times * (our == their)
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--examples", type=Path, help="tests/examplefiles of Pygments' sdist")
    parser.add_argument("--manuals", type=Path, nargs="+", default=[], help="folders of .rst files")
    args = parser.parse_args()
    found = list(samples.example_files(args.examples)) if args.examples else []
    found += [block for manual in args.manuals for block in samples.blocks(manual)]
    names = {alias: row[0] for row in oracle.languages() for alias in row}
    found = [sample for sample in found if sample.language in names]

    languages: dict[str, Counter[str]] = defaultdict(Counter)
    for sample, ours in zip(found, our_classes(args.program, found), strict=True):
        languages[names[sample.language]] += count(sample, ours)
    coloured = [it["kind"] / it["characters"] for it in languages.values() if it["coloured"]]
    languages["(all)"] = sum(languages.values(), Counter())
    print(f"{'language':24} characters agreement  exact")
    for name, counts in sorted(languages.items()):
        total = counts["characters"]
        shares = f"{counts['kind'] / total:9.1%} {counts['exact'] / total:6.1%}"
        print(f"{name:24} {total:10} {shares if counts['coloured'] else '    plain'}")
    good = sum(share >= ENOUGH for share in coloured)
    print(f"{good} of {len(coloured)} coloured languages agree on {ENOUGH:.0%} or more")


if __name__ == "__main__":
    main()
