//! The names of tags in the formats that spell them out.

use crate::event::{Tag, TagEnd, block_tag, plain_tag};

/// The name of the element in docutils' document tree.
#[expect(unreachable_patterns, reason = "the macros name some tags again")]
pub(super) fn element_name(tag: &Tag<'_>) -> &'static str {
    match tag {
        Tag::Admonition(kind) => kind.as_str(),
        Tag::Bibliographic(kind) => kind.as_str(),
        Tag::CodeBlock { .. } => "literal_block",
        Tag::Code { .. } => "literal",
        Tag::TableGroup { .. } => "tgroup",
        Tag::ColumnSpec { .. } => "colspec",
        Tag::TableHead => "thead",
        Tag::TableBody => "tbody",
        plain_tag!()
        | block_tag!()
        | Tag::Image(_)
        | Tag::Target { .. }
        | Tag::Raw { .. }
        | Tag::Reference { .. }
        | Tag::FootnoteReference { .. }
        | Tag::CitationReference { .. }
        | Tag::SubstitutionReference { .. }
        | Tag::CrossReference { .. }
        | Tag::Role { .. }
        | Tag::Problematic { .. } => tag_name(tag.to_end()),
    }
}

/// The name of the variant, in snake case.
pub(super) fn tag_name(tag: TagEnd) -> &'static str {
    match tag {
        TagEnd::Abbreviation => "abbreviation",
        TagEnd::Acronym => "acronym",
        TagEnd::Admonition => "admonition",
        TagEnd::Attribution => "attribution",
        TagEnd::Bibliographic => "bibliographic",
        TagEnd::BlockQuote => "block_quote",
        TagEnd::BulletList => "bullet_list",
        TagEnd::Caption => "caption",
        TagEnd::Citation => "citation",
        TagEnd::CitationReference => "citation_reference",
        TagEnd::Classifier => "classifier",
        TagEnd::Code => "code",
        TagEnd::CodeBlock => "code_block",
        TagEnd::ColumnSpec => "column_spec",
        TagEnd::Comment => "comment",
        TagEnd::Compound => "compound",
        TagEnd::Container => "container",
        TagEnd::CrossReference => "cross_reference",
        TagEnd::Decoration => "decoration",
        TagEnd::Definition => "definition",
        TagEnd::DefinitionList => "definition_list",
        TagEnd::DefinitionListItem => "definition_list_item",
        TagEnd::Description => "description",
        TagEnd::Directive => "directive",
        TagEnd::Docinfo => "docinfo",
        TagEnd::DoctestBlock => "doctest_block",
        TagEnd::Document => "document",
        TagEnd::Emphasis => "emphasis",
        TagEnd::Entry => "entry",
        TagEnd::EnumeratedList => "enumerated_list",
        TagEnd::Field => "field",
        TagEnd::FieldBody => "field_body",
        TagEnd::FieldList => "field_list",
        TagEnd::FieldName => "field_name",
        TagEnd::Figure => "figure",
        TagEnd::Footer => "footer",
        TagEnd::Footnote => "footnote",
        TagEnd::FootnoteReference => "footnote_reference",
        TagEnd::Generated => "generated",
        TagEnd::Header => "header",
        TagEnd::Image => "image",
        TagEnd::Inline => "inline",
        TagEnd::Label => "label",
        TagEnd::Legend => "legend",
        TagEnd::Line => "line",
        TagEnd::LineBlock => "line_block",
        TagEnd::ListItem => "list_item",
        TagEnd::Literal => "literal",
        TagEnd::LiteralBlock => "literal_block",
        TagEnd::Math => "math",
        TagEnd::MathBlock => "math_block",
        TagEnd::Meta => "meta",
        TagEnd::Option => "option",
        TagEnd::OptionArgument => "option_argument",
        TagEnd::OptionGroup => "option_group",
        TagEnd::OptionList => "option_list",
        TagEnd::OptionListItem => "option_list_item",
        TagEnd::OptionString => "option_string",
        TagEnd::Paragraph => "paragraph",
        TagEnd::Pending => "pending",
        TagEnd::Problematic => "problematic",
        TagEnd::Raw => "raw",
        TagEnd::Reference => "reference",
        TagEnd::Role => "role",
        TagEnd::Row => "row",
        TagEnd::Rubric => "rubric",
        TagEnd::Section => "section",
        TagEnd::Sidebar => "sidebar",
        TagEnd::Strong => "strong",
        TagEnd::Subscript => "subscript",
        TagEnd::SubstitutionDefinition => "substitution_definition",
        TagEnd::SubstitutionReference => "substitution_reference",
        TagEnd::Subtitle => "subtitle",
        TagEnd::Superscript => "superscript",
        TagEnd::Table => "table",
        TagEnd::TableBody => "table_body",
        TagEnd::TableGroup => "table_group",
        TagEnd::TableHead => "table_head",
        TagEnd::Target => "target",
        TagEnd::Term => "term",
        TagEnd::Title => "title",
        TagEnd::TitleReference => "title_reference",
        TagEnd::Topic => "topic",
        TagEnd::Transition => "transition",
    }
}
