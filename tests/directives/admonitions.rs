use pulldown_rst::{Code, Options};

use crate::{assert_errors, assert_trees, tree};

#[test]
fn each_kind_has_its_element() {
    for name in
        ["attention", "caution", "danger", "error", "hint", "important", "note", "tip", "warning"]
    {
        let expected = format!("<{name}>\n    <paragraph>\n        Mind the step.\n");
        assert_eq!(tree(&format!(".. {name}:: Mind the step."), &Options::default()), expected);
    }
}

#[test]
fn titles_and_options() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. tip::
   :class: Short_Cut
   :name: Fast  Way

   Go left.
",
                r#"
<tip classes="short-cut" ids="fast-way" names="fast\ way">
    <paragraph>
        Go left.
"#,
            ),
            (
                "
.. admonition:: By *the* way

   It rains.
",
                r#"
<admonition classes="admonition-by-the-way">
    <title>
        By
        <emphasis>
            the
         way
    <paragraph>
        It rains.
"#,
            ),
            (
                "
.. admonition:: By the way
   :class: aside

   It rains.
",
                r#"
<admonition classes="aside">
    <title>
        By the way
    <paragraph>
        It rains.
"#,
            ),
        ],
    );
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. note::", Code::InvalidContent, "note"),
        (".. admonition::\n\n   It rains.", Code::InvalidArgument, "admonition"),
        (".. admonition:: Rain", Code::InvalidContent, "admonition"),
    ]);
}
