//! The directives that the parser leaves to the project.

use super::input::text_of;
use super::output::with_id;
use super::{Desk, Open, Piece, objects, productions};
use crate::parser::can_run_script;
use crate::project::markup::Meaning;
use crate::project::names::EQUATION;
use crate::project::offer::{Counted, Entry, ItemKind, Series, Toctree};
use crate::sphinx::code::trims_flags;
use crate::sphinx::parts::{argument, class};
use crate::{AdmonitionKind, Attributes, Code, Diagnostic, Directive, Event, Tag, TagEnd};

pub fn start<'a>(
    desk: &mut Desk<'a>,
    meaning: Meaning,
    head: &Directive<'a>,
    attributes: Attributes<'a>,
) -> Open {
    // Whatever comes of the directive takes these, or else the next element.
    desk.record.waiting.extend(&attributes);
    match meaning {
        Meaning::Object => return objects::start(desk, head),
        Meaning::Autodoc => {
            desk.record.offer.unfilled += 1;
            return objects::start(desk, head);
        }
        Meaning::Autosummary => desk.record.offer.unfilled += 1,
        Meaning::Marker => objects::marker(desk, head),
        Meaning::Module => objects::module(desk, head),
        Meaning::Scope => {
            desk.change_scope(|scope| scope.set(&head.name.text, argument(head).text.trim()))
        }
        Meaning::Toctree => toctree(desk, head),
        Meaning::Index => {
            let anchor = desk.record.anchors.serial("index");
            desk.record.index(&argument(head).text, &anchor);
            desk.out.target(with_id(Attributes::new(), &anchor));
        }
        Meaning::Glossary => return Open::Glossary { is_sorted: head.option("sorted").is_some() },
        Meaning::Math => return math(desk, head),
        Meaning::Productions => productions::list(desk, &argument(head)),
        Meaning::Todo if desk.settings.todo_include_todos => return todo(desk),
        Meaning::TodoList => desk.out.piece(Piece::Todos),
        Meaning::Test if head.option("hide").is_none() => {
            return Open::Test { trims_flags: trims_flags(head, desk.settings.trim_doctest_flags) };
        }
        Meaning::Todo | Meaning::Test | Meaning::Excluded => {
            desk.out.hidden += 1;
            return Open::Hidden;
        }
    }
    Open::Bare
}

fn toctree<'a>(desk: &mut Desk<'a>, head: &Directive<'a>) {
    let Desk { input, out, record, .. } = desk;
    let has = |option| head.option(option).is_some();
    let number = |option| head.option(option).map(|value| value.text.trim().parse::<u32>());
    let mut toctree = Toctree {
        caption: head
            .option("caption")
            .map(|it| it.text.replace('\n', " "))
            .filter(|it| !it.is_empty()),
        entries: Vec::new(),
        max_depth: number("maxdepth").and_then(Result::ok).filter(|&depth| depth > 0),
        numbered: number("numbered").map_or(0, |depth| depth.unwrap_or(u32::MAX)),
        is_glob: has("glob"),
        is_hidden: has("hidden") || out.hidden > 0,
        is_reversed: has("reversed"),
        includes_hidden: has("includehidden"),
        has_titles_only: has("titlesonly"),
    };
    while let Some(Event::Start(Tag::CrossReference { .. }, _)) = input.peek(0)
        && let Some((Event::Start(Tag::CrossReference { target, explicit_title, span, .. }, _), _)) =
            input.next()
    {
        let inner = input.take_rest();
        if target.contains("://") && can_run_script(&target) {
            let message = "this entry could run a script, so it is left out";
            out.event(Event::Diagnostic(Diagnostic::new(Code::UnsafeUri, span, message).into()));
            continue;
        }
        let title = explicit_title.then(|| text_of(inner.iter().map(|(event, _)| event)));
        toctree.entries.push(Entry { title, target: target.into(), span });
    }
    let (attributes, labels) = record.enter(class("toctree-wrapper"), out.span);
    record.describe(labels, toctree.caption.as_deref(), None);
    let position = record.offer.toctrees.len();
    record.list(ItemKind::Toctree(position), String::new(), "");
    if toctree.is_hidden {
        out.target(attributes);
    } else {
        out.start(Tag::Container, attributes);
        out.piece(Piece::Toctree(position));
        out.end(TagEnd::Container);
    }
    record.offer.toctrees.push(toctree);
}

fn math<'a>(desk: &mut Desk<'a>, head: &Directive<'a>) -> Open {
    let Desk { out, record, settings, .. } = desk;
    let label = head.option("label").or(head.option("name")).filter(|it| !it.text.is_empty());
    if label.is_none() && !settings.math_number_all {
        return Open::Bare;
    }
    let (mut attributes, _) = record.enter(class("equation"), out.span);
    let position = record.count(Series::Equation);
    if let Some(label) = label {
        let own = crate::text::name::make_id(&format!("equation-{}", label.text));
        let anchor =
            if record.anchors.take(&own) { own } else { record.anchors.serial("equation") };
        record.define(EQUATION, &*label.text, &anchor, label.span).counted =
            Some(Counted::Element(position));
        attributes = with_id(attributes, &anchor);
    }
    out.start(Tag::Container, attributes);
    out.piece(Piece::Number(position));
    Open::Other(TagEnd::Container)
}

fn todo(desk: &mut Desk<'_>) -> Open {
    let Desk { out, record, scope, .. } = desk;
    let (attributes, _) = record.enter(class("todo"), out.span);
    let anchor =
        attributes.ids().first().map_or_else(|| record.anchors.serial(""), |id| id.to_string());
    let attributes =
        if attributes.ids().is_empty() { with_id(attributes, &anchor) } else { attributes };
    // A todo inside another is repeated with that one.
    let is_listed = out.copy.is_none() && out.hidden == 0;
    if is_listed {
        out.copy = Some(vec![Piece::Scope(scope.clone())]);
    }
    out.start(Tag::Admonition(AdmonitionKind::Generic), attributes);
    out.leaf(Tag::title(), Attributes::new(), "Todo");
    Open::Todo(is_listed.then_some(anchor))
}
