"""Running each linter on a project."""

import os
import re
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

# The arguments before the paths. Matters of style are off, as they are for us.
PEERS = {
    "sphinx-lint": [],
    "rstcheck": ["--report-level=warning"],
    "doc8": ["--ignore=D001,D002,D003,D004,D005"],
}
REPORT = re.compile(r"^(?:\./)?(\S+?):(\d+):(?:\d+:)? (.*)$", re.MULTILINE)


@dataclass(frozen=True)
class Report:
    file: str
    line: int
    text: str


@dataclass(frozen=True)
class Run:
    reports: list[Report]
    seconds: float
    cpu_seconds: float


@dataclass(frozen=True)
class Tool:
    name: str
    command: list[str]

    def run(self, folder: Path, paths: list[str]) -> Run:
        def cpu() -> float:
            usage = resource.getrusage(resource.RUSAGE_CHILDREN)
            return usage.ru_utime + usage.ru_stime

        start, used = time.perf_counter(), cpu()
        done = subprocess.run(
            [*self.command, *paths],
            cwd=folder,
            env=os.environ | {"NO_COLOR": "1"},
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
        seconds, cpu_seconds = time.perf_counter() - start, cpu() - used
        found = REPORT.findall(done.stdout + done.stderr)
        if done.returncode not in (0, 1) or done.returncode == 1 and not found:
            raise SystemExit(f"{self.name} failed in {folder}:\n{done.stderr[-2000:]}")
        reports = [Report(file, int(line), text) for file, line, text in found]
        return Run(reports, seconds, cpu_seconds)
