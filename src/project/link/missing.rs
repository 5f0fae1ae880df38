//! Whether a reference that leads nowhere is a mistake, and what was perhaps meant.

use super::myst;
use super::wanted::Wanted;
use crate::project::model::Model;
use crate::project::paths;
use crate::project::settings::Settings;
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::{EQUATION, LABEL, OPTION, TERM};
use crate::sphinx::scope::dotted;
use crate::text::has_word;
use crate::text::similar::is_one_step;
use crate::{Code, Diagnostic, Sought, normalize_name};

/// How many references of one page are compared with the known names.
const MOST_HINTS: usize = 100;

/// The types that are Python's own, so that no project has to define them.
const BUILT_IN: &str = "\
    None NoneType Any Callable Dict Iterable Iterator List Literal Mapping Optional Sequence Set \
    Tuple Type Union bool bytearray bytes complex dict float frozenset int list object range set \
    slice str tuple type";

/// Judges the references of one page.
#[derive(Default)]
pub struct Missing {
    hints: usize,
}

/// A known name as the reference would write it, and whether it is just one step away.
struct Near {
    name: String,
    is_slip: bool,
}

impl Missing {
    pub fn judge(&mut self, model: &Model, wanted: &Wanted<'_>) -> Option<Diagnostic> {
        let role = &*wanted.reference.role;
        let diagnostic = match (wanted.domain, wanted.role) {
            // It is a link where there is something to link to.
            _ if role == "autolink" => return None,
            _ if let Some(other) = unknown_project(model, wanted) => return other,
            _ if wanted.is_link()
                && let Some(dead) = myst::judge(model, wanted, self.take_hint()) =>
            {
                dead
            }
            _ if !wanted.is_known || model.context.resolvers.contains_key(role) => {
                let message = format!("nothing resolves `{}` for the role `{role}`", wanted.target);
                Diagnostic::new(Code::UnknownReference, wanted.span, message)
                    .missing(Sought::Object, wanted.target)
            }
            (Domain::Standard, "ref" | "numref") => {
                self.name(model, wanted, Sought::Label, "label")?
            }
            (Domain::Standard, "keyword") => self.name(model, wanted, Sought::Label, "keyword")?,
            (Domain::Standard, "term") => self.name(model, wanted, Sought::Term, "term")?,
            (Domain::Standard, "option") => {
                self.name(model, wanted, Sought::ProgramOption, "option")?
            }
            (Domain::Standard, "eq") => self.name(model, wanted, Sought::Equation, "equation")?,
            (Domain::Standard, "doc") => self.name(model, wanted, Sought::Page, "page")?,
            (Domain::Standard, "download") => {
                let message = "this address could run a script, so it isn't linked";
                Diagnostic::new(Code::UnsafeUri, wanted.span, message)
            }
            // A docstring that wasn't read may define what `any` names.
            (Domain::Standard, "any") if model.unfilled == 0 => {
                self.name(model, wanted, Sought::Label, "target")?
            }
            _ => self.object(model, wanted)?,
        };
        let kind = role.rsplit(':').next().unwrap_or(role);
        let listed = if wanted.is_link() { "myst" } else { kind };
        let is_ignored =
            || model.context.ignored.has(wanted.domain.name(), listed, wanted.bare_name());
        let category = if wanted.external.is_some() {
            "intersphinx.external".into()
        } else if wanted.is_link() {
            "myst.xref_missing".into()
        } else {
            format!("ref.{kind}")
        };
        (!is_ignored()).then(|| diagnostic.in_category(&category).in_role(wanted.role))
    }

    /// A label, page or other name, whose absence Sphinx always reports.
    fn name(
        &mut self,
        model: &Model,
        wanted: &Wanted<'_>,
        sought: Sought,
        noun: &str,
    ) -> Option<Diagnostic> {
        let (Wanted { role, target, span, .. }, others) = (wanted, model.others());
        let prefix =
            || target.split_once(':').map(|(other, _)| other).filter(|it| others.has_project(it));
        let other = wanted.external.flatten().or_else(prefix);
        let is_foreign = wanted.external.is_some() || other.is_some();
        let is_local = matches!(*role, "eq" | "numref")
            || sought == Sought::Page && !is_foreign && keeps_pages(&model.context.settings);
        let may_be_foreign = !is_local && others.lacks_inventory(other);
        let near =
            (!is_foreign && self.take_hint()).then(|| nearest(model, wanted, sought)).flatten();
        if may_be_foreign && !near.as_ref().is_some_and(|near| near.is_slip) {
            return None;
        }
        let message = match other {
            Some(other) => format!("the project `{other}` has no {noun} `{target}`"),
            None => format!("the project has no {noun} `{target}`"),
        };
        let diagnostic = Diagnostic::new(Code::UnknownReference, *span, message);
        Some(diagnostic.missing(sought, target).with_suggestion(near.map(|near| near.name)))
    }

