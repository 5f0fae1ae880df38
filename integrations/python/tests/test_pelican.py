"""The plug-in beside Pelican's own reader."""

import logging
import re
import subprocess
import sys
from pathlib import Path

import pytest
from docutils import nodes
from docutils.parsers.rst import Directive, directives, roles
from docutils.utils import SystemMessage
from pelican.readers import METADATA_PROCESSORS, RstReader
from pelican.settings import DEFAULT_CONFIG
from pulldown_rst.pelican import Reader

BLOG = Path(__file__).parent / "blog"
POSTS = sorted(BLOG.rglob("*.rst"))


@pytest.fixture(autouse=True)
def own_registries(monkeypatch):
    monkeypatch.setattr(directives, "_directives", dict(directives._directives))
    monkeypatch.setattr(roles, "_roles", dict(roles._roles))


@pytest.fixture
def messages(caplog):
    caplog.set_level(logging.INFO)
    return lambda: [it.getMessage() for it in caplog.records if it.name == "pulldown_rst.pelican"]


def read_both(path, **settings):
    settings = {**DEFAULT_CONFIG, **settings}
    return [reader(settings).read(str(path)) for reader in (Reader, RstReader)]


def post(folder, text):
    (folder / "post.rst").write_text(f"Title\n=====\n\n{text}\n", encoding="utf-8")
    return folder / "post.rst"


def test_a_whole_site_is_the_same(tmp_path):
    def build(name, settings):
        common = f"PATH = {str(BLOG)!r}\nTIMEZONE = 'UTC'\nSITEURL = 'https://example.org'\n"
        (tmp_path / f"{name}.py").write_text(common + settings)
        command = [sys.executable, "-m", "pelican", "-s", f"{name}.py", "-o", name, "--debug"]
        run = subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, text=True)
        assert "own reader" not in " ".join(run.stdout.split())
        files = (path for path in (tmp_path / name).rglob("*") if path.is_file())
        return {path.relative_to(tmp_path / name): path.read_bytes() for path in files}

    plugin = "PLUGINS = ['pulldown_rst.pelican']\n"
    theirs = build("theirs", "")
    assert b'href="https://example.org/title-x.html#sec"' in theirs[Path("my-slug.html")]
    assert build("ours", plugin + "PULLDOWN_RST_PYGMENTS = True") == theirs
    # Our lexers don't mark white space, which shows that the plug-in was at work.
    assert build("lexers", plugin) != theirs


@pytest.mark.parametrize("path", POSTS, ids=lambda path: path.name)
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"DEFAULT_LANG": "de", "FORMATTED_FIELDS": ["summary", "custom field", "multi"]},
        {"DEFAULT_LANG": "tlh", "PYGMENTS_RST_OPTIONS": {"linenos": "table", "classprefix": "p"}},
        {"DOCUTILS_SETTINGS": {"initial_header_level": "3", "smart_quotes": True}},
        {"DOCUTILS_SETTINGS": {"footnote_references": "superscript", "toc_backlinks": False}},
    ],
)
def test_posts_are_the_same(path, settings, messages, monkeypatch):
    # Pelican's directive reads a global, which a build sets from its settings.
    monkeypatch.setattr(
        "pelican.settings.PYGMENTS_RST_OPTIONS", settings.get("PYGMENTS_RST_OPTIONS")
    )
    ours, theirs = read_both(path, PULLDOWN_RST_PYGMENTS=True, **settings)
    assert ours[0].split("\n") == theirs[0].split("\n")
    assert ours[1] == theirs[1]
    assert messages() == []


def test_our_lexers_give_pygments_classes(tmp_path):
    path = post(tmp_path, ".. code-block:: python\n\n   def f():\n       return 'a' # b")
    ours, theirs = (html for html, _ in read_both(path))
    assert re.sub("<.*?>", "", ours) == re.sub("<.*?>", "", theirs)
    for token in ('"k">def<', '"nf">f<', '"s1">&#39;a&#39;<', '"c1"># b<'):
        assert token in ours and token in theirs


