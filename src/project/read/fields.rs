//! Field lists that mean something: the one that opens a page, and those of an object.

use hashbrown::HashMap;

use super::Desk;
use super::input::{Input, Placed, inside, siblings, text_of};
use crate::project::domain::{Domain, FieldKind, Text};
use crate::{Event, Span, Tag, TagEnd};

fn plain(events: &[Placed<'_>]) -> String {
    text_of(events.iter().map(|(event, _)| event))
}

/// Records the fields that open a page. They aren't shown.
pub fn page_fields(desk: &mut Desk<'_>) {
    for field in siblings(desk.input.take_rest()) {
        let field = match &field[0].0 {
            Event::Start(Tag::Bibliographic(kind), _) => (kind.as_str().to_owned(), plain(&field)),
            _ => match &siblings(inside(field))[..] {
                [name, body] => (plain(name), plain(body)),
                _ => continue,
            },
        };
        desk.record.offer.fields.push(field);
    }
}

/// One field that its domain knows, such as `:param int count: How many.`
struct Item<'a> {
    argument: String,
    body: Vec<Placed<'a>>,
    span: Span,
}

enum Row<'a> {
    AsWritten(Vec<Placed<'a>>),
    Known(&'static FieldKind, Vec<Item<'a>>),
}

/// The type of each argument of each kind of field, by the kind's label.
type Types<'a> = HashMap<(&'static str, String), Vec<Placed<'a>>>;

/// Rewrites the field list that has just begun: fields of one kind are joined, with their types.
pub fn group(domain: Domain, input: &mut Input<'_>) {
    let (mut rows, mut types, mut groups) = (Vec::new(), Types::new(), HashMap::new());
    for field in siblings(input.take_inner()) {
        let end =
            field.iter().position(|(it, _)| *it == Event::End(TagEnd::FieldName)).unwrap_or(0);
        let (name, span) = (plain(&field[..end]), field[end].1);
        let (word, argument) =
            name.split_once(' ').map_or((&*name, ""), |(word, it)| (word, it.trim()));
        let kind = domain
            .fields()
            .iter()
            .find(|it| it.names.contains(&word) || it.type_names.contains(&word));
        let Some(kind) = kind.filter(|kind| kind.has_argument != argument.is_empty()) else {
            rows.push(Row::AsWritten(capitalized(field)));
            continue;
        };
        let body = siblings(inside(field)).pop().map(inside).unwrap_or_default();
        let mut argument = argument.to_owned();
        if kind.type_names.contains(&word) {
            types.insert((kind.label, argument), unwrapped(body).0);
            continue;
        }
        if let Some((written, name)) =
            argument.rsplit_once(' ').filter(|_| !kind.type_names.is_empty())
        {
            let written = vec![(Event::Text(written.to_owned().into()), span)];
            argument = name.to_owned();
            types.insert((kind.label, argument.clone()), written);
        }
        let position = if kind.has_argument {
            *groups.entry(kind.label).or_insert(rows.len())
        } else {
            rows.len()
        };
        if position == rows.len() {
            rows.push(Row::Known(kind, Vec::new()));
        }
        if let Row::Known(_, items) = &mut rows[position] {
            items.push(Item { argument, body, span });
        }
    }
    let mut events = Vec::new();
    for row in rows {
        match row {
            Row::AsWritten(field) => events.extend(field),
            Row::Known(kind, items) => push_field(domain, kind, items, &mut types, &mut events),
        }
    }
    input.put_back(events);
}

fn capitalized(mut field: Vec<Placed<'_>>) -> Vec<Placed<'_>> {
    if let Some((Event::Text(name), _)) = field.get_mut(2) {
        let mut chars = name.chars();
        *name =
            String::from_iter(chars.next().into_iter().flat_map(char::to_uppercase).chain(chars))
                .into();
    }
    field
}

/// Splits body elements into the content of a first paragraph, and the rest.
fn unwrapped(mut body: Vec<Placed<'_>>) -> (Vec<Placed<'_>>, Vec<Placed<'_>>) {
    let end = body.iter().position(|(event, _)| *event == Event::End(TagEnd::Paragraph));
    match (body.first(), end) {
        (Some((Event::Start(Tag::Paragraph, own), _)), Some(end)) if own.is_empty() => {
            let rest = body.split_off(end + 1);
            (inside(body), rest)
        }
        _ => (Vec::new(), body),
    }
}

/// Links the names in a type, unless its author has marked it up.
fn linked<'a>(domain: Domain, role: &'static str, written: Vec<Placed<'a>>) -> Vec<Placed<'a>> {
    let is_text =
        written.iter().all(|(event, _)| matches!(event, Event::Text(_) | Event::SoftBreak));
    let Some(&(_, span)) = written.first().filter(|_| is_text && !role.is_empty()) else {
        return written;
    };
    let mut text = Text::new(span, true);
    domain.link_type(role, &plain(&written), &mut text);
    text.events.into_iter().map(|event| (event, span)).collect()
}

fn push_field<'a>(
    domain: Domain,
    kind: &FieldKind,
    items: Vec<Item<'a>>,
    types: &mut Types<'a>,
    out: &mut Vec<Placed<'a>>,
) {
    let (span, is_list) =
        (items.first().map_or(Span::default(), |item| item.span), items.len() > 1);
    let (start, end) = (|tag| (Event::start(tag), span), |element| (Event::End(element), span));
    let text = |text: &'static str| (Event::Text(text.into()), span);
    out.extend([
        start(Tag::Field),
        start(Tag::FieldName),
        text(kind.label),
        end(TagEnd::FieldName),
    ]);
    out.push(start(Tag::FieldBody));
    out.extend(is_list.then(|| start(Tag::BulletList { bullet: None, simple: true })));
    for Item { argument, body, span } in items {
        let (first, rest) = unwrapped(body);
        out.extend(is_list.then(|| start(Tag::ListItem)));
        out.push(start(Tag::Paragraph));
        if kind.has_argument {
            let written = types.remove(&(kind.label, argument.clone()));
            let role = if kind.type_names.is_empty() { kind.role } else { "" };
            out.push(start(Tag::Strong));
            out.extend(linked(domain, role, vec![(Event::Text(argument.into()), span)]));
            out.push(end(TagEnd::Strong));
            if let Some(written) = written.filter(|it| !it.is_empty()) {
                out.extend([text(" ("), start(Tag::Emphasis)]);
                out.extend(linked(domain, kind.role, written));
                out.extend([end(TagEnd::Emphasis), text(")")]);
            }
            out.extend((!first.is_empty() || !rest.is_empty()).then(|| text(" – ")));
            out.extend(first);
        } else {
            out.extend(linked(domain, kind.role, first));
        }
        out.push(end(TagEnd::Paragraph));
        out.extend(rest);
        out.extend(is_list.then(|| end(TagEnd::ListItem)));
    }
    out.extend(is_list.then(|| end(TagEnd::BulletList)));
    out.extend([end(TagEnd::FieldBody), end(TagEnd::Field)]);
}
