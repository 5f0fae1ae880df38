use std::fs;
use std::sync::Arc;

use pulldown_rst::{Code, Event, FileLoader, Level, Options, Parser, SourceId, Tag};

use crate::{assert_mistakes, assert_trees, codes, diagnostics, options, text, tree, trusting};

const FILES: &[(&str, &[u8])] = &[
    ("part.rst", b"Part\n----\n\n.. role:: own\n\nInside.\n"),
    ("lines.txt", b"zero\none\n\nthree\tx \nfour\n"),
    ("windows.txt", b"\xef\xbb\xbfzero\r\none\r\n\r\nthree\tx \r\nfour\r\n"),
    ("latin.rst", b"caf\xe9\rcr\xe8me"),
    ("wide.rst", b"\xff\xfec\0a\0f\0\xe9\0\n\0c\0r\0\xe8\0m\0e\0"),
    ("broken.rst", b"An *open end.\n"),
    ("ping.rst", b"ping\n\n.. include:: pong.rst\n"),
    ("pong.rst", b"pong\n\n.. include:: ping.rst\n"),
    ("halves.rst", b".. include:: halves.rst\n   :start-line: 3\n\nend\n"),
];

#[test]
fn the_text_stands_in_the_place_of_the_directive() {
    assert_trees(
        &trusting(FILES),
        &[(
            "
Before.

Top
===

.. include:: part.rst

:own:`After.`
",
            r#"
<paragraph>
    Before.
<section ids="top" names="top">
    <title>
        Top
    <section ids="part" names="part">
        <title>
            Part
        <paragraph>
            Inside.
        <paragraph>
            <inline classes="own">
                After.
"#,
        )],
    );
    assert_eq!(codes("- .. include:: part.rst", &trusting(FILES)), [Code::UnexpectedTitle]);
}

#[test]
fn a_parser_makes_the_file_a_document_of_its_own() {
    assert_trees(
        &trusting(FILES),
        &[(
            "
Before.

Top
---

.. include:: part.rst
   :parser: rst

Next
----
",
            r#"
<paragraph>
    Before.
<section ids="top" names="top">
    <title>
        Top
    <section ids="part" names="part">
        <title>
            Part
        <paragraph>
            Inside.
<section ids="next" names="next">
    <title>
        Next
"#,
        )],
    );
    assert_eq!(tree(".. include:: part.rst\n   :parser: null", &trusting(FILES)), "");
}

