#!/usr/bin/env python3
"""Time `build` on a project beside Sphinx, and on ten copies of it as one project.

Sphinx must be installed, and it runs the project's conf.py.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

COPIES = 10
RUNS = 5


@dataclass
class Run:
    seconds: float
    megabytes: float


def run(command: list[str | Path], out: Path) -> Run:
    """Runs a command that builds into `out`, which is emptied first."""
    shutil.rmtree(out, ignore_errors=True)
    start = time.monotonic()
    process = subprocess.Popen([*command, out], stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return Run(time.monotonic() - start, usage.ru_maxrss / 1000)


def median(command: list[str | Path], out: Path) -> Run:
    runs = [run(command, out) for _ in range(RUNS)]
    return Run(statistics.median(it.seconds for it in runs), max(it.megabytes for it in runs))


def multiply(project: Path, root: str, into: Path) -> None:
    """Makes one project that has each copy in a folder."""
    for copy in range(COPIES):
        shutil.copytree(project, into / f"copy{copy}")
    shutil.copy(project / "conf.py", into)
    entries = "".join(f"   copy{copy}/{root}\n" for copy in range(COPIES))
    (into / f"{root}.rst").write_text(f"All\n===\n\n.. toctree::\n   :maxdepth: 1\n\n{entries}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--root", default="index", help="the name of its root page")
    parser.add_argument("--program", type=Path, default=Path("target/release/pulldown-rst"))
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        out, many = Path(folder, "out"), Path(folder, "many")
        multiply(args.project, args.root, many)
        one = median([args.program, "build", args.project, "--out-dir"], out)
        ten = median([args.program, "build", many, "--out-dir"], out)
        sphinx = run([sys.executable, "-m", "sphinx", "-q", "-j", "auto", args.project], out)
    print(f"Sphinx: {sphinx.seconds:.1f} s")
    print(f"build: {one.seconds:.2f} s, {one.megabytes:.0f} MB")
    print(f"  {sphinx.seconds / one.seconds:.0f} times as fast")
    print(f"{COPIES} copies: {ten.seconds:.2f} s, {ten.megabytes:.0f} MB")
    print(f"  {ten.seconds / one.seconds:.1f} times the time of one")


if __name__ == "__main__":
    main()
