//! Choosing what to read next in a body, and keeping the lists that its elements form.

use super::agenda::Quotes;
use super::block::comment::Comment;
use super::block::definition::{self, Definition};
use super::block::field::{Field, Opening};
use super::block::line_block::LineBlock;
use super::block::list::{self, Item};
use super::block::literal::{Doctest, Literal};
use super::block::note::Note;
use super::block::option_list::OptionItem;
use super::block::paragraph::{self, Paragraph};
use super::block::quote::Quote;
use super::block::section::Sections;
use super::block::spacing::{missing_blank_line, unexpected_indent};
use super::block::substitution::Substitution;
use super::block::table::Tables;
use super::block::target::Target;
use super::block::title::Adorned;
use super::body::{Body, Context, Run};
use super::directive::Directives;
use super::host::Host;
use super::input::{Input, Line, Nesting};
use super::marker::{Counter, Explicit, Marker, is_adornment};
use super::output::Output;
use crate::event::{Attributes, Tag};
use crate::options::Options;

/// The kinds of block that remember something from one element to the next.
pub(super) struct Dispatcher<'a> {
    pub sections: Sections,
    pub tables: Tables<'a>,
    pub directives: Directives<'a>,
    #[cfg(feature = "myst")]
    pub markdown: super::myst::Bodies<'a>,
}

impl<'a> Dispatcher<'a> {
    pub fn new(options: &Options) -> Self {
        let (sections, tables) = Default::default();
        Dispatcher {
            sections,
            tables,
            directives: Directives::new(options),
            #[cfg(feature = "myst")]
            markdown: Default::default(),
        }
    }

    /// Whether tokens on the tape may still change.
    #[inline]
    pub fn holds_tokens(&self) -> bool {
        #[cfg(feature = "myst")]
        if self.markdown.holds_tokens() {
            return true;
        }
        self.directives.holds_tokens()
    }

    /// Parses the next element or list item. Returns `false` if there is none.
    #[inline]
    pub fn step(
        &mut self,
        body: &mut Body,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) -> bool {
        input.skip_blank_inlined(&mut body.block);
        if body.block.is_done() {
            end_run(body, input, out);
            return false;
        }
        let mut marker = Marker::at(&body.block, input);
        if body.context == Context::Glossary
            && body.block.is_flush()
            && !definition::is_explicit(input.content(body.block.line))
        {
            marker = Marker::Text;
        }
        let is_explicit = matches!(marker, Marker::Explicit(_) | Marker::AnonymousTarget(_));
        if body.run != Run::None && !(body.run == Run::Explicit && is_explicit) {
            if continue_list(body, marker, input, out) {
                return true;
            }
            end_run(body, input, out);
        }
        if body.context == Context::Opening && header_block(body, marker, input, out) {
            return true;
        }
        let is_done = match marker {
            Marker::Text => {
                body.context != Context::Glossary && paragraph::plain(&mut body.block, input, out)
            }
            _ => self.marked(body, marker, input, out, host),
        };
        if !is_done {
            self.text(body, input, out);
        }
        true
    }

