use crate::assert_trees;

#[test]
fn notes() {
    assert_trees(&[(
        "
[1]_ [#]_ [*]_ [Log]_

.. [1] a
.. [#] b
.. [*] c
.. [Log] d
",
        r#"
<paragraph>
  <footnote_reference ids="footnote-reference-1" refid="footnote-1">
    1

  <footnote_reference auto="1" ids="footnote-reference-2" refid="footnote-2">
    2

  <footnote_reference auto="*" ids="footnote-reference-3" refid="footnote-3">
    *

  <citation_reference ids="citation-reference-1" refid="log">
    Log
<footnote backrefs="footnote-reference-1" ids="footnote-1" names="1">
  <label>
    1
  <paragraph>
    a
<footnote auto="1" backrefs="footnote-reference-2" ids="footnote-2" names="2">
  <label>
    2
  <paragraph>
    b
<footnote auto="*" backrefs="footnote-reference-3" ids="footnote-3">
  <label>
    *
  <paragraph>
    c
<citation backrefs="citation-reference-1" ids="log" names="log">
  <label>
    Log
  <paragraph>
    d
"#,
    )]);
}

#[test]
fn targets() {
    assert_trees(&[(
        "
.. _port: https://example.org/
   docks
.. _`a: b`: port_
.. _post: desk@example.org
",
        r#"
<target ids="port" names="port" refuri="https://example.org/docks">
<target ids="a-b" names="a:\ b" refuri="https://example.org/docks">
<target ids="post" names="post" refuri="mailto:desk@example.org">
"#,
    )]);
}

#[test]
fn comments() {
    assert_trees(&[(
        "
.. one
   two

..

  quote
",
        "
<comment>
  one
  two
<comment>
<block_quote>
  <paragraph>
    quote
",
    )]);
}

#[test]
fn substitutions() {
    assert_trees(&[
        (
            "
|v|

.. |v| replace:: *two*
",
            r#"
<paragraph>
  <emphasis>
    two
<substitution_definition names="v">
  <emphasis>
    two
"#,
        ),
        (
            "
.. |small
   boat| image:: boat.png
",
            r#"
<substitution_definition names="small\ boat">
  <image alt="small boat" uri="boat.png">
"#,
        ),
    ]);
}

#[test]
fn malformed_markup_is_a_comment() {
    assert_trees(&[
        (
            "
.. _port
",
            r#"
<comment>
  _port
<system_message level="2">
"#,
        ),
        (
            "
.. _port at
   the coast
",
            r#"
<comment>
  the coast
<system_message level="2">
"#,
        ),
        (
            "
.. |v replace:: a
   b

text
",
            r#"
<comment>
<system_message level="2">
<paragraph>
  text
"#,
        ),
    ]);
}

#[test]
fn a_definition_needs_a_directive() {
    assert_trees(&[
        (
            "
.. |v| replace: a
   b

text
",
            r#"
<system_message level="2">
<system_message level="2">
<paragraph>
  text
"#,
        ),
        (
            "
.. |v| replace: a
   b

.. comment
",
            r#"
<system_message level="2">
<comment>
  comment
"#,
        ),
    ]);
}
