//! The domains `c` and `cpp`. A scope is kept with dots between its names, in both.

use super::declaration::{self, Declaration, angles_length, is_keyword};
use super::subject::{Anchor, Described, FieldKind, Label, OtherName, Subject};
use super::text::{Text, items};
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::Defined;
use crate::sphinx::names::{Names, PARAMETER, SHORTCUT};
use crate::sphinx::scope::{Nesting, dotted};
use crate::text::words::Word;

const PARAMETERS: &[&str] = &["param", "parameter", "arg", "argument"];
const RETURNS: FieldKind = FieldKind::new(Label::Word(Word::Returns), &["returns", "return"], "");
const VALUES: FieldKind =
    FieldKind::new(Label::English("Return values"), &["retval", "retvals"], "").with_argument(&[]);

pub const C_FIELDS: &[FieldKind] = &[
    FieldKind::new(Label::Word(Word::Parameters), PARAMETERS, "c:type").with_argument(&["type"]),
    FieldKind::new(Label::Word(Word::ReturnType), &["rtype"], ""),
    RETURNS,
    VALUES,
];

pub const CPP_FIELDS: &[FieldKind] = &[
    FieldKind::new(Label::Word(Word::Parameters), PARAMETERS, "").with_argument(&[]),
    FieldKind::new(Label::English("Template Parameters"), &["tparam"], "").with_argument(&[]),
    FieldKind::new(Label::English("Throws"), &["throws", "throw", "exception"], "cpp:class")
        .with_argument(&[]),
    RETURNS,
    VALUES,
];

/// No real declaration is longer, and a longer one is slow to read.
const LONGEST: usize = 4000;

pub fn describe(
    domain: Domain,
    subject: &Subject,
    written: &str,
    text: &mut Text,
) -> Option<Described> {
    let declared = Some(written).filter(|it| it.len() <= LONGEST).and_then(declaration::parse)?;
    let (own, outer) = (plain_name(&written[declared.name.clone()]), subject.scope.nesting(domain));
    let parameters = write(domain, subject.kind, written, &declared, text);
    let kind = match subject.kind {
        "alias" => return Some(Described::default()),
        "var" => "member",
        "struct" if domain == Domain::Cpp => "class",
        "enum-class" | "enum-struct" => "enum",
        kind => kind,
    };
    let (name, full_kind) = (dotted(&[&outer.parent, &own]), format!("{}:{kind}", domain.name()));
    let other = |kind: &str, name, is_alias| OtherName {
        kind: kind.into(),
        name: spelled(domain, name),
        is_alias,
    };
    let mut other_names = Vec::new();
    if domain == Domain::C && kind == "function" {
        other_names
            .extend(parameters.iter().map(|it| other(PARAMETER, dotted(&[&name, it]), false)));
    }
    // An enumerator is also known beside its enumeration.
    if kind == "enumerator" && !outer.class.is_empty() && outer.class == outer.parent {
        let beside = outer.parent.rsplit_once('.').map_or("", |(scope, _)| scope);
        other_names.push(other(&full_kind, dotted(&[beside, &own]), true));
    }
    // So is the member of what has no name.
    if domain == Domain::C && name.contains('@') && !own.starts_with('@') {
        let named = Vec::from_iter(name.split('.').filter(|part| !part.starts_with('@')));
        other_names.push(other(SHORTCUT, dotted(&named), true));
    }
    let parent = name.clone();
    let class = if subject.kind == "enum" { parent.clone() } else { Default::default() };
    let is_called = kind == "function" || kind == "macro" && declared.parameters.is_some();
    let (language, separator) = if domain == Domain::C { ("C", ".") } else { ("C++", "::") };
    let anchor = match domain {
        Domain::C => Anchor::Exact(format!("c.{name}")),
        _ => Anchor::made("cpp", &name),
    };
    Some(Described {
        anchors: vec![anchor],
        other_names,
        index: vec![format!(
            "single: {} ({language} {kind})",
            shown(&name).replace('.', separator)
        )],
        outline_title: subject
            .outline_title(&outer.parent, &shown(&own), is_called)
            .map(|it| it.replace('.', separator)),
        inner: Some(Nesting { parent, class, ..Nesting::default() }),
        kind: full_kind,
        name: spelled(domain, name),
        source: None,
    })
}

/// A name with dots, as its language spells it.
fn spelled(domain: Domain, name: String) -> String {
    if domain == Domain::Cpp { name.replace('.', "::") } else { name }
}

