//! The roles of `extlinks`, which abbreviate links.

use crate::sphinx::config::LinkRole;
use crate::sphinx::parts::{Outcome, class, split_role};
use crate::sphinx::registry::Registry;
use crate::{Expansion, RoleUse, Tag};

pub fn register(registry: &mut Registry<'_>) {
    for link in &registry.config.extlinks {
        let own = link.clone();
        registry.extensions.add_role_handler(&link.name, move |role, out| expand(role, out, &own));
    }
}

fn expand<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, link: &LinkRole) -> Outcome {
    let (title, target) = split_role(role);
    let fill = |pattern: &str| {
        let parts = pattern.split("%%").map(|part| part.replacen("%s", &target.text, 1));
        Vec::from_iter(parts).join("%")
    };
    out.start_with(Tag::link(fill(&link.url)), class(format!("extlink-{}", role.name.text)));
    match title {
        Some(title) => out.written(title),
        None => out.text(fill(link.caption.as_ref().unwrap_or(&link.url))),
    };
    Ok(())
}
