use crate::assert_trees;

#[test]
fn lines_run_together() {
    assert_trees(&[
        (
            "
One line
and another.

A second block.
",
            "
<paragraph>
  One line
  and another.
<paragraph>
  A second block.
",
        ),
        (
            "
A. Person wrote
this sentence.
",
            "
<paragraph>
  A. Person wrote
  this sentence.
",
        ),
    ]);
}

#[test]
fn an_indent_ends_a_paragraph() {
    assert_trees(&[(
        "
First
second
  third
",
        r#"
<paragraph>
  First
  second
<system_message level="3">
<block_quote>
  <paragraph>
    third
"#,
    )]);
}

#[test]
fn only_a_real_space_begins_an_indent() {
    assert_trees(&[
        (
            "
- item
  \u{a0}goes on
",
            "
<bullet_list bullet=\"-\">
  <list_item>
    <paragraph>
      item
      \u{a0}goes on
",
        ),
        (
            "
.. note::

   a

   \u{a0}b
",
            "
<note>
  <paragraph>
    a
  <paragraph>
    \u{a0}b
",
        ),
    ]);
}

#[test]
fn tabs_become_spaces() {
    assert_trees(&[(
        "
a\tb
longer word\tc
",
        "
<paragraph>
  a       b
  longer word     c
",
    )]);
}
