//! From a name to where it is defined, and to where it is used.

use super::links::{Target, file_links};
use super::location::{Location, Locations};
use super::occurrences::Occurrences;
use super::pointed::Pointed;
use super::view::{Unit, View};
use super::written::{Local, Part, Written};
use crate::project::Page;
use crate::project::uses::{self, Lead};
use crate::sphinx::facts::Definition;
use crate::{Span, decode};

/// Where the name at `offset` is defined. A name that is defined twice has two places.
///
/// A page or a file is defined at its start, and an object of an API page in its `.py` file.
pub fn definition(view: &View<'_>, offset: usize) -> Vec<Location> {
    let (written, mut locations) = (Written::of(view.document()), Locations::default());
    let Some(Pointed { local, lead, .. }) = Pointed::at(view, &written, offset) else {
        let mut links =
            file_links(view).filter(|link| (link.range.start..=link.range.end).contains(&offset));
        return match links.next().map(|link| link.target) {
            Some(Target::File(path)) => vec![Location::of_file(path)],
            _ => Vec::new(),
        };
    };
    let own = local.iter().flat_map(|local| written.definitions(&local.key));
    let own =
        Vec::from_iter(own.filter_map(|it| {
            locations.find(view.document(), it.span).or_else(|| in_conf(view, it))
        }));
    let elsewhere = match lead {
        _ if !own.is_empty() => return own,
        Some(Lead::Definition(page, it)) if let Some(place) = in_python(view, page, it) => {
            Some(place)
        }
        Some(Lead::Definition(page, it)) => {
            let unit = Unit::of_page(page);
            locations.find(unit.document(), Written::of(unit.document()).name_of(it))
        }
        Some(Lead::Page(page)) if uses::is_generated(page) => None,
        Some(Lead::Page(page)) => locations.find(Unit::of_page(page).document(), Span::default()),
        Some(Lead::File(path)) => {
            view.files().map(|(files, _)| Location::of_file(files.path(path)))
        }
        Some(Lead::Elsewhere(..) | Lead::Nowhere) | None => None,
    };
    Vec::from_iter(elsewhere)
}

/// The place in `conf.py` of a definition that the prolog or the epilog has.
fn in_conf(view: &View<'_>, definition: &Local) -> Option<Location> {
    let (project, document) = (view.project?, view.document());
    let (text, files) = (project.settings().conf_text()?, project.sources());
    let (element, name) = (definition.element.range(), definition.span.range());
    // Its marker and its name tell it from a use.
    let head =
        document.source(definition.span.source())?.text().get(element.start..name.end + 1)?;
    let end = text.find(head)? + head.len() - 1;
    let location = Location::of_code(files.path(files.conf_path()), text.to_owned());
    Some(location.at(end.checked_sub(name.len())?..end))
}

fn in_python(view: &View<'_>, page: Page<'_>, definition: &Definition) -> Option<Location> {
    let ((path, range), (files, _)) = uses::python_source(page, definition).zip(view.files())?;
    // Python declares an encoding as a document does.
    let text = String::from_utf8(files.read(&path).ok()?)
        .or_else(|error| decode(error.as_bytes(), None).map(Into::into));
    Some(Location::of_code(files.path(&path), text.ok()?).at(range))
}

/// Where the name at `offset` is used in the whole project, and perhaps where it is defined.
pub fn references(view: &View<'_>, offset: usize, with_definition: bool) -> Vec<Location> {
    let Some(pointed) = Pointed::at(view, &Written::of(view.document()), offset) else {
        return Vec::new();
    };
    let all = Occurrences::of(view, &pointed).all.into_iter();
    all.filter(|it| with_definition || it.part == Part::Use).map(|it| it.location).collect()
}
