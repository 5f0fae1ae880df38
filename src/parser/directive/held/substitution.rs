//! What a substitution definition stands for.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{CowStr, Event, Span, Tag, TagEnd, block_tag, plain_tag};
use crate::parser::input::Block;
use crate::parser::messages::Outcome;
use crate::parser::tape::{Kind, Tape, Token, elements, inside};

/// A definition whose directive is being parsed.
pub(in crate::parser::directive) struct Definition<'a> {
    pub name: CowStr<'a>,
    pub span: Span,
    pub lines: Block,
    /// Whether the directive asked to trim on the left and on the right.
    pub trim: (bool, bool),
}

impl<'a> Definition<'a> {
    /// Wraps the inline elements of `tokens` in their definition. Others go before it.
    pub(super) fn add(&self, tokens: &[Token], tape: &mut Tape<'a>) -> Outcome {
        let mut content = Vec::new();
        for child in elements(tokens) {
            let list = if is_inline(child[0]) { &mut content } else { &mut tape.tokens };
            list.extend_from_slice(child);
        }
        if let Some((place, what)) = content
            .iter()
            .find_map(|&token| Some((token.span(), unrepeatable(tape.stored(token)?)?)))
        {
            let message = format!("a substitution definition can't hold {what}");
            return Err(Diagnostic::new(Code::IllegalSubstitutionContent, place, message).into());
        }
        if content.is_empty() {
            let message = "this substitution stands for nothing";
            let hint =
                "after the name, write `replace::`, `image::`, `unicode::`, `date::` or `raw::`";
            return Err(Diagnostic::new(Code::MalformedSubstitution, self.span, message)
                .with_hint(hint)
                .into());
        }
        let (name, (trim_left, trim_right)) = (self.name.clone(), self.trim);
        tape.start_tag(Tag::SubstitutionDefinition { name, trim_left, trim_right }, self.span);
        tape.tokens.append(&mut content);
        tape.end(TagEnd::SubstitutionDefinition, self.span);
        Ok(())
    }
}

fn is_inline(token: Token) -> bool {
    match token.is_start() {
        true => token.element.is_inline() || token.element == TagEnd::Directive,
        false => token.kind != Kind::Diagnostic,
    }
}

/// Names the element that `event` opens, if it has an identity that a copy would spoil.
fn unrepeatable(event: &Event<'_>) -> Option<&'static str> {
    let Event::Start(tag, attributes) = event else { return None };
    let what = match tag {
        Tag::Problematic { .. } => Some("markup with a mistake"),
        Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => {
            Some("a footnote or citation reference")
        }
        Tag::Reference { anonymous, .. } => anonymous.then_some("an anonymous reference"),
        Tag::Target { .. } => Some("a target, which a link with one underscore makes too"),
        plain_tag!()
        | block_tag!()
        | Tag::Image(_)
        | Tag::Raw { .. }
        | Tag::Code { .. }
        | Tag::SubstitutionReference { .. }
        | Tag::CrossReference { .. }
        | Tag::Role { .. } => None,
    };
    what.or((!attributes.names().is_empty()).then_some("an element with a name"))
}

/// Keeps the diagnostics of a `replace` directive's content, and the inside of its one paragraph.
pub(super) fn add_replacement(content: &[Token], tape: &mut Tape<'_>) {
    let (first, mut text) = (tape.tokens.len(), None);
    for element in elements(content) {
        if element[0].kind == Kind::Diagnostic {
            tape.tokens.push(element[0]);
        } else if text.is_none() && element[0].starts(TagEnd::Paragraph) {
            text = Some(element);
        } else {
            tape.tokens.truncate(first);
            let message = "a replacement text must be a single paragraph";
            let diagnostic = Diagnostic::new(Code::InvalidContent, element[0].span(), message);
            return tape.report(diagnostic);
        }
    }
    match text {
        // An escaped space is a text, though it comes to nothing.
        Some([start, _]) => tape.text("", start.span()),
        Some(paragraph) => tape.tokens.extend_from_slice(inside(paragraph)),
        None => {}
    }
}