    /// An object, whose absence counts only under `nitpicky` or with an `external` role.
    fn object(&mut self, model: &Model, wanted: &Wanted<'_>) -> Option<Diagnostic> {
        let (Wanted { domain, role, span, .. }, name) = (wanted, wanted.bare_name());
        let is_built_in = || {
            *domain == Domain::Python && (name.starts_with("typing.") || has_word(BUILT_IN, name))
        };
        if wanted.external.is_none() && (!model.context.settings.nitpicky || is_built_in()) {
            return None;
        }
        let is_own = wanted.external.is_none() && self.take_hint();
        let near =
            is_own.then(|| model.nearest(domain.name(), name)).flatten().filter(|&it| it != name);
        // Without the inventories and docstrings, only a slip of the finger is sure.
        let is_unsure = model.others().lacks_inventory(wanted.external.flatten())
            || model.unfilled > 0 && wanted.external.is_none();
        if is_unsure && !near.is_some_and(|near| is_one_step(near, name)) {
            return None;
        }
        let owner = if wanted.external.is_some() {
            "no other project has an"
        } else {
            "the project has no"
        };
        let message = format!("{owner} object `{name}` for `{}:{role}`", domain.name());
        let diagnostic = Diagnostic::new(Code::UnknownObject, *span, message);
        Some(diagnostic.missing(Sought::Object, name).with_suggestion(near))
    }

    fn take_hint(&mut self) -> bool {
        self.hints += 1;
        self.hints <= MOST_HINTS
    }
}

/// Whether `:doc:` stays inside the project unless it names another.
fn keeps_pages(settings: &Settings) -> bool {
    let mut disabled = settings.intersphinx_disabled_reftypes.iter();
    disabled.any(|it| matches!(&**it, "*" | "std:*" | "std:doc"))
}

/// If a role names a project that isn't known: the diagnostic, unless `conf.py` may yet have it.
fn unknown_project(model: &Model, wanted: &Wanted<'_>) -> Option<Option<Diagnostic>> {
    let other = wanted.external.flatten().filter(|other| !model.others().has_project(other))?;
    let message = format!("`intersphinx_mapping` has no project `{other}`");
    let diagnostic = Diagnostic::new(Code::UnknownReference, wanted.span, message);
    let diagnostic =
        diagnostic.missing(Sought::Inventory, other).in_category("intersphinx.external");
    Some((!model.others().is_partial).then_some(diagnostic))
}

fn nearest(model: &Model, wanted: &Wanted<'_>, sought: Sought) -> Option<Near> {
    let target = wanted.target;
    let (space, name) = match sought {
        Sought::Page => {
            let name = paths::page_name(model.pages[wanted.author].name(), target);
            let near = model.pages.nearest(&name)?;
            let is_slip = is_one_step(near, &name);
            return Some(Near { name: model.pages.relative_name(wanted.author, near), is_slip });
        }
        Sought::ProgramOption => (OPTION, option_name(wanted)?),
        Sought::Term => (TERM, target.to_owned()),
        Sought::Equation => (EQUATION, target.to_owned()),
        _ => (LABEL, normalize_name(target).into_owned()),
    };
    let near = model.nearest(space, &name)?;
    // Short names are one step from too many others.
    let is_slip = name.len() > 4 && is_one_step(&name.to_lowercase(), &near.to_lowercase());
    Some(Near {
        name: if space == OPTION { near.replacen(".-", " -", 1) } else { near.into() },
        is_slip,
    })
}

/// The name under which the option of a reference would be defined.
fn option_name(wanted: &Wanted<'_>) -> Option<String> {
    Some(match wanted.target.rsplit_once(' ') {
        Some((program, option)) if option.starts_with('-') => {
            dotted(&[&program.replace(' ', "-"), option])
        }
        _ => {
            let program = &wanted.scope.nesting(Domain::Standard).module;
            dotted(&[program, wanted.target.split(['=', ' ']).next()?])
        }
    })
}
