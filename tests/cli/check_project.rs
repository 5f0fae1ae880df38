//! `check` in a project, and with files that others include.

use crate::sandbox::{Sandbox, assert_has, assert_lacks};

fn project() -> Sandbox {
    Sandbox::with(&[
        ("docs/conf.py", "exclude_patterns = ['drafts']"),
        (
            "docs/index.rst",
            "Tea\n===\n\n.. |pot| replace:: pot\n.. include:: part.rst\n\n.. toctree::\n\n   cups\n\n:doc:`cusp`\n",
        ),
        ("docs/part.rst", "Warm the |pot| and the |mug|.\n"),
        ("docs/cups.rst", "Cups\n====\n\n:doc:`index` :ref:`gone`\n"),
        ("docs/drafts/next.rst", "nowhere_\n"),
    ])
}

/// The file and line of each problem.
pub fn places(sandbox: &Sandbox, args: &str) -> Vec<String> {
    let out = sandbox.run(&format!("check --format=short {args}")).out.replace('\\', "/");
    out.lines().map(|line| Vec::from_iter(line.split(':').take(2)).join(":")).collect()
}

#[test]
fn a_folder_with_a_conf_is_a_project() {
    assert_eq!(places(&project(), ""), ["docs/cups.rst:4", "docs/index.rst:11", "docs/part.rst:1"]);
    assert_has(&project().run("check docs").out, "did you mean `cups`?");
    assert_has(&project().run("check docs --dialect=standard").out, "no directive named `toctree`");
}

#[test]
fn only_the_files_that_are_named_are_reported_on() {
    let sandbox = project();
    assert_eq!(places(&sandbox, "docs/cups.rst"), ["docs/cups.rst:4"]);
    assert_eq!(places(&sandbox, "docs/index.rst"), ["docs/index.rst:11"]);
    assert_eq!(places(&sandbox, "docs/part.rst"), ["docs/part.rst:1"]);
    assert_lacks(&sandbox.run("check docs/part.rst").out, "`pot`");
}

#[test]
fn a_mistake_in_a_shared_file_is_reported_once() {
    let include = ".. include:: shared.rst\n";
    let sandbox = Sandbox::with(&[
        ("a.rst", include),
        ("b.rst", include),
        ("shared.rst", "An *open start.\n"),
    ]);
    assert_eq!(places(&sandbox, ""), ["shared.rst:1"]);
    assert_eq!(places(&sandbox, "a.rst b.rst"), ["shared.rst:1"]);
}

#[test]
fn a_file_above_the_project_is_checked_where_it_is_included() {
    let sandbox = Sandbox::with(&[
        ("docs/conf.py", ""),
        ("docs/index.rst", ".. include:: ../NEWS.rst\n"),
        ("NEWS.rst", ":doc:`index`\n\n:doc:`secret`\n"),
    ]);
    assert_eq!(places(&sandbox, ""), ["NEWS.rst:3"]);
    assert_eq!(places(&sandbox, "NEWS.rst"), ["NEWS.rst:3"]);
    let confined = sandbox.run("check docs");
    assert_eq!((confined.status, &*confined.out), (0, ""));
    assert_has(&confined.err, "--include-root");
}

#[test]
fn pages_may_have_another_ending() {
    let sandbox =
        Sandbox::with(&[("conf.py", "source_suffix = '.txt'"), ("index.txt", ":doc:`gone`\n")]);
    assert_eq!(places(&sandbox, ""), ["index.txt:1"]);
}

#[test]
fn a_mistake_in_the_settings_of_sphinx_is_reported_with_the_folder() {
    let sandbox = Sandbox::with(&[("conf.py", "rst_epilog = '*open'"), ("index.rst", "Tea.\n")]);
    assert_eq!(places(&sandbox, ""), ["conf.py:1"]);
    assert_eq!(sandbox.run("check").status, 1);
    assert_eq!(sandbox.run("check index.rst").clean(), "");
}

#[test]
fn a_manual_is_searched_for_up_to_the_top_of_the_repository() {
    let sandbox = Sandbox::with(&[
        ("docs/source/conf.py", ""),
        ("docs/source/index.rst", ".. include:: ../../src/NEWS.rst\n"),
        ("src/NEWS.rst", ":func:`f`\n\n:doc:`secret`\n"),
    ]);
    assert_eq!(places(&sandbox, "src/NEWS.rst"), ["src/NEWS.rst:3"]);
    sandbox.write("src/.git", "");
    assert_eq!(places(&sandbox, "src/NEWS.rst"), ["src/NEWS.rst:1", "src/NEWS.rst:3"]);
}

