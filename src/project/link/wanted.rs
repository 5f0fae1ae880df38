//! A cross-reference, with its role taken apart.

use std::sync::LazyLock;

use crate::Span;
use crate::cmark::myst::link::{ANY_ROLE, INVENTORY_ROLE};
use crate::project::model::Model;
use crate::project::pages::PageId;
use crate::project::read::Reference;
use crate::sphinx::kinds::Domain;
use crate::sphinx::scope::Scope;

static OUTERMOST: LazyLock<Scope> = LazyLock::new(Scope::default);

pub struct Wanted<'w> {
    /// The page that it is written on.
    pub author: PageId,
    pub reference: &'w Reference,
    pub scope: &'w Scope,
    pub domain: Domain,
    /// The role without its domain. For a kind that a project adds, it is that kind.
    pub role: &'w str,
    pub target: &'w str,
    pub span: Span,
    /// Whether only other projects are asked, and perhaps which of them.
    pub external: Option<Option<&'w str>>,
    /// Whether Sphinx or the settings give the role a meaning.
    pub is_known: bool,
}

impl<'w> Wanted<'w> {
    pub fn new(model: &'w Model, author: PageId, reference: &'w Reference) -> Self {
        let settings = &model.context.settings;
        let scope = reference.scope.as_deref().unwrap_or(&OUTERMOST);
        let primary = || settings.primary_domain.as_deref().and_then(Domain::named);
        let default = scope.default.or_else(primary).unwrap_or(Domain::Standard);
        let (mut external, role) = split_external(&reference.role);
        let mut target = &*reference.target;
        if role == ANY_ROLE {
            target = target.strip_prefix('#').unwrap_or(target);
        } else if role == INVENTORY_ROLE {
            let (filters, name) = target.split_once('#').unwrap_or(("", target));
            let project = filters.split(':').next().filter(|it| !matches!(*it, "" | "*"));
            (external, target) = (Some(project), name);
        }
        // A project may name itself as other projects do.
        if let Some(own) = model.others().own_name() {
            external.take_if(|other| *other == Some(own));
            target = target.strip_prefix(own).and_then(|it| it.strip_prefix(':')).unwrap_or(target);
        }
        let mut added = settings.object_types.iter();
        let added = added.find(|it| it.role.eq_ignore_ascii_case(role.trim_start_matches("std:")));
        let (domain, role) = match (added, role) {
            (Some(added), _) => (Domain::Standard, added.directive.as_str()),
            (None, "any" | ANY_ROLE | INVENTORY_ROLE) => (Domain::Standard, "any"),
            (None, "autolink") => (Domain::Python, "obj"),
            (None, "math:numref") => (Domain::Standard, "eq"),
            (None, _) => Domain::of_role(role, default),
        };
        let is_known = added.is_some()
            || domain.has_role(role)
            || matches!(role, "any" | "download" | "eq" | "identifier");
        Wanted {
            author,
            reference,
            scope,
            domain,
            role,
            target,
            span: reference.span,
            external,
            is_known,
        }
    }

    /// Whether it is a link of Markdown, whose target may be a path.
    pub fn is_link(&self) -> bool {
        *self.reference.role == *ANY_ROLE
    }

    pub fn is_any(&self) -> bool {
        (self.domain, self.role) == (Domain::Standard, "any")
    }

    /// The target of a reference to an object, without the marks around its name.
    pub fn bare_name(&self) -> &'w str {
        self.target.trim_start_matches('.').trim_end_matches("()")
    }
}

/// `external:ref` asks all other projects, and `external+tea:ref` one of them.
fn split_external(role: &str) -> (Option<Option<&str>>, &str) {
    match role.strip_prefix("external").and_then(|rest| rest.split_once(':')) {
        Some((other, role)) => (Some(other.strip_prefix('+')), role),
        None => (None, role),
    }
}
