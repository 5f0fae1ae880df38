//! Names, arguments and options, which all directives read alike.

use std::ops::Range;

use pulldown_rst::{Code, Event, Language, Level, Options, Parser};

use crate::{assert_errors, assert_trees, codes, diagnostics, options, tree};

#[test]
fn the_block_divides_at_its_first_field_and_blank_line() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. NOTE :: Capitals, and a space.
",
                "
<note>
    <paragraph>
        Capitals, and a space.
",
            ),
            (
                "
.. note:: - one
   :CLASS: wide

   - two
",
                r#"
<note classes="wide">
    <bullet_list bullet="-">
        <list_item>
            <paragraph>
                one
        <list_item>
            <paragraph>
                two
"#,
            ),
            (
                "
.. note::

   :class: too late
",
                "
<note>
    <field_list>
        <field>
            <field_name>
                class
            <field_body>
                <paragraph>
                    too late
",
            ),
            (
                "
.. rubric::
   On the
   next line
   :class: a
      b
",
                r#"
<rubric classes="a b">
    On the
    next line
"#,
            ),
            (
                "
.. note::
   :class: wide

     The options set the margin.
",
                r#"
<note classes="wide">
    <block_quote>
        <paragraph>
            The options set the margin.
"#,
            ),
        ],
    );
}

#[test]
fn mistakes_point_at_the_wrong_part() {
    assert_errors(&[
        (".. image::", Code::InvalidArgument, "image"),
        (".. code:: c\n   int i;", Code::InvalidArgument, "int i;"),
        (".. image:: a.png\n   :size: 3", Code::InvalidOption, "size"),
        (".. image:: a.png\n   :alt: a\n   :ALT: b", Code::InvalidOption, "ALT"),
        (".. note::\n   :class: a\n   Text.", Code::InvalidOption, "Text."),
        (".. note:: Text.\n   :class: 42", Code::InvalidOption, "42"),
        (".. note:: Text.\n   :class:", Code::InvalidOption, "class"),
        (".. image:: a.png\n\n   Text.", Code::InvalidContent, "Text."),
        (".. graph:: a\n\n   b", Code::UnknownDirective, "graph"),
    ]);
}

#[test]
fn hints_name_what_is_allowed() {
    for (input, hint) in [
        (".. warnign:: Hot.", "did you mean `warning`?"),
        (".. image:: a.png\n   :widht: 3", "did you mean `:width:`?"),
        (".. note:: Hot.\n   :color: red", "it takes `:class:`, `:name:`"),
        (".. image:: a.png\n\n   :alt: A", "remove the blank line before the options"),
    ] {
        assert_eq!(diagnostics(input, &Options::default())[0].hint.as_deref(), Some(hint));
    }
}

#[test]
fn names_are_translated_and_english_ones_still_work() {
    let german = options(|options| {
        options.language = Language::new("de").unwrap();
        options.report_level = Some(Level::Info);
    });
    assert_eq!(tree(".. Warnung:: Heiß", &german), "<warning>\n    <paragraph>\n        Heiß\n");
    assert_eq!(codes(".. tip:: Eins\n.. tip:: Zwei", &german), [Code::UntranslatedName]);
    assert_eq!(codes(".. warnung:: Hot", &Options::default()), [Code::UnknownDirective]);
}

#[test]
fn an_element_covers_its_directive_and_its_text() {
    for input in [
        ".. note:: a\n   :class: b\n\n   c",
        ".. epigraph::\n\n   a\n\n   -- b",
        ".. figure:: a.png\n   :target: b.html\n\n   c\n\n   d",
        ".. table:: a\n\n   = =\n   b c\n   = =",
        ".. list-table:: a\n\n   * - b",
        ".. csv-table:: a\n   :header: b\n\n   c,d",
        ".. code::\n   :number-lines:\n\n    a\n   b",
        ".. math:: a\n\n   b\n\n    c",
    ] {
        let (mut open, mut outermost) = (Vec::<Range<usize>>::new(), Vec::new());
        for (event, range) in Parser::new(input).into_offset_iter() {
            match open.last() {
                Some(outer) => {
                    assert!(outer.start <= range.start && range.end <= outer.end, "{input}")
                }
                None => outermost.push(range.clone()),
            }
            match event {
                Event::Start(..) => open.push(range),
                Event::End(_) => assert_eq!(open.pop(), Some(range), "{input}"),
                _ => {}
            }
        }
        assert_eq!(
            (outermost[0].start, outermost.last().unwrap().end),
            (0, input.len()),
            "{input}"
        );
    }
}

#[test]
fn nesting_has_a_limit() {
    let input = ".. note:: ".repeat(1000) + "deep";
    assert_eq!(codes(&input, &Options::default()), [Code::LimitExceeded]);
    assert!(
        Parser::new(&input)
            .any(|event| matches!(event, Event::Text(text) if text.ends_with("deep")))
    );
}
