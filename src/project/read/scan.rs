//! One walk over a page's events, which hands each element to its concern.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::captions::Captions;
use super::gaps::Gaps;
use super::holes::{Gap, Hole};
use super::labels::{Definitions, Labels};
use super::offer::{Offer, Todo};
use super::outline::Outline;
use super::references::References;
use super::subject::{Element, Subject};
use super::unknown::Unknown;
use super::{fields, sections, titles};
use crate::event::{LabelTitle, ProblemSection};
use crate::parser::tape::Kind;
use crate::project::dialect::Dialect;
use crate::project::ignored::is_suppressed;
use crate::project::sources::Sources;
use crate::sphinx::facts::{Counted, Definition, Fact, Series};
use crate::sphinx::names::CITATION;
use crate::{Attributes, Diagnostic, Event, SourceId, Span, Tag, TagEnd, normalize_name};

/// All that is kept of a page when its events are not.
#[derive(Debug, Default)]
pub struct Reading {
    pub offer: Offer,
    /// In the order of their events.
    pub holes: Vec<Hole>,
    /// The diagnostics that stand among its events, and those that follow them.
    pub diagnostics: Vec<Diagnostic>,
    pub late_diagnostics: Vec<Diagnostic>,
    /// The mistakes in the prolog and the epilog, each with the name of that setting.
    pub shared_diagnostics: Vec<(&'static str, Diagnostic)>,
}

struct Scan<'a> {
    page: &'a Subject<'a>,
    reading: Reading,
    definitions: Definitions<'a>,
    outline: Outline,
    captions: Captions,
    references: References,
    gaps: Gaps,
    unknown: Unknown,
    /// Whether nothing of the page's own text has shown yet.
    is_opening: bool,
}

pub fn read(page: &Subject<'_>, dialect: &Dialect, sources: &Sources) -> Reading {
    let (reading, outline, captions, references, gaps, unknown) = Default::default();
    let definitions = Definitions::new(page.document);
    let mut scan = Scan {
        page,
        reading,
        definitions,
        outline,
        captions,
        references,
        gaps,
        unknown,
        is_opening: true,
    };
    let (tokens, mut others, none) = (page.events.tokens(), BTreeSet::new(), Attributes::new());
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        if token.is_start() {
            let (tag, attributes) = match page.events.stored(at) {
                Some(Event::Start(tag, attributes)) => (Some(tag), attributes),
                _ => (None, &none),
            };
            let span = token.span();
            others.extend(Some(span.source()).filter(|&source| source != SourceId::MAIN));
            at = scan.element(&Element { at, kind: token.element, tag, attributes, span });
        } else if token.kind == Kind::Diagnostic
            && let Some(Event::Diagnostic(diagnostic)) = page.events.stored(at)
        {
            scan.diagnostic(at, diagnostic, dialect);
        }
        at += 1;
    }
    let paths = others.into_iter().filter_map(|source| page.document.source(source)?.path());
    let includes = paths.map(|path| sources.inner_path(path)).filter(|it| !it.starts_with('<'));
    scan.reading.offer.includes = includes.collect();
    scan.finish()
}

impl<'a> Scan<'a> {
    fn finish(mut self) -> Reading {
        self.captions.advance(usize::MAX, &mut self.definitions, &mut self.outline);
        let mut offer = Offer {
            outline: self.outline.items,
            numbered: self.outline.numbered,
            definitions: self.definitions.finish(),
            files: self.references.files,
            ..self.reading.offer
        };
        let mut holes = self.gaps.finish(self.page.events);
        // These stay for as long as the project does.
        holes.shrink_to_fit();
        offer.outline.shrink_to_fit();
        offer.index.shrink_to_fit();
        offer.definitions.shrink_to_fit();
        Reading { offer, holes, ..self.reading }
    }

    fn diagnostic(&mut self, at: usize, diagnostic: &Diagnostic, dialect: &Dialect) {
        self.gaps.advance(at);
        let file = self.page.document.origin_file(diagnostic.span.source());
        if is_suppressed(diagnostic, self.page.settings) {
            self.gaps.hide(at, at);
        } else if let Some(setting) = file.and_then(|file| dialect.setting_of(file)) {
            self.gaps.hide(at, at);
            self.reading.shared_diagnostics.push((setting, diagnostic.clone()));
        } else if self.gaps.is_shown() {
            self.reading.diagnostics.push(diagnostic.clone());
        } else {
            self.reading.late_diagnostics.push(diagnostic.clone());
        }
    }

