//! `role` and `default-role`.

use pulldown_rst::{Code, Options};

use crate::{assert_errors, assert_trees, codes, trusting};

#[test]
fn roles_derive_from_others() {
    assert_trees(
        &trusting(&[]),
        &[
            (
                "
.. role:: Key_Cap
.. role:: loud (strong)
   :class: big red
.. role:: louder(loud)

:key_cap:`a` :loud:`b` :louder:`c`
",
                r#"
<paragraph>
    <inline classes="key-cap">
        a

    <strong classes="big red">
        b

    <strong classes="louder">
        c
"#,
            ),
            (
                r"
.. role:: py(code)
   :language: python
.. role:: html(raw)
   :format: html

:py:`a\n` :html:`<br>`
",
                r#"
<paragraph>
    <literal classes="code py python">
        a\n

    <raw classes="html" format="html" xml:space="preserve">
        <br>
"#,
            ),
        ],
    );
}

#[test]
fn the_default_role_holds_until_it_is_reset() {
    assert_trees(
        &Options::default(),
        &[(
            "
.. default-role:: sub

`a`

.. default-role::

`b`
",
            "
<paragraph>
    <subscript>
        a
<paragraph>
    <title_reference>
        b
",
        )],
    );
}

#[test]
fn a_role_exists_only_after_its_definition() {
    assert_eq!(
        codes(":own:`a`\n\n.. role:: own\n\n:own:`b`", &Options::default()),
        [Code::UnknownRole]
    );
}

#[test]
fn a_derived_role_gives_no_raw_content_by_default() {
    let input = ".. role:: a(raw)\n   :format: html\n.. role:: b(a)\n\n:b:`<br>`";
    assert_eq!(codes(input, &Options::default()), [Code::RawDisabled]);
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. role::", Code::InvalidArgument, "role"),
        (".. role::\n   own", Code::InvalidArgument, "role"),
        (".. role:: two words", Code::InvalidArgument, "two words"),
        (".. role:: 42", Code::InvalidArgument, "42"),
        (".. role:: own(bold)", Code::UnknownRole, "bold"),
        (".. role:: own(strong)\n   :language: c", Code::InvalidOption, "language"),
        (".. role:: own\n   :class: a\n\n   Text.", Code::InvalidContent, "Text."),
        (".. default-role:: bold", Code::UnknownRole, "bold"),
    ]);
}
