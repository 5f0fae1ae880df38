//! From our events to pulldown-cmark's, one at a time.
//!
//! Each `Start` writes what it can and leaves a [`Close`] on the stack. An element whose form depends
//! on its content holds the output back, and rewrites what has gathered when it ends.

mod frame;
mod front;
mod inline;
mod leaf;
mod output;
mod style;
mod table;

use std::mem;

use pulldown_cmark as md;

use self::frame::{Close, Content, Frame};
use self::front::FrontMatter;
use self::leaf::Verbatim;
use self::output::{Hold, Output};
use self::style::has_class;
use self::table::{Cell, Table};
use super::options::Options;
use super::parts::{anchor, theirs};
use crate::diagnostic::Diagnostic;
use crate::event::{
    AdmonitionKind, Attributes, BibliographicKind, BodyKind, CowStr, Event, Tag, TagEnd, block_tag,
    plain_tag,
};
use crate::text::Language;

/// The start of a whole document, whose parts come in another order in Markdown.
struct Opening<'a> {
    hold: Hold<'a>,
    title: Option<CowStr<'a>>,
    fields: FrontMatter,
    header: Vec<md::Event<'a>>,
}

#[derive(Default)]
pub(super) struct Translator<'a> {
    language: Language,
    initial_header_level: Option<u8>,
    front_matter: bool,
    out: Output<'a>,
    open: Vec<Frame<'a>>,
    opening: Option<Opening<'a>>,
    footer: Vec<md::Event<'a>>,
    /// Whether this is a whole document that has shown no title, so that level 1 is free.
    lacks_title: bool,
    /// The level and id of the next heading.
    heading: (u32, Option<CowStr<'a>>),
    tables: Vec<Table<'a>>,
    /// Messages that wait for a place where a block can stand.
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Translator<'a> {
    pub fn new(options: &Options) -> Self {
        let &Options { language, initial_header_level, front_matter, .. } = options;
        Translator { language, initial_header_level, front_matter, ..Self::default() }
    }

    /// The next event that is final.
    pub fn pop(&mut self) -> Option<md::Event<'a>> {
        self.out.pop()
    }

    pub fn push(&mut self, event: Event<'a>) {
        if self.open.len() == 1 && !belongs_to_opening(&event) {
            self.end_opening();
        }
        let content = self.content();
        match event {
            Event::Start(tag, attributes) => self.start(tag, &attributes),
            Event::End(_) => self.end(),
            Event::Text(text) if text.is_empty() => {}
            Event::Text(text) => self.out.text(theirs(text)),
            Event::SoftBreak if content == Content::Lines => self.out.inline(md::Event::HardBreak),
            Event::SoftBreak => self.out.inline(md::Event::SoftBreak),
            Event::Diagnostic(diagnostic) => self.diagnostics.push(*diagnostic),
            Event::Html(html) if content.is_text() => {
                self.out.inline(md::Event::InlineHtml(theirs(html)));
            }
            Event::Html(html) => self.out.html_block(html.into()),
        }
        if !self.diagnostics.is_empty() && self.content() == Content::Blocks {
            self.diagnostics.drain(..).for_each(|it| leaf::diagnostic(&mut self.out, it));
        }
    }

    /// Closes whatever is open.
    pub fn finish(&mut self) {
        while let Some(frame) = self.open.last() {
            self.push(Event::End(frame.element));
        }
        self.out.flush_lead();
        if !self.footer.is_empty() {
            self.out.blocks([md::Event::Rule]);
            self.out.blocks(mem::take(&mut self.footer));
        }
    }

    fn content(&self) -> Content {
        self.open.last().map_or(Content::Blocks, |parent| parent.content)
    }

    fn start(&mut self, tag: Tag<'a>, attributes: &Attributes<'a>) {
        let mut frame = Frame::new(&tag, attributes, self.open.last());
        frame.close = if frame.element.is_inline() || self.content().is_text() {
            inline::start(&mut self.out, tag, attributes, &self.open)
        } else {
            self.start_block(tag, attributes)
        };
        self.open.push(frame);
    }

    fn start_block(&mut self, tag: Tag<'a>, attributes: &Attributes<'a>) -> Close<'a> {
        let parent = self.open.last().map(|parent| parent.element);
        let is_tight = self.open.last().is_some_and(|parent| parent.is_tight);
        let is_field = self.front_matter && self.opening.is_some() && self.open.len() == 2;
        let is_held = match tag.to_end() {
            TagEnd::Document => parent.is_none(),
            TagEnd::Field | TagEnd::Bibliographic => is_field,
            other => {
                matches!(other, TagEnd::Docinfo | TagEnd::Entry | TagEnd::Header | TagEnd::Footer)
            }
        };
        let hold = is_held.then(|| self.out.hold_blocks());
        let own_id = self.place_anchors(&tag, attributes);
        match hold {
            Some(hold) => self.start_held(tag, attributes, hold, own_id),
            None => self.start_streamed(tag, attributes, parent, is_tight, own_id),
        }
    }

    /// Makes anchors of the ids, and returns the one that a heading or a footnote carries itself.
    fn place_anchors(&mut self, tag: &Tag<'a>, attributes: &Attributes<'a>) -> Option<CowStr<'a>> {
        #[expect(unreachable_patterns, reason = "the macros name some tags again")]
        let has_own = match tag {
            Tag::Document { title } => title.is_some() && self.open.is_empty(),
            Tag::Section { .. } => true,
            // Markdown drops a footnote that nothing refers to.
            Tag::Footnote { .. } => !attributes.backrefs().is_empty(),
            plain_tag!()
            | block_tag!()
            | Tag::Image(_)
            | Tag::Target { .. }
            | Tag::Raw { .. }
            | Tag::Code { .. }
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => false,
        };
        let mut ids = attributes.ids().iter();
        let own = if has_own { ids.next().cloned() } else { None };
        ids.for_each(|id| self.out.lead(md::Event::InlineHtml(anchor(id).into())));
        own
    }

    #[expect(unreachable_patterns, reason = "the macros name some tags again")]
    fn start_held(
        &mut self,
        tag: Tag<'a>,
        attributes: &Attributes<'a>,
        hold: Hold<'a>,
        own_id: Option<CowStr<'a>>,
    ) -> Close<'a> {
        match tag {
            Tag::Document { title } => {
                let (fields, header) = Default::default();
                self.opening = Some(Opening { hold, title, fields, header });
                (self.lacks_title, self.heading) = (true, (1, own_id));
                Close::Nothing
            }
            Tag::Docinfo { .. } => {
                self.out.start(md::Tag::DefinitionList);
                Close::Docinfo(hold)
            }
            Tag::Bibliographic(kind) => {
                self.start_bibliographic(kind);
                Close::Field(hold, Some(kind))
            }
            Tag::Entry { more_rows, more_columns } => {
                Close::Cell(hold, Cell::new(more_rows, more_columns, attributes))
            }
            Tag::Header => Close::Header(hold),
            Tag::Footer => Close::Footer(hold),
            plain_tag!()
            | block_tag!()
            | Tag::Image(_)
            | Tag::Target { .. }
            | Tag::Raw { .. }
            | Tag::Code { .. }
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => Close::Field(hold, None),
        }
    }

    fn start_streamed(
        &mut self,
        tag: Tag<'a>,
        attributes: &Attributes<'a>,
        parent: Option<TagEnd>,
        is_tight: bool,
        own_id: Option<CowStr<'a>>,
    ) -> Close<'a> {
        let out = &mut self.out;
        match tag {
            Tag::Section { level } => {
                let first = self.initial_header_level.unwrap_or(2 - u8::from(self.lacks_title));
                self.heading = (level.saturating_add(first.into()).saturating_sub(1), own_id);
            }
            Tag::Title { .. } if matches!(parent, Some(TagEnd::Document | TagEnd::Section)) => {
                self.lacks_title &= parent == Some(TagEnd::Section);
                let (level, id) = mem::take(&mut self.heading);
                out.start_heading(level, id.map(theirs));
            }
            Tag::Subtitle if parent == Some(TagEnd::Document) => out.start_heading(2, None),
            Tag::Title { .. } | Tag::Rubric => return Close::inline(out, md::Tag::Strong),
            Tag::Subtitle | Tag::Caption => return Close::inline(out, md::Tag::Emphasis),
            Tag::Meta(meta) => {
                let opening = self.opening.as_mut().filter(|_| self.front_matter);
                if let (Some(opening), Some(name)) = (opening, meta.name()) {
                    opening.fields.add(name, vec![meta.content.clone()], false);
                }
            }
            Tag::Bibliographic(kind) if parent == Some(TagEnd::Docinfo) => {
                self.start_bibliographic(kind);
                return Close::Block(md::TagEnd::DefinitionListDefinition);
            }
            Tag::Transition => {
                out.flush_lead();
                out.blocks([md::Event::Rule]);
            }
            Tag::Topic if has_class(attributes, &["contents"]) => {}
            Tag::Topic | Tag::Sidebar | Tag::BlockQuote => {
                return Close::block(out, md::Tag::BlockQuote(None));
            }
            Tag::Admonition(kind) => return self.start_admonition(kind, attributes),
            Tag::Attribution => out.text("— "),
            Tag::Line => {
                let blocks =
                    self.open.iter().rev().take_while(|it| it.element == TagEnd::LineBlock);
                out.start_line(blocks.count().saturating_sub(1));
            }

            Tag::BulletList { .. } => return Close::block(out, md::Tag::List(None)),
            Tag::EnumeratedList { sequence, start, .. } => {
                let Some(html) = style::html_list(sequence, start) else {
                    return Close::block(out, md::Tag::List(Some(start)));
                };
                out.flush_lead();
                out.markup(html);
                return Close::Markup("</ol>\n");
            }
            Tag::ListItem
                if matches!(self.open.last(), Some(Frame { close: Close::Markup(_), .. })) =>
            {
                out.markup("<li>");
                return Close::Markup("</li>\n");
            }
            Tag::ListItem => return Close::item(out, md::Tag::Item, is_tight),
            Tag::DefinitionList { .. } | Tag::FieldList { .. } | Tag::OptionList => {
                return Close::block(out, md::Tag::DefinitionList);
            }
            Tag::Term | Tag::OptionGroup => out.start_text(md::Tag::DefinitionListTitle),
            Tag::FieldName => {
                out.start_text(md::Tag::DefinitionListTitle);
                return Close::Inline(md::Event::Text(":".into()));
            }
            Tag::Classifier => {
                out.text(" : ");
                return Close::inline(out, md::Tag::Emphasis);
            }
            Tag::Definition | Tag::FieldBody | Tag::Description => {
                return Close::item(out, md::Tag::DefinitionListDefinition, is_tight);
            }

            Tag::LiteralBlock => return Close::verbatim(out, Verbatim::CodeBlock("".into())),
            Tag::DoctestBlock => return Close::verbatim(out, Verbatim::CodeBlock("pycon".into())),
            Tag::CodeBlock { language } => {
                let language = theirs(language.unwrap_or_default());
                return Close::verbatim(out, Verbatim::CodeBlock(language));
            }
            Tag::MathBlock => return Close::verbatim(out, Verbatim::MathBlock),
            // With a class, it stands for a directive that sets something and shows nothing.
            Tag::Comment if attributes.classes().is_empty() => {
                return Close::verbatim(out, Verbatim::Comment);
            }
            Tag::Comment | Tag::SubstitutionDefinition { .. } => {
                return Close::verbatim(out, Verbatim::Hidden);
            }
            Tag::Directive(directive) => {
                let is_literal = directive.body == BodyKind::Literal;
                leaf::directive_head(out, *directive);
                if is_literal {
                    return Close::verbatim(out, Verbatim::CodeBlock("".into()));
                }
            }

            Tag::Table { .. } => {
                self.tables.push(Table::default());
                return Close::Table;
            }
            Tag::ColumnSpec { stub, .. } => {
                self.tables.last_mut().into_iter().for_each(|table| table.add_column(stub));
            }
            Tag::Row => {
                let is_head = parent == Some(TagEnd::TableHead);
                self.tables.last_mut().into_iter().for_each(|table| table.add_row(is_head));
            }

            Tag::Footnote { .. } | Tag::Citation { .. } => {
                let Some(id) = own_id else { return Close::Note };
                return Close::block(out, md::Tag::FootnoteDefinition(theirs(id)));
            }
            Tag::Label => {
                let is_shown = matches!(self.open.last(), Some(Frame { close: Close::Note, .. }));
                let kind = if is_shown { Verbatim::Label } else { Verbatim::Hidden };
                return Close::verbatim(out, kind);
            }
            // A paragraph opens with its first text.
            Tag::Paragraph => {}
            // These only group their children, or have been dealt with by now.
            Tag::Document { .. }
            | Tag::Decoration
            | Tag::Header
            | Tag::Footer
            | Tag::Docinfo { .. }
            | Tag::Bibliographic(_)
            | Tag::DefinitionListItem
            | Tag::Field
            | Tag::OptionListItem
            | Tag::Option
            | Tag::OptionString
            | Tag::OptionArgument { .. }
            | Tag::LineBlock
            | Tag::Compound
            | Tag::Container
            | Tag::Image(_)
            | Tag::Figure { .. }
            | Tag::Legend
            | Tag::TableGroup { .. }
            | Tag::TableHead
            | Tag::TableBody
            | Tag::Entry { .. }
            | Tag::Target { .. }
            | Tag::Raw { .. }
            | Tag::Pending(_)
            | Tag::Emphasis
            | Tag::Strong
            | Tag::Literal
            | Tag::Code { .. }
            | Tag::Math
            | Tag::TitleReference
            | Tag::Abbreviation
            | Tag::Acronym
            | Tag::Subscript
            | Tag::Superscript
            | Tag::Inline
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Generated
            | Tag::Problematic { .. } => {}
        }
        Close::Nothing
    }

    fn start_bibliographic(&mut self, kind: BibliographicKind) {
        self.out.start_text(md::Tag::DefinitionListTitle);
        self.out.text(self.language.label(kind.as_str()).unwrap_or(kind.as_str()));
        self.out.text(":");
        self.out.start_item(md::Tag::DefinitionListDefinition, kind != BibliographicKind::Authors);
    }

    /// GitHub shows an alert only at the top level. Elsewhere a quote with a label stands for it.
    fn start_admonition(&mut self, kind: AdmonitionKind, attributes: &Attributes<'_>) -> Close<'a> {
        use TagEnd::{Compound, Container, Document, Section};
        let is_outermost = self
            .open
            .iter()
            .all(|it| matches!(it.element, Document | Section | Container | Compound));
        let (alert, title) = style::alert(kind, attributes);
        let close = Close::block(&mut self.out, md::Tag::BlockQuote(is_outermost.then_some(alert)));
        let label = self.language.label(kind.as_str()).unwrap_or(kind.as_str());
        let is_implied = is_outermost && label.trim_end_matches('!') == title;
        if kind != AdmonitionKind::Generic && !is_implied {
            self.out.label(label);
        }
        close
    }

    fn end(&mut self) {
        let Some(Frame { close, ends_text, .. }) = self.open.pop() else { return };
        let out = &mut self.out;
        match close {
            Close::Nothing => {}
            Close::Block(end) => out.blocks([md::Event::End(end)]),
            Close::Inline(event) => out.inline(event),
            Close::BracketedLink => {
                out.text("]");
                out.inline(md::Event::End(md::TagEnd::Link));
            }
            Close::Markup(html) => out.markup(html),
            Close::Verbatim(hold, kind) => {
                let inside = out.take(hold);
                kind.write(out, inside);
            }
            Close::Note => out.flush_lead(),
            Close::Table => self.tables.pop().into_iter().for_each(|table| table.write(out)),
            Close::Cell(hold, cell) => match (out.take(hold), self.tables.last_mut()) {
                (blocks, Some(table)) => table.add_cell(cell, blocks),
                (blocks, None) => out.blocks(blocks),
            },
            Close::Header(hold) => match (out.take(hold), &mut self.opening) {
                (blocks, Some(opening)) => opening.header.extend(blocks),
                (blocks, None) => out.blocks(blocks),
            },
            Close::Footer(hold) => self.footer.extend(out.take(hold)),
            Close::Docinfo(hold) => {
                let list = out.take(hold);
                if list.last() != Some(&md::Event::Start(md::Tag::DefinitionList)) {
                    out.blocks(
                        list.into_iter().chain([md::Event::End(md::TagEnd::DefinitionList)]),
                    );
                }
            }
            Close::Field(hold, kind) => {
                out.blocks(kind.map(|_| md::Event::End(md::TagEnd::DefinitionListDefinition)));
                let field = out.take(hold);
                if !self.opening.as_mut().is_some_and(|it| it.fields.add_field(kind, &field)) {
                    out.blocks(field);
                }
            }
        }
        if ends_text {
            out.leave_text();
        }
    }

    fn end_opening(&mut self) {
        let Some(Opening { hold, title, fields, header }) = self.opening.take() else { return };
        let rest = self.out.take(hold);
        self.out.blocks(fields.into_events(title.as_deref()).into_iter().chain(header).chain(rest));
        // The `title` directive gives a document a title but no heading.
        if let Some(id) = self.heading.1.take() {
            self.out.lead(md::Event::InlineHtml(anchor(&id).into()));
        }
    }
}

fn belongs_to_opening(event: &Event<'_>) -> bool {
    use TagEnd::*;
    matches!(event, Event::Start(tag, _)
        if matches!(tag.to_end(), Title | Subtitle | Meta | Decoration | Docinfo))
}
