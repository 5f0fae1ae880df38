use crate::assert_trees;

#[test]
fn head_and_spans() {
    assert_trees(&[
        (
            "
+-----+-----+
| a   | b   |
+=====+=====+
| c   | d   |
|     +-----+
|     | e   |
+-----+-----+
| wide      |
+-----------+
",
            r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="5">
    <colspec colwidth="5">
    <thead>
      <row>
        <entry>
          <paragraph>
            a
        <entry>
          <paragraph>
            b
    <tbody>
      <row>
        <entry morerows="1">
          <paragraph>
            c
        <entry>
          <paragraph>
            d
      <row>
        <entry>
          <paragraph>
            e
      <row>
        <entry morecols="1">
          <paragraph>
            wide
"#,
        ),
        (
            "
+-------+
| a     |
+---+---+
| b | c |
+---+---+
",
            r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="3">
    <colspec colwidth="3">
    <tbody>
      <row>
        <entry morecols="1">
          <paragraph>
            a
      <row>
        <entry>
          <paragraph>
            b
        <entry>
          <paragraph>
            c
"#,
        ),
    ]);
}

#[test]
fn cells_hold_body_elements() {
    assert_trees(&[(
        "
+--------+-------+
| - *a   | x::   |
|   b*   |       |
| - c    |   y   |
+--------+-------+
",
        r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="8">
    <colspec colwidth="7">
    <tbody>
      <row>
        <entry>
          <bullet_list bullet="-">
            <list_item>
              <paragraph>
                <emphasis>
                  a
                  b
            <list_item>
              <paragraph>
                c
        <entry>
          <paragraph>
            x:
          <literal_block>
            y
"#,
    )]);
}

#[test]
fn widths_are_columns() {
    assert_trees(&[
        (
            "
+-----+
| a \u{301}  |
+-----+
",
            "
<table>
  <tgroup cols=\"1\">
    <colspec colwidth=\"5\">
    <tbody>
      <row>
        <entry>
          <paragraph>
            a \u{301}
",
        ),
        (
            "
+------+---+
| 地図 | e\u{301} |
+------+---+
",
            "
<table>
  <tgroup cols=\"2\">
    <colspec colwidth=\"6\">
    <colspec colwidth=\"3\">
    <tbody>
      <row>
        <entry>
          <paragraph>
            地図
        <entry>
          <paragraph>
            e\u{301}
",
        ),
        (
            "
+-------+---+
| a\t| b |
+-------+---+
",
            r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="7">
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
+-----+-----+
| a   | b  |
+-----+-----+
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
+-----+-----+
| a   | b   |
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
+-----+-----+
| a    | b  |
+-----+-----+
",
            r#"
<table>
  <tgroup cols="2">
    <colspec colwidth="5">
    <colspec colwidth="5">
    <tbody>
      <row>
        <entry morecols="1">
          <paragraph>
            a    | b
"#,
        ),
        (
            "
+---+
| a |
+===+
| b |
+===+
| c |
+---+
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
+---+
| a |
+---+
text
",
            r#"
<table>
  <tgroup cols="1">
    <colspec colwidth="3">
    <tbody>
      <row>
        <entry>
          <paragraph>
            a
<system_message level="2">
<paragraph>
  text
"#,
        ),
        (
            "
+---+
| a |
+---+
| b |
",
            r#"
<table>
  <tgroup cols="1">
    <colspec colwidth="3">
    <tbody>
      <row>
        <entry>
          <paragraph>
            a
<system_message level="2">
<line_block>
  <line>
    a |
<system_message level="2">
<system_message level="3">
"#,
        ),
        (
            "
+---+---+
",
            r#"
<table>
  <tgroup cols="0">
    <tbody>
"#,
        ),
        (
            "
+---+
| a |
+---+
text
  more
",
            r#"
<table>
  <tgroup cols="1">
    <colspec colwidth="3">
    <tbody>
      <row>
        <entry>
          <paragraph>
            a
<system_message level="3">
<system_message level="2">
<definition_list>
  <definition_list_item>
    <term>
      text
    <definition>
      <paragraph>
        more
"#,
        ),
    ]);
}
