//! Markdown as our events, for the pages and included files of a project.
//!
//! The events are resolved ones, like those of [`Document::body`](crate::Document::body).

mod names;
mod output;

use std::ops::Range;
use std::{mem, vec};

use pulldown_cmark as md;

pub(crate) use names::Ids;
use names::Notes;
use output::Output;

use super::{is_inline, ours};
use crate::diagnostic::{Code, Diagnostic, RAW_HINT};
use crate::event::{
    AdmonitionKind, Attributes, CowStr, Destination, EnumeratorFormat, Event, FootnoteKind, Image,
    Sequence, SourceId, Span, Tag, TagEnd,
};
use crate::options::Options;
use crate::parser::can_run_script;
use crate::text::normalize_name;

/// Where the Markdown stands. The default is a page of its own.
#[derive(Debug, Default)]
pub(crate) struct Place {
    /// The source that the spans name.
    pub(crate) source: SourceId,
    /// How many sections are open around it.
    pub(crate) outer_sections: u32,
    /// The ids that the page has already. Those of the Markdown are added.
    pub(crate) ids: Ids,
}

/// Reads GitHub's Markdown, without its front matter.
pub(crate) fn read<'a>(
    text: &'a str,
    options: &Options,
    place: &mut Place,
) -> Vec<(Event<'a>, Span)> {
    let mut syntax = md::Options::ENABLE_TABLES
        | md::Options::ENABLE_FOOTNOTES
        | md::Options::ENABLE_STRIKETHROUGH
        | md::Options::ENABLE_TASKLISTS
        | md::Options::ENABLE_HEADING_ATTRIBUTES
        | md::Options::ENABLE_MATH
        | md::Options::ENABLE_GFM
        | md::Options::ENABLE_DEFINITION_LIST;
    syntax.set(md::Options::ENABLE_YAML_STYLE_METADATA_BLOCKS, text.starts_with("---"));
    let smart = options.smart_quotes != crate::SmartQuotes::Off;
    syntax.set(md::Options::ENABLE_SMART_PUNCTUATION, smart);

    let input = Vec::from_iter(md::Parser::new_ext(text, syntax).into_offset_iter());
    let events = input.iter().map(|(event, _)| event);
    let notes = Notes::gather(events, &options.id_prefix, &mut place.ids);
    let (input, out) = (input.into_iter(), Output::new(place.source));
    let columns = Vec::new();
    let mut reader = Reader { text, options, place, input, notes, columns, column: 0, out };
    while let Some((event, range)) = reader.input.next() {
        reader.event(event, range);
    }
    reader.out.finish()
}

struct Reader<'a, 'r> {
    text: &'a str,
    options: &'r Options,
    place: &'r mut Place,
    input: vec::IntoIter<(md::Event<'a>, Range<usize>)>,
    notes: Notes,
    /// The alignments of the open table, and the place of its next cell.
    columns: Vec<md::Alignment>,
    column: usize,
    out: Output<'a>,
}

impl<'a> Reader<'a, '_> {
    fn event(&mut self, event: md::Event<'a>, range: Range<usize>) {
        let span = self.out.span(&range);
        let is_inline = match &event {
            md::Event::Start(tag) => is_inline(tag.to_end()),
            md::Event::End(element) => is_inline(*element),
            other => !matches!(other, md::Event::Rule),
        };
        if is_inline {
            self.out.enter_text(span);
        } else {
            self.out.leave_text();
        }
        match event {
            md::Event::Start(tag) if self.is_too_deep(&tag) => self.too_deep(is_inline, range),
            md::Event::Start(tag) => self.start(tag, span),
            md::Event::End(element) => self.end(element, span),
            md::Event::Text(text) => self.out.push(Event::Text(ours(text)), span),
            md::Event::Code(text) => self.out.leaf(Tag::Literal, ours(text), span),
            md::Event::InlineMath(text) | md::Event::DisplayMath(text) => {
                self.out.leaf(Tag::Math, ours(text), span);
            }
            md::Event::Html(html) | md::Event::InlineHtml(html) => {
                self.html(ours(html), true, span)
            }
            md::Event::FootnoteReference(label) => self.footnote_reference(&label, span),
            md::Event::SoftBreak => self.out.push(Event::SoftBreak, span),
            md::Event::HardBreak => {
                self.out.push(Event::Html("<br />".into()), span);
                self.out.push(Event::SoftBreak, span);
            }
            md::Event::Rule => {
                self.out.start(Tag::Transition, span);
                self.out.end();
            }
            md::Event::TaskListMarker(done) => {
                self.out.push(Event::Text(if done { "☑ " } else { "☐ " }.into()), span);
            }
        }
    }

