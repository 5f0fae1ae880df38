//! Header blocks and the draft of 2001, for which docutils' standard reader is no guide.

use pulldown_rst::Dialect;

use crate::assert_trees_with;

#[test]
fn only_an_opening_block_is_a_header() {
    let input = "
Ship: Tern
Port: far
  away

Note: text
";
    let expected = r#"
<field_list classes="rfc2822">
  <field>
    <field_name>
      Ship
    <field_body>
      <paragraph>
        Tern
  <field>
    <field_name>
      Port
    <field_body>
      <paragraph>
        far
        away
<paragraph>
  Note: text
"#;
    assert_trees_with(|options| options.rfc2822_header = true, &[(input, expected)]);
}

#[test]
fn the_draft_has_its_own_roles_footnotes_and_lists() {
    let input = "
See `strong: a` `b :emphasis` [log]_

1. Alone.

.. _[log] c
";
    let expected = r#"
<paragraph>
  See
  <strong>
    a

  <emphasis>
    b

  <footnote_reference ids="footnote-reference-1" refid="log">
    log
<paragraph>
  1. Alone.
<footnote backrefs="footnote-reference-1" ids="log" names="log">
  <label>
    log
  <paragraph>
    c
"#;
    assert_trees_with(|options| options.dialect = Dialect::Draft2001, &[(input, expected)]);
}
