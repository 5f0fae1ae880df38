//! `sphinx_issues`: links to a tracker's issues, pull requests, commits and users, and to PyPI.

use crate::sphinx::parts::{Outcome, part_of, split_at_bracket, split_role};
use crate::{Code, Diagnostic, Expansion, Extensions, RoleUse, Spanned, Tag};

/// How much of a commit's hash is shown.
const SHORT_HASH: usize = 7;

/// What one role links to.
pub struct Tracker {
    /// The role's name, which in braces stands for the target in the URI.
    pub role: &'static str,
    /// It may also have `{group}` and `{project}`.
    pub uri: String,
    pub prefix: String,
    /// `group/project`, unless a target names another.
    pub repository: Option<String>,
}

pub fn register(extensions: &mut Extensions, trackers: impl Iterator<Item = Tracker>) {
    for tracker in trackers {
        extensions.add_role_handler(tracker.role, move |role, out| links(role, out, &tracker));
    }
    extensions.add_role_handler("pypi", package);
}

fn package<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (title, name) = split_role(role);
    out.start(Tag::link(format!("https://pypi.org/project/{}", name.text)));
    out.written(title.unwrap_or(name));
    Ok(())
}

/// A role may have several targets, parted by commas.
fn links<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, tracker: &Tracker) -> Outcome {
    let parts = role.content.text.split(',').map(str::trim).filter(|it| !it.is_empty());
    for (index, part) in parts.enumerate() {
        if index > 0 {
            out.text(", ");
        }
        let (title, target) = split_at_bracket(&part_of(&role.content, part), part.rfind('<'));
        link(title.filter(|it| !it.text.is_empty()), &target, out, tracker)?;
    }
    Ok(())
}

fn link<'a>(
    title: Option<Spanned<'a>>,
    target: &Spanned<'a>,
    out: &mut Expansion<'a>,
    tracker: &Tracker,
) -> Outcome {
    let Tracker { role, prefix, .. } = tracker;
    let elsewhere = target.text.rsplit_once(['#', '@', '!']).filter(|it| it.0.contains('/'));
    let (other, id) = elsewhere.map_or((None, &*target.text), |(other, id)| (Some(other), id));
    let id = id.strip_prefix(prefix).unwrap_or(id);
    let Some(uri) = tracker.uri(other, id) else {
        let message = format!("no setting says which repository `{}` belongs to", target.text);
        let diagnostic = Diagnostic::new(Code::InvalidRoleContent, target.span, message);
        let hint = "set `issues_github_path = \"group/project\"`, and give a URI of your own \
            `{group}` and `{project}`";
        return Err(diagnostic.with_hint(hint).into());
    };
    let shown = if *role == "commit" { &id[..id.floor_char_boundary(SHORT_HASH)] } else { id };
    out.start(Tag::link(uri));
    match title {
        Some(title) => out.written(title),
        None => out.text([other.unwrap_or_default(), prefix, shown].concat()),
    };
    out.end();
    Ok(())
}

impl Tracker {
    /// Returns `None` if it would lead to no repository, or to the wrong one.
    fn uri(&self, other: Option<&str>, id: &str) -> Option<String> {
        let mut uri = self.uri.clone();
        if uri.contains("{group}") || uri.contains("{project}") {
            let (group, project) = other.or(self.repository.as_deref())?.rsplit_once('/')?;
            uri = uri.replacen("{group}", group, 1).replacen("{project}", project, 1);
        } else if let Some(other) = other {
            uri = uri.replacen(on_github(&uri)?, other, 1);
        }
        Some(uri.replacen(&format!("{{{}}}", self.role), id, 1).replacen("{n}", id, 1))
    }
}

/// The `group/project` in a URI of GitHub.
pub fn on_github(uri: &str) -> Option<&str> {
    let path = uri.strip_prefix("https://github.com/")?;
    Some(&path[..path.match_indices('/').nth(1)?.0]).filter(|it| !it.contains('{'))
}
