//! What a page refers to, and where each reference leads. The linter and the editor ask.

#![allow(dead_code)]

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
