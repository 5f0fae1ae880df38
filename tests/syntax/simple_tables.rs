use crate::assert_trees;

#[test]
fn head_and_spans() {
    assert_trees(&[(
        "
=== === ===
both    c
------- ---
a   b
=== === ===
1   2   3
=== === ===
",
        r#"
<table>
  <tgroup cols="3">
    <colspec colwidth="3">
    <colspec colwidth="3">
    <colspec colwidth="3">
    <thead>
      <row>
        <entry morecols="1">
          <paragraph>
            both
        <entry>
          <paragraph>
            c
      <row>
        <entry>
          <paragraph>
            a
        <entry>
          <paragraph>
            b
        <entry>
    <tbody>
      <row>
        <entry>
          <paragraph>
            1
        <entry>
          <paragraph>
            2
        <entry>
          <paragraph>
            3
"#,
    )]);
}

#[test]
fn rows_go_on_below() {
    assert_trees(&[(
        "
=== ===
a   b

    c that is long
..  d
=== ===
",
        r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="3">
    <colspec colwidth="14">
    <tbody>
      <row>
        <entry>
          <paragraph>
            a
        <entry>
          <paragraph>
            b
          <paragraph>
            c that is long
      <row>
        <entry>
          <comment>
        <entry>
          <paragraph>
            d
"#,
    )]);
}

#[test]
fn widths_are_columns() {
    assert_trees(&[
        (
            "
==== ==
地図 b
e\u{301}    c
==== ==
",
            "
<table>
  <tgroup cols=\"2\">
    <colspec colwidth=\"4\">
    <colspec colwidth=\"2\">
    <tbody>
      <row>
        <entry>
          <paragraph>
            地図
        <entry>
          <paragraph>
            b
      <row>
        <entry>
          <paragraph>
            e\u{301}
        <entry>
          <paragraph>
            c
",
        ),
        (
            "
====\t===
a\tb
====\t===
",
            r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="4">
    <colspec colwidth="3">
    <tbody>
      <row>
        <entry>
          <paragraph>
            a
        <entry>
          <paragraph>
            b
"#,
        ),
    ]);
}

#[test]
fn malformed() {
    assert_trees(&[
        (
            "
=== ===
a  xb
=== ===
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
=== ===
a   b
=== ====
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
=== ===
a   b

text
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
=== ===
a   b
=== ===
text
",
            r#"
<system_message level="3">
<system_message level="2">
<paragraph>
  text
"#,
        ),
        (
            "
=== ===
a   b
-- ----
=== ===
",
            r#"
<system_message level="3">
"#,
        ),
    ]);
}