    fn start(&mut self, tag: md::Tag<'a>, span: Span) {
        let out = &mut self.out;
        match tag {
            md::Tag::Paragraph => {
                out.loosen_list();
                if let [(md::Event::DisplayMath(_), _), (md::Event::End(_), _), ..] =
                    self.input.as_slice()
                {
                    let formula = self.take_text();
                    return self.out.leaf(Tag::MathBlock, formula.trim().to_owned().into(), span);
                }
                out.start(Tag::Paragraph, span);
            }
            md::Tag::Heading { level, id, .. } => self.heading(level as u32, id.as_deref(), span),
            md::Tag::BlockQuote(None) => out.start(Tag::BlockQuote, span),
            md::Tag::BlockQuote(Some(kind)) => out.start(Tag::Admonition(admonition(kind)), span),
            md::Tag::CodeBlock(kind) => {
                let code = self.take_text();
                self.out.leaf(code_block(&kind), code.into(), span);
            }
            md::Tag::HtmlBlock => {
                let html = self.take_text();
                self.html(html.into(), false, span);
            }
            md::Tag::MetadataBlock(_) => {
                let fields = self.take_text();
                if span.start > 0 {
                    self.out.leaf(Tag::LiteralBlock, fields.into(), span);
                }
            }
            md::Tag::List(None) => {
                out.start(Tag::BulletList { bullet: Some('-'), simple: true }, span);
            }
            md::Tag::List(Some(start)) => {
                let (sequence, format) = (Sequence::Arabic, EnumeratorFormat::Period);
                out.start(Tag::EnumeratedList { sequence, format, start, simple: true }, span);
            }
            md::Tag::Item => out.start(Tag::ListItem, span),
            md::Tag::FootnoteDefinition(label) => self.footnote(ours(label), span),
            md::Tag::DefinitionList => out.start(Tag::DefinitionList { simple: true }, span),
            md::Tag::DefinitionListTitle => {
                if out.innermost() == Some(TagEnd::DefinitionListItem) {
                    out.end();
                }
                out.start(Tag::DefinitionListItem, span);
                out.start(Tag::Term, span);
            }
            md::Tag::DefinitionListDefinition => out.start(Tag::Definition, span),
            md::Tag::Table(columns) => {
                out.start(Tag::Table { align: None, width: None }, span);
                out.start(Tag::TableGroup { columns: columns.len() as u32 }, span);
                for _ in &columns {
                    out.start(Tag::ColumnSpec { width: 1, stub: false }, span);
                    out.end();
                }
                self.columns = columns;
            }
            md::Tag::TableHead | md::Tag::TableRow => {
                if tag == md::Tag::TableHead {
                    out.start(Tag::TableHead, span);
                }
                out.start(Tag::Row, span);
                self.column = 0;
            }
            md::Tag::TableCell => {
                let attributes = match self.columns.get(self.column) {
                    Some(md::Alignment::Left) => class("text-left"),
                    Some(md::Alignment::Center) => class("text-center"),
                    Some(md::Alignment::Right) => class("text-right"),
                    Some(md::Alignment::None) | None => Attributes::new(),
                };
                out.start_with(Tag::Entry { more_rows: 0, more_columns: 0 }, attributes, span);
                self.column += 1;
            }
            md::Tag::Emphasis => out.start(Tag::Emphasis, span),
            md::Tag::Strong => out.start(Tag::Strong, span),
            md::Tag::Strikethrough => out.start_with(Tag::Inline, class("del"), span),
            md::Tag::Superscript => out.start(Tag::Superscript, span),
            md::Tag::Subscript => out.start(Tag::Subscript, span),
            md::Tag::Link { link_type, dest_url, .. } => {
                let destination = match dest_url.strip_prefix('#') {
                    _ if link_type == md::LinkType::Email => {
                        Destination::Uri(format!("mailto:{dest_url}").into())
                    }
                    Some("") | None if self.refuses(&dest_url, span) => Destination::Refused,
                    Some("") | None => Destination::Uri(ours(dest_url)),
                    Some(id) => Destination::Id([&self.options.id_prefix, id].concat().into()),
                };
                let name = CowStr::default();
                self.out.start(Tag::Reference { destination, name, anonymous: false, span }, span);
            }
            md::Tag::Image { dest_url, .. } => {
                let alt = CowStr::from(self.take_text());
                if self.refuses(&dest_url, span) {
                    return self.out.push(Event::Text(alt), span);
                }
                let image = Image { span, alt: Some(alt), ..Image::new(ours(dest_url)) };
                self.out.start(Tag::Image(Box::new(image)), span);
                self.out.end();
            }
        }
    }

