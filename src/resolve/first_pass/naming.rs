//! Entering what has a name or needs a partner: targets, sections, notes and references.

use std::mem;
use std::ops::Range;

use bumpalo::Bump;

use super::stack::{Frame, Stack};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{
    Attributes, Destination, Event, FootnoteKind, Pending, SourceId, Span, Tag, TagEnd, plain_tag,
};
use crate::options::Options;
use crate::parser::tape::Kind;
use crate::resolve::files::Files;
use crate::resolve::index::anchors::{Anchor, AnchorId, Anchors, Clash, NAME_BYTES, Naming, Role};
use crate::resolve::index::fragments::{Fragment, Fragments};
use crate::resolve::index::ids::Stem;
use crate::resolve::index::links::{Lead, Link, Links};
use crate::resolve::index::notes::{Match, NoteReference, Notes};
use crate::resolve::index::substitutions::{Definition, Extent, Substitutions};
use crate::resolve::reader::{Input, Run};
use crate::text::name::{collapse_spaces, push_normalized};

/// Up to this length of a document, its index may spend memory to save time.
const ORDINARY_BYTES: usize = 16 << 20;

/// Where the diagnostic about a name that is used twice goes.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// Before this token, inside the element that is this far out from the innermost.
    Before(u32, usize),
    Tail,
}

pub(super) struct Names<'a> {
    pub anchors: Anchors<'a>,
    pub links: Links<'a>,
    pub notes: Notes<'a>,
    pub substitutions: Substitutions<'a>,
    /// The diagnostics about names that are used twice, which the caller takes.
    pub clashes: Vec<(Diagnostic, Place)>,
    /// Of the prelude, only links and substitutions count.
    pub in_prelude: bool,
    /// The ordinal of the latest text with a target, and how many of its names clash.
    text: (u32, u32),
    options: &'a Options,
    arena: &'a Bump,
    scratch: [String; 2],
}

impl<'a> Names<'a> {
    pub fn new(input: &Input<'a>, arena: &'a Bump) -> Self {
        let (mut anchors, length) =
            (Anchors::new(input.options), input.files.source(SourceId::MAIN).len());
        if length <= ORDINARY_BYTES {
            anchors.expect_few(length / 256);
        }
        Names {
            anchors,
            links: Links::default(),
            notes: Notes::default(),
            substitutions: Substitutions::default(),
            clashes: Vec::new(),
            in_prelude: input.prelude.is_some(),
            text: (0, 0),
            options: input.options,
            arena,
            scratch: [(); 2].map(|()| String::with_capacity(NAME_BYTES)),
        }
    }

    /// Enters the element that starts at `at` and isn't inline. Returns its first anchor.
    pub fn block(
        &mut self,
        tag: &Tag<'a>,
        own: &Attributes<'a>,
        run: &Run<'_, 'a>,
        at: usize,
    ) -> Option<AnchorId> {
        let token = run.tape.tokens[at];
        let (ordinal, span) = (run.ordinal(at), token.span());
        let anchor = |role, naming| Anchor::new(ordinal, Stem::of(tag), role, naming);
        if self.in_prelude && token.element != TagEnd::Target {
            return None;
        }
        match tag {
            Tag::Target { name, .. } => {
                let target = self.target(tag, span, ordinal, Place::Before(ordinal, 1))?;
                if name.is_empty() {
                    self.links.anonymous_targets.push(target);
                    self.links.last_anonymous.1 = span;
                }
                Some(target)
            }
            // Its name comes with the end of its title, after the names inside that.
            Tag::Section { .. } => Some(self.anchors.push(anchor(Role::Element, Naming::Implicit))),
            Tag::Footnote { kind, name } => {
                let (role, label_tokens) = match kind {
                    FootnoteKind::Manual => (Role::Note, 3),
                    FootnoteKind::Auto if name.is_some() => (Role::NamedNote, 0),
                    FootnoteKind::Auto => (Role::NumberedNote, 0),
                    FootnoteKind::Symbol => (Role::SymbolNote, 0),
                };
                let place = Place::Before(ordinal + 1 + label_tokens, 0);
                let name = name.as_deref().unwrap_or_default();
                Some(self.add(anchor(role, Naming::Explicit), name, span, place))
            }
            Tag::Citation { name } => {
                let place = Place::Before(ordinal + 4, 0);
                Some(self.add(anchor(Role::Note, Naming::Explicit), name, span, place))
            }
            Tag::Topic if is_contents(run, at) => {
                let free = own.names().first().filter(|name| !self.anchors.has_name(name));
                let anchor = anchor(Role::Element, Naming::Implicit);
                Some(self.add(anchor, free.map_or("", |name| name), span, Place::Tail))
            }
            plain_tag!()
            | Tag::Document { .. }
            | Tag::Title { .. }
            | Tag::Meta(_)
            | Tag::Docinfo { .. }
            | Tag::Bibliographic(_)
            | Tag::BulletList { .. }
            | Tag::EnumeratedList { .. }
            | Tag::DefinitionList { .. }
            | Tag::FieldList { .. }
            | Tag::OptionArgument { .. }
            | Tag::CodeBlock { .. }
            | Tag::Admonition(_)
            | Tag::Image(_)
            | Tag::Figure { .. }
            | Tag::Table { .. }
            | Tag::TableGroup { .. }
            | Tag::ColumnSpec { .. }
            | Tag::Entry { .. }
            | Tag::SubstitutionDefinition { .. }
            | Tag::Raw { .. }
            | Tag::Pending(_)
            | Tag::Directive(_)
            | Tag::Code { .. }
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => {
                self.reference(tag, span, ordinal);
                self.named_element(tag, own, span, ordinal)
            }
        }
    }

