#!/usr/bin/env python3
"""Measure speed and memory beside the peers, and print a table in Markdown.

It needs Linux, two cores, GNU time, Pygments, pip for fetching docodin, and 3 GB of temporary
space. Run it while the machine does nothing else.
"""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from measuring import chart, code, library, program
from measuring.figure import Figure
from measuring.inputs import ROOT, Inputs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--bench",
        type=Path,
        default=ROOT.parent / "shared" / "bench",
        help="a folder with rst/, markdown/ and generate; without it, our own documents",
    )
    parser.add_argument("--chart", type=Path, help="write an SVG chart of the ratios here")
    parser.add_argument("--manuals", type=Path, nargs="+", default=[], help="Sphinx projects")
    parser.add_argument("--only", choices=["library", "program", "code", "hostile-code", "memory"])
    options = parser.parse_args()
    if options.bench.is_dir():
        os.environ["BENCH_FOLDER"] = str(options.bench.resolve())
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    figures: list[Figure] = []
    with tempfile.TemporaryDirectory() as scratch:
        inputs = Inputs(options.bench, Path(scratch))
        if options.only in (None, "library"):
            figures += library.speed()
        if options.only in (None, "program"):
            figures += program.speed(inputs)
        if options.only in (None, "code"):
            figures += code.speed(inputs, options.manuals)
        if options.only in (None, "hostile-code"):
            figures += code.hostile(inputs)
        if options.only in (None, "memory"):
            figures += program.memory(inputs)
    print("| Work | Measured |\n|---|---|")
    for figure in figures:
        print(figure.row())
    if options.chart:
        options.chart.write_text(chart.draw(figures), "utf-8")


if __name__ == "__main__":
    main()
