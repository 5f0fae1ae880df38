//! What a page means on its own: its anchors, its scopes, and what it offers to the others.
//!
//! Both passes run the same reader, so they agree on every anchor. The first keeps only the
//! [`Offer`], and the second only the [`Piece`]s.

mod anchors;
mod digest;
mod directives;
mod doctest;
mod fields;
mod glossary;
mod index;
mod input;
mod markdown;
mod objects;
mod output;
mod productions;
mod record;
mod sections;
mod unknown;

use std::sync::Arc;

pub use self::digest::Digest;
use self::input::{Input, text_of};
pub use self::output::Piece;
use self::output::{Output, with_id};
use self::record::{Labels, Record};
use self::unknown::Unknown;
use super::content::Parsed;
use super::domain::Scope;
use super::markup::{Dialect, Meaning};
use super::names::CITATION;
use super::offer::{Counted, FileUse, Offer, Series, Todo};
use super::{Settings, paths};
use crate::cmark::read::Place;
use crate::{Attributes, Destination, Event, SourceId, Span, Tag, TagEnd};

/// The streams and the state that the reading of any element may need.
struct Desk<'a> {
    input: Input<'a>,
    out: Output<'a>,
    record: Record<'a>,
    scope: Arc<Scope>,
    settings: &'a Settings,
}

impl Desk<'_> {
    /// Changes the scope, for the objects and references from here on.
    fn change_scope(&mut self, change: impl FnOnce(&mut Scope)) {
        change(Arc::make_mut(&mut self.scope));
        self.out.piece(Piece::Scope(self.scope.clone()));
    }
}

/// An open element that its children or its end must know of.
enum Open {
    /// It has no events of its own.
    Bare,
    /// It became another element.
    Other(TagEnd),
    Hidden,
    Section,
    /// A figure, table or listing, and its labels until it has a number.
    Captioned(Series, Option<Labels>),
    Object(objects::Open),
    Glossary {
        is_sorted: bool,
    },
    Test {
        trims_flags: bool,
    },
    Todo(Option<String>),
}

pub struct Reader<'a> {
    desk: Desk<'a>,
    parsed: &'a Parsed<'a>,
    dialect: &'a Dialect,
    /// How many elements are open, and those that matter, each with the depth of its children.
    depth: usize,
    open: Vec<(usize, Open)>,
    markdown: Place,
    unknown: Unknown,
    has_epilog: bool,
}

impl<'a> Reader<'a> {
    pub fn new(parsed: &'a Parsed<'a>, settings: &'a Settings, dialect: &'a Dialect) -> Self {
        let document = parsed.document.as_ref();
        let mut input = Input::new(document.map(|it| it.events().into_offset_iter()));
        let mut place = Place::default();
        if document.is_none() {
            input.put_back(markdown::page(&parsed.page.text, &parsed.options, &mut place));
        }
        let scope = Arc::new(Scope::new(settings));
        let desk =
            Desk { input, out: Output::new(), record: Record::new(document), scope, settings };
        let (open, unknown, has_epilog) = (Vec::new(), Unknown::default(), document.is_some());
        Reader { desk, parsed, dialect, depth: 0, open, markdown: place, unknown, has_epilog }
    }

    pub fn into_offer(mut self) -> Offer {
        self.desk.out.is_wanted = false;
        // The types in signatures are written only in the second pass, and `nitpicky` judges them.
        let is_digested = self.parsed.options.is_checked && !self.desk.settings.nitpicky;
        self.desk.out.digest = is_digested.then(Digest::default);
        while self.step().is_some() {}
        let mut offer = self.desk.record.offer;
        offer.digest = self.desk.out.digest;
        offer.sources.sort_unstable();
        offer.sources.dedup();
        offer
    }

    /// Gives only the page's digest, if it has one.
    #[cfg(feature = "lint")]
    pub fn digested(mut self) -> Self {
        if let Some(pieces) = self.parsed.page.offer.digest.as_ref().and_then(Digest::pieces) {
            self.desk.input = Input::new(None);
            self.desk.out.queue.extend(pieces);
        }
        self
    }

    /// The text of the element that has just begun.
    pub fn text_ahead(&mut self) -> String {
        text_of(self.desk.input.look(0))
    }

    #[inline]
    fn step(&mut self) -> Option<()> {
        let (event, span) = self.desk.input.next()?;
        self.desk.out.span = span;
        match event {
            Event::Start(tag, attributes) => self.start(tag, attributes, span),
            Event::End(element) => self.end(element, span),
            other => self.desk.out.event(other),
        }
        Some(())
    }

    /// What the element `levels` above the one that is starting is.
    fn outer(&mut self, levels: usize) -> Option<&mut Open> {
        let (depth, open) = self.open.last_mut()?;
        (*depth + levels == self.depth + 1).then_some(open)
    }

