//! What a directive's handler built, as it is turned into tokens.

use std::ops::Range;
use std::vec;

use smallvec::SmallVec;

use super::excerpt::Excerpt;
use crate::event::{BodyKind, Span, TagEnd};
use crate::options::Step;
use crate::parser::body::Context;
use crate::parser::directive::file::splice;
use crate::parser::input::{Block, Input, Source};
use crate::parser::output::Output;
use crate::parser::placement::add_text;

#[derive(Clone, Copy)]
pub(in crate::parser::directive) enum Content<'a> {
    Lines(Block),
    File(Source<'a>),
}

pub(in crate::parser::directive) struct Expanding<'a> {
    /// A step without a range has that of the directive.
    steps: vec::IntoIter<(Step<'a>, Option<Span>)>,
    open: SmallVec<[(TagEnd, Span); 8]>,
    /// The source for each step that has generated text parsed.
    pub generated: vec::IntoIter<Source<'a>>,
    /// The texts that may be parsed for inline markup, in order, with their lines.
    pub parts: Vec<(Span, Block)>,
    /// It can be added only once, or nested directives would multiply it.
    content: Option<(Content<'a>, BodyKind)>,
    /// How many of its lines have been passed.
    passed: usize,
    /// The rest of a file that is being added as literal content.
    excerpt: Option<Excerpt<'a>>,
    /// Where the content stands if no element is around it, and if one is.
    contexts: (Context, Context),
    span: Span,
}

impl<'a> Expanding<'a> {
    pub fn new(
        steps: Vec<(Step<'a>, Option<Span>)>,
        content: (Content<'a>, BodyKind),
        contexts: (Context, Context),
        span: Span,
    ) -> Self {
        let (open, generated, parts, excerpt) = Default::default();
        Expanding {
            steps: steps.into_iter(),
            open,
            generated,
            parts,
            content: Some(content),
            passed: 0,
            excerpt,
            contexts,
            span,
        }
    }

    /// Goes on up to the directive's content, or to the end.
    pub(super) fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        if self.excerpt.as_mut().is_some_and(|excerpt| excerpt.step(&mut out.tape)) {
            return true;
        }
        self.excerpt = None;
        while let Some((step, span)) = self.steps.next() {
            let span = span.unwrap_or(self.span);
            match step {
                Step::Start(mut tag, attributes) => {
                    out.vet_link(&mut tag, self.span);
                    self.open.push((tag.to_end(), span));
                    out.tape.start_any(tag, attributes, span);
                    out.give_scope(out.tape.tokens.len() - 1);
                }
                Step::End => self
                    .open
                    .pop()
                    .into_iter()
                    .for_each(|(element, span)| out.tape.end(element, span)),
                Step::Text(text) => add_text(text, span, input.source().text, &mut out.tape),
                Step::Parse(_) => {
                    if let Some(source) = self.generated.next() {
                        self.add_content(Content::File(source), BodyKind::Markup, input, out);
                        return true;
                    }
                }
                Step::Markup(part) => self.markup(part, input, out),
                Step::Report(diagnostic) => out.messages.push(*diagnostic),
                Step::Lines(range) => {
                    if let Some(lines) = self.cut(range, input) {
                        self.add_content(Content::Lines(lines), BodyKind::Markup, input, out);
                        return true;
                    }
                }
                Step::Body => {
                    if let Some((content, kind)) = self.content.take() {
                        self.add_content(content, kind, input, out);
                        return true;
                    }
                }
            }
        }
        self.open.drain(..).rev().for_each(|(element, span)| out.tape.end(element, span));
        out.flush_messages();
        false
    }

    /// Takes these lines off the content, with those before them.
    fn cut(&mut self, lines: Range<usize>, input: &Input<'a>) -> Option<Block> {
        let (Content::Lines(rest), _) = self.content.as_mut()? else { return None };
        let [first, end] = [lines.start, lines.end].map(|line| {
            while self.passed < line && !rest.is_done() {
                input.advance(rest);
                self.passed += 1;
            }
            *rest
        });
        Some(first.until(&end))
    }

    fn add_content(
        &mut self,
        content: Content<'a>,
        kind: BodyKind,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
    ) {
        let context = if self.open.is_empty() { self.contexts.0 } else { self.contexts.1 };
        if kind == BodyKind::Markup {
            out.flush_messages();
        }
        match (content, kind) {
            (_, BodyKind::None) => {}
            (Content::Lines(lines), BodyKind::Markup) => out.body(lines, context, input),
            (Content::Lines(lines), BodyKind::Literal) => out.verbatim(lines.into(), input),
            (Content::File(file), BodyKind::Markup) => {
                if let Err(fault) = splice(file, file.whole(), context, self.span, input, out) {
                    out.tape.report(*fault);
                }
            }
            (Content::File(file), BodyKind::Literal) => {
                self.excerpt = Some(Excerpt::of_whole(file))
            }
        }
    }

    /// Parses `wanted`, if it lies within an argument, an option's value or literal content.
    fn markup(&self, wanted: Span, input: &Input<'a>, out: &mut Output<'a>) {
        let after = self.parts.partition_point(|(part, _)| part.start <= wanted.start);
        if let Some(&(part, lines)) = self.parts[..after].last()
            && wanted.source == input.source().id
            && (wanted.start..=part.end).contains(&wanted.end)
            && input.source().text.get(wanted.range()).is_some_and(|text| !text.is_empty())
        {
            out.inline_part(lines, wanted, input);
        }
    }
}
