//! Entering what has a name or needs a partner: targets, sections, notes and references.

use std::mem;

use super::{FirstPass, Frame};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{
    Attributes, CowStr, Destination, Event, FootnoteKind, Pending, Span, Tag, TagEnd,
};
use crate::parser::tape::Kind;
use crate::resolve::index::anchors::{Anchor, AnchorId, Clash, Naming, Role};
use crate::resolve::index::ids::Stem;
use crate::resolve::index::links::{Lead, Link};
use crate::resolve::index::notes::{Match, NoteReference};
use crate::resolve::index::substitutions::{Definition, Extent};
use crate::resolve::index::{Fragment, intern};
use crate::resolve::reader::Run;
use crate::text::name::{collapse_spaces, push_normalized};

/// Where the diagnostic about a name that is used twice goes.
#[derive(Clone, Copy)]
enum Place {
    /// Before this token, inside the element that is this far out from the innermost.
    Before(u32, usize),
    Tail,
}

impl<'a> FirstPass<'_, 'a> {
    pub(super) fn block_start(
        &mut self,
        tag: &Tag<'a>,
        attributes: &Attributes<'a>,
        run: &Run<'_, 'a>,
        at: usize,
    ) {
        let (ordinal, span) = (run.ordinal(at), run.tape.tokens[at].span());
        let anchor = |role, naming| Anchor::new(ordinal, Stem::of(tag), role, naming);
        self.top.anchor = match tag {
            Tag::Target { .. } => self.target(tag, span, ordinal, Place::Before(ordinal, 1)),
            _ if self.in_prelude => None,
            // Its name comes with the end of its title, after the names inside that.
            Tag::Section { .. } => {
                Some(self.index.anchors.push(anchor(Role::Element, Naming::Implicit)))
            }
            Tag::Footnote { kind, name } => {
                let (role, label_tokens) = match kind {
                    FootnoteKind::Manual => (Role::Note, 3),
                    FootnoteKind::Auto if name.is_some() => (Role::NamedNote, 0),
                    FootnoteKind::Auto => (Role::NumberedNote, 0),
                    FootnoteKind::Symbol => (Role::SymbolNote, 0),
                };
                let place = Place::Before(ordinal + 1 + label_tokens, 0);
                let name = name.clone().unwrap_or_default();
                Some(self.add(anchor(role, Naming::Explicit), &name, span, place))
            }
            Tag::Citation { name } => {
                let place = Place::Before(ordinal + 4, 0);
                Some(self.add(anchor(Role::Note, Naming::Explicit), name, span, place))
            }
            Tag::Topic if is_contents(run, at) => {
                let name = attributes.names().first();
                let free = name.filter(|name| !self.index.anchors.has_name(name)).cloned();
                let anchor = anchor(Role::Element, Naming::Implicit);
                Some(self.add(anchor, &free.unwrap_or_default(), span, Place::Tail))
            }
            _ => {
                self.reference(tag, span, ordinal);
                self.named_element(tag, attributes, span, ordinal)
            }
        };
    }

    #[inline]
    pub(super) fn inline_start(
        &mut self,
        tag: &Tag<'a>,
        attributes: &Attributes<'a>,
        span: Span,
        ordinal: u32,
    ) {
        if self.in_prelude {
            return;
        }
        if let Tag::Target { .. } = tag {
            self.target(tag, span, ordinal, self.place_for_inline());
        } else {
            self.reference(tag, span, ordinal);
            self.named_element(tag, attributes, span, ordinal);
        }
    }

    /// The diagnostic goes before the block that is being parsed, if that hasn't begun before.
    fn place_for_inline(&self) -> Place {
        let Frame { element, ordinal, .. } = self.top;
        let opens = |outward: u32| {
            let outer = self.below.len().checked_sub(outward as usize).map(|at| &self.below[at]);
            outer.is_some_and(|outer| outer.ordinal + outward == ordinal)
        };
        match element {
            TagEnd::Paragraph | TagEnd::LiteralBlock | TagEnd::Rubric => Place::Before(ordinal, 1),
            TagEnd::Term | TagEnd::FieldName if opens(2) => Place::Before(ordinal - 2, 3),
            _ => Place::Tail,
        }
    }

    #[inline]
    fn named_element(
        &mut self,
        tag: &Tag<'a>,
        attributes: &Attributes<'a>,
        span: Span,
        ordinal: u32,
    ) -> Option<AnchorId> {
        let mut first = None;
        for name in attributes.names() {
            let place = match tag {
                Tag::Admonition(_) | Tag::Compound | Tag::Container => {
                    Place::Before(ordinal + 1, 0)
                }
                _ => Place::Tail,
            };
            let anchor = Anchor::new(ordinal, Stem::of(tag), Role::Element, Naming::Explicit);
            first = first.or(Some(self.add(anchor, name, span, place)));
        }
        first
    }

    fn target(
        &mut self,
        tag: &Tag<'a>,
        whole: Span,
        ordinal: u32,
        place: Place,
    ) -> Option<AnchorId> {
        let Tag::Target { name, destination, span } = tag else { return None };
        let is_embedded = whole.range().is_empty();
        let naming = match is_embedded {
            _ if self.in_prelude => Naming::Predefined,
            true => Naming::Implicit,
            false => Naming::Explicit,
        };
        let link = match destination {
            Destination::Implied => None,
            Destination::Name(alias) => Some(Link::new(Some(self.normalized(alias)), None, *span)),
            _ => {
                let uri = destination.uri().map(|uri| Lead::Uri(intern(&uri, self.arena)));
                Some(Link::new(None, Some(uri.unwrap_or(Lead::Refused)), *span))
            }
        };
        if self.in_prelude && (link.is_none() || name.is_empty()) {
            return None;
        }
        let mut anchor = Anchor::new(ordinal, Stem::Target, Role::Target, naming);
        if let Some(link) = link {
            (anchor.role, anchor.data) = (Role::Link, self.index.links.all.len() as u32);
            self.index.links.all.push(link);
        }
        let anchor = self.add(anchor, name, if is_embedded { *span } else { whole }, place);
        if name.is_empty() && !self.in_text {
            self.index.links.anonymous_targets.push(anchor);
            self.index.links.last_anonymous.1 = whole;
        }
        Some(anchor)
    }

    #[inline]
    fn reference(&mut self, tag: &Tag<'a>, span: Span, ordinal: u32) {
        let (kind, stem, destination) = match tag {
            Tag::Reference { anonymous: true, .. } => {
                self.index.links.last_anonymous.0 = span;
                return self.index.links.anonymous_references.push(ordinal);
            }
            Tag::FootnoteReference { kind, destination } => {
                (Some(*kind), Stem::FootnoteReference, destination)
            }
            Tag::CitationReference { destination } => (None, Stem::CitationReference, destination),
            _ => return,
        };
        let mut matched = Match::Unlabelled;
        if let Destination::Name(label) = destination {
            let label = self.normalized(label);
            matched = Match::Labelled(self.index.notes.labels.len() as u32);
            self.index.notes.labels.push(label);
        }
        let number = self.index.anchors.next_number(stem);
        self.index.notes.push(NoteReference { ordinal, number, matched, kind }, span);
    }

    /// Names the open section after its title, whose tokens are `start..=end`.
    pub(super) fn name_section(&mut self, run: &Run<'_, 'a>, start: usize, end: usize) {
        let (Some(anchor), Some(title)) = (self.top.anchor, run.tape.tokens.get(start..end)) else {
            return;
        };
        let (mut text, files) = (mem::take(&mut self.scratch[1]), self.loading.files.borrow());
        text.clear();
        text.extend(title.iter().map(|&t| run.tape.text_of(t, files.source(t.span().source()))));
        self.index.anchors[anchor].name = self.normalized(&text);
        self.scratch[1] = text;
        let following = run.tape.tokens[end + 1..].iter();
        let messages = following.take_while(|token| token.kind == Kind::Diagnostic).count();
        let place = Place::Before(run.ordinal(end + 1 + messages), 0);
        if self.enter(anchor, run.tape.tokens[end].span(), place) {
            self.transitions.pass_content(run.ordinal(end), &mut self.index);
        }
    }

    /// Names are copied even where the source has them, so that a mapped source can be released.
    fn normalized(&mut self, name: &str) -> &'a str {
        let [text, _] = &mut self.scratch;
        text.clear();
        push_normalized(text, name);
        self.arena.alloc_str(text)
    }

    fn add(
        &mut self,
        mut anchor: Anchor<'a>,
        name: &CowStr<'a>,
        span: Span,
        place: Place,
    ) -> AnchorId {
        anchor.name = self.normalized(name);
        let anchor = self.index.anchors.push(anchor);
        self.enter(anchor, span, place);
        anchor
    }

    /// Gives an anchor its id and enters its name. Returns whether the name was in use.
    fn enter(&mut self, anchor: AnchorId, span: Span, place: Place) -> bool {
        let (name, link) = (self.index.anchors[anchor].name, self.index.link(anchor).copied());
        let links = &self.index.links.all;
        let same_link = |other: &Anchor<'_>| {
            other.role == Role::Link
                && link.is_some_and(|link| link.is_same(&links[other.data as usize]))
        };
        let clash = (!name.is_empty()).then(|| self.index.anchors.claim_name(anchor, same_link));
        if !self.in_prelude {
            self.index.anchors.claim_id(anchor, self.arena);
        }
        let diagnostic = match clash.flatten() {
            None => return false,
            Some(Clash::Harmless) if !self.options.reports(Level::Info) => return true,
            Some(Clash::Harmless) => {
                let message = format!("an earlier title or target is also named `{name}`");
                Diagnostic::new(Code::DuplicateName, span, message)
            }
            Some(Clash::Explicit) => {
                let message = format!("an earlier target is also named `{name}`");
                Diagnostic::new(Code::DuplicateTarget, span, message)
                    .with_hint("rename one of them: a reference can't tell which is meant")
            }
        };
        self.report(diagnostic, place);
        true
    }

    fn report(&mut self, diagnostic: Diagnostic, place: Place) {
        let Place::Before(ordinal, outward) = place else {
            return self.index.problems.report(diagnostic, self.options);
        };
        if self.index.report_before(ordinal, diagnostic) {
            let outer = self.below.len().checked_sub(outward).and_then(|at| self.below.get_mut(at));
            outer.unwrap_or(&mut self.top).shape.add_other();
        }
    }

    pub(super) fn define_substitution(&mut self, fragment: Fragment) {
        let token = self.index.fragments.tokens[fragment.start as usize];
        let Some(Event::Start(Tag::SubstitutionDefinition { name, trim_left, trim_right }, _)) =
            self.index.fragments.stored(token)
        else {
            return;
        };
        let name = &*self.arena.alloc_str(&collapse_spaces(name));
        let definition = Definition {
            name,
            fragment,
            trim: (*trim_left, *trim_right),
            extent: Extent::Unknown,
            is_duplicate: false,
            is_predefined: self.in_prelude,
        };
        if self.index.substitutions.define(definition, self.arena) {
            let message = format!("`|{name}|` is already defined; this later definition counts");
            let diagnostic = Diagnostic::new(Code::DuplicateSubstitution, token.span(), message);
            self.report(diagnostic, Place::Before(fragment.ordinal, 0));
        }
    }
}

/// Whether the topic that starts at `at` is a table of contents.
fn is_contents(run: &Run<'_, '_>, at: usize) -> bool {
    let rest = run.tape.tokens.get(at + 1..).unwrap_or_default();
    let has_title = rest.first().is_some_and(|token| token.starts(TagEnd::Title));
    let body = &run.tape.tokens[if has_title { run.after_element(at + 1) } else { at + 1 }..];
    let first = body.iter().find(|token| token.kind != Kind::Diagnostic);
    match first.and_then(|&token| run.tape.stored(token)) {
        Some(Event::Start(Tag::Pending(it), _)) => matches!(**it, Pending::Contents { .. }),
        _ => false,
    }
}
