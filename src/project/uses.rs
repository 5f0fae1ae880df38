//! What a page refers to, and where each reference leads. The linter and the editor ask.

use std::sync::Arc;

use super::link::{self, Wanted};
use super::model::Model;
use super::page::Page;
use super::pages::PageId;
use super::read::Gap;
use super::tree;
use crate::sphinx::facts::Definition;
use crate::sphinx::kinds::Domain;
use crate::sphinx::names::{CITATION, Defined};
use crate::{Sought, Span, normalize_name};

/// A cross-reference, a citation's reference, a toctree's entry, an image or a download.
pub struct Use<'p> {
    /// Where all of it is written, and its target alone.
    pub span: Span,
    pub name: Span,
    pub sought: Sought,
    pub lead: Lead<'p>,
}

pub enum Lead<'p> {
    Definition(Page<'p>, &'p Definition),
    Page(Page<'p>),
    /// A path from the project's folder.
    File(&'p str),
    /// A URL, or an address in the site, and the title of what is there.
    Elsewhere(String, Option<&'p str>),
    Nowhere,
}

/// The uses of a page, also those in hidden content. Those of its toctrees come last.
pub fn of(page: Page<'_>) -> impl Iterator<Item = Use<'_>> {
    let (model, id) = page.parts();
    let file = move |position| {
        model.assets.of(id, position).map_or(Lead::Nowhere, |it| Lead::File(&it.path))
    };
    let holes = model.pages[id].holes.iter().filter_map(move |hole| match &hole.gap {
        Gap::Reference(reference) => {
            let wanted = Wanted::new(model, id, reference);
            let lead = match link::locate(model, &wanted) {
                Some(link::Lead::Definition(definition, _)) => defined(model, definition),
                Some(link::Lead::Page(other)) => Lead::Page(Page::new(model, other)),
                Some(link::Lead::Generated(at, title)) => {
                    Lead::Elsewhere(model.generated[at].clone(), Some(title))
                }
                Some(link::Lead::File(position)) => file(position),
                Some(link::Lead::Address(address)) => Lead::Elsewhere(address, None),
                Some(link::Lead::Foreign(found)) => Lead::Elsewhere(found.uri, found.title),
                None => Lead::Nowhere,
            };
            Some(Use { span: reference.whole, name: reference.span, sought: sought(&wanted), lead })
        }
        &Gap::Citation(ref name, span) => {
            let lead = model
                .names
                .get(CITATION, &normalize_name(name))
                .map_or(Lead::Nowhere, |it| defined(model, it));
            Some(Use { span, name: span, sought: Sought::Target, lead })
        }
        Gap::Image(image) => Some(Use {
            span: image.span,
            name: image.span,
            sought: Sought::File,
            lead: file(image.file),
        }),
        _ => None,
    });
    holes.chain(
        model.tree.nodes[id].toctrees.iter().flatten().filter_map(move |it| entry(page, id, it)),
    )
}

fn defined<'p>(model: &'p Model, name: &'p Defined) -> Lead<'p> {
    Lead::Definition(Page::new(model, name.page), name)
}

fn entry<'p>(page: Page<'p>, own: PageId, link: &tree::Link) -> Option<Use<'p>> {
    let model = page.parts().0;
    let lead = match &link.lead {
        &tree::Lead::Page(other) => Lead::Page(Page::new(model, other)),
        tree::Lead::Own => Lead::Page(Page::new(model, own)),
        &tree::Lead::Generated(at) => Lead::Elsewhere(model.generated[at].clone(), None),
        tree::Lead::Url(url) => Lead::Elsewhere(url.clone(), None),
    };
    // In a project without toctrees, the root's entries aren't written anywhere.
    (!link.span.range().is_empty()).then_some(Use {
        span: link.span,
        name: link.span,
        sought: Sought::Page,
        lead,
    })
}

fn sought(wanted: &Wanted<'_>) -> Sought {
    match (wanted.domain, wanted.role) {
        (Domain::Standard, "ref" | "numref" | "keyword") => Sought::Label,
        (Domain::Standard, "term") => Sought::Term,
        (Domain::Standard, "option") => Sought::ProgramOption,
        (Domain::Standard, "eq") => Sought::Equation,
        (Domain::Standard, "doc") => Sought::Page,
        (Domain::Standard, "download") => Sought::File,
        _ => Sought::Object,
    }
}

/// The text of a page. It is the same allocation for as long as the page isn't read again.
pub fn shared_text(page: Page<'_>) -> &Arc<str> {
    let (model, id) = page.parts();
    &model.pages[id].file.text
}

/// Whether a page has no file, since a summary has asked for it.
pub fn is_generated(page: Page<'_>) -> bool {
    let (model, id) = page.parts();
    model.pages[id].file.found.text.is_some()
}

/// Hands `take` what a reference with this `role` can name on `page`: each name as one would type
/// it, with its kind and its title. Pages are named from the top if `is_absolute`.
#[cfg(feature = "editor")]
pub fn candidates(
    page: Page<'_>,
    role: &str,
    is_absolute: bool,
    take: &mut dyn FnMut(&str, &str, Option<&str>),
) {
    use super::read::Reference;
    use crate::cmark::myst::slug::HEADING;
    use crate::sphinx::domain::fits;
    use crate::sphinx::names::{DOC, EQUATION, OPTION, PARAMETER, SHORTCUT};

    let (model, id) = page.parts();
    let reference = Reference {
        role: role.to_lowercase().into(),
        target: Box::default(),
        span: Span::default(),
        whole: Span::default(),
        scope: None,
        has_title: false,
        pattern: None,
        file: None,
        is_in_link: false,
    };
    let wanted = Wanted::new(model, id, &reference);
    let is_fit = |kind: &str| match wanted.role {
        _ if matches!(kind, CITATION | HEADING | PARAMETER | SHORTCUT) => false,
        "eq" => kind == EQUATION,
        role => wanted.is_any() || fits(wanted.domain, role, kind),
    };
    let mut take = |prefix: &str, name: &str, kind: &str, title: Option<&str>| match kind {
        OPTION => take(&[prefix, &name.replacen(".-", " -", 1)].concat(), kind, title),
        _ if prefix.is_empty() => take(name, kind, title),
        _ => take(&[prefix, name].concat(), kind, title),
    };
    if wanted.external.is_none() {
        for it in model.names.iter().filter(|it| is_fit(&it.kind)) {
            take("", &it.name, &it.kind, it.title.as_deref());
        }
        for other in
            model.pages.iter().filter(|_| sought(&wanted) == Sought::Page || wanted.is_any())
        {
            match is_absolute {
                true => take("/", other.name(), DOC, Some(other.title())),
                false => {
                    take("", &model.pages.relative_name(id, other.name()), DOC, Some(other.title()))
                }
            }
        }
    }
    let is_asked =
        |project: &str| wanted.external.flatten().is_none_or(|it| it.eq_ignore_ascii_case(project));
    for (project, entry) in
        model.others().entries().filter(|it| is_fit(&it.1.kind) && is_asked(it.0))
    {
        // Another project's page is found only by that project's name.
        let prefix = if entry.kind == DOC && wanted.external.is_none() {
            format!("{project}:")
        } else {
            String::new()
        };
        take(&prefix, &entry.name, &entry.kind, entry.title.as_deref().or(Some(project)));
    }
}

/// The paths of the Python modules that a page has read.
pub fn modules(page: Page<'_>) -> impl Iterator<Item = &str> {
    let (model, id) = page.parts();
    model.pages[id].file.python.iter().flat_map(|python| &python.files).map(String::as_str)
}

/// The anchors of the headings of a page in Markdown, each with its title.
#[cfg(feature = "editor")]
pub fn headings(page: Page<'_>) -> impl Iterator<Item = (&str, Option<&str>)> {
    let headings = page.definitions().filter(|it| it.kind == crate::cmark::myst::slug::HEADING);
    headings.filter_map(|it| Some((it.name.rsplit_once('#')?.1, it.title.as_deref())))
}

/// The module that `page` has taken the object of a `definition` from, and where its name is there.
#[cfg(feature = "editor")]
#[cfg_attr(not(feature = "api"), expect(unused_variables))]
pub fn python_source(
    page: Page<'_>,
    definition: &Definition,
) -> Option<(String, std::ops::Range<usize>)> {
    cfg_select! {
        feature = "api" => {
            let is_read = definition.kind.starts_with("py:") && modules(page).next().is_some();
            let api = is_read.then_some(&page.parts().0.context.python.api)?;
            api.definition(&definition.name).filter(|(path, _)| modules(page).any(|it| it == path))
        }
        _ => None,
    }
}

/// Whether another project may define names that aren't known, since its inventory isn't at hand.
pub fn lacks_inventory(project: &super::Project) -> bool {
    project.model.others().lacks_inventory(None)
}
