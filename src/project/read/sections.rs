//! Sections: their place in the outline, their labels and their numbers.

use super::gaps::Gaps;
use super::holes::Gap;
use super::labels::{Definitions, Labels};
use super::offer::{Item, ItemKind};
use super::outline::Outline;
use super::subject::{Element, Subject};
use super::titles;
use crate::sphinx::facts::{Counted, Definition};
use crate::sphinx::names::LABEL;
use crate::{Event, Tag, TagEnd, normalize_name};

pub fn read(
    page: &Subject<'_>,
    section: &Element<'_, '_>,
    mut labels: Labels,
    definitions: &mut Definitions<'_>,
    outline: &mut Outline,
    gaps: &mut Gaps,
) {
    let (events, title_at) = (page.events, section.at + 1);
    // An extension may give a section no title.
    if !events.tokens()[title_at].starts(TagEnd::Title) {
        return;
    }
    let title = titles::text(events, title_at);
    let anchor =
        best_anchor(page, section, &title, labels.last().map(|&it| definitions.anchor(it)));
    if let Some(label) = automatic_label(page, title_at, &title, outline.open_sections()) {
        labels.push(definitions.define(label, &anchor));
    }
    definitions.entitle(&labels, || title.clone());
    if !gaps.is_shown() {
        return;
    }
    let item = Item::new(ItemKind::Section, &title, &anchor);
    let item = Item { markup: titles::markup(events, title_at), ..item };
    let position = outline.open_section(item, events.end_of(title_at), events.end_of(section.at));
    definitions.count(&labels, Counted::Section(position));

    // A link can't hold another.
    if let Some(&Event::Start(Tag::Title { backlink: Some(_), numbered }, _)) =
        events.stored(title_at)
        && events.tokens()[events.inside(title_at)]
            .iter()
            .any(|it| it.starts(TagEnd::CrossReference))
    {
        gaps.push(title_at, Gap::Tag(Box::new(Tag::Title { backlink: None, numbered })));
    }
    gaps.push(title_at, Gap::SectionNumber(position));
}

/// Links lead to a section's first id. Sphinx prefers a label to an id that has a serial number,
/// which it tells by the letters `id`.
fn best_anchor(
    page: &Subject<'_>,
    section: &Element<'_, '_>,
    title: &str,
    label: Option<&str>,
) -> String {
    let [first, others @ ..] = section.attributes.ids() else { return String::new() };
    let is_serial = || {
        let number = first.rsplit_once('-').map(|(_, number)| number.parse::<u32>());
        matches!(number, Some(Ok(_))) && **first != page.document.options().id_for(title)
    };
    let other = others.first().map(|id| &**id).or(label);
    other.filter(|_| first.starts_with("id") || is_serial()).unwrap_or(first).to_owned()
}

/// The label that `autosectionlabel` gives a section inside `depth` others: its title as typed.
fn automatic_label(
    page: &Subject<'_>,
    title_at: usize,
    title: &str,
    depth: usize,
) -> Option<Definition> {
    let Subject { settings, events, document, .. } = page;
    if !page.has_section_labels
        || settings.autosectionlabel_maxdepth.is_some_and(|it| depth >= it as usize)
    {
        return None;
    }
    let inside = &events.tokens()[events.inside(title_at)];
    let (first, last) = (inside.first()?.span(), inside.last()?.span());
    let span = crate::Span::new(first.source(), first.range().start..last.range().end);
    let typed = document.source(span.source()).filter(|_| first.source() == last.source());
    let typed = typed.and_then(|source| source.text().get(span.range()));
    let typed = typed.filter(|it| !it.is_empty() && !it.contains('\n')).unwrap_or(title);
    let name = match settings.autosectionlabel_prefix_document {
        true => format!("{}:{typed}", page.name),
        false => typed.to_owned(),
    };
    let span = if span.range().is_empty() { first } else { span };
    Some(Definition::new(LABEL, normalize_name(&name), document.origin(span)))
}
