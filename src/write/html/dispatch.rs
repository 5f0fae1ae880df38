//! From events to the concern that writes them.
//!
//! Each concern owns its state, is handed the output, and knows nothing of the others.

use std::mem;

use super::buffer::Buffer;
use super::code::{self, Code};
use super::link::{self, Links};
use super::list::{self, Items};
use super::literal::Literal;
use super::math::Formulas;
use super::note::{self, Notes};
use super::options::Options;
use super::page::Layout;
use super::section::{self, Sections};
use super::stack::{Element, Kind, Mode, Stack};
use super::start_tag::element;
use super::table::Tables;
use super::{block, details, extension, image, message, phrase};
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, Collapsible, Event, Span, Tag, TagEnd};
use crate::write::escape::html as escape;
use crate::write::output::{AsEvent, Format};

pub(super) struct Html {
    pub options: Options,
    /// The writer's own warnings.
    pub diagnostics: Vec<Diagnostic>,
    out: Buffer,
    stack: Stack,
    layout: Layout,
    sections: Sections,
    items: Items,
    tables: Tables,
    notes: Notes,
    links: Links,
    literal: Literal,
    code: Code,
    formulas: Formulas,
}

impl Html {
    pub fn new(options: Options) -> Self {
        Html {
            diagnostics: Vec::new(),
            out: Buffer::default(),
            stack: Stack::default(),
            layout: Layout::new(&options),
            sections: Sections::new(&options),
            items: Items::default(),
            tables: Tables::default(),
            notes: Notes::new(&options),
            links: Links::default(),
            literal: Literal::default(),
            code: Code::new(options.highlighter.clone(), options.highlight_allowance()),
            formulas: Formulas::new(options.math_output),
            options,
        }
    }

    /// Most elements are paragraphs, literals and cells, so those take no call.
    #[inline(always)]
    fn start(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        let is_bare = attributes.is_empty() && self.stack.mode() == Mode::Escape;
        if is_bare && matches!(tag, Tag::Paragraph) {
            let paragraph = element(&mut self.out, attributes, "<p>", "</p>\n");
            self.enter(TagEnd::Paragraph, paragraph);
        } else if is_bare && matches!(tag, Tag::Literal) {
            let literal = phrase::plain_literal(&mut self.out);
            self.enter(TagEnd::Literal, literal);
        } else if is_bare && matches!(tag, Tag::Entry { more_rows: 0, more_columns: 0 }) {
            let entry = self.tables.entry(&mut self.out, 0, 0, attributes);
            self.enter(TagEnd::Entry, entry);
        } else {
            self.start_other(tag, attributes);
        }
    }

    #[inline(never)]
    fn start_other(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        let (end, mode) = (tag.to_end(), self.stack.mode());
        if mode != Mode::Escape && mode != Mode::Code {
            return self.enter(end, Element::silent(mode));
        }
        if mode == Mode::Code || !attributes.is_empty() {
            return self.start_any(tag, attributes);
        }
        // The next commonest are kept apart from the rest, whose stack frame is large.
        let out = &mut self.out;
        let element = match end {
            TagEnd::ListItem => element(out, attributes, "<li>", "</li>\n"),
            TagEnd::Emphasis => element(out, attributes, "<em>", "</em>"),
            TagEnd::Strong => element(out, attributes, "<strong>", "</strong>"),
            TagEnd::Row => self.tables.row(out, attributes),
            _ => return self.start_any(tag, attributes),
        };
        self.enter(end, element);
    }

    #[inline(always)]
    fn enter(&mut self, end: TagEnd, element: Element) {
        self.stack.push(end, element, self.out.position());
    }

