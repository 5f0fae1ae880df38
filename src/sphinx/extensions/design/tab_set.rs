//! Tab sets, whose tabs are chosen together if they have the same `:sync:` in the same group.

use super::parts::{add_title, block, with_classes, with_name};
use crate::options::{Placed, Rewrite, State};
use crate::sphinx::extensions::shared::tab;
use crate::sphinx::parts::Outcome;
use crate::sphinx::siblings;
use crate::{Attributes, Directive, Event, Expansion, Extensions, Tag, TagEnd};

const ITEM: &str = "class-container class-content class-label name selected sync";
const CODE: &str = "class-item class-set no-sync orientation sync-group";

/// The tabs of a set of code are chosen by themselves.
struct Unsynced;

pub fn register(extensions: &mut Extensions) {
    extensions.add_directive("tab-set", block("class orientation sync-group").handler(set));
    let spec = block(ITEM).arguments(1, 0).spaces_in_last_argument();
    extensions.add_directive("tab-item", spec.handler(item));
    extensions.add_directive("tab-set-code", block(CODE).handler(code_set));
}

fn in_group<'a>(usual: &str, directive: &Directive<'a>) -> Attributes<'a> {
    let group = directive.option("sync-group").map_or(usual, |group| &group.text);
    let attributes = tab::set().with_class(tab::encoded("tab-group-", group));
    with_classes(attributes, "class class-set", directive)
}

fn set<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Container, in_group("tab", directive)).body();
    Ok(())
}

fn item<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let page = tab::page(directive.option("sync").map(|key| &*key.text));
    let mut page = with_classes(page, "class-container class-content", directive);
    if directive.option("selected").is_some() {
        page.push_class("tab-chosen");
    }
    let label = with_classes(tab::label(), "class-label", directive);
    let (page, label) = with_name((page, label), directive);
    out.start_with(Tag::Container, page);
    add_title(label, directive, out);
    out.body();
    Ok(())
}

fn code_set<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let mut attributes = in_group("code", directive);
    if directive.option("no-sync").is_some() {
        attributes = attributes.with_data(Unsynced);
    }
    out.start_with(Tag::Container, attributes).body();
    out.rewrite = Some(Rewrite { element: TagEnd::Container, depth: 0, run: make_tabs });
    Ok(())
}

/// Makes a tab of each child that holds code, with its language as the label.
fn make_tabs<'a>(mut events: Vec<Placed<'a>>, _: &mut State) -> Vec<Placed<'a>> {
    let is_synced = !matches!(&events[0].0, Event::Start(_, own) if own.has_data::<Unsynced>());
    let children = siblings::split(events.drain(1..events.len() - 1).collect());
    let end = events.pop();
    for child in children {
        let language = child.iter().find_map(|(event, _)| match event {
            Event::Start(Tag::CodeBlock { language }, _) => Some(language.clone()),
            _ => None,
        });
        let Some(language) = language else {
            events.extend(child);
            continue;
        };
        let (language, span) = (language.unwrap_or("text".into()), child[0].1);
        let page = tab::page(is_synced.then_some(&language));
        let text = Event::Text(language.to_uppercase().into());
        let label = [Event::Start(Tag::Rubric, tab::label()), text, Event::End(TagEnd::Rubric)];
        events.push((Event::Start(Tag::Container, page), span));
        events.extend(label.map(|event| (event, siblings::start_of(span))));
        events.extend(child);
        events.push((Event::End(TagEnd::Container), span));
    }
    events.extend(end);
    events
}
