//! Body elements. The first line of each says what it is, and each kind has a file.

mod enumerator;
mod explicit;
mod field_list;
mod line_block;
mod list;
mod literal;
mod option_list;
mod paragraph;
mod quote;
mod section;
mod substitution;
mod target;

pub(super) use field_list::scan_field_marker;
pub(super) use list::scan_bullet;
pub(super) use literal::{LineNumbers, Verbatim};
pub(super) use quote::Quote;
pub(super) use section::Sections;
pub(super) use substitution::Definition;

use self::enumerator::{Counter, Enumerator, is_roman};
use super::host::Host;
use super::input::{Block, Input};
use super::machine::{Frame, Machine};
use super::syntax::spaces_or_end;
use super::table;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Tag, TagEnd};

/// Where a body stands, which decides what it may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    /// The top level, before the text begins: a header block may come.
    Opening,
    /// The top level: sections, transitions, topics and sidebars.
    Structure,
    /// The content of a `class` directive, which is no element: topics and sidebars too.
    Classed,
    /// A sidebar: topics too.
    Sidebar,
    /// The content of a directive that takes titles. They open no sections there.
    Headed,
    /// The content of a directive in which several terms may share a definition.
    Glossary,
    Nested,
}

impl Context {
    pub fn allows_sections(self) -> bool {
        matches!(self, Context::Opening | Context::Structure)
    }

    pub fn allows_titles(self) -> bool {
        self.allows_sections() || self == Context::Headed
    }
}

/// A sequence of body elements that is being parsed.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub block: Block,
    pub context: Context,
    /// What the last element was, if the next may continue it or must be set off from it.
    run: Run,
    /// Where that began.
    run_start: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Run {
    None,
    Bullets(char),
    Enumerated(Counter),
    Definitions,
    Fields,
    HeaderFields,
    Options,
    Explicit,
    Quote,
    Literal,
}

impl Run {
    fn list(self) -> Option<TagEnd> {
        match self {
            Run::Bullets(_) => Some(TagEnd::BulletList),
            Run::Enumerated(_) => Some(TagEnd::EnumeratedList),
            Run::Definitions => Some(TagEnd::DefinitionList),
            Run::Fields | Run::HeaderFields => Some(TagEnd::FieldList),
            Run::Options => Some(TagEnd::OptionList),
            Run::None | Run::Explicit | Run::Quote | Run::Literal => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Run::Bullets(_) => "bullet list",
            Run::Enumerated(_) => "enumerated list",
            Run::Definitions => "definition list",
            Run::Fields | Run::HeaderFields => "field list",
            Run::Options => "option list",
            Run::Quote => "block quote",
            Run::Literal => "literal block",
            Run::None | Run::Explicit => "explicit markup",
        }
    }
}

/// What a line looks like. The lines after it may still make it plain text.
#[derive(Clone, Copy)]
enum Marker {
    Indent,
    /// The offsets are those of the text after the marker.
    Bullet(char, usize),
    Enumerator(Enumerator),
    Field(usize, usize),
    Options(usize),
    Doctest,
    LineBlock,
    GridTable,
    SimpleTable,
    Explicit(usize),
    AnonymousTarget(usize),
    Adornment,
    Text,
}

impl Marker {
    #[inline(always)]
    fn at(block: &Block, input: &Input<'_>) -> Marker {
        match input.bytes(block.line) {
            _ if block.is_indented() => Marker::Indent,
            [b'A'..=b'Z', b'a'..=b'z' | b' ', ..] | [b'`', b'`', b'a'..=b'z', ..] => Marker::Text,
            &[first @ b'a'..=b'z', second @ b'a'..=b'z', ..]
                if !(is_roman(first) & is_roman(second)) =>
            {
                Marker::Text
            }
            [bullet @ (b'*' | b'-'), b' ', b'!'..=b'~', ..] => Marker::Bullet((*bullet).into(), 2),
            _ => Marker::of(input.content(block.line)),
        }
    }
    fn of(line: &str) -> Marker {
        let bytes = line.as_bytes();
        let found = match bytes.first().copied().unwrap_or_default() {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => {
                return Enumerator::scan(line).map_or(Marker::Text, Marker::Enumerator);
            }
            b'(' | b'#' => Enumerator::scan(line).map(Marker::Enumerator),
            b'-' | b'+' | b'*' | b'/' | 0xE2 => scan_bullet(line)
                .map(|(bullet, rest)| Marker::Bullet(bullet, rest))
                .or_else(|| option_list::scan_marker(line).map(Marker::Options))
                .or_else(|| table::is_grid_border(line).then_some(Marker::GridTable)),
            b':' => scan_field_marker(line).map(|(colon, rest)| Marker::Field(colon, rest)),
            b'>' if line.starts_with(">>>") => spaces_or_end(line, 3).map(|_| Marker::Doctest),
            b'|' => spaces_or_end(line, 1).map(|_| Marker::LineBlock),
            b'=' => table::is_simple_top(line).then_some(Marker::SimpleTable),
            b'.' if line.starts_with("..") => spaces_or_end(line, 2).map(Marker::Explicit),
            b'_' if line.starts_with("__") => spaces_or_end(line, 2).map(Marker::AnonymousTarget),
            _ => None,
        };
        found.unwrap_or_else(|| {
            if section::is_adornment(bytes) { Marker::Adornment } else { Marker::Text }
        })
    }
}

impl Body {
    #[inline]
    pub fn new(block: Block, context: Context) -> Self {
        Body { block, context, run: Run::None, run_start: 0 }
    }
}

