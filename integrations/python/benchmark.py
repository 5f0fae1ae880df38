"""Times the Pelican plug-in beside Pelican's own reader, and `publish_parts` beside docutils.

    python3 integrations/python/benchmark.py FOLDER [--rounds 3]

Each `.rst` file of the folder becomes a post with a title, a date, tags and a summary. A post that
Pelican refuses, for a mistake in its markup, is left out. The times are the CPU time of the best
round.
"""

import argparse
import logging
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pulldown_rst
from docutils.core import publish_parts
from docutils.utils import SystemMessage
from pelican.readers import RstReader
from pelican.settings import DEFAULT_CONFIG
from pulldown_rst.pelican import Reader

HEAD = """\
{line}
Post {number}
{line}

:date: 2025-03-{day:02} 10:20
:tags: notes, tag{day}
:category: Notes
:author: Ann
:summary: The *summary* of post {number}.

..

"""
SHORT = "A *short* post with `a link <https://example.org/>`__ and ``code``.\n\n" * 10


def write_posts(texts: list[str], folder: Path) -> list[str]:
    folder.mkdir()
    for number, text in enumerate(texts):
        head = HEAD.format(line="$" * 12, number=number, day=number % 28 + 1)
        (folder / f"post-{number}.rst").write_text(head + text, encoding="utf-8")
    for post in list(folder.iterdir()):
        try:
            read(RstReader, [str(post)])
        except SystemMessage:
            post.unlink()
    return sorted(map(str, folder.iterdir()))


def cpu_time() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def compare(
    name: str, theirs: Callable[[], object], ours: Callable[[], object], rounds: int
) -> None:
    def once(work: Callable[[], object]) -> float:
        start = cpu_time()
        work()
        return cpu_time() - start

    slow, fast = map(min, zip(*((once(theirs), once(ours)) for _ in range(rounds))))
    print(f"{name:46} {slow * 1000:9.1f} ms {fast * 1000:9.1f} ms {slow / fast:7.1f}x", flush=True)


def read(kind: type[RstReader], posts: list[str], **settings: object) -> None:
    reader = kind({**DEFAULT_CONFIG, **settings})
    for post in posts:
        reader.read(post)


def build(folder: Path, plugins: list[str]) -> None:
    settings = f"PATH = 'posts'\nTIMEZONE = 'UTC'\nPLUGINS = {plugins}\n"
    (folder / "pelicanconf.py").write_text(settings)
    subprocess.run([sys.executable, "-m", "pelican", "--quiet"], cwd=folder, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    logging.basicConfig()
    texts = [path.read_text(encoding="utf-8") for path in sorted(args.folder.rglob("*.rst"))]
    if not texts:
        sys.exit(f"{args.folder} has no .rst file")
    with tempfile.TemporaryDirectory() as name:
        folder, run = Path(name), partial(compare, rounds=args.rounds)
        posts = write_posts(texts, folder / "posts")
        short = write_posts([SHORT] * 200, folder / "short")
        kept = [Path(post).read_text(encoding="utf-8") for post in posts]
        megabytes = sum(map(len, kept)) / 1e6
        print(f"{len(posts)} posts of {len(texts)}, {megabytes:.1f} MB, {os.cpu_count()} cores")
        print(f"{'':46} {'theirs':>12} {'ours':>12}")
        run("Pelican's reader", partial(read, RstReader, posts), partial(read, Reader, posts))
        run(
            "Pelican's reader, with PULLDOWN_RST_PYGMENTS",
            partial(read, RstReader, posts),
            partial(read, Reader, posts, PULLDOWN_RST_PYGMENTS=True),
        )
        run(
            "Pelican's reader, 200 posts of 0.8 kB",
            partial(read, RstReader, short),
            partial(read, Reader, short),
        )
        run(
            "A whole build with Pelican",
            partial(build, folder, []),
            partial(build, folder, ["pulldown_rst.pelican"]),
        )
    run(
        "publish_parts",
        lambda: [publish_parts(text, writer="html5") for text in kept],
        lambda: [pulldown_rst.publish_parts(text) for text in kept],
    )


if __name__ == "__main__":
    main()
