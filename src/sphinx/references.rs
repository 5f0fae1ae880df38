//! Roles that refer to something: in the project, in another one, or in a numbered series.

use super::Outcome;
use super::parts::{class, split_at_bracket};
use crate::{Code, CowStr, Destination, Diagnostic, Expansion, Extensions, RoleUse, Spanned, Tag};

/// The roles of each domain. They also work without its name, as those of the default domain.
const DOMAINS: &[(&str, &str)] = &[
    ("c", "data enum enumerator func macro member struct type union var"),
    ("cpp", "any class concept enum enumerator func member struct type union var"),
    ("js", "attr class data func meth mod"),
    ("math", "numref"),
    ("py", "attr class const data deco exc func meth mod obj type"),
    ("rst", "dir role"),
    ("std", "confval doc envvar keyword numref option ref term token"),
];

/// The kinds that are shown as ordinary text. The others are code.
const PROSE: &[&str] = &["doc", "eq", "numref", "ref", "term"];
/// The kinds whose targets are taken as they are, with no `~`.
const VERBATIM: &[&str] = &["download", "option", "envvar"];

/// The names of the roles that give a [`Tag::CrossReference`].
pub fn names() -> impl Iterator<Item = String> {
    let kinds = DOMAINS.iter().flat_map(|(domain, kinds)| {
        kinds.split(' ').flat_map(move |kind| [format!("{domain}:{kind}"), kind.to_owned()])
    });
    // The roles of intersphinx are `external:ref`, `external+python:py:class` and so on.
    kinds.chain(["autolink", "download", "eq", "external:*", "external+*"].map(String::from))
}

#[cfg(feature = "project")]
pub fn has_role(domain: &str, role: &str) -> bool {
    DOMAINS.iter().any(|(own, roles)| *own == domain && crate::text::has_word(roles, role))
}

pub fn register(extensions: &mut Extensions) {
    for name in names() {
        extensions.add_role_handler(&name, |role, out| cross_reference(role, out, true));
    }
    for name in ["cve", "cwe", "pep", "rfc"] {
        extensions.add_role_handler(name, numbered);
    }
}

/// Splits a role's `title <target>`, in which an escaped `<` is a part of the text.
pub fn split<'a>(role: &RoleUse<'a>) -> (Option<Spanned<'a>>, Spanned<'a>) {
    if !role.content.text.ends_with('>') {
        return (None, role.content.clone());
    }
    let (mut count, mut is_escaped) = (0, false);
    let is_found = role.raw_content.char_indices().any(|(at, c)| {
        let opens = c == '<' && !is_escaped && at > 0;
        count += usize::from(c == '<' && !opens);
        is_escaped = c == '\\' && !is_escaped;
        opens
    });
    let open = role.content.text.match_indices('<').nth(count).filter(|_| is_found);
    split_at_bracket(&role.content, open.map(|(at, _)| at))
}

/// `has_parentheses` says whether they follow the name of a function.
pub fn cross_reference<'a>(
    role: &RoleUse<'a>,
    out: &mut Expansion<'a>,
    has_parentheses: bool,
) -> Outcome {
    let full = &*role.name.text;
    let kind = &full[full.bytes().rposition(|byte| byte == b':').map_or(0, |colon| colon + 1)..];
    let is_code = !PROSE.contains(&kind);
    let is_disabled = role.content.text.starts_with('!');
    let (title, mut target) = if is_disabled { (None, rest(&role.content)) } else { split(role) };

    let is_dotted = is_code && !VERBATIM.contains(&kind);
    let is_short = is_dotted && target.text.starts_with('~');
    if is_short {
        target = rest(&target);
    }
    if !is_disabled {
        out.start(Tag::CrossReference {
            role: role.name.text.clone(),
            target: on_one_line(target.text.clone()),
            explicit_title: title.is_some(),
            span: target.span,
        });
    }
    if is_code {
        out.start(Tag::Literal);
    }
    if let Some(title) = title {
        out.text(title.text);
        return Ok(());
    }
    let name = &target.text;
    let start = match (is_short, is_dotted) {
        (true, _) => name.rfind(['.', ':']).map_or(0, |at| at + 1),
        // A leading dot only changes the order of the search.
        (_, true) if name.starts_with('.') && !name.starts_with("..") => 1,
        _ => 0,
    };
    if kind == "deco" {
        out.text("@");
    }
    let is_called = matches!(kind, "func" | "meth");
    let bare = name.strip_suffix("()").filter(|_| is_called && !has_parentheses).unwrap_or(name);
    out.text(target.slice(start.min(bare.len())..bare.len()).text);
    if is_called && has_parentheses && !name.ends_with(')') {
        out.text("()");
    }
    Ok(())
}

/// Leaves out the one-byte mark that `text` begins with.
fn rest<'a>(text: &Spanned<'a>) -> Spanned<'a> {
    text.slice(1..text.text.len())
}

fn on_one_line(text: CowStr<'_>) -> CowStr<'_> {
    if text.contains('\n') {
        Vec::from_iter(text.split_whitespace()).join(" ").into()
    } else {
        text
    }
}

/// Unlike the standard `pep` and `rfc`, these take a title and an anchor.
pub fn numbered<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let series = role.name.text.to_uppercase();
    let is_disabled = role.content.text.starts_with('!');
    let (title, target) = if is_disabled { (None, rest(&role.content)) } else { split(role) };
    let text = target.text.trim();
    let (id, anchor) = text.split_at(text.find('#').unwrap_or(text.len()));
    let destination = match (&*series, id.parse::<u32>()) {
        ("PEP", Ok(number)) if anchor.is_empty() => Destination::Pep(number),
        ("PEP", Ok(number)) => uri(format!("https://peps.python.org/pep-{number:04}/{anchor}")),
        ("RFC", Ok(number)) => Destination::Rfc(format!("{number}{anchor}").into()),
        ("CWE", Ok(number)) => {
            uri(format!("https://cwe.mitre.org/data/definitions/{number}.html{anchor}"))
        }
        ("CVE", _) => uri(format!("https://www.cve.org/CVERecord?id=CVE-{id}{anchor}")),
        _ => {
            let message =
                format!("`{}` takes a number, and perhaps `#` and an anchor", role.name.text);
            return Err(Diagnostic::new(Code::InvalidRoleContent, target.span, message).into());
        }
    };
    if is_disabled {
        out.start_with(Tag::Inline, class(role.name.text.clone()));
    } else {
        let (name, span) = (CowStr::default(), target.span);
        out.start(Tag::Reference { destination, name, anonymous: false, span });
    }
    out.text(title.map_or_else(|| format!("{series} {text}").into(), |title| title.text));
    Ok(())
}

fn uri(uri: String) -> Destination<'static> {
    Destination::Uri(uri.into())
}
