//! The domain `py`.

use super::subject::{Anchor, Described, FieldKind, Found, Label, OtherName, Subject};
use super::text::{Text, items, outermost, split_after_group};
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::Defined;
use crate::sphinx::names::Names;
use crate::sphinx::scope::{Nesting, dotted};
use crate::text::words::Word;

const PARAMETERS: &[&str] = &["param", "parameter", "arg", "argument"];

pub const FIELDS: &[FieldKind] = &[
    FieldKind::new(Label::Word(Word::Parameters), PARAMETERS, "py:class")
        .with_argument(&["type", "paramtype"]),
    FieldKind::new(
        Label::Word(Word::KeywordArguments),
        &["keyword", "key", "kwarg", "kwparam"],
        "py:class",
    )
    .with_argument(&["kwtype"]),
    FieldKind::new(Label::Word(Word::Variables), &["var", "ivar", "cvar"], "py:class")
        .with_argument(&["vartype"]),
    FieldKind::new(
        Label::Word(Word::Raises),
        &["raises", "raise", "exception", "except"],
        "py:exc",
    )
    .with_argument(&[]),
    FieldKind::new(Label::Word(Word::Returns), &["returns", "return"], ""),
    FieldKind::new(Label::Word(Word::ReturnType), &["rtype"], "py:class"),
];

/// The options and kinds that put a word before a signature, in the order of those words.
const KEYWORDS: [(&str, &str); 10] = [
    ("final", "final"),
    ("abstract", "abstract"),
    ("abstractmethod", "abstractmethod"),
    ("async", "async"),
    ("classmethod", "classmethod"),
    ("staticmethod", "static"),
    ("class", "class"),
    ("exception", "exception"),
    ("property", "property"),
    ("module", "module"),
];

/// `prefix.name[generics](parameters) -> result`. The brackets are a part of what they hold.
#[derive(Debug, Default, PartialEq)]
struct Signature<'s> {
    prefix: &'s str,
    name: &'s str,
    generics: &'s str,
    parameters: &'s str,
    result: &'s str,
}

impl<'s> Signature<'s> {
    fn parse(text: &'s str) -> Option<Self> {
        let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        let (path, rest) = text.split_at(text.find(|c| !is_part(c)).unwrap_or(text.len()));
        let (prefix, name) = path.rsplit_once('.').unwrap_or(("", path));
        let (generics, rest) = match rest.trim() {
            rest if rest.starts_with('[') => split_after_group(rest)?,
            rest => ("", rest),
        };
        let with_result = split_after_group(rest)
            .and_then(|(group, rest)| Some((group, rest.trim().strip_prefix("->")?.trim())));
        let (parameters, result) = with_result.unwrap_or((rest, ""));
        let is_whole =
            parameters.is_empty() || parameters.starts_with('(') && parameters.ends_with(')');
        (is_whole && !name.is_empty()).then_some(Signature {
            prefix,
            name,
            generics,
            parameters,
            result,
        })
    }
}

pub fn describe(subject: &Subject, written: &str, text: &mut Text) -> Option<Described> {
    let written = if subject.is_imported { &written.replacen("::", ".", 1) } else { written };
    let signature = Signature::parse(written)?;
    let outer = subject.scope.nesting(Domain::Python);
    let kind = match subject.kind {
        "decorator" => "function",
        "classmethod" | "staticmethod" | "decoratormethod" => "method",
        kind => kind,
    };
    let (mut module, mut prefix) =
        (subject.option("module").unwrap_or(&outer.module), signature.prefix);
    let mut parent = &*outer.parent;
    if kind == "module" {
        write(subject, kind, prefix, &signature, text);
        return Some(auto_module(dotted(&[prefix, signature.name])));
    } else if let Some(imported) = imported_from(kind, prefix).filter(|_| subject.is_imported) {
        ((module, prefix), parent) = (imported, "");
    }
    // Inside a class, a prefix may repeat the name of that class.
    let inner = prefix.strip_prefix(parent).filter(|it| it.is_empty() || it.starts_with('.'));
    let prefix = inner.map_or(prefix, |inner| inner.trim_start_matches('.'));
    let name = dotted(&[parent, prefix, signature.name]);
    let shows_module = prefix.is_empty() && parent.is_empty() && subject.config.add_module_names;
    write(subject, kind, if shows_module { module } else { prefix }, &signature, text);

    let mut inner = Nesting { module: module.into(), ..outer.clone() };
    if matches!(kind, "class" | "exception") {
        inner.class = name.clone();
        inner.parent = inner.class.clone();
    } else if !prefix.is_empty() {
        inner.parent = prefix.into();
    }
    let (full_name, full_kind) = (dotted(&[module, &name]), format!("py:{kind}"));
    let canonical = subject.option("canonical").filter(|_| kind != "type");
    let alias =
        |name: &str| OtherName { kind: full_kind.clone(), name: name.into(), is_alias: true };
    let find_source = subject.config.project.as_ref().and_then(|it| it.source_link.as_ref());
    Some(Described {
        source: find_source.and_then(|find| find(module, &name)),
        anchors: vec![Anchor::made("", &full_name)],
        other_names: canonical.map(alias).into_iter().collect(),
        index: vec![index_entry(kind, module, &name)],
        outline_title: subject.outline_title(module, &name, matches!(kind, "function" | "method")),
        inner: Some(inner),
        kind: full_kind,
        name: full_name,
    })
}

