//! The parts of a text that can be followed to a file or an address.

use std::ops::{ControlFlow, Range};
use std::path::PathBuf;

use super::heads::{Value, head};
use super::view::View;
use crate::lint::lines::{indent, lines_from};
use crate::parser::can_run_script;
use crate::project::paths;
use crate::project::uses::{self, Lead};
use crate::text::uri::is_url;
use crate::{Event, Tag};

/// A part of a text that leads out of its file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The bytes of the view's text.
    pub range: Range<usize>,
    /// Where it leads.
    pub target: Target,
}

/// Where a [`Link`] leads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// An absolute address. It is never one that runs a script.
    Url(String),
    /// A page or another file.
    File(PathBuf),
}

/// The addresses, pages and files that a file names, in order. None overlaps another.
pub fn links(view: &View<'_>) -> Vec<Link> {
    let url = |url: &str| (is_url(url) && !can_run_script(url)).then(|| Target::Url(url.into()));
    let file = |path: &str| Some(Target::File(view.files()?.0.path(path)));
    let mut links = Vec::from_iter(file_links(view));
    let mut add = |span, target: Option<Target>| {
        links.extend(view.range_of(span).zip(target).map(|(range, target)| Link { range, target }));
    };
    for used in view.unit.page().into_iter().flat_map(uses::of) {
        match &used.lead {
            Lead::Page(page) if uses::is_generated(*page) => {}
            Lead::Page(page) => add(used.name, file(page.path())),
            Lead::File(path) => add(used.name, file(path)),
            Lead::Elsewhere(address, _) => add(used.name, url(address)),
            Lead::Definition(..) | Lead::Nowhere => {}
        }
    }
    let _: ControlFlow<()> = view.document().events().visit(|event, span| {
        if let Event::Start(Tag::Reference { destination, .. }, _) = event {
            add(span, destination.uri().and_then(|uri| url(&uri)));
        } else if let Event::Start(Tag::Target { destination, span, .. }, _) = event {
            add(*span, destination.uri().and_then(|uri| url(&uri)));
        }
        ControlFlow::Continue(())
    });
    // An image with a `:target:` is a link with the range of its whole directive.
    links.retain(|it| {
        view.text().get(it.range.clone()).is_some_and(|it| !it.is_empty() && !it.starts_with(".. "))
    });
    links.sort_by_key(|link| link.range.start);
    links.dedup_by(|next, last| next.range.start < last.range.end);
    links
}

/// The arguments of directives that name a file which exists. An `include` leaves no event.
pub(super) fn file_links<'v>(view: &'v View<'_>) -> impl Iterator<Item = Link> + 'v {
    lines_from(view.text(), 0).filter_map(|(start, line)| {
        let (name, rest) = head(line, view.is_markdown())?;
        Value::of_argument(name).filter(|value| *value == Value::Path)?;
        let (files, from) = view.files()?;
        let (start, path) =
            (start + line.len() - rest.len() + indent(rest), paths::join(from, rest.trim()));
        let target = files.load(&path, 0).ok().map(|_| Target::File(files.path(&path)))?;
        Some(Link { range: start..start + rest.trim().len(), target })
    })
}
