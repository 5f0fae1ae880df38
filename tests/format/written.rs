//! Events as written.

use pulldown_rst::{BodyKind, Document, Event, LiteralMarker, Options, Parser, Spelling, Tag};

use super::sphinx_options;

fn as_written(mut options: Options) -> Options {
    options.as_written = true;
    options
}

/// The events in a short notation.
fn outline(source: &str, options: Options) -> String {
    let part = |event| match event {
        Event::Start(Tag::Directive(it), _) => {
            let options =
                it.options.iter().map(|it| format!(":{}:{}", it.name.text, it.value.text));
            let head = it.arguments.iter().map(|it| it.text.to_string()).chain(options);
            let kind = if it.body == BodyKind::Markup { "" } else { "!" };
            format!("{}({}){kind}[", it.name.text, Vec::from_iter(head).join(","))
        }
        Event::Start(Tag::Role { name, .. }, _) => format!(":{name}:["),
        Event::Start(tag, _) => format!("{:?}[", tag.to_end()),
        Event::End(_) => "]".into(),
        Event::Text(text) => text.into(),
        Event::Diagnostic(diagnostic) => format!("<{}>", diagnostic.code.as_str()),
        _ => "\n".into(),
    };
    Parser::with_options(source, &as_written(options)).map(part).collect()
}

#[test]
fn directives_and_roles_stay() {
    for (source, expected) in [
        (".. note:: *a*\n   :class: b", "note(:class:b)[Paragraph[Emphasis[a]]]"),
        (".. code:: c\n\n   *a*", "code(c)![*a*]"),
        (".. list-table::\n\n   - a", "list-table()[BulletList[ListItem[Paragraph[a]]]]"),
        (".. parsed-literal:: *a*", "parsed-literal()[LiteralBlock[Emphasis[a]]]"),
        (".. epigraph:: a\n\n   -- b", "epigraph()[BlockQuote[Paragraph[a]Attribution[b]]]"),
        (".. role:: a(code)\n   :language: c", "role(a(code),:language:c)![]"),
        (".. raw:: html\n\n   <hr>", "raw(html)![<hr>]"),
        (".. |a| replace:: b", "SubstitutionDefinition[replace()[Paragraph[b]]]"),
        (".. image:: a\n   :size: 1", "image(a,:size:1)![]<invalid-option>"),
        (".. chart:: a\n\n   b", "chart(a)![b]"),
        (":sub:`a\\ b` `c`", "Paragraph[:sub:[a\\ b] ::[c]]"),
    ] {
        assert_eq!(outline(source, Options::default()), expected);
    }
    let source = ".. function:: f()\n\n   :ref:`a <b>`\n\n.. highlight:: c\n\n::\n\n   d";
    let expected = "function(f())[Paragraph[:ref:[a <b>]]]highlight(c)![]LiteralBlock[d]";
    assert_eq!(outline(source, sphinx_options()), expected);
}

#[test]
fn spellings_are_given() {
    let literal = |marker, quoted| Spelling::Literal { marker, quoted };
    for (source, expected) in [
        ("###\nTea\n###", Spelling::Adornment { character: '#', overlined: true }),
        ("a\n\n****\n\nb", Spelling::Adornment { character: '*', overlined: false }),
        ("1. a\n#. b", Spelling::AutoEnumerator),
        ("a::\n\n  b", literal(LiteralMarker::Attached, false)),
        ("a: ::\n\n> b", literal(LiteralMarker::Spaced, true)),
        ("a:\n\n::\n\n  b", literal(LiteralMarker::Alone, false)),
        ("+---+\n| a |\n+---+", Spelling::GridTable),
        ("= =\na b\n= =", Spelling::SimpleTable),
        ("__ a", Spelling::ShortTarget),
        ("`a`:sub:", Spelling::Role { suffix: true }),
    ] {
        let spellings = |options: Options| {
            let spelling =
                |event| if let Event::Start(_, it) = event { it.spelling() } else { None };
            Vec::from_iter(Parser::with_options(source, &options).filter_map(spelling))
        };
        assert_eq!(spellings(as_written(Options::default())), [expected], "{source:?}");
        assert_eq!(spellings(Options::default()), []);
    }
}

#[test]
fn text_stays_borrowed() {
    let source = ".. note:: a\n   :sub:`b`\n\n.. code:: c\n\n   d\n   e\n";
    for event in Parser::with_options(source, &as_written(Options::default())) {
        assert!(!matches!(event, Event::Text(text) if text.as_borrowed().is_none()));
    }
}

#[test]
fn a_document_ignores_the_option() {
    let source = "Tea\n===\n\n.. note:: :sub:`a`\n";
    let (usual, other) =
        (Document::new(source), Document::with_options(source, &as_written(Options::default())));
    assert!(usual.events().eq(other.events()));
}
