//! Bibliographic fields: an opening field list, read by the names of its fields.

use std::ops::Range;

use super::escapes::{marked_text, split_marked};
use super::rcs::clean_keywords;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, BibliographicKind, Event, Span, Tag, TagEnd};
use crate::parser::draft;
use crate::parser::tape::{Kind, Tape, Token};
use crate::resolve::first_pass::holds_text;
use crate::resolve::index::Index;
use crate::resolve::reader::Run;
use crate::resolve::shape::{Part, Shape};
use crate::text::class::is_space;
use crate::text::name::make_id;
use crate::text::normalize_name;

/// The fields that become topics, in the order in which they are shown.
const TOPICS: [&str; 2] = ["dedication", "abstract"];

#[derive(Default)]
pub(super) struct Bibliography<'a> {
    /// Only the draft of 2001 has fields for the title and the subtitle.
    pub title: Tape<'a>,
    pub subtitle: Tape<'a>,
    /// The `Docinfo` element and the topics.
    pub rest: Tape<'a>,
}

/// The tokens of an element, from its start to its end.
type Element = Range<usize>;

/// Why a field can't be what its name says.
type Fault = &'static str;

struct Field {
    whole: Element,
    name: Element,
    body: Element,
    children: Vec<Element>,
}

/// Reads the resolved fields on `tape`.
struct Fields<'t, 'a> {
    tape: &'t Tape<'a>,
    index: &'a Index<'a>,
}

impl<'a> Bibliography<'a> {
    pub fn read(run: &Run<'_, 'a>, span: Span, index: &'a Index<'a>) -> Self {
        let (fields, options) = (Fields { tape: run.tape, index }, index.options());
        let (mut all, mut items) = (Bibliography::default(), Tape::default());
        let mut topics = [Tape::default(), Tape::default()];
        for whole in run.tape.children(0) {
            let Some(field) = fields.field(whole.clone()) else {
                fields.copy(whole, &mut items);
                continue;
            };
            let name = fields.name(&field);
            let key = options.language.bibliographic_field(&name).unwrap_or_default();
            let topic = TOPICS.iter().position(|topic| *topic == key);
            let outcome = match (draft::title_field(options, &name), topic) {
                (Some(TagEnd::Title), _) if index.front.title.is_none() => {
                    let tag = Tag::title();
                    fields.sole(&field, tag, &mut all.title)
                }
                (Some(TagEnd::Subtitle), _) if index.front.subtitle.is_none() => {
                    fields.sole(&field, Tag::Subtitle, &mut all.subtitle)
                }
                (_, Some(topic)) => fields.topic(&field, key, &mut topics[topic]),
                _ => match BibliographicKind::from_keyword(key) {
                    Some(BibliographicKind::Authors) => fields.authors(&field, &mut items),
                    Some(kind) => fields.phrase(&field, Tag::Bibliographic(kind), &mut items),
                    None => Err(""),
                },
            };
            if let Err(fault) = outcome {
                fields.generic(&field, &name, fault, &mut items);
            }
        }
        if !items.tokens.is_empty() {
            all.rest.start_tag(Tag::Docinfo { simple: is_simple(&items) }, span);
            all.rest.append(&items);
            all.rest.end(TagEnd::Docinfo, span);
        }
        topics.iter().for_each(|topic| all.rest.append(topic));
        all
    }
}

fn inside(element: &Element) -> Range<usize> {
    element.start + 1..element.end.saturating_sub(1)
}

