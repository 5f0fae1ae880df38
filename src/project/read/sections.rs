//! Sections: their place in the outline, their labels and their numbers.

use super::gaps::Gaps;
use super::holes::Gap;
use super::labels::{Definitions, Labels};
use super::offer::{Item, ItemKind};
use super::outline::Outline;
use super::subject::{Element, Subject};
use super::titles;
use crate::cmark::myst::slug::{HEADING, Slug, heading_name};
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
    let is_markdown = page.document.is_markdown(section.span.source());
    let label = labels.last().map(|&it| definitions.anchor(it));
    let anchor = match label {
        // MyST puts a label before the heading's own id.
        Some(label) if is_markdown => label.to_owned(),
        _ => best_anchor(page, section, &title, label),
    };
    if let Some(own) = section.attributes.ids().first().filter(|own| **own != anchor) {
        gaps.preferred.insert(own.to_string(), anchor.clone());
    }
    if let Some(label) = automatic_label(page, title_at, &title, outline.open_sections()) {
        labels.push(definitions.define(label, &anchor));
    }
    if is_markdown {
        define_heading(page, section, &mut labels, definitions);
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

pub fn rubric(
    page: &Subject<'_>,
    rubric: &Element<'_, '_>,
    mut labels: Labels,
    definitions: &mut Definitions<'_>,
) {
    if rubric.attributes.has_data::<Slug>() {
        define_heading(page, rubric, &mut labels, definitions);
    }
    definitions.entitle(&labels, || titles::text(page.events, rubric.at));
}

/// Lets links find a heading of Markdown by its slug and, unless that is another's slug, by its id.
fn define_heading(
    page: &Subject<'_>,
    heading: &Element<'_, '_>,
    labels: &mut Labels,
    definitions: &mut Definitions<'_>,
) {
    let Some(id) = heading.attributes.ids().first() else { return };
    let slug = heading.attributes.data().next().map(|Slug(slug)| (&**slug, false));
    let own = Some((&**id, true)).filter(|_| slug.is_none_or(|(slug, _)| *id != slug));
    for (name, is_alias) in slug.into_iter().chain(own) {
        let (name, span) = (heading_name(page.name, name), page.document.origin(heading.span));
        labels.push(
            definitions.define(Definition { is_alias, ..Definition::new(HEADING, name, span) }, id),
        );
    }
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

/// The label that `autosectionlabel` gives a section inside `depth` others: its title as typed, or
/// in Markdown as shown.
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
    let typed = typed.filter(|_| !document.is_markdown(span.source()));
    let typed = typed.filter(|it| !it.is_empty() && !it.contains('\n')).unwrap_or(title);
    let name = match settings.autosectionlabel_prefix_document {
        true => format!("{}:{typed}", page.name),
        false => typed.to_owned(),
    };
    let span = if span.range().is_empty() { first } else { span };
    Some(Definition::new(LABEL, normalize_name(&name), document.origin(span)))
}
