#!/usr/bin/env python3
"""Write random reStructuredText documents, to compare a parser with docutils.

A document depends only on the seed and its number, so a run with --mistakes
gives the same documents as one without, each with one slip. Not every slip
makes a document invalid: some only change its meaning, as in real life.
"""

import argparse
from pathlib import Path
from random import Random

from generator.compose import compose
from generator.mistakes import add_mistake


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seed", type=int)
    parser.add_argument("count", type=int, help="how many documents to write")
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--mistakes",
        action="store_true",
        help="make one typing mistake in each document, and name it in the file name",
    )
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    for number in range(options.count):
        stem = f"{options.seed}-{number:05}"
        random = Random(stem)
        lines, files = compose(random, stem)
        if options.mistakes:
            kind, lines = add_mistake(random, lines)
            stem += f"-{kind}"
        for name, content in {f"{stem}.rst": lines, **files}.items():
            text = "".join(f"{line}\n" for line in content)
            (options.folder / name).write_bytes(text.encode())


if __name__ == "__main__":
    main()
