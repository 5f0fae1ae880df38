//! The roles that refer to something in the project, or in another one.

use crate::sphinx::config::Config;
use crate::sphinx::entries;
use crate::sphinx::facts::Fact;
use crate::sphinx::kinds::Domain;
use crate::sphinx::parts::{Outcome, split_role, without_mark};
use crate::sphinx::registry::Registry;
use crate::{Attributes, CowStr, Expansion, RoleUse, Spanned, Tag};

/// The kinds that are shown as ordinary text. The others are code.
const PROSE: &[&str] = &["doc", "eq", "numref", "ref", "term"];
/// The kinds whose targets are taken as they are, with no `~`.
const VERBATIM: &[&str] = &["download", "option", "envvar"];

pub fn register(registry: &mut Registry<'_>) {
    // The roles of intersphinx are `external:ref`, `external+python:py:class` and so on.
    let mut names = "autolink download eq external:* external+* math:numref".to_owned();
    for domain in Domain::ALL {
        for role in domain.roles().split(' ') {
            names.extend([" ", role, " ", domain.name(), ":", role]);
        }
    }
    for added in &registry.config.object_types {
        names.extend([" ", &added.role, " std:", &added.role]);
    }
    registry.role(&names, cross_reference);
}

fn cross_reference<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let kind = role.name.text.rsplit(':').next().unwrap_or_default();
    let is_code = !PROSE.contains(&kind);
    let disabled = without_mark(&role.content, '!');
    let is_link = disabled.is_none();
    let (title, target) = disabled.map_or_else(|| split_role(role), |rest| (None, rest));

    let is_dotted = is_code && !VERBATIM.contains(&kind);
    let shortened = without_mark(&target, '~').filter(|_| is_dotted);
    let is_short = shortened.is_some();
    let target = shortened.unwrap_or(target);
    if is_link {
        let attributes = if kind == "envvar" { indexed(&target.text) } else { Attributes::new() };
        out.start_with(tag(role, &target, title.is_some()), attributes);
    }
    if is_code {
        out.start(Tag::Literal);
    }
    if let Some(title) = title {
        out.written(title);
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
    let (is_called, has_parentheses) =
        (matches!(kind, "func" | "meth"), config.add_function_parentheses);
    let bare = name.strip_suffix("()").filter(|_| is_called && !has_parentheses).unwrap_or(name);
    out.written(target.slice(start.min(bare.len())..bare.len()));
    if is_called && has_parentheses && !name.ends_with(')') {
        out.text("()");
    }
    Ok(())
}

/// A cross-reference that shows its title or its target as text.
#[cfg(feature = "pages")]
pub fn plain_reference<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (title, target) = split_role(role);
    out.start(tag(role, &target, title.is_some())).written(title.unwrap_or(target));
    Ok(())
}

fn tag<'a>(role: &RoleUse<'a>, target: &Spanned<'a>, explicit_title: bool) -> Tag<'a> {
    let on_one_line: CowStr = match target.text.contains('\n') {
        true => Vec::from_iter(target.text.split_whitespace()).join(" ").into(),
        false => target.text.clone(),
    };
    let (role, span) = (role.name.text.clone(), target.span);
    Tag::CrossReference { role, target: on_one_line, explicit_title, span }
}

/// Each mention of an environment variable is in the index.
fn indexed(name: &str) -> Attributes<'static> {
    let all = vec![entries::single(name), entries::below("environment variable", name)];
    Attributes::new().with_data(Fact::Indexed(all))
}
