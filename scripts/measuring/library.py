"""The library's speed beside pulldown-cmark's, from the criterion benchmark."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

from .figure import Figure
from .inputs import ROOT

WORKS = {"events": "Every event of `Parser`", "html": "`to_html`"}
CORPORA = ["prose", "japanese", "tables", "specification-ja", "sphinx-manual"]


def least_seconds(folder: Path) -> float:
    """The fastest sample, since noise only ever adds time."""
    sample = json.loads((folder / "new/sample.json").read_text())
    return float(min(t / n for t, n in zip(sample["times"], sample["iters"], strict=True))) / 1e9


def megabytes_a_second(folder: Path) -> float:
    benchmark = json.loads((folder / "new/benchmark.json").read_text())
    return float(benchmark["throughput"]["Bytes"]) / 1e6 / least_seconds(folder)


def compare(results: Path, corpus: str, work: str) -> Figure:
    ours, theirs = results / corpus / f"{work}-rst", results / corpus / f"{work}-cmark"
    title, rate = f"{WORKS[work]}, {corpus}", f"{megabytes_a_second(ours):.0f} MB/s"
    if corpus == "sphinx-manual":
        share = megabytes_a_second(ours) / megabytes_a_second(results / "prose" / ours.name)
        return Figure(title, f"{share:.2f} of the rate of prose ({rate})")
    if not theirs.exists():
        return Figure(title, rate)
    ratio = least_seconds(ours) / least_seconds(theirs)
    measured = f"{ratio:.2f} of pulldown-cmark's time ({rate})"
    bar = (f"{'HTML' if work == 'html' else 'Events'}, {corpus}", ratio)
    return Figure(title, measured, bar)


def speed() -> list[Figure]:
    with tempfile.TemporaryDirectory() as home:
        subprocess.run(
            ["cargo", "bench", "--quiet", "--bench", "peers"],
            cwd=ROOT,
            env={**os.environ, "CRITERION_HOME": home},
            stdout=subprocess.DEVNULL,
            check=True,
        )
        present = [corpus for corpus in CORPORA if Path(home, corpus).exists()]
        return [compare(Path(home), corpus, work) for corpus in present for work in WORKS]
