"""What highlighting costs: CPU time with default flags over that with `--syntax-highlight=none`."""

import html
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

from .figure import Figure
from .inputs import ROOT, Inputs
from .program import PROGRAM, Command

PLAIN = "--syntax-highlight=none"
README = """\
Kettle
======

Kettle boils water, and says *when* it is done. Install it:

.. code:: console

   $ python -m pip install kettle
   Successfully installed kettle-1.0

Then ask for some:

.. code:: python

   from kettle import Kettle

   def brew(cups: int = 2) -> str:
       with Kettle(litres=cups / 4) as kettle:  # It turns itself off.
           return f"{kettle.boil():.0f} degrees"

Its settings are in ``kettle.yaml``:

.. code:: yaml

   whistle: true
   presets:
     - {name: "green", degrees: 80}
"""
# It highlights the blocks of a JSON file, and prints its CPU time without its start.
PYGMENTS = """
import json, sys, time
import pygments, pygments.formatters, pygments.lexers, pygments.util
start, lexers, formatter = time.process_time(), {}, pygments.formatters.HtmlFormatter()
for name, code in json.load(open(sys.argv[1])):
    name = {"default": "python", "none": "text"}.get(name, name)
    name = "pycon" if name == "python" and code.startswith(">>>") else name
    try:
        lexers[name] = lexers.get(name) or pygments.lexers.get_lexer_by_name(name)
    except pygments.util.ClassNotFound:
        continue
    pygments.highlight(code, lexers[name], formatter)
print(time.process_time() - start)
"""
# Each is repeated to fill a block: openers that are never closed, and the densest tokens.
HOSTILE = """
    " ' ` \\ / /* ( [ { < <a <!-- << <<A ${ $( #{ {{ {% <% <?php % & * _ . - : = # @ $ ! | a 1 1+
    a: a. f'{ "${ "$( `${ <a={ url( a␣ ␣#␣ a␣(␣ *a␣ [a␣ $␣a⏎ >>>␣(⏎ a⏎ a\\⏎ -␣ a:␣|⏎ ```md⏎ ..␣a::␣
    a::::::: [] $␣a␣<<A⏎ $␣'⏎
"""
HOSTILE_BYTES = 32 * 1024


def cpu_seconds(command: Command) -> float:
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise SystemExit(f"this failed: {' '.join(map(str, command))}")
    return usage.ru_utime + usage.ru_stime


def coloured_and_plain(command: Command, rounds: int, site: Path) -> tuple[float, float]:
    def once(*flags: str) -> float:
        shutil.rmtree(site, ignore_errors=True)
        return cpu_seconds([*command, *flags])

    pairs = [(once(PLAIN), once()) for _ in range(rounds)]
    return statistics.median(p[1] for p in pairs), statistics.median(p[0] for p in pairs)


def pygments_seconds(site: Path) -> float:
    """The time that Pygments takes for the blocks of the pages in `site`."""
    pages = "".join(page.read_text("utf-8") for page in site.rglob("*.html"))
    found = re.findall(r'<pre class="code (\S+) [^>]*>(.*?)</pre>', pages, re.DOTALL)
    blocks = site / "blocks.json"
    texts = [(name, html.unescape(re.sub(r"<[^>]*>", "", code))) for name, code in found]
    blocks.write_text(json.dumps(texts), "utf-8")
    return float(subprocess.check_output([sys.executable, "-c", PYGMENTS, blocks]))


def figure(work: str, command: Command, rounds: int, site: Path) -> Figure:
    coloured, plain = coloured_and_plain([*command, "--out-dir", site], rounds, site)
    pygments = pygments_seconds(site)
    measured = (
        f"{coloured / plain:.2f} times the uncoloured time ({coloured * 1e3:.1f} ms); "
        f"Pygments takes {pygments * 1e3:.0f} ms for the blocks alone"
    )
    return Figure(work, measured)


def speed(inputs: Inputs, manuals: list[Path]) -> list[Figure]:
    site, readme = inputs.scratch / "coloured", inputs.scratch / "README.rst"
    readme.write_text(README, "utf-8")
    sphinx: Command = [PROGRAM, "--dialect=sphinx", "--report=5"]
    figures = [figure(f"The manual `{it.name}`", [*sphinx, it], 9, site) for it in manuals]
    return [*figures, figure("A README with three blocks", [PROGRAM, readme], 300, site)]


def hostile(inputs: Inputs) -> list[Figure]:
    """The slowest of all languages, on blocks that are made to be slow."""
    names = (ROOT / "src/highlight/tables/names.rs").read_text("utf-8")
    units = [it.replace("␣", " ").replace("⏎", "\n   ") for it in HOSTILE.split()]
    blocks = [f"\n\n   {unit * (HOSTILE_BYTES // len(unit))}\n\n" for unit in units]
    document = inputs.scratch / "hostile.rst"

    def seconds_per_megabyte(language: str) -> float:
        size = document.write_text("".join(f".. code:: {language}{it}" for it in blocks), "utf-8")
        return cpu_seconds([PROGRAM, document]) / size * 1e6

    languages = set(re.findall(r"^\S+ (\S+) \d+$", names, re.MULTILINE))
    worst, language = max((seconds_per_megabyte(it), it) for it in languages)
    work = f"{len(units)} kinds of hostile code in each of {len(languages)} languages"
    return [Figure(work, f"at most {worst:.2f} s for a megabyte (`{language}`)")]
