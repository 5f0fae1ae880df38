//! What other projects define, from the inventories that `intersphinx_mapping` names.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::inventory::{Inventory, InventoryEntry};
use super::problem::Problem;
use super::settings::{OtherProject, Settings};
use super::sources::Sources;
use crate::{Code, Level, Sought};

/// The kinds whose names are found in any case.
const CASELESS: [&str; 2] = ["std:label", "std:term"];

/// No real name has more kinds and spellings, and a look-up reads them all.
const MOST_NAMESAKES: usize = 64;

#[derive(Debug, Default)]
pub struct Others {
    /// In the order of their names. Where several have an entry, the last one's counts.
    all: Vec<Other>,
    /// The kinds that a reference finds only if it names a project or is `external`.
    disabled: Vec<String>,
    own_name: Option<String>,
    /// Whether `conf.py` may name more of them.
    pub is_partial: bool,
}

#[derive(Debug)]
struct Other {
    name: String,
    url: String,
    /// The entries by their name in lower case, if an inventory could be read.
    entries: Option<HashMap<String, Vec<InventoryEntry>>>,
}

/// A cross-reference that the project itself has no target for.
#[derive(Clone, Copy)]
pub struct Query<'q> {
    /// Whether its role is an `external` one, and the project that this names.
    pub external: Option<Option<&'q str>>,
    /// As it is written, perhaps after the name of a project and a colon.
    pub target: &'q str,
    /// The target within the module and class that the reference stands in.
    pub qualified: Option<&'q str>,
    /// The program that the reference stands in.
    pub program: Option<&'q str>,
    /// The role, without its domain.
    pub role: &'q str,
    /// Whether the role can lead to a kind, such as `py:class`.
    pub fits: &'q dyn Fn(&str) -> bool,
}

/// Where a reference leads in another project.
pub struct Foreign<'p> {
    /// A URL, or a link from the top of this site.
    pub uri: String,
    /// The text of the link, unless the author gives one.
    pub title: Option<&'p str>,
    /// The project's name and the colon, if the target begins so. They are no part of the text.
    pub prefix: Option<String>,
}

