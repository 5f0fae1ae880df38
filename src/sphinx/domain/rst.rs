//! The domain `rst`, for directives and roles.

use super::subject::{Anchor, Described, Subject};
use super::text::Text;
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::Defined;
use crate::sphinx::names::Names;
use crate::sphinx::scope::Nesting;

pub fn describe(subject: &Subject, written: &str, text: &mut Text) -> Option<Described> {
    let directive = &*subject.scope.nesting(Domain::Rst).parent;
    let (own, rest) = match subject.kind {
        "directive" => written.strip_prefix("..").and_then(|it| it.split_once("::")),
        "directive:option" => written.split_once(": "),
        _ => None,
    }
    .map_or((written, ""), |(name, rest)| (name.trim(), rest.trim()));
    let (title, name, noun) = match subject.kind {
        "directive" => (format!(".. {own}::"), own.to_owned(), "directive"),
        "role" => (format!(":{own}:"), own.to_owned(), "role"),
        _ if directive.is_empty() => (format!(":{own}:"), own.to_owned(), "directive option"),
        _ => (format!(":{own}:"), format!("{directive}:{own}"), "directive option"),
    };
    text.name(&title);
    if !rest.is_empty() {
        text.plain(&format!(" {rest}"));
    }
    subject.option("type").into_iter().for_each(|kind| text.plain(&format!(" ({kind})")));
    let inner = Nesting { parent: own.into(), ..Nesting::default() };
    Some(Described {
        kind: format!("rst:{}", subject.kind),
        anchors: vec![Anchor::made(subject.kind, &name)],
        index: vec![format!("single: {name} ({noun})")],
        outline_title: subject.config.toc_object_entries.map(|_| title),
        inner: (subject.kind == "directive").then_some(inner),
        name,
        ..Described::default()
    })
}

pub fn find<'p>(names: &'p Names, role: &str, target: &str) -> Option<&'p Defined> {
    let kinds = ["rst:directive", "rst:directive:option", "rst:role"].into_iter();
    kinds
        .filter(|kind| role == "any" || kind["rst:".len()..].starts_with(role))
        .find_map(|kind| names.get(kind, target))
}
