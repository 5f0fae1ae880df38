#!/usr/bin/env python3
"""Time how soon `serve` gives a saved edit, beside a whole `build`, and watch its memory.

It edits a copy of the project, page after page. The memory is read from Linux's /proc.
"""

import argparse
import http.client
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import quote

from measure_build import median

PATIENCE = 30


def get(host: str, address: str) -> bytes:
    connection = http.client.HTTPConnection(host)
    connection.request("GET", "/" + quote(address))
    return connection.getresponse().read()


def megabytes(pid: int) -> float:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmRSS:")) / 1000


def edit(host: str, project: Path, page: Path, original: bytes, word: str) -> float:
    """Saves the page by renaming, and returns the seconds until it is served with `word`."""
    draft = page.with_suffix(".new")
    draft.write_bytes(original + f"\n\n..\n\n{word}\n".encode())
    address = page.relative_to(project).with_suffix(".html").as_posix()
    start = time.monotonic()
    draft.replace(page)
    while word.encode() not in get(host, address):
        if time.monotonic() - start > PATIENCE:
            sys.exit(f"the edit of {page} wasn't served")
    return time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--edits", type=int, default=1000)
    parser.add_argument("--program", type=Path, default=Path("target/release/pulldown-rst"))
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        project, out = Path(folder, "project"), Path(folder, "out")
        shutil.copytree(args.project, project)
        build = median([args.program, "build", project, "--out-dir"], out).seconds
        sources = sorted(project.rglob("*.rst"))
        built = [
            it for it in sources if (out / it.relative_to(project)).with_suffix(".html").exists()
        ]
        originals = {page: page.read_bytes() for page in built}
        command = [args.program, "serve", project, "--port", "0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
            assert server.stdout
            try:
                host = server.stdout.readline().decode().strip().removeprefix("http://")
                seconds, memory = [], []
                for count, page in enumerate(random.Random(1).choices(built, k=args.edits)):
                    seconds.append(edit(host, project, page, originals[page], f"edit{count}word"))
                    memory.append(megabytes(server.pid))
            finally:
                server.terminate()
    usual, slow = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1]
    print(f"build: {build * 1000:.0f} ms")
    print(f"edit, median: {usual * 1000:.0f} ms, 1/{build / usual:.0f} of a build")
    print(f"edit, 95th percentile: {slow * 1000:.0f} ms, 1/{build / slow:.0f} of a build")
    for count in (args.edits // 10, args.edits // 2, args.edits):
        print(f"memory after {count} edits: {memory[count - 1]:.0f} MB")


if __name__ == "__main__":
    main()
