//! Turning phrases into tokens.

use std::ops::Range;
use std::sync::Arc;

use super::page::Page;
use super::replay::replay;
use super::tags::{self, LINE_BREAK, attributes, raw_is_off, unsubstituted};
use super::transcript::Transcript;
use crate::cmark::myst::attrs::Attrs;
use crate::cmark::myst::link::{self, Meaning};
use crate::cmark::myst::phrases::{Element, Form, Link, Notation, Phrase};
use crate::cmark::myst::{Extension, blocks, html};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, CowStr, Destination, FootnoteKind, Span, Tag, TagEnd, Tooltip};
use crate::options::Options;
use crate::parser::allowance::{Allowance, too_deep};
use crate::parser::inline::InlineParser;
use crate::parser::input::{Line, Source};
use crate::parser::messages::Messages;
use crate::parser::passage::Passage;
use crate::parser::role::Roles;
use crate::parser::tape::{Kind, Tape};
use crate::parser::trust::vetted;
use crate::text::normalize_name;

/// How deeply substitutions may use others. They are parsed by recursion.
const MOST_SUBSTITUTIONS: usize = 16;

pub(in crate::parser) struct PhraseWriter<'w, 'a> {
    pub copy: &'w Transcript<'a>,
    pub page: &'w mut Page,
    pub options: &'w Options,
    pub roles: &'w mut Roles,
    pub allowance: &'w mut Allowance,
    pub tape: &'w mut Tape<'a>,
    pub messages: &'w mut Messages,
    /// The substitutions that the text comes from, outermost first.
    pub substituted: &'w [&'w str],
}

