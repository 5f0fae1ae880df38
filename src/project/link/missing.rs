//! Whether a reference that leads nowhere is a mistake, and what was perhaps meant.

use super::references::Wanted;
use crate::project::domain::Domain;
use crate::project::names::{EQUATION, LABEL, OPTION, TERM, space};
use crate::project::offer::Mistake;
use crate::project::{Project, Settings, paths, tree};
use crate::text::similar::{is_one_step, nearest};
use crate::{Code, Diagnostic, Sought, normalize_name};

/// How many names the hints of all pages may read together.
const MOST_COMPARISONS: usize = 2_000_000_000;

/// The types that are Python's own, so that no project has to define them.
const BUILT_IN: &str = "\
    None NoneType Any Callable Dict Iterable Iterator List Literal Mapping Optional Sequence Set \
    Tuple Type Union bool bytearray bytes complex dict float frozenset int list object range set \
    slice str tuple type";

pub struct Missing {
    /// How many more hints the page gets.
    hints: usize,
}

impl Missing {
    pub fn new(project: &Project) -> Self {
        let cost = (project.names.len() + project.pages.len()) * project.pages.len();
        Missing { hints: (MOST_COMPARISONS / cost.max(1)).min(100) }
    }

    pub fn judge(&mut self, project: &Project, wanted: &Wanted) -> Option<Mistake> {
        let Wanted { domain, role, target, span, .. } = *wanted;
        let (kind, noun, names) = match (domain, role) {
            (Domain::Standard, "ref") => ("ref.ref", "label", LABEL),
            (Domain::Standard, "numref") => ("ref.numref", "label", LABEL),
            (Domain::Standard, "keyword") => ("ref.keyword", "keyword", LABEL),
            (Domain::Standard, "term") => ("ref.term", "term", TERM),
            (Domain::Standard, "option") => ("ref.option", "option", OPTION),
            (Domain::Standard, "eq") => ("ref.eq", "equation", EQUATION),
            (Domain::Standard, "doc" | "download") => ("ref.doc", "page", ""),
            // Autodoc would define most of what `any` can name.
            (Domain::Standard, "any") if project.unfilled == 0 => ("ref.any", "target", LABEL),
            _ => return self.object(project, wanted),
        };
        if let Some(mistake) = unknown_project(project, wanted) {
            return Some(mistake);
        }
        let other = wanted.external.flatten().or_else(|| {
            target
                .split_once(':')
                .map(|(other, _)| other)
                .filter(|it| project.others.has_project(it))
        });
        let is_foreign = wanted.external.is_some() || other.is_some();
        let is_local = matches!(role, "eq" | "numref")
            || role == "doc" && !is_foreign && keeps_pages(&project.settings);
        let may_be_foreign = !is_local && project.others.lacks_inventory(other);
        if may_be_foreign && is_foreign || is_ignored(project, wanted) {
            return None;
        }
        let message = match other {
            Some(other) => format!("the project `{other}` has no {noun} `{target}`"),
            None => format!("the project has no {noun} `{target}`"),
        };
        let sought = match names {
            LABEL => Sought::Label,
            TERM => Sought::Term,
            OPTION => Sought::ProgramOption,
            EQUATION => Sought::Equation,
            _ => Sought::Page,
        };
        let mut diagnostic =
            Diagnostic::new(Code::UnknownReference, span, message).missing(sought, target);
        let mut is_slip = false;
        if !is_foreign && self.take_hint() {
            if names.is_empty() {
                let name = paths::join(&project.pages[wanted.author].name, target);
                diagnostic = diagnostic.with_suggestion(tree::nearest_page(
                    &project.pages,
                    wanted.author,
                    &name,
                ));
                is_slip = project.pages.iter().any(|page| is_one_step(&page.name, &name));
            } else if let Some((near, is_very_near)) = nearest_name(project, wanted, names) {
                (diagnostic, is_slip) = (diagnostic.with_suggestion(Some(near)), is_very_near);
            }
        }
        (is_slip || !may_be_foreign).then_some((kind, diagnostic))
    }

