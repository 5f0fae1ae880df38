#!/usr/bin/env python3
"""Time the program on documents that would make a careless parser slow or hungry.

Each line of output is a shape, and the CPU time and peak memory of its costliest mode.
The status is 1 if a run crashes or goes past 5 seconds or 1 GB.
"""

import argparse
import itertools
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

MODES = ["html", "xml", "pseudoxml", "events", "check"]
MOST_SECONDS = 5
MOST_MEGABYTES = 1000


def shapes() -> Iterator[tuple[str, list[str], str]]:
    """Yield the name, the flags and the pattern of each line of `shapes.txt`."""
    for line in Path(__file__).with_suffix(".txt").read_text().splitlines():
        if line and not line.startswith("#"):
            label, pattern = line.split(": ", 1)
            name, *flags = label.split()
            yield name, flags, pattern.replace("¶", "\n").replace("→", "\t")


def repeated(unit: str, size: int) -> Iterator[str]:
    """Yield `size` characters of `unit`, in which `№` counts and `␣` is a growing indent."""
    if "№" not in unit and "␣" not in unit:
        yield unit * (size // len(unit))
        return
    for count in itertools.count(1):
        part = unit.replace("№+", str(count + 1)).replace("№", str(count))
        part = part.replace("␣", " " * count) if "␣" in part else part
        yield part
        size -= len(part)
        if size <= 0:
            return


def expand(pattern: str, size: int) -> Iterator[str]:
    """Yield the document: each `«unit»` is repeated to an equal share of `size`."""
    pattern = re.sub(r"‹(\d+) (.*?)›", lambda it: it[2] * int(it[1]), pattern, flags=re.DOTALL)
    parts = re.split("[«»]", pattern)
    for position, part in enumerate(parts):
        yield from repeated(part, size // (len(parts) // 2)) if position % 2 else [part]


def run(command: list[str]) -> tuple[float, int, bool]:
    """Return the CPU seconds and peak megabytes of `command`, and whether it ended in order."""

    quiet = subprocess.DEVNULL
    child = subprocess.Popen(command, stdout=quiet, stderr=quiet)
    resource.prlimit(child.pid, resource.RLIMIT_CPU, (2 * MOST_SECONDS,) * 2)
    resource.prlimit(child.pid, resource.RLIMIT_AS, (8 * MOST_MEGABYTES << 20,) * 2)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1000, child.returncode in (0, 1)


def main() -> int:
    """Run the chosen shapes."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the shapes to run (default: all)")
    parser.add_argument("--program", default="target/release/pulldown-rst")
    parser.add_argument("--megabytes", type=float, default=10)
    parser.add_argument("--modes", default=",".join(MODES))
    arguments = parser.parse_args()
    status = 0
    for name, flags, pattern in shapes():
        if arguments.names and name not in arguments.names:
            continue
        with tempfile.NamedTemporaryFile("w", suffix=".rst", newline="") as file:
            file.writelines(expand(pattern, int(arguments.megabytes * 1e6)))
            file.flush()
            runs = {}
            for mode in arguments.modes.split(","):
                choice = mode if mode == "check" else f"--writer={mode}"
                runs[mode] = run([arguments.program, choice, *flags, file.name])
        slowest = max(runs, key=lambda mode: runs[mode][0])
        seconds, megabytes = runs[slowest][0], max(it[1] for it in runs.values())
        ended = all(it[2] for it in runs.values())
        passed = ended and seconds <= MOST_SECONDS and megabytes <= MOST_MEGABYTES
        verdict = "" if passed else "FAILED"
        print(f"{name:32} {seconds:5.2f} s {slowest:9} {megabytes:5} MB {verdict}", flush=True)
        status |= not passed
    return status


if __name__ == "__main__":
    sys.exit(main())