fn auto_module(name: String) -> Described {
    Described {
        kind: "py:module".into(),
        anchors: vec![Anchor::made("module", &name)],
        index: vec![format!("single: {name}; module")],
        inner: Some(Nesting { module: name.clone(), ..Nesting::default() }),
        name,
        ..Described::default()
    }
}

/// Splits what stands before a name for autodoc into a module and a class, if it has a module.
fn imported_from<'s>(kind: &str, prefix: &'s str) -> Option<(&'s str, &'s str)> {
    match kind {
        _ if prefix.is_empty() || prefix.starts_with(char::is_uppercase) => None,
        "method" | "attribute" | "property" => prefix.rsplit_once('.'),
        _ => Some((prefix, "")),
    }
}

fn index_entry(kind: &str, module: &str, name: &str) -> String {
    let (class, own) = name.rsplit_once('.').unwrap_or(("", name));
    let call = if matches!(kind, "function" | "method") { "()" } else { "" };
    let kind = if kind == "data" { "variable" } else { kind };
    match (dotted(&[module, class]), class) {
        (owner, _) if owner.is_empty() => format!("single: {own}{call} (built-in {kind})"),
        (owner, "") => format!("single: {own}{call} ({kind} in {owner})"),
        (owner, _) => format!("single: {own}{call} ({owner} {kind})"),
    }
}

fn write(subject: &Subject, kind: &str, qualifier: &str, signature: &Signature, text: &mut Text) {
    text.shortens_names = subject.config.python_use_unqualified_type_names;
    for (name, word) in KEYWORDS {
        if subject.kind == name || name != "module" && subject.option(name).is_some() {
            text.keyword(word);
        }
    }
    let is_decorator = subject.kind.starts_with("decorator");
    match kind {
        "type" => text.keyword("type"),
        _ if is_decorator => text.qualifier("@"),
        _ => {}
    }
    if !qualifier.is_empty() {
        text.qualifier(&format!("{qualifier}."));
    }
    text.name(signature.name);
    write_list(signature.generics, text);
    let is_called = matches!(kind, "function" | "method") && !is_decorator;
    write_list(
        if is_called && signature.parameters.is_empty() { "()" } else { signature.parameters },
        text,
    );

    let alias = subject.option("canonical").filter(|_| kind == "type");
    for (mark, written) in
        [(" → ", Some(signature.result)), (": ", subject.option("type")), (" = ", alias)]
    {
        if let Some(written) = written.filter(|written| !written.is_empty()) {
            text.mark(mark);
            write_annotation(written, text);
        }
    }
    for (mark, option) in [(" = ", "value"), (" ", "annotation")] {
        subject.option(option).into_iter().for_each(|value| text.plain(&[mark, value].concat()));
    }
}

/// Writes parameters, with the brackets around them.
fn write_list(group: &str, text: &mut Text) {
    let Some(list) = group.get(1..group.len().saturating_sub(1)) else { return };
    text.plain(&group[..1]);
    for item in items(list) {
        // A style sheet makes each parameter a box, which would swallow a space at its edge.
        let (space, item) = item.split_at(item.len() - item.trim_start().len());
        text.plain(space);
        let bare = item.trim_end_matches(',');
        let default = outermost(bare).find(|&(_, c)| c == '=').map_or(bare.len(), |(at, _)| at);
        let colon =
            outermost(&bare[..default]).find(|&(_, c)| c == ':').map_or(default, |(at, _)| at);
        text.list_item(|text| {
            text.parameter(&item[..colon]);
            write_annotation(&item[colon..default], text);
            text.plain(&item[default..]);
        });
    }
    text.plain(&group[group.len() - 1..]);
}

