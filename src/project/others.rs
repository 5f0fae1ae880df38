//! What other projects define, from the inventories that `intersphinx_mapping` names.

use hashbrown::HashMap;

use super::names::{LABEL, TERM};
use super::{Inventory, InventoryEntry, OtherProject, Problem, Settings, Sources};
use crate::{Code, Level, Sought};

#[derive(Debug, Default)]
pub struct Others {
    all: Vec<Other>,
    /// Whether `conf.py` may name more of them.
    pub is_partial: bool,
}

#[derive(Debug)]
struct Other {
    name: String,
    url: String,
    /// The entries by their [`key`], if an inventory could be read.
    entries: Option<HashMap<String, Vec<InventoryEntry>>>,
}

/// What another project defines.
pub struct Foreign<'p> {
    /// The address of that project's site.
    pub site: &'p str,
    pub entry: &'p InventoryEntry,
}

fn key(name: &str) -> String {
    name.to_lowercase()
}

impl Others {
    pub fn new(settings: &Settings, sources: &Sources, problems: &mut Vec<Problem>) -> Self {
        let other = |project: &OtherProject| Other {
            name: project.name.clone(),
            url: project.url.clone(),
            entries: first_inventory(project, sources, problems).map(|inventory| {
                let mut entries = HashMap::<_, Vec<_>>::new();
                for entry in inventory.entries {
                    let same = entries.entry(key(&entry.name)).or_default();
                    // No real name has this many kinds and spellings, and a look-up reads them all.
                    if same.len() < 64 {
                        same.push(entry);
                    }
                }
                entries
            }),
        };
        let is_partial = settings.unknown.contains("intersphinx_mapping");
        Others { all: settings.intersphinx_mapping.iter().map(other).collect(), is_partial }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn has_project(&self, name: &str) -> bool {
        self.all.iter().any(|other| other.name.eq_ignore_ascii_case(name))
    }

    /// Whether the inventory of the project `wanted`, or of any, isn't at hand.
    pub fn lacks_inventory(&self, wanted: Option<&str>) -> bool {
        self.is_partial || self.chosen(wanted).any(|other| other.entries.is_none())
    }

    fn chosen(&self, wanted: Option<&str>) -> impl Iterator<Item = &Other> {
        self.all
            .iter()
            .filter(move |it| wanted.is_none_or(|name| it.name.eq_ignore_ascii_case(name)))
    }

    /// Finds `name` among the kinds that `fit`, in the project `wanted` or in any.
    pub fn find(
        &self,
        wanted: Option<&str>,
        name: &str,
        fit: impl Fn(&str) -> bool,
    ) -> Option<Foreign<'_>> {
        self.chosen(wanted).find_map(|other| {
            let fitting =
                other.entries.as_ref()?.get(&key(name))?.iter().filter(|it| fit(&it.kind));
            let exact = fitting.clone().find(|entry| entry.name == name);
            let entry =
                exact.or_else(|| fitting.clone().find(|it| matches!(&*it.kind, LABEL | TERM)))?;
            Some(Foreign { site: &other.url, entry })
        })
    }
}

fn first_inventory(
    project: &OtherProject,
    sources: &Sources,
    problems: &mut Vec<Problem>,
) -> Option<Inventory> {
    let mut failures = Vec::new();
    for path in &project.inventories {
        let bytes = sources.load(path, Inventory::MAX_BYTES).map_err(|error| error.to_string());
        match bytes.and_then(|bytes| Inventory::from_bytes(&bytes).map_err(|it| it.to_string())) {
            Ok(inventory) => return Some(inventory),
            Err(reason) => {
                let message =
                    format!("the inventory of `{}` can't be read: {reason}", project.name);
                let mut problem = Problem::new(path, Code::UnreadableFile, message);
                problem.diagnostic.level = Level::Warning;
                problem.diagnostic = problem.diagnostic.missing(Sought::Inventory, &project.name);
                failures.push(problem);
            }
        }
    }
    problems.append(&mut failures);
    None
}
