"""How docutils reads a document: a digest of its tree, and some counts."""

import hashlib
import json
import multiprocessing
import re
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.core import publish_doctree

from . import sphinx_names

WIDTH = 72
# Where a message is, and the number of a line that it mentions, aren't a part of the meaning.
PLACES = {"line", "source"}
BLOCKS = (nodes.Body, nodes.list_item, nodes.field, nodes.definition_list_item, nodes.title)


@dataclass
class Reading:
    exact: str = ""
    refilled: str = ""
    """The digest where any white space in prose is as good as another."""
    blocks: int = 0
    long_lines: int = 0
    """The lines of paragraphs that are too long and have a space to break at."""
    has_mistakes: bool = False


def outline(node: nodes.Node, is_refilled: bool, depth: int = 0) -> list[str]:
    if not isinstance(node, nodes.Element):
        text = node.astext()
        return [" " * depth + repr(re.sub(r"[ \n]+", " ", text) if is_refilled else text)]
    attributes = sorted((k, v) for k, v in node.non_default_attributes().items() if k not in PLACES)
    is_refilled &= not isinstance(node, nodes.FixedTextElement)
    lines = [" " * depth + f"{node.tagname} {attributes}"]
    for child in node.children:
        lines += outline(child, is_refilled, depth + 1)
    return lines


def is_in_table(node: nodes.Element) -> bool:
    """Whether a node is in a drawn table, whose lines can't be broken."""
    while node.parent is not None and not isinstance(node, nodes.entry):
        node = node.parent
    return isinstance(node, nodes.entry)


def count_long_lines(text: str, tree: nodes.document) -> int:
    paragraphs = (it for it in tree.findall(nodes.paragraph) if not is_in_table(it))
    prose = {line.strip().rstrip(": ") for it in paragraphs for line in it.rawsource.splitlines()}

    def is_breakable(line: str) -> bool:
        # Markers may stand before the text.
        starts = [0, *(space.end() for space in re.finditer(" +", line))][:6]
        return any(" " in line[at:] and line[at:] in prose for at in starts)

    lines = (line.rstrip() for line in text.expandtabs().splitlines())
    return sum(len(line) > WIDTH and is_breakable(line.rstrip(": ")) for line in lines)


def parse(text: str, path: Path, is_sphinx: bool) -> nodes.document:
    if is_sphinx:
        sphinx_names.register(text)
    settings: dict[str, Any] = {
        "report_level": 2,
        "halt_level": 5,
        "warning_stream": False,
        "syntax_highlight": "none",
        "file_insertion_enabled": not is_sphinx,
        "_disable_config": True,
    }
    tree: nodes.document = publish_doctree(text, str(path), settings_overrides=settings)
    return tree


def read(data: bytes, path: Path, is_sphinx: bool) -> Reading | None:
    try:
        text = data.decode("utf-8-sig")
        tree = parse(text, path, is_sphinx)
    except Exception:  # noqa: BLE001 - docutils fails in many ways.
        return None
    exact, refilled = (
        hashlib.sha256("\n".join(outline(tree, it)).encode()).hexdigest() for it in (False, True)
    )
    blocks = sum(
        isinstance(it, BLOCKS) and not isinstance(it.parent, nodes.TextElement | nodes.entry)
        for it in tree.findall(nodes.Element)
    )
    has_mistakes = any(it["level"] > 1 for it in tree.findall(nodes.system_message))
    return Reading(exact, refilled, blocks, count_long_lines(text, tree), has_mistakes)


class Oracle:
    """Reads each text once, and keeps the answer in a folder."""

    def __init__(self, cache: Path, is_sphinx: bool) -> None:
        cache.mkdir(parents=True, exist_ok=True)
        self.cache, self.is_sphinx = cache, is_sphinx
        # docutils keeps custom roles in global state, so each text gets a process.
        self.context = multiprocessing.get_context("fork")
        # They all inherit the modules and patterns that this loads.
        parse("a *b*\n\n.. note:: c\n\n- d\n", Path("warm.rst"), is_sphinx=False)

    def store(self, data: bytes, path: Path, file: Path) -> None:
        reading = read(data, path, self.is_sphinx)
        file.write_text(json.dumps(reading and asdict(reading)))

    def read(self, data: bytes, path: Path) -> Reading | None:
        """Reads `data` as if it were the file at `path`. Gives `None` if docutils fails."""
        key = hashlib.sha256(f"{path} {self.is_sphinx} ".encode() + data).hexdigest()
        file = self.cache / key
        if not file.exists():
            child = self.context.Process(target=self.store, args=(data, path, file))
            child.start()
            child.join()
        fields = json.loads(file.read_text())
        return Reading(**fields) if fields else None
