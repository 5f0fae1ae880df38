//! Where targets lead: external, indirect and anonymous ones.

use bumpalo::Bump;

use super::anchors::{Anchor, AnchorId, Anchors, Missing, Role};
use super::fragments::{Fragment, Front};
use super::missing::{self, Effort};
use super::problems::{Problem, Problems};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::Span;
use crate::invariant::certain;
use crate::options::Options;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Lead<'a> {
    Uri(&'a str),
    Anchor(AnchorId),
    /// To a URI that could run a script.
    Refused,
    /// Nowhere, through an indirect target with a mistake.
    Broken(Problem),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Link<'a> {
    /// The normalized name that an indirect target refers to.
    pub alias: Option<&'a str>,
    /// `None` while the alias hasn't been followed.
    pub lead: Option<Lead<'a>>,
    /// Where the destination is written.
    pub span: Span,
    /// Whether the alias names a broken target, so that this one shows as a mistake too.
    pub spoiled: Option<Problem>,
    pub is_circular: bool,
    is_being_followed: bool,
}

impl<'a> Link<'a> {
    pub fn new(alias: Option<&'a str>, lead: Option<Lead<'a>>, span: Span) -> Self {
        Link { alias, lead, span, spoiled: None, is_circular: false, is_being_followed: false }
    }

    pub fn is_same(&self, other: &Link<'_>) -> bool {
        (self.alias, self.lead) == (other.alias, other.lead)
    }
}

#[derive(Debug, Default)]
pub(in crate::resolve) struct Links<'a> {
    pub all: Vec<Link<'a>>,
    /// The ordinal of each anonymous reference, in order.
    pub anonymous_references: Vec<u32>,
    /// In the order of the references, once they are paired.
    pub anonymous_targets: Vec<AnchorId>,
    /// The place of the last anonymous reference, and that of the last such target.
    pub last_anonymous: (Span, Span),
    /// Set if the anonymous references and targets can't be paired.
    pub mismatch: Option<Problem>,
}

