//! A kind of object: a directive that describes one, and a role that refers to it.

use minijinja::Value;

use super::jinja::Template;
use crate::event::PlainQuotes;
use crate::sphinx::anchors::Anchors;
use crate::sphinx::entries;
use crate::sphinx::facts::{Definition, Fact};
use crate::sphinx::parts::{
    Outcome, argument, class, fields, has_flag, part_of, split_role, with_common, without_mark,
};
use crate::sphinx::scope::LONGEST_NAME;
use crate::text::name::collapse_spaces;
use crate::{
    Attributes, Code, Diagnostic, Directive, DirectiveSpec, Expansion, Extensions, RoleUse,
    Spanned, Tag,
};

/// The options that say nothing about the object itself.
const ABOUT_THE_PAGE: [&str; 4] = ["class", "name", "no-index", "noindex"];

#[derive(Clone, Debug)]
pub struct ObjectKind {
    pub role: String,
    /// Gives the name in a `signature`. Without it, that is the name.
    pub name: Option<Template>,
    /// Its entry in the index, in which `%s` stands for the name.
    pub index: String,
}

/// Gives `spec` its handler, and registers the role.
pub fn with_kind(
    spec: DirectiveSpec,
    kind: ObjectKind,
    extensions: &mut Extensions,
) -> DirectiveSpec {
    extensions.add_role_handler(&kind.role, refer);
    spec.handler(move |directive, out| describe(&kind, directive, out))
}

/// Each line of the argument is a signature, and the options are shown as fields.
fn describe<'a>(kind: &ObjectKind, directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let attributes =
        class("object").with_class("std").with_class(directive.name.text.replace(':', "-"));
    let attributes = with_common(attributes, directive).with_data(Fact::Object);
    out.start_with(Tag::DefinitionList { simple: false }, attributes)
        .start(Tag::DefinitionListItem);
    let (all, mut latest) = (argument(directive), String::new());
    for signature in all.text.lines().map(|line| part_of(&all, line.trim())) {
        let name = name_in(&signature, kind, out)?;
        let mut attributes = class("sig").with_data(PlainQuotes);
        if name != latest && !name.is_empty() && !has_flag(directive, "no-index") {
            attributes = defining(attributes, &name, &signature, kind, directive, out);
        }
        // Where the name doesn't begin the signature, its first word stands for it.
        let (text, length) = (&signature.text, signature.text.len());
        let end =
            if text.starts_with(&name) { name.len() } else { text.find(' ').unwrap_or(length) };
        out.start_with(Tag::Term, attributes).at(signature.span);
        out.start_with(Tag::Inline, class("sig-name")).written(signature.slice(0..end)).end();
        out.written(signature.slice(end..length)).end();
        latest = name;
    }
    out.start(Tag::Definition);
    let shown = directive.options.iter().filter(|it| !ABOUT_THE_PAGE.contains(&&*it.name.text));
    fields(&Vec::from_iter(shown.cloned()), out);
    out.body();
    Ok(())
}

fn name_in(
    signature: &Spanned<'_>,
    kind: &ObjectKind,
    out: &mut Expansion<'_>,
) -> Result<String, Box<Diagnostic>> {
    let name = match &kind.name {
        Some(template) => {
            let values = Value::from_pairs([("signature", &*signature.text)]);
            let mut name = String::new();
            template.fill(values, signature.span, out, &mut |piece| name.push_str(piece))?;
            name
        }
        None => signature.text.to_string(),
    };
    if name.len() > LONGEST_NAME {
        let message = format!("this name is longer than the limit of {LONGEST_NAME} bytes");
        return Err(Diagnostic::new(Code::LimitExceeded, signature.span, message).into());
    }
    Ok(collapse_spaces(name.trim()).into_owned())
}

fn defining<'a>(
    mut attributes: Attributes<'a>,
    name: &str,
    signature: &Spanned<'a>,
    kind: &ObjectKind,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) -> Attributes<'a> {
    let noun = &directive.name.text;
    attributes.push_id(out.state::<Anchors>().make(noun, name));
    attributes
        .with_data(Fact::Defines(Definition::new(format!("std:{noun}"), name, signature.span)))
        .with_data(Fact::Indexed(entries::parse(&kind.index.replace("%s", name))))
}

fn refer<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    if let Some(text) = without_mark(&role.content, '!') {
        out.start(Tag::Literal).written(text);
        return Ok(());
    }
    let (title, target) = split_role(role);
    out.start(Tag::CrossReference {
        role: role.name.text.clone(),
        target: target.text.clone().map(collapse_spaces),
        explicit_title: title.is_some(),
        span: target.span,
    });
    out.start(Tag::Literal).written(title.unwrap_or(target));
    Ok(())
}
