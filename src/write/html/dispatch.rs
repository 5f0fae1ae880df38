//! From tags to markup. The elements that need more than a pair of tags have their own files.

use super::start_tag::has_class;
use super::state::{Frame, Html, Kind, Mode};
use crate::event::{Attributes, Span, Tag, TagEnd};

impl Html {
    pub fn start(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        if self.mode != Mode::Escape && !self.admits(tag, attributes) {
            return self.enter_silently(tag.to_end(), self.mode);
        }
        // The commonest elements are kept apart from the rest, whose stack frame is large.
        match tag {
            Tag::Paragraph => _ = self.element(TagEnd::Paragraph, attributes, "<p>", "</p>\n"),
            Tag::ListItem => _ = self.element(TagEnd::ListItem, attributes, "<li>", "</li>\n"),
            Tag::Emphasis => _ = self.element(TagEnd::Emphasis, attributes, "<em>", "</em>"),
            Tag::Strong => _ = self.element(TagEnd::Strong, attributes, "<strong>", "</strong>"),
            Tag::Literal if attributes.is_empty() => self.start_plain_literal(),
            Tag::Reference { destination, .. } => self.start_reference(destination, attributes),
            _ => self.start_other(tag, attributes),
        }
    }

    /// Whether an element is written although the text around it isn't simply escaped.
    #[cold]
    fn admits(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) -> bool {
        let is_code = self.mode == Mode::Highlight;
        if is_code && !self.is_line_number(tag, attributes) {
            self.stop_highlighting();
        }
        is_code
    }

    #[inline(never)]
    fn start_other(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        let end = tag.to_end();
        if let Some((open, close)) = fixed_markup(end) {
            let frame = self.element(end, attributes, open, close);
            if has_class(attributes, "contents") {
                frame.kind = Kind::Contents;
            }
            return;
        }
        match tag {
            Tag::Document { title } => self.start_document(title.as_deref(), attributes),
            Tag::Header | Tag::Footer => self.start_decoration(end, attributes),
            Tag::Meta(meta) => self.start_meta(meta),
            Tag::Section { level } => self.start_section(*level, attributes),
            Tag::Title { backlink, .. } => self.start_title(backlink.as_deref(), attributes),
            Tag::Subtitle => self.start_subtitle(attributes),
            Tag::Topic => self.start_topic(attributes),
            Tag::Admonition(kind) => self.start_admonition(*kind, attributes),
            Tag::Container => self.start_container(attributes),
            Tag::Comment => self.start_comment(),
            Tag::Raw { format } => self.start_raw(format, attributes),

            Tag::BulletList { simple, .. } => self.start_bullet_list(*simple, attributes),
            Tag::EnumeratedList { sequence, start, simple, .. } => {
                self.start_enumerated_list(*sequence, *start, *simple, attributes);
            }
            Tag::DefinitionList { simple } => self.start_definition_list(*simple, attributes),
            Tag::DefinitionListItem => self.start_definition_list_item(attributes),
            Tag::Term => self.start_term(attributes),
            Tag::Classifier => self.start_classifier(attributes),
            Tag::Definition => self.start_definition(attributes),
            Tag::FieldList { simple } => self.start_field_list(*simple, attributes),
            Tag::Docinfo { simple } => self.start_docinfo(*simple, attributes),
            Tag::Bibliographic(kind) => self.start_bibliographic(*kind, attributes),
            Tag::Field => self.start_field(attributes),
            Tag::FieldName => self.start_field_name(attributes),
            Tag::FieldBody => self.start_field_body(attributes),
            Tag::Option => self.start_option(attributes),
            Tag::OptionArgument { delimiter } => self.start_option_argument(*delimiter, attributes),

            Tag::Table { align, width } => self.start_table(*align, width.as_deref(), attributes),
            Tag::ColumnSpec { width, stub } => self.start_column(*width, *stub),
            Tag::TableHead | Tag::TableBody => self.start_rows(end, attributes),
            Tag::Row => self.start_row(attributes),
            Tag::Entry { more_rows, more_columns } => {
                self.start_entry(*more_rows, *more_columns, attributes);
            }

            Tag::Image(image) => self.start_image(image, attributes),
            Tag::Figure { align, width } => self.start_figure(*align, width.as_deref(), attributes),
            Tag::Caption => self.start_caption(attributes),
            Tag::Legend => self.start_legend(attributes),

            Tag::Footnote { .. } | Tag::Citation { .. } => self.start_note(end, attributes),
            Tag::Label => self.start_label(),
            Tag::FootnoteReference { destination, .. } | Tag::CitationReference { destination } => {
                self.start_note_reference(end, destination, attributes);
            }

            Tag::LiteralBlock | Tag::CodeBlock { .. } => self.start_literal_block(tag, attributes),
            Tag::DoctestBlock => self.start_doctest_block(attributes),
            Tag::Math | Tag::MathBlock => self.start_math(end, attributes),

            Tag::Inline if self.is_line_number(tag, attributes) => self.start_line_number(),
            Tag::Literal | Tag::Code { .. } | Tag::Inline => self.start_phrase(tag, attributes),
            Tag::Generated => self.start_generated(attributes),
            Tag::Target { destination, .. } => self.start_target(destination, attributes),
            Tag::Problematic { problem } => self.start_problematic(*problem, attributes),

            Tag::Directive(directive) => self.start_directive(directive, attributes),
            Tag::Role { name, .. } => self.start_role(end, "role", name, attributes),
            Tag::CrossReference { role, .. } => self.start_role(end, "xref", role, attributes),

            Tag::SubstitutionDefinition { .. } => self.enter_silently(end, Mode::Skip),
            _ => self.enter_silently(end, Mode::Escape),
        }
    }

