//! Reading one field as a phrase, as a topic or as an ordinary field.

use std::ops::Range;

use super::rcs::clean_keywords;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Event, Span, Tag, TagEnd};
use crate::options::Options;
use crate::parser::tape::{Kind, Tape, Token};
use crate::resolve::files::Files;
use crate::text::name::make_id;
use crate::text::normalize_name;

/// The tokens of an element, from its start to its end.
pub(super) type Element = Range<usize>;

/// Why a field can't be what its name says.
pub(super) type Fault = &'static str;

pub(super) struct Field {
    pub whole: Element,
    name: Element,
    body: Element,
    pub children: Vec<Element>,
}

/// Reads the resolved fields on `tape`.
pub(super) struct Fields<'t, 'a> {
    pub tape: &'t Tape<'a>,
    pub files: &'a Files<'a>,
    pub options: &'a Options,
}

pub(super) fn inside(element: &Element) -> Range<usize> {
    element.start + 1..element.end.saturating_sub(1)
}

impl<'a> Fields<'_, 'a> {
    pub fn first(&self, element: &Element) -> Token {
        self.tape.tokens[element.start]
    }

    pub fn is(&self, element: &Element, kind: TagEnd) -> bool {
        self.first(element).starts(kind)
    }

    pub fn children(&self, parent: &Element) -> Vec<Element> {
        self.tape.children(inside(parent))
    }

    pub fn field(&self, whole: Element) -> Option<Field> {
        let [name, body] = self.children(&whole).try_into().ok()?;
        Some(Field { whole, name, children: self.children(&body), body })
    }

    fn is_text(&self, at: usize) -> bool {
        self.tape.tokens[at].is_text()
    }

    /// Only the first piece of a name with inline markup counts.
    pub fn name(&self, field: &Field) -> String {
        let Range { start, end } = inside(&field.name);
        let first_end = match (start..end).find(|&at| !self.is_text(at)) {
            Some(element) if element == start => self.tape.after_element(start),
            other => other.unwrap_or(end),
        };
        normalize_name(&self.files.plain_text(self.tape, start..first_end)).into_owned()
    }

    /// Copies tokens, less the diagnostics that aren't reported.
    pub fn copy(&self, range: Range<usize>, out: &mut Tape<'a>) {
        for &token in &self.tape.tokens[range] {
            match self.tape.stored(token) {
                Some(Event::Diagnostic(it)) if !self.options.reports(it.level) => {}
                _ => out.copy(token, self.tape),
            }
        }
    }

    /// Copies what a paragraph holds. A lone text loses the dollar signs of RCS keywords.
    fn copy_content(&self, paragraph: &Element, out: &mut Tape<'a>) {
        let content = inside(paragraph);
        let is_plain = content.clone().all(|at| self.is_text(at));
        let text = is_plain.then(|| self.files.plain_text(self.tape, content.clone()));
        match text.as_deref().and_then(clean_keywords) {
            Some(cleaned) => out.text(cleaned, self.first(paragraph).span()),
            None => self.copy(content, out),
        }
    }

    /// Keeps a field as it is, with its name as a class.
    pub fn generic(&self, field: &Field, name: &str, fault: Option<Fault>, out: &mut Tape<'a>) {
        let (start, class) = (out.tokens.len(), make_id(name));
        match &field.children[..] {
            [only] if fault.is_none() && self.is(only, TagEnd::Paragraph) => {
                self.copy(field.whole.start..only.start + 1, out);
                self.copy_content(only, out);
                self.copy(only.end - 1..only.end, out);
            }
            _ => self.copy(field.whole.start..field.body.end - 1, out),
        }
        if let Some(fault) = fault {
            let message = format!("the field `{name}` {fault}, so it stays an ordinary field");
            let span = self.first(&field.name).span();
            let diagnostic = Diagnostic::new(Code::InvalidBibliographicField, span, message);
            if self.options.reports(diagnostic.level) {
                out.report(diagnostic);
            }
        }
        self.copy(field.body.end - 1..field.whole.end, out);
        if !class.is_empty() {
            out.edit_attributes(start, |attributes| attributes.push_class(class));
        }
    }

    /// Reads a [`phrase`](Self::phrase) that may be given only once.
    pub fn sole(&self, field: &Field, tag: Tag<'a>, out: &mut Tape<'a>) -> Result<(), Fault> {
        if out.tokens.is_empty() { self.phrase(field, tag, out) } else { Err("is repeated") }
    }

    /// Reads a field whose body is one paragraph.
    pub fn phrase(&self, field: &Field, tag: Tag<'a>, out: &mut Tape<'a>) -> Result<(), Fault> {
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
        let text = Some(self.first(&paragraph).span()).filter(|it| it.source == first.source)?;
        let initials = Span { end: text.start, ..first };
        let is_alone =
            self.tape.tokens[paragraph.end..field.body.end].iter().all(|t| !t.is_start());
        let line = first.range().start..text.range().end;
        let is_one_line = !self.files.source_of(self.first(list)).get(line)?.contains(['\n', '\r']);
        (self.is(list, TagEnd::EnumeratedList) && is_alone && is_one_line)
            .then_some((Some(initials), paragraph))
    }

    pub fn topic(&self, field: &Field, key: &'static str, out: &mut Tape<'a>) -> Result<(), Fault> {
        if field.children.is_empty() {
            return Err("is empty");
        }
        if !out.tokens.is_empty() {
            return Err("is repeated");
        }
        let (span, name) = (self.first(&field.whole).span(), self.first(&field.name).span());
        out.start_with(Tag::Topic, Attributes::new().with_class(key), span);
        out.generated_title(self.options.language.label(key).unwrap_or(key), name);
        self.copy(inside(&field.body), out);
        out.end(TagEnd::Topic, span);
        Ok(())
    }
}
