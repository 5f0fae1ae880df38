//! References and targets get their final destinations.

use super::Resolver;
use super::problematic::problematic_id;
use crate::event::{Attributes, Destination, Span, Tag, TagEnd};
use crate::resolve::index::Problem;
use crate::resolve::index::anchors::{AnchorId, Role};
use crate::resolve::index::edits::Edit;
use crate::resolve::index::links::Lead;
use crate::resolve::reader::Run;
use crate::text::name::push_normalized;

impl<'a> Resolver<'a> {
    /// Where a reference leads. An anonymous one comes with its ordinal.
    #[inline]
    pub(super) fn destination(
        &mut self,
        written: &Destination<'a>,
        anonymous: Option<u32>,
        span: Span,
    ) -> Result<Destination<'a>, Problem> {
        match (written, anonymous) {
            (Destination::Name(name), _) => self.by_name(name, span),
            (Destination::Implied, Some(ordinal)) => {
                let position = self.index.links.anonymous_references.binary_search(&ordinal);
                let lead = position.ok().and_then(|position| self.index.anonymous_lead(position));
                self.follow(lead.ok_or(None)?, span)
            }
            _ => Ok(written.uri().map_or_else(|| written.clone(), Destination::Uri)),
        }
    }

    pub(super) fn by_name(&mut self, name: &str, span: Span) -> Result<Destination<'a>, Problem> {
        self.scratch.clear();
        push_normalized(&mut self.scratch, name);
        match self.index.anchors.find(&self.scratch) {
            Ok(anchor) => {
                self.mark_used(anchor);
                self.follow(self.index.lead(anchor), span)
            }
            Err(why) => match self.index.fallback(&self.scratch, why) {
                Some(uri) => Ok(Destination::Uri(uri.into())),
                None => {
                    let diagnostic =
                        self.index.missing(&self.scratch, why, span, &mut self.hint_effort);
                    Err(self.problems.number(diagnostic, self.options))
                }
            },
        }
    }

    #[inline]
    fn mark_used(&mut self, anchor: AnchorId) {
        if let Some(used) = &mut self.used {
            used[anchor.0 as usize] = true;
            used[self.index.speaker(anchor).0 as usize] = true;
        }
    }

    #[inline]
    fn follow(&mut self, lead: Lead<'a>, span: Span) -> Result<Destination<'a>, Problem> {
        match lead {
            Lead::Uri(uri) => self.afford(uri.len(), span).map(|()| Destination::Uri(uri.into())),
            Lead::Anchor(anchor) => {
                self.afford(self.index.anchors[anchor].name.len(), span)?;
                Ok(Destination::Id(self.index.anchors.id(anchor)))
            }
            Lead::Refused => Ok(Destination::Refused),
            Lead::Broken(problem) => Err(problem),
        }
    }

    /// Resolves the start of a target, and returns the index of the next token.
    pub(super) fn target(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        mut tag: Tag<'a>,
        own: &Attributes<'a>,
        edits: &[Edit],
    ) -> usize {
        let (span, anchor) = (run.tape.tokens[at].span(), self.anchor(run.ordinal(at)));
        let attributes = self.attributes(own, anchor, edits);
        if let (Some(anchor), Tag::Target { destination, .. }) = (anchor, &mut tag) {
            if let Some(problem) = self.spoiling_problem(anchor)
                && !span.range().is_empty()
            {
                let end = run.after_element(at);
                let mut all = Attributes::new();
                all.push_id(problematic_id(self.problems.next_number()));
                all.extend(&attributes);
                self.out.start_with(Tag::Problematic { problem }, all, span);
                self.out.text(self.typed(&run.tape.tokens[at..end]), span);
                self.out.end(TagEnd::Problematic, span);
                return end;
            }
            if let Some(lead) = self.shown_lead(anchor)
                && let Ok(resolved) = self.follow(lead, span)
            {
                *destination = resolved;
            }
            self.watch(anchor, span);
        }
        self.out.start_with(tag, attributes, span);
        at + 1
    }

    /// The diagnostic of a broken target, if this one points at it or gave its name to it.
    fn spoiling_problem(&self, anchor: AnchorId) -> Problem {
        match (self.index.link(anchor), self.index.lead(anchor)) {
            (Some(link), _) => link.spoiled?,
            (None, Lead::Broken(problem)) => problem,
            _ => None,
        }
    }

    /// What a target shows as its destination, if not what is written.
    fn shown_lead(&self, anchor: AnchorId) -> Option<Lead<'a>> {
        match self.index.link(anchor) {
            Some(link) if link.is_circular => Some(Lead::Anchor(anchor)),
            None if self.index.anchors[anchor].role != Role::Moved => None,
            _ => Some(self.index.own_lead(anchor)),
        }
    }

    /// Keeps what it takes to tell at the end whether a target is unused.
    fn watch(&mut self, anchor: AnchorId, span: Span) {
        if self.used.is_none() {
            return;
        }
        let alias = self.index.link(anchor).and_then(|link| link.alias);
        if let Some(named) = alias.and_then(|alias| self.index.anchors.find(alias).ok()) {
            self.mark_used(named);
        }
        let target = &self.index.anchors[anchor];
        if !target.name.is_empty() && !target.is_duplicate && !span.range().is_empty() {
            self.targets.push((anchor, span));
        }
    }
}
