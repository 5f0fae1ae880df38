#!/usr/bin/env python3
"""Compare the program's colours with Pygments' on real code, language by language.

Agreement is the share of visible characters that both put into the same kind: comment, string,
number, keyword, special name, prompt, other generic text, or plain. `exact` wants the same class.
`found` is the agreement on what Pygments colours, and `right` that on what we colour. A language is
usefully coloured if both of those are 75% or more.
"""

import argparse
import html
import re
import subprocess
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from pathlib import Path

from highlighting import oracle, samples
from highlighting.samples import Sample

ENOUGH = 0.75
SHOWN = 7
PLAIN = {oracle.PLAIN, "n", "nx", "o", "p", "pm", "l", "err"}
KINDS = {"ow": "k", "il": "m", "ld": "m", "dl": "s", "gp": "prompt"}
KINDS |= dict.fromkeys(["bp", "fm", "py", "vc", "vg", "vi", "vm"], "n")


def kind(name: str) -> str:
    return oracle.PLAIN if name in PLAIN else KINDS.get(name, name[0])


def our_classes(program: Path, found: list[Sample]) -> Iterator[list[str]]:
    """The class of each character of each sample."""
    command = [str(program.resolve()), "--fragment", "--syntax-highlight=short"]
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
        counts["ours"] += times * (kind(our) != oracle.PLAIN)
        counts["theirs"] += times * (kind(their) != oracle.PLAIN)
        counts["both"] += times * (kind(our) == kind(their) != oracle.PLAIN)
        counts["kind"] += times * (kind(our) == kind(their))
        counts["exact"] += times * (our == their)
    return counts


def shares(counts: Counter[str]) -> list[float]:
    pairs = [("kind", "characters"), ("exact", "characters"), ("both", "theirs"), ("both", "ours")]
    return [counts[part] / max(counts[whole], 1) for part, whole in pairs]


def differing(sample: Sample, ours: list[str]) -> Counter[str]:
    """Each piece that is of another kind in Pygments, weighted by its visible characters."""
    found: Counter[str] = Counter()
    triples = zip(sample.code, ours, their_classes(sample), strict=False)
    for (our, their), group in groupby(triples, lambda it: it[1:]):
        text = "".join(it[0] for it in group).strip()
        if text and kind(our) != kind(their):
            found[f"{our}, not {their}: {text[:40]!r}"] += len("".join(text.split()))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--examples", type=Path, help="tests/examplefiles of Pygments' sdist")
    parser.add_argument("--manuals", type=Path, nargs="+", default=[], help="folders of .rst files")
    parser.add_argument("--show", nargs="+", help="list what differs most in these languages")
    args = parser.parse_args()
    found = list(samples.example_files(args.examples)) if args.examples else []
    found += [block for manual in args.manuals for block in samples.blocks(manual)]
    names = {alias: row[0] for row in oracle.languages() for alias in row}
    found = [sample for sample in found if sample.language in names]

    if args.show:
        found = [sample for sample in found if names[sample.language] in args.show]

    languages: dict[str, Counter[str]] = defaultdict(Counter)
    differences: dict[str, Counter[str]] = defaultdict(Counter)
    for sample, ours in zip(found, our_classes(args.program, found), strict=True):
        languages[names[sample.language]] += count(sample, ours)
        differences[names[sample.language]] += differing(sample, ours)
    useful = sum(min(shares(counts)[2:]) >= ENOUGH for counts in languages.values())
    summary = f"{useful} of {len(languages)} languages are usefully coloured"
    languages["(all)"] = sum(languages.values(), Counter())
    print(f"{'language':24} characters agreement     exact     found     right")
    for name, counts in sorted(languages.items()):
        columns = [f"{share:9.1%}" for share in shares(counts)] if counts["ours"] else ["    plain"]
        print(f"{name:24} {counts['characters']:10}", *columns)
        if args.show:
            print(*(f"    {it}" for it, _ in differences[name].most_common(SHOWN)), sep="\n")
    print(summary)


if __name__ == "__main__":
    main()