    #[inline(never)]
    fn start_any(&mut self, tag: &Tag<'_>, own: &Attributes<'_>) {
        let Html { options, out, stack, layout, sections, items, tables, notes, .. } = self;
        let Html { links, code, formulas, .. } = self;
        let (end, parent) = (tag.to_end(), stack.parent());
        if let Some(mark) = code.start_mark(out, parent, end, own) {
            return self.enter(end, mark);
        }
        code.interrupt(out);
        let element = match tag {
            Tag::Document { title } => layout.document(out, title.as_deref(), own),
            Tag::Header => layout.header(out, stack, own),
            Tag::Footer => layout.footer(out, stack, own),
            Tag::Meta(meta) => layout.meta(out, meta),

            Tag::Admonition(kind) if let Some(&how) = own.data::<Collapsible>().next() => {
                details::details(out, Some(*kind), how, options.language, own)
            }
            Tag::Container if let Some(&how) = own.data::<Collapsible>().next() => {
                details::details(out, None, how, options.language, own)
            }
            Tag::Title { .. } | Tag::Rubric if details::wants_summary(parent) => {
                details::summary(out, parent, own)
            }

            Tag::Section { level } => sections.section(out, *level, own),
            Tag::Title { backlink, .. } => sections.title(out, parent, backlink.as_deref(), own),
            Tag::Subtitle => section::subtitle(out, parent, own),
            Tag::Generated => section::generated(out, own),
            Tag::Topic => {
                let topic = block::topic(out, parent, own);
                if topic.kind == Kind::Contents && parent.end == TagEnd::Document {
                    layout.note_contents(out);
                }
                topic
            }

            Tag::Paragraph => element(out, own, "<p>", "</p>\n"),
            Tag::Transition => block::fixed(out, own, "<hr class=\"docutils\" />\n", ""),
            Tag::Sidebar => block::fixed(out, own, "<aside class=\"sidebar\">\n", "</aside>\n"),
            Tag::Rubric => block::fixed(out, own, "<p class=\"rubric\">", "</p>\n"),
            Tag::BlockQuote => block::fixed(out, own, "<blockquote>\n", "</blockquote>\n"),
            Tag::Attribution => block::fixed(out, own, "<p class=\"attribution\">—", "</p>\n"),
            Tag::Compound => block::fixed(out, own, "<div class=\"compound\">\n", "</div>\n"),
            Tag::LineBlock => block::fixed(out, own, "<div class=\"line-block\">\n", "</div>\n"),
            Tag::Line => block::fixed(out, own, "<div class=\"line\">", "</div>\n"),
            Tag::Admonition(kind) => block::admonition(out, *kind, options.language, own),
            Tag::Container => block::container(out, own),
            Tag::Comment => block::comment(out),
            Tag::Raw { format } => block::raw(out, format, stack.is_in_text(), own),

            Tag::BulletList { simple, .. } => list::bullet_list(out, stack, *simple, own),
            Tag::EnumeratedList { sequence, start, simple, .. } => {
                list::enumerated_list(out, parent, *sequence, *start, *simple, own)
            }
            Tag::ListItem => element(out, own, "<li>", "</li>\n"),
            Tag::DefinitionList { simple } => list::definition_list(out, parent, *simple, own),
            Tag::DefinitionListItem => items.definition_list_item(out, parent, own),
            Tag::Term => items.term(out, parent, own),
            Tag::Classifier => list::classifier(out, own),
            Tag::Definition => list::definition(out, parent, own),
            Tag::FieldList { simple } => list::field_list(out, parent, *simple, own),
            Tag::Field => items.item(own),
            Tag::FieldName => items.field_name(out, own),
            Tag::FieldBody => items.field_body(out, own),
            Tag::Docinfo { simple } => list::docinfo(out, parent, *simple, own),
            Tag::Bibliographic(kind) => {
                layout.note_field(*kind);
                list::bibliographic(out, parent, *kind, options.language, own)
            }
            Tag::OptionList => block::fixed(out, own, "<dl class=\"option-list\">\n", "</dl>\n"),
            Tag::OptionGroup => block::fixed(out, own, "<dt><kbd>", "</kbd></dt>\n"),
            Tag::Option => list::option(out, parent, own),
            Tag::OptionArgument { delimiter } => list::option_argument(out, *delimiter, own),
            Tag::Description => block::fixed(out, own, "<dd>", "</dd>\n"),

            Tag::Table { align, width } => tables.table(out, *align, width.as_deref(), own),
            Tag::ColumnSpec { width, stub } => tables.column(*width, *stub),
            Tag::TableHead | Tag::TableBody => tables.rows(out, end == TagEnd::TableHead, own),
            Tag::Row => tables.row(out, own),
            Tag::Entry { more_rows, more_columns } => {
                tables.entry(out, *more_rows, *more_columns, own)
            }

            Tag::Image(picture) => {
                let start = out.position();
                let image = image::image(out, picture, stack.is_in_text(), own);
                links.note_image(start..out.position());
                image
            }
            Tag::Figure { align, width } => image::figure(out, *align, width.as_deref(), own),
            Tag::Caption => image::caption(out, parent, own),
            Tag::Legend => image::legend(out, own),

            Tag::Footnote { .. } => notes.footnote(out, parent, own),
            Tag::Citation { .. } => notes.citation(out, parent, own),
            Tag::Label => notes.label(out),
            Tag::FootnoteReference { destination, .. } => {
                notes.footnote_reference(out, destination, own)
            }
            Tag::CitationReference { destination } => {
                note::citation_reference(out, destination, own)
            }
            Tag::Reference { destination, .. } => {
                links.reference(out, destination, stack.is_in_text(), own)
            }
            Tag::Target { destination, .. } => link::target(out, destination, own),

            Tag::LiteralBlock => code::block(out, tag, own),
            Tag::CodeBlock { language } => {
                code::block(out, tag, own).with_mode(code.begin(language.as_deref()))
            }
            Tag::Code { language } => {
                phrase::phrase(out, parent, tag, own).with_mode(code.begin(language.as_deref()))
            }
            Tag::DoctestBlock => code::doctest_block(out, own).with_mode(code.begin(Some("pycon"))),
            Tag::Math | Tag::MathBlock => formulas.start(own),

            Tag::Emphasis => element(out, own, "<em>", "</em>"),
            Tag::Strong => element(out, own, "<strong>", "</strong>"),
            Tag::TitleReference => element(out, own, "<cite>", "</cite>"),
            Tag::Abbreviation | Tag::Acronym => element(out, own, "<abbr>", "</abbr>"),
            Tag::Subscript => element(out, own, "<sub>", "</sub>"),
            Tag::Superscript => element(out, own, "<sup>", "</sup>"),
            Tag::Literal | Tag::Inline => phrase::phrase(out, parent, tag, own),
            Tag::SubstitutionReference { .. } => {
                element(out, own, "<span class=\"substitution-reference\">", "</span>")
            }
            Tag::Problematic { problem } => {
                message::problematic(out, *problem, &options.id_prefix, own)
            }

            Tag::Directive(directive) => extension::directive(out, directive, own),
            Tag::Role { name, .. } => extension::role(out, "role", name, own),
            Tag::CrossReference { role, .. } => extension::role(out, "xref", role, own),

            Tag::SubstitutionDefinition { .. } => Element::silent(Mode::Skip),
            Tag::Decoration
            | Tag::OptionListItem
            | Tag::OptionString
            | Tag::TableGroup { .. }
            | Tag::Pending(_) => Element::silent(Mode::Escape),
        };
        self.enter(end, element);
    }

