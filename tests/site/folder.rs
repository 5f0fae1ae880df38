//! What a build writes, keeps and removes.

use std::fs;
use std::time::{Duration, SystemTime};

use crate::sandbox::{Sandbox, assert_has, assert_lacks};
use crate::{BUILD, project, run};

const IN_PLACE: &str = "build docs --out-dir docs";
const OLD: (&str, &str) = ("docs/old.rst", ":orphan:\n\nOld\n===\n");

fn remove(sandbox: &Sandbox, name: &str) {
    fs::remove_file(sandbox.path(name)).unwrap();
}

fn set_age(sandbox: &Sandbox, name: &str, seconds: u64) {
    let file = fs::File::options().write(true).open(sandbox.path(name)).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(seconds)).unwrap();
}

/// Gives the list the form of release 0.1.1, which has no digests, with these further paths.
fn make_released(sandbox: &Sandbox, list: &str, more: &str) {
    let text = sandbox.read(list);
    sandbox.write(list, [text.split_once("]\n").unwrap().0, more, "]\n"].concat());
}

#[test]
fn a_stale_file_that_has_been_edited_is_kept_and_forgotten() {
    let sandbox = project("", &[OLD]);
    run(&sandbox, BUILD, 0);
    remove(&sandbox, "docs/old.rst");
    let edited = sandbox.read("site/old.html") + "<!-- mine -->";
    sandbox.write("site/old.html", &edited);
    assert_has(&run(&sandbox, BUILD, 0), "old.html is no longer built, but is kept");
    assert_lacks(&run(&sandbox, BUILD, 0), "old.html");
    assert_eq!(sandbox.read("site/old.html"), edited);
    assert!(!sandbox.path("site/_search/old.html.js").exists());
}

#[test]
fn a_file_among_the_sources_is_neither_overwritten_nor_removed_though_nothing_reads_it() {
    let sandbox = project("", &[OLD, ("docs/old.html", "mine")]);
    assert_has(&run(&sandbox, IN_PLACE, 2), "old.html: it is in the project's folder");
    remove(&sandbox, "docs/old.rst");
    run(&sandbox, IN_PLACE, 0);
    assert_eq!(sandbox.read("docs/old.html"), "mine");

    sandbox.write("docs/index.rst", "Coffee\n======\n");
    run(&sandbox, IN_PLACE, 0);
    assert_has(&sandbox.read("docs/index.html"), "Coffee");
}

#[test]
fn a_folder_of_its_own_is_overwritten_but_for_sources_and_static_files() {
    let files = [("docs/_build/index.html", "Sphinx's"), ("docs/art/index.html", "mine")];
    let sandbox = project("html_static_path = ['art']", &files);
    run(&sandbox, "build docs --out-dir docs/_build", 0);
    assert_has(&sandbox.read("docs/_build/index.html"), "Hot water.");
    run(&sandbox, "build docs --out-dir docs/art", 2);
    assert_eq!(sandbox.read("docs/art/index.html"), "mine");
}

#[test]
fn the_list_of_the_release_is_migrated() {
    let pages = ["gone", "edited", "replaced"];
    let sandbox = project("", &[]);
    pages.iter().for_each(|name| sandbox.write(&format!("docs/{name}.rst"), OLD.1));
    run(&sandbox, IN_PLACE, 0);
    make_released(&sandbox, "docs/.pulldown-rst-site", "\"refused.html\",\n");
    pages.iter().for_each(|name| remove(&sandbox, &format!("docs/{name}.rst")));
    for name in ["docs/replaced.html", "docs/refused.html"] {
        sandbox.write(name, "mine");
        set_age(&sandbox, name, 100);
    }
    let edited = fs::File::options().append(true).open(sandbox.path("docs/edited.html")).unwrap();
    edited.set_modified(SystemTime::now() + Duration::from_secs(100)).unwrap();
    sandbox.write("docs/ware/cups.rst", "Mugs\n====\n");

    run(&sandbox, IN_PLACE, 0);
    let exists = |name: &str| sandbox.path(&format!("docs/{name}.html")).exists();
    assert_eq!(["gone", "edited", "replaced", "refused"].map(exists), [false, true, true, true]);
    assert_has(&sandbox.read("docs/ware/cups.html"), "Mugs");
    assert_has(&sandbox.read("docs/.pulldown-rst-site"), "\"ware/cups.html\" = \"");
}

#[test]
fn a_page_that_cant_be_read_leaves_its_old_output_and_its_images() {
    let cups = ("docs/ware/cups.rst", "Cups\n====\n\n.. image:: cup.svg\n");
    let sandbox = project("", &[cups, ("docs/ware/cup.svg", "<svg/>")]);
    for (command, page) in
        [(BUILD, "site/ware/cups.html"), ("docs --writer=markdown --out-dir md", "md/ware/cups.md")]
    {
        sandbox.write(cups.0, cups.1);
        run(&sandbox, command, 0);
        let old = sandbox.read(page);
        sandbox.write(cups.0, b"Caf\xe9\n====\n");
        assert_has(&run(&sandbox, &format!("{command} -q"), 2), "cups.rst");
        assert_eq!(sandbox.read(page), old);
    }
    assert!(sandbox.path("site/_images/cup.svg").exists());
    // Both are still known to be ours.
    remove(&sandbox, cups.0);
    run(&sandbox, BUILD, 0);
    assert!(!sandbox.path("site/ware").exists() && !sandbox.path("site/_images").exists());
}

