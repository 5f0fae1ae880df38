//! `--out-dir`.

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn files_and_folders_keep_their_layout() {
    let sandbox =
        Sandbox::with(&[("docs/a.rst", "A\n"), ("docs/sub/b.rst", "B\n"), ("more/c.txt", "C\n")]);
    sandbox.run("docs more/c.txt --out-dir site").clean();
    assert_eq!(sandbox.list("site"), ["a.html", "c.html", "sub"]);
    assert_eq!(sandbox.read("site/sub/b.html"), sandbox.run("docs/sub/b.rst").clean());

    sandbox.run("docs/a.rst --out-dir tree --writer=xml").clean();
    assert_eq!(sandbox.list("tree"), ["a.xml"]);
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let sandbox = Sandbox::with(&[("a.rst", "A\n"), ("c.rst", "C\n"), ("site/b.html", "old")]);
    sandbox.write("b.rst", b"caf\xe9\n");
    assert_has(&sandbox.run(". --out-dir site").failure(), "can't read b.rst");
    assert_eq!(sandbox.list("site"), ["a.html", "b.html", "c.html"]);
    assert_eq!(sandbox.read("site/b.html"), "old");
}

#[test]
fn a_file_in_the_way_of_a_folder_is_named() {
    let sandbox = Sandbox::with(&[("a.rst", "Text.\n"), ("site", "old")]);
    assert_has(&sandbox.run("a.rst --out-dir site").failure(), "site: it isn't a folder");
}

#[test]
fn two_sources_do_not_share_an_output() {
    let sandbox = Sandbox::with(&[("x/a.rst", "First\n"), ("y/a.rst", "Second\n")]);
    assert_has(&sandbox.run("x/a.rst y/a.rst --out-dir site").failure(), "the output of x/a.rst");
    assert_has(&sandbox.read("site/a.html"), "First");
}

#[test]
fn messages_come_in_the_same_order_on_any_number_of_cores() {
    let sandbox = Sandbox::with(&[]);
    for number in 0..40 {
        sandbox.write(&format!("{number:02}.rst"), "*open\n\n".repeat(number % 5));
    }
    let one = sandbox.run(". --out-dir site --jobs 1").err;
    assert_eq!(one.lines().count(), 80);
    assert_eq!(sandbox.run(". --out-dir site --jobs 4").err, one);
}

#[test]
fn links_between_sources_follow_them_into_markdown() {
    let page = "`a <b.rst#top>`_ `c <https://example.org/c.rst>`_";
    let sandbox = Sandbox::with(&[("in/a.rst", page)]);
    sandbox.run("in --writer=markdown --out-dir out").clean();
    assert_eq!(sandbox.read("out/a.md"), "[a](b.md#top) [c](https://example.org/c.rst)\n");
}
