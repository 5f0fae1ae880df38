//! The comments that silence codes. Users' documents hold them, so their form is fixed.

use crate::{found, repaired};

#[test]
fn a_comment_silences_the_next_block_only() {
    for (comment, expected) in [
        ("ignore", "6 unknown-target"),
        ("ignore unknown-target", "4 malformed-role, 6 unknown-target"),
        ("ignore unknown-target, malformed-role -- on purpose", "6 unknown-target"),
        ("ignore-file unknown-target", "4 malformed-role"),
        ("ignore-file", ""),
    ] {
        let source = format!(".. pulldown-rst: {comment}\n\n- a_\n- func:`f`\n\nb_\n");
        assert_eq!(found(&source), expected, "{comment}");
    }
}

#[test]
fn the_next_block_may_be_a_title_a_comment_or_a_broken_directive() {
    for block in ["Long title\n====", ".. note: Hot.", ".. image::", ".. ntoe:: Hot."] {
        let source = format!("A\n=\n\n.. pulldown-rst: ignore\n\n{block}\n\nb_\n");
        let last = source.lines().count();
        assert_eq!(found(&source), format!("{last} unknown-target"), "{block}");
    }
}

#[test]
fn a_comment_reaches_neither_out_of_its_element_nor_out_of_code() {
    assert_eq!(found("- a\n\n  .. pulldown-rst: ignore\n\nb_"), "5 unknown-target");
    assert_eq!(found("::\n\n  .. pulldown-rst: ignore-file\n\nb_"), "5 unknown-target");
}

#[test]
fn a_wrong_comment_is_reported_and_silences_nothing() {
    for comment in ["ignore unknown-traget", "disable unknown-target"] {
        let source = format!(".. pulldown-rst: {comment}\n\nb_");
        assert_eq!(found(&source), "1 invalid-lint-comment, 3 unknown-target");
    }
}

#[test]
fn no_repair_moves_text_out_of_a_silenced_block() {
    let source = ".. pulldown-rst: ignore markdown-link\n\nText:\n- [b](https://b.org)\n- c";
    assert_eq!((&*found(source), repaired(source)), ("4 unseparated-block", None));
}
