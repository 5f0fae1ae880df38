use crate::assert_trees;

#[test]
fn the_marker() {
    assert_trees(&[
        (
            "
Run::

    go
      on
",
            "
<paragraph>
  Run:
<literal_block>
  go
    on
",
        ),
        (
            "
Run ::

  go
",
            "
<paragraph>
  Run
<literal_block>
  go
",
        ),
        (
            "
::

  go
",
            "
<literal_block>
  go
",
        ),
        (
            "
Run ``it``::

  go
",
            "
<paragraph>
  Run
  <literal>
    it
  :
<literal_block>
  go
",
        ),
        (
            "
Run::

nothing
",
            r#"
<paragraph>
  Run:
<system_message level="2">
<paragraph>
  nothing
"#,
        ),
    ]);
}

#[test]
fn quoted() {
    assert_trees(&[
        (
            "
Mail::

> one
> two
",
            "
<paragraph>
  Mail:
<literal_block>
  > one
  > two
",
        ),
        (
            "
Mail::

> one
$ two
",
            r#"
<paragraph>
  Mail:
<literal_block>
  > one
<system_message level="3">
<paragraph>
  $ two
"#,
        ),
    ]);
}

#[test]
fn white_space_is_kept() {
    assert_trees(&[
        (
            "
::

  a

\tb\tc
",
            "
<literal_block>
  a

        b       c
",
        ),
        (
            "
::

  tree
   \u{a0}\u{a0} leaf
",
            "
<literal_block>
  tree
   \u{a0}\u{a0} leaf
",
        ),
    ]);
}

#[test]
fn doctests() {
    assert_trees(&[(
        "
>>> 1 + 1
2
",
        "
<doctest_block>
  >>> 1 + 1
  2
",
    )]);
}