    /// Returns the position of the last event that it has dealt with.
    #[inline]
    fn element(&mut self, element: &Element<'_, 'a>) -> usize {
        let Element { at, kind, attributes, .. } = *element;
        let (events, document) = (self.page.events, self.page.document);
        self.captions.advance(at, &mut self.definitions, &mut self.outline);
        self.outline.advance(at);
        self.gaps.advance(at);
        let is_unseen = self.hide(element);
        self.definitions.is_excluded = self.gaps.is_excluded();
        attributes.ids().iter().for_each(|id| self.gaps.keep(id));

        if let Some(Tag::Target { name, .. }) = element.tag {
            self.definitions.note_target(name, document.origin(element.span));
        }
        // The name of a footnote is no label.
        let named = if kind == TagEnd::Footnote { &Attributes::new() } else { attributes };
        let mut labels = self.definitions.enter(named, || document.origin(element.span));
        for LabelTitle(title) in attributes.data() {
            self.definitions.entitle(&labels, || title.clone());
        }
        for fact in attributes.data() {
            self.fact(fact, element, &mut labels);
        }
        if !is_unseen {
            self.outline.fill_section(at);
        }
        if is_unseen || kind == TagEnd::Target && events.tokens()[at + 1].kind == Kind::End {
            self.definitions.pass_on(labels);
        } else {
            self.standard(element, labels);
        }
        if element.tag.is_some() {
            self.references.read(self.page, element, &mut self.gaps);
        }
        match kind {
            TagEnd::Comment | TagEnd::SubstitutionDefinition => events.end_of(at),
            _ => at,
        }
    }

    /// Hides an element that isn't to be shown. Returns whether it stands for an unseen directive.
    #[inline]
    fn hide(&mut self, element: &Element<'_, 'a>) -> bool {
        let Element { at, kind, attributes, span, .. } = *element;
        let (events, mut is_unseen) = (self.page.events, false);
        for fact in attributes.data() {
            match fact {
                Fact::Excluded => self.gaps.exclude(at, events.end_of(at)),
                Fact::Untypeset => {
                    self.gaps.hide(at, events.end_of(at));
                }
                Fact::TodoList => self.gaps.push(at, Gap::Todos),
                Fact::Unseen => is_unseen = true,
                _ => {}
            }
        }
        let is_own = span.source() == SourceId::MAIN;
        match kind {
            TagEnd::Document | TagEnd::Target | TagEnd::Meta | TagEnd::Raw => {}
            TagEnd::Comment | TagEnd::SubstitutionDefinition => {
                self.gaps.hide(at, events.end_of(at))
            }
            // After a prolog that shows, the page's first fields are an ordinary list.
            TagEnd::Docinfo | TagEnd::FieldList
                if kind == TagEnd::Docinfo || self.is_opening && is_own =>
            {
                self.reading.offer.fields = fields::read(events, at);
                self.gaps.exclude(at, events.end_of(at));
                self.is_opening = false;
            }
            TagEnd::Section if attributes.has_data::<ProblemSection>() => {
                self.gaps.exclude(at, events.end_of(at));
            }
            _ => self.is_opening &= !is_own && self.page.document.is_generated(span.source()),
        }
        is_unseen
    }

    /// Takes note of what a standard element means to a project.
    #[inline]
    fn standard(&mut self, element: &Element<'_, 'a>, labels: Labels) {
        let Scan { page, definitions, outline, captions, gaps, .. } = self;
        let (at, events) = (element.at, page.events);
        match element.kind {
            TagEnd::Section if !element.attributes.has_data::<ProblemSection>() => {
                sections::read(page, element, labels, definitions, outline, gaps);
            }
            TagEnd::Figure => {
                captions.open(Series::Figure, labels, (at, events.end_of(at)), gaps.is_shown())
            }
            TagEnd::Table => {
                captions.open(Series::Table, labels, (at, events.end_of(at)), gaps.is_shown())
            }
            TagEnd::Image => captions.add_image(at, labels),
            TagEnd::Caption => self.caption(at),
            TagEnd::Title if captions.begins_table(at) => self.caption(at),
            TagEnd::Rubric => sections::rubric(page, element, labels, definitions),
            // A label before a list has the text of its first term or name.
            TagEnd::DefinitionList | TagEnd::FieldList if at + 2 < events.tokens().len() => {
                definitions.entitle(&labels, || titles::text(events, at + 2));
            }
            TagEnd::DoctestBlock => {
                gaps.push(
                    at,
                    Gap::Tag(Box::new(Tag::CodeBlock { language: Some("pycon".into()) })),
                );
            }
            TagEnd::Citation => {
                if let (Some(Tag::Citation { name }), [id, ..]) =
                    (element.tag, element.attributes.ids())
                {
                    let span = page.document.origin(element.span);
                    definitions.define(Definition::new(CITATION, normalize_name(name), span), id);
                }
            }
            TagEnd::Directive | TagEnd::Role if gaps.is_shown() => {
                let unknown = self.unknown.judge(page, element);
                self.reading
                    .late_diagnostics
                    .extend(unknown.filter(|it| !is_suppressed(it, page.settings)));
            }
            _ => {}
        }
    }

