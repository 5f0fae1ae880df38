//! `glossary`: a definition list whose terms can be referred to.

use crate::options::{Placed, Rewrite, State};
use crate::sphinx::anchors::Anchors;
use crate::sphinx::config::Config;
use crate::sphinx::facts::{Definition, Fact, IndexEntry};
use crate::sphinx::names::TERM;
use crate::sphinx::parts::{Outcome, class, plain};
use crate::sphinx::registry::Registry;
use crate::sphinx::{entries, siblings};
use crate::text::collate::Alphabet;
use crate::{BodyKind, Directive, Event, Expansion, Tag, TagEnd};

/// The order that a glossary's entries are to have.
struct Sorted(Alphabet);

pub fn register(registry: &mut Registry<'_>) {
    registry.directive(
        "glossary",
        plain(BodyKind::Markup, "sorted").shared_definitions(),
        glossary,
    );
}

fn glossary<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let mut attributes = class("glossary");
    if directive.option("sorted").is_some() {
        attributes = attributes.with_data(Sorted(config.alphabet));
    }
    out.start_with(Tag::Container, attributes).body();
    out.rewrite = Some(Rewrite { element: TagEnd::Container, depth: 0, run: define_terms });
    Ok(())
}

fn define_terms<'a>(mut events: Vec<Placed<'a>>, state: &mut State) -> Vec<Placed<'a>> {
    let content = Vec::from_iter(events.drain(1..events.len() - 1));
    let order = match &events[0].0 {
        Event::Start(_, attributes) => attributes.data::<Sorted>().next().map(|it| it.0),
        _ => None,
    };
    // Comments and targets between the entries part the glossary into several lists.
    let (mut parts, mut items) = (Vec::new(), Vec::new());
    for mut part in siblings::split(content) {
        if let Event::Start(Tag::DefinitionList { .. }, attributes) = &mut part[0].0 {
            attributes.push_class("glossary");
            let own = siblings::split(part.drain(1..part.len() - 1).collect());
            parts.push((part, own.len()));
            items.extend(own.into_iter().map(|item| define(item, state.get_mut())));
        } else {
            parts.push((part, 0));
        }
    }
    if let Some(alphabet) = order {
        items.sort_by_cached_key(|(first_term, _)| alphabet.sort_key(first_term));
    }
    let (end, mut items) = (events.pop(), items.into_iter());
    for (mut part, count) in parts {
        let last = part.pop();
        events.extend(part);
        events.extend(items.by_ref().take(count).flat_map(|(_, item)| item).chain(last));
    }
    events.extend(end);
    events
}

/// Gives each term of an item its anchor. Returns the first term too.
fn define<'a>(mut item: Vec<Placed<'a>>, anchors: &mut Anchors) -> (String, Vec<Placed<'a>>) {
    if !matches!(item[0].0, Event::Start(Tag::DefinitionListItem, _)) {
        return (String::new(), item);
    }
    let children = siblings::split(item.drain(1..item.len() - 1).collect());
    let (end, mut children, mut first) = (item.pop(), children.into_iter().peekable(), None);
    let is_classifier = |it: &Vec<Placed>| matches!(it[0].0, Event::Start(Tag::Classifier, _));
    while let Some(mut child) = children.next() {
        let name = matches!(child[0].0, Event::Start(Tag::Term, _)).then(|| siblings::text(&child));
        if let (Some(name), (Event::Start(_, attributes), span)) = (name, &mut child[0]) {
            // A classifier isn't shown: it is the term's heading in the index.
            let classifiers =
                Vec::from_iter(std::iter::from_fn(|| children.next_if(is_classifier)));
            let group = classifiers.first().map(|classifier| siblings::text(classifier));
            let entry = IndexEntry { is_main: true, group, ..entries::single(&name) };
            attributes.push_id(anchors.make("term", &name));
            *attributes = std::mem::take(attributes)
                .with_data(Fact::Defines(Definition::new(TERM, &*name, *span)))
                .with_data(Fact::Indexed(vec![entry]));
            first.get_or_insert(name);
        }
        item.extend(child);
    }
    item.extend(end);
    (first.unwrap_or_default(), item)
}
