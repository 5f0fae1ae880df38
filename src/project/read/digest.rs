//! The few pieces of a page that can be mistakes. A check links just these, and so doesn't have to
//! read the page a second time.

use std::sync::Arc;

use super::Piece;
use crate::project::domain::Scope;
use crate::text::has_word;
use crate::{Attributes, Event, Span, Tag, TagEnd};

#[derive(Debug, Default)]
pub struct Digest {
    pieces: Vec<(Piece<'static>, Span)>,
    /// The scope, if it has changed since the last reference.
    scope: Option<Arc<Scope>>,
    /// Whether a mistake may be in what is left out.
    is_partial: bool,
}

impl Digest {
    #[inline]
    pub fn add(&mut self, piece: Piece<'_>, span: Span) {
        match piece {
            Piece::Scope(scope) => self.scope = Some(scope),
            Piece::Event(Event::Start(Tag::CrossReference { role, target, .. }, _))
                if is_harmless(&role, &target) => {}
            Piece::Event(Event::Start(
                tag @ (Tag::CrossReference { .. } | Tag::CitationReference { .. } | Tag::Image(_)),
                _,
            )) => self.element(tag, span),
            Piece::Event(event @ (Event::Diagnostic(_) | Event::End(TagEnd::Document))) => {
                self.pieces.push((Piece::Event(event.into_owned()), span));
            }
            _ => {}
        }
    }

    fn element(&mut self, tag: Tag<'_>, span: Span) {
        // Its title is a pattern, which may not fit its target.
        self.is_partial |= matches!(&tag, Tag::CrossReference { role, explicit_title: true, .. } if role.ends_with("numref"));
        self.pieces.extend(self.scope.take().map(|scope| (Piece::Scope(scope), span)));
        self.pieces.push((Piece::Event(Event::Start(tag, Attributes::new()).into_owned()), span));
    }

    /// The pieces, each element with its end, unless they may lack a mistake.
    #[cfg_attr(not(feature = "lint"), expect(dead_code))]
    pub fn pieces<'a>(&self) -> Option<impl Iterator<Item = (Piece<'a>, Span)>> {
        let pieces = self.pieces.iter().flat_map(|(piece, span)| {
            let end = match piece {
                Piece::Event(Event::Start(tag, _)) => Some(Piece::Event(Event::End(tag.to_end()))),
                _ => None,
            };
            std::iter::once(piece.clone()).chain(end).map(|piece| (piece, *span))
        });
        (!self.is_partial).then_some(pieces)
    }
}

/// Whether a reference is to an object and can fit only one. Most are, and without `nitpicky` it is
/// no mistake if they fit none.
fn is_harmless(role: &str, target: &str) -> bool {
    let kind = role.strip_prefix("py:").or_else(|| role.strip_prefix("c:")).unwrap_or(role);
    has_word("attr class const data exc func macro member meth mod type", kind)
        && !target.starts_with('.')
}
