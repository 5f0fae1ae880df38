use crate::assert_trees;

#[test]
fn indents_nest() {
    assert_trees(&[
        (
            "
| low
|   high
|
| long
  line
",
            "
<line_block>
  <line>
    low
  <line_block>
    <line>
      high
    <line>
  <line>
    long
    line
",
        ),
        (
            "
|     c
|   b
| a
",
            "
<line_block>
  <line_block>
    <line_block>
      <line>
        c
    <line>
      b
  <line>
    a
",
        ),
    ]);
}

#[test]
fn text_must_not_run_on() {
    assert_trees(&[(
        "
| verse
prose
",
        r#"
<line_block>
  <line>
    verse
<system_message level="2">
<paragraph>
  prose
"#,
    )]);
}