    fn start(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        let sources = &mut self.desk.record.offer.sources;
        if span.source() != SourceId::MAIN && sources.last() != Some(&span.source()) {
            sources.push(span.source());
        }
        if self.desk.record.bare_section.is_some() && !self.leaves_section_bare(&tag) {
            self.desk.record.bare_section = None;
        }
        let open = match tag {
            Tag::Comment | Tag::SubstitutionDefinition { .. } => {
                return drop(self.desk.input.take_rest());
            }
            Tag::Docinfo { .. } => return fields::page_fields(&mut self.desk),
            // The section of the diagnostics that have no place is none of the author's.
            Tag::Section { .. }
                if span.range().is_empty() && attributes.classes() == ["system-messages"] =>
            {
                self.desk.input.next();
                self.desk.input.take_rest();
                Some(Open::Bare)
            }
            Tag::Directive(head) => match self.dialect.meaning(&head.name.text) {
                Some(meaning) => {
                    Some(directives::start(&mut self.desk, meaning, &head, attributes))
                }
                None if head.name.text == "include" => {
                    self.markdown.outer_sections = self.desk.record.sections.len() as u32;
                    self.desk.record.waiting.extend(&attributes);
                    return markdown::include(&mut self.desk, self.parsed, &mut self.markdown);
                }
                None => {
                    self.unknown.directive(&head.name, &self.parsed.options, &mut self.desk);
                    self.element(Tag::Directive(head), attributes, span)
                }
            },
            Tag::Target { ref name, ref destination, .. }
                if attributes.ids().is_empty() || *destination != Destination::Implied =>
            {
                self.desk.record.note_target(name, span);
                self.desk.out.start(tag, attributes);
                None
            }
            _ => self.element(tag, attributes, span),
        };
        self.depth += 1;
        self.open.extend(open.map(|open| (self.depth, open)));
    }

    /// Whether an element is a part of its section's title, or gives Sphinx nothing to put after it.
    fn leaves_section_bare(&mut self, tag: &Tag<'_>) -> bool {
        let meaning = match tag {
            Tag::Directive(head) => self.dialect.meaning(&head.name.text),
            _ => None,
        };
        !matches!(self.outer(1), Some(Open::Section))
            || matches!(tag, Tag::Title { .. })
            || matches!(meaning, Some(Meaning::Module | Meaning::Scope))
    }

    /// Starts an element that shows.
    fn element(
        &mut self,
        tag: Tag<'a>,
        mut attributes: Attributes<'a>,
        span: Span,
    ) -> Option<Open> {
        let mut labels = 0..0;
        if let Tag::Footnote { .. } | Tag::Citation { .. } = tag {
            attributes = self
                .desk
                .record
                .enter_alone(attributes, span, !matches!(tag, Tag::Footnote { .. }))
                .0;
        } else if !attributes.is_empty() || !self.desk.record.waiting.is_empty() {
            (attributes, labels) = self.desk.record.enter(attributes, span);
        }
        let has_class = |class: &str| attributes.classes().iter().any(|own| own == class);
        let captioned = |series| Some(Open::Captioned(series, Some(labels.clone())));
        let mut open = None;
        match &tag {
            Tag::Section { .. } => {
                sections::start(&mut self.desk, self.parsed, tag, attributes, labels);
                return Some(Open::Section);
            }
            Tag::Title { .. } if matches!(self.outer(1), Some(Open::Section)) => {
                sections::title(&mut self.desk, tag, attributes);
                return None;
            }
            Tag::Title { .. } | Tag::Caption => return self.caption(tag, attributes),
            Tag::Paragraph if has_class("code-caption") => return self.caption(tag, attributes),
            Tag::Figure { .. } => open = captioned(Series::Figure),
            Tag::Table { .. } => open = captioned(Series::Table),
            Tag::Container if has_class("literal-block-wrapper") => {
                open = captioned(Series::Listing)
            }
            Tag::Document { .. } => self.start_page(),
            Tag::Rubric => self.title_labels(labels, 0),
            Tag::DefinitionList { .. } => {
                self.title_labels(labels, 2);
                if let Some(Open::Glossary { is_sorted }) = self.outer(1) {
                    if *is_sorted {
                        glossary::sort(&mut self.desk.input);
                    }
                    attributes.push_class("glossary");
                }
            }
            Tag::Term if matches!(self.outer(3), Some(Open::Glossary { .. })) => {
                attributes = glossary::term(&mut self.desk, self.parsed, attributes);
            }
            Tag::FieldList { .. } => {
                self.title_labels(labels, 2);
                if let Some(Open::Object(object)) = self.outer(1) {
                    fields::group(object.domain, &mut self.desk.input);
                }
            }
            Tag::DoctestBlock | Tag::CodeBlock { .. } => {
                let trims_flags = match self.outer(1) {
                    Some(Open::Test { trims_flags }) => Some(*trims_flags),
                    _ => None,
                };
                doctest::start(&mut self.desk, tag, attributes, trims_flags);
                return Some(Open::Other(TagEnd::CodeBlock));
            }
            Tag::Citation { name } => {
                let (name, id) = (crate::normalize_name(name), attributes.ids().first());
                id.into_iter()
                    .for_each(|id| _ = self.desk.record.define(CITATION, &*name, id, span));
            }
            Tag::Image(image) => self.note_file(FileUse::Image, &image.uri),
            Tag::Role { name, span } => {
                self.unknown.role(name, *span, &self.parsed.options, &mut self.desk)
            }
            Tag::CrossReference { role, target, .. } => match &**role {
                "download" => self.note_file(FileUse::Download, target),
                "index" => {
                    self.index_here(target, attributes);
                    return Some(Open::Bare);
                }
                "envvar" | "std:envvar" => {
                    let entries =
                        format!("single: {target}\nsingle: environment variable; {target}");
                    self.index_here(&entries, Attributes::new());
                }
                _ => {}
            },
            _ => {}
        }
        self.desk.out.start(tag, attributes);
        open
    }