    fn caption(&mut self, at: usize) {
        let text = || titles::text(self.page.events, at);
        if let Some(position) =
            self.captions.caption(text, &mut self.definitions, &mut self.outline)
        {
            self.gaps.push(at, Gap::Number(position));
        }
    }

    /// Takes note of what a handler says of its element.
    fn fact(&mut self, fact: &Fact, element: &Element<'_, 'a>, labels: &mut Labels) {
        let Scan { page, reading: Reading { offer, .. }, definitions, outline, gaps, .. } = self;
        let (at, events) = (element.at, page.events);
        let origin = |span: Span| page.document.origin(span);
        let id = element.attributes.ids().first().map_or("", |id| id);
        match fact {
            Fact::Defines(definition) => {
                let own = Definition { span: origin(definition.span), ..definition.clone() };
                definitions.define(own, id);
                if definition.kind == "py:module" && !gaps.is_excluded() {
                    outline.add_module(id);
                }
            }
            Fact::Indexed(entries) if !gaps.is_excluded() => {
                let anchor = Arc::<str>::from(gaps.anchor(element, events));
                offer.index.extend(entries.iter().map(|entry| (entry.clone(), anchor.clone())));
                outline.fill_section(at);
            }
            Fact::Object => outline.open_object(events.end_of(at)),
            Fact::Listed(title) if gaps.is_shown() => outline.add_object(title, id),
            Fact::Equation(definition) => {
                let own =
                    definition.iter().map(|it| Definition { span: origin(it.span), ..it.clone() });
                labels.extend(own.map(|own| definitions.define(own, id)));
                if gaps.is_shown() {
                    let position = outline.count(Series::Equation);
                    definitions.count(labels, Counted::Element(position));
                    gaps.push(at, Gap::Number(position));
                }
            }
            &Fact::Counted(series) => {
                let extent = (at, events.end_of(at));
                self.captions.open(series, std::mem::take(labels), extent, gaps.is_shown());
            }
            Fact::Caption => self.caption(at),
            Fact::Toctree(toctree) => {
                let mut toctree = toctree.clone();
                toctree.is_hidden |= gaps.is_excluded();
                toctree.entries.iter_mut().for_each(|entry| entry.span = origin(entry.span));
                outline.add_toctree(offer.toctrees.len());
                gaps.push(at, Gap::Toctree(offer.toctrees.len()));
                offer.toctrees.push(toctree);
            }
            // A todo inside another is repeated with that one.
            Fact::Todo
                if gaps.is_shown() && offer.todos.last().is_none_or(|it| it.events.end <= at) =>
            {
                let anchor = gaps.anchor(element, events);
                offer.todos.push(Todo { anchor, events: at..events.end_of(at) + 1 });
            }
            Fact::Source(link) if gaps.is_shown() => {
                offer.source_links.extend(signature_id(page, at).map(|id| (link.clone(), id)));
                gaps.push(at, Gap::Source(Box::new(link.clone())));
            }
            Fact::Unfilled => offer.unfilled += 1,
            _ => {}
        }
    }
}

/// The id of the signature around the event at `at`, or an empty one.
fn signature_id(page: &Subject<'_>, at: usize) -> Option<String> {
    let term = page.events.tokens()[..at].iter().rposition(|token| token.starts(TagEnd::Term))?;
    let Event::Start(_, attributes) = page.events.stored(term)? else { return None };
    Some(attributes.ids().first().map(|id| id.to_string()).unwrap_or_default())
}
