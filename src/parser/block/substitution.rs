//! Substitution definitions.

use super::{Body, Context, Marker};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{CowStr, Event, Span, Tag, TagEnd};
use crate::parser::directive::{Held, Site, scan_directive_marker};
use crate::parser::host::Host;
use crate::parser::input::{Block, Nesting};
use crate::parser::machine::{Frame, Machine};
use crate::parser::syntax::{ends_solid, unescape};
use crate::parser::tape::{Kind, Token, elements};
use crate::text::class::is_space;
use crate::text::name::collapse_spaces;

/// A definition whose directive is being parsed.
pub(in crate::parser) struct Definition<'a> {
    name: CowStr<'a>,
    span: Span,
    lines: Block,
    /// Whether the directive asked to trim on the left and on the right.
    pub trim: (bool, bool),
}

/// Returns the length of the name that begins `text`, which a bar and white space end.
fn scan_name(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'|', text.as_bytes()).find(|&bar| {
        bar > 0 && text[bar + 1..].chars().next().is_none_or(is_space) && ends_solid(&text[..bar])
    })
}

impl<'a> Machine<'a> {
    pub(super) fn substitution_definition(
        &mut self,
        body: &mut Body,
        name_start: u32,
        host: Option<&dyn Host<'a>>,
    ) -> Result<(), Box<Diagnostic>> {
        let (first, mut after) = (body.block, body.block);
        let block = self.input.nested(&mut after, Nesting::After(name_start));
        self.passage.read(block, &self.input);
        let range = self.passage.range();
        let text = self.passage.text().get(range.clone()).unwrap_or_default();
        let Some(length) = scan_name(text) else {
            let message = "this substitution's name has no end, so the block is read as a comment";
            let diagnostic = Diagnostic::new(
                Code::MalformedSubstitution,
                self.input.line_span(first.line),
                message,
            );
            return Err(diagnostic.with_hint("write `.. |name| replace:: text`").into());
        };
        let name = self.passage.loose(range.start..range.start + length).map(unescape);
        let rest = text[length + 1..].trim_start_matches(is_space).len();
        let start = self.passage.span(range.end - rest..range.end).start;

        body.block = after;
        let span = self.input.span(first.line.start, after.passed);
        let definition = Definition {
            name: name.clone(),
            span,
            lines: first.until(&after),
            trim: (false, false),
        };

        // The directive's lines are all that remain, however they are indented.
        let mut rest = first.until(&after);
        while rest.line.end <= start && !rest.is_done() {
            self.input.advance(&mut rest);
        }
        rest.line.start = start.min(rest.line.end);
        rest.line.indent = rest.margin;
        let marker = scan_directive_marker(self.input.content(rest.line), false);
        let next = self.input.after(rest).line;
        // docutils warns a second time here, in place of its warning about a missing blank line.
        let ends_run = || {
            !matches!(
                Marker::at(&after, &self.input),
                Marker::Explicit(_) | Marker::AnonymousTarget(_)
            )
        };
        if marker.is_none() && !next.is_blank() && !after.runs_on() && ends_run() {
            let message = "this line goes on with a substitution definition that has no directive";
            let span = self.input.line_span(next);
            self.push(Frame::Report(vec![Diagnostic::new(
                Code::MalformedSubstitution,
                span,
                message,
            )]));
        }
        self.hold(Held::Definition(definition));
        if let Some(marker) = marker {
            let site = Site {
                context: Context::Nested,
                host,
                substitution: Some(name.map(collapse_spaces)),
            };
            self.directive(&mut rest, start, marker, site);
        }
        Ok(())
    }

    /// Wraps the inline elements from token `first` on in their definition. Others go before it.
    pub(in crate::parser) fn finish_definition(
        &mut self,
        first: usize,
        definition: Definition<'a>,
    ) {
        let tokens = self.tape.tokens.split_off(first);
        let mut content = Vec::new();
        for child in elements(&tokens) {
            let list = if self.is_inline(child[0]) { &mut content } else { &mut self.tape.tokens };
            list.extend_from_slice(child);
        }
        let Definition { name, span, lines, trim: (trim_left, trim_right) } = definition;
        let fault =
            content.iter().find_map(|&token| Some((token.span(), self.unrepeatable(token)?)));
        let diagnostic = match fault {
            Some((place, what)) => {
                let message = format!("a substitution definition can't hold {what}");
                Diagnostic::new(Code::IllegalSubstitutionContent, place, message)
            }
            None if content.is_empty() => Diagnostic::new(
                Code::MalformedSubstitution,
                span,
                "this substitution stands for nothing",
            )
            .with_hint(
                "after the name, write `replace::`, `image::`, `unicode::`, `date::` or `raw::`",
            ),
            None => {
                self.tape
                    .start_tag(Tag::SubstitutionDefinition { name, trim_left, trim_right }, span);
                self.tape.tokens.append(&mut content);
                return self.tape.end(TagEnd::SubstitutionDefinition, span);
            }
        };
        self.tape.report(diagnostic.with_text(self.typed(lines)));
    }

    fn is_inline(&self, token: Token) -> bool {
        match token.kind {
            Kind::Diagnostic => false,
            _ => {
                !token.is_start() || token.element.is_inline() || token.element == TagEnd::Directive
            }
        }
    }

    /// Names the element that `token` opens, if it has an identity that a copy would spoil.
    fn unrepeatable(&self, token: Token) -> Option<&'static str> {
        let Some(Event::Start(tag, attributes)) = self.tape.stored(token) else { return None };
        match tag {
            Tag::Problematic { .. } => Some("markup with a mistake"),
            Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => {
                Some("a footnote or citation reference")
            }
            Tag::Reference { anonymous: true, .. } => Some("an anonymous reference"),
            Tag::Target { .. } => Some("a target, which a link with one underscore makes too"),
            _ => (!attributes.names().is_empty()).then_some("an element with a name"),
        }
    }
}
