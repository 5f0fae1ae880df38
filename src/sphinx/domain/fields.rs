//! The fields in the content of an object. Those of one kind are joined, each with its type.

use hashbrown::HashMap;

use super::subject::FieldKind;
use super::text::Text;
use crate::event::PlainQuotes;
use crate::options::{Placed, State};
use crate::sphinx::parts::part_of;
use crate::sphinx::siblings::{self, hull, inside, start_of};
use crate::text::words::Words;
use crate::{Attributes, Event, Span, Spanned, Tag, TagEnd};

/// Writes a type, with a reference in the given role for each name.
type LinkType = fn(&'static str, &str, &mut Text);

/// One field that its domain knows, such as `:param int count: How many.`
struct Item<'a> {
    argument: Spanned<'a>,
    body: Vec<Placed<'a>>,
    span: Span,
}

enum Row<'a> {
    AsWritten(Vec<Placed<'a>>),
    Known(&'static FieldKind, Vec<Item<'a>>),
}

/// The type of each argument, by the first name of a field that gives it.
type Types<'a> = HashMap<(&'static str, String), Vec<Placed<'a>>>;

/// Rewrites a field list.
pub fn group<'a>(
    mut list: Vec<Placed<'a>>,
    kinds: &'static [FieldKind],
    link_type: LinkType,
    state: &mut State,
) -> Vec<Placed<'a>> {
    let fields = siblings::split(list.drain(1..list.len() - 1).collect());
    let (rows, types) = sort(fields, kinds);
    if rows.is_empty() {
        return Vec::new();
    }
    let words = state.get_mut::<Option<Words>>().unwrap_or(Words::ENGLISH);
    let end = list.pop();
    let mut rewriter = Rewriter { out: list, types, link_type, words };
    for row in rows {
        match row {
            Row::AsWritten(field) => rewriter.out.extend(field),
            Row::Known(kind, items) => rewriter.add_field(kind, items),
        }
    }
    rewriter.out.extend(end);
    rewriter.out
}

fn sort<'a>(
    fields: Vec<Vec<Placed<'a>>>,
    kinds: &'static [FieldKind],
) -> (Vec<Row<'a>>, Types<'a>) {
    let (mut rows, mut types, mut groups) = (Vec::new(), Types::new(), HashMap::new());
    for field in fields {
        let Some(end) = field.iter().position(|it| it.0 == Event::End(TagEnd::FieldName)) else {
            rows.push(Row::AsWritten(field));
            continue;
        };
        let (name, span) = (joined(&field[2..end], field[end].1), field[0].1);
        let (word, rest) = name.text.split_at(name.text.find(' ').unwrap_or(name.text.len()));
        let mut argument = rest.trim();
        // These are notes for autodoc.
        if word == "meta" && !argument.is_empty() {
            continue;
        }
        let kind =
            kinds.iter().find(|it| it.names.contains(&word) || it.type_names.contains(&word));
        let Some(kind) = kind.filter(|kind| kind.has_argument != argument.is_empty()) else {
            rows.push(Row::AsWritten(capitalized(field)));
            continue;
        };
        let body = siblings::split(inside(field)).pop().map(inside).unwrap_or_default();
        if kind.type_names.contains(&word) {
            types.insert((kind.names[0], argument.to_owned()), unwrapped(body).0);
            continue;
        }
        if let Some((written, own)) =
            argument.rsplit_once(' ').filter(|_| !kind.type_names.is_empty())
        {
            let Spanned { text, span } = part_of(&name, written);
            types.insert((kind.names[0], own.to_owned()), vec![(Event::Text(text), span)]);
            argument = own;
        }
        let position = match kind.has_argument {
            true => *groups.entry(kind.names[0]).or_insert(rows.len()),
            false => rows.len(),
        };
        if position == rows.len() {
            rows.push(Row::Known(kind, Vec::new()));
        }
        if let Row::Known(_, items) = &mut rows[position] {
            items.push(Item { argument: part_of(&name, argument), body, span });
        }
    }
    (rows, types)
}

/// The text of inline events, which is borrowed if they are one piece.
fn joined<'a>(events: &[Placed<'a>], span: Span) -> Spanned<'a> {
    match events {
        [(Event::Text(text), span)] if !text.contains('\n') => {
            Spanned { text: text.clone(), span: *span }
        }
        _ => Spanned { text: siblings::text(events).into(), span },
    }
}

