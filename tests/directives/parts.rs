//! Directives about the whole document, and `meta`.

use pulldown_rst::{Backlinks, Code, Event, Options, Parser, Pending, Tag};

use crate::{assert_errors, assert_trees, codes, tree, trusting};

#[test]
fn options_reach_the_deferred_pass() {
    let numbers = Pending::SectionNumbers {
        depth: Some(2),
        start: 5,
        prefix: "A.".into(),
        suffix: ")".into(),
    };
    for (input, expected) in [
        (
            ".. contents::\n   :depth: 2\n   :local:\n   :backlinks: top",
            Pending::Contents { depth: Some(2), local: true, backlinks: Some(Backlinks::Top) },
        ),
        (
            ".. section-numbering::\n   :depth: 2\n   :start: 5\n   :prefix: A.\n   :suffix: )",
            numbers,
        ),
        (".. target-notes::\n   :class: Web", Pending::TargetNotes(vec!["web".into()])),
        (".. title:: A *plain* title", Pending::Title("A *plain* title".into())),
    ] {
        let pending = Parser::new(input).find_map(|event| match event {
            Event::Start(Tag::Pending(pending), _) => Some(*pending),
            _ => None,
        });
        assert_eq!(pending, Some(expected));
    }
}

#[test]
fn contents_headers_and_footers() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. contents:: In *this* book
   :class: wide

One
===
",
                r#"
<topic classes="contents wide" ids="in-this-book" names="in\ this\ book">
    <title>
        In
        <emphasis>
            this
         book
    <bullet_list>
        <list_item>
            <paragraph>
                <reference ids="toc-entry-1" refid="one">
                    One
<section ids="one" names="one">
    <title refid="toc-entry-1">
        One
"#,
            ),
            (
                "
Text.

.. footer:: Below.
.. header:: Above.
",
                "
<decoration>
    <header>
        <paragraph>
            Above.
    <footer>
        <paragraph>
            Below.
<paragraph>
    Text.
",
            ),
        ],
    );
}

#[test]
fn meta() {
    assert_trees(
        &Options::default(),
        &[(
            "
.. meta::
   :keywords: tea,
      cake
   :description LANG='fr': Thé
   :http-equiv=Content-Language: en
",
            r#"
<meta content="tea, cake" name="keywords">
<meta content="Thé" lang="fr" name="description">
<meta content="en" http-equiv="Content-Language">
"#,
        )],
    );
    assert_eq!(
        codes(".. meta::\n   :a b: c\n   :d: e", &Options::default()),
        [Code::InvalidContent]
    );
}

#[test]
fn meta_redirects_only_when_trusted() {
    for name in ["http-equiv=refresh", "a HTTP-EQUIV=\"Re\\fresh\"", "a onclick=go()"] {
        let input = format!(".. meta::\n   :{name}: 0; url=next.html");
        assert_eq!(codes(&input, &Options::default()), [Code::UnsafeUri], "{name}");
        assert_eq!(codes(&input, &trusting(&[])), [], "{name}");
    }
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. contents::\n   :depth: deep", Code::InvalidOption, "deep"),
        (".. contents::\n   :local: yes", Code::InvalidOption, "yes"),
        (".. contents::\n   :backlinks: up", Code::InvalidOption, "up"),
        (".. sectnum:: 3", Code::InvalidContent, "3"),
        (".. sectnum::\n   :prefix:", Code::InvalidOption, "prefix"),
        (".. header::", Code::InvalidContent, "header"),
        (".. meta::\n\n   Text.", Code::InvalidContent, "Text."),
    ]);
}

#[test]
fn blank_lines_between_meta_fields_are_spaces() {
    let found = tree(".. meta::\n   :a: b\n\n   :c: d\n\nText.", &Options::default());
    assert!(found.starts_with("<meta content=\"b \" name=\"a\">\n<meta content=\"d\" "), "{found}");
}
