//! Finding the end of an element that adds nothing to the index, without entering it.

use crate::event::{Event, Tag, TagEnd};
use crate::parser::tape::{Kind, Tape, Token};
use crate::resolve::shape::{Part, Shape};

/// The length and the shape of the element that begins `tokens`, if it is such a text, table, part
/// of a table, or item of one paragraph.
#[inline(always)]
pub(super) fn measure(tokens: &[Token], tape: &Tape<'_>) -> Option<(usize, Shape)> {
    use TagEnd::*;
    let element = tokens[0].element;
    let (length, shape) = match element {
        Paragraph | LiteralBlock | CodeBlock | DoctestBlock | Term | FieldName | Line | Label
        | Comment | ColumnSpec => (length(tokens, tape, |_| false)?, Shape::new(Part::of(element))),
        Table | TableHead | TableBody | Row => {
            let acts = |inner| matches!(inner, Comment | Header | Footer);
            (length(tokens, tape, acts)?, Shape::new(Part::Other))
        }
        ListItem | FieldBody | Definition if tokens[0].kind == Kind::Start => {
            tokens.get(1).filter(|child| child.element == Paragraph)?;
            let length = length(&tokens[1..], tape, |_| false)?;
            tokens.get(1 + length).filter(|next| next.kind == Kind::End)?;
            let mut item = Shape::new(Part::Item);
            item.add(Shape::new(Part::Paragraph));
            (length + 2, item)
        }
        _ => return None,
    };
    Some((length, shape))
}

/// The number of an element's tokens, unless one of them matters or is of an element that `acts`.
#[inline(always)]
fn length(tokens: &[Token], tape: &Tape<'_>, acts: impl Fn(TagEnd) -> bool) -> Option<usize> {
    let (start, rest) = tokens.split_first()?;
    let matters = |token: &Token| token.is_stored() && !is_idle(*token, tape);
    if matters(start) {
        return None;
    }
    let last = rest
        .iter()
        .position(|it| it.element == start.element || matters(it) || acts(it.element))?;
    (rest[last].kind == Kind::End && rest[last].element == start.element).then_some(last + 2)
}

/// Whether a stored token has no name, needs no partner and has no children that do anything.
#[inline]
fn is_idle(token: Token, tape: &Tape<'_>) -> bool {
    use TagEnd::*;
    let Some(Event::Start(tag, own)) = tape.stored(token) else {
        return token.kind == Kind::StoredText;
    };
    let is_plain = match token.element {
        Target | FootnoteReference | CitationReference => false,
        Reference => !matches!(tag, Tag::Reference { anonymous: true, .. }),
        Paragraph | Term | CodeBlock | Table | TableGroup | ColumnSpec | Entry => true,
        other => other.is_inline(),
    };
    is_plain && own.has_only_classes()
}
