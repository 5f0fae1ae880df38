//! Markup that can't be resolved, which is shown as it was typed.

use std::mem;

use super::Resolver;
use crate::event::{Attributes, CowStr, Span, Tag, TagEnd};
use crate::parser::tape::{Kind, Token};
use crate::resolve::index::Problem;
use crate::resolve::reader::Run;

pub(super) fn problematic_id(number: u32) -> String {
    format!("problematic-{number}")
}

impl<'a> Resolver<'a> {
    pub(super) fn start_problematic(&mut self, problem: u32, id: Option<String>, span: Span) {
        let mut attributes = Attributes::new();
        attributes.push_id(id.unwrap_or_else(|| problematic_id(problem)));
        self.out.start_with(Tag::Problematic { problem }, attributes, span);
    }

    /// Has the markup that starts at `at` show as it was typed. Returns the index after it.
    #[cold]
    pub(super) fn as_typed(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        problem: Problem,
        id: Option<String>,
    ) -> usize {
        let (span, end) = (run.tape.tokens[at].span(), run.after_element(at));
        // The underscores of `|name|_` belong to the link around the substitution.
        let outer = at.checked_sub(1).and_then(|before| run.tape.tokens.get(before..=end));
        let is_linked = |tokens: &&[Token]| {
            tokens[0].starts(TagEnd::Reference) && tokens[0].span().start == span.start
        };
        let mut text = self.typed(outer.filter(is_linked).unwrap_or(&run.tape.tokens[at..end]));
        let Some(problem) = problem else {
            self.out.text(text, span);
            return end;
        };
        // Several places may share a diagnostic of the index, but not an id.
        let is_shared = problem <= self.index.problems.count;
        // A directive's text isn't running text, so that of a linked image goes with the message.
        let is_image = run.tape.tokens.get(at + 1).is_some_and(|next| next.starts(TagEnd::Image));
        if is_image && let Some(diagnostic) = self.problems.tail.last_mut().filter(|_| !is_shared) {
            diagnostic.text = Some(mem::take(&mut text).into());
        }
        self.count_mistake(span);
        let fresh = || is_shared.then(|| problematic_id(self.problems.next_number()));
        let id = id.or_else(fresh);
        self.start_problematic(problem, id, span);
        if !is_image {
            self.out.text(text, span);
        }
        self.out.end(TagEnd::Problematic, span);
        end
    }

    /// The source text of an element, less the margins and the other cells between its lines.
    pub(super) fn typed(&self, tokens: &[Token]) -> CowStr<'a> {
        let (source, whole) = (self.index.source_of(tokens[0]), tokens[0].span().range());
        let slice = |range| source.get(range).unwrap_or_default();
        if !slice(whole.clone()).contains(['\n', '\r']) {
            return slice(whole).into();
        }
        let (mut lines, mut start) = (Vec::new(), whole.start);
        for pair in tokens.windows(2).filter(|pair| pair[0].kind == Kind::SoftBreak) {
            lines.push(slice(start..pair[0].span().range().start));
            start = pair[1].span().range().start;
        }
        lines.extend(slice(start..whole.end).lines().map(str::trim));
        lines.join("\n").into()
    }
}
