//! Definitions, references and hovers.

use pulldown_rst::Document;
use pulldown_rst::editor::{self, View};

use crate::{CURSOR, Fixture, shown};

const CUPS: &str = "\
.. _size:

Big cups
========

They hold
more.

.. module:: tea

.. function:: steep(minutes=3)

   Waits for *the leaves*.

.. glossary::

   saucer
      A small plate.

.. [Book] All about tea.

See size_ and :func:`steep`.
";

fn with_cups(index: &str) -> Fixture {
    Fixture::new(&[("index.rst", index), ("cups.rst", CUPS), ("pot.png", "")])
}

#[test]
fn a_reference_leads_to_its_definition_and_shows_its_opening() {
    for (index, place, heading, paragraph) in [
        (":ref:`si‸ze`", "cups.rst:1 size", "Big cups", "They hold more."),
        (":r‸ef:`Look <size>`", "cups.rst:1 size", "Big cups", "They hold more."),
        (":doc:`cu‸ps`", "cups.rst:1", "Big cups", "They hold more."),
        (".. toctree::\n\n   cu‸ps", "cups.rst:1", "Big cups", "They hold more."),
        (":term:`Sau‸cer`", "cups.rst:17 saucer", "saucer", "A small plate."),
        ("[Bo‸ok]_", "cups.rst:20 Book", "Book", "All about tea."),
        (
            ":func:`~tea.st‸eep`",
            "cups.rst:11 steep(minutes=3)",
            "tea.steep(minutes=3)",
            "Waits for the leaves.",
        ),
    ] {
        let it = with_cups(index);
        assert_eq!(shown(&editor::definition(&it.view(), it.offset)), [place], "{index}");
        let hover = editor::hover(&it.view(), it.offset).unwrap();
        assert_eq!(
            (&*hover.heading, hover.paragraph.as_deref()),
            (heading, Some(paragraph)),
            "{index}"
        );
    }
}

#[test]
fn a_path_leads_to_its_file() {
    for index in [".. image:: po‸t.png", ":download:`po‸t.png`", ".. literalinclude:: /po‸t.png"]
    {
        let it = with_cups(index);
        assert_eq!(shown(&editor::definition(&it.view(), it.offset)), ["pot.png:1"], "{index}");
    }
}

#[test]
fn plain_text_and_dead_references_lead_nowhere() {
    for index in ["Pla‸in.", ":ref:`go‸ne`", "go‸ne_", "``:ref:`si‸ze```", ".. include:: go‸ne.rst"]
    {
        let it = with_cups(index);
        assert_eq!(editor::definition(&it.view(), it.offset), [], "{index}");
        assert_eq!(editor::hover(&it.view(), it.offset), None, "{index}");
    }
}

#[test]
fn references_are_found_in_every_page() {
    let it = with_cups(":ref:`a <Si‸ze>` :func:`tea.steep`\n\n::\n\n   :ref:`size`");
    let all = ["cups.rst:1 size", "cups.rst:22 size", "index.rst:1 Size"];
    assert_eq!(shown(&editor::references(&it.view(), it.offset, true)), all);
    assert_eq!(shown(&editor::references(&it.view(), it.offset, false)), all[1..]);

    let cups = CUPS.replace("steep(", "st‸eep(");
    let it = Fixture::new(&[("index.rst", ":func:`tea.steep`"), ("cups.rst", &cups)]);
    let uses = ["cups.rst:22 steep", "index.rst:1 tea.steep"];
    assert_eq!(shown(&editor::references(&it.view(), it.offset, false)), uses);
}

#[test]
fn a_lone_document_knows_its_own_names() {
    let rest =
        "\n\nTea\n===\n\nHot.\n\n.. _pot: https://a.org\n.. |T| replace:: tea\n.. [#n] A note.\n";
    for (line, place, heading, paragraph) in [
        ("po‸t_", ":8 pot", "https://a.org", None),
        ("`a <Te‸a_>`__", ":3 Tea", "Tea", Some("Hot.")),
        ("|t‸|", ":9 T", ".. |T| replace:: tea", None),
        ("[‸#n]_", ":10 n", "1", Some("A note.")),
    ] {
        let (text, offset) = (line.replace(CURSOR, "") + rest, line.find(CURSOR).unwrap());
        let document = Document::new(&text);
        let view = View::alone(&document);
        assert_eq!(shown(&editor::definition(&view, offset)), [place], "{line}");
        let hover = editor::hover(&view, offset).unwrap();
        assert_eq!((&*hover.heading, hover.paragraph.as_deref()), (heading, paragraph), "{line}");
    }
}

#[test]
fn an_included_file_is_seen_from_its_page() {
    let it = Fixture::new(&[
        ("index.rst", ".. |T| replace:: tea\n.. include:: part.inc"),
        ("part.inc", "|‸T|"),
    ]);
    assert_eq!(shown(&editor::definition(&it.view(), it.offset)), ["index.rst:1 T"]);
}

#[test]
fn markdown_and_restructuredtext_lead_to_each_other() {
    let conf = ("conf.py", "extensions = ['myst_parser']");
    for page in ["{ref}`si‸ze`", "[a](#si‸ze)"] {
        let it = Fixture::new(&[conf, ("index.md", page), ("cups.rst", CUPS)]);
        assert_eq!(
            shown(&editor::definition(&it.view(), it.offset)),
            ["cups.rst:1 size"],
            "{page}"
        );
    }
    let it =
        Fixture::new(&[conf, ("index.rst", ":ref:`p‸ot`"), ("pot.md", "(pot)=\n# Pots\n\nRound.")]);
    assert_eq!(shown(&editor::definition(&it.view(), it.offset)), ["pot.md:1 pot"]);
    assert_eq!(editor::hover(&it.view(), it.offset).unwrap().paragraph.unwrap(), "Round.");
}

#[test]
fn an_object_of_an_api_page_is_defined_in_its_module() {
    let it = Fixture::new(&[
        (
            "conf.py",
            "import sys\nsys.path.insert(0, '.')\nextensions = ['sphinx.ext.autodoc', 'sphinx.ext.viewcode']",
        ),
        ("index.rst", ":func:`tea.st‸eep`\n\n.. automodule:: tea\n   :members:"),
        (
            "tea.py",
            "import os\n\ndef steep(minutes=3):\n    \"\"\"Waits, unlike :func:`steep`.\"\"\"\n",
        ),
    ]);
    assert_eq!(shown(&editor::definition(&it.view(), it.offset)), ["tea.py:3 steep"]);
    assert_eq!(
        shown(&editor::references(&it.view(), it.offset, false)),
        ["index.rst:1 tea.steep", "tea.py:4 steep"]
    );
    assert_eq!(editor::hover(&it.view(), it.offset).unwrap().heading, "tea.steep(minutes=3)");
    assert!(editor::outline(&it.view()).iter().any(|symbol| symbol.name == "tea.steep"));
}

#[test]
fn what_the_epilog_defines_is_in_conf_py() {
    let conf = "project = '|T|'\nrst_epilog = '''\n.. |T| replace:: tea\n'''";
    let it = Fixture::new(&[("conf.py", conf), ("index.rst", "|‸T|")]);
    assert_eq!(shown(&editor::definition(&it.view(), it.offset)), ["conf.py:3 T"]);
}
