//! The members that each tag adds to its `start` line.

use super::object::{Object, Value};
use crate::event::{
    BodyKind, Destination, DirectiveOption, FootnoteKind, Image, Pending, Spanned, Tag, plain_tag,
};
use crate::write::element::directive_name;

pub(super) fn write_fields(line: &mut Object<'_>, tag: &Tag<'_>) {
    match tag {
        Tag::Document { title } => line.set_some("title", title.as_ref()),
        Tag::Section { level } => line.set("level", level),
        Tag::Title { backlink, numbered } => {
            line.set_some("backlink", backlink.as_ref()).set("numbered", numbered)
        }
        Tag::Meta(meta) => {
            line.set("content", &meta.content).set_list("properties", &meta.properties)
        }
        Tag::Docinfo { simple } | Tag::DefinitionList { simple } | Tag::FieldList { simple } => {
            line.set("simple", simple)
        }
        Tag::Bibliographic(kind) => line.set("kind", kind.as_str()),
        Tag::Admonition(kind) => line.set("kind", kind.as_str()),
        Tag::BulletList { bullet, simple } => {
            line.set_some("bullet", *bullet).set("simple", simple)
        }
        Tag::EnumeratedList { sequence, format, start, simple } => line
            .set("sequence", sequence.as_str())
            .set("prefix", format.affixes().0)
            .set("suffix", format.affixes().1)
            .set("start", start)
            .set("simple", simple),
        Tag::OptionArgument { delimiter } => line.set_some("delimiter", *delimiter),
        Tag::CodeBlock { language } | Tag::Code { language } => {
            line.set_some("language", language.as_ref())
        }
        Tag::Image(image) => write_image(line, image),
        Tag::Figure { align, width } | Tag::Table { align, width } => line
            .set_some("align", align.map(|align| align.as_str()))
            .set_some("width", width.as_ref()),
        Tag::TableGroup { columns } => line.set("columns", columns),
        Tag::ColumnSpec { width, stub } => line.set("width", width).set("stub", stub),
        Tag::Entry { more_rows, more_columns } => {
            line.set("more_rows", more_rows).set("more_columns", more_columns)
        }
        Tag::Footnote { kind, name } => line.set("kind", kind).set_some("name", name.as_ref()),
        Tag::Citation { name } | Tag::SubstitutionReference { name } => line.set("name", name),
        Tag::Target { name, destination, span } => {
            line.set("name", name).set("destination", destination).set("at", span)
        }
        Tag::SubstitutionDefinition { name, trim_left, trim_right } => {
            line.set("name", name).set("trim_left", trim_left).set("trim_right", trim_right)
        }
        Tag::Raw { format } => line.set("format", format),
        Tag::Pending(pending) => write_pending(line, pending),
        Tag::Directive(directive) => line
            .set("name", &directive.name.text)
            .set("at", directive.name.span)
            .set_list("arguments", &directive.arguments)
            .set_list("options", &directive.options)
            .set("body", directive.body),
        Tag::Reference { destination, name, anonymous, span } => line
            .set("name", name)
            .set("anonymous", anonymous)
            .set("destination", destination)
            .set("at", span),
        Tag::FootnoteReference { kind, destination } => {
            line.set("kind", kind).set("destination", destination)
        }
        Tag::CitationReference { destination } => line.set("destination", destination),
        Tag::CrossReference { role, target, explicit_title, span } => line
            .set("role", role)
            .set("target", target)
            .set("explicit_title", explicit_title)
            .set("at", span),
        Tag::Role { name, span } => line.set("name", name).set("at", span),
        Tag::Problematic { problem } => line.set("problem", problem),
        plain_tag!() => return,
    };
}

fn write_image<'l, 'o>(line: &'l mut Object<'o>, image: &Image<'_>) -> &'l mut Object<'o> {
    line.set("uri", &image.uri)
        .set("at", image.span)
        .set_some("alt", image.alt.as_ref())
        .set_some("width", image.width.as_ref())
        .set_some("height", image.height.as_ref())
        .set_some("scale", image.scale)
        .set_some("align", image.align.map(|align| align.as_str()))
        .set_some("loading", image.loading.map(|loading| loading.as_str()))
        .set_some("natural_size", image.natural_size)
}

fn write_pending<'l, 'o>(line: &'l mut Object<'o>, pending: &Pending) -> &'l mut Object<'o> {
    line.set("directive", directive_name(pending));
    match pending {
        Pending::Class(classes) | Pending::TargetNotes(classes) => line.set_list("values", classes),
        Pending::Contents { depth, local, backlinks } => line
            .set_some("depth", *depth)
            .set("local", local)
            .set_some("backlinks", backlinks.map(|backlinks| backlinks.as_str())),
        Pending::SectionNumbers { depth, start, prefix, suffix } => line
            .set_some("depth", *depth)
            .set("start", start)
            .set("prefix", prefix)
            .set("suffix", suffix),
        Pending::Title(value) | Pending::Role(value) => line.set("value", value),
        Pending::DefaultRole(value) => line.set_some("value", value.as_ref()),
    }
}

impl Value for Destination<'_> {
    fn write(&self, out: &mut String) {
        Object::write(out, |object| {
            match self {
                Self::Uri(uri) => object.set("kind", "uri").set("value", uri),
                Self::Id(id) => object.set("kind", "id").set("value", id),
                Self::Name(name) => object.set("kind", "name").set("value", name),
                Self::Email(address) => object.set("kind", "email").set("value", address),
                Self::Pep(number) => object.set("kind", "pep").set("value", number.to_string()),
                Self::Rfc(text) => object.set("kind", "rfc").set("value", text),
                Self::Implied => object.set("kind", "implied"),
                Self::Refused => object.set("kind", "refused"),
            };
        });
    }
}

impl Value for FootnoteKind {
    fn write(&self, out: &mut String) {
        match self {
            Self::Manual => "manual",
            Self::Auto => "auto",
            Self::Symbol => "symbol",
        }
        .write(out);
    }
}

impl Value for BodyKind {
    fn write(&self, out: &mut String) {
        match self {
            Self::None => "none",
            Self::Markup => "markup",
            Self::Literal => "literal",
        }
        .write(out);
    }
}

impl Value for Spanned<'_> {
    fn write(&self, out: &mut String) {
        Object::write(out, |object| _ = object.set("text", &self.text).set_place(self.span));
    }
}

impl Value for DirectiveOption<'_> {
    fn write(&self, out: &mut String) {
        Object::write(out, |object| _ = object.set("name", &self.name).set("value", &self.value));
    }
}

impl<T: Value> Value for (T, T) {
    fn write(&self, out: &mut String) {
        [&self.0, &self.1].write(out);
    }
}