    /// Closes the innermost element of the kind `end`, and those inside it.
    #[inline(always)]
    fn end(&mut self, end: TagEnd, span: Span) {
        let frame = self.stack.parent();
        if (end, frame.end, frame.kind) == (TagEnd::Paragraph, TagEnd::Paragraph, Kind::Plain) {
            self.out.push_str("</p>\n");
            self.stack.pop();
        } else {
            self.end_other(end, span);
        }
    }

    #[inline(never)]
    fn end_other(&mut self, end: TagEnd, span: Span) {
        if self.stack.frames().last().is_some_and(|frame| frame.end == end) {
            self.leave(span);
        } else {
            self.end_unbalanced(end, span);
        }
    }

    #[cold]
    fn end_unbalanced(&mut self, end: TagEnd, span: Span) {
        if let Some(depth) = self.stack.frames().iter().rposition(|frame| frame.end == end) {
            self.leave_to(depth, span);
        }
    }

    fn leave_to(&mut self, depth: usize, span: Span) {
        (depth..self.stack.frames().len()).for_each(|_| self.leave(span));
    }

    /// Closes the innermost element.
    #[inline(always)]
    fn leave(&mut self, span: Span) {
        let (frame, out) = (self.stack.parent(), &mut self.out);
        // Markup whose length is known here is copied without a call.
        match (frame.end, frame.kind) {
            (TagEnd::Emphasis, Kind::Plain) => out.push_str("</em>"),
            (TagEnd::Strong, Kind::Plain) => out.push_str("</strong>"),
            (TagEnd::Row, Kind::Plain) => out.push_str("</tr>\n"),
            (TagEnd::ListItem, Kind::Plain) => {
                block::join_sole_paragraph(out, frame);
                out.push_str("</li>\n");
            }
            (TagEnd::Entry, Kind::Plain) => {
                block::join_sole_paragraph(out, frame);
                out.push_str("</td>\n");
            }
            (TagEnd::Reference, Kind::Plain) => {
                self.links.end_reference(out);
                out.push_str("</a>");
            }
            (TagEnd::Literal, Kind::Plain) => {
                self.literal.write(out, &self.stack);
                out.push_str("</span>");
            }
            (_, Kind::Silent) => {}
            _ => return self.leave_any(span),
        }
        self.stack.pop();
    }

