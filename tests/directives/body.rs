use pulldown_rst::{Code, Options};

use crate::{assert_errors, assert_trees, codes, options, tree};

#[test]
fn topics_sidebars_and_rubrics() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. sidebar:: Tides
   :subtitle: *High* and low

   .. topic:: Moon
      :name: moon

      It pulls.
",
                r#"
<sidebar>
    <title>
        Tides
    <subtitle>
        <emphasis>
            High
         and low
    <topic ids="moon" names="moon">
        <title>
            Moon
        <paragraph>
            It pulls.
"#,
            ),
            (
                "
.. sidebar::

   No title.
",
                "
<sidebar>
    <paragraph>
        No title.
",
            ),
            (
                "
.. rubric:: See *also*
   :class: small
",
                r#"
<rubric classes="small">
    See
    <emphasis>
        also
"#,
            ),
        ],
    );
}

#[test]
fn groups_and_quotations() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. compound::

   Run::

      make
",
                r#"
<compound>
    <paragraph>
        Run:
    <literal_block xml:space="preserve">
        make
"#,
            ),
            (
                "
.. container:: Two columns
   :name: box

   Left.
",
                r#"
<container classes="two columns" ids="box" names="box">
    <paragraph>
        Left.
"#,
            ),
            (
                "
.. epigraph::

   Less.

   -- A poet

   More.
.. highlights:: Short.
.. pull-quote:: Loud.
",
                r#"
<block_quote classes="epigraph">
    <paragraph>
        Less.
    <attribution>
        A poet
<block_quote classes="epigraph">
    <paragraph>
        More.
<block_quote classes="highlights">
    <paragraph>
        Short.
<block_quote classes="pull-quote">
    <paragraph>
        Loud.
"#,
            ),
            (
                "
.. line-block::

   Up
      and in

   out
",
                "
<line_block>
    <line>
        Up
    <line_block>
        <line>
            and in
        <line>
    <line>
        out
",
            ),
        ],
    );
}

#[test]
fn classes_go_to_the_content_or_the_next_element() {
    assert_trees(
        &Options::default(),
        &[(
            "
.. class:: red

   One.

   - Two.

.. class:: Blue green

Three.
",
            r#"
<paragraph classes="red">
    One.
<bullet_list bullet="-" classes="red">
    <list_item>
        <paragraph>
            Two.
<paragraph classes="blue green">
    Three.
"#,
        )],
    );
}

#[test]
fn repeated_classes_have_a_limit() {
    let tight = options(|options| {
        options.limits.repeated_bytes = 100;
        options.limits.repetition_factor = 0;
    });
    assert_eq!(codes(".. class:: red\n\n   x", &tight), []);
    let input = ".. class:: red\n\n".to_owned() + &"   x\n\n".repeat(50);
    assert_eq!(codes(&input, &tight), [Code::LimitExceeded]);
}

#[test]
fn topics_and_sidebars_stand_outside_body_elements() {
    for input in [
        "- .. topic:: A\n\n     b",
        "- .. sidebar:: A\n\n     b",
        "- .. contents::",
        ".. topic:: A\n\n   .. topic:: B\n\n      c",
        ".. sidebar:: A\n\n   .. sidebar:: B\n\n      c",
    ] {
        assert_eq!(codes(input, &Options::default()), [Code::MisplacedDirective], "{input}");
    }
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. topic:: Alone", Code::InvalidContent, "topic"),
        (".. sidebar::\n   :subtitle: Low\n\n   Text.", Code::InvalidOption, "Low"),
        (".. container:: 42\n\n   Text.", Code::InvalidArgument, "42"),
        (".. class:: ok ?", Code::InvalidArgument, "ok ?"),
        (".. epigraph::", Code::InvalidContent, "epigraph"),
    ]);
}

#[test]
fn the_content_of_class_is_in_no_element() {
    let input = ".. rst-class:: red\n\n   .. topic:: A\n\n      b\n\n   .. _c: d.html";
    let found = tree(input, &Options::default());
    assert!(found.starts_with("<topic classes=\"red\">"), "{found}");
    assert!(found.contains("<target classes=\"red\""), "{found}");
}
