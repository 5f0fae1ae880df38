use crate::assert_trees;

#[test]
fn the_least_indent_is_the_margin() {
    assert_trees(&[(
        "
    deep

  shallow
",
        "
<block_quote>
  <block_quote>
    <paragraph>
      deep
  <paragraph>
    shallow
",
    )]);
}

#[test]
fn attributions() {
    assert_trees(&[
        (
            "
  Words.

  -- A *sailor*

  More words.
",
            "
<block_quote>
  <paragraph>
    Words.
  <attribution>
    A
    <emphasis>
      sailor
<block_quote>
  <paragraph>
    More words.
",
        ),
        (
            "
  -- not one
",
            "
<block_quote>
  <paragraph>
    -- not one
",
        ),
    ]);
}
