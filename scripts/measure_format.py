"""Judges `pulldown-rst fmt` and `--writer=rst` with docutils, and times `fmt` beside docstrfmt.

    python3 scripts/measure_format.py judge FOLDER... [--sphinx] [--wrap 72]
    python3 scripts/measure_format.py rewrite FOLDER... [--sphinx]
    python3 scripts/measure_format.py time FOLDER

It needs docutils 0.23, and `time` needs docstrfmt on the PATH. No file in a FOLDER is changed.
"""

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from formatting.oracle import Oracle, Reading

KEPT = re.compile(
    r"^(.*):\d+: this block stays as it is(?: with the (\d+) in it)?, since (.*)$", re.MULTILINE
)


def copy_sources(folders: list[Path], to: Path) -> dict[Path, Path]:
    """Copies the documents, and returns the original of each copy."""
    originals = {}
    for index, folder in enumerate(folders):
        for path in sorted(folder.rglob("*.rst")):
            if path.is_file():
                copy = to / str(index) / path.relative_to(folder)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)
                originals[copy] = path
    return originals


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


def dialect(args: argparse.Namespace) -> str:
    return "--dialect=sphinx" if args.sphinx else "--dialect=standard"


def readings(oracle: Oracle, copy: Path, original: Path) -> tuple[Reading, Reading] | None:
    """How docutils reads a document before and after, unless it can't read the original."""
    before = oracle.read(original.read_bytes(), original)
    if before is None:
        return None
    return before, oracle.read(copy.read_bytes(), original) or Reading()


def judge(args: argparse.Namespace, work: Path) -> bool:
    originals = copy_sources(args.folders, work)
    command = [args.program, "fmt", "--no-settings", "--no-ignore", dialect(args), work]
    command += [f"--wrap={args.wrap}"] if args.wrap else []
    notes = run(*command).stderr
    unsettled = run(*command, "--check").stdout
    print(unsettled, end="")
    oracle, counts = Oracle(args.cache, args.sphinx), Counter[str]()
    for copy, original in originals.items():
        if (both := readings(oracle, copy, original)) is None:
            counts["not judged"] += 1
            continue
        before, after = both
        is_same = before.refilled == after.refilled if args.wrap else before.exact == after.exact
        if not is_same:
            print("the tree changed:", original)
        counts.update(
            {
                "documents": 1,
                "reformatted": copy.read_bytes() != original.read_bytes(),
                "trees changed": not is_same,
                "blocks": before.blocks,
                "long lines before": before.long_lines,
                "long lines after": after.long_lines,
            }
        )
    for _, inside, reason in KEPT.findall(notes):
        counts[f"blocks kept, since {reason}"] += 1 + int(inside or 0)
    counts["changed by a second run"] = len(unsettled.splitlines())
    for name, count in counts.items():
        print(f"{count:8} {name}")
    return not counts["trees changed"] and not unsettled


def rewrite(args: argparse.Namespace, work: Path) -> bool:
    """Only documents without mistakes count, since a message quotes the source."""
    oracle, counts = Oracle(args.cache, args.sphinx), Counter[str]()
    for copy, original in copy_sources(args.folders, work).items():
        with copy.open("wb") as out:
            command = [args.program, "--writer=rst", "--quiet", "--raw-enabled", dialect(args)]
            subprocess.run([*command, original], stdout=out, stderr=subprocess.DEVNULL, check=False)
        both = readings(oracle, copy, original)
        if both is None or both[0].has_mistakes:
            counts["not judged"] += 1
        elif both[0].exact == both[1].exact:
            counts["same tree"] += 1
        else:
            counts["another tree"] += 1
            print("the tree changed:", original)
    print(dict(counts))
    return not counts["another tree"]


def race(args: argparse.Namespace, work: Path) -> bool:
    """Each formats a fresh copy to 72 columns on one core. The best of three runs counts."""
    one_core = ["taskset", "--cpu-list", "0"]
    commands = {
        "pulldown-rst": [args.program, "fmt", "--no-settings", "--dialect=sphinx", "--wrap=72"],
        "docstrfmt": ["docstrfmt", "--ignore-cache", "--line-length=72"],
    }
    best = dict.fromkeys(commands, float("inf"))
    for _ in range(3):
        for name, command in commands.items():
            copies = copy_sources(args.folders, work)
            start = time.perf_counter()
            run(*one_core, *command, work)
            best[name] = min(best[name], time.perf_counter() - start)
            if all(copy.read_bytes() == it.read_bytes() for copy, it in copies.items()):
                sys.exit(f"{name} changed no file")
    for name, seconds in best.items():
        print(f"{name:12} {seconds:8.3f} s {seconds / best['pulldown-rst']:8.0f} times")
    return True


def main() -> None:
    tasks = {"judge": judge, "rewrite": rewrite, "time": race}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=tasks)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--program", default="target/release/pulldown-rst")
    parser.add_argument("--sphinx", action="store_true", help="read Sphinx's directives")
    parser.add_argument("--wrap", help="a width, or `sentence`")
    parser.add_argument("--cache", type=Path, default=Path("target/format-trees"))
    parser.add_argument("--keep", type=Path, help="leave the results in this folder")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        sys.exit(0 if tasks[args.task](args, args.keep or Path(work)) else 1)


if __name__ == "__main__":
    main()
