#!/usr/bin/env python3
"""Time `lsp` on a project beside a whole `build`, and watch its memory over many edits.

A time runs from sending an edit to reading the diagnostics of that version. Memory is read from
/proc, so this needs Linux.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

BURST = 50
RUNS = 5


class Server:
    """A running `lsp`, and the page that is being typed in."""

    def __init__(self, program: Path, project: Path) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([program, "lsp"], stdin=pipe, stdout=pipe)
        self.uri, self.line, self.version = "", 0, 0
        self.send("initialize", {"rootUri": project.as_uri(), "capabilities": {}}, id=0)
        self.receive()
        self.send("initialized", {})

    def send(self, method: str, params: object, **more: int) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        length = int(self.process.stdout.readline().split(b":")[1])
        return json.loads(self.process.stdout.read(length + 2))

    def wait(self) -> None:
        """Reads on to the diagnostics of the latest version."""
        while True:
            params = self.receive().get("params", {})
            if (params.get("uri"), params.get("version")) == (self.uri, self.version):
                return

    def open(self, page: Path) -> None:
        """Opens a page with a new label at its end, so that each key changes the project."""
        text = page.read_text() + "\n.. _typed-a:\n\nText.\n"
        self.uri, self.line, self.version = page.as_uri(), text.count("\n") - 3, self.version + 1
        item = {"uri": self.uri, "languageId": "rst", "version": self.version, "text": text}
        self.send("textDocument/didOpen", {"textDocument": item})
        self.wait()

    def close(self) -> None:
        self.send("textDocument/didClose", {"textDocument": {"uri": self.uri}})

    def press(self) -> None:
        """Gives the label a name that it hasn't had."""
        self.version += 1
        start, end = ({"line": self.line, "character": column} for column in (10, 99))
        change = {"range": {"start": start, "end": end}, "text": f"{self.version}:"}
        document = {"uri": self.uri, "version": self.version}
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def follow(self, keys: int) -> float:
        """The seconds from the last of some keystrokes to their diagnostics."""
        for _ in range(keys - 1):
            self.press()
        start = time.perf_counter()
        self.press()
        self.wait()
        return time.perf_counter() - start

    def megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) / 1000


def build(program: Path, project: Path) -> float:
    with tempfile.TemporaryDirectory() as out:
        start = time.perf_counter()
        command: list[str | Path] = [program, "build", project, "--out-dir", out]
        if subprocess.run(command, stderr=subprocess.DEVNULL, check=False).returncode:
            sys.exit("the build failed")
        return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", type=Path)
    parser.add_argument("--edits", type=int, default=10_000, help="how many to watch memory over")
    parser.add_argument("--program", type=Path, default=Path("target/release/pulldown-rst"))
    args = parser.parse_args()
    project = args.project.resolve()
    sizes = {page: page.stat().st_size for page in project.rglob("*.rst")}
    mean = statistics.mean(sizes.values())
    average = min(sizes, key=lambda page: abs(sizes[page] - mean))
    largest = max(sizes, key=lambda page: sizes[page])

    whole = statistics.median(build(args.program, project) for _ in range(RUNS))
    print(f"build: {whole * 1000:.0f} ms")
    server = Server(args.program, project)
    for page in (largest, average):
        server.open(page)
        print(f"{page.relative_to(project)}, {sizes[page] / 1000:.0f} kB")
        for what, keys in (("a keystroke", 1), (f"a burst of {BURST}", BURST)):
            seconds = statistics.median(server.follow(keys) for _ in range(20))
            print(f"  {what}: {seconds * 1000:.1f} ms, 1/{whole / seconds:.0f} of a build")
        server.close()
    server.open(average)
    for edit in range(1, args.edits + 1):
        server.follow(1)
        if edit in (args.edits // 100, args.edits // 10, args.edits):
            print(f"after {edit} edits: {server.megabytes():.1f} MB")
    server.process.communicate()


if __name__ == "__main__":
    main()
