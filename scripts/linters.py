#!/usr/bin/env python3
"""Plant typos in copies of Sphinx projects, and print how many each linter finds, in Markdown.

A round plants one typo in each file, of the kind that has had the fewest. A typo is found if its
line gets a report that the untouched file didn't get. The peers are looked for on the PATH.
"""

import argparse
import random
import re
import shutil
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path

from linting.tools import PEERS, Report, Tool
from linting.typos import Typo, possible


def sources(project: Path) -> dict[str, list[str]]:
    """The lines of each page. Files that `conf.py` may exclude by name are left out."""
    conf = (project / "conf.py").read_text("utf-8")
    paths = sorted(path for path in project.rglob("*.rst") if f"'{path.name}'" not in conf)
    return {str(it.relative_to(project)): it.read_text("utf-8").split("\n") for it in paths}


def plan(files: dict[str, list[str]], count: int, seed: int) -> list[dict[str, Typo]]:
    """The typo of each file in each round, `count` in all."""
    dice, planted = random.Random(seed), Counter[str]()
    places = {name: kinds for name, lines in files.items() if (kinds := possible(lines, dice))}
    rounds: list[dict[str, Typo]] = []
    while places and planted.total() < count:
        rounds.append({})
        for name in dice.sample(list(places), min(len(places), count - planted.total())):
            kind = min(places[name], key=lambda kind: (planted[kind], dice.random()))
            rounds[-1][name] = dice.choice(places[name][kind])
            planted[kind] += 1
    return rounds


def found(typos: dict[str, Typo], before: list[Report], after: list[Report]) -> set[str]:
    """The files whose typo is found."""
    old = {(it.file, it.line, it.text) for it in before}
    hits = set()
    for report in after:
        typo = typos.get(report.file)
        if typo and typo.is_on(report.line):
            # Lines after the typo have moved.
            lines = (report.line, report.line + typo.end - typo.start - len(typo.new))
            if not any((report.file, line, report.text) in old for line in lines):
                hits.add(report.file)
    return hits


def measure(project: Path, tools: list[Tool], options: argparse.Namespace) -> Counter[str]:
    """Counts `planted`, `files`, and by tool what it found and on how many files it reported."""
    files, counts = sources(project), Counter[str]()
    rounds = plan(files, options.typos, options.seed)
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(project, Path(scratch, "docs")))
        untouched = {tool.name: tool.run(copy, list(files)).reports for tool in tools}
        counts["files"] = len(files)
        for name, reports in untouched.items():
            counts[f"reported/{name}"] = len({report.file for report in reports})
        for typos in rounds:
            for name, typo in typos.items():
                lines = [*files[name][: typo.start], *typo.new, *files[name][typo.end :]]
                (copy / name).write_text("\n".join(lines), "utf-8")
                counts.update(["planted", f"planted/{typo.kind}"])
            for tool in tools:
                hits = found(typos, untouched[tool.name], tool.run(copy, list(typos)).reports)
                counts.update(f"{tool.name}/{typos[name].kind}" for name in hits)
                counts[tool.name] += len(hits)
                for name in (
                    sorted(set(typos) - hits) if options.misses and tool is tools[0] else []
                ):
                    typo = typos[name]
                    text = (typo.new or files[name][typo.start - 1 :])[0].strip()
                    print(
                        f"{project / name}:{typo.start + 1}: {typo.kind}: {text}", file=sys.stderr
                    )
            for name in typos:
                shutil.copy(project / name, copy / name)
    return counts


def table(head: list[str], rows: list[list[str]]) -> None:
    for row in [head, ["---"] * len(head), *rows]:
        print(f"| {' | '.join(row)} |")
    print()


def times(project: Path, tools: list[Tool], runs: int) -> None:
    """Takes turns, so that the machine's moods hit every tool."""
    paths = list(sources(project))
    turns = [[tool.run(project, paths) for tool in tools] for _ in range(runs)]
    seconds = [statistics.median(run.seconds for run in it) for it in zip(*turns)]
    cpu = [statistics.median(run.cpu_seconds for run in it) for it in zip(*turns)]
    rows = []
    for label, (ours, *others) in (("Time", seconds), ("CPU time", cpu)):
        cells = (f"{it:.2f} s, {it / ours:.1f} times as long" for it in others)
        rows.append([f"{label} on {project.name}", f"{ours:.2f} s", *cells])
    table(["", *(tool.name for tool in tools)], rows)
    sample = paths[:: max(1, len(paths) // 50)]
    alone = statistics.median(tools[0].run(project, [path]).seconds for path in sample)
    print(
        f"One file, the median of {len(sample)}: {alone:.3f} s, 1/{seconds[0] / alone:.1f} of all"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("projects", type=Path, nargs="+", help="folders with a conf.py")
    parser.add_argument("--peers", nargs="*", choices=list(PEERS), default=list(PEERS))
    parser.add_argument("--typos", type=int, default=480, help="for each project")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--misses", action="store_true", help="list the typos that we miss")
    parser.add_argument("--time", type=int, metavar="RUNS", help="only take the median time")
    options = parser.parse_args()
    tools = [Tool("pulldown-rst", [str(options.program.resolve()), "check", "--format=short"])]
    tools += [Tool(name, [name, *PEERS[name]]) for name in options.peers]
    if options.time:
        for project in options.projects:
            times(project, tools, options.time)
        return
    names = [tool.name for tool in tools]
    counts = sum((measure(it, tools, options) for it in options.projects), Counter[str]())
    kinds = sorted(re.sub("^planted/", "", key) for key in counts if key.startswith("planted/"))
    rows = [
        [kind, *(str(counts[f"{name}/{kind}"]) for name in ["planted", *names])] for kind in kinds
    ]
    shares = (f"{counts[name]} ({counts[name] / counts['planted']:.1%})" for name in names)
    table(["Typo", "Planted", *names], [*rows, ["all", str(counts["planted"]), *shares]])
    reported = (str(counts[f"reported/{name}"]) for name in names)
    table(["", "Files", *names], [["Untouched, with a report", str(counts["files"]), *reported]])


if __name__ == "__main__":
    main()
