"""Builds the book beside this file with mdBook. `mdbook` and `mdbook-rst` must be on the PATH."""

import shutil
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def book(tmp_path):
    return shutil.copytree(Path(__file__).parent / "book", tmp_path / "book")


def build(book):
    return subprocess.run(["mdbook", "build", book], check=True, capture_output=True, text=True)


def test_chapters_become_pages(book):
    assert "WARN" not in build(book).stderr
    wanted = {
        "index.html": [
            'href="guide/brewing.html#times"',
            'href="shops.html"',
            "$5, a tag such as &lt;b&gt; and a *star* stay text",
            "<dd>Ann</dd>",
        ],
        "guide/brewing.html": [
            'id="times"',
            "blockquote-tag-warning",
            'class="footnote-reference"',
            '<td colspan="2">Herbs: any time</td>',
            r"\(m_1 = 2 * n\)",
            "language-rust",
            "from_secs(120)",
        ],
        "shops.html": ["<em>Markdown</em>"],
    }
    for name, pieces in wanted.items():
        page = (book / "book" / name).read_text(encoding="utf-8")
        assert [piece for piece in pieces if piece not in page] == []


def test_a_mistake_is_reported_at_its_place(book):
    (book / "src/README.rst").write_text("Tea\n===\n\nAn *open end\n")
    assert "README.rst:4:4: warning" in build(book).stderr


def test_a_link_to_a_readme_leads_to_its_index(book):
    links = "`a <../README.rst#top>`_ `b <readme.rst>`_ `c <https://example.org/README.rst>`_"
    (book / "src/guide/brewing.rst").write_text(f"Brewing\n=======\n\n{links}\n")
    build(book)
    page = (book / "book/guide/brewing.html").read_text(encoding="utf-8")
    for link in ['"../index.html#top">a', '"index.html">b', '"https://example.org/README.rst">c']:
        assert link in page