    fn end(&mut self, element: md::TagEnd, span: Span) {
        let count = match element {
            md::TagEnd::Table => 3,
            md::TagEnd::TableHead | md::TagEnd::DefinitionList => 2,
            _ => 1,
        };
        (0..count).for_each(|_| self.out.end());
        if element == md::TagEnd::TableHead {
            self.out.start(Tag::TableBody, Span { start: span.end, ..span });
        }
    }

    /// Takes the rest of the open element, and returns its text without the last line end.
    fn take_text(&mut self) -> String {
        let (mut text, length) = inner_text(self.input.as_slice());
        self.input.nth(length);
        text.truncate(text.strip_suffix('\n').unwrap_or(&text).len());
        text
    }

    /// Only an element that can hold its own kind is refused, so that a table stays whole.
    fn is_too_deep(&self, tag: &md::Tag<'_>) -> bool {
        use md::Tag::*;
        let nests = matches!(tag, BlockQuote(_) | List(_) | DefinitionList | FootnoteDefinition(_));
        (nests || is_inline(tag.to_end()))
            && self.out.depth() > self.options.limits.nesting_depth as usize
    }

    fn too_deep(&mut self, is_inline: bool, range: Range<usize>) {
        let (span, limit) = (self.out.span(&range), self.options.limits.nesting_depth);
        self.take_text();
        let typed = self.text.get(range).unwrap_or_default().into();
        if is_inline {
            self.out.push(Event::Text(typed), span);
        } else {
            self.out.leaf(Tag::LiteralBlock, typed, span);
        }
        let message = format!(
            "this is nested more deeply than the limit `nesting_depth` ({limit}), \
             so it stays as typed"
        );
        self.report(Diagnostic::new(Code::LimitExceeded, span, message));
    }

    fn heading(&mut self, level: u32, id: Option<&str>, span: Span) {
        let (title, _) = inner_text(self.input.as_slice());
        let (prefix, ids) = (&self.options.id_prefix, &mut self.place.ids);
        let mut attributes = Attributes::new();
        let chosen = id.map(|id| [prefix, id].concat()).filter(|id| ids.reserve(id));
        for id in chosen.into_iter().chain(ids.of_heading(prefix, &title)) {
            attributes.push_id(id);
        }
        attributes.push_name(normalize_name(&title).into_owned());
        if self.out.depth() > 0 {
            return self.out.start_with(Tag::Rubric, attributes, span);
        }
        self.out.start_section(level, self.place.outer_sections, attributes, span);
        self.out.start(Tag::title(), span);
    }

    fn footnote(&mut self, label: CowStr<'a>, span: Span) {
        let (mut attributes, mut number) = (Attributes::new(), String::new());
        if let Some(note) = self.notes.get(&label) {
            number = note.number.to_string();
            if !mem::replace(&mut note.is_defined, true) {
                attributes.push_id(note.id.clone());
                note.references.iter().for_each(|id| attributes.push_backref(id.clone()));
            }
        }
        let tag = Tag::Footnote { kind: FootnoteKind::Auto, name: Some(label) };
        self.out.start_with(tag, attributes, span);
        self.out.leaf(Tag::Label, number.into(), Span { end: span.start, ..span });
    }