    /// Closes the innermost element.
    #[inline(always)]
    pub fn leave(&mut self, span: Span) {
        let Some(&Frame { end, kind, outer_mode, children, last, .. }) = self.open.last() else {
            return;
        };
        // Markup whose length is known here is copied without a call.
        match (end, kind) {
            (TagEnd::Paragraph, Kind::Plain) => self.out.push_str("</p>\n"),
            (TagEnd::Emphasis, Kind::Plain) => self.out.push_str("</em>"),
            (TagEnd::Strong, Kind::Plain) => self.out.push_str("</strong>"),
            (TagEnd::ListItem, Kind::Plain) => {
                self.join_sole_paragraph(children, last);
                self.out.push_str("</li>\n");
            }
            (TagEnd::Reference, Kind::Plain) => {
                self.end_reference();
                self.out.push_str("</a>");
            }
            (TagEnd::Literal, Kind::Plain) => {
                self.write_literal();
                self.out.push_str("</span>");
            }
            _ => return self.leave_other(span),
        }
        self.open.pop();
        self.mode = outer_mode;
    }

    #[inline(never)]
    fn leave_other(&mut self, span: Span) {
        if let Some(frame) = self.open.pop() {
            self.write_end(&frame, span);
            self.mode = frame.outer_mode;
        }
    }

    /// Writes the end of an element that has been taken off the stack.
    fn write_end(&mut self, frame: &Frame, span: Span) {
        match frame.end {
            _ if frame.kind == Kind::Silent => return,
            _ if frame.kind == Kind::LineNumber => self.end_line_number(),
            _ if frame.kind == Kind::SectionNumber => self.end_section_number(),
            _ if self.mode == Mode::Highlight => self.write_highlighted(),
            TagEnd::Reference => self.end_reference(),
            TagEnd::Literal => self.write_literal(),
            TagEnd::Entry => self.join_sole_paragraph(frame.children, frame.last),
            TagEnd::Table => _ = self.tables.pop(),
            TagEnd::Line if self.position() == frame.content => self.out.push_str("<br />"),
            TagEnd::FieldBody if frame.children == 0 && self.position() == frame.content => {
                self.out.push_str("<p></p>");
            }
            TagEnd::Label => self.end_label(),
            TagEnd::Directive => return self.end_directive(frame.close),
            TagEnd::Bibliographic => self.end_bibliographic(frame),
            TagEnd::Math | TagEnd::MathBlock => self.end_math(frame.end, span),
            TagEnd::Document | TagEnd::Header | TagEnd::Footer => return self.end_part(frame),
            _ => {}
        }
        self.out.push_str(frame.close);
    }

    /// A paragraph that is all of an item or cell ends on the same line as that does.
    #[inline]
    fn join_sole_paragraph(&mut self, children: u32, last: Option<TagEnd>) {
        if children == 1 && last == Some(TagEnd::Paragraph) {
            self.retract("\n");
        }
    }
}

/// The markup of the elements that are written the same wherever they stand.
fn fixed_markup(tag: TagEnd) -> Option<(&'static str, &'static str)> {
    Some(match tag {
        TagEnd::Transition => ("<hr class=\"docutils\" />\n", ""),
        TagEnd::Sidebar => ("<aside class=\"sidebar\">\n", "</aside>\n"),
        TagEnd::Rubric => ("<p class=\"rubric\">", "</p>\n"),
        TagEnd::BlockQuote => ("<blockquote>\n", "</blockquote>\n"),
        TagEnd::Attribution => ("<p class=\"attribution\">—", "</p>\n"),
        TagEnd::Compound => ("<div class=\"compound\">\n", "</div>\n"),
        TagEnd::LineBlock => ("<div class=\"line-block\">\n", "</div>\n"),
        TagEnd::Line => ("<div class=\"line\">", "</div>\n"),
        TagEnd::OptionList => ("<dl class=\"option-list\">\n", "</dl>\n"),
        TagEnd::OptionGroup => ("<dt><kbd>", "</kbd></dt>\n"),
        TagEnd::Description => ("<dd>", "</dd>\n"),
        TagEnd::TitleReference => ("<cite>", "</cite>"),
        TagEnd::Abbreviation | TagEnd::Acronym => ("<abbr>", "</abbr>"),
        TagEnd::Subscript => ("<sub>", "</sub>"),
        TagEnd::Superscript => ("<sup>", "</sup>"),
        TagEnd::SubstitutionReference => ("<span class=\"substitution-reference\">", "</span>"),
        _ => return None,
    })
}