    fn start_page(&mut self) {
        let Desk { input, out, .. } = &mut self.desk;
        if self.has_epilog {
            input.put_back(
                self.dialect.surroundings.prolog.iter().map(|it| (it.clone(), Span::default())),
            );
        }
        let failure = self.parsed.page.failure.clone();
        input.put_back(failure.map(|it| (Event::Diagnostic(it.into()), out.span)));
    }

    /// Gives labels the text of the element that is open `skipped` events ahead.
    fn title_labels(&mut self, labels: Labels, skipped: usize) {
        if !labels.is_empty() {
            let title = text_of(self.desk.input.look(skipped));
            self.desk.record.describe(labels, Some(&title), None);
        }
    }

    fn caption(&mut self, tag: Tag<'a>, attributes: Attributes<'a>) -> Option<Open> {
        self.desk.out.start(tag, attributes);
        let Open::Captioned(series, labels) = self.outer(1)? else { return None };
        let (series, labels) = (*series, labels.take()?);
        let Desk { input, out, record, .. } = &mut self.desk;
        let position = record.count(series);
        record.describe(labels, Some(&text_of(input.look(0))), Some(Counted::Element(position)));
        out.piece(Piece::Number(position));
        None
    }

    fn index_here(&mut self, entries: &str, attributes: Attributes<'a>) {
        let anchor = self.desk.record.anchors.serial("index");
        self.desk.record.index(entries, &anchor);
        self.desk.out.target(with_id(attributes, &anchor));
    }

    fn note_file(&mut self, usage: FileUse, path: &str) {
        if !paths::is_url(path) && self.desk.out.hidden == 0 {
            self.desk.record.offer.files.push((usage, paths::join(&self.parsed.page.path, path)));
        }
    }

    fn end(&mut self, element: TagEnd, span: Span) {
        let desk = &mut self.desk;
        if element == TagEnd::Document {
            if std::mem::take(&mut self.has_epilog) {
                let epilog =
                    self.dialect.surroundings.epilog.iter().map(|it| (it.clone(), Span::default()));
                return desk.input.put_back(epilog.chain([(Event::End(element), span)]));
            }
            let waiting = desk.record.enter(Attributes::new(), span).0;
            desk.out.target(waiting);
        }
        let open = self.open.pop_if(|(depth, _)| *depth == self.depth);
        self.depth = self.depth.saturating_sub(1);
        let Some((_, open)) = open else { return desk.out.end(element) };
        match open {
            Open::Bare | Open::Glossary { .. } | Open::Test { .. } => {}
            Open::Other(element) => desk.out.end(element),
            Open::Hidden => desk.out.hidden -= 1,
            Open::Section => {
                desk.record.sections.pop_if(|_| desk.out.hidden == 0);
                desk.out.end(element);
            }
            Open::Captioned(series, labels) => {
                if let Some(labels) = labels.filter(|labels| !labels.is_empty()) {
                    let position = desk.record.count(series);
                    desk.record.describe(labels, None, Some(Counted::Element(position)));
                }
                desk.out.end(element);
            }
            Open::Object(object) => objects::end(desk, object),
            Open::Todo(anchor) => {
                desk.out.end(TagEnd::Admonition);
                let todo =
                    anchor.and_then(|anchor| Some(Todo { anchor, pieces: desk.out.copy.take()? }));
                desk.record.offer.todos.extend(todo);
            }
        }
    }
}

impl<'a> Iterator for Reader<'a> {
    type Item = (Piece<'a>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.desk.out.queue.is_empty() {
            self.step()?;
        }
        self.desk.out.queue.pop_front()
    }
}