    /// Enters an element that starts in the text of the innermost element of `stack`.
    #[inline]
    pub fn inline(
        &mut self,
        tag: &Tag<'a>,
        own: &Attributes<'a>,
        span: Span,
        ordinal: u32,
        stack: &Stack,
    ) {
        if self.in_prelude {
            return;
        }
        if let Tag::Target { .. } = tag {
            self.inline_target(tag, span, ordinal, stack);
        } else {
            self.reference(tag, span, ordinal);
            self.named_element(tag, own, span, ordinal);
        }
    }

    /// A text is held whole with its diagnostics, so past the limit its clashes aren't reported.
    fn inline_target(&mut self, tag: &Tag<'a>, span: Span, ordinal: u32, stack: &Stack) {
        self.target(tag, span, ordinal, place_for_inline(stack));
        let Some((clash, _)) = self.clashes.last_mut() else { return };
        let earlier = if self.text.0 == stack.top.ordinal { self.text.1 } else { 0 };
        self.text = (stack.top.ordinal, earlier + 1);
        let limit = self.options.limits.inline_mistakes;
        if earlier == limit {
            let message = format!(
                "this text repeats more names than the limit `inline_mistakes` ({limit}), \
                 so the rest aren't reported"
            );
            *clash = Diagnostic::new(Code::LimitExceeded, clash.span, message);
        } else if earlier > limit {
            self.clashes.clear();
        }
    }

    #[inline]
    fn named_element(
        &mut self,
        tag: &Tag<'a>,
        own: &Attributes<'a>,
        span: Span,
        ordinal: u32,
    ) -> Option<AnchorId> {
        let mut first = None;
        for name in own.names() {
            let place = match tag.to_end() {
                TagEnd::Admonition | TagEnd::Compound | TagEnd::Container => {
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
                let lead = destination.uri().map_or(Lead::Refused, |uri| {
                    Lead::Uri(uri.as_borrowed().unwrap_or_else(|| self.arena.alloc_str(&uri)))
                });
                Some(Link::new(None, Some(lead), *span))
            }
        };
        if self.in_prelude && (link.is_none() || name.is_empty()) {
            return None;
        }
        let mut anchor = Anchor::new(ordinal, Stem::Target, Role::Target, naming);
        if let Some(link) = link {
            (anchor.role, anchor.data) = (Role::Link, self.links.all.len() as u32);
            self.links.all.push(link);
        }
        Some(self.add(anchor, name, if is_embedded { *span } else { whole }, place))
    }

    #[inline]
    fn reference(&mut self, tag: &Tag<'a>, span: Span, ordinal: u32) {
        if let Tag::Reference { anonymous: true, .. } = tag {
            self.links.last_anonymous.0 = span;
            self.links.anonymous_references.push(ordinal);
        } else if let Tag::FootnoteReference { kind, destination } = tag {
            self.note_reference(Some(*kind), destination, span, ordinal);
        } else if let Tag::CitationReference { destination } = tag {
            self.note_reference(None, destination, span, ordinal);
        }
    }

    fn note_reference(
        &mut self,
        kind: Option<FootnoteKind>,
        destination: &Destination<'a>,
        span: Span,
        ordinal: u32,
    ) {
        let stem = kind.map_or(Stem::CitationReference, |_| Stem::FootnoteReference);
        let mut matched = Match::Unlabelled;
        if let Destination::Name(label) = destination {
            let label = self.normalized(label);
            matched = Match::Labelled(self.notes.labels.len() as u32);
            self.notes.labels.push(label);
        }
        let number = self.anchors.next_number(stem);
        self.notes.push(NoteReference { ordinal, number, matched, kind }, span);
    }

    /// Names a section after its title, whose start and end are at `start` and `end`. Returns
    /// whether the name was in use.
    pub fn name_section(
        &mut self,
        anchor: AnchorId,
        run: &Run<'_, 'a>,
        Range { start, end }: Range<usize>,
        files: &Files<'a>,
    ) -> bool {
        let Some(title) = run.tape.tokens.get(start..end) else { return false };
        let mut text = mem::take(&mut self.scratch[1]);
        text.clear();
        let (is_markdown, mut in_raw) = (self.options.is_markdown(), false);
        // In Markdown, the tags of inline HTML are no part of the name.
        let shown = title.iter().filter(|token| {
            in_raw ^= is_markdown && token.element == TagEnd::Raw;
            !in_raw
        });
        text.extend(shown.map(|&token| run.tape.text_of(token, files.source_of(token))));
        self.anchors[anchor].name = self.normalized(&text);
        self.scratch[1] = text;
        let following = run.tape.tokens[end + 1..].iter();
        let messages = following.take_while(|token| token.kind == Kind::Diagnostic).count();
        let place = Place::Before(run.ordinal(end + 1 + messages), 0);
        self.enter(anchor, run.tape.tokens[end].span(), place)
    }

    /// Names are copied even where the source has them, so that a mapped source can be released.
    fn normalized(&mut self, name: &str) -> &'a str {
        let [text, _] = &mut self.scratch;
        text.clear();
        push_normalized(text, name);
        self.arena.alloc_str(text)
    }

