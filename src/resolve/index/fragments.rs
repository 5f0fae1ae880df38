//! Copies of the elements that are needed in another place than their own.

use std::ops::Range;

use super::budget::TOKEN_COST;
use crate::event::{Destination, Event, Span, Tag};
use crate::parser::tape::{Tape, Token};
use crate::resolve::files::Files;
use crate::resolve::reader::Run;

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Fragment {
    /// Where its tokens lie among those of all [`Fragments`].
    pub start: u32,
    pub end: u32,
    /// The ordinal of its start.
    pub ordinal: u32,
}

impl Fragment {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The ordinal of the token that follows it where it is written.
    pub fn next_ordinal(self) -> u32 {
        self.ordinal + (self.end - self.start)
    }
}

/// The elements that move to the top of the document.
#[derive(Debug, Default)]
pub(in crate::resolve) struct Front {
    /// The start and the title of the section that holds the whole document.
    pub title: Option<Fragment>,
    /// The same of the subsection that holds all the rest.
    pub subtitle: Option<Fragment>,
    /// The argument of the last `title` directive.
    pub window_title: Option<String>,
    pub meta: Vec<Fragment>,
    pub header: Vec<Fragment>,
    pub footer: Vec<Fragment>,
    pub docinfo: Option<Fragment>,
}

impl Front {
    /// How many levels of sections became the title and the subtitle.
    pub fn levels(&self) -> u32 {
        u32::from(self.title.is_some()) + u32::from(self.subtitle.is_some())
    }
}

#[derive(Default)]
pub(in crate::resolve) struct Fragments<'a> {
    pub tape: Tape<'a>,
}

impl<'a> Fragments<'a> {
    /// Where the next token will lie.
    #[inline]
    pub fn end(&self) -> u32 {
        self.tape.tokens.len() as u32
    }

    /// All the tokens of a fragment.
    pub fn whole(&self, fragment: Fragment) -> Run<'_, 'a> {
        let base = fragment.ordinal.wrapping_sub(fragment.start);
        Run { tape: &self.tape, range: fragment.range(), base }
    }

    /// The tokens between a fragment's start and its end.
    pub fn content(&self, fragment: Fragment) -> Run<'_, 'a> {
        Run {
            range: fragment.start as usize + 1..fragment.end as usize - 1,
            ..self.whole(fragment)
        }
    }

    /// The event that starts a fragment, if it has data.
    pub fn start(&self, fragment: Fragment) -> Option<&Event<'a>> {
        self.tape.stored(self.tape.tokens[fragment.start as usize])
    }

    pub fn span(&self, fragment: Fragment) -> Span {
        self.tape.tokens[fragment.start as usize].span()
    }

    /// About how many bytes of output one more copy of a token makes.
    pub fn cost(&self, token: Token, files: &Files<'a>) -> usize {
        let text = self.tape.text_of(token, files.source_of(token)).len();
        if !token.is_stored() {
            return TOKEN_COST + text;
        }
        let Some(Event::Start(tag, attributes)) = self.tape.stored(token) else {
            return 4 * TOKEN_COST + text;
        };
        let data = if let Tag::Image(image) = tag {
            image.data.as_ref().map_or(0, Vec::len)
        } else if let Tag::Reference { destination: Destination::Uri(uri), .. } = tag {
            uri.len()
        } else {
            0
        };
        // A role's classes are written in its definition, and so lie outside the span.
        let classes: usize = attributes.classes().iter().map(|class| class.len() + 1).sum();
        4 * TOKEN_COST + data + classes + token.span().range().len()
    }
}
