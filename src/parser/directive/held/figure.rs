//! A figure's caption and legend.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::parser::messages::Outcome;
use crate::parser::tape::{Tape, Token, elements, inside};

/// Makes the first paragraph the caption and what follows it the legend, and closes the figure.
pub(super) fn finish(figure: Span, content: &[Token], tape: &mut Tape<'_>) -> Outcome {
    let mut rest = content;
    for element in elements(content) {
        let (start, span) = (element[0], element[0].span());
        rest = &rest[element.len()..];
        if start.starts(TagEnd::Target) || start.starts(TagEnd::Pending) {
            tape.tokens.extend_from_slice(element);
            continue;
        }
        if start.starts(TagEnd::Paragraph) {
            tape.start(TagEnd::Caption, span);
            tape.tokens.extend_from_slice(inside(element));
            tape.end(TagEnd::Caption, span);
        } else if !(start.starts(TagEnd::Comment) && inside(element).is_empty()) {
            tape.end(TagEnd::Figure, figure);
            let message = "a figure's content must begin with a paragraph, its caption";
            let diagnostic = Diagnostic::new(Code::InvalidContent, span, message)
                .with_hint("for a legend without a caption, put an empty comment (`..`) first");
            return Err(diagnostic.into());
        }
        break;
    }
    if !rest.is_empty() {
        let is_own = |token: &&Token| token.is_start() && token.span().source == figure.source;
        let start = rest.iter().find(is_own).map_or(figure.end, |token| token.span().start);
        let span = Span { start, ..figure };
        tape.start(TagEnd::Legend, span);
        tape.tokens.extend_from_slice(rest);
        tape.end(TagEnd::Legend, span);
    }
    tape.end(TagEnd::Figure, figure);
    Ok(())
}

/// The same, after an image that is a block or all of a paragraph.
#[cfg(feature = "myst")]
pub(super) fn finish_with_image(figure: Span, content: &[Token], tape: &mut Tape<'_>) -> Outcome {
    let first = elements(content).next().unwrap_or_default();
    let is_paragraph = first.first().is_some_and(|start| start.starts(TagEnd::Paragraph));
    let image = if is_paragraph { inside(first) } else { first };
    if elements(image).count() != 1 || !image.iter().any(|token| token.starts(TagEnd::Image)) {
        tape.end(TagEnd::Figure, figure);
        let span = first.first().map_or(figure, |start| start.span());
        let message = "the content of `figure-md` must begin with an image, alone in its paragraph";
        return Err(Diagnostic::new(Code::InvalidContent, span, message).into());
    }
    tape.tokens.extend_from_slice(image);
    finish(figure, &content[first.len()..], tape)
}