#[test]
fn a_project_in_markdown_is_checked_for_its_own_slips_only() {
    let page = "# Tea\n\n[a](https://a.org) `b` {ref}`gone`\n\n```{ntoe}\n```\n\n```pyhton\n```\n\n\
        % pulldown-rst: ignore\n\n[c](gone.md)\n\n[d](gone.md)\n";
    let sandbox = Sandbox::with(&[
        ("docs/conf.py", "extensions = ['myst_parser']"),
        ("docs/index.md", page),
        ("README.md", "[e](gone.md)"),
    ]);
    let expected = [3, 5, 8, 15].map(|line| format!("docs/index.md:{line}"));
    assert_eq!(places(&sandbox, ""), expected);
    assert_eq!(places(&sandbox, "docs/index.md README.md"), expected);
}

#[test]
fn a_mistake_in_a_docstring_is_reported_in_its_module() {
    let module = "def steep():\n    \"\"\"Waits.\n\n    See :ref:`gone` and func:`pour`.\n    \"\"\"\n\n\n\
        def pour():\n    \"\"\"An *open start.\"\"\"\n";
    let index =
        ".. autofunction:: tea.steep\n\n.. autosummary::\n   :toctree: made\n\n   tea.pour\n";
    let conf = "import sys\nsys.path.insert(0, '..')\n\
        extensions = ['sphinx.ext.autodoc', 'sphinx.ext.autosummary']";
    let sandbox =
        Sandbox::with(&[("docs/conf.py", conf), ("docs/index.rst", index), ("tea.py", module)]);
    let expected = ["tea.py:4", "tea.py:4", "tea.py:9"];
    assert_eq!(places(&sandbox, ""), expected);
    assert_eq!(places(&sandbox, "tea.py"), expected);
    assert_eq!(sandbox.run("check --fix").status, 1);
    assert_eq!(sandbox.read("tea.py"), module);
}

#[test]
fn one_page_has_the_reports_that_it_has_among_all() {
    let pages = [
        ("index", ".. toctree::\n   :glob:\n\n   fill*\n\n.. toctree::\n\n   hub\n"),
        (
            "hub",
            ".. toctree::\n\n   first\n   sound\n   twice\n   vague\n   dead\n   untitled\n   circle\n",
        ),
        (
            "first",
            ".. _big-cups:\n\nCups\n====\n\n.. module:: a\n.. function:: f()\n\n.. _bare:\n\nText.\n",
        ),
        (
            "fill",
            ".. module:: b\n.. function:: f()\n\n.. glossary::\n\n   saucer\n      A plate.\n",
        ),
        ("sound", ":ref:`Big-Cups` :term:`saucer` :doc:`first` :func:`elsewhere`"),
        ("twice", ".. currentmodule:: a\n.. function:: f()"),
        ("vague", ":func:`.f`"),
        ("dead", ":ref:`big-cusp`"),
        ("untitled", ":ref:`bare`"),
        ("circle", ".. toctree::\n\n   hub\n"),
        ("lost", "Text."),
    ];
    let sandbox = Sandbox::with(&[("conf.py", "")]);
    for (name, text) in pages {
        sandbox.write(&format!("{name}.rst"), format!("Title\n=====\n\n{text}"));
    }
    let all = sandbox.run("check --format=short").out;
    assert_eq!(all.lines().count(), 6, "{all}");
    for (name, _) in pages {
        let own = all.split_inclusive('\n').filter(|line| line.starts_with(&format!("{name}.rst")));
        assert_eq!(
            sandbox.run(&format!("check --format=short {name}.rst")).out,
            String::from_iter(own)
        );
    }
}

#[test]
fn a_conf_py_with_broken_syntax_fails_the_check() {
    let sandbox = Sandbox::with(&[("conf.py", "extensions = ["), ("index.rst", "Tea\n===\n")]);
    let run = sandbox.run("check --format=short");
    assert!(run.status == 1 && run.out.starts_with("conf.py:"), "{run:?}");
}