    fn footnote_reference(&mut self, label: &str, span: Span) {
        let Some(note) = self.notes.get(label) else { return };
        let mut attributes = Attributes::new();
        attributes.push_id(note.references[note.written].clone());
        note.written += 1;
        let destination = Destination::Id(note.id.clone().into());
        let tag = Tag::FootnoteReference { kind: FootnoteKind::Auto, destination };
        self.out.start_with(tag, attributes, span);
        self.out.push(Event::Text(note.number.to_string().into()), span);
        self.out.end();
    }

    fn html(&mut self, html: CowStr<'a>, is_inline: bool, span: Span) {
        let comment = html.trim().strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
        if let Some(comment) = comment.filter(|comment| !comment.contains("-->")) {
            if !is_inline && !self.options.strip_comments {
                self.out.leaf(Tag::Comment, comment.trim().to_owned().into(), span);
            }
        } else if self.options.raw_enabled {
            self.out.leaf(Tag::Raw { format: "html".into() }, html, span);
        } else if is_inline && matches!(&*html, "<br>" | "<br/>" | "<br />") {
            self.out.push(Event::Html("<br />".into()), span);
        } else {
            // One message is enough for a pair of tags.
            if !html.starts_with("</") {
                let message = "raw HTML is off, so this stays as typed";
                self.report(Diagnostic::new(Code::RawDisabled, span, message).with_hint(RAW_HINT));
            }
            self.out.leaf(if is_inline { Tag::Literal } else { Tag::LiteralBlock }, html, span);
        }
    }

    fn refuses(&mut self, uri: &str, span: Span) -> bool {
        let is_refused = !self.options.raw_enabled && can_run_script(uri);
        if is_refused {
            let message = "this URI could run a script, so it is left out";
            self.report(Diagnostic::new(Code::UnsafeUri, span, message).with_hint(RAW_HINT));
        }
        is_refused
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        if self.options.reports(diagnostic.level) {
            self.out.report(diagnostic);
        }
    }
}

fn class(name: &'static str) -> Attributes<'static> {
    Attributes::new().with_class(name)
}

/// The text up to the end of the open element, and how many events come before that end.
fn inner_text(events: &[(md::Event<'_>, Range<usize>)]) -> (String, usize) {
    use md::Event::*;
    let (mut all, mut depth) = (String::new(), 0usize);
    for (length, (event, _)) in events.iter().enumerate() {
        match event {
            Start(_) => depth += 1,
            End(_) if depth == 0 => return (all, length),
            End(_) => depth -= 1,
            Text(text) | Code(text) | InlineMath(text) | DisplayMath(text) | Html(text) => {
                all.push_str(text);
            }
            SoftBreak | HardBreak => all.push(' '),
            InlineHtml(_) | FootnoteReference(_) | Rule | TaskListMarker(_) => {}
        }
    }
    (all, events.len())
}

fn code_block(kind: &md::CodeBlockKind<'_>) -> Tag<'static> {
    let md::CodeBlockKind::Fenced(info) = kind else { return Tag::CodeBlock { language: None } };
    match info.split([' ', '\t', ',']).next().filter(|language| !language.is_empty()) {
        Some("math") => Tag::MathBlock,
        language => Tag::CodeBlock { language: language.map(|name| name.to_owned().into()) },
    }
}

fn admonition(kind: md::BlockQuoteKind) -> AdmonitionKind {
    match kind {
        md::BlockQuoteKind::Note => AdmonitionKind::Note,
        md::BlockQuoteKind::Tip => AdmonitionKind::Tip,
        md::BlockQuoteKind::Important => AdmonitionKind::Important,
        md::BlockQuoteKind::Warning => AdmonitionKind::Warning,
        md::BlockQuoteKind::Caution => AdmonitionKind::Caution,
    }
}

#[cfg(test)]
mod tests;
