//! The name and the attributes that a tag has in docutils' document tree.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::event::{
    Attributes, BibliographicKind, CowStr, Destination, FootnoteKind, Image, Meta, Pending, Tag,
    block_tag, plain_tag,
};
use crate::text::name::{collapse_spaces, normalize_name};

/// Attribute names with their values, not yet escaped.
#[derive(Default)]
pub(super) struct Properties<'t>(SmallVec<[(Cow<'t, str>, Cow<'t, str>); 6]>);

impl<'t> Properties<'t> {
    /// The attributes of an element, in alphabetical order.
    ///
    /// Until a document is `resolved`, the name of a target or note is only in its tag.
    pub(super) fn of(tag: &'t Tag<'_>, attributes: &'t Attributes<'_>, resolved: bool) -> Self {
        let mut all = Self::default();
        all.set_list("backrefs", attributes.backrefs());
        all.set_list("classes", classes(tag, attributes));
        all.set_list("dupnames", attributes.duplicate_names());
        all.set_list("ids", attributes.ids());
        // A footnote reference has a name only when it keeps a label that no footnote has.
        let is_label = matches!(tag, Tag::FootnoteReference { .. });
        all.set_list(if is_label { "refname" } else { "names" }, attributes.names());
        if attributes.names().is_empty() && attributes.duplicate_names().is_empty() {
            all.set_list("names", written_name(tag, resolved));
        }
        all.set_details(tag);
        all.0.sort_by(|a, b| a.0.cmp(&b.0));
        all.0.dedup_by(|a, b| a.0 == b.0);
        all
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (&**name, &**value))
    }

    pub(super) fn set(&mut self, name: &'static str, value: impl Into<Cow<'t, str>>) {
        self.0.push((name.into(), value.into()));
    }

    fn set_some(&mut self, name: &'static str, value: Option<impl Into<Cow<'t, str>>>) {
        if let Some(value) = value {
            self.set(name, value);
        }
    }

    fn set_flag(&mut self, name: &'static str, on: bool) {
        self.set_some(name, on.then_some("1"));
    }

    /// Spaces separate the values, so a backslash protects those inside one.
    fn set_list(&mut self, name: &'static str, values: impl IntoIterator<Item: AsRef<str>>) {
        let mut list = String::new();
        for value in values {
            for c in value.as_ref().chars() {
                if matches!(c, ' ' | '\\') {
                    list.push('\\');
                }
                list.push(c);
            }
            list.push(' ');
        }
        self.set_some(name, list.pop().map(|_| list));
    }

    fn set_details(&mut self, tag: &'t Tag<'_>) {
        if tag.to_end().is_verbatim()
            || tag.bibliographic_kind() == Some(BibliographicKind::Address)
        {
            self.set("xml:space", "preserve");
        }
        match tag {
            Tag::Document { title } => self.set_some("title", title.as_deref()),
            Tag::Title { backlink, numbered } => {
                self.set_flag("auto", *numbered);
                self.set_some("refid", backlink.as_deref());
            }
            Tag::Meta(meta) => self.set_meta(meta),
            Tag::BulletList { bullet, .. } => self.set_some("bullet", bullet.map(String::from)),
            Tag::EnumeratedList { sequence, format, start, .. } => {
                self.set("enumtype", sequence.as_str());
                self.set("prefix", format.affixes().0);
                self.set("suffix", format.affixes().1);
                self.set_some("start", (*start != 1).then(|| start.to_string()));
            }
            Tag::OptionArgument { delimiter } => {
                self.set("delimiter", delimiter.map(String::from).unwrap_or_default());
            }
            Tag::Image(image) => self.set_image(image),
            Tag::Figure { align, width } | Tag::Table { align, width } => {
                self.set_some("align", align.map(|align| align.as_str()));
                self.set_some("width", width.as_deref());
            }
            Tag::TableGroup { columns } => self.set("cols", columns.to_string()),
            Tag::ColumnSpec { width, stub } => {
                self.set("colwidth", width.to_string());
                self.set_flag("stub", *stub);
            }
            Tag::Entry { more_rows, more_columns } => {
                self.set_some("morecols", (*more_columns > 0).then(|| more_columns.to_string()));
                self.set_some("morerows", (*more_rows > 0).then(|| more_rows.to_string()));
            }
            Tag::Footnote { kind, .. } => self.set_auto(*kind),
            Tag::Target { name, destination, .. } => {
                self.set_flag("anonymous", name.is_empty());
                self.set_destination(destination);
            }
            Tag::SubstitutionDefinition { trim_left, trim_right, .. } => {
                self.set_flag("ltrim", *trim_left);
                self.set_flag("rtrim", *trim_right);
            }
            Tag::Raw { format } => self.set("format", &**format),
            Tag::Pending(pending) => self.set("directive", directive_name(pending)),
            Tag::Directive(directive) => self.set("name", &*directive.name.text),
            Tag::Reference { destination, name, anonymous, .. } => {
                self.set_flag("anonymous", *anonymous);
                self.set_some("name", (!name.is_empty()).then(|| collapse_spaces(name)));
                self.set_destination(destination);
            }
            Tag::FootnoteReference { kind, destination } => {
                self.set_auto(*kind);
                self.set_destination(destination);
            }
            Tag::CitationReference { destination } => self.set_destination(destination),
            Tag::SubstitutionReference { name } => self.set("refname", collapse_spaces(name)),
            Tag::CrossReference { role, target, explicit_title, .. } => {
                self.set_flag("explicit", *explicit_title);
                self.set("role", &**role);
                self.set("target", &**target);
            }
            Tag::Role { name, .. } => self.set("name", &**name),
            Tag::Problematic { problem } => self.set("refid", format!("system-message-{problem}")),
            plain_tag!()
            | Tag::Section { .. }
            | Tag::Docinfo { .. }
            | Tag::Bibliographic(_)
            | Tag::DefinitionList { .. }
            | Tag::FieldList { .. }
            | Tag::CodeBlock { .. }
            | Tag::Admonition(_)
            | Tag::Citation { .. }
            | Tag::Code { .. } => {}
        }
    }

    fn set_auto(&mut self, kind: FootnoteKind) {
        match kind {
            FootnoteKind::Manual => {}
            FootnoteKind::Auto => self.set("auto", "1"),
            FootnoteKind::Symbol => self.set("auto", "*"),
        }
    }

    fn set_destination(&mut self, destination: &'t Destination<'_>) {
        match destination {
            Destination::Uri(uri) => self.set("refuri", &**uri),
            Destination::Id(id) => self.set("refid", &**id),
            Destination::Name(name) => self.set("refname", normalize_name(name)),
            _ => self.set_some("refuri", destination.uri().map(String::from)),
        }
    }

    fn set_image(&mut self, image: &'t Image<'_>) {
        self.set_some("align", image.align.map(|align| align.as_str()));
        self.set_some("alt", image.alt.as_deref());
        self.set_some("height", image.height.as_deref());
        self.set_some("loading", image.loading.map(|loading| loading.as_str()));
        self.set_some("scale", image.scale.map(|scale| scale.to_string()));
        self.set("uri", &*image.uri);
        self.set_some("width", image.width.as_deref());
    }

    /// Of two properties with one name the later counts, so they go in backwards.
    fn set_meta(&mut self, meta: &'t Meta) {
        let properties = meta.properties.iter().rev();
        self.0.extend(properties.map(|(name, value)| (attribute_name(name), value.into())));
        self.set("content", &meta.content);
    }
}

