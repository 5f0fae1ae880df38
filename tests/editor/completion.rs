//! Completion of markup that is half typed.

use pulldown_rst::editor;
use pulldown_rst::project::{Inventory, InventoryEntry, Project, Settings, Sources};

use crate::{CURSOR, Fixture};

const CUPS: &str = "\
.. _big-cups:

Cups
====

.. module:: tea
.. function:: steep()
.. class:: Steamer

.. glossary::

   saucer
      A plate.

.. [Book] All about tea.
";

/// `text` after the best completion at its cursor, or nothing if there is none.
fn completed(path: &str, text: &str) -> String {
    let conf = (
        "conf.py",
        "extensions = ['myst_parser']\nmyst_enable_extensions = ['colon_fence']\nmyst_heading_anchors = 2",
    );
    let it = Fixture::new(&[conf, (path, text), ("guide/cups.rst", CUPS), ("images/pot.png", "")]);
    let completions = editor::complete(&it.view(), it.offset);
    let Some(best) = completions.items.first() else { return String::new() };
    let mut text = text.replace(CURSOR, "");
    text.replace_range(completions.range.clone(), &best.text);
    text
}

#[track_caller]
fn assert_completed(path: &str, cases: &[(&str, &str)]) {
    let wrong = cases.iter().map(|(text, expected)| (text, completed(path, text), expected));
    let wrong = Vec::from_iter(wrong.filter(|(_, actual, expected)| actual != *expected));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn directives_options_roles_and_languages() {
    assert_completed(
        "index.rst",
        &[
            (".. toct‸", ".. toctree:: "),
            ("- .. warn‸:: Hot.", "- .. warning:: Hot."),
            (".. |a| repl‸", ".. |a| replace:: "),
            (".. toctree::\n   :maxd‸", ".. toctree::\n   :maxdepth:"),
            (".. image:: a.png\n   :alt: A\n   :wid‸", ".. image:: a.png\n   :alt: A\n   :width:"),
            (".. code-block:: c\n   :linen‸\n\n   x;", ".. code-block:: c\n   :linenos:\n\n   x;"),
            ("See :guil‸", "See :guilabel:`"),
            (".. note::\n\n   :guil‸", ".. note::\n\n   :guilabel:`"),
            (".. role:: brand\n\nSee (:bran‸", ".. role:: brand\n\nSee (:brand:`"),
            (".. code-block:: pytho‸", ".. code-block:: python"),
        ],
    );
}

#[test]
fn names_of_the_project_and_paths() {
    assert_completed(
        "index.rst",
        &[
            ("See :ref:`big‸", "See :ref:`big-cups`"),
            ("See ``a`` and :ref:`cups‸` now.", "See ``a`` and :ref:`big-cups` now."),
            ("See :ref:`the\nones <bi‸", "See :ref:`the\nones <big-cups>`"),
            (":doc:`gui‸", ":doc:`guide/cups`"),
            (":doc:`/gui‸", ":doc:`/guide/cups`"),
            (".. toctree::\n\n   cup‸", ".. toctree::\n\n   guide/cups"),
            (":term:`sau‸", ":term:`saucer`"),
            (":func:`~ste‸", ":func:`~tea.steep`"),
            (":py:class:`ste‸", ":py:class:`tea.Steamer`"),
            ("See [Bo‸", "See [Book]_"),
            (".. image:: ima‸", ".. image:: images/"),
            (".. figure:: /images/‸", ".. figure:: /images/pot.png"),
            (":download:`images/p‸", ":download:`images/pot.png`"),
        ],
    );
    assert_completed(
        "guide/more.rst",
        &[(":doc:`cu‸", ":doc:`cups`"), (".. image:: ../im‸", ".. image:: ../images/")],
    );
}

#[test]
fn names_of_the_document() {
    let rest =
        "\n\n.. _hot tea: a.html\n.. _kettle: b.html\n.. |brand| replace:: B\n.. [#heat] Hot.";
    for (text, expected) in [
        ("See `ho‸", "See `hot tea`_"),
        ("See `it <ket‸", "See `it <kettle_>`__"),
        ("See ket‸", "See kettle_"),
        ("See |br‸", "See |brand|"),
        ("See |rele‸|", "See |release|"),
        ("See [#‸", "See [#heat]_"),
    ] {
        assert_eq!(completed("index.rst", &[text, rest].concat()), [expected, rest].concat());
    }
}

#[test]
fn nothing_is_offered_in_code_or_plain_text() {
    assert_completed(
        "index.rst",
        &[
            ("See ``:ref:`big‸", ""),
            ("::\n\n   :ref:`big‸", ""),
            ("See :ref:`a` b‸", ""),
            ("A time:‸", ""),
            (".. _lab‸", ""),
            (".. image:: ../‸", ""),
        ],
    );
}

#[test]
fn markdown() {
    assert_completed(
        "index.md",
        &[
            ("```{toct‸", "```{toctree} "),
            (":::{warn‸}", ":::{warning}"),
            ("```pytho‸", "```python"),
            ("```{toctree}\n:maxd‸\n```", "```{toctree}\n:maxdepth:\n```"),
            ("```{toctree}\ncup‸\n```", "```{toctree}\nguide/cups\n```"),
            ("```{image} ima‸", "```{image} images/"),
            ("See {guil‸", "See {guilabel}`"),
            ("```c\nx\n```\nSee {ref}`big‸", "```c\nx\n```\nSee {ref}`big-cups`"),
            ("See [a](#big‸", "See [a](#big-cups)"),
            ("# Hot tea\n\n[a](#ho‸", "# Hot tea\n\n[a](#hot-tea)"),
            ("See [a](guide/c‸)", "See [a](guide/cups.rst)"),
            ("See [^h‸\n\n[^heat]: Hot.", "See [^heat]\n\n[^heat]: Hot."),
            ("```{eval-rst}\n:ref:`big‸\n```", "```{eval-rst}\n:ref:`big-cups`\n```"),
            ("```text\n{ref}`big‸\n```", ""),
        ],
    );
}

#[test]
fn names_of_other_projects() {
    let mut inventory = Inventory::new("Python", "3");
    inventory.entries.push(InventoryEntry::new("os.getcwd", "py:function", "os.html"));
    let conf = "extensions = ['sphinx.ext.intersphinx']
intersphinx_mapping = {'py': ('https://docs.python.org/3', 'py.inv')}";
    let sources =
        Sources::memory([("index.rst", b":func:`getc".to_vec()), ("py.inv", inventory.to_bytes())]);
    let project = Project::new(sources, Settings::from_conf(conf, &[]).0);
    let completions = editor::complete(&editor::View::new(&project, "index.rst").unwrap(), 11);
    assert_eq!(completions.items[0].text, "os.getcwd`");
}