    fn object(&mut self, project: &Project, wanted: &Wanted) -> Option<Mistake> {
        let Wanted { domain, role, target, span, .. } = *wanted;
        let name = target.trim_start_matches('.').trim_end_matches("()");
        let is_built_in =
            || name.starts_with("typing.") || BUILT_IN.split(' ').any(|it| it == name);
        if let Some(mistake) = unknown_project(project, wanted) {
            return Some(mistake);
        } else if !project.settings.nitpicky
            || domain == Domain::Python && is_built_in()
            || is_ignored(project, wanted)
        {
            return None;
        }
        let all = project.names.iter().filter(|it| domain.fits("any", &it.kind));
        let last_parts = all.flat_map(|it| {
            let dots = it.name.match_indices('.').map(|(at, _)| &it.name[at + 1..]);
            dots.chain([it.name.as_str()])
        });
        let near = self.take_hint().then(|| nearest(name, last_parts)).flatten();
        let near = near.filter(|&near| near != name);
        // Without the inventories and docstrings, only a slip of the finger is sure.
        let is_unsure = project.others.lacks_inventory(None) || project.unfilled > 0;
        if is_unsure && !near.is_some_and(|near| is_one_step(near, name)) {
            return None;
        }
        let message = format!("the project has no object `{name}` for `{}:{role}`", domain.name());
        let diagnostic = Diagnostic::new(Code::UnknownObject, span, message);
        Some(("ref.object", diagnostic.missing(Sought::Object, name).with_suggestion(near)))
    }

    fn take_hint(&mut self) -> bool {
        self.hints.checked_sub(1).map(|left| self.hints = left).is_some()
    }
}

/// Whether `:doc:` stays inside the project unless it names another.
fn keeps_pages(settings: &Settings) -> bool {
    settings
        .intersphinx_disabled_reftypes
        .iter()
        .any(|it| matches!(&**it, "*" | "std:*" | "std:doc"))
}

fn unknown_project(project: &Project, wanted: &Wanted) -> Option<Mistake> {
    let other = wanted.external.flatten().filter(|other| !project.others.has_project(other))?;
    let message = format!("`intersphinx_mapping` has no project `{other}`");
    let diagnostic = Diagnostic::new(Code::UnknownReference, wanted.span, message)
        .missing(Sought::Inventory, other);
    (!project.others.is_partial).then_some(("intersphinx.external", diagnostic))
}

fn is_ignored(project: &Project, wanted: &Wanted) -> bool {
    let name = wanted.target.trim_start_matches('.').trim_end_matches("()");
    project.ignored.has(wanted.domain.name(), wanted.role, name)
}

/// The nearest name among `names`, as the reference would write it, and whether it is one step away.
fn nearest_name(project: &Project, wanted: &Wanted, names: &str) -> Option<(String, bool)> {
    let all = project.names.iter().filter(|it| space(&it.kind) == names).map(|it| it.name.as_str());
    let name = match names {
        LABEL => normalize_name(wanted.target).into_owned(),
        OPTION => match wanted.target.rsplit_once(' ') {
            Some((program, option)) if option.starts_with('-') => {
                format!("{}.{option}", program.replace(' ', "-"))
            }
            _ => wanted
                .scope
                .nesting(Domain::Standard)
                .qualify(wanted.target.split(['=', ' ']).next()?),
        },
        _ => wanted.target.to_owned(),
    };
    let near = nearest(&name, all)?;
    // Short names are one step from too many others.
    let is_very_near = name.len() > 4 && is_one_step(&name.to_lowercase(), &near.to_lowercase());
    Some((
        if names == OPTION { near.replacen(".-", " -", 1) } else { near.to_owned() },
        is_very_near,
    ))
}
