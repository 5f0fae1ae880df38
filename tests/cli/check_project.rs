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
