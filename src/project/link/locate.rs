//! Where a cross-reference leads.

use super::myst::{self, Goal};
use super::wanted::Wanted;
use crate::cmark::myst::link::INVENTORY_ROLE;
use crate::normalize_name;
use crate::parser::can_run_script;
use crate::project::model::Model;
use crate::project::others::{Foreign, Query};
use crate::project::pages::PageId;
use crate::project::{paths, tree};
use crate::sphinx::domain::{self, Found};
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::{Defined, EQUATION};
use crate::sphinx::scope::dotted;
use crate::text::uri::is_url;

pub enum Lead<'p> {
    /// A definition, and another that fits as well.
    Definition(&'p Defined, Option<&'p Defined>),
    Page(PageId),
    /// A page that the caller makes, and the text for a link to it.
    Generated(usize, &'static str),
    /// The file at this position among those that its page names.
    File(usize),
    /// A URL, or an address in the site.
    Address(String),
    Foreign(Foreign<'p>),
}

pub fn locate<'p>(model: &'p Model, wanted: &Wanted<'_>) -> Option<Lead<'p>> {
    if let Some(resolver) = model.context.resolvers.get(&*wanted.reference.role) {
        return resolver(wanted.target).filter(|it| !can_run_script(it)).map(Lead::Address);
    }
    if *wanted.reference.role == *INVENTORY_ROLE {
        return myst::in_inventory(model, wanted)
            .filter(|it| !can_run_script(&it.uri))
            .map(Lead::Foreign);
    }
    if let Some(goal) = wanted.is_link().then(|| myst::locate(model, wanted)).flatten() {
        return Some(match goal {
            Goal::Definition(definition) => Lead::Definition(definition, None),
            Goal::Page(id) => Lead::Page(id),
            Goal::Anchor(id, anchor) => {
                Lead::Address(format!("{}#{anchor}", model.pages[id].address))
            }
            Goal::File(position) => Lead::File(position),
        });
    }
    let own = wanted.external.is_none().then(|| own(model, wanted));
    own.flatten().or_else(|| foreign(model, wanted).map(Lead::Foreign))
}

fn own<'p>(model: &'p Model, wanted: &Wanted<'_>) -> Option<Lead<'p>> {
    let Wanted { scope, domain, role, target, .. } = *wanted;
    let found = match (domain, role) {
        (Domain::Standard, "doc") => return page(model, wanted),
        (Domain::Standard, "download") if is_url(target) => {
            return (!can_run_script(target)).then(|| Lead::Address(target.to_owned()));
        }
        (Domain::Standard, "download") => return wanted.reference.file.map(Lead::File),
        (Domain::Standard, "eq") => model.names.get(EQUATION, target).into(),
        (Domain::Standard, "any")
            if let Some(page) = page(model, wanted).filter(|_| !wanted.is_link()) =>
        {
            return Some(page);
        }
        (Domain::Standard, "any") => any(model, wanted),
        _ => domain::find(domain, &model.names, scope, role, target),
    };
    let generated =
        || tree::generated(&normalize_name(target)).filter(|_| matches!(role, "ref" | "any"));
    let definition = found.best.map(|best| Lead::Definition(best, found.rival));
    definition.or_else(|| generated().map(|(at, title)| Lead::Generated(at, title)))
}

fn page<'p>(model: &Model, wanted: &Wanted<'_>) -> Option<Lead<'p>> {
    let name = paths::page_name(model.pages[wanted.author].name(), wanted.target);
    model.pages.find(&name).map(Lead::Page)
}

fn any<'p>(model: &'p Model, wanted: &Wanted<'_>) -> Found<'p> {
    let (scope, target, names) = (wanted.scope, wanted.target, &model.names);
    let added = model.context.settings.object_types.iter();
    let added = added.map(|it| (Domain::Standard, it.directive.as_str()));
    let asked = Domain::ALL.into_iter().map(|domain| (domain, "any")).chain(added);
    let listed = model.context.dialect.link_domains.as_ref().filter(|_| wanted.is_link());
    let asked = asked
        .filter(|(domain, _)| listed.is_none_or(|all| all.iter().any(|it| it == domain.name())));
    let all = asked.map(|(domain, role)| domain::find(domain, names, scope, role, target));
    let mut all = all.chain([names.get(EQUATION, target).into()]).filter(|it| it.best.is_some());
    let first = all.next().unwrap_or_default();
    Found { rival: first.rival.or_else(|| all.next()?.best), ..first }
}

/// Looks in the inventories of other projects.
fn foreign<'p>(model: &'p Model, wanted: &Wanted<'_>) -> Option<Foreign<'p>> {
    let Wanted { scope, domain, role, target, external, .. } = *wanted;
    if model.others().is_empty() {
        return None;
    }
    let (nesting, program) = (scope.nesting(domain), &scope.nesting(Domain::Standard).module);
    let qualified = dotted(&[&nesting.module, &nesting.parent, wanted.bare_name()]);
    let query = Query {
        external,
        target,
        qualified: (domain != Domain::Standard).then_some(&qualified),
        program: Some(program.as_str()).filter(|it| !it.is_empty()),
        role,
        fits: &|kind| wanted.is_any() || domain::fits(domain, role, kind),
    };
    model.others().look_up(&query).filter(|found| !can_run_script(&found.uri))
}
