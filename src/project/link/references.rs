//! Where a cross-reference leads, and what it shows.

use super::numbering;
use crate::parser::can_run_script;
use crate::project::assets::Unreadable;
use crate::project::domain::{Domain, Found, Scope, shown_name};
use crate::project::names::{EQUATION, LABEL};
use crate::project::offer::{Definition, FileUse, Mistake, PageId};
use crate::project::{Project, paths, tree};
use crate::{Code, CowStr, Destination, Diagnostic, Sought, Span, normalize_name};

/// A cross-reference, with its role taken apart.
pub struct Wanted<'w> {
    /// The page that it is written on.
    pub author: PageId,
    pub scope: &'w Scope,
    pub domain: Domain,
    /// The role without its domain. For a kind that `conf.py` adds, it is that kind.
    pub role: &'w str,
    pub target: &'w str,
    pub span: Span,
    /// Whether only other projects are asked, and perhaps which of them.
    pub external: Option<Option<&'w str>>,
}

impl<'w> Wanted<'w> {
    pub fn new(
        project: &'w Project,
        author: PageId,
        scope: &'w Scope,
        role: &'w str,
        target: &'w str,
        span: Span,
    ) -> Self {
        let (external, role) = match role.strip_prefix("external").and_then(|it| it.split_once(':'))
        {
            Some((other, role)) => (Some(other.strip_prefix('+')), role),
            None => (None, role),
        };
        let mut added = project.settings.object_types.iter();
        let (domain, role) = match added.find(|it| it.role == role.trim_start_matches("std:")) {
            Some(added) => (Domain::Standard, added.directive.as_str()),
            None if role == "any" => (Domain::Standard, role),
            None if role == "autolink" => (Domain::Python, "obj"),
            None if role == "math:numref" => (Domain::Standard, "eq"),
            None => Domain::of_role(role, scope.default),
        };
        Wanted { author, scope, domain, role, target, span, external }
    }

    pub fn is_any(&self) -> bool {
        (self.domain, self.role) == (Domain::Standard, "any")
    }
}

#[derive(Default)]
pub struct Resolved<'p> {
    pub destination: Option<Destination<'p>>,
    /// What takes the place of the reference's text.
    pub title: Option<CowStr<'p>>,
    pub mistake: Option<Mistake>,
}

impl<'p> Resolved<'p> {
    fn link(destination: Destination<'p>, title: Option<&'p str>) -> Self {
        Resolved { destination: Some(destination), title: title.map(CowStr::from), mistake: None }
    }

    fn uri(uri: String, title: Option<&'p str>) -> Self {
        Self::link(Destination::Uri(uri.into()), title)
    }

    fn mistake(mistake: Mistake) -> Self {
        Resolved { mistake: Some(mistake), ..Self::default() }
    }
}

/// Resolves a reference that is shown on the page `from`. `pattern` is the text of a `numref`.
pub fn resolve<'p>(
    project: &'p Project,
    from: PageId,
    wanted: &Wanted,
    has_title: bool,
    pattern: Option<&str>,
) -> Resolved<'p> {
    let own = wanted.external.is_none().then(|| own(project, from, wanted, has_title, pattern));
    let mut resolved = own.flatten().or_else(|| foreign(project, from, wanted)).unwrap_or_default();
    resolved.title.take_if(|_| has_title && pattern.is_none());
    resolved
}

fn own<'p>(
    project: &'p Project,
    from: PageId,
    wanted: &Wanted,
    has_title: bool,
    pattern: Option<&str>,
) -> Option<Resolved<'p>> {
    let Wanted { author, scope, domain, role, target, span, .. } = *wanted;
    let found = match (domain, role) {
        (Domain::Standard, "doc") => return page(project, from, wanted),
        (Domain::Standard, "download") if paths::is_url(target) => {
            return (!can_run_script(target)).then(|| Resolved::uri(target.to_owned(), None));
        }
        (Domain::Standard, "download") => {
            let uri = file(project, from, author, FileUse::Download, target, span);
            return Some(
                uri.map_or_else(|it| Resolved::mistake(*it), |uri| Resolved::uri(uri, None)),
            );
        }
        (Domain::Standard, "eq") => project.names.get(EQUATION, target).into(),
        (Domain::Standard, "any") => match page(project, from, wanted) {
            Some(page) => return Some(page),
            None => any(project, wanted),
        },
        _ => domain.find(&project.names, scope, role, target),
    };
    let Some(best) = found.best else {
        let (at, title) =
            tree::generated(&normalize_name(target)).filter(|_| matches!(role, "ref" | "any"))?;
        return Some(Resolved::uri(
            paths::link(&project.pages[from].address, &project.generated[at]),
            Some(title),
        ));
    };
    let mut resolved = Resolved::link(place(project, from, best.page, &best.anchor), None);
    let fault = |kind, message: String, hint: &str| {
        Some(Resolved::mistake((
            kind,
            Diagnostic::new(Code::UnknownReference, span, message).with_hint(hint),
        )))
    };
    match role {
        "numref" | "eq" => match numbering::reference(project, best, pattern) {
            Some(text) => resolved.title = Some(text.into()),
            None => {
                let hint = "a section needs a toctree with `:numbered:`, and a caption the setting `numfig`";
                return fault(
                    "ref.numref",
                    format!("what has the label `{target}` has no number"),
                    hint,
                );
            }
        },
        "ref" | "any" if best.kind == LABEL => match &best.title {
            Some(title) => resolved.title = Some(title.as_str().into()),
            None if has_title || role == "any" => {}
            None => {
                let hint = format!("give the link a text: :ref:`text <{target}>`");
                return fault(
                    "ref.ref",
                    format!("the label `{target}` stands before no title or caption"),
                    &hint,
                );
            }
        },
        _ if matches!(domain, Domain::C | Domain::Cpp) && target.contains('@') => {
            resolved.title = Some(shown_name(target).into());
        }
        _ => {}
    }
    resolved.mistake = found.rival.map(|rival| ambiguity(wanted, best, rival));
    Some(resolved)
}

