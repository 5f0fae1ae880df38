//! The settings, and the help on them.

use crate::sandbox::{Sandbox, assert_has, assert_lacks, pipe};

const SECTIONS: &str = ".. contents::\n\nOne\n===\n\nTwo\n===\n";
const FOOTNOTE: &str = "Fact [1]_\n\n.. [1] Source.\n";

/// A flag, a source, and what the output has only with the flag.
const ADDING: &[(&str, &str, &str)] = &[
    ("--allow-unknown", ".. gadget:: x\n", "directive-gadget"),
    ("--character-level-inline-markup", "a*b*c\n", "a<em>b</em>c"),
    ("--dialect=draft-2001", "[A]_\n\n.. _[A] Note.\n", "<p>Note.</p>"),
    ("--dialect=sphinx", ".. versionadded:: 2.0\n", "Added in version 2.0"),
    ("--footnote-references=superscript", FOOTNOTE, "Fact<a class=\"superscript\""),
    ("--id-prefix=x-", SECTIONS, "id=\"x-one\""),
    ("--initial-header-level=4", SECTIONS, "<h4>"),
    ("--initial-header-level=auto", SECTIONS, "<h1>"),
    ("--language=de", ".. note:: Text\n", ">Bemerkung<"),
    ("--math-output=mathjax", ":math:`x`\n", "\\(x\\)"),
    ("--no-doc-info", ":Author: Me\n", "field-list"),
    ("--no-doc-title", "One\n===\n", "<h2>One</h2>"),
    ("--pep-references", "PEP 8\n", "pep-0008"),
    ("--rfc-references", "RFC 2822\n", "rfc2822"),
    ("--rfc2822-header", "Status: Draft\n\nText.\n", "<dt"),
    ("--smart-quotes=yes", "\"Hi\"\n", "“Hi”"),
    ("--tab-width=2", "::\n\n  a\tb\n", "a b"),
    ("--toc-top-backlinks", SECTIONS, "href=\"#contents\""),
    ("--trim-footnote-reference-space", FOOTNOTE, "Fact<a"),
    ("--unicode-ids", "Text.\n\n概要\n====\n", "id=\"概要\""),
];

/// A flag, a source, and what the output has only without the flag.
const REMOVING: &[(&str, &str, &str)] = &[
    ("--no-footnote-backlinks", FOOTNOTE, "doc-backlink"),
    ("--no-toc-backlinks", SECTIONS, "toc-backref"),
    ("--strip-comments", ".. aside\n", "aside"),
    ("--syntax-highlight=none", ".. code:: python\n\n   return 1\n", "<span class=\"keyword"),
];

#[test]
fn each_setting_has_its_effect() {
    let outputs = |flag, source| {
        (pipe("--fragment", source).out, pipe(&format!("--fragment {flag}"), source).clean())
    };
    for (flag, source, part) in ADDING {
        let (without, with) = outputs(flag, source);
        assert_has(&with, part);
        assert_lacks(&without, part);
    }
    for (flag, source, part) in REMOVING {
        let (without, with) = outputs(flag, source);
        assert_has(&without, part);
        assert_lacks(&with, part);
    }
}

#[test]
fn the_title_is_the_pages() {
    assert_has(&pipe("--title=<Tides>", "Other\n=====\n").clean(), "<title>&lt;Tides&gt;</title>");
}

#[test]
fn a_style_sheet_is_embedded_or_linked() {
    let sandbox = Sandbox::with(&[("a.rst", "Text.\n"), ("s.css", "p{top:0}"), ("out/x", "")]);
    let page = sandbox.run("a.rst --stylesheet-path=s.css").clean();
    assert_has(&page, "p{top:0}");
    assert_lacks(&page, "color-scheme:");
    sandbox.run("a.rst out/a.html --stylesheet-path=s.css --link-stylesheet").clean();
    assert_has(&sandbox.read("out/a.html"), "href=\"../s.css\"");
    assert_has(&sandbox.run("a.rst --stylesheet-path=no.css").failure(), "can't read no.css");
}

#[test]
fn a_flag_of_docutils_is_known_as_one() {
    for flag in ["--cloak-email-addresses", "--detailed", "--embed-images"] {
        let run = pipe(flag, "");
        assert_eq!(run.status, 2);
        assert_has(&run.err, "is a flag of docutils that pulldown-rst doesn't support");
    }
    pipe("--link-images", "").clean();
    assert_lacks(&pipe("--frobnicate", "").err, "docutils");
    assert_eq!(pipe("--no-generator --output-encoding utf-8", "A\n").clean(), pipe("", "A\n").out);
}

#[test]
fn a_command_after_a_flag_is_not_taken_for_a_missing_file() {
    let sandbox = Sandbox::with(&[("a.rst", "Text.\n"), ("man/b.rst", "Text.\n")]);
    assert_has(&sandbox.run("--dialect=sphinx check a.rst").failure(), "`check` must come before");
    sandbox.run("--out-dir site man").clean();
    assert_eq!(sandbox.list("site"), ["b.html"]);
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    for args in ["completions bash", "completions fish", "completions zsh", "man"] {
        let text = pipe(args, "").clean().replace("\\-", "-");
        for flag in ["out-dir", "include-root", "ignore"] {
            assert_has(&text, flag);
        }
    }
}

#[test]
fn the_manual_has_every_flag() {
    let manual = include_str!("../../docs/cli.md");
    let help = pipe("--help", "").clean() + &pipe("check --help", "").clean();
    let words = |text| str::split(text, |c: char| !c.is_ascii_alphanumeric() && c != '-');
    for flag in words(&help).filter(|word| word.starts_with("--")) {
        assert!(words(manual).any(|word| word == flag), "docs/cli.md lacks {flag}");
    }
}
