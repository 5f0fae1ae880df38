//! Bibliographic fields: an opening field list, read by the names of its fields.

mod authors;
mod fields;
mod rcs;

use std::mem;

use self::fields::Fields;
use crate::event::{BibliographicKind, Event, Span, Tag, TagEnd};
use crate::parser::draft;
use crate::parser::tape::{Kind, Tape};
use crate::resolve::index::fragments::Front;
use crate::resolve::reader::Input;
use crate::resolve::shape::{Part, Shape, holds_text};

/// The fields that become topics, in the order in which they are shown.
const TOPICS: [&str; 2] = ["dedication", "abstract"];

#[derive(Default)]
pub(super) struct Bibliography<'a> {
    /// Only the draft of 2001 has fields for the title and the subtitle.
    pub title: Tape<'a>,
    pub subtitle: Tape<'a>,
    /// The `Docinfo` element and the topics.
    pub rest: Tape<'a>,
}

impl<'a> Bibliography<'a> {
    pub fn read(tape: &Tape<'a>, span: Span, front: &Front, input: &'a Input<'a>) -> Self {
        let options = input.options;
        let fields = Fields { tape, files: &input.files, options };
        let (mut all, mut items) = (Bibliography::default(), Tape::default());
        let mut topics = [Tape::default(), Tape::default()];
        for whole in tape.children(0..tape.tokens.len()) {
            let Some(field) = fields.field(whole.clone()) else {
                fields.copy(whole, &mut items);
                continue;
            };
            let name = fields.name(&field);
            let key = options.language.bibliographic_field(&name).unwrap_or_default();
            let topic = TOPICS.iter().position(|topic| *topic == key);
            let outcome = match (draft::title_field(options, &name), topic) {
                (Some(TagEnd::Title), _) if front.title.is_none() => {
                    fields.sole(&field, Tag::title(), &mut all.title)
                }
                (Some(TagEnd::Subtitle), _) if front.subtitle.is_none() => {
                    fields.sole(&field, Tag::Subtitle, &mut all.subtitle)
                }
                (_, Some(topic)) => fields.topic(&field, key, &mut topics[topic]),
                _ => match BibliographicKind::from_keyword(key) {
                    Some(BibliographicKind::Authors) => fields.authors(&field, &mut items),
                    Some(kind) => fields.phrase(&field, Tag::Bibliographic(kind), &mut items),
                    None => {
                        fields.generic(&field, &name, None, &mut items);
                        continue;
                    }
                },
            };
            if let Err(fault) = outcome {
                fields.generic(&field, &name, Some(fault), &mut items);
            }
        }
        if !items.tokens.is_empty() {
            all.rest.start_tag(Tag::Docinfo { simple: is_simple(&items) }, span);
            all.rest.append(&items);
            all.rest.end(TagEnd::Docinfo, span);
        }
        topics.iter().for_each(|topic| all.rest.append(topic));
        all
    }
}

fn is_simple(items: &Tape<'_>) -> bool {
    // Each open element, and whether it holds text.
    let (mut top, mut below) = ((Shape::new(Part::Group), false), Vec::new());
    for &token in &items.tokens {
        match (token.kind, items.stored(token)) {
            (Kind::Start | Kind::StoredStart, event) => {
                let kind = if let Some(Event::Start(tag, _)) = event {
                    tag.bibliographic_kind()
                } else {
                    None
                };
                let (part, has_text) = match kind {
                    _ if top.1 => (Part::Other, true),
                    Some(kind) => {
                        (Part::of_bibliographic(kind), kind != BibliographicKind::Authors)
                    }
                    None => (Part::of(token.element), holds_text(token.element)),
                };
                below.push(mem::replace(&mut top, (Shape::new(part), has_text)));
            }
            (Kind::End, _) => {
                let Some(parent) = below.pop() else { break };
                let (closed, _) = mem::replace(&mut top, parent);
                top.0.add(closed);
            }
            (Kind::Diagnostic, _) => top.0.add_other(),
            _ => {}
        }
    }
    top.0.is_simple()
}
