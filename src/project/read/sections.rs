//! Sections: their place in the outline, their labels and their numbers.

use super::input::text_of;
use super::record::Labels;
use super::{Desk, Piece};
use crate::project::content::Parsed;
use crate::project::names::LABEL;
use crate::project::offer::{Counted, ItemKind};
use crate::text::name::push_id;
use crate::{Attributes, Event, Tag, TagEnd, normalize_name};

pub fn start<'a>(
    desk: &mut Desk<'a>,
    parsed: &Parsed<'_>,
    tag: Tag<'a>,
    attributes: Attributes<'a>,
    labels: Labels,
) {
    let Desk { input, out, record, settings, .. } = desk;
    let title = text_of(input.look(1));
    let attributes = with_best_id_first(attributes, &title);
    let anchor = attributes.ids().first().map_or("", |id| id).to_owned();
    let counted = (out.hidden == 0).then_some(Counted::Section(record.offer.outline.len()));
    record.describe(labels, Some(&title), counted);

    let is_shallow =
        settings.autosectionlabel_maxdepth.is_none_or(|most| record.sections.len() < most as usize);
    if is_shallow && settings.has_extension("sphinx.ext.autosectionlabel") {
        let span = input.span_of(1).unwrap_or(out.span);
        // The label is the title as it is typed.
        let typed = parsed.source(span.source()).and_then(|it| it.text().get(span.range()));
        let typed = typed.filter(|_| parsed.document.is_some()).unwrap_or(&title);
        let name = match settings.autosectionlabel_prefix_document {
            true => format!("{}:{typed}", parsed.page.name),
            false => typed.to_owned(),
        };
        let label = record.define(LABEL, normalize_name(&name), &anchor, span);
        (label.title, label.counted) = (Some(title.clone()), counted);
    }
    if out.hidden == 0 {
        let markup = link_text(input.look(1));
        record.list(ItemKind::Section, title, &anchor).markup = markup;
        record.sections.push(record.offer.outline.len() - 1);
        record.bare_section = record.sections.last().copied();
    }
    out.start(tag, attributes);
}

/// Links lead to a section's first id. Sphinx prefers a label to an id that has a serial number,
/// which it tells by the letters `id`.
fn with_best_id_first<'a>(attributes: Attributes<'a>, title: &str) -> Attributes<'a> {
    let [first, others @ ..] = attributes.ids() else { return attributes };
    let is_serial = || {
        let mut natural = String::new();
        push_id(&mut natural, title, false);
        let number = first.rsplit_once('-').map(|(_, number)| number.parse::<u32>());
        **first != natural && matches!(number, Some(Ok(_)))
    };
    if others.is_empty() || !(first.starts_with("id") || is_serial()) {
        return attributes;
    }
    let mut sorted = attributes.only_classes();
    others.iter().chain([first]).for_each(|id| sorted.push_id(id.clone()));
    sorted
}

pub fn title<'a>(desk: &mut Desk<'a>, mut tag: Tag<'a>, attributes: Attributes<'a>) {
    // A link can't hold another.
    if let Tag::Title { backlink: backlink @ Some(_), .. } = &mut tag
        && desk.input.look(0).any(|it| matches!(it, Event::Start(Tag::CrossReference { .. }, _)))
    {
        *backlink = None;
    }
    desk.out.start(tag, attributes);
    if let Some(&section) = desk.record.sections.last() {
        desk.out.piece(Piece::SectionNumber(section));
    }
}

/// The markup of a title that can stand inside a link, or none if it is only text.
fn link_text<'e, 'a: 'e>(
    events: impl Iterator<Item = &'e Event<'a>> + Clone,
) -> Vec<Event<'static>> {
    use TagEnd::*;
    let is_kept = |element| {
        matches!(
            element,
            Emphasis
                | Strong
                | Literal
                | Code
                | Math
                | TitleReference
                | Subscript
                | Superscript
                | Inline
                | Abbreviation
        )
    };
    if !events.clone().any(|event| matches!(event, Event::End(element) if is_kept(*element))) {
        return Vec::new();
    }
    let (mut markup, mut is_hidden) = (Vec::new(), false);
    for event in events {
        match event {
            Event::Start(Tag::FootnoteReference { .. } | Tag::Raw { .. }, _) => is_hidden = true,
            Event::End(FootnoteReference | Raw) => is_hidden = false,
            _ if is_hidden => {}
            Event::Start(tag, own) if is_kept(tag.to_end()) => {
                markup.push(Event::Start(tag.clone(), own.only_classes()).into_owned());
            }
            Event::End(element) if is_kept(*element) => markup.push(Event::End(*element)),
            Event::Text(_) | Event::SoftBreak => markup.push(event.clone().into_owned()),
            _ => {}
        }
    }
    markup
}
