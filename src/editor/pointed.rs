//! What the name at an offset stands for.

use std::ops::Range;

use super::spelling::find_name;
use super::view::View;
use super::written::{Local, Part, Written, key_of};
use crate::project::uses::{self, Lead, Use};
use crate::{Document, Span};

/// A name in the view's file. A label has both meanings.
pub(super) struct Pointed<'a> {
    pub range: Range<usize>,
    /// What it is to its document.
    pub local: Option<Local>,
    /// What it is to the project.
    pub lead: Option<Lead<'a>>,
}

impl<'a> Pointed<'a> {
    pub fn at(view: &View<'a>, written: &Written, offset: usize) -> Option<Self> {
        let holds = |span: Span| {
            view.range_of(span).is_some_and(|it| it.start <= offset && offset <= it.end)
        };
        let page = view.unit.page();
        let used =
            page.into_iter().flat_map(uses::of).filter(|it| holds(it.span) || holds(it.name));
        // The cursor may be between two references, or in one within another.
        let used = used.min_by_key(|it| (!holds(it.name), it.span.range().len()));
        let named = written
            .names
            .iter()
            .filter(|it| holds(it.span) || it.part == Part::Use && holds(it.element));
        let local =
            named.min_by_key(|it| (it.part == Part::Title, !holds(it.span), it.part != Part::Use));
        let local = local.filter(|it| it.part != Part::Title || used.is_none()).cloned();

        if let Some(used) = used.filter(|it| !matches!(it.lead, Lead::Nowhere) || local.is_none()) {
            let name = name_in(view.document(), &used);
            let range = view.range_of(name).or_else(|| view.range_of(used.span))?;
            let local = local.filter(|local| local.span == name);
            return Some(Pointed { range, local, lead: Some(used.lead) });
        }
        let mut definitions =
            page.into_iter().flat_map(|page| page.definitions().map(move |it| (page, it)));
        let defined = match &local {
            Some(local) => definitions.find(|(_, it)| key_of(it).as_ref() == Some(&local.key)),
            None => {
                definitions.find(|(_, it)| !it.is_alias && key_of(it).is_none() && holds(it.span))
            }
        };
        let span = local.as_ref().map(|it| it.span).or(defined.map(|(_, it)| it.span))?;
        let lead = defined.map(|(page, definition)| Lead::Definition(page, definition));
        Some(Pointed { range: view.range_of(span)?, local, lead })
    }
}

/// Where the name in a reference is written. Its target may have marks too, as in `#name`.
pub(super) fn name_in(document: &Document<'_>, used: &Use<'_>) -> Span {
    let Lead::Definition(_, definition) = used.lead else { return used.name };
    let (source, Range { start, .. }) = (used.name.source(), used.name.range());
    let typed = document.source(source).and_then(|it| it.text().get(used.name.range()));
    let part = key_of(definition).and_then(|key| find_name(typed?, key.name()));
    part.map_or(used.name, |part| Span::new(source, start + part.start..start + part.end))
}
