//! What a name stands for, in a few words.

use std::ops::Range;

use super::kind::Kind;
use super::pointed::Pointed;
use super::view::View;
use super::written::{Key, Local, Written};
use crate::project::Page;
use crate::project::uses::Lead;
use crate::sphinx::facts::Fact;
use crate::{Destination, Event, TagEnd, inner_events, plain_text};

/// How many bytes of a heading or a paragraph are given.
const LONGEST: usize = 1000;

/// A short account of what a name stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The name, in the view's text.
    pub range: Range<usize>,
    /// The title, signature or address, as plain text.
    pub heading: String,
    /// Whether the heading is code, and not words.
    pub is_code: bool,
    /// The first paragraph, as plain text.
    pub paragraph: Option<String>,
}

/// The title or signature of what the name at `offset` stands for, and its first paragraph.
pub fn hover(view: &View<'_>, offset: usize) -> Option<Hover> {
    let written = Written::of(view.document());
    let Pointed { range, local, lead } = Pointed::at(view, &written, offset)?;
    let on_page = |page: Page<'_>, id| opening(page.read().events().map(|(event, _)| event), id);
    let (heading, is_code, paragraph) = match (lead, local) {
        (Some(Lead::Definition(page, it)), _) => {
            let (heading, paragraph) = on_page(page, &it.anchor);
            let heading = it.title.clone().or(heading).unwrap_or_else(|| it.name.clone());
            (heading, Kind::of_definition(&it.kind).is_object(), paragraph)
        }
        (Some(Lead::Page(page)), _) => (page.title().to_owned(), false, on_page(page, "").1),
        (Some(Lead::File(path)), _) => (path.to_string(), true, None),
        (Some(Lead::Elsewhere(url, title)), _) => match title {
            Some(title) => (title.to_string(), false, Some(url)),
            None => (url, true, None),
        },
        (_, local) => of_local(view, &written, &local?)?,
    };
    Some(Hover { range, heading: shortened(heading), is_code, paragraph: paragraph.map(shortened) })
}

fn of_local(
    view: &View<'_>,
    written: &Written,
    local: &Local,
) -> Option<(String, bool, Option<String>)> {
    let document = view.document();
    let definition = written.definitions(&local.key).last();
    let Key::Target(name) = &local.key else {
        let Some(Local { element, .. }) = definition else {
            let mut presets = document
                .options()
                .extensions
                .presets()
                .into_iter()
                .flat_map(|it| &it.substitutions);
            return presets
                .find(|(name, _)| *name == local.text)
                .map(|(_, text)| (text.clone(), false, None));
        };
        let typed = document.source(element.source())?.text().get(element.range())?;
        return Some((typed.to_owned(), true, None));
    };
    let id = match document.targets().find(|target| target.name == name).map(|it| it.destination) {
        Some(Destination::Id(id)) => id.to_string(),
        Some(destination) => return Some((destination.uri()?.to_string(), true, None)),
        None => return None,
    };
    let (heading, paragraph) = opening(document.events(), &id);
    Some((heading.unwrap_or_else(|| definition.unwrap_or(local).text.clone()), false, paragraph))
}

/// The first heading and the first paragraph from the element with this `id` on, or from the start
/// if that is empty. Only a signature or a target has its text in the elements after it.
fn opening<'e>(
    events: impl Iterator<Item = Event<'e>>,
    id: &str,
) -> (Option<String>, Option<String>) {
    let has_id = |event: &Event<'_>| match event {
        Event::Start(_, attributes) => id.is_empty() || attributes.ids().iter().any(|it| *it == id),
        _ => false,
    };
    let mut events = events.skip_while(|event| !has_id(event));
    let (mut heading, mut depth) = (None, 0usize);
    while let Some(event) = events.next() {
        match event {
            Event::Start(tag, _) => match tag.to_end() {
                TagEnd::Paragraph => return (heading, Some(plain_text(inner_events(&mut events)))),
                TagEnd::Title | TagEnd::Term | TagEnd::Caption | TagEnd::Rubric | TagEnd::Label => {
                    // A signature ends with the link to its source.
                    let mut inner = inner_events(&mut events);
                    let text = plain_text(inner.by_ref().take_while(|it| !is_source_link(it)));
                    inner.for_each(drop);
                    heading.get_or_insert(text);
                }
                TagEnd::Docinfo | TagEnd::FieldList | TagEnd::Decoration => {
                    inner_events(&mut events).for_each(drop);
                }
                _ => depth += 1,
            },
            Event::End(element) if depth == 0 || depth == 1 && element != TagEnd::Target => break,
            Event::End(_) => depth -= 1,
            _ => {}
        }
    }
    (heading, None)
}

fn is_source_link(event: &Event<'_>) -> bool {
    let Event::Start(_, attributes) = event else { return false };
    attributes.data::<Fact>().any(|fact| matches!(fact, Fact::Source(_)))
}

fn shortened(mut text: String) -> String {
    if text.len() > LONGEST {
        text.truncate(text.floor_char_boundary(LONGEST));
        text.push('…');
    }
    text
}
