//! `replace`, `unicode` and `date`.

use pulldown_rst::{Code, Options};

use crate::{assert_errors, assert_trees, codes};

#[test]
fn replacements_and_characters() {
    assert_trees(
        &Options::default(),
        &[
            (
                "
.. |us| replace:: *Our*
   shop
",
                r#"
<substitution_definition names="us">
    <emphasis>
        Our

    shop
"#,
            ),
            (
                r"
.. |all| unicode:: 65 0x42 x43 \x44 U+45 u46 \u0047 &#x48; text .. a comment
",
                r#"
<substitution_definition names="all">
    ABCDEFGHtext
"#,
            ),
            (
                "
.. |dash| unicode:: U+2014
   :trim:
.. |mark| unicode:: U+2122
   :ltrim:

a |dash| b |mark| c
",
                r#"
<substitution_definition ltrim="1" names="dash" rtrim="1">
    —
<substitution_definition ltrim="1" names="mark">
    ™
<paragraph>
    a—b™ c
"#,
            ),
        ],
    );
}

#[test]
#[cfg(feature = "date")]
fn dates_follow_their_format() {
    let shape =
        |input| crate::text(input, &Options::default()).replace(|c: char| c.is_ascii_digit(), "0");
    assert_eq!(shape(".. |now| date::"), "0000-00-00");
    assert_eq!(shape(".. |now| date:: at %H:%M"), "at 00:00");
}

#[test]
fn a_mistake_leaves_the_definition_empty() {
    for (input, code) in [
        (".. |a| replace::", Code::InvalidContent),
        (".. |a| replace:: One.\n\n   Two.", Code::InvalidContent),
        (".. |a| replace:: - item", Code::InvalidContent),
        (".. |a| unicode:: 0x110000", Code::InvalidArgument),
        (".. |a| image:: a.png\n   :align: left", Code::InvalidOption),
    ] {
        assert_eq!(
            codes(input, &Options::default()),
            [code, Code::MalformedSubstitution],
            "{input}"
        );
    }
}

#[test]
fn they_need_a_definition() {
    assert_errors(&[
        (".. replace:: a", Code::MisplacedDirective, "replace"),
        (".. unicode:: 65", Code::MisplacedDirective, "unicode"),
        (".. date::", Code::MisplacedDirective, "date"),
    ]);
}
