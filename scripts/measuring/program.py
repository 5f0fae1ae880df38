"""The program's speed and memory."""

import os
import shutil
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .figure import Figure
from .inputs import ROOT, Inputs

PROGRAM = ROOT / "target/release/pulldown-rst"
Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    seconds: float
    succeeded: bool


def run(command: Command, stdin: int = subprocess.DEVNULL) -> Run:
    """Run a command with its output thrown away."""
    start = time.perf_counter()
    status = subprocess.call(command, stdin=stdin, stdout=subprocess.DEVNULL)
    return Run(time.perf_counter() - start, status == 0)


def must_run(command: Command, stdin: int = subprocess.DEVNULL) -> Run:
    result = run(command, stdin)
    if not result.succeeded:
        raise SystemExit(f"this failed: {' '.join(map(str, command))}")
    return result


def take_turns(first: Command, second: Command, rounds: int) -> tuple[float, float]:
    """The median times of two commands that alternate, so that both meet the same noise."""
    pairs = [(must_run(first).seconds, must_run(second).seconds) for _ in range(rounds)]
    return statistics.median(p[0] for p in pairs), statistics.median(p[1] for p in pairs)


def on_cores(count: int) -> list[str]:
    cores = sorted(os.sched_getaffinity(0))[:count]
    return ["taskset", "--cpu-list", ",".join(map(str, cores))]


def batch_seconds(pages: Path, site: Path) -> tuple[float, float]:
    """The median times on one core and on two.

    Each run gets an empty folder, since replacing a file makes ext4 wait for the disk.
    """

    def once(cores: int) -> float:
        seconds = must_run([*on_cores(cores), PROGRAM, pages, "--out-dir", site]).seconds
        shutil.rmtree(site)
        return seconds

    pairs = [(once(1), once(2)) for _ in range(9)]
    return statistics.median(p[0] for p in pairs), statistics.median(p[1] for p in pairs)


def speed(inputs: Inputs) -> list[Figure]:
    manual, docodin = inputs.document("manual", 10), inputs.docodin()
    ours, theirs = take_turns(
        [*on_cores(1), PROGRAM, manual], [*on_cores(1), docodin, "--writer=html5", manual], 7
    )
    small, idle = take_turns([PROGRAM, inputs.small_document()], [inputs.idle_program()], 500)
    pages, page = inputs.scratch / "pages", inputs.document("manual", 0.1)
    pages.mkdir()
    for number in range(1000):
        shutil.copy(page, pages / f"{number}.rst")
    one, two = batch_seconds(pages, inputs.scratch / "site")
    return [
        Figure(
            "The program, a manual of 10 MB",
            f"{theirs / ours:.1f} times as fast as docodin ({ours * 1e3:.0f} ms)",
        ),
        Figure(
            "The program, a file of 2 KB",
            f"{small / idle:.2f} times the time of an empty Rust program ({small * 1e3:.2f} ms)",
        ),
        Figure(
            "`--out-dir`, 1,000 files of 100 KB",
            f"{one / two:.2f} times as fast on two cores as on one",
        ),
    ]


def peaks(work: str, command: Command, document: Path) -> list[Figure]:
    """The peak resident size for a file and for a pipe.

    GNU time takes it, since a child of this script would start with the script's own.
    """
    report = document.with_suffix(".peak")
    timed: Command = ["time", "--format=%M", "--output", report, *command]

    def figure(origin: str, result: Run) -> Figure:
        megabytes = int(report.read_text()) * 1024 / 1e6
        measured = f"{megabytes:.0f} MB resident ({result.seconds:.1f} s)"
        return Figure(f"{work}, from {origin}", measured)

    from_file = figure("a file", must_run([*timed, document]))
    with subprocess.Popen(["cat", document], stdout=subprocess.PIPE) as cat:
        assert cat.stdout is not None
        return [from_file, figure("a pipe", must_run(timed, cat.stdout.fileno()))]


def memory(inputs: Inputs) -> list[Figure]:
    tenth, whole = inputs.document("manual", 100), inputs.document("manual", 1000)
    short, long = take_turns([PROGRAM, tenth], [PROGRAM, whole], 3)
    events: Command = [PROGRAM, "--writer=events", "--unresolved"]
    figures = [
        *peaks("A manual of 1 GB to HTML", [PROGRAM], whole),
        *peaks("The same to unresolved events", events, whole),
        Figure(
            "Time for 1 GB",
            f"{long / short:.1f} times that for 100 MB",
        ),
    ]
    whole.unlink()
    for shape in ("one-list", "one-literal-block", "one-directive"):
        document = inputs.document(shape, 200)
        result = run(["prlimit", f"--data={64 * 10**6}", PROGRAM, document])
        outcome = f"converts ({result.seconds:.1f} s)" if result.succeeded else "fails"
        work = f"`{shape}` of 200 MB with a heap of 64 MB"
        figures.append(Figure(work, outcome))
        document.unlink()
    return figures
