"""Real code: the blocks of manuals, and the example files in Pygments' source archive."""

import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

MOST_OF_A_FILE = 12_000
BLOCK = re.compile(
    r"^( *)\.\. (?:code|code-block|sourcecode):: *(\S+)\n(?:\1 +:.*\n)*((?:\n|\1 +.*\n)+)",
    re.MULTILINE,
)


class Sample(NamedTuple):
    language: str
    code: str

    def as_directive(self) -> str:
        return f".. code:: {self.language}\n\n{textwrap.indent(self.code, '   ')}\n"


def as_in_a_document(code: str) -> str:
    """What is left of code in a directive: no tabs, and no spaces or empty lines around it."""
    lines = [line.expandtabs().rstrip() for line in code.splitlines()]
    return textwrap.dedent("\n".join(lines)).strip("\n") + "\n"


def blocks(manual: Path) -> Iterator[Sample]:
    """The blocks that name their language."""
    for path in sorted(manual.rglob("*.rst")):
        for _, language, code in BLOCK.findall(path.read_text("utf-8", "replace")):
            if code.strip():
                yield Sample(language.lower(), as_in_a_document(code))


def example_files(folder: Path) -> Iterator[Sample]:
    """The start of each file. A folder is named after its language."""
    for path in sorted(folder.glob("*/*")):
        if path.is_file() and path.suffix != ".output":
            code = path.read_text("utf-8-sig", "replace")
            if len(code) > MOST_OF_A_FILE:
                # Before an empty line, a comment or a string is seldom open.
                start = code[:MOST_OF_A_FILE]
                code = start.rpartition("\n\n")[0] or start
            if code.strip():
                yield Sample(path.parent.name, as_in_a_document(code))