impl<'a> Links<'a> {
    #[inline]
    pub fn of(&self, anchor: &Anchor<'_>) -> Option<&Link<'a>> {
        self.all.get(anchor.data as usize).filter(|_| anchor.role == Role::Link)
    }

    /// Where a reference to the name of `anchor` leads.
    #[inline]
    pub fn lead(&self, anchor: AnchorId, anchors: &Anchors<'_>) -> Lead<'a> {
        self.of(&anchors[anchors.speaker(anchor)])
            .and_then(|link| link.lead)
            .unwrap_or(Lead::Anchor(anchor))
    }

    /// Where a target itself points, and so an alias of it.
    ///
    /// One that gave its name away points at the id that went with it. As in docutils, it follows
    /// the receiver further only if that is an indirect target that has been settled.
    pub fn own_lead(&self, anchor: AnchorId, anchors: &Anchors<'_>) -> Lead<'a> {
        let is_moved = anchors[anchor].role == Role::Moved;
        let link = self
            .of(&anchors[anchors.speaker(anchor)])
            .filter(|link| !is_moved || link.alias.is_some());
        let lead = link.and_then(|link| link.lead);
        lead.filter(|lead| !(is_moved && matches!(lead, Lead::Broken(_))))
            .unwrap_or(Lead::Anchor(anchor))
    }

    /// Where the anonymous reference at `position` among them leads.
    pub fn anonymous_lead(&self, position: usize, anchors: &Anchors<'_>) -> Option<Lead<'a>> {
        if let Some(problem) = self.mismatch {
            return Some(Lead::Broken(problem));
        }
        let target = *self.anonymous_targets.get(position)?;
        let is_moved = anchors[target].role == Role::Moved;
        Some(self.lead(if is_moved { AnchorId(anchors[target].data) } else { target }, anchors))
    }

    /// Pairs anonymous references with their targets, in the order in which they will be shown.
    pub fn pair_anonymous(
        &mut self,
        anchors: &Anchors<'_>,
        front: &Front,
        problems: &mut Problems<'_>,
    ) {
        let references = self.anonymous_references.len();
        let targets = self.anonymous_targets.len();
        if references != targets {
            let (reference, target) = self.last_anonymous;
            let span = if references > targets { reference } else { target };
            let message = format!(
                "the numbers of anonymous references ({references}) and targets ({targets}) differ"
            );
            let diagnostic = Diagnostic::new(Code::AnonymousMismatch, span, message)
                .with_hint("each `text`__ needs one `__ destination`, in the same order");
            self.mismatch = Some(problems.number(diagnostic));
            return;
        }
        let regions = [&front.header, &front.footer];
        if regions.iter().all(|fragments| fragments.is_empty()) {
            return;
        }
        let region = |ordinal: u32| {
            let holds = |fragments: &&Vec<Fragment>| {
                let before = &fragments[..fragments.partition_point(|f| f.ordinal <= ordinal)];
                before.last().is_some_and(|last| ordinal < last.next_ordinal())
            };
            regions.iter().take_while(|fragments| !holds(fragments)).count()
        };
        let mut shown: Vec<usize> = (0..references).collect();
        shown.sort_by_key(|&position| region(self.anonymous_references[position]));
        let mut in_order = self.anonymous_targets.clone();
        in_order.sort_by_key(|&target| region(anchors[target].ordinal));
        for (position, target) in shown.into_iter().zip(in_order) {
            self.anonymous_targets[position] = target;
        }
    }

    /// Follows every indirect target to its end.
    pub fn follow_aliases(
        &mut self,
        anchors: &Anchors<'_>,
        options: &Options,
        problems: &mut Problems<'_>,
        arena: &'a Bump,
    ) {
        let (mut chain, mut effort) = (Vec::new(), Effort::default());
        let mut lost = |name: &str, why, span, problems: &mut Problems<'_>| match missing::fallback(
            name, why, options,
        ) {
            Some(uri) => Lead::Uri(arena.alloc_str(&uri)),
            None => Lead::Broken(problems.number(missing::explain(
                name,
                why,
                span,
                anchors,
                &mut effort,
            ))),
        };
        for (anchor, record) in (0..).map(AnchorId).zip(&anchors.all) {
            if self.of(record).is_some_and(|link| link.lead.is_none()) {
                chain.push(anchor);
            }
            while let Some(&last) = chain.last() {
                match self.follow(last, anchors, problems, &mut lost) {
                    Some(first) => chain.push(first),
                    None => drop(chain.pop()),
                }
            }
        }
    }

    /// Settles the lead of one indirect target, or returns the target that must be settled first.
    ///
    /// `lost` gives the lead of a name that no anchor has.
    fn follow(
        &mut self,
        anchor: AnchorId,
        anchors: &Anchors<'_>,
        problems: &mut Problems<'_>,
        lost: impl FnOnce(&str, Missing, Span, &mut Problems<'_>) -> Lead<'a>,
    ) -> Option<AnchorId> {
        let link = self.of(&anchors[anchor]).copied().filter(|link| link.lead.is_none())?;
        let (name, place) = (link.alias?, anchors[anchor].data as usize);
        let named = match anchors.find(name) {
            Ok(named) => named,
            Err(why) => {
                self.all[place].lead = Some(lost(name, why, link.span, problems));
                return None;
            }
        };
        self.all[place].is_being_followed = true;
        match self.of(&anchors[named]).filter(|link| link.lead.is_none()) {
            Some(link) if link.is_being_followed => self.break_circle(&anchors[named], problems),
            Some(_) => return Some(named),
            None => {}
        }
        let (lead, link) = (self.own_lead(named, anchors), &mut self.all[place]);
        match lead {
            _ if link.lead.is_some() => {}
            Lead::Broken(problem) => {
                (link.lead, link.spoiled) = (Some(Lead::Anchor(named)), Some(problem));
            }
            _ => link.lead = Some(lead),
        }
        None
    }

    #[cold]
    fn break_circle(&mut self, anchor: &Anchor<'_>, problems: &mut Problems<'_>) {
        let link = &mut self.all[anchor.data as usize];
        let alias = certain(link.alias, "only an alias can lead in a circle");
        let message = format!("`{alias}` leads back to this target");
        let diagnostic = Diagnostic::new(Code::CircularTarget, link.span, message);
        link.lead = Some(Lead::Broken(problems.number(diagnostic)));
        link.is_circular = true;
    }
}
