//! The role `manpage`, which is a link if `manpages_url` is set.

use crate::event::PlainQuotes;
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, class, split_role, without_mark};
use crate::sphinx::registry::Registry;
use crate::{Expansion, RoleUse, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.role("manpage", manual_page);
}

/// `ls(1)` or `ls.1`
fn manual_page<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    out.start_with(Tag::Emphasis, class("manpage").with_data(PlainQuotes));
    if let Some(text) = without_mark(&role.content, '!') {
        out.written(text);
        return Ok(());
    }
    let (title, target) = split_role(role);
    if let Some(url) = &config.manpages_url {
        let path = &*target.text;
        let parts = path.trim_end_matches(')').rsplit_once(['(', '.']);
        let parts = parts.filter(|(_, section)| section.starts_with(|c: char| c.is_ascii_digit()));
        let (page, section) = parts.unwrap_or((path, ""));
        let uri = url.replace("{page}", page).replace("{section}", section).replace("{path}", path);
        out.start(Tag::link(uri));
    }
    out.written(title.unwrap_or(target));
    Ok(())
}
