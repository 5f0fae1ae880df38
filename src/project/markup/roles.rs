//! The roles that depend on a project's settings, or add to its index.

use crate::project::{ExternalLink, Settings};
use crate::sphinx::Outcome;
use crate::sphinx::parts::class;
use crate::sphinx::references::{self, split};
use crate::{Expansion, Extensions, RoleUse, Spanned, Tag};

pub fn register(extensions: &mut Extensions, settings: &Settings) {
    let has_parentheses = settings.add_function_parentheses;
    let own =
        settings.object_types.iter().flat_map(|it| [it.role.clone(), format!("std:{}", it.role)]);
    for name in references::names().chain(own) {
        extensions.add_role_handler(&name, move |role, out| {
            references::cross_reference(role, out, has_parentheses)
        });
    }
    extensions.add_role_handler("index", index);
    for name in ["cve", "cwe", "pep", "rfc"] {
        extensions.add_role_handler(name, numbered);
    }
    if let Some(url) = settings.manpages_url.clone() {
        extensions.add_role_handler("manpage", move |role, out| manual_page(role, out, &url));
    }
    for (name, link) in settings.extlinks.clone() {
        extensions.add_role_handler(&name, move |role, out| abbreviated_link(role, out, &link));
    }
}

/// Starts a cross-reference that the reader turns into an entry of the index.
fn start_entry<'a>(entry: Spanned<'a>, out: &mut Expansion<'a>) {
    let Spanned { text: target, span } = entry;
    out.start(Tag::CrossReference { role: "index".into(), target, explicit_title: true, span });
}

fn index<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (title, mut entry) = split(role);
    let shown = title
        .clone()
        .unwrap_or_else(|| entry.slice(usize::from(entry.text.starts_with('!'))..entry.text.len()));
    if title.is_none() {
        let mark = if entry.text.starts_with('!') { "!" } else { "" };
        entry.text = format!("{mark}single: {}", shown.text.replace('\n', " ")).into();
    }
    start_entry(entry, out);
    out.text(shown.text);
    Ok(())
}

/// A link to a document of a numbered series, at the address that Sphinx gives it.
fn numbered<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    if role.content.text.starts_with('!') {
        return references::numbered(role, out);
    }
    let (title, target) = split(role);
    let text = target.text.trim();
    let (id, anchor) = text.split_at(text.find('#').unwrap_or(text.len()));
    let mut shown = format!("{} {text}", role.name.text.to_uppercase());
    let (series, uri) = match (&*role.name.text, id.parse::<u32>()) {
        ("pep", Ok(number)) => (
            "Python Enhancement Proposals",
            format!("https://peps.python.org/pep-{number:04}/{anchor}"),
        ),
        ("rfc", Ok(number)) => {
            let (part, place) = anchor.split_once('-').unwrap_or((anchor, ""));
            if matches!(part, "#appendix" | "#page" | "#section") {
                let part = [&part[1..2].to_uppercase(), &part[2..]].concat();
                shown = format!("RFC {id} {part} {place}").trim_end().to_owned();
            }
            ("RFC", format!("https://datatracker.ietf.org/doc/html/rfc{number}.html{anchor}"))
        }
        ("cwe", Ok(number)) => (
            "Common Weakness Enumeration",
            format!("https://cwe.mitre.org/data/definitions/{number}.html{anchor}"),
        ),
        ("cve", _) => (
            "Common Vulnerabilities and Exposures",
            format!("https://www.cve.org/CVERecord?id=CVE-{id}{anchor}"),
        ),
        _ => return references::numbered(role, out),
    };
    start_entry(
        Spanned { text: format!("single: {series}; {shown}").into(), span: target.span },
        out,
    );
    out.start_with(Tag::link(uri), class(role.name.text.clone()));
    out.text(title.map_or(shown.into(), |title| title.text));
    Ok(())
}

/// `ls(1)` or `ls.1`
fn manual_page<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, url: &str) -> Outcome {
    out.start_with(Tag::Emphasis, class("manpage"));
    if let Some(text) = role.content.text.strip_prefix('!') {
        out.text(text.to_owned());
        return Ok(());
    }
    let (title, target) = split(role);
    let path = &*target.text;
    let parts = path.trim_end_matches(')').rsplit_once(['(', '.']);
    let parts = parts.filter(|(_, section)| section.starts_with(|c: char| c.is_ascii_digit()));
    let (page, section) = parts.unwrap_or((path, ""));
    let uri = url.replace("{page}", page).replace("{section}", section).replace("{path}", path);
    out.start(Tag::link(uri)).text(title.unwrap_or(target).text);
    Ok(())
}

fn abbreviated_link<'a>(
    role: &RoleUse<'a>,
    out: &mut Expansion<'a>,
    link: &ExternalLink,
) -> Outcome {
    let (title, target) = split(role);
    let fill = |pattern: &str| {
        Vec::from_iter(pattern.split("%%").map(|part| part.replacen("%s", &target.text, 1)))
            .join("%")
    };
    let text =
        title.map_or_else(|| fill(link.caption.as_ref().unwrap_or(&link.url)).into(), |it| it.text);
    out.start_with(Tag::link(fill(&link.url)), class(format!("extlink-{}", role.name.text)))
        .text(text);
    Ok(())
}