/// The classes of an element, with those that the tag of code implies.
#[expect(unreachable_patterns, reason = "the macros name some tags again")]
pub(super) fn classes<'t>(
    tag: &'t Tag<'_>,
    attributes: &'t Attributes<'_>,
) -> impl Iterator<Item = &'t str> {
    let own = attributes.classes();
    let (code, before, after) = match tag {
        Tag::CodeBlock { language } => (Some("code"), language.as_deref(), None),
        Tag::Code { language } => {
            let is_new = |language: &&str| !own.iter().any(|class| class == language);
            (Some("code"), None, language.as_deref().filter(is_new))
        }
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
        | Tag::Problematic { .. } => (None, None, None),
    };
    let all = code.into_iter().chain(before).chain(own.iter().map(CowStr::as_ref)).chain(after);
    all.filter(|class| !class.is_empty())
}

#[expect(unreachable_patterns, reason = "the macros name some tags again")]
fn written_name<'t>(tag: &'t Tag<'_>, resolved: bool) -> Option<Cow<'t, str>> {
    match tag {
        Tag::SubstitutionDefinition { name, .. } => Some(collapse_spaces(name)),
        Tag::Target { name, .. }
        | Tag::Footnote { name: Some(name), .. }
        | Tag::Citation { name }
            if !resolved && !name.is_empty() =>
        {
            Some(normalize_name(name))
        }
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
        | Tag::Problematic { .. } => None,
    }
}

/// Makes an author's word a name that XML allows, and that declares no namespace.
fn attribute_name(name: &str) -> Cow<'_, str> {
    let allowed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '.');
    let starts_well = name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "xmlns";
    if name == "xml:lang" || starts_well && name.chars().all(allowed) {
        return name.into();
    }
    ['_'].into_iter().chain(name.chars().map(|c| if allowed(c) { c } else { '_' })).collect()
}

/// The directive that a pending operation comes from.
pub(super) fn directive_name(pending: &Pending) -> &'static str {
    match pending {
        Pending::Class(_) => "class",
        Pending::Contents { .. } => "contents",
        Pending::SectionNumbers { .. } => "sectnum",
        Pending::TargetNotes(_) => "target-notes",
        Pending::Title(_) => "title",
        Pending::Role(_) => "role",
        Pending::DefaultRole(_) => "default-role",
    }
}