/// Writes an annotation, in which `Optional[A]` is `A | None` and `Union[A, B]` is `A | B`.
fn write_annotation(written: &str, text: &mut Text) {
    // For each open bracket of a union, what stands in for the one that closes it.
    let (mut open, mut done, mut quote) = (Vec::new(), 0, None);
    for (at, c) in written.char_indices() {
        let (end, instead) = match c {
            _ if quote.is_some() => {
                quote = quote.filter(|&it| it != c);
                continue;
            }
            '"' | '\'' => {
                quote = Some(c);
                continue;
            }
            '[' | '(' | '{' => {
                let before = written[done..at]
                    .trim_end_matches(|c: char| c.is_alphanumeric() || "_.~".contains(c));
                let head = written[done + before.len()..at]
                    .trim_start_matches('~')
                    .trim_start_matches("typing.");
                let closing = [("Optional", " | None"), ("Union", "")]
                    .into_iter()
                    .find(|it| it.0 == head && c == '[');
                open.push(closing.map(|it| it.1));
                if closing.is_none() {
                    continue;
                }
                (done + before.len(), "")
            }
            ']' | ')' | '}' => match open.pop().flatten() {
                Some(closing) => (at, closing),
                None => continue,
            },
            ',' if open.last().is_some_and(Option::is_some) => (at, " |"),
            _ => continue,
        };
        link_type("py:class", "", &written[done..end], text);
        text.mark(instead);
        done = at + 1;
    }
    link_type("py:class", "", &written[done..], text);
}

/// The types of fields are looked up from the innermost place.
pub fn link_field(role: &'static str, written: &str, text: &mut Text) {
    link_type(role, ".", written, text);
}

fn link_type(role: &'static str, mark: &str, written: &str, text: &mut Text) {
    text.with_references(role, mark, written, |word| {
        matches!(word, "or" | "of" | "and" | "optional" | "True" | "False")
    });
}

pub fn fits(role: &str, kind: &str) -> bool {
    match role {
        "func" | "deco" => kind == "function",
        "class" | "exc" => matches!(kind, "class" | "exception" | "type"),
        "meth" => matches!(kind, "method" | "classmethod" | "staticmethod"),
        "attr" => matches!(kind, "attribute" | "property"),
        "data" | "const" => kind == "data",
        "mod" => kind == "module",
        "type" => kind == "type",
        _ => true,
    }
}

pub fn find<'p>(names: &'p Names, nesting: &Nesting, role: &str, target: &str) -> Found<'p> {
    let name = target.trim_start_matches('.');
    let (module, parent) = (&*nesting.module, &*nesting.parent);
    let get = |parts: &[&str]| names.get("py", &dotted(parts));
    if name.len() == target.len() && role != "any" {
        let relative = || {
            let places = [[parent, ""], [module, ""], [module, parent]];
            places.into_iter().filter(|it| !it[0].is_empty()).find_map(|[a, b]| get(&[a, b, name]))
        };
        return names.get("py", name).or_else(|| (role != "mod").then(relative)?).into();
    }
    // With a dot, the search begins at the innermost place, and ends with any name that ends so.
    let search = |fits: &dyn Fn(&str) -> bool| {
        let fits = |it: &&Defined| fits(&it.kind["py:".len()..]);
        let places = [[module, parent], [module, ""], ["", ""]];
        if let Some(exact) = places.into_iter().find_map(|[a, b]| get(&[a, b, name]).filter(fits)) {
            return Some(Some(exact).into());
        }
        let all = || names.ending_with(name).filter(fits);
        let mut first_names = all().filter(|it| !it.is_alias);
        Some(Found {
            best: Some(first_names.next().or_else(|| all().next())?),
            rival: first_names.next(),
        })
    };
    let in_second_place = |kind: &str| match role {
        "class" => matches!(kind, "data" | "attribute"),
        "attr" => kind == "method",
        "meth" => kind == "property",
        _ => false,
    };
    search(&|kind| fits(role, kind)).or_else(|| search(&in_second_place)).unwrap_or_default()
}

#[test]
fn a_signature_has_five_parts() {
    let parts = |text| {
        Signature::parse(text).map(|it| [it.prefix, it.name, it.generics, it.parameters, it.result])
    };
    assert_eq!(
        parts("a.B.f[T](x=')') -> tuple(T)"),
        Some(["a.B", "f", "[T]", "(x=')')", "tuple(T)"])
    );
    assert_eq!(parts("f(a[, b)"), Some(["", "f", "", "(a[, b)", ""]));
    assert_eq!(["a b", "a.", "f(x", ""].map(parts), [None; 4]);
}
