//! References and targets get their final destinations.

use super::output::Output;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, Destination, Span, Tag, TagEnd};
use crate::options::Options;
use crate::resolve::index::anchors::{AnchorId, Anchors, Role};
use crate::resolve::index::links::{Lead, Links};
use crate::resolve::index::missing;
use crate::resolve::index::problems::{Problem, Problems};
use crate::resolve::reader::Run;
use crate::text::name::push_normalized;

pub(super) struct References<'a> {
    anchors: &'a Anchors<'a>,
    links: &'a Links<'a>,
    options: &'a Options,
    /// Which anchors have been referred to, if unused targets are reported.
    used: Option<Vec<bool>>,
    /// The targets that may turn out to be unused.
    targets: Vec<(AnchorId, Span)>,
    scratch: String,
}

impl<'a> References<'a> {
    pub fn new(anchors: &'a Anchors<'a>, links: &'a Links<'a>, options: &'a Options) -> Self {
        let used = options.reports(Level::Info).then(|| vec![false; anchors.all.len()]);
        References { anchors, links, options, used, targets: Vec::new(), scratch: String::new() }
    }

    /// Where a reference leads. An anonymous one comes with its ordinal.
    #[inline]
    pub fn destination(
        &mut self,
        written: &Destination<'a>,
        anonymous: Option<u32>,
        span: Span,
        out: &mut Output<'a>,
    ) -> Result<Destination<'a>, Problem> {
        match (written, anonymous) {
            (Destination::Name(name), _) => self.by_name(name, span, out),
            (Destination::Implied, Some(ordinal)) => {
                let position = self.links.anonymous_references.binary_search(&ordinal);
                let lead = position
                    .ok()
                    .and_then(|position| self.links.anonymous_lead(position, self.anchors));
                self.follow(lead.ok_or(None)?, span, out)
            }
            _ => Ok(written.uri().map_or_else(|| written.clone(), Destination::Uri)),
        }
    }

    pub fn by_name(
        &mut self,
        name: &str,
        span: Span,
        out: &mut Output<'a>,
    ) -> Result<Destination<'a>, Problem> {
        self.scratch.clear();
        push_normalized(&mut self.scratch, name);
        match self.anchors.find(&self.scratch) {
            Ok(anchor) => {
                self.mark_used(anchor);
                self.follow(self.links.lead(anchor, self.anchors), span, out)
            }
            Err(why) => match missing::fallback(&self.scratch, why, self.options) {
                Some(uri) => Ok(Destination::Uri(uri.into())),
                None => {
                    let diagnostic =
                        missing::explain(&self.scratch, why, span, self.anchors, &mut out.effort);
                    Err(out.problems.number(diagnostic))
                }
            },
        }
    }

    #[inline]
    fn mark_used(&mut self, anchor: AnchorId) {
        if let Some(used) = &mut self.used {
            used[anchor.0 as usize] = true;
            used[self.anchors.speaker(anchor).0 as usize] = true;
        }
    }

    #[inline]
    fn follow(
        &self,
        lead: Lead<'a>,
        span: Span,
        out: &mut Output<'a>,
    ) -> Result<Destination<'a>, Problem> {
        match lead {
            Lead::Uri(uri) => out.afford(uri.len(), span).map(|()| Destination::Uri(uri.into())),
            Lead::Anchor(anchor) => {
                out.afford(self.anchors[anchor].name.len(), span)?;
                Ok(Destination::Id(self.anchors.id(anchor)))
            }
            Lead::Refused => Ok(Destination::Refused),
            Lead::Broken(problem) => Err(problem),
        }
    }

    /// Resolves the start of a target, and returns the index of the next token.
    pub fn target(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        mut tag: Tag<'a>,
        anchor: Option<AnchorId>,
        attributes: Attributes<'a>,
        out: &mut Output<'a>,
    ) -> usize {
        let span = run.tape.tokens[at].span();
        if let (Some(anchor), Tag::Target { destination, .. }) = (anchor, &mut tag) {
            if let Some(problem) = self.spoiling_problem(anchor)
                && !span.range().is_empty()
            {
                let end = run.after_element(at);
                let mut all = Attributes::new();
                all.push_id(out.further_id());
                all.extend(&attributes);
                out.tape.start_with(Tag::Problematic { problem }, all, span);
                out.tape.text(out.typed(&run.tape.tokens[at..end]), span);
                out.tape.end(TagEnd::Problematic, span);
                return end;
            }
            if let Some(lead) = self.shown_lead(anchor)
                && let Ok(resolved) = self.follow(lead, span, out)
            {
                *destination = resolved;
            }
            self.watch(anchor, span);
        }
        out.tape.start_with(tag, attributes, span);
        at + 1
    }

    /// The diagnostic of a broken target, if this one points at it or gave its name to it.
    fn spoiling_problem(&self, anchor: AnchorId) -> Problem {
        match (self.links.of(&self.anchors[anchor]), self.links.lead(anchor, self.anchors)) {
            (Some(link), _) => link.spoiled?,
            (None, Lead::Broken(problem)) => problem,
            _ => None,
        }
    }

    /// What a target shows as its destination, if not what is written.
    fn shown_lead(&self, anchor: AnchorId) -> Option<Lead<'a>> {
        match self.links.of(&self.anchors[anchor]) {
            Some(link) if link.is_circular => Some(Lead::Anchor(anchor)),
            None if self.anchors[anchor].role != Role::Moved => None,
            _ => Some(self.links.own_lead(anchor, self.anchors)),
        }
    }

    /// Keeps what it takes to tell at the end whether a target is unused.
    fn watch(&mut self, anchor: AnchorId, span: Span) {
        if self.used.is_none() {
            return;
        }
        let alias = self.links.of(&self.anchors[anchor]).and_then(|link| link.alias);
        if let Some(named) = alias.and_then(|alias| self.anchors.find(alias).ok()) {
            self.mark_used(named);
        }
        let target = &self.anchors[anchor];
        if !target.name.is_empty() && !target.is_duplicate && !span.range().is_empty() {
            self.targets.push((anchor, span));
        }
    }

    pub fn report_unused_targets(&self, problems: &mut Problems<'_>) {
        let Some(used) = &self.used else { return };
        for &(anchor, span) in self.targets.iter().filter(|(anchor, _)| !used[anchor.0 as usize]) {
            let message = format!("nothing refers to `{}`", self.anchors[anchor].name);
            problems.report(Diagnostic::new(Code::UnusedTarget, span, message));
        }
    }
}