def test_the_title_of_an_abbreviation_is_not_text(tmp_path):
    path = post(tmp_path, "Text.\n\nOn :abbr:`CSS (style sheets)`\n" + "-" * 30)
    ours, theirs = read_both(path)
    assert ours == theirs and 'id="on-css"' in ours[0]


def test_formulas_for_mathjax(tmp_path):
    path = post(tmp_path, ":math:`a<b`\n\n.. math:: x^2")
    ours, theirs = read_both(path, DOCUTILS_SETTINGS={"math_output": "MathJax /mathjax.js"})
    assert ours == theirs


class Video(Directive):
    required_arguments = 1

    def run(self):
        return [nodes.raw("", "<video></video>", format="html")]


@pytest.mark.parametrize("name", ["video", "image", "code-block"])
def test_a_directive_of_docutils_goes_to_pelican(tmp_path, name, messages):
    directives.register_directive(name, Video)
    ours, theirs = read_both(post(tmp_path, f".. {name}:: a\n.. {name}:: b"))
    assert ours == theirs and "<video>" in ours[0]
    (message,) = messages()
    assert "post.rst:4:4" in message and f"`{name}` is registered with docutils" in message


def test_a_role_that_is_registered_later_goes_to_pelican(tmp_path, messages):
    reader, path = Reader(DEFAULT_CONFIG), str(post(tmp_path, ":sub:`a`"))
    assert "<sub>" in reader.read(path)[0] and messages() == []
    roles.register_local_role("sub", lambda *_: ([nodes.strong("", "b")], []))
    assert "<strong>" in reader.read(path)[0] and len(messages()) == 1


def test_a_mistake_fails_as_it_did(tmp_path, messages):
    with pytest.raises(SystemMessage):
        Reader(DEFAULT_CONFIG).read(str(post(tmp_path, "An *open end")))
    (message,) = messages()
    assert "post.rst:4:4" in message


def test_an_unknown_setting_leaves_all_to_pelican(tmp_path, messages):
    reader = Reader({**DEFAULT_CONFIG, "DOCUTILS_SETTINGS": {"table_style": "borderless"}})
    for _ in range(2):
        assert "borderless" in reader.read(str(post(tmp_path, "= =\na b\n= =")))[0]
    (message,) = messages()
    assert "table_style" in message


@pytest.mark.parametrize(
    "date",
    ["2025-03-04", "2025-03-04 10:20", "2025-03-04 10:20:30", "2025-03-04 10:20+01:00", "4 May 25"],
)
def test_dates_are_those_of_pelican(tmp_path, date):
    ours, theirs = read_both(post(tmp_path, f":date: {date}\n:modified: {date}"))
    assert ours == theirs
    assert type(ours[1]["date"]) is type(theirs[1]["date"])


def test_a_date_is_still_checked_and_a_plugin_may_read_it(tmp_path, monkeypatch):
    reader, path = Reader(DEFAULT_CONFIG), str(post(tmp_path, ":date: 2025-02-30"))
    with pytest.raises(ValueError, match="not a valid date"):
        reader.read(path)
    monkeypatch.setitem(METADATA_PROCESSORS, "date", lambda text, _: text)
    assert reader.read(str(post(tmp_path, ":date: 2025-02-03")))[1]["date"] == "2025-02-03"


@pytest.mark.parametrize(
    ("name", "owner"), [("writer_class", RstReader), ("field_body_translator_class", Reader)]
)
def test_a_writer_of_the_site_gets_all_posts(name, owner, tmp_path, messages, monkeypatch):
    monkeypatch.setattr(owner, name, type("Own", (getattr(RstReader, name),), {}))
    ours, theirs = read_both(post(tmp_path, "Text."))
    assert ours == theirs
    assert messages() == [f"the reader's {name} is set; Pelican's own reader takes all posts"]