fn page<'p>(project: &'p Project, from: PageId, wanted: &Wanted) -> Option<Resolved<'p>> {
    let id = project.pages.find(&paths::join(&project.pages[wanted.author].name, wanted.target))?;
    Some(Resolved::link(place(project, from, id, ""), Some(project.pages[id].title())))
}

fn any<'p>(project: &'p Project, wanted: &Wanted) -> Found<'p> {
    let Wanted { scope, target, .. } = *wanted;
    let names = &project.names;
    let added =
        project.settings.object_types.iter().map(|it| (Domain::Standard, it.directive.as_str()));
    let asked = Domain::ALL.into_iter().map(|domain| (domain, "any")).chain(added);
    let all = asked.map(|(domain, role)| domain.find(names, scope, role, target));
    let mut all = all.chain([names.get(EQUATION, target).into()]).filter(|it| it.best.is_some());
    let first = all.next().unwrap_or_default();
    Found { rival: first.rival.or_else(|| all.next()?.best), ..first }
}

fn ambiguity(wanted: &Wanted, best: &Definition, rival: &Definition) -> Mistake {
    let [best, rival] = [best, rival].map(|it| format!("the {} `{}`", it.noun(), it.name));
    let message = format!("`{}` fits {best}, which is taken, but also {rival}", wanted.target);
    let diagnostic = Diagnostic::new(Code::AmbiguousReference, wanted.span, message);
    (
        if wanted.is_any() { "ref.any" } else { "ref.python" },
        diagnostic.with_hint("write more of its name, or a narrower role"),
    )
}

/// Looks in the inventories of other projects. `other:name` names one of them.
fn foreign<'p>(project: &'p Project, from: PageId, wanted: &Wanted) -> Option<Resolved<'p>> {
    let Wanted { domain, role, target, .. } = *wanted;
    let (others, disabled) = (&project.others, &project.settings.intersphinx_disabled_reftypes);
    if others.is_empty() {
        return None;
    }
    let fits = |kind: &str| wanted.is_any() || domain.fits(role, kind);
    let is_disabled = |kind: &str| {
        disabled
            .iter()
            .any(|it| it.strip_suffix('*').map_or(it == kind, |start| kind.starts_with(start)))
    };
    let name = target.trim_start_matches('.').trim_end_matches("()");
    let nesting = wanted.scope.nesting(domain);
    let find = |other: Option<&str>, name: &str| {
        let is_named = wanted.external.is_some() || other.is_some();
        let fits = |kind: &str| fits(kind) && (is_named || !is_disabled(kind));
        others.find(other, name, fits).or_else(|| others.find(other, &nesting.qualify(name), fits))
    };
    let (found, bare) = match find(wanted.external.flatten(), name) {
        Some(found) => (found, None),
        None => {
            let (other, name) = name.split_once(':').filter(|_| wanted.external.is_none())?;
            (find(Some(other), name)?, Some(name))
        }
    };
    let mut uri = format!("{}/{}", found.site.trim_end_matches('/'), found.entry.uri);
    if !paths::is_url(&uri) && !uri.starts_with('/') {
        uri.insert_str(0, &"../".repeat(project.pages[from].address.matches('/').count()));
    }
    let is_prose = matches!(&*found.entry.kind, LABEL | "std:doc") && role != "keyword";
    let title = found.entry.title.as_deref().or(bare.map(|_| found.entry.name.as_str()));
    (!can_run_script(&uri)).then(|| Resolved::uri(uri, title.filter(|_| is_prose)))
}

/// The way from the page `from` to an anchor of the page `to`, or to its top if that is empty.
pub fn place<'p>(project: &Project, from: PageId, to: PageId, anchor: &str) -> Destination<'p> {
    if from == to && !anchor.is_empty() {
        return Destination::Id(anchor.to_owned().into());
    }
    let mut uri = paths::link(&project.pages[from].address, &project.pages[to].address);
    if !anchor.is_empty() {
        uri.extend(["#", anchor]);
    }
    Destination::Uri(uri.into())
}

/// The link from the page `from` to the copy of a file that the page `author` names.
pub fn file(
    project: &Project,
    from: PageId,
    author: PageId,
    usage: FileUse,
    path: &str,
    span: Span,
) -> Result<String, Box<Mistake>> {
    let full_path = paths::join(&project.pages[author].path, path);
    let address = project.assets.address(usage, full_path).map_err(
        |Unreadable { reason, cause, nearest }| {
            let (kind, noun) = match usage {
                FileUse::Image => ("image.not_readable", "image"),
                FileUse::Download => ("download.not_readable", "download"),
            };
            let message = format!("the {noun} `{path}` can't be read: {reason}");
            let diagnostic =
                Diagnostic::new(Code::MissingFile, span, message).missing(Sought::File, path);
            let nearest = nearest.map(|name| [paths::folder(path), &name].concat());
            (kind, diagnostic.with_cause(cause).with_suggestion(nearest))
        },
    )?;
    Ok(paths::link(&project.pages[from].address, address))
}