    #[inline(never)]
    fn leave_any(&mut self, span: Span) {
        let frame = &self.stack.parent().clone();
        self.stack.pop();
        let (out, stack) = (&mut self.out, &self.stack);
        match (frame.end, frame.kind) {
            (_, Kind::LineNumber) => self.code.end_line_number(out, stack.parent()),
            (_, Kind::Prompt) => self.code.end_prompt(out),
            (_, Kind::EmphasizedLines) => self.code.end_emphasis(out),
            (_, Kind::SectionNumber) => self.sections.end_number(out),
            (TagEnd::CodeBlock | TagEnd::DoctestBlock | TagEnd::Code, _) => self.code.end(out),
            (TagEnd::Reference, _) => self.links.end_reference(out),
            (TagEnd::Literal, _) => self.literal.write(out, stack),
            (TagEnd::Entry, _) => block::join_sole_paragraph(out, frame),
            (TagEnd::Table, _) => self.tables.end_table(),
            (TagEnd::Line, _) => block::end_line(out, frame),
            (TagEnd::FieldBody, _) => list::end_field_body(out, frame),
            (TagEnd::Label, _) => self.notes.end_label(out),
            (TagEnd::Directive, _) => return extension::end_directive(out, frame),
            (TagEnd::Bibliographic, _) => self.layout.end_field(out, frame),
            (TagEnd::Math | TagEnd::MathBlock, _) => {
                let is_block = frame.end == TagEnd::MathBlock;
                self.diagnostics.extend(self.formulas.end(out, is_block, span));
            }
            (TagEnd::Document | TagEnd::Header | TagEnd::Footer, _) => {
                return self.layout.end_part(out, stack, frame);
            }
            _ => {}
        }
        out.push_str(frame.close);
    }

    fn text(&mut self, text: &str) {
        let out = &mut self.out;
        match self.stack.mode() {
            Mode::Escape => escape(out, text),
            Mode::Literal => self.literal.push(out, &self.stack, text),
            Mode::Code => self.code.push(out, text),
            Mode::Margin => self.code.push_margin(text),
            Mode::SectionNumber => self.sections.push_number(text),
            Mode::Formula => self.formulas.push(text),
            Mode::Comment => block::comment_text(out, text),
            Mode::Raw => out.push_str(text),
            Mode::Skip => {}
        }
    }

    /// Writes the text that has been gathered, so that markup can follow it.
    fn interrupt(&mut self) {
        self.literal.write(&mut self.out, &self.stack);
        self.code.interrupt(&mut self.out);
    }

    fn system_message(&mut self, diagnostic: &Diagnostic) {
        if !matches!(self.stack.mode(), Mode::Skip | Mode::Comment) {
            self.interrupt();
            self.stack.count_child(None);
            message::system_message(&mut self.out, diagnostic, &self.options.id_prefix);
        }
    }

    fn markup(&mut self, html: &str) {
        if self.stack.mode() != Mode::Skip {
            self.interrupt();
            self.stack.part_children();
            self.out.push_str(html);
        }
    }
}

impl Format for Html {
    #[inline]
    fn buffer(&mut self) -> &mut String {
        &mut self.out
    }

    #[inline(always)]
    fn write(&mut self, event: &impl AsEvent) {
        let mode = self.stack.mode();
        match event.event() {
            Event::Start(tag, attributes) => self.start(tag, attributes),
            Event::End(end) => self.end(*end, event.span()),
            Event::Text(text) if text.is_empty() => self.stack.note_empty_text(),
            Event::Text(text) if mode == Mode::Escape => escape(&mut self.out, text),
            Event::Text(text) if mode == Mode::Literal => {
                self.literal.push(&mut self.out, &self.stack, text);
            }
            Event::Text(text) => self.text(text),
            Event::SoftBreak if mode == Mode::Escape => self.out.push('\n'),
            Event::SoftBreak => self.text("\n"),
            Event::Diagnostic(diagnostic) => self.system_message(diagnostic),
            Event::Html(html) => self.markup(html),
        }
    }

    fn end_document(&mut self) {
        self.leave_to(0, Span::default());
        self.layout.end_page(&mut self.out, &self.options);
        let (text, diagnostics) = (mem::take(&mut *self.out), mem::take(&mut self.diagnostics));
        *self = Html::new(mem::take(&mut self.options));
        (self.out, self.diagnostics) = (Buffer::new(text), diagnostics);
    }

    fn release(&mut self) -> usize {
        if self.layout.is_in_footer() {
            return 0;
        }
        self.layout.write_head(&mut self.out, &self.options);
        let undecided = self.links.undecided(&self.out);
        self.out.release(undecided.unwrap_or(usize::MAX))
    }
}
