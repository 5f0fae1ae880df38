//! Inline markup alone, with no block around it.

use super::InlineParser;
use crate::diagnostic::Code;
use crate::event::{Span, TagEnd};
use crate::options::Options;
use crate::parser::allowance::Allowance;
use crate::parser::input::Input;
use crate::parser::messages::Messages;
use crate::parser::passage::Passage;
use crate::parser::role::{Meaning, Roles};
use crate::parser::tape::{Kind, Tape};

fn parse<'a>(text: &'a str, options: &Options, mut roles: Roles) -> (Tape<'a>, Vec<Code>) {
    let (input, mut passage) = (Input::new(text, 8), Passage::default());
    passage.read(input.block_from(0), &input);
    let (mut tape, mut messages) = (Tape::default(), Messages::default());
    let allowance = &mut Allowance::new(options.limits);
    InlineParser::new(&passage, options, &mut roles, allowance, &mut tape, &mut messages)
        .parse(passage.range());
    (tape, messages.take().iter().map(|diagnostic| diagnostic.code).collect())
}

/// The text, with each element as `Name[text]`.
fn outline(tape: &Tape<'_>, text: &str) -> String {
    let parts = tape.tokens.iter().map(|&token| match token.kind {
        _ if token.is_start() => format!("{:?}[", token.element),
        Kind::End => "]".to_owned(),
        _ => tape.text_of(token, text).to_owned(),
    });
    parts.collect()
}

#[track_caller]
fn check(options: &Options, cases: &[(&str, &str, &[Code])]) {
    for &(text, expected, codes) in cases {
        let (tape, found) = parse(text, options, Roles::default());
        assert_eq!((&*outline(&tape, text), &*found), (expected, codes), "{text:?}");
    }
}

#[test]
fn each_kind_of_markup_is_recognized() {
    let cases: &[(_, _, &[Code])] = &[
        ("*a* **b** ``c``", "Emphasis[a] Strong[b] Literal[c]", &[]),
        ("`a` :sub:`b` `c`:sup:", "TitleReference[a] Subscript[b] Superscript[c]", &[]),
        ("a_ `b c`__ _`d`", "Reference[a] Reference[b c] Target[d]", &[]),
        ("`a <b>`_", "Reference[a]Target[]", &[]),
        ("[1]_ [#]_ [a]_", "FootnoteReference[1] FootnoteReference[] CitationReference[a]", &[]),
        ("|a| |b|_", "SubstitutionReference[a] Reference[SubstitutionReference[b]]", &[]),
        ("http://a.org, a@b.org.", "Reference[http://a.org], Reference[a@b.org].", &[]),
        ("*a\nb*", "Emphasis[a\nb]", &[]),
    ];
    check(&Options::default(), cases);
}

#[test]
fn markup_needs_a_word_boundary_and_does_not_nest() {
    let cases: &[(_, _, &[Code])] = &[
        ("2*x*y (*) a * b", "2*x*y (*) a * b", &[]),
        (r"\*a\* b\ *c*", "*a* bEmphasis[c]", &[]),
        (r"``*a* \``", r"Literal[*a* \]", &[]),
    ];
    check(&Options::default(), cases);
    let in_words = Options { character_level_inline_markup: true, ..Options::default() };
    check(&in_words, &[("2*x*y", "2Emphasis[x]y", &[])]);
}

#[test]
fn a_mistake_keeps_its_text_and_leaves_a_message() {
    let cases: &[(_, _, &[Code])] = &[
        ("*a", "Problematic[*]a", &[Code::UnclosedMarkup]),
        (":sub:`a`_", "Problematic[:sub:`a`_]", &[Code::AmbiguousRole]),
        (":pep:`a`", "Problematic[:pep:`a`]", &[Code::InvalidRoleContent]),
        (":what:`a`", "Role[a]", &[Code::UnknownRole]),
        ("`a <javascript:b>`__", "Reference[a]", &[Code::UnsafeUri]),
    ];
    check(&Options::default(), cases);
}

#[test]
fn after_too_many_mistakes_the_rest_is_plain() {
    let mut options = Options::default();
    options.limits.inline_mistakes = 1;
    let codes = [Code::UnclosedMarkup, Code::UnclosedMarkup, Code::LimitExceeded];
    check(&options, &[("|a |b *c*", "Problematic[|]a Problematic[|]b *c*", &codes)]);
}

#[test]
fn the_given_roles_come_before_the_standard_ones() {
    let (text, mut roles) = (":SUB:`a` `b`", Roles::default());
    roles.define("sub", Meaning::Element(TagEnd::Strong).into());
    roles.set_default(Some(Meaning::Code.into()));
    assert_eq!(outline(&parse(text, &Options::default(), roles).0, text), "Strong[a] Code[b]");
}

#[test]
fn spans_cover_the_markers_but_text_does_not() {
    let (tape, _) = parse("é **a**", &Options::default(), Roles::default());
    let ranges: Vec<_> = tape.tokens.iter().map(|token| token.span()).map(Span::range).collect();
    assert_eq!(ranges, [0..3, 3..8, 5..6, 3..8]);
}
