use crate::assert_trees;

#[test]
fn styles_give_levels() {
    assert_trees(&[(
        "
====
Book
====

Part
----

Part two
--------

=====
Index
=====
",
        r#"
<section ids="book" names="book">
  <title>
    Book
  <section ids="part" names="part">
    <title>
      Part
  <section ids="part-two" names="part\ two">
    <title>
      Part two
<section ids="index" names="index">
  <title>
    Index
"#,
    )]);
}

#[test]
fn titles_are_measured_in_columns() {
    assert_trees(&[
        (
            "
地図
====

text
",
            r#"
<section ids="section-1" names="地図">
  <title>
    地図
  <paragraph>
    text
"#,
        ),
        (
            "
地図帳
====

text
",
            r#"
<section ids="section-1" names="地図帳">
  <title>
    地図帳
  <system_message level="2">
  <paragraph>
    text
"#,
        ),
        (
            "
Cafe\u{301}
====
",
            "
<section ids=\"cafe\" names=\"cafe\u{301}\">
  <title>
    Cafe\u{301}
",
        ),
        (
            "
Harbour
===
",
            "
<paragraph>
  Harbour
  ===
",
        ),
    ]);
}

#[test]
fn mistakes() {
    assert_trees(&[
        (
            "
=====
Title
-----
",
            r#"
<system_message level="3">
"#,
        ),
        (
            "
A
=

B
-

C
=

D
~
",
            r#"
<section ids="a" names="a">
  <title>
    A
  <section ids="b" names="b">
    <title>
      B
<section ids="c" names="c">
  <title>
    C
  <system_message level="3">
"#,
        ),
        (
            "
- Inner
  =====
",
            r#"
<bullet_list bullet="-">
  <list_item>
    <system_message level="3">
"#,
        ),
    ]);
}

#[test]
fn transitions() {
    assert_trees(&[(
        "
before

----

after
",
        "
<paragraph>
  before
<transition>
<paragraph>
  after
",
    )]);
}
