//! The safety net: reading two texts, and finding where their trees differ.

use std::iter::{self, Peekable};

use super::style::{Style, Wrap};
use crate::diagnostic::Code;
use crate::event::{
    Attributes, BodyKind, CowStr, Destination, Event, Span, Spanned, Tag, block_tag, plain_tag,
};
use crate::options::Options;
use crate::parser::{OffsetIter, Parser};
use crate::text::name::collapse_spaces;

/// An event without its places, or all the text between two others.
#[derive(PartialEq)]
enum Part<'a> {
    Start(Tag<'a>, Attributes<'a>),
    End,
    /// The reading holds the text itself.
    Text,
    Diagnostic(Code, Option<String>),
}

/// The offset in `old` of the first thing that `new` has otherwise.
pub(super) fn difference(old: &str, new: &str, options: &Options, style: &Style) -> Option<usize> {
    let (mut ours, mut theirs) = (Reading::new(old, options), Reading::new(new, options));
    let mut last = 0;
    while let Some((part, offset)) = ours.next(style) {
        let is_same = theirs.next(style).is_some_and(|(other, _)| other == part);
        if !is_same || (part == Part::Text && !ours.has_text_of(&theirs, style)) {
            return Some(offset);
        }
        last = offset;
    }
    theirs.next(style).map(|_| last)
}

struct Reading<'a> {
    events: Peekable<OffsetIter<'a>>,
    /// That of the last part, if it was text.
    text: String,
    /// How many elements are open from the outermost one whose white space matters.
    exact: usize,
}

impl<'a> Reading<'a> {
    fn new(source: &'a str, options: &Options) -> Self {
        let events = Parser::with_options(source, options).into_offset_iter().peekable();
        Reading { events, text: String::new(), exact: 0 }
    }

    fn is_refilled(&self, style: &Style) -> bool {
        self.exact == 0 && style.wrap != Wrap::Keep
    }

    /// The next part, and its offset.
    fn next(&mut self, style: &Style) -> Option<(Part<'a>, usize)> {
        let (event, range) = self.events.next()?;
        let part = match event {
            Event::Start(mut tag, attributes) => {
                let is_literal = matches!(&tag, Tag::Directive(it) if it.body == BodyKind::Literal);
                self.exact +=
                    usize::from(self.exact > 0 || is_literal || tag.to_end().is_verbatim());
                strip(&mut tag, style);
                Part::Start(tag, attributes)
            }
            Event::End(_) => {
                self.exact = self.exact.saturating_sub(1);
                Part::End
            }
            Event::Diagnostic(diagnostic) => Part::Diagnostic(diagnostic.code, diagnostic.text),
            first @ (Event::Text(_) | Event::SoftBreak | Event::Html(_)) => {
                let line_end = if self.is_refilled(style) { " " } else { "\n" };
                let is_text = |(it, _): &(_, _)| matches!(it, Event::Text(_) | Event::SoftBreak);
                let rest = iter::from_fn(|| self.events.next_if(is_text)).map(|(event, _)| event);
                self.text.clear();
                for event in iter::once(first).chain(rest) {
                    self.text.push_str(if let Event::Text(piece) = &event {
                        piece
                    } else {
                        line_end
                    });
                }
                Part::Text
            }
        };
        Some((part, range.start))
    }

    fn has_text_of(&self, other: &Self, style: &Style) -> bool {
        self.text == other.text
            || (self.is_refilled(style) && has_same_words(&self.text, &other.text))
    }
}

/// Whether two texts differ only in their runs of spaces and line ends.
fn has_same_words(one: &str, other: &str) -> bool {
    let is_space = |byte: &&u8| matches!(byte, b' ' | b'\n');
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    loop {
        let same = iter::zip(one, other).take_while(|(a, b)| a == b).count();
        let follows_space = one[..same].last().is_some_and(|last| is_space(&last));
        let [a, b] = [one, other].map(|text| text[same..].iter().take_while(is_space).count());
        if a + b == 0 || !(follows_space || a.min(b) > 0) {
            return same == one.len() && same == other.len();
        }
        (one, other) = (&one[same + a..], &other[same + b..]);
    }
}

/// Takes out of a tag what is no part of the tree: its places, and the indents in its names.
#[expect(unreachable_patterns, reason = "the macros name some tags again")]
fn strip(tag: &mut Tag<'_>, style: &Style) {
    let collapse = |name: &mut CowStr<'_>| *name = std::mem::take(name).map(collapse_spaces);
    match tag {
        Tag::Target { name, destination, span }
        | Tag::Reference { name, destination, span, .. } => {
            collapse(name);
            if let Destination::Name(name) = destination {
                collapse(name);
            }
            *span = Span::default();
        }
        Tag::SubstitutionDefinition { name, .. } | Tag::SubstitutionReference { name } => {
            collapse(name)
        }
        Tag::CrossReference { span, .. } | Tag::Role { span, .. } => *span = Span::default(),
        Tag::Image(image) => image.span = Span::default(),
        Tag::ColumnSpec { width, .. } if style.fit_tables => *width = 0,
        Tag::Directive(directive) => {
            if style.wrap != Wrap::Keep {
                directive.arguments.iter_mut().for_each(|argument| collapse(&mut argument.text));
            }
            let options = directive.options.iter_mut().flat_map(|it| [&mut it.name, &mut it.value]);
            for Spanned { span, .. } in
                options.chain(&mut directive.arguments).chain([&mut directive.name])
            {
                *span = Span::default();
            }
        }
        plain_tag!()
        | block_tag!()
        | Tag::Raw { .. }
        | Tag::Code { .. }
        | Tag::FootnoteReference { .. }
        | Tag::CitationReference { .. }
        | Tag::Problematic { .. } => {}
    }
}