    /// Parses the element that `marker` begins. Returns `false` if the lines are text after all.
    #[inline(never)]
    fn marked(
        &mut self,
        body: &mut Body,
        marker: Marker,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) -> bool {
        let (line, cursor) = (body.block.line, &mut body.block);
        match marker {
            Marker::Indent => {
                let block = input.nested(cursor, Nesting::Indented);
                body.run = Run::Quote;
                Quote::read(Quotes { block, class: None, start: None }, input).add(input, out);
            }
            Marker::Bullet(bullet, rest) => {
                let tag = Tag::BulletList { bullet: Some(bullet), simple: false };
                start_list(body, Run::Bullets(bullet), tag, line, input, out);
                list_item(body, rest, input, out);
            }
            Marker::Enumerator(enumerator) => {
                let Some(counter) = list::first_count(*cursor, enumerator, input, out.options())
                else {
                    return false;
                };
                let Counter { sequence, format, value: start, .. } = counter;
                let tag = Tag::EnumeratedList { sequence, format, start, simple: false };
                start_list(body, Run::Enumerated(counter), tag, line, input, out);
                list_item(body, enumerator.rest, input, out);
            }
            Marker::Field(colon, rest) => {
                start_list(body, Run::Fields, Tag::FieldList { simple: false }, line, input, out);
                Field::read(&mut body.block, colon, rest, input).add(input, out);
            }
            Marker::Options(rest) => {
                let Some(item) = OptionItem::read(cursor, rest, input) else { return false };
                start_list(body, Run::Options, Tag::OptionList, line, input, out);
                item.add(input, out);
            }
            Marker::Doctest => {
                Doctest::read(cursor, input).add(self.directives.code_defaults(), input, out);
            }
            Marker::LineBlock => {
                LineBlock::read(cursor, input).add(Attributes::new(), None, input, out);
                if cursor.runs_on() {
                    out.tape.report(missing_blank_line("line block", cursor, input));
                }
            }
            Marker::GridTable | Marker::SimpleTable => self.tables.begin(cursor, input, out),
            Marker::Explicit(rest) => self.explicit(body, rest, input, out, host),
            Marker::AnonymousTarget(rest) => {
                body.run = Run::Explicit;
                Target::read_anonymous(cursor, rest, input, &mut out.passage).add(out);
            }
            Marker::Adornment => {
                let adorned = Adorned::read_overlined(cursor, body.context, input);
                return self.sections.add(adorned, body.context, input, out);
            }
            Marker::Text => return false,
        }
        true
    }

    /// Parses text without a marker: a paragraph, unless its second line makes it a title or a term.
    #[inline(never)]
    fn text(&mut self, body: &mut Body, input: &mut Input<'a>, out: &mut Output<'a>) {
        let (cursor, context) = (&mut body.block, body.context);
        let (line, second) = (cursor.line, input.after(*cursor));
        let is_term = second.is_indented() || context == Context::Glossary;
        if !is_term && is_adornment(input.bytes(second.line)) {
            let adorned = Adorned::read_underlined(cursor, second, context, input);
            if self.sections.add(adorned, context, input, out) {
                return;
            }
        }
        if is_term {
            let tag = Tag::DefinitionList { simple: false };
            start_list(body, Run::Definitions, tag, line, input, out);
            return Definition::read(&mut body.block, input).add(input, out);
        }
        let paragraph = Paragraph::read(cursor, input, &mut out.passage);
        let introduces_literal = paragraph.introduces_literal;
        paragraph.add(out);
        if cursor.is_indented() {
            out.tape.report(unexpected_indent(cursor, input));
        }
        if introduces_literal {
            match Literal::read(cursor, input) {
                Ok(literal) => {
                    body.run = if literal.is_quoted { Run::None } else { Run::Literal };
                    literal.add(self.directives.code_defaults(), input, out);
                }
                Err(missing) => out.tape.report(*missing),
            }
        }
    }

    /// Parses the block whose line goes on `rest` bytes in, after the two periods.
    fn explicit(
        &mut self,
        body: &mut Body,
        rest: usize,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        body.run = Run::Explicit;
        let cursor = &mut body.block;
        let start = cursor.line.start + rest as u32;
        let outcome = match Explicit::of(input.slice(start, cursor.line.end), out.options()) {
            Explicit::Note { kind, label, rest } => {
                let label = input.span(start + label.start as u32, start + label.end as u32);
                return Note::read(cursor, kind, label, start + rest as u32, input).add(input, out);
            }
            Explicit::Comment => return Comment::read(cursor, start, input).add(input, out),
            Explicit::Directive(length) => {
                let sources = input.inclusion_depth();
                self.directives.parse(body, start..start + length as u32, input, out, host);
                if input.inclusion_depth() > sources {
                    // An included text counts as ending with a blank line.
                    body.run = Run::None;
                }
                return;
            }
            Explicit::Target => Target::read(cursor, start + 1, input, &mut out.passage)
                .map(|target| target.add(out)),
            Explicit::Substitution => {
                Substitution::read(cursor, start + 1, input, &mut out.passage)
                    .map(|definition| self.directives.define(definition, input, out, host))
            }
        };
        if let Err(mut fault) = outcome {
            let comment = match out.options().resolving {
                true => Comment::read_last_line(cursor, start, &mut fault, input),
                false => Comment::read(cursor, start, input),
            };
            out.report_later(*fault);
            comment.add(input, out);
        }
    }
}