fn capitalized(mut field: Vec<Placed<'_>>) -> Vec<Placed<'_>> {
    if let Some((Event::Text(name), _)) = field.get_mut(2)
        && name.starts_with(char::is_lowercase)
    {
        let mut chars = name.chars();
        let first = chars.next().into_iter().flat_map(char::to_uppercase);
        *name = String::from_iter(first.chain(chars)).into();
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

struct Rewriter<'a> {
    out: Vec<Placed<'a>>,
    types: Types<'a>,
    link_type: LinkType,
    words: Words,
}

impl<'a> Rewriter<'a> {
    fn add_field(&mut self, kind: &FieldKind, items: Vec<Item<'a>>) {
        let Some(whole) = items.iter().map(|item| item.span).reduce(hull) else { return };
        let label = kind.label.text(self.words);
        self.element(Tag::Field, whole, |this| {
            let at = start_of(whole);
            this.element(Tag::FieldName, at, |this| this.text(label, at));
            this.element(Tag::FieldBody, whole, |this| match items.len() {
                1 => items.into_iter().for_each(|item| this.add_item(kind, item)),
                _ => this.element(Tag::BulletList { bullet: None, simple: true }, whole, |this| {
                    for item in items {
                        this.element(Tag::ListItem, item.span, |this| this.add_item(kind, item));
                    }
                }),
            });
        });
    }

    fn add_item(&mut self, kind: &FieldKind, Item { argument, body, span }: Item<'a>) {
        let (first, rest) = unwrapped(body);
        let at = start_of(argument.span);
        let paragraph = first
            .last()
            .map_or(hull(start_of(span), argument.span), |it| hull(start_of(span), it.1));
        self.element(Tag::Paragraph, paragraph, |this| {
            if !kind.has_argument {
                return this.add_type(kind.role, first);
            }
            // `:type:` also gives the type of a keyword argument.
            let mut keys =
                [kind.names[0], "param"].into_iter().filter(|_| !kind.type_names.is_empty());
            let written = keys.find_map(|key| this.types.remove(&(key, argument.text.to_string())));
            let role = if kind.type_names.is_empty() { kind.role } else { "" };
            this.element_as_typed(
                Tag::Strong,
                role,
                vec![(Event::Text(argument.text), argument.span)],
            );
            if let Some(written) = written.filter(|it| !it.is_empty()) {
                this.text(" (", at);
                this.element_as_typed(Tag::Emphasis, kind.role, written);
                this.text(")", at);
            }
            if !first.is_empty() || !rest.is_empty() {
                this.text(" – ", at);
            }
            this.out.extend(first);
        });
        self.out.extend(rest);
    }

    /// Links the names in a type, unless its author has marked it up.
    fn add_type(&mut self, role: &'static str, written: Vec<Placed<'a>>) {
        let is_text = written.iter().all(|it| matches!(it.0, Event::Text(_) | Event::SoftBreak));
        let span = written.iter().map(|(_, span)| *span).reduce(hull);
        let Some(span) = span.filter(|_| is_text && !role.is_empty()) else {
            return self.out.extend(written);
        };
        let written = joined(&written, span);
        let mut text = Text::new(&written);
        (self.link_type)(role, &written.text, &mut text);
        self.out.extend(text.into_events());
    }

    /// Adds a name or a type, which smart quotes must leave alone.
    fn element_as_typed(&mut self, tag: Tag<'a>, role: &'static str, written: Vec<Placed<'a>>) {
        let span = written.iter().map(|(_, span)| *span).reduce(hull).unwrap_or_default();
        let end = Event::End(tag.to_end());
        self.out.push((Event::Start(tag, Attributes::new().with_data(PlainQuotes)), span));
        self.add_type(role, written);
        self.out.push((end, span));
    }

    fn element(&mut self, tag: Tag<'a>, span: Span, content: impl FnOnce(&mut Self)) {
        let end = Event::End(tag.to_end());
        self.out.push((Event::start(tag), span));
        content(self);
        self.out.push((end, span));
    }

    fn text(&mut self, text: &'static str, span: Span) {
        self.out.push((Event::Text(text.into()), span));
    }
}
