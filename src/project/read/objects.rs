//! Descriptions of objects, and modules. What a signature means is up to its domain.

use super::output::with_id;
use super::{Desk, Open as Element};
use crate::project::domain::{Anchor, Described, Domain, LONGEST_NAME, Nesting, Subject, Text};
use crate::project::offer::{Indexed, ItemKind, Module};
use crate::sphinx::parts::{argument, class};
use crate::{Attributes, Directive, Span, Spanned, Tag, TagEnd};

/// A description whose content is being read.
pub struct Open {
    pub domain: Domain,
    /// What the scope goes back to.
    outer: Nesting,
    restores_module: bool,
    is_listed: bool,
    is_hidden: bool,
}

fn has_flag(head: &Directive<'_>, name: &str) -> bool {
    let is_it = |option: &str| {
        option.bytes().filter(|&b| b != b'-').eq(name.bytes().filter(|&b| b != b'-'))
    };
    head.options.iter().any(|option| is_it(&option.name.text))
}

pub fn start<'a>(desk: &mut Desk<'a>, head: &Directive<'a>) -> Element {
    let is_auto = head.name.text.starts_with("auto")
        && !desk.settings.object_types.iter().any(|it| head.name.text == it.directive);
    let (domain, kind) = match is_auto {
        true => (Domain::Python, &head.name.text["auto".len()..]),
        false => Domain::of_directive(&head.name.text, desk.scope.default),
    };
    let (is_hidden, span) = (has_flag(head, "no-typesetting"), desk.out.span);
    desk.out.hidden += usize::from(is_hidden);
    let classes = class("object").with_class(domain.name()).with_class(kind.replace(':', "-"));
    let attributes = desk.record.enter(classes, span).0;
    desk.out.start(Tag::DefinitionList { simple: false }, attributes);
    desk.out.start(Tag::DefinitionListItem, Attributes::new());

    let (mut inner, mut is_listed) = (None, false);
    let scope = desk.scope.clone();
    let subject = Subject { kind, head, scope: &scope, settings: desk.settings, is_auto };
    let mut known = hashbrown::HashSet::new();
    for line in signatures(&argument(head)) {
        let mut text = Text::new(line.span, desk.out.is_wanted || desk.out.copy.is_some());
        let mut attributes = class("sig");
        if let Some(mut described) = domain.describe(&subject, &line.text, &mut text)
            && described.name.len() <= LONGEST_NAME
        {
            // The content belongs to the last signature, but a directive's options to the first.
            if domain != Domain::Rst || inner.is_none() {
                inner = described.inner.take();
            }
            if !has_flag(head, "no-index") && known.insert(described.name.clone()) {
                is_listed |= define(desk, head, described, line.span, &mut attributes);
            }
        }
        desk.out.start(Tag::Term, attributes);
        text.events.into_iter().for_each(|event| desk.out.event(event));
        desk.out.end(TagEnd::Term);
    }
    desk.out.start(Tag::Definition, Attributes::new());
    desk.record.objects += u32::from(is_listed);
    let outer = scope.nesting(domain).clone();
    let restores_module =
        kind != "module" && inner.as_ref().is_some_and(|it: &Nesting| it.module != outer.module);
    if let Some(inner) = inner {
        desk.change_scope(|scope| *scope.nesting_mut(domain) = inner);
    }
    Element::Object(Open { domain, outer, restores_module, is_listed, is_hidden })
}

pub fn end(desk: &mut Desk<'_>, open: Open) {
    for element in [TagEnd::Definition, TagEnd::DefinitionListItem, TagEnd::DefinitionList] {
        desk.out.end(element);
    }
    desk.out.hidden -= usize::from(open.is_hidden);
    desk.record.objects -= u32::from(open.is_listed);
    desk.change_scope(|scope| {
        let nesting = scope.nesting_mut(open.domain);
        let module =
            if open.restores_module { open.outer.module.clone() } else { nesting.module.clone() };
        *nesting = Nesting { module, ..open.domain.after_content(open.outer) };
    });
}

