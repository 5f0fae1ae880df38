use crate::assert_trees;

#[test]
fn pairs() {
    assert_trees(&[
        (
            "
*a* **b** ``c *d*`` `e` _`f`
",
            r#"
<paragraph>
  <emphasis>
    a

  <strong>
    b

  <literal>
    c *d*

  <title_reference>
    e

  <target ids="f" names="f">
    f
"#,
        ),
        (
            r#"
(``a``), "``b``" ``c
d`` ```e```
"#,
            r#"
<paragraph>
  (
  <literal>
    a
  ), "
  <literal>
    b
  "
  <literal>
    c
    d

  <literal>
    `e`
"#,
        ),
    ]);
}

#[test]
fn boundaries() {
    assert_trees(&[
        (
            r#"
2*3*4 (*) "``" a``b``c snake_case
"#,
            r#"
<paragraph>
  2*3*4 (*) "``" a``b``c snake_case
"#,
        ),
        (
            r"
「*a*」 x\ *y*\ z \*b*
",
            "
<paragraph>
  「
  <emphasis>
    a
  」 x
  <emphasis>
    y
  z *b*
",
        ),
    ]);
}

#[test]
fn roles() {
    assert_trees(&[(
        "
:sub:`a` `b`:sup: :pep:`8`
",
        r#"
<paragraph>
  <subscript>
    a

  <superscript>
    b

  <reference refuri="https://peps.python.org/pep-0008">
    PEP 8
"#,
    )]);
}

#[test]
fn references() {
    assert_trees(&[
        (
            "
dock_ `the pier <https://example.org/>`__

.. _dock: /d
",
            r#"
<paragraph>
  <reference name="dock" refuri="/d">
    dock

  <reference name="the pier" refuri="https://example.org/">
    the pier
<target ids="dock" names="dock" refuri="/d">
"#,
        ),
        (
            "
See https://example.org/a, or desk@example.org.
",
            r#"
<paragraph>
  See
  <reference refuri="https://example.org/a">
    https://example.org/a
  , or
  <reference refuri="mailto:desk@example.org">
    desk@example.org
  .
"#,
        ),
    ]);
}

#[test]
fn unclosed() {
    assert_trees(&[(
        "
*open and ``more
",
        r#"
<paragraph>
  <problematic ids="problematic-1" refid="system-message-1">
    *
  open and
  <problematic ids="problematic-2" refid="system-message-2">
    ``
  more
<system_message level="2">
<system_message level="2">
"#,
    )]);
}
