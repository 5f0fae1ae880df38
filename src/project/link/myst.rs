//! Where a link of Markdown leads that is no URL. It doesn't say what kind of thing it means.

use std::path::MAIN_SEPARATOR;

use super::wanted::Wanted;
use crate::cmark::myst::slug::{HEADING, heading_name};
use crate::project::model::Model;
use crate::project::others::{Foreign, Query};
use crate::project::pages::PageId;
use crate::project::paths;
use crate::project::read::ItemKind;
use crate::sphinx::names::{Defined, LABEL};
use crate::text::similar::nearest;
use crate::{Cause, Code, Diagnostic, Sought, normalize_name};

/// How many of a page's sections and objects are compared with a fragment that names nothing.
const MOST_ANCHORS: usize = 2000;

pub enum Goal<'p> {
    Definition(&'p Defined),
    Page(PageId),
    /// An id that has no name, with its page.
    Anchor(PageId, &'p str),
    /// The file at this position among those that the link's page names.
    File(usize),
}

/// The path of a link, and what follows its `#`.
pub fn split(target: &str) -> (&str, &str) {
    target.split_once('#').unwrap_or((target, ""))
}

/// The page that `path` means, with its suffix or without. An empty one means the link's own page.
pub fn page(model: &Model, author: PageId, path: &str) -> Option<PageId> {
    if path.is_empty() {
        return Some(author);
    }
    let path = paths::join(model.pages[author].path(), path);
    let path = reentered(model, &path).unwrap_or(path);
    model.pages.find_by_path(&path).or_else(|| model.pages.find(&path))
}

/// The short form of a path that leaves the project's folder and comes back, as `../docs/a.md` of
/// an included README does.
fn reentered(model: &Model, path: &str) -> Option<String> {
    let sources = &model.context.files.sources;
    if !path.starts_with("../") || sources.is_in_memory() {
        return None;
    }
    let folder = sources.path("").canonicalize().ok()?;
    let top = paths::join("", &folder.to_str()?.replace(MAIN_SEPARATOR, "/")) + "/";
    paths::join(&top, path).strip_prefix(&top).map(str::to_owned)
}

/// Looks among pages, headings, labels and files. Objects are found as by the role `any`.
pub fn locate<'p>(model: &'p Model, wanted: &Wanted<'_>) -> Option<Goal<'p>> {
    let (target, author) = (&*wanted.reference.target, wanted.author);
    let (path, fragment) = split(target);
    let label = |name| model.names.get(LABEL, &normalize_name(name));
    let file = wanted.reference.file.filter(|&position| model.assets.of(author, position).is_ok());
    let Some(id) = page(model, author, path) else {
        return file.map(Goal::File).or_else(|| label(target).map(Goal::Definition));
    };
    if fragment.is_empty() {
        return Some(label(target).map_or(Goal::Page(id), Goal::Definition));
    }
    let heading = || model.names.get(HEADING, &heading_name(model.pages[id].name(), fragment));
    let outline = model.pages[id].offer.outline.iter().take(MOST_ANCHORS);
    let mut anchors =
        outline.filter(|it| !matches!(it.kind, ItemKind::Toctree(_))).map(|it| &*it.anchor);
    match label(fragment).filter(|it| it.page == id).or_else(heading) {
        Some(found) => Some(Goal::Definition(found)),
        None if path.is_empty() => label(fragment).map(Goal::Definition),
        // The anchors of reStructuredText's sections, and of objects.
        None => anchors.find(|it| *it == fragment).map(|anchor| Goal::Anchor(id, anchor)),
    }
}

/// Looks for `key:domain:kind#name` in the other projects' inventories.
pub fn in_inventory<'p>(model: &'p Model, wanted: &Wanted<'_>) -> Option<Foreign<'p>> {
    let (filters, _) = split(&wanted.reference.target);
    let fits = |kind: &str| {
        let mut parts = filters.split(':').skip(1).zip(kind.splitn(2, ':'));
        parts.all(|(wanted, own)| matches!(wanted, "" | "*") || wanted == own)
    };
    let Wanted { external, target, role, .. } = *wanted;
    let query = Query { external, target, qualified: None, program: None, role, fits: &fits };
    Some(Foreign { prefix: Some(format!("{filters}#")), ..model.others().look_up(&query)? })
}

/// Why a link leads nowhere. `None` leaves that to the rules for names, if it is only one.
pub fn judge(model: &Model, wanted: &Wanted<'_>, may_hint: bool) -> Option<Diagnostic> {
    let (target, author) = (&*wanted.reference.target, wanted.author);
    let (path, fragment) = split(target);
    let fault = |message| Diagnostic::new(Code::UnknownReference, wanted.span, message);
    let Some(id) = page(model, author, path) else {
        let refusal = wanted.reference.file.and_then(|it| model.assets.of(author, it).err());
        if let Some(refusal) = refusal.filter(|it| it.cause == Cause::Refused) {
            let message = format!("the file `{path}` can't be read: {}", refusal.reason);
            return Some(
                Diagnostic::new(Code::MissingFile, wanted.span, message).with_cause(Cause::Refused),
            );
        }
        let mut suffixes = model.context.settings.source_suffix.iter().map(|(suffix, _)| &**suffix);
        let stem =
            path.strip_suffix(".md").or_else(|| suffixes.find_map(|it| path.strip_suffix(it)));
        if let Some(stem) = stem {
            let name = paths::join(model.pages[author].name(), stem);
            let near = may_hint.then(|| model.pages.find(model.pages.nearest(&name)?)).flatten();
            let near = near.map(|id| {
                model.pages.relative_name(author, model.pages[id].path()) + &target[path.len()..]
            });
            let diagnostic = fault(format!("the project has no page `{path}`"));
            return Some(diagnostic.missing(Sought::Page, target).with_suggestion(near));
        }
        if let Some((scheme, _)) = target.split_once("://") {
            let message = format!("`{scheme}` isn't among the schemes of `myst_url_schemes`");
            return Some(fault(message).with_hint("add it there, or write the link as `<…>`"));
        }
        let is_path = path.contains('/') || path.ends_with(".html") || !fragment.is_empty();
        let near =
            refusal.and_then(|it| it.nearest.as_ref()).map(|it| [paths::folder(path), it].concat());
        return (is_path || near.is_some()).then(|| {
            fault(format!("the project has no page or file `{path}`"))
                .missing(Sought::File, path)
                .with_suggestion(near)
        });
    };
    // A dotted name is likely that of an object, which another project may have.
    if path.is_empty() && fragment.contains(['.', ':']) {
        return None;
    }
    let definitions = model.pages[id].offer.definitions.iter();
    let known = definitions.filter(|it| matches!(&*it.kind, HEADING | LABEL));
    let known = known.map(|it| it.name.rsplit_once('#').map_or(&*it.name, |(_, slug)| slug));
    let near =
        may_hint.then(|| nearest(fragment, known)).flatten().map(|it| format!("{path}#{it}"));
    let message = match path {
        "" => format!("this page has no heading `#{fragment}`, and the project no such label"),
        _ => format!("`{path}` has no heading or label `#{fragment}`"),
    };
    Some(fault(message).missing(Sought::Label, target).with_suggestion(near))
}