impl<'a> Fields<'_, 'a> {
    fn first(&self, element: &Element) -> Token {
        self.tape.tokens[element.start]
    }

    fn is(&self, element: &Element, kind: TagEnd) -> bool {
        self.first(element).starts(kind)
    }

    fn children(&self, parent: &Element) -> Vec<Element> {
        let (mut children, Range { mut start, end }) = (Vec::new(), inside(parent));
        while start < end {
            children.push(start..self.tape.after_element(start));
            start = children.last().map_or(end, |child| child.end);
        }
        children
    }

    fn field(&self, whole: Element) -> Option<Field> {
        let [name, body] = self.children(&whole).try_into().ok()?;
        Some(Field { whole, name, children: self.children(&body), body })
    }

    fn text(&self, range: Range<usize>) -> String {
        let tokens = self.tape.tokens[range].iter();
        tokens.map(|&token| self.tape.text_of(token, self.index.source_of(token))).collect()
    }

    fn is_text(&self, at: usize) -> bool {
        let token = self.tape.tokens[at];
        !token.is_start() && !matches!(token.kind, Kind::End | Kind::Diagnostic)
    }

    /// Only the first piece of a name with inline markup counts.
    fn name(&self, field: &Field) -> String {
        let Range { start, end } = inside(&field.name);
        let first_end = match (start..end).find(|&at| !self.is_text(at)) {
            Some(element) if element == start => self.tape.after_element(start),
            other => other.unwrap_or(end),
        };
        normalize_name(&self.text(start..first_end)).into_owned()
    }

    /// Copies tokens, less the diagnostics that aren't reported.
    fn copy(&self, range: Range<usize>, out: &mut Tape<'a>) {
        for &token in &self.tape.tokens[range] {
            match self.tape.stored(token) {
                Some(Event::Diagnostic(it)) if !self.index.options().reports(it.level) => {}
                _ => out.copy(token, self.tape),
            }
        }
    }

    /// Copies what a paragraph holds. A lone text loses the dollar signs of RCS keywords.
    fn copy_content(&self, paragraph: &Element, out: &mut Tape<'a>) {
        let content = inside(paragraph);
        let text = content.clone().all(|at| self.is_text(at)).then(|| self.text(content.clone()));
        match text.as_deref().and_then(clean_keywords) {
            Some(cleaned) => out.text(cleaned, self.first(paragraph).span()),
            None => self.copy(content, out),
        }
    }

    fn generic(&self, field: &Field, name: &str, fault: Fault, out: &mut Tape<'a>) {
        let (start, class) = (out.tokens.len(), make_id(name));
        match &field.children[..] {
            [only] if fault.is_empty() && self.is(only, TagEnd::Paragraph) => {
                self.copy(field.whole.start..only.start + 1, out);
                self.copy_content(only, out);
                self.copy(only.end - 1..only.end, out);
            }
            _ => self.copy(field.whole.start..field.body.end - 1, out),
        }
        let message = format!("the field `{name}` {fault}, so it stays an ordinary field");
        let span = self.first(&field.name).span();
        let diagnostic = Diagnostic::new(Code::InvalidBibliographicField, span, message);
        if !fault.is_empty() && self.index.options().reports(diagnostic.level) {
            out.report(diagnostic);
        }
        self.copy(field.body.end - 1..field.whole.end, out);
        if !class.is_empty() {
            out.edit_attributes(start, |attributes| attributes.push_class(class));
        }
    }

    fn sole(&self, field: &Field, tag: Tag<'a>, out: &mut Tape<'a>) -> Result<(), Fault> {
        if out.tokens.is_empty() { self.phrase(field, tag, out) } else { Err("is repeated") }
    }

    /// Reads a field whose body is one paragraph.
    fn phrase(&self, field: &Field, tag: Tag<'a>, out: &mut Tape<'a>) -> Result<(), Fault> {
        let (initials, paragraph) = match &field.children[..] {
            [] => return Err("is empty"),
            [only] if self.is(only, TagEnd::Paragraph) => (None, only.clone()),
            _ => self.with_initials(field).ok_or("isn't a single paragraph")?,
        };
        let (element, span) = (tag.to_end(), self.first(&field.whole).span());
        out.start_tag(tag, span);
        initials.into_iter().for_each(|initials| out.push(Kind::Text, initials));
        self.copy_content(&paragraph, out);
        out.end(element, span);
        Ok(())
    }

    /// Reads a line such as "A. N. Other" as text, though it begins like an enumerated list.
    fn with_initials(&self, field: &Field) -> Option<(Option<Span>, Element)> {
        let list = field.children.iter().find(|child| self.first(child).is_start())?;
        let start = list.clone().find(|&at| self.tape.tokens[at].starts(TagEnd::Paragraph))?;
        let (paragraph, first) = (start..self.tape.after_element(start), self.first(list).span());
        let initials = Span { end: self.first(&paragraph).span().start, ..first };
        let is_alone =
            self.tape.tokens[paragraph.end..field.body.end].iter().all(|t| !t.is_start());
        let line = first.start as usize..self.first(&paragraph).span().range().end;
        let is_one_line = !self.index.source_of(self.first(list)).get(line)?.contains(['\n', '\r']);
        (self.is(list, TagEnd::EnumeratedList) && is_alone && is_one_line)
            .then_some((Some(initials), paragraph))
    }

    fn topic(&self, field: &Field, key: &'static str, out: &mut Tape<'a>) -> Result<(), Fault> {
        if field.children.is_empty() {
            return Err("is empty");
        }
        if !out.tokens.is_empty() {
            return Err("is repeated");
        }
        let (span, name) = (self.first(&field.whole).span(), self.first(&field.name).span());
        out.start_with(Tag::Topic, Attributes::new().with_class(key), span);
        out.start_tag(Tag::title(), name);
        out.text(self.index.options().language.label(key).unwrap_or(key), name);
        out.end(TagEnd::Title, name);
        self.copy(inside(&field.body), out);
        out.end(TagEnd::Topic, span);
        Ok(())
    }

    fn authors(&self, field: &Field, out: &mut Tape<'a>) -> Result<(), Fault> {
        const FAULT: Fault = "isn't a paragraph of names, a paragraph for each or a bullet list";
        let (mut authors, author) =
            (Tape::default(), Tag::Bibliographic(BibliographicKind::Author));
        let paragraphs = match &field.children[..] {
            [] => return Err("is empty"),
            [only] if self.is(only, TagEnd::Paragraph) => {
                let text = marked_text(&self.tape.tokens[inside(only)], self.tape, self.index);
                let separators = self.index.options().language.author_separators();
                let names = separators.map(|at| split_marked(&text, at)).find(|all| all.len() > 1);
                let span = self.first(only).span();
                for name in names.unwrap_or_else(|| split_marked(&text, '\0')) {
                    let name = name.trim_matches(is_space);
                    if name.is_empty() {
                        continue;
                    }
                    authors.start_tag(author.clone(), span);
                    authors.text(name.to_owned(), span);
                    authors.end(TagEnd::Bibliographic, span);
                }
                Vec::new()
            }
            [only] if self.is(only, TagEnd::BulletList) => {
                let sole_child = |item| <[Element; 1]>::try_from(self.children(item)).ok();
                let items = self.children(only);
                let children = items.iter().map(|item| sole_child(item).map(|[child]| child));
                children.collect::<Option<_>>().ok_or(FAULT)?
            }
            [_] => return Err(FAULT),
            all => all.iter().filter(|child| !self.is(child, TagEnd::Comment)).cloned().collect(),
        };
        for paragraph in paragraphs {
            if !self.is(&paragraph, TagEnd::Paragraph) {
                return Err(FAULT);
            }
            authors.start_tag(author.clone(), self.first(&paragraph).span());
            self.copy(inside(&paragraph), &mut authors);
            authors.end(TagEnd::Bibliographic, self.first(&paragraph).span());
        }
        if authors.tokens.is_empty() {
            return Err(FAULT);
        }
        let span = self.first(&field.whole).span();
        out.start_tag(Tag::Bibliographic(BibliographicKind::Authors), span);
        out.append(&authors);
        out.end(TagEnd::Bibliographic, span);
        Ok(())
    }
}

fn is_simple(items: &Tape<'_>) -> bool {
    // Each open element, and whether it holds text.
    let (mut top, mut below) = ((Shape::new(Part::Group), false), Vec::new());
    for &token in &items.tokens {
        match (token.kind, items.stored(token)) {
            (Kind::Start | Kind::StoredStart, event) => {
                let (part, has_text) = match event {
                    _ if top.1 => (Part::Other, true),
                    Some(Event::Start(Tag::Bibliographic(kind), _)) => {
                        (Part::of_bibliographic(*kind), *kind != BibliographicKind::Authors)
                    }
                    _ => (Part::of(token.element), holds_text(token.element)),
                };
                below.push(std::mem::replace(&mut top, (Shape::new(part), has_text)));
            }
            (Kind::End, _) => {
                let Some(parent) = below.pop() else { break };
                let (closed, _) = std::mem::replace(&mut top, parent);
                top.0.add(closed);
            }
            (Kind::Diagnostic, _) => top.0.add_other(),
            _ => {}
        }
    }
    top.0.is_simple()
}