#[test]
fn builds_at_once_all_finish_and_leave_one_site() {
    let sandbox = project("", &[]);
    (0..30).for_each(|n| sandbox.write(&format!("docs/d{n}/e/page.rst"), OLD.1));
    let builds = ["html", "dirhtml", "html"]
        .map(|it| sandbox.command(&format!("{BUILD} -q -b {it}")).spawn().unwrap());
    for build in builds {
        let output = build.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
    assert_eq!(sandbox.list("site/d7/e").len(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn no_two_files_differ_only_in_case() {
    let files = [
        "docs/Cups.rst",
        "docs/cups.rst",
        "docs/Search.rst",
        "docs/x/A.txt",
        "docs/x/a.txt",
        "docs/x/OBJECTS.inv",
    ];
    let sandbox = project("html_extra_path = ['x']", &files.map(|name| (name, OLD.1)));
    let messages = run(&sandbox, "build docs --out-dir site -W", 1);
    assert_eq!(messages.matches("[duplicate-address]").count(), 4, "{messages}");
    let mut names = Vec::from_iter(sandbox.list("site").iter().map(|it| it.to_lowercase()));
    names.sort();
    assert!(names.windows(2).all(|pair| pair[0] != pair[1]), "{names:?}");
}

#[test]
fn exclusions_hold_for_static_and_extra_files_from_either_folder() {
    let conf = "html_static_path = ['art']\nhtml_extra_path = ['extra']\n\
                exclude_patterns = ['**/*.psd', 'drafts', 'art/private.*', 'extra']";
    let files = [
        "art/a/logo.psd",
        "art/private.css",
        "art/a.css",
        "extra/drafts/a/b.txt",
        "extra/robots.txt",
    ];
    let sandbox = project(conf, &[]);
    files.iter().for_each(|name| sandbox.write(&format!("docs/{name}"), ""));
    run(&sandbox, "build docs --out-dir site -W", 0);
    assert_eq!(sandbox.list("site/_static"), ["a.css"]);
    assert!(sandbox.path("site/robots.txt").exists() && !sandbox.path("site/drafts").exists());

    run(&sandbox, "build docs --out-dir site -D exclude_patterns=*.txt", 0);
    assert!(!sandbox.path("site/robots.txt").exists());
}

#[test]
fn the_output_folder_excludes_no_static_file_of_its_name() {
    let sandbox = project("html_static_path = ['art']", &[("docs/art/out/a.css", "")]);
    run(&sandbox, "build docs --out-dir docs/out", 0);
    assert!(sandbox.path("docs/out/_static/out/a.css").exists());
}

#[test]
fn markdown_spares_hand_written_pages_and_renews_its_own() {
    let files = [("docs/ware/cups.md", "mine"), ("docs/md/ware/cups.md", "mine")];
    let sandbox = project("extensions = ['myst_parser']", &files);
    for out in ["docs", "docs/md"] {
        for word in ["One", "Two"] {
            sandbox.write("docs/index.rst", format!("{word}\n===\n"));
            run(&sandbox, &format!("docs --writer=markdown --out-dir {out}"), 2);
            assert_has(&sandbox.read(&format!("{out}/index.md")), word);
        }
        assert_eq!(sandbox.read(&format!("{out}/ware/cups.md")), "mine");
    }
}

#[test]
fn a_conversion_overwrites_no_source_that_it_doesnt_read() {
    let sandbox =
        project("extensions = ['myst_parser']", &[("docs/index.md", "mine"), ("README.md", "old")]);
    for output in ["docs/ware/cups.rst", "docs/index.md", "docs/conf.py"] {
        let old = sandbox.read(output);
        assert_has(
            &sandbox.run(&format!("docs/index.rst -q -o {output}")).failure(),
            "is a source",
        );
        assert_eq!(sandbox.read(output), old);
    }
    run(&sandbox, "docs/index.rst -q --writer=markdown --out-dir docs", 2);
    assert_eq!(sandbox.read("docs/index.md"), "mine");
    run(&sandbox, "docs/ware/cups.rst --writer=markdown -o README.md", 0);
    assert_has(&sandbox.read("README.md"), "Thin porcelain.");
}

#[test]
fn the_last_lines_name_what_had_no_effect() {
    let conf = "extensions = ['sphinx_kettle', 'sphinx_copybutton']\nredirects = {'a': 'b.html'}";
    let messages = run(&project(conf, &[]), "build docs --out-dir site -D kettle=1", 0);
    let line = messages.lines().find(|line| line.contains("sphinx_kettle")).unwrap();
    crate::assert_has_all(line, &["redirects", "`kettle`"]);
    assert_lacks(&messages, "sphinx_copybutton");
}

#[test]
fn naming_the_folder_above_the_project_fails_a_strict_build() {
    assert_has(&run(&project("", &[]), "build . --out-dir site -W", 1), "but docs has one");
}
