//! The ranges of names, and of what handlers make.

use pulldown_rst::{Event, NameKind, Options, Parser, SourceFile, Tag};

use super::sphinx_options;

/// What the range of each name slices to, with `=` before a definition.
fn names(source: &str, options: &Options) -> Vec<String> {
    let mut found = Vec::new();
    for event in Parser::with_options(source, options) {
        let mark = |is_definition| if is_definition { "=" } else { "" };
        found.extend(
            event.names(source).map(|it| [mark(it.is_definition), &source[it.range]].concat()),
        );
    }
    found
}

#[test]
fn a_name_has_its_own_range() {
    let cases: &[(&str, &[&str])] = &[
        (".. _`A: b`: c_\n.. _d\\:e: `f\\`g`_", &["=A: b", "c", "=d\\:e", "f\\`g"]),
        ("- `a\n  b`_ `c <d_>`_ `e <f>`__ _`g` h__", &["a\n  b", "d", "=c", "=g"]),
        ("[#a]_ [1]_ [B]_ [*]_\n\n.. [#a] x\n.. [B] y", &["a", "1", "B", "=a", "=B"]),
        ("|a b|_\n\n.. |a\\|b| replace:: c", &["a b", "a b", "=a\\|b"]),
        (".. note:: a\n   :name: The  Note", &["=The  Note"]),
        ("+------+\n| `a   |\n| b`_  |\n+------+", &["a   |\n| b"]),
    ];
    for as_written in [false, true] {
        let mut options = Options::default();
        options.as_written = as_written;
        for (source, expected) in cases {
            assert_eq!(names(source, &options), *expected, "{source:?}");
        }
    }
    assert_eq!(names(".. image:: a.png\n   :target: b_", &Options::default()), ["b"]);
    assert_eq!(names(".. code-block:: c\n   :name: A b\n\n   x", &sphinx_options()), ["=A b"]);
}

#[test]
fn a_cross_reference_has_the_range_of_its_target() {
    for (source, target) in [
        ("- :ref:`a\n  <b>`", "b"),
        ("- :ref:`a \\<x> <b\n  c>`", "b\n  c"),
        (":func:`~a\\_b.c`", "a\\_b.c"),
        (":ref:`a\t<\\!b>`", "\\!b"),
        ("- :ref:`a\r\n  <b>`", "b"),
        ("+----------+\n| :ref:`a  |\n| <b>`     |\n+----------+", "b"),
    ] {
        let events = Vec::from_iter(Parser::with_options(source, &sphinx_options()));
        let found = Vec::from_iter(events.iter().flat_map(|event| event.names(source)));
        let found = Vec::from_iter(found.into_iter().map(|name| (name.kind, &source[name.range])));
        assert_eq!(found, [(NameKind::CrossReference, target)], "{source:?}");
    }
}

#[test]
fn generated_text_has_an_empty_range() {
    let source = "- :func:`a\\_b` :ref:`c\n  d <e>` :pep:`8`";
    let events = Parser::with_options(source, &sphinx_options()).into_offset_iter();
    let texts = events.filter_map(|(event, range)| match event {
        Event::Text(text) if text != " " => Some((text.to_string(), &source[range])),
        _ => None,
    });
    let expected = [("a_b", "a\\_b"), ("()", ""), ("c\nd", "c\n  d")];
    assert_eq!(Vec::from_iter(texts)[..3], expected.map(|(text, typed)| (text.into(), typed)));
}

#[test]
fn a_part_of_a_directive_is_sliced_exactly() {
    let source = ".. chart:: one\n      two\tthree\n   four";
    let Some(Event::Start(Tag::Directive(directive), _)) = Parser::new(source).next() else {
        panic!("the directive is passed on");
    };
    let argument = &directive.arguments[0];
    for word in ["one", "two", "three", "four"] {
        let start = argument.text.find(word).unwrap();
        let rest = argument.slice(start..argument.text.len());
        assert_eq!(&source[rest.slice(0..word.len()).span.range()], word);
    }
}

#[test]
fn lines_that_a_backslash_joins_keep_their_ranges() {
    for source in [
        ".. function:: one(two, \\\n      three)",
        ".. productionlist::\n   one: `two` \\\n     `three`",
    ] {
        let mut events = Parser::with_options(source, &sphinx_options()).into_offset_iter();
        let three =
            events.find(|(event, _)| matches!(event, Event::Text(it) if it.trim() == "three"));
        assert_eq!(
            three.map(|(_, range)| source[range].trim_start_matches([' ', '\\', '\n'])),
            Some("three"),
            "{source:?}"
        );
    }
}

#[test]
fn a_parser_reads_a_file_that_it_releases() {
    let paragraph = "word ".repeat(200) + "\n\n";
    let file = SourceFile::from_reader(paragraph.repeat(17_000).as_bytes(), None).unwrap();
    let texts = Parser::from_file(&file, &Options::default()).filter_map(|event| match event {
        Event::Text(text) => Some(text),
        _ => None,
    });
    // Text that was released long ago is still there.
    let texts = Vec::from_iter(texts);
    assert_eq!(texts.iter().filter(|text| **text == paragraph.trim_end()).count(), 17_000);
}
