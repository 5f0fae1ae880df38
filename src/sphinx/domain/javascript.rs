//! The domain `js`.

use super::subject::{Anchor, Described, FieldKind, Label, Subject};
use super::text::Text;
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::Defined;
use crate::sphinx::names::Names;
use crate::sphinx::scope::{Nesting, dotted};
use crate::text::words::Word;

pub const FIELDS: &[FieldKind] = &[
    FieldKind::new(
        Label::English("Arguments"),
        &["argument", "arg", "parameter", "param"],
        "js:func",
    )
    .with_argument(&["paramtype", "type"]),
    FieldKind::new(Label::English("Throws"), &["throws"], "js:func").with_argument(&[]),
    FieldKind::new(Label::Word(Word::Returns), &["returns", "return"], ""),
    FieldKind::new(Label::Word(Word::ReturnType), &["rtype"], ""),
];

pub fn describe(subject: &Subject, written: &str, text: &mut Text) -> Option<Described> {
    let open = written.find('(').filter(|_| written.ends_with(')'));
    let (path, parameters) = written.split_at(open.unwrap_or(written.len()));
    let path = Some(path.trim()).filter(|path| !path.is_empty())?;
    let (prefix, own) = path.rsplit_once('.').unwrap_or(("", path));
    let (kind, outer) = (subject.kind, subject.scope.nesting(Domain::JavaScript));
    let owner = dotted(&[&outer.parent, prefix]);
    let (name, is_called) = (dotted(&[&owner, own]), matches!(kind, "function" | "method"));

    if kind == "class" {
        text.keyword("class");
    }
    if let Some(qualifier) = [&*owner, &outer.module].into_iter().find(|it| !it.is_empty()) {
        text.qualifier(&format!("{qualifier}."));
    }
    text.name(own);
    text.plain(if parameters.is_empty() && (is_called || kind == "class") {
        "()"
    } else {
        parameters
    });

    let mut inner = Nesting { parent: owner.clone(), ..outer.clone() };
    if kind == "class" {
        inner.class = name.clone();
        inner.parent = inner.class.clone();
    }
    let full_name = dotted(&[&outer.module, &name]);
    let call = if is_called { "()" } else { "" };
    Some(Described {
        kind: format!("js:{kind}"),
        anchors: vec![Anchor::made("", &full_name)],
        index: vec![format!(
            "single: {own}{call} ({} {kind})",
            if owner.is_empty() { "JavaScript" } else { &owner }
        )],
        outline_title: subject.outline_title(&outer.module, &name, is_called),
        inner: Some(inner),
        name: full_name,
        ..Described::default()
    })
}

pub fn find<'p>(names: &'p Names, nesting: &Nesting, target: &str) -> Option<&'p Defined> {
    let (module, parent) = (&*nesting.module, &*nesting.parent);
    let mut places = [[module, parent], [module, ""], [parent, ""], ["", ""]];
    if target.starts_with('.') {
        places.reverse();
    }
    let name = target.trim_start_matches('.');
    places.into_iter().find_map(|[outer, inner]| names.get("js", &dotted(&[outer, inner, name])))
}
