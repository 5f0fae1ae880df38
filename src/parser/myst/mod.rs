//! Markdown's blocks as tokens.
//!
//! A body of Markdown is read whole, since pulldown-cmark does so, but without the content of its
//! directives. That is a [`Block`](super::input::Block) as in reStructuredText, and becomes a body
//! on the agenda if the directive says so.

mod constructs;
mod containers;
mod frame;
mod front;
mod glossary;
mod headings;
mod html;
mod leaves;
mod notes;
mod read;

use self::frame::Frame;
use self::headings::Headings;
use self::notes::Notes;
use super::agenda::Task;
use super::block::section::Sections;
use super::body::{Body, Context};
use super::directive::Directives;
use super::host::Host;
use super::input::Input;
use super::myst_text::Page;
use super::output::Output;
use crate::cmark::myst::blocks::Node;
use crate::cmark::myst::sources::MarkdownSources;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::SourceId;

const REFUSALS: [&str; 2] = [
    "links repeat more than the limit `repeated_bytes`, so some stay as typed",
    "short rows need more cells than the limit `table_cells`, so some tables stay as typed",
];

/// The bodies of Markdown that have begun and not ended. Each has its task on the agenda.
#[derive(Default)]
pub(super) struct Bodies<'a> {
    /// Outermost first.
    frames: Vec<Frame<'a>>,
    headings: Headings,
    notes: Notes<'a>,
}

impl<'a> Bodies<'a> {
    /// Whether tokens on the tape may still move.
    #[inline]
    pub fn holds_tokens(&self) -> bool {
        self.notes.holds_tokens()
    }

    /// Reads `body`, and schedules its blocks.
    #[inline(never)]
    pub fn begin(&mut self, mut body: Body, input: &mut Input<'a>, out: &mut Output<'a>) {
        if let Some(frame) = self.frames.last_mut()
            && frame.is_offered
            && body.context == Context::Glossary
        {
            frame.lent.push(frame.open.len());
            return out.agenda.push(Task::Markdown);
        }
        let (outer, source) = (self.frames.last(), *input.source());
        out.state.get_mut::<MarkdownSources>().0.insert(source.id);
        let mut title = None;
        if outer.is_none() {
            *out.page() = Page::new(out.options(), source.text);
            out.page().words = source.text.split_whitespace().count();
        }
        if outer.is_none_or(|outer| outer.sources < input.inclusion_depth())
            && let Some(matter) = front::take(&mut body.block, input, out)
            && outer.is_none()
        {
            title = front::apply(matter, source.id == SourceId::MAIN, out);
        }
        if outer.is_none() && source.id == SourceId::MAIN {
            front::add_meta(input.span(0, 0), out);
        }
        if let Some(title) = title.filter(|_| body.context.allows_sections()) {
            self.headings.defer_title(title);
        }
        if body.context == Context::Opening {
            body.context = Context::Structure;
        }
        let depth = outer.map_or(0, |outer| outer.depth() + 1).max(out.agenda.depth());
        let before = out.page().shared.refusals();
        self.frames.push(Frame::read(body, depth, input, out));
        let (after, span) = (out.page().shared.refusals(), input.line_span(body.block.line));
        for at in (0..REFUSALS.len()).filter(|&at| after[at] && !before[at]) {
            out.tape.report(Diagnostic::new(Code::LimitExceeded, span, REFUSALS[at]));
        }
        out.agenda.push(Task::Markdown);
    }

    /// Adds the next block of the innermost body. Returns `false` if that is at its end.
    #[inline(never)]
    pub fn step(
        &mut self,
        sections: &mut Sections,
        directives: &mut Directives<'a>,
        input: &mut Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) -> bool {
        let Some(frame) = self.frames.last_mut() else { return false };
        frame.resume(input, out);
        frame.is_offered = false;
        self.headings.add_deferred_title(frame, sections, input, out);
        if let Some(construct) = frame.next_construct() {
            self.notes.follows_text |= construct.shows();
            constructs::add(construct, frame, directives, input, out, host);
            return true;
        }
        if let Some(call) = glossary::implied(frame, input, out) {
            frame.is_offered = true;
            directives.fenced(call, input, out, host);
            return true;
        }
        let Some((node, range)) = frame.next_node() else {
            frame.end_fields(out);
            self.frames.pop();
            if self.frames.is_empty() {
                self.notes.add_all(out);
            }
            return false;
        };
        frame.end_fields(out);
        let span = frame.span(&range);
        if !matches!(node, Node::Open(_) | Node::Close) && !self.notes.holds_tokens() {
            self.notes.follows_text = !matches!(node, Node::Heading(..) | Node::Rule);
        }
        match node {
            Node::Open(container) => {
                containers::open(container, range, frame, &mut self.notes, out)
            }
            Node::Close => {
                containers::close(frame, &mut self.notes, out);
                return frame.lent.pop_if(|around| *around == frame.open.len()).is_none();
            }
            Node::Heading(level, phrases) => {
                self.headings.add(level, phrases, span, frame, (sections, input), out);
            }
            Node::Paragraph(phrases) => leaves::paragraph(phrases, span, frame, out),
            Node::Term(phrases) => containers::term(phrases, span, frame, out),
            Node::Cell(phrases) => containers::cell(phrases, span, frame, out),
            Node::Code { fence, parts } => {
                leaves::code(fence, parts, directives.code_defaults(), span, frame, out);
            }
            Node::Html(parts) => {
                let call = html::add(parts, range, frame, input, out);
                call.into_iter().for_each(|call| directives.fenced(call, input, out, host));
            }
            Node::Rule => leaves::rule(span, frame, out),
        }
        true
    }
}
