use crate::assert_trees;

#[test]
fn bullets() {
    assert_trees(&[
        (
            "
- a
- b

  c

* d
",
            r#"
<bullet_list bullet="-">
  <list_item>
    <paragraph>
      a
  <list_item>
    <paragraph>
      b
    <paragraph>
      c
<bullet_list bullet="*">
  <list_item>
    <paragraph>
      d
"#,
        ),
        (
            "
-
  below
- - inner
",
            r#"
<bullet_list bullet="-">
  <list_item>
    <paragraph>
      below
  <list_item>
    <bullet_list bullet="-">
      <list_item>
        <paragraph>
          inner
"#,
        ),
        (
            "
- a
text
",
            r#"
<bullet_list bullet="-">
  <list_item>
    <paragraph>
      a
<system_message level="2">
<paragraph>
  text
"#,
        ),
    ]);
}

#[test]
fn enumerators() {
    assert_trees(&[
        (
            "
1. a
#. b
",
            r#"
<enumerated_list enumtype="arabic" prefix="" suffix=".">
  <list_item>
    <paragraph>
      a
  <list_item>
    <paragraph>
      b
"#,
        ),
        (
            "
(iv) a
(v) b
",
            r#"
<enumerated_list enumtype="lowerroman" prefix="(" start="4" suffix=")">
  <list_item>
    <paragraph>
      a
  <list_item>
    <paragraph>
      b
"#,
        ),
        (
            "
h) a
i) b
",
            r#"
<enumerated_list enumtype="loweralpha" prefix="" start="8" suffix=")">
  <list_item>
    <paragraph>
      a
  <list_item>
    <paragraph>
      b
"#,
        ),
        (
            "
1. a
3. b
",
            "
<paragraph>
  1. a
  3. b
",
        ),
    ]);
}

#[test]
fn definitions() {
    assert_trees(&[(
        "
tide
  water
ebb *low*
  less water
",
        "
<definition_list>
  <definition_list_item>
    <term>
      tide
    <definition>
      <paragraph>
        water
  <definition_list_item>
    <term>
      ebb
      <emphasis>
        low
    <definition>
      <paragraph>
        less water
",
    )]);
}

#[test]
fn classifiers() {
    assert_trees(&[
        (
            "
gauge : tool : ``a : b``
  measures
",
            "
<definition_list>
  <definition_list_item>
    <term>
      gauge
    <classifier>
      tool
    <classifier>
      <literal>
        a : b
    <definition>
      <paragraph>
        measures
",
        ),
        (
            "
gauge\t:\ttool
  measures
",
            "
<definition_list>
  <definition_list_item>
    <term>
      gauge
    <classifier>
      tool
    <definition>
      <paragraph>
        measures
",
        ),
        (
            r"
gauge \: tool
  measures
",
            "
<definition_list>
  <definition_list_item>
    <term>
      gauge : tool
    <definition>
      <paragraph>
        measures
",
        ),
    ]);
}

#[test]
fn fields() {
    assert_trees(&[(
        r"
:Depth: 4 m
   at most
:a\: b:
:c:d: e
",
        "
<field_list>
  <field>
    <field_name>
      Depth
    <field_body>
      <paragraph>
        4 m
        at most
  <field>
    <field_name>
      a: b
    <field_body>
  <field>
    <field_name>
      c:d
    <field_body>
      <paragraph>
        e
",
    )]);
}

#[test]
fn options() {
    assert_trees(&[
        (
            "
-v, --level=N  how much
/Q
   quiet
",
            r#"
<option_list>
  <option_list_item>
    <option_group>
      <option>
        <option_string>
          -v
      <option>
        <option_string>
          --level
        <option_argument delimiter="=">
          N
    <description>
      <paragraph>
        how much
  <option_list_item>
    <option_group>
      <option>
        <option_string>
          /Q
    <description>
      <paragraph>
        quiet
"#,
        ),
        (
            "
-x
",
            "
<paragraph>
  -x
",
        ),
    ]);
}