/// The lines of an argument, of which a backslash at the end joins two.
fn signatures<'a>(argument: &Spanned<'a>) -> Vec<Spanned<'a>> {
    if argument.text.contains("\\\n") {
        let joined = argument.text.replace("\\\n", "");
        let line =
            |line: &str| Spanned { text: line.trim().to_owned().into(), span: argument.span };
        return joined.lines().map(line).collect();
    }
    let mut start = 0;
    let lines = argument.text.split('\n').map(|line| {
        let range = start + line.len() - line.trim_start().len()..start + line.len();
        start += line.len() + 1;
        argument.slice(range)
    });
    lines.collect()
}

/// Records what a signature defines, and returns whether it is in the outline.
fn define(
    desk: &mut Desk<'_>,
    head: &Directive<'_>,
    described: Described,
    span: Span,
    attributes: &mut Attributes<'_>,
) -> bool {
    let Described { kind, name, anchors, other_names, index, outline_title, .. } = described;
    let record = &mut desk.record;
    let mut first = None;
    for anchor in anchors {
        let id = match anchor {
            Anchor::Made { prefix, name } => record.anchors.make(&prefix, &name),
            Anchor::Exact(id) if record.anchors.take(&id) => id,
            Anchor::Exact(id) => record.anchors.serial(&id),
        };
        attributes.push_id(id.clone());
        first.get_or_insert(id);
    }
    let Some(anchor) = first else { return false };
    record.define(kind, name, &anchor, span);
    for other in other_names {
        record.define(other.kind, other.name, &anchor, span).is_alias = other.is_alias;
    }
    if !has_flag(head, "no-index-entry") {
        index.iter().for_each(|entry| record.index(entry, &anchor));
    }
    let is_wanted = desk.settings.toc_object_entries && !has_flag(head, "no-contents-entry");
    let title = outline_title.filter(|_| is_wanted && desk.out.hidden == 0);
    title.map(|title| record.list(ItemKind::Object, title, &anchor)).is_some()
}

/// A target of a kind that `conf.py` adds with `add_crossref_type`.
pub fn marker<'a>(desk: &mut Desk<'a>, head: &Directive<'a>) {
    let (kind, name) = (head.name.text.trim_start_matches("std:"), argument(head));
    let scope = desk.scope.clone();
    let subject = Subject { kind, head, scope: &scope, settings: desk.settings, is_auto: false };
    let mut attributes = Attributes::new();
    if let Some(described) =
        Domain::Standard.describe(&subject, &name.text, &mut Text::new(name.span, false))
    {
        define(desk, head, described, name.span, &mut attributes);
    }
    desk.out.target(attributes);
}

pub fn module<'a>(desk: &mut Desk<'a>, head: &Directive<'a>) {
    let (domain, _) = Domain::of_directive(&head.name.text, desk.scope.default);
    let Spanned { text, span } = argument(head);
    let name = text.trim();
    if name.len() > LONGEST_NAME {
        return;
    }
    desk.change_scope(|scope| scope.nesting_mut(domain).module = name.into());
    if has_flag(head, "no-index") {
        return;
    }
    let record = &mut desk.record;
    let anchor = record.anchors.make("module", name);
    let option = |name| head.option(name).map(|value| value.text.replace('\n', " "));
    let is_deprecated = has_flag(head, "deprecated");
    let module =
        Module { synopsis: option("synopsis"), platform: option("platform"), is_deprecated };
    record.define(format!("{}:module", domain.name()), name, &anchor, span).module =
        Some(module.into());
    if !has_flag(head, "no-index-entry") {
        let (term, subterm, anchor) =
            (name.to_owned(), Some("module".to_owned()), Some(anchor.clone()));
        record.offer.index.push(Indexed { term, subterm, anchor, ..Indexed::default() });
    }
    // A module right below a title is what links to that section lead to.
    if let Some(section) = record.bare_section.take().filter(|_| domain == Domain::Python) {
        record.offer.outline[section].anchor.clone_from(&anchor);
    }
    desk.out.target(with_id(Attributes::new(), &anchor));
}
