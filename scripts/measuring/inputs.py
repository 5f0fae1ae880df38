"""The documents and the peer programs that the measurements need."""

import itertools
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DOCODIN = "docodin==1.0.0b1"

# For each shape: how it begins, and the part that repeats.
OWN_SHAPES = {
    "manual": ("", (ROOT / "benches/documents/prose.rst").read_text("utf-8")),
    "one-list": ("", "* entry number {n}\n"),
    "one-literal-block": ("Output::\n\n", "  reading {n}\n"),
    "one-directive": (".. tip::\n\n", "  Advice {n}.\n\n"),
}


class Inputs:
    def __init__(self, bench: Path, scratch: Path) -> None:
        self.generator = bench / "generate"
        self.scratch = scratch

    def document(self, shape: str, megabytes: float) -> Path:
        path = self.scratch / f"{shape}-{megabytes}.rst"
        with path.open("w", encoding="utf-8") as file:
            if self.generator.exists():
                command = [sys.executable, str(self.generator), shape, str(megabytes)]
                subprocess.run(command, stdout=file, check=True)
                return path
            head, part = OWN_SHAPES[shape]
            written = file.write(head)
            for number in itertools.count():
                written += file.write(part.replace("{n}", str(number)))
                if written >= megabytes * 1e6:
                    break
        return path

    def small_document(self) -> Path:
        """Two kilobytes of ordinary markup."""
        chapter = OWN_SHAPES["manual"][1]
        path = self.scratch / "small.rst"
        path.write_text("".join(chapter.replace("{n}", n) for n in ("100", "101")), "utf-8")
        return path

    def idle_program(self) -> Path:
        source, program = self.scratch / "idle.rs", self.scratch / "idle"
        source.write_text("fn main() {}\n")
        subprocess.run(["rustc", "-O", "-o", str(program), str(source)], check=True)
        return program

    def docodin(self) -> Path:
        """The native program inside docodin's wheel."""
        flags = ["--quiet", "--no-deps", "--pre", "--python-version=3.12", "--only-binary=:all:"]
        pip = [sys.executable, "-m", "pip", "download", *flags, "--dest", str(self.scratch)]
        subprocess.run([*pip, DOCODIN], check=True)
        program = self.scratch / "docodin"
        with zipfile.ZipFile(next(self.scratch.glob("docodin-*.whl"))) as wheel:
            name = next(name for name in wheel.namelist() if name.endswith("scripts/docodin"))
            program.write_bytes(wheel.read(name))
        program.chmod(0o755)
        return program