    fn add(&mut self, mut anchor: Anchor<'a>, name: &str, span: Span, place: Place) -> AnchorId {
        anchor.name = self.normalized(name);
        let anchor = self.anchors.push(anchor);
        self.enter(anchor, span, place);
        anchor
    }

    /// Gives an anchor its id and enters its name. Returns whether the name was in use.
    fn enter(&mut self, anchor: AnchorId, span: Span, place: Place) -> bool {
        let (name, link) =
            (self.anchors[anchor].name, self.links.of(&self.anchors[anchor]).copied());
        let links = &self.links.all;
        let same_link = |other: &Anchor<'_>| {
            other.role == Role::Link
                && link.is_some_and(|link| link.is_same(&links[other.data as usize]))
        };
        let clash = (!name.is_empty()).then(|| self.anchors.claim_name(anchor, same_link));
        if !self.in_prelude {
            self.anchors.claim_id(anchor, self.arena);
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
        self.clashes.push((diagnostic, place));
        true
    }

    pub fn define_substitution(&mut self, fragment: Fragment, fragments: &Fragments<'a>) {
        let Some(Event::Start(Tag::SubstitutionDefinition { name, trim_left, trim_right }, _)) =
            fragments.start(fragment)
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
        if self.substitutions.define(definition, self.arena) {
            let message = format!("`|{name}|` is already defined; this later definition counts");
            let diagnostic =
                Diagnostic::new(Code::DuplicateSubstitution, fragments.span(fragment), message);
            self.clashes.push((diagnostic, Place::Before(fragment.ordinal, 0)));
        }
    }
}

/// Whether the topic that starts at `at` is a table of contents.
fn is_contents(run: &Run<'_, '_>, at: usize) -> bool {
    let rest = &run.tape.tokens[at + 1..];
    let has_title = rest.first().is_some_and(|token| token.starts(TagEnd::Title));
    let body = &run.tape.tokens[if has_title { run.after_element(at + 1) } else { at + 1 }..];
    let first = body.iter().find(|token| token.kind != Kind::Diagnostic);
    matches!(
        first.and_then(|&token| run.tape.stored(token)),
        Some(Event::Start(Tag::Pending(it), _)) if matches!(**it, Pending::Contents { .. })
    )
}

/// The diagnostic goes before the block that is being parsed, if that hasn't begun before.
fn place_for_inline(stack: &Stack) -> Place {
    let Frame { element, ordinal, .. } = stack.top;
    let opens_list = || stack.outer(2).is_some_and(|list| list.ordinal + 2 == ordinal);
    match element {
        TagEnd::Paragraph | TagEnd::LiteralBlock | TagEnd::Rubric => Place::Before(ordinal, 1),
        TagEnd::Term | TagEnd::FieldName if opens_list() => Place::Before(ordinal - 2, 3),
        _ => Place::Tail,
    }
}
