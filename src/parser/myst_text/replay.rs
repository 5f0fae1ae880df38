//! Giving the tokens of a text that isn't a source the place of the markup that stands for it.

use crate::event::{Event, Span, Tag};
use crate::parser::tape::{Kind, Tape};

/// Adds the tokens of `made`, which point into `text`, for the markup at `place`.
///
/// They weren't written there, so their range is `nowhere`. A mistake in a link still has `place`.
pub(super) fn replay(made: &Tape<'_>, text: &str, place: Span, nowhere: Span, tape: &mut Tape<'_>) {
    for &token in &made.tokens {
        match (token.kind, made.stored(token).cloned().map(Event::into_owned)) {
            (Kind::Start, _) => tape.start(token.element, nowhere),
            (Kind::End, _) => tape.end(token.element, nowhere),
            (Kind::SoftBreak, _) => tape.push(Kind::SoftBreak, nowhere),
            (_, Some(Event::Start(mut tag, attributes))) => {
                if let Tag::Image(image) = &mut tag {
                    image.span = place;
                } else if let Tag::Reference { span, .. }
                | Tag::CrossReference { span, .. }
                | Tag::Target { span, .. }
                | Tag::Role { span, .. } = &mut tag
                {
                    *span = place;
                }
                tape.start_with(tag, attributes, nowhere);
            }
            _ => tape.text(made.text_of(token, text).to_owned(), nowhere),
        }
    }
}