/// Deals with a block at the document's opening. Returns whether it began a header block.
#[inline(never)]
fn header_block<'a>(
    body: &mut Body,
    marker: Marker,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) -> bool {
    let (opening, line) = (Opening::of(body.block, marker, input, out.options()), body.block.line);
    if opening != Opening::Front {
        body.context = Context::Structure;
    }
    if opening == Opening::Header
        && let Some(field) = Field::read_header(&mut body.block, input)
    {
        let attributes = Attributes::new().with_class("rfc2822");
        out.tape.start_with(Tag::FieldList { simple: false }, attributes, input.line_span(line));
        (body.run, body.run_start) = (Run::HeaderFields, line.start);
        field.add(input, out);
        return true;
    }
    false
}

fn start_list<'a>(
    body: &mut Body,
    run: Run,
    tag: Tag<'a>,
    first: Line,
    input: &Input<'a>,
    out: &mut Output<'a>,
) {
    (body.run, body.run_start) = (run, first.start);
    out.tape.start_tag(tag, input.line_span(first));
}

fn list_item<'a>(body: &mut Body, rest: usize, input: &mut Input<'a>, out: &mut Output<'a>) {
    Item::read(&mut body.block, rest, input).add(input, out);
}

/// Parses the line as the next item of the open list, if it is one.
fn continue_list<'a>(
    body: &mut Body,
    marker: Marker,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) -> bool {
    let cursor = &mut body.block;
    match (body.run, marker) {
        (Run::Bullets(open), Marker::Bullet(bullet, rest)) if open == bullet => {
            list_item(body, rest, input, out)
        }
        (Run::Enumerated(last), Marker::Enumerator(enumerator)) => {
            let Some(counter) = list::next_count(*cursor, last, enumerator, input) else {
                return false;
            };
            body.run = Run::Enumerated(counter);
            list_item(body, enumerator.rest, input, out);
        }
        (Run::Definitions, Marker::Text)
            if (body.context == Context::Glossary || input.after(*cursor).is_indented()) =>
        {
            Definition::read(cursor, input).add(input, out);
        }
        (Run::Fields, Marker::Field(colon, rest)) => {
            Field::read(cursor, colon, rest, input).add(input, out)
        }
        (Run::HeaderFields, Marker::Text) if cursor.runs_on() => {
            let Some(field) = Field::read_header(cursor, input) else { return false };
            field.add(input, out);
        }
        (Run::Options, Marker::Options(rest)) => {
            let Some(item) = OptionItem::read(cursor, rest, input) else { return false };
            item.add(input, out);
        }
        _ => return false,
    }
    true
}

#[inline]
fn end_run(body: &mut Body, input: &Input<'_>, out: &mut Output<'_>) {
    let run = std::mem::replace(&mut body.run, Run::None);
    if run == Run::None {
        return;
    }
    if let Some(list) = run.list() {
        let span = input.span(body.run_start, body.block.passed);
        out.tape.end(list, span);
        if matches!(run, Run::Enumerated(counter) if !counter.starts_at_one) {
            out.tape.report(list::late_start(span));
        }
    }
    if body.block.runs_on() {
        out.tape.report(missing_blank_line(run.name(), &body.block, input));
    }
}
