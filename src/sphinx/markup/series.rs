//! Links to the documents of a numbered series: `pep`, `rfc`, `cve` and `cwe`.
//!
//! Unlike the standard `pep` and `rfc`, these take a title and an anchor.

use crate::sphinx::config::Config;
use crate::sphinx::entries;
use crate::sphinx::facts::Fact;
use crate::sphinx::parts::{Outcome, class, split_role, without_mark};
use crate::sphinx::registry::Registry;
use crate::{Code, CowStr, Destination, Diagnostic, Expansion, RoleUse, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.role("cve cwe pep rfc", numbered);
}

fn numbered<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let disabled = without_mark(&role.content, '!');
    let is_link = disabled.is_none();
    let (title, target) = disabled.map_or_else(|| split_role(role), |rest| (None, rest));
    let text = target.text.trim();
    let (id, anchor) = text.split_at(text.find('#').unwrap_or(text.len()));
    let Some((series, uri)) = locate(&role.name.text, id, anchor) else {
        let message = format!("`{}` takes a number, and perhaps `#` and an anchor", role.name.text);
        return Err(Diagnostic::new(Code::InvalidRoleContent, target.span, message).into());
    };
    let shown = match anchor.split_once('-').unwrap_or((anchor, "")) {
        (part @ ("#appendix" | "#page" | "#section"), place) if role.name.text == "rfc" => {
            let part = [&part[1..2].to_uppercase(), &part[2..]].concat();
            format!("RFC {id} {part} {place}").trim_end().to_owned()
        }
        _ => format!("{} {text}", role.name.text.to_uppercase()),
    };
    let attributes = class(role.name.text.clone());
    if is_link {
        let indexed = Fact::Indexed(vec![entries::below(series, &shown)]);
        let (destination, name) = (Destination::Uri(uri.into()), CowStr::default());
        let tag = Tag::Reference { destination, name, anonymous: false, span: target.span };
        out.start_with(tag, attributes.with_data(indexed));
    } else {
        out.start_with(Tag::Inline, attributes);
    }
    match title {
        Some(title) => out.written(title),
        None => out.text(shown),
    };
    Ok(())
}

/// The name of a series, and the address of one of its documents.
fn locate(role: &str, id: &str, anchor: &str) -> Option<(&'static str, String)> {
    Some(match (role, id.parse::<u32>()) {
        ("pep", Ok(number)) => (
            "Python Enhancement Proposals",
            format!("https://peps.python.org/pep-{number:04}/{anchor}"),
        ),
        ("rfc", Ok(number)) => {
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
        _ => return None,
    })
}
