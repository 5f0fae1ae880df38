//! The terms of a glossary.

use unicode_normalization::UnicodeNormalization;

use super::Desk;
use super::input::{Input, Placed, siblings, text_of};
use super::output::with_id;
use crate::project::content::Parsed;
use crate::project::names::TERM;
use crate::project::offer::Indexed;
use crate::{Attributes, Event, Tag, TagEnd};

/// What smart quotes make, and how it is typed.
const SMART: [(char, &str); 7] =
    [('‘', "'"), ('’', "'"), ('“', "\""), ('”', "\""), ('–', "--"), ('—', "---"), ('…', "...")];

/// Sorts the items of the list that has just begun.
pub fn sort(input: &mut Input<'_>) {
    let mut items = siblings(input.take_inner());
    items.sort_by_cached_key(|item: &Vec<Placed<'_>>| {
        let term =
            item.iter().map(|(event, _)| event).take_while(|it| **it != Event::End(TagEnd::Term));
        String::from_iter(text_of(term).to_lowercase().nfd())
    });
    input.put_back(items.into_iter().flatten());
}

/// Defines the term that has just begun, and returns its attributes with its anchor.
pub fn term<'a>(
    desk: &mut Desk<'a>,
    parsed: &Parsed<'_>,
    attributes: Attributes<'a>,
) -> Attributes<'a> {
    let Desk { input, out, record, .. } = desk;
    let span = input.span_of(0).unwrap_or(out.span);
    let typed =
        parsed.source(span.source()).and_then(|it| it.text().get(span.range())).unwrap_or_default();
    let shown = text_of(input.look(0));
    let is_plain =
        input.look(0).all(|it| matches!(it, Event::Text(_))) && !typed.contains(['\\', '|']);
    let name = if is_plain && !typed.is_empty() {
        typed.trim().to_owned()
    } else {
        let made = SMART.iter().filter(|(mark, _)| !typed.contains(*mark));
        made.fold(shown, |name, (mark, plain)| name.replace(*mark, plain))
    };

    // A classifier isn't shown: it is the term's heading in the index.
    let (mut group, end) = (None, input.end_of(0));
    if let Some(Event::Start(Tag::Classifier, _)) = input.peek(end + 1) {
        let mut term = input.take_inner();
        term.extend(input.next());
        while let Some(Event::Start(Tag::Classifier, _)) = input.peek(0) {
            input.next();
            let classifier = input.take_rest();
            group.get_or_insert_with(|| text_of(classifier.iter().map(|(event, _)| event)));
        }
        input.put_back(term);
    }
    let anchor = record.anchors.make("term", &name);
    record.define(TERM, &name, &anchor, span);
    record.offer.index.push(Indexed {
        term: name,
        anchor: Some(anchor.clone()),
        is_main: true,
        group,
        subterm: None,
    });
    with_id(attributes, &anchor)
}