impl<'a> PhraseWriter<'_, 'a> {
    /// Reads all of the copy for inline markup alone, and adds that.
    pub fn add_copy(self) {
        let Page { myst, shared, .. } = &mut *self.page;
        let phrases = blocks::read_inline(self.copy.text(), myst, shared);
        self.add(phrases);
    }

    pub fn add(mut self, phrases: Vec<Phrase>) {
        // An element that is nested too deeply is `None`, and only its text is added.
        let (mut open, mut is_too_deep) = (Vec::<Option<(TagEnd, Span)>>::new(), false);
        // The messages from before the last substitution, whose places are right already.
        let mut placed = Vec::new();
        let mut phrases = phrases.into_iter().peekable();
        while let Some(Phrase { form, range, attrs }) = phrases.next() {
            let span = self.copy.span(&range);
            match form {
                Form::Typed => self.copy.emit(range, self.tape),
                Form::Made(text) => self.tape.text(text, span),
                Form::SoftBreak => self.tape.push(Kind::SoftBreak, span),
                Form::HardBreak => {
                    self.raw(LINE_BREAK.into(), span);
                    self.tape.push(Kind::SoftBreak, Span { start: span.end, ..span });
                }
                Form::Open(_) if open.len() >= self.options.limits.nesting_depth as usize => {
                    if !std::mem::replace(&mut is_too_deep, true) {
                        self.messages.push(too_deep(&self.options.limits, span));
                    }
                    open.push(None);
                }
                Form::Open(Element::Link(link)) => {
                    // The text of `<uri>` is none that the author chose.
                    let is_shown = |next: &Phrase| !matches!(next.form, Form::Close);
                    while link.notation == Notation::Angled && phrases.next_if(is_shown).is_some() {
                    }
                    let has_text = phrases.peek().is_some_and(is_shown);
                    open.push(Some((self.link(link, has_text, &attrs, span), span)));
                }
                Form::Open(element) => open.push(Some((self.open(&element, &attrs, span), span))),
                Form::Close => {
                    let element = open.pop().flatten();
                    element.into_iter().for_each(|(element, span)| self.tape.end(element, span));
                }
                Form::Code(code, place) => self.code(code, place, &attrs, span),
                Form::Role { name, lines } => self.role(&name, &lines, span),
                Form::Math(formula) => self.leaf(Tag::Math, formula, span),
                Form::NoteReference(label) => self.note_reference(label, span),
                Form::Image(link, alt) => {
                    self.image((&link.uri, &link.place), Some(&alt), &attrs, range);
                }
                Form::Html(html) => self.html(html, range),
                Form::Task { is_done } => self.tape.text(if is_done { "☑ " } else { "☐ " }, span),
                Form::Substitution(expression) => {
                    placed.extend(self.messages.take());
                    self.substitute(expression.trim(), range);
                    placed.extend(
                        self.messages.take().into_iter().map(|it| Diagnostic { span, ..it }),
                    );
                }
            }
        }
        open.into_iter().rev().flatten().for_each(|(element, span)| self.tape.end(element, span));
        if !placed.is_empty() {
            placed.into_iter().chain(self.messages.take()).for_each(|it| self.messages.push(it));
        }
    }

    fn open(&mut self, element: &Element, attrs: &Attrs, span: Span) -> TagEnd {
        let (tag, attributes) = match (element, attrs.value(&["id"])) {
            (Element::Emphasis, _) => (Tag::Emphasis, Attributes::new()),
            (Element::Strong, _) => (Tag::Strong, Attributes::new()),
            (Element::Struck, _) => (Tag::Inline, Attributes::new().with_class("del")),
            (_, None) => (Tag::Inline, attributes(attrs)),
            (_, Some(id)) => {
                let (name, destination) = (id.to_owned().into(), Destination::Implied);
                (Tag::Target { name, destination, span }, attributes(attrs).only_classes())
            }
        };
        let element = tag.to_end();
        self.tape.start_any(tag, attributes, span);
        element
    }

    /// Opens a link, and gives it a text if it has none.
    fn link(&mut self, link: Link, has_text: bool, attrs: &Attrs, whole: Span) -> TagEnd {
        let (span, myst) = (self.copy.span(&link.place), Arc::clone(&self.page.myst));
        let mut attributes = attributes(attrs);
        if !link.title.is_empty() {
            attributes = attributes.with_data(Tooltip(link.title));
        }
        let is_external = attrs.classes().any(|class| class == "external");
        let uri = self.page.surroundings.link_path(&link.uri).unwrap_or(link.uri);
        let (tag, shown) = match link::meaning(&uri, link.notation, is_external, &myst) {
            Meaning::External { uri: filled, title, classes } => {
                let made =
                    filled.len().saturating_sub(uri.len()) + title.as_ref().map_or(0, String::len);
                let bytes = classes.iter().fold(made, |sum, class| sum + class.len() + 1);
                if let Err(refusal) = self.allowance.repeat(bytes, &self.copy.source, whole) {
                    self.messages.push(*refusal);
                    return self.open(&Element::Span, attrs, whole);
                }
                classes.iter().for_each(|class| attributes.push_class(class.clone()));
                let destination = Destination::Uri(self.copy.borrowed(&filled, span, 0));
                let destination = vetted(destination, span, self.options, self.messages);
                let name = CowStr::default();
                let typed = self.copy.source.slice(span.start, span.end);
                let own = typed.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
                let own = own.filter(|_| link.notation == Notation::Angled).map(str::to_owned);
                let tag = Tag::Reference { destination, name, anonymous: false, span };
                (tag, title.or(own).unwrap_or(uri))
            }
            Meaning::Reference { role, target: text } => {
                let (role, target) = (role.into(), self.copy.borrowed(&text, span, 0));
                (Tag::CrossReference { role, target, explicit_title: has_text, span }, text)
            }
        };
        let element = tag.to_end();
        self.tape.start_with(tag, attributes, whole);
        if !has_text {
            self.tape.text(self.copy.borrowed(&shown, span, 0), span);
        }
        element
    }

    fn image(
        &mut self,
        uri: (&str, &Range<usize>),
        alt: Option<&str>,
        attrs: &Attrs,
        whole: Range<usize>,
    ) {
        match tags::image(uri, alt, attrs, self.copy, (self.page, self.options), self.messages) {
            Ok((image, own)) => self.tape.leaf(Tag::Image(image), own, self.copy.span(&whole)),
            Err(refusal) => self.problematic(whole, *refusal),
        }
    }

    fn code(&mut self, code: String, place: Range<usize>, attrs: &Attrs, span: Span) {
        let language = attrs.value(&["language", "lexer", "l"]).map(|it| it.to_owned().into());
        let tag = if language.is_some() { Tag::Code { language } } else { Tag::Literal };
        let element = tag.to_end();
        self.tape.start_any(tag, attributes(attrs), span);
        if self.copy.text()[place.clone()] == code {
            self.copy.emit(place, self.tape);
        } else {
            self.tape.text(code, self.copy.span(&place));
        }
        self.tape.end(element, span);
    }

    fn role(&mut self, name: &Range<usize>, lines: &[Range<usize>], whole: Span) {
        let (source, name) = (&self.copy.source, self.copy.span(name));
        let mut lines = Vec::from_iter(lines.iter().map(|line| self.copy.span(line)));
        let content = Span { end: lines[lines.len() - 1].end, ..lines[0] };
        if source.slice(name.start, name.end) == "sub-ref" {
            return self.substitution_reference(content, whole);
        }
        lines[0].start = whole.start;
        lines.last_mut().into_iter().for_each(|last| last.end = whole.end);
        let mut passage = Passage::default();
        passage.begin(source);
        for Span { start, end, .. } in lines {
            passage.push(Line { start, end, ..Line::default() }, 0);
        }
        let PhraseWriter { options, roles, allowance, tape, messages, .. } = self;
        InlineParser::new(&passage, options, roles, allowance, tape, messages).role(
            name.range(),
            content.range(),
            whole.range(),
        );
    }

    /// The role that names a substitution of reStructuredText's.
    fn substitution_reference(&mut self, content: Span, whole: Span) {
        let (name, words) = (self.copy.source.slice(content.start, content.end), self.page.words);
        let pace = self.page.myst.words_per_minute as usize;
        match name {
            "wordcount-words" => self.tape.text(words.to_string(), whole),
            "wordcount-minutes" => self.tape.text(((words + pace / 2) / pace).to_string(), whole),
            _ => {
                self.tape.start_tag(Tag::SubstitutionReference { name: name.into() }, whole);
                self.tape.push(Kind::Text, content);
                self.tape.end(TagEnd::SubstitutionReference, whole);
            }
        }
    }

    fn note_reference(&mut self, label: String, span: Span) {
        let order = &mut self.page.note_order;
        let next = order.len();
        order.entry(normalize_name(&label).into_owned()).or_insert(next);
        let (kind, destination) = (
            Page::note_kind(&label),
            Destination::Name(self.copy.borrowed(&label, span, "[^".len())),
        );
        self.tape.start_tag(Tag::FootnoteReference { kind, destination }, span);
        if kind == FootnoteKind::Manual {
            self.tape.text(label, span);
        }
        self.tape.end(TagEnd::FootnoteReference, span);
    }

    fn html(&mut self, html: String, range: Range<usize>) {
        let span = self.copy.span(&range);
        if (self.page.myst.has(Extension::HtmlImage) || self.page.surroundings.in_figure)
            && let Some([tag]) = html::images(self.copy.text(), range.clone()).as_deref()
            && let Some(uri) = tag.attrs.get(&["src"])
        {
            let alt = tag.attrs.value(&["alt"]);
            return self.image((&uri.value, &uri.place), alt, &tag.attrs, range);
        }
        if html::comment(&html).is_some() {
            return;
        } else if self.options.raw_enabled {
            return self.raw(html, span);
        } else if matches!(&*html, "<br>" | "<br/>" | "<br />") {
            return self.raw(LINE_BREAK.into(), span);
        }
        // One message is enough for a pair of tags.
        if !html.starts_with("</") {
            self.messages.push(raw_is_off(span));
        }
        self.leaf(Tag::Literal, html, span);
    }

    fn substitute(&mut self, expression: &str, range: Range<usize>) {
        let span = self.copy.span(&range);
        if self.substituted.contains(&expression) || self.substituted.len() == MOST_SUBSTITUTIONS {
            let message = format!(
                "`{expression}` is defined through itself, or through more than \
                 {MOST_SUBSTITUTIONS} others"
            );
            return self
                .problematic(range, Diagnostic::new(Code::CircularSubstitution, span, message));
        }
        let value = match self.page.substitute(expression) {
            Ok(value) => value,
            Err(failure) => {
                let fault = unsubstituted(failure, span, self.page, self.allowance.may_hint());
                return self.problematic(range, fault.in_category("myst.substitution"));
            }
        };
        let substituted = [self.substituted, &[expression]].concat();
        self.add_unwritten(value.trim_end_matches('\n'), span, span.start, &substituted);
    }

    /// Adds Markdown that the markup at `place` stands for, with empty ranges at the offset `at`.
    pub fn add_unwritten(&mut self, text: &str, place: Span, at: u32, substituted: &[&str]) {
        let mut made = Tape::default();
        let writer = PhraseWriter {
            copy: &Transcript::of_source(&Source { text, ..self.copy.source }),
            page: self.page,
            options: self.options,
            roles: self.roles,
            allowance: self.allowance,
            tape: &mut made,
            messages: self.messages,
            substituted,
        };
        writer.add_copy();
        replay(&made, text, place, Span { start: at, end: at, ..place }, self.tape);
    }

    fn raw(&mut self, html: String, span: Span) {
        self.leaf(Tag::Raw { format: "html".into() }, html, span);
    }

    fn leaf(&mut self, tag: Tag<'a>, text: String, span: Span) {
        let element = tag.to_end();
        self.tape.start_any(tag, Attributes::new(), span);
        self.tape.text(text, span);
        self.tape.end(element, span);
    }

    #[cold]
    fn problematic(&mut self, range: Range<usize>, diagnostic: Diagnostic) {
        let (problem, span) = (self.messages.push_problem(diagnostic), self.copy.span(&range));
        self.tape.start_tag(Tag::Problematic { problem }, span);
        self.copy.emit(range, self.tape);
        self.tape.end(TagEnd::Problematic, span);
    }
}