impl<'a> Machine<'a> {
    /// Parses the next element or list item. Returns `false` if there is none.
    #[inline]
    pub(super) fn body_step(&mut self, body: &mut Body, host: Option<&dyn Host<'a>>) -> bool {
        self.input.skip_blank_inlined(&mut body.block);
        if body.block.is_done() {
            self.end_run(body);
            return false;
        }
        let marker = Marker::at(&body.block, &self.input);
        if body.run != Run::None {
            if self.continue_run(body, marker, host) {
                return true;
            }
            self.end_run(body);
        }
        if body.context == Context::Opening && self.opening(body, marker) {
            return true;
        }
        let is_markup = match marker {
            Marker::Text => {
                body.context != Context::Glossary && self.plain_paragraph(&mut body.block)
            }
            Marker::Enumerator(enumerator) => self.enumerated_list(body, enumerator),
            Marker::Options(rest) => self.option_item(body, rest),
            Marker::Adornment => self.overline_or_transition(body),
            _ => {
                self.certain_element(body, marker, host);
                true
            }
        };
        if !is_markup {
            self.text_block(body);
        }
        true
    }

    /// Parses the plain paragraph that begins a nested body, if one does.
    ///
    /// Most bodies are no more than that, and so need no frames.
    #[inline]
    pub(super) fn first_paragraph(&mut self, block: &mut Block) {
        if self.depth < self.options.limits.nesting_depth
            && block.is_flush()
            && matches!(Marker::at(block, &self.input), Marker::Text)
        {
            self.plain_paragraph(block);
        }
    }

    /// Has `block` parsed as the body of the open `element`, and then closes that.
    #[inline]
    fn close_after(&mut self, mut block: Block, element: TagEnd, span: Span) {
        self.first_paragraph(&mut block);
        if block.is_done() {
            return self.tape.end(element, span);
        }
        self.push(Frame::Close(element, span));
        self.push_body(block, Context::Nested);
    }

    /// Parses an element whose first line leaves no doubt.
    fn certain_element(&mut self, body: &mut Body, marker: Marker, host: Option<&dyn Host<'a>>) {
        match marker {
            Marker::Indent => self.block_quote(body),
            Marker::Bullet(bullet, rest) => {
                let tag = Tag::BulletList { bullet: Some(bullet), simple: false };
                self.start_list(body, Run::Bullets(bullet), tag);
                self.list_item(body, rest);
            }
            Marker::Field(colon, rest) => {
                self.start_list(body, Run::Fields, Tag::FieldList { simple: false });
                self.field(body, colon, rest);
            }
            Marker::Doctest => self.doctest_block(body),
            Marker::LineBlock => self.line_block(body),
            Marker::GridTable | Marker::SimpleTable => self.drawn_table(&mut body.block),
            Marker::Explicit(rest) => self.explicit_markup(body, rest, host),
            Marker::AnonymousTarget(rest) => self.anonymous_target(body, rest),
            Marker::Enumerator(_) | Marker::Options(_) | Marker::Adornment | Marker::Text => {}
        }
    }

    fn start_list(&mut self, body: &mut Body, run: Run, tag: Tag<'a>) {
        (body.run, body.run_start) = (run, body.block.line.start);
        self.tape.start_tag(tag, self.input.line_span(body.block.line));
    }

    /// Parses the line as the next item of the open run, if it is one.
    fn continue_run(
        &mut self,
        body: &mut Body,
        marker: Marker,
        host: Option<&dyn Host<'a>>,
    ) -> bool {
        match (body.run, marker) {
            (Run::Bullets(open), Marker::Bullet(bullet, rest)) if open == bullet => {
                self.list_item(body, rest);
            }
            (Run::Enumerated(counter), Marker::Enumerator(enumerator)) => {
                return self.enumerated_item(body, counter, enumerator);
            }
            (Run::Definitions, Marker::Text) if self.is_term(body) => {
                self.definition_item(body);
            }
            (Run::Fields, Marker::Field(colon, rest)) => self.field(body, colon, rest),
            (Run::HeaderFields, Marker::Text) => {
                return body.block.runs_on() && self.header_field(body);
            }
            (Run::Options, Marker::Options(rest)) => return self.option_item(body, rest),
            (Run::Explicit, Marker::Explicit(_) | Marker::AnonymousTarget(_)) => {
                self.certain_element(body, marker, host);
            }
            _ => return false,
        }
        true
    }

    #[inline]
    fn end_run(&mut self, body: &mut Body) {
        let run = std::mem::replace(&mut body.run, Run::None);
        if run == Run::None {
            return;
        }
        if let Some(list) = run.list() {
            let span = self.input.span(body.run_start, body.block.passed);
            self.tape.end(list, span);
            if let Run::Enumerated(counter) = run {
                self.check_list_start(counter, span);
            }
        }
        if body.block.runs_on() {
            self.tape.report(self.missing_blank_line(run.name(), &body.block));
        }
    }

    #[cold]
    pub(super) fn missing_blank_line(&self, after: &str, block: &Block) -> Diagnostic {
        let message = format!("this line runs into the {after} above it");
        Diagnostic::new(Code::MissingBlankLine, self.input.line_span(block.line), message)
            .with_hint("put a blank line before it, or indent it to make it a part of that")
    }

    #[cold]
    pub(super) fn unexpected_indent(&self, block: &Block) -> Diagnostic {
        let message = "this line is indented further than the text above it";
        Diagnostic::new(Code::UnexpectedIndent, self.input.line_span(block.line), message)
            .with_hint("put a blank line before it, or line it up with that text")
    }
}