#[test]
fn options_choose_a_part_and_its_form() {
    for (settings, expected) in [
        (&[":literal:"][..], "zero\none\n\nthree   x \nfour\n"),
        (&[":literal:", ":start-line: 1", ":end-line: 2"], "one"),
        (&[":literal:", ":start-line: -1"], "four"),
        (&[":literal:", ":start-line: 3", ":end-before:"], "three   x \nfour"),
        (&[":literal:", ":start-line: 9"], ""),
        (&[":literal:", ":start-after: ze", ":end-before: ne"], "ro\no"),
        (&[":literal:", ":end-before:"], "zero\none\n"),
        (&[":literal:", ":start-after:", ":tab-width: 3"], "three x \nfour\n"),
        (&[":literal:", ":start-line: 3", ":tab-width: -1"], "three\tx \nfour"),
        (&[":literal:", ":end-line: 2", ":number-lines: 9"], " 9 zero\n10 one"),
        (&[":code: text", ":end-line: 2"], "zero\none"),
        (&[":start-after: ze", ":end-before: three"], "ro\none"),
    ] {
        for file in ["lines.txt", "windows.txt"] {
            let input = format!(".. include:: {file}\n   {}", settings.join("\n   "));
            assert_eq!(text(&input, &trusting(FILES)), expected, "{input}");
        }
    }
    let code = ".. include:: lines.txt\n   :code: c\n   :class: own\n   :name: n";
    assert!(
        tree(code, &trusting(FILES)).starts_with(r#"<literal_block classes="code c own" ids="n""#)
    );
}

#[test]
fn encodings_are_named_or_marked() {
    for input in [".. include:: latin.rst\n   :encoding: latin-1", ".. include:: wide.rst"] {
        assert_eq!(text(input, &trusting(FILES)), "café\ncrème", "{input}");
    }
}

#[test]
fn diagnostics_point_into_the_included_file() {
    let span = diagnostics("Text.\n\n.. include:: broken.rst", &trusting(FILES))[0].span;
    assert_ne!(span.source(), SourceId::MAIN);
    assert_eq!(span.range(), 3..4);
}

#[test]
fn a_circle_is_cut_but_another_part_of_a_file_is_none() {
    assert_eq!(text(".. include:: ping.rst", &trusting(FILES)), "pingpong");
    assert_eq!(codes(".. include:: ping.rst", &trusting(FILES)), [Code::CircularInclude]);
    assert_eq!(text(".. include:: halves.rst", &trusting(FILES)), "endend");
}

#[test]
fn every_use_of_a_file_counts_towards_the_limits() {
    let mut options = trusting(FILES);
    options.limits.included_bytes = 60;
    assert_eq!(codes(&".. include:: lines.txt\n".repeat(2), &options), []);
    assert_eq!(codes(&".. include:: lines.txt\n".repeat(3), &options), [Code::LimitExceeded]);
    let mut options = trusting(FILES);
    options.limits.nesting_depth = 1;
    assert_eq!(codes(".. include:: ping.rst", &options), [Code::LimitExceeded]);
}

#[test]
fn repeating_a_standard_set_soon_meets_the_limit() {
    let options = options(|options| options.limits.included_bytes = 200_000);
    let include = ".. include:: <isonum.txt>\n";
    assert_eq!(codes(include, &options), []);
    assert_eq!(codes(&include.repeat(5), &options).last(), Some(&Code::LimitExceeded));
}

#[test]
fn only_standard_sets_are_read_by_default() {
    assert!(
        text(".. include:: <isonum.txt>\n\nAll |copy| us", &Options::default())
            .ends_with("All © us")
    );
    let input = ".. include:: part.rst";
    assert_mistakes(
        &Options::default(),
        Level::Warning,
        &[(input, Code::FileAccessDisabled, "part.rst")],
    );
    let hint = diagnostics(input, &Options::default())[0].hint.clone().unwrap();
    assert!(hint.contains("--include-root") && hint.contains("--trusted"), "{hint}");
}

#[test]
fn paths_are_relative_to_their_file_and_stay_under_the_root() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("site");
    fs::create_dir_all(root.join("parts")).unwrap();
    fs::write(folder.path().join("outside.rst"), "outside").unwrap();
    fs::write(root.join("parts/a.rst"), ".. include:: b.rst").unwrap();
    fs::write(root.join("parts/b.rst"), "inside").unwrap();
    let options = options(|options| {
        options.path = Some(root.join("index.rst"));
        options.loader = Some(Arc::new(FileLoader::confined(&root).unwrap()));
    });
    assert_eq!(text(".. include:: parts/a.rst", &options), "inside");
    let absolute = format!(".. include:: {}", folder.path().join("outside.rst").display());
    for input in
        [".. include:: ../outside.rst", &absolute, ".. csv-table::\n   :file: ../outside.rst"]
    {
        assert_eq!(codes(input, &options), [Code::UnreadableFile], "{input}");
        assert_eq!(text(input, &options), "", "{input}");
    }
}

#[test]
fn the_parser_leaves_files_and_the_clock_to_its_caller() {
    for (input, name) in [
        (".. include:: part.rst", "include"),
        (".. raw:: html\n   :file: part.rst", "raw"),
        (".. csv-table::\n   :file: part.rst", "csv-table"),
        (".. |now| date:: %Y", "date"),
    ] {
        let found = Parser::with_options(input, &trusting(FILES)).find_map(|event| match event {
            Event::Start(Tag::Directive(directive), _) => Some(directive.name.text),
            _ => None,
        });
        assert_eq!(found.as_deref(), Some(name));
    }
}

#[test]
fn mistakes() {
    assert_mistakes(
        &trusting(FILES),
        Level::Error,
        &[
            (".. include:: lost.rst", Code::UnreadableFile, "lost.rst"),
            (".. include:: <lost.txt>", Code::UnreadableFile, "<lost.txt>"),
            (".. include:: latin.rst", Code::UnreadableFile, "latin.rst"),
            (".. include:: lines.txt\n   :start-after: five", Code::UnreadableFile, "five"),
            (
                ".. include:: lines.txt\n   :start-after: one\n   :end-before: zero",
                Code::UnreadableFile,
                "zero",
            ),
            (".. include:: lines.txt\n   :encoding: runes", Code::InvalidOption, "runes"),
            (".. include:: lines.txt\n   :start-line: top", Code::InvalidOption, "top"),
            (".. include:: lines.txt\n   :parser: markdown", Code::InvalidOption, "markdown"),
        ],
    );
}

#[test]
fn text_may_follow_an_include_at_once() {
    assert_eq!(codes(".. include:: wide.rst\nMore.", &trusting(FILES)), []);
}
