//! Where targets lead: external, indirect and anonymous ones.

use bumpalo::Bump;

use super::anchors::{AnchorId, Missing, Role};
use super::{Fragment, Index, Problem};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::Span;
use crate::parser::can_run_script;
use crate::text::similar::nearest;

/// How many names the hints of one pass may look at. A flood of mistakes gets none.
pub(in crate::resolve) const HINT_EFFORT: usize = 200_000;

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

impl<'a> Index<'a> {
    /// The anchor that speaks for `anchor`: the receiver of its name, if that is a target too.
    #[inline]
    pub fn speaker(&self, anchor: AnchorId) -> AnchorId {
        let receiver = AnchorId(self.anchors[anchor].data);
        match self.anchors[anchor].role {
            Role::Moved if self.anchors[receiver].role == Role::Link => receiver,
            _ => anchor,
        }
    }

    #[inline]
    pub fn link(&self, anchor: AnchorId) -> Option<&Link<'a>> {
        let anchor = &self.anchors[anchor];
        self.links.all.get(anchor.data as usize).filter(|_| anchor.role == Role::Link)
    }

    /// Where a reference to the name of `anchor` leads.
    #[inline]
    pub fn lead(&self, anchor: AnchorId) -> Lead<'a> {
        self.link(self.speaker(anchor)).and_then(|link| link.lead).unwrap_or(Lead::Anchor(anchor))
    }

    /// Where a target itself points, and so an alias of it.
    ///
    /// One that gave its name away points at the id that went with it. As in docutils, it follows
    /// the receiver further only if that is an indirect target that has been settled.
    pub fn own_lead(&self, anchor: AnchorId) -> Lead<'a> {
        let is_moved = self.anchors[anchor].role == Role::Moved;
        let link = self.link(self.speaker(anchor)).filter(|link| !is_moved || link.alias.is_some());
        let lead = link.and_then(|link| link.lead);
        lead.filter(|lead| !(is_moved && matches!(lead, Lead::Broken(_))))
            .unwrap_or(Lead::Anchor(anchor))
    }

    /// Where the anonymous reference at `position` among them leads.
    pub fn anonymous_lead(&self, position: usize) -> Option<Lead<'a>> {
        if let Some(problem) = self.links.mismatch {
            return Some(Lead::Broken(problem));
        }
        let target = *self.links.anonymous_targets.get(position)?;
        let is_moved = self.anchors[target].role == Role::Moved;
        Some(self.lead(if is_moved { AnchorId(self.anchors[target].data) } else { target }))
    }

    /// The caller's URI for a name that the document doesn't define.
    pub fn fallback(&self, name: &str, missing: Missing) -> Option<String> {
        let fallback = self.options().link_fallback.as_ref()?;
        let uri = (missing == Missing::Unknown).then(|| fallback.0(name))?;
        // The author chose the name, and the caller may have made the URI of it.
        uri.filter(|uri| self.options().raw_enabled || !can_run_script(uri))
    }

    /// The diagnostic for a name that leads nowhere. `effort` is what hints may still cost.
    #[cold]
    pub fn missing(&self, name: &str, why: Missing, span: Span, effort: &mut usize) -> Diagnostic {
        if why == Missing::Ambiguous {
            let message = format!("more than one target is named `{name}`");
            return Diagnostic::new(Code::AmbiguousTarget, span, message)
                .with_hint("give the one that is meant a name of its own, with `.. _name:`");
        }
        let message = format!("there is no target named `{name}`");
        let mut diagnostic = Diagnostic::new(Code::UnknownTarget, span, message);
        if let Some(left) = effort.checked_sub(self.anchors.all.len() + 1) {
            *effort = left;
            let usable = self.anchors.all.iter().filter(|anchor| !anchor.is_duplicate);
            let names = usable.map(|anchor| anchor.name).filter(|name| !name.is_empty());
            diagnostic.hint = nearest(name, names).map(|near| format!("did you mean `{near}`?"));
        }
        diagnostic
    }

    /// Pairs anonymous references with their targets, in the order in which they will be shown.
    pub fn pair_anonymous_links(&mut self) {
        let references = self.links.anonymous_references.len();
        let targets = self.links.anonymous_targets.len();
        if references != targets {
            let (reference, target) = self.links.last_anonymous;
            let span = if references > targets { reference } else { target };
            let message = format!(
                "the numbers of anonymous references ({references}) and targets ({targets}) differ"
            );
            let diagnostic = Diagnostic::new(Code::AnonymousMismatch, span, message)
                .with_hint("each `text`__ needs one `__ destination`, in the same order");
            self.links.mismatch = Some(self.problems.number(diagnostic, self.input.options));
            return;
        }
        let regions = [&self.front.header, &self.front.footer];
        if regions.iter().all(|fragments| fragments.is_empty()) {
            return;
        }
        let region = |ordinal: u32| {
            let holds = |fragments: &&Vec<Fragment>| {
                let before = &fragments[..fragments.partition_point(|f| f.ordinal <= ordinal)];
                before.last().is_some_and(|last| ordinal < last.next_ordinal())
            };
            regions.iter().position(holds).unwrap_or(regions.len())
        };
        let mut shown: Vec<usize> = (0..references).collect();
        shown.sort_by_key(|&position| region(self.links.anonymous_references[position]));
        let mut in_order = self.links.anonymous_targets.clone();
        in_order.sort_by_key(|&target| region(self.anchors[target].ordinal));
        for (position, target) in shown.into_iter().zip(in_order) {
            self.links.anonymous_targets[position] = target;
        }
    }

    /// Follows every indirect target to its end.
    pub fn follow_aliases(&mut self, arena: &'a Bump) {
        let (mut chain, mut effort) = (Vec::new(), HINT_EFFORT);
        for anchor in (0..self.anchors.all.len() as u32).map(AnchorId) {
            if self.link(anchor).is_some_and(|link| link.lead.is_none()) {
                chain.push(anchor);
            }
            while let Some(&last) = chain.last() {
                match self.follow(last, arena, &mut effort) {
                    Some(first) => chain.push(first),
                    None => drop(chain.pop()),
                }
            }
        }
    }

    /// Settles the lead of one indirect target, or returns the target that must be settled first.
    fn follow(
        &mut self,
        anchor: AnchorId,
        arena: &'a Bump,
        effort: &mut usize,
    ) -> Option<AnchorId> {
        let link = self.link(anchor).copied().filter(|link| link.lead.is_none())?;
        let (name, place) = (link.alias?, self.anchors[anchor].data as usize);
        let named = match self.anchors.find(name) {
            Ok(named) => named,
            Err(missing) => {
                let lead = match self.fallback(name, missing) {
                    Some(uri) => Lead::Uri(arena.alloc_str(&uri)),
                    None => {
                        let diagnostic = self.missing(name, missing, link.span, effort);
                        Lead::Broken(self.problems.number(diagnostic, self.input.options))
                    }
                };
                self.links.all[place].lead = Some(lead);
                return None;
            }
        };
        self.links.all[place].is_being_followed = true;
        match self.link(named).filter(|link| link.lead.is_none()) {
            Some(link) if link.is_being_followed => self.break_circle(named),
            Some(_) => return Some(named),
            None => {}
        }
        let (lead, link) = (self.own_lead(named), &mut self.links.all[place]);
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
    fn break_circle(&mut self, anchor: AnchorId) {
        let link = &mut self.links.all[self.anchors[anchor].data as usize];
        let message = format!("`{}` leads back to this target", link.alias.unwrap_or_default());
        let diagnostic = Diagnostic::new(Code::CircularTarget, link.span, message);
        link.lead = Some(Lead::Broken(self.problems.number(diagnostic, self.input.options)));
        link.is_circular = true;
    }
}
