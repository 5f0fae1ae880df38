use crate::assert_trees_with;

#[test]
fn tab_width() {
    assert_trees_with(
        |options| options.tab_width = 4,
        &[(
            "
-\ta\tb
\tc
",
            r#"
<bullet_list bullet="-">
  <list_item>
    <paragraph>
      a   b
      c
"#,
        )],
    );
}

#[test]
fn markup_inside_words() {
    assert_trees_with(
        |options| options.character_level_inline_markup = true,
        &[(
            "
un*believ*able ``a``s
",
            "
<paragraph>
  un
  <emphasis>
    believ
  able
  <literal>
    a
  s
",
        )],
    );
}

#[test]
fn mentions() {
    assert_trees_with(
        |options| (options.pep_references, options.rfc_references) = (true, true),
        &[(
            "
See PEP 8 and RFC
2822.
",
            r#"
<paragraph>
  See
  <reference refuri="https://peps.python.org/pep-0008">
    PEP 8
   and
  <reference refuri="https://tools.ietf.org/html/rfc2822.html">
    RFC
    2822
  .
"#,
        )],
    );
}

#[test]
fn footnote_reference_space() {
    assert_trees_with(
        |options| options.trim_footnote_reference_space = true,
        &[(
            "
word [1]_

.. [1] a
",
            r#"
<paragraph>
  word
  <footnote_reference ids="footnote-reference-1" refid="footnote-1">
    1
<footnote backrefs="footnote-reference-1" ids="footnote-1" names="1">
  <label>
    1
  <paragraph>
    a
"#,
        )],
    );
}