pub fn link_type(role: &'static str, written: &str, text: &mut Text) {
    text.with_references(role, "", written, is_keyword);
}

/// A name in a declaration is that of a type or a constant, though a function may share it.
pub fn fits(role: &str, kind: &str) -> bool {
    role != "identifier" || !matches!(kind, "function" | "functionParam")
}

/// A name with dots between its scopes, and without the arguments of templates.
pub fn plain_name(mut written: &str) -> String {
    let mut name = String::new();
    while let Some(open) = written.find('<').filter(|&open| !written[..open].contains("operator"))
        && let Some(length) = angles_length(&written[open..])
    {
        name += &written[..open];
        written = &written[open + length..];
    }
    (name + written).trim().trim_start_matches("::").replace("::", ".")
}

/// An `@` marks what has no name.
pub fn shown(name: &str) -> String {
    let parts =
        name.split('.').map(|part| if part.starts_with('@') { "[anonymous]" } else { part });
    Vec::from_iter(parts).join(".")
}

/// Writes a declaration, and returns the names of its parameters.
fn write<'s>(
    domain: Domain,
    kind: &str,
    written: &'s str,
    declared: &Declaration,
    text: &mut Text,
) -> Vec<&'s str> {
    let role = if domain == Domain::C { "c:identifier" } else { "cpp:identifier" };
    let types = |part: &str, text: &mut Text| link_type(role, part, text);
    let template =
        written.strip_prefix("template").map(str::trim_start).filter(|it| it.starts_with('<'));
    let start = template.and_then(|it| Some(written.len() - it.len() + angles_length(it)?));
    let start = start.unwrap_or(0).min(declared.name.start);
    if start > 0 {
        text.plain(&written[..start]);
        text.mark(" ");
    }
    const KEYWORDS: [&str; 7] =
        ["class", "concept", "enum", "enumerator", "struct", "type", "union"];
    match kind {
        "type" if declared.has_type => text.keyword("typedef"),
        "enum-class" => text.keyword("enum class"),
        "enum-struct" => text.keyword("enum struct"),
        _ => KEYWORDS.into_iter().filter(|&word| word == kind).for_each(|word| text.keyword(word)),
    }
    types(written[start..declared.name.start].trim_start(), text);
    let name = &written[declared.name.clone()];
    let renamed = name.contains('@').then(|| shown(name));
    let name = renamed.as_deref().unwrap_or(name);
    let (scopes, own) = name.split_at(name.rfind(['.', ':']).map_or(0, |at| at + 1));
    text.qualifier(scopes);
    text.name(own);

    let list = declared.parameters.clone().unwrap_or(declared.name.end..declared.name.end);
    text.plain(&written[declared.name.end..list.start]);
    let mut names = Vec::new();
    for item in items(&written[list.clone()]) {
        let named = declaration::parse(item).filter(|it| it.has_type || kind == "macro");
        let name = named.map_or(item.len()..item.len(), |it| it.name);
        text.list_item(|text| {
            types(&item[..name.start], text);
            text.parameter(&item[name.clone()]);
            text.plain(&item[name.end..]);
        });
        names.extend(Some(&item[name]).filter(|name| !name.is_empty()));
    }
    types(&written[list.end..], text);
    names
}

/// Tries each scope around the reference, from the innermost.
pub fn find<'p>(
    domain: Domain,
    names: &'p Names,
    nesting: &Nesting,
    role: &str,
    target: &str,
) -> Option<&'p Defined> {
    let is_absolute = target.starts_with('.') || target.starts_with("::");
    let mut name = plain_name(target.trim_start_matches('.'));
    // One of several overloads is named by its whole declaration.
    if domain == Domain::Cpp && target.contains('(') && target.len() <= LONGEST {
        name = plain_name(&target[declaration::parse(target)?.name]);
    }
    let parent = if is_absolute { "" } else { &*nesting.parent };
    let ends = [parent.len()].into_iter().chain(parent.rmatch_indices('.').map(|(at, _)| at));
    let mut scopes = ends.map(|end| &parent[..end]).filter(|scope| !scope.is_empty());
    let get = |scope: &str| {
        let found = names.get(domain.name(), &spelled(domain, dotted(&[scope, &name])));
        found.filter(|it| fits(role, it.noun()))
    };
    scopes.find_map(get).or_else(|| get(""))
}
