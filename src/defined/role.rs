//! What a role can be defined as.

use crate::sphinx::parts::{class, split_role, without_mark};
use crate::{Attributes, Expansion, Extensions, RoleUse, Spanned, Tag};

/// The standard roles that are just an element around their text.
pub const STANDARD_ROLES: [(&str, Tag<'static>); 11] = [
    ("abbreviation", Tag::Abbreviation),
    ("code", Tag::Code { language: None }),
    ("emphasis", Tag::Emphasis),
    ("literal", Tag::Literal),
    ("math", Tag::Math),
    ("strong", Tag::Strong),
    ("sub", Tag::Subscript),
    ("subscript", Tag::Subscript),
    ("sup", Tag::Superscript),
    ("superscript", Tag::Superscript),
    ("title-reference", Tag::TitleReference),
];

/// In each pattern, `%s` stands for what the author writes.
#[derive(Clone, Debug)]
pub enum RoleMeaning {
    Link { url: String, text: String, classes: Vec<String> },
    Styled { element: Tag<'static>, text: String, classes: Vec<String> },
    SameAs(String),
}

pub fn define(name: &str, meaning: &RoleMeaning, extensions: &mut Extensions) {
    match meaning.clone() {
        RoleMeaning::Link { url, text, classes } => {
            extensions.add_role_handler(name, move |role, out| {
                let attributes = with_classes(role, &classes);
                let (title, target) = match without_mark(&role.content, '!') {
                    Some(target) => {
                        out.start_with(Tag::Inline, attributes);
                        (None, target)
                    }
                    None => {
                        let (title, target) = split_role(role);
                        let in_url = Vec::from_iter(target.text.split_whitespace()).join("%20");
                        out.start_with(Tag::link(url.replace("%s", &in_url)), attributes);
                        (title, target)
                    }
                };
                match title {
                    Some(title) => _ = out.written(title),
                    None => add_filled(&text, &target, out),
                }
                Ok(())
            });
        }
        RoleMeaning::Styled { element, text, classes } => {
            extensions.add_role_handler(name, move |role, out| {
                out.start_with(element.clone(), with_classes(role, &classes));
                add_filled(&text, &content_for(&element, role), out);
                Ok(())
            });
        }
        RoleMeaning::SameAs(_) => {}
    }
}

/// Registers `name` for what `other` means among the `known` roles or the standard ones.
pub fn add_alias(name: &str, other: &str, known: &Extensions, extensions: &mut Extensions) {
    if let Some(Some(handler)) = known.role(other).cloned() {
        let other = other.to_owned();
        extensions.add_role_handler(name, move |role, out| {
            let name = Spanned { text: other.clone().into(), span: role.name.span };
            handler(&RoleUse { name, ..role.clone() }, out)
        });
    } else if let Some((_, element)) = STANDARD_ROLES.into_iter().find(|it| it.0 == other) {
        extensions.add_role_handler(name, move |role, out| {
            out.start(element.clone()).written(content_for(&element, role));
            Ok(())
        });
    }
}

/// In code and formulas a backslash is text.
fn content_for<'a>(element: &Tag<'_>, role: &RoleUse<'a>) -> Spanned<'a> {
    match matches!(element, Tag::Code { .. } | Tag::Math) {
        true => Spanned { text: role.raw_content.clone(), span: role.content.span },
        false => role.content.clone(),
    }
}

/// Without classes of its own, an element has the role's name as one.
fn with_classes<'a>(role: &RoleUse<'a>, classes: &[String]) -> Attributes<'a> {
    match classes {
        [] => class(role.name.text.replace(':', "-")),
        _ => classes.iter().cloned().fold(Attributes::new(), Attributes::with_class),
    }
}

fn add_filled<'a>(pattern: &str, value: &Spanned<'a>, out: &mut Expansion<'a>) {
    for (index, piece) in pattern.split("%s").enumerate() {
        if index > 0 {
            out.written(value.clone());
        }
        if !piece.is_empty() {
            out.text(piece.to_owned());
        }
    }
}