impl Others {
    pub fn new(settings: &Settings, sources: &Sources, problems: &mut Vec<Problem>) -> Self {
        let other = |project: &OtherProject| Other {
            name: project.name.clone(),
            url: project.url.clone(),
            entries: first_inventory(project, sources, problems).map(by_name),
        };
        let mut all = Vec::from_iter(settings.intersphinx_mapping.iter().map(other));
        all.sort_by(|a, b| a.name.cmp(&b.name));
        let own_name = settings.values.get::<String>("intersphinx_resolve_self");
        Others {
            all,
            disabled: settings.intersphinx_disabled_reftypes.clone(),
            own_name: own_name.filter(|name| !name.is_empty()),
            is_partial: settings.unknown.contains("intersphinx_mapping"),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// The name by which references mean this project itself: `intersphinx_resolve_self`.
    pub fn own_name(&self) -> Option<&str> {
        self.own_name.as_deref()
    }

    /// Every entry, with the name of its project.
    #[cfg(feature = "editor")]
    pub fn entries(&self) -> impl Iterator<Item = (&str, &InventoryEntry)> {
        self.all.iter().flat_map(|other| {
            let entries = other.entries.iter().flat_map(HashMap::values).flatten();
            entries.map(|entry| (other.name.as_str(), entry))
        })
    }

    pub fn has_project(&self, name: &str) -> bool {
        self.chosen(Some(name)).next().is_some()
    }

    /// Whether the inventory of the project `wanted`, or of any, isn't at hand.
    pub fn lacks_inventory(&self, wanted: Option<&str>) -> bool {
        self.is_partial || self.chosen(wanted).any(|other| other.entries.is_none())
    }

    /// Looks for the whole target in all projects, and then for its rest in the one that it names.
    pub fn look_up(&self, query: &Query<'_>) -> Option<Foreign<'_>> {
        let is_allowed = |kind: &str| query.external.is_some() || !self.is_disabled(kind);
        if let Some(found) = self.in_scope(query.external.flatten(), query, &is_allowed) {
            return Some(found);
        }
        let (name, target) = query.target.split_once(':').filter(|_| query.external.is_none())?;
        let qualified = query.qualified.map(|it| it.replacen(query.target, target, 1));
        let query = Query { target, qualified: qualified.as_deref(), ..*query };
        let found = self.in_scope(Some(name), &query, &|_| true)?;
        Some(Foreign { prefix: Some(format!("{name}:")), ..found })
    }

    /// Tries the target as it is, and then as the place of the reference completes it.
    fn in_scope(
        &self,
        project: Option<&str>,
        query: &Query<'_>,
        is_allowed: &dyn Fn(&str) -> bool,
    ) -> Option<Foreign<'_>> {
        let Query { target, qualified, program, role, fits, .. } = *query;
        // Older inventories list a property as a method.
        let fits = |kind: &str| fits(kind) || kind == "py:method" && fits("py:attribute");
        let find = |name: &str| {
            let name = name.trim_start_matches('.').trim_end_matches("()");
            self.find(project, name, |kind| fits(kind) && is_allowed(kind))
        };
        let found = find(target).or_else(|| match role {
            "option" => find(&option_name(program, target)),
            "ref" | "term" => find(&Vec::from_iter(target.split_whitespace()).join(" ")),
            _ => find(qualified?),
        })?;
        Some(Foreign { title: found.title.filter(|_| role != "keyword"), ..found })
    }

    /// Finds `name` among the kinds that `fit`, in the project `wanted` or in any.
    fn find(
        &self,
        wanted: Option<&str>,
        name: &str,
        fit: impl Fn(&str) -> bool,
    ) -> Option<Foreign<'_>> {
        let key = name.to_lowercase();
        let namesakes = self.chosen(wanted).flat_map(|other| {
            let entries = other.entries.iter().filter_map(|all| all.get(&key)).flatten();
            entries.map(move |entry| (other, entry))
        });
        let (other, entry) = namesakes
            .filter(|(_, it)| fit(&it.kind) && (it.name == name || CASELESS.contains(&&*it.kind)))
            .max_by_key(|(_, it)| (Reverse(&it.kind), it.name == name))?;
        let slash = if other.url.is_empty() || other.url.ends_with('/') { "" } else { "/" };
        let uri = [&without_login(&other.url), slash, &entry.uri].concat();
        let title = entry.title.as_deref();
        Some(Foreign { uri, title, prefix: None })
    }

    fn chosen(&self, wanted: Option<&str>) -> impl Iterator<Item = &Other> {
        let is_wanted =
            move |it: &&Other| wanted.is_none_or(|name| it.name.eq_ignore_ascii_case(name));
        self.all.iter().filter(is_wanted)
    }

    fn is_disabled(&self, kind: &str) -> bool {
        let covers = |it: &str| it.strip_suffix('*').map_or(it == kind, |it| kind.starts_with(it));
        self.disabled.iter().any(|pattern| covers(pattern))
    }
}

/// The name under which an inventory has an option: `git-commit.--all` for `git commit --all`.
fn option_name(program: Option<&str>, target: &str) -> String {
    let mut words =
        Vec::from_iter(program.into_iter().chain([target]).flat_map(str::split_whitespace));
    let option = words.pop().unwrap_or_default();
    if words.is_empty() { option.to_owned() } else { format!("{}.{option}", words.join("-")) }
}

/// A password that fetches the inventory must not end up in the pages' links.
fn without_login(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.to_owned() };
    let host = rest[..rest.find('/').unwrap_or(rest.len())].rfind('@').map_or(0, |at| at + 1);
    format!("{scheme}://{}", &rest[host..])
}

fn by_name(inventory: Inventory) -> HashMap<String, Vec<InventoryEntry>> {
    let mut entries = HashMap::<_, Vec<_>>::with_capacity(inventory.entries.len());
    for entry in inventory.entries {
        let namesakes = entries.entry(entry.name.to_lowercase()).or_default();
        if namesakes.len() < MOST_NAMESAKES {
            namesakes.push(entry);
        }
    }
    entries
}

/// The inventory of the first place that has one. Only if none has are the failures reported.
fn first_inventory(
    project: &OtherProject,
    sources: &Sources,
    problems: &mut Vec<Problem>,
) -> Option<Inventory> {
    let downloaded = || Inventory::from_bytes(project.downloaded.as_ref()?).ok();
    let mut failures = Vec::new();
    let mut of_file = || {
        project.inventories.iter().find_map(|path| {
            let failed = |reason| failures.push(unreadable(project, path, reason));
            read(path, sources).map_err(failed).ok()
        })
    };
    let found = match project.prefers_urls {
        true => downloaded().or_else(of_file),
        false => of_file().or_else(downloaded),
    };
    if found.is_none() {
        problems.append(&mut failures);
        let damaged = project.downloaded.as_ref().and_then(|it| Inventory::from_bytes(it).err());
        problems.extend(damaged.map(|it| unreadable(project, sources.conf_path(), it.to_string())));
    }
    found
}

fn read(path: &str, sources: &Sources) -> Result<Inventory, String> {
    let bytes = sources.load(path, Inventory::MAX_BYTES).map_err(|error| error.to_string())?;
    Inventory::from_bytes(&bytes).map_err(|error| error.to_string())
}

fn unreadable(project: &OtherProject, path: &str, reason: String) -> Problem {
    let message = format!("the inventory of `{}` can't be read: {reason}", project.name);
    let mut problem = Problem::new(path, Code::UnreadableFile, message);
    problem.diagnostic.level = Level::Warning;
    problem.diagnostic = problem.diagnostic.missing(Sought::Inventory, &project.name);
    problem
}
