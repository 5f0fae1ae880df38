//! Where resolved tokens go, and what becomes of markup that can't be resolved or paid for.

use std::mem;

use super::flood::Flood;
use crate::diagnostic::{Diagnostic, problematic_id};
use crate::event::{Attributes, CowStr, Span, Tag, TagEnd};
use crate::options::Options;
use crate::parser::tape::{Kind, Tape, Token};
use crate::resolve::files::Files;
use crate::resolve::index::Index;
use crate::resolve::index::budget::Budget;
use crate::resolve::index::missing::Effort;
use crate::resolve::index::problems::{Problem, Problems};
use crate::resolve::reader::{BATCH, Input, Run};

pub(super) struct Output<'a> {
    /// The resolved tokens, which the caller takes and clears.
    pub tape: Tape<'a>,
    /// Those that this pass finds. The index has the earlier ones, up to the number `shared`.
    pub problems: Problems<'a>,
    shared: u32,
    pub effort: Effort,
    budget: Budget,
    flood: Flood,
    options: &'a Options,
    files: &'a Files<'a>,
}

impl<'a> Output<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let Input { options, files, kept, .. } = &index.input;
        let tokens = kept.as_ref().map_or(BATCH, |all| all.tokens.len().min(BATCH)) + 64;
        Output {
            tape: Tape::with_capacity(tokens).borrowing_from(kept.as_ref()),
            problems: Problems::new(options, index.problems.count),
            shared: index.problems.count,
            effort: Effort::default(),
            budget: index.budget,
            flood: Flood::new(options.limits.inline_mistakes),
            options,
            files,
        }
    }

    /// Must be called before the tokens are taken.
    pub fn end_batch(&mut self) {
        self.flood.carry_over(&self.tape.tokens);
        if !self.options.id_prefix.is_empty() {
            self.tape.edit_diagnostics(|it| it.id_prefix = self.options.id_prefix.as_str().into());
        }
        if self.files.has_generated {
            self.tape.edit_diagnostics(|it| it.span = self.files.origin(it.span));
        }
    }

    /// Whether the open text has had so many mistakes that its references stay as typed.
    #[inline]
    pub fn is_flooded(&mut self) -> bool {
        self.flood.is_past_limit(&self.tape.tokens)
    }

    /// Pays for `bytes` of repeated output. The first thing that can't be paid for is reported.
    #[inline]
    pub fn afford(&mut self, bytes: usize, span: Span) -> Result<(), Problem> {
        if self.budget.spend(bytes) {
            return Ok(());
        }
        Err(self.budget.refusal(span).and_then(|refusal| self.problems.number(refusal)))
    }

    /// Opens the markup that a diagnostic is about. Without an `id`, it gets the one that this
    /// links back to.
    pub fn start_problematic(&mut self, problem: u32, id: Option<String>, span: Span) {
        let mut attributes = Attributes::new();
        attributes.push_id(id.unwrap_or_else(|| problematic_id(&self.options.id_prefix, problem)));
        self.tape.start_with(Tag::Problematic { problem }, attributes, span);
    }

    /// An id for markup whose diagnostic is also about other markup.
    pub fn further_id(&mut self) -> String {
        problematic_id(&self.options.id_prefix, self.problems.next_number())
    }

    /// Has the markup that starts at `at` show as it was typed. Returns the index after it.
    #[cold]
    pub fn as_typed(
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
            self.tape.text(text, span);
            return end;
        };
        // Several places may share a diagnostic of the index, but not an id.
        let is_shared = problem <= self.shared;
        // A directive's text isn't running text, so that of a linked image goes with the message.
        let is_image = run.tape.tokens.get(at + 1).is_some_and(|next| next.starts(TagEnd::Image));
        if is_image && let Some(diagnostic) = self.problems.tail.last_mut().filter(|_| !is_shared) {
            diagnostic.text = Some(mem::take(&mut text).into());
        }
        if self.flood.count_mistake(&self.tape.tokens) {
            let limit = self.options.limits.inline_mistakes;
            self.problems.report(Diagnostic::too_many_mistakes(limit, span));
        }
        let id = id.or_else(|| is_shared.then(|| self.further_id()));
        self.start_problematic(problem, id, span);
        if !is_image {
            self.tape.text(text, span);
        }
        self.tape.end(TagEnd::Problematic, span);
        end
    }

    /// The source text of an element, less the margins and the other cells between its lines.
    pub fn typed(&self, tokens: &[Token]) -> CowStr<'a> {
        let (source, whole) = (self.files.source_of(tokens[0]), tokens[0].span().range());
        // What an extension makes has the span of all its markup, so a range may run backwards.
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
