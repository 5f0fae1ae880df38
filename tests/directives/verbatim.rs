use pulldown_rst::{Code, Options};

use crate::{assert_errors, assert_trees, text, tree};

#[test]
fn code() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. code:: rust
   :class: demo
   :name: main

   fn main() {
       *p = 1;
   }
",
                r#"
<literal_block classes="code rust demo" ids="main" names="main" xml:space="preserve">
    fn main() {
        *p = 1;
    }
"#,
            ),
            (
                "
.. code-block:: c

   int i;
.. sourcecode::

   plain
",
                r#"
<literal_block classes="code c" xml:space="preserve">
    int i;
<literal_block classes="code" xml:space="preserve">
    plain
"#,
            ),
        ],
    );
}

#[test]
fn line_numbers_are_aligned() {
    let numbered = |first| {
        text(&format!(".. code::\n   :number-lines: {first}\n\n   a\n\n    b"), &Options::default())
    };
    assert_eq!(numbered(""), "1 a\n2 \n3  b");
    assert_eq!(numbered("8"), " 8 a\n 9 \n10  b");
}

#[test]
fn a_long_block_is_whole() {
    let input = ".. code::\n\n".to_owned() + &"   line\n".repeat(3000);
    assert_eq!(text(&input, &Options::default()), ["line"; 3000].join("\n"));
}

#[test]
fn math_and_parsed_literals() {
    assert_trees(
        &Options::default(),
        &[
            (
                r"
.. math:: a^2
   :class: wide

   b \\
     c
",
                r#"
<math_block classes="wide" xml:space="preserve">
    a^2
<math_block classes="wide" xml:space="preserve">
    b \\
      c
"#,
            ),
            (
                r"
.. parsed-literal::

     cp *from*
   \*to
",
                r#"
<literal_block xml:space="preserve">
      cp
    <emphasis>
        from

    *to
"#,
            ),
        ],
    );
}

#[test]
fn mistakes() {
    assert_errors(&[
        (".. code:: c", Code::InvalidContent, "code"),
        (".. code::\n   :number-lines: yes\n\n   a", Code::InvalidOption, "yes"),
        (".. math::", Code::InvalidContent, "math"),
        (".. parsed-literal::", Code::InvalidContent, "parsed-literal"),
    ]);
}

#[test]
fn formulas_divide_at_each_pair_of_line_ends() {
    let input = ".. math::\n\n   a\n\n   b\n\n\n   c\n\n\n\n   d";
    assert_eq!(text(input, &Options::default()), "ab\ncd");
    assert_eq!(tree(input, &Options::default()).matches("<math_block").count(), 4);
}
