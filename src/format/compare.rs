//! The safety net: reading two texts, and finding where their trees differ.

use std::iter;

use super::style::{Style, Wrap};
use crate::diagnostic::Code;
use crate::event::{
    Attributes, BodyKind, CowStr, Destination, Event, Span, Spanned, Tag, block_tag, plain_tag,
};
use crate::options::Options;
use crate::parser::Parser;
use crate::text::name::collapse_spaces;

/// An event without its places, or all the text between two others.
#[derive(PartialEq)]
enum Part<'a> {
    Start(Tag<'a>, Attributes<'a>),
    End,
    Text(String),
    Diagnostic(Code, Option<String>),
}

/// The offset in `old` of the first thing that `new` has otherwise.
pub(super) fn difference(old: &str, new: &str, options: &Options, style: &Style) -> Option<usize> {
    let (mut theirs, mut last) = (parts(new, options, style), 0);
    for (part, offset) in parts(old, options, style) {
        if theirs.next().is_none_or(|(other, _)| other != part) {
            return Some(offset);
        }
        last = offset;
    }
    theirs.next().map(|_| last)
}

fn parts<'a>(
    text: &'a str,
    options: &Options,
    style: &Style,
) -> impl Iterator<Item = (Part<'a>, usize)> {
    let mut events = Parser::with_options(text, options).into_offset_iter().peekable();
    // How many elements are open from the outermost one whose white space matters.
    let mut exact = 0usize;
    iter::from_fn(move || {
        let (event, range) = events.next()?;
        let part = match event {
            Event::Start(mut tag, attributes) => {
                let is_literal = matches!(&tag, Tag::Directive(it) if it.body == BodyKind::Literal);
                exact += usize::from(exact > 0 || is_literal || tag.to_end().is_verbatim());
                strip(&mut tag, style);
                Part::Start(tag, attributes)
            }
            Event::End(_) => {
                exact = exact.saturating_sub(1);
                Part::End
            }
            Event::Diagnostic(diagnostic) => Part::Diagnostic(diagnostic.code, diagnostic.text),
            first @ (Event::Text(_) | Event::SoftBreak | Event::Html(_)) => {
                let is_text = |(it, _): &(_, _)| matches!(it, Event::Text(_) | Event::SoftBreak);
                let rest = iter::from_fn(|| events.next_if(is_text)).map(|(event, _)| event);
                let is_refilled = exact == 0 && style.wrap != Wrap::Keep;
                Part::Text(joined(iter::once(first).chain(rest), is_refilled))
            }
        };
        Some((part, range.start))
    })
}

/// In text that `is_refilled`, any run of spaces and line ends is as good as another.
fn joined<'a>(events: impl Iterator<Item = Event<'a>>, is_refilled: bool) -> String {
    let mut text = String::new();
    for event in events {
        let piece = if let Event::Text(piece) = &event { piece } else { "\n" };
        if !is_refilled {
            text.push_str(piece);
            continue;
        }
        for (index, word) in piece.split([' ', '\n']).enumerate() {
            if index > 0 && !text.ends_with(' ') {
                text.push(' ');
            }
            text.push_str(word);
        }
    }
    text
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
