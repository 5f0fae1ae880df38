//! Blocks that hold no other blocks.

use super::call::{Call, INDENT};
use super::escape::{self, escaped, is_line_end};
use super::held::{Node, Nodes};
use super::inline;
use super::lines::Lines;
use super::link::link_block;
use super::marker::{Below, begins_block, disarm};
use super::state::State;
use crate::event::{Destination, Event, Meta, Pending, Spelling, Tag, TagEnd};

/// Writes verbatim text.
pub(super) fn verbatim(text: &str, margin: usize, out: &mut Lines) {
    let text = text.replace("\r\n", "\n").replace(is_line_end, "\n");
    out.lines(margin, text.trim_end_matches('\n'));
}

/// Writes a directive whose content is `text`.
pub(super) fn with_text(call: &Call, text: &str, margin: usize, out: &mut Lines) {
    call.write(out, margin);
    if !text.trim().is_empty() {
        out.blank();
        verbatim(text, margin + INDENT, out);
    }
}

/// The text of code without its line numbers, and the first of those.
pub(super) fn code(block: Node<'_>) -> (String, Option<String>) {
    let is_number = |node: &Node<'_>| node.attributes().classes() == ["ln"];
    let (mut text, mut children) = (String::new(), block.children());
    while children.peek().is_some() {
        children.take_run(is_number);
        text.push_str(&children.take_run(|node| !is_number(node)).text());
    }
    let first = block.children().find(is_number);
    (text, first.map(|number| number.children().text().trim().to_owned()))
}

/// The options that begin an item of an option list.
pub(super) fn options(group: Node<'_>) -> String {
    let part = |part: Node<'_>| match part.tag() {
        Some(Tag::OptionArgument { delimiter: Some(it) }) => {
            format!("{it}{}", part.children().text())
        }
        _ => part.children().text(),
    };
    let options = group.children().map(|option| String::from_iter(option.children().map(part)));
    Vec::from_iter(options).join(", ")
}

/// The lines of the terms of a definition, each with its classifiers.
pub(super) fn terms(item: Node<'_>, state: &mut State) -> Vec<String> {
    let mut lines = Vec::<String>::new();
    for part in item.children().filter(|it| it.is(TagEnd::Term) || it.is(TagEnd::Classifier)) {
        let has_delimiter = part.children().any(|child| matches!(child.event(), Event::Text(text) if text.starts_with(':') || text.contains(" :")));
        let text = inline::line(part.children(), has_delimiter, state);
        match lines.last_mut().filter(|_| part.is(TagEnd::Classifier)) {
            Some(term) => term.extend([" : ", &text]),
            None => lines.push(text),
        }
    }
    let safe =
        |line: String| if begins_block(&line, Below::Indented) { disarm(&line) } else { line };
    lines.into_iter().map(safe).collect()
}

pub(super) fn comment(text: &str, margin: usize, out: &mut Lines) {
    let first = text.split(is_line_end).next().unwrap_or(text);
    let mark = out.marker(margin, ".. ");
    // On the line of the two periods, it could be another kind of explicit markup.
    if first.starts_with(['_', '[', '|', ' ']) || first.contains("::") {
        out.close();
    }
    verbatim(text, margin + INDENT, out);
    out.settle(mark, margin + INDENT);
}

pub(super) fn target(node: Node<'_>, margin: usize, out: &mut Lines, state: &mut State) {
    let Some(Tag::Target { name, destination, .. }) = node.tag() else { return };
    state.links.note_target(name);
    // A target that has handed its name on leads to the next element.
    let is_internal =
        matches!(destination, Destination::Id(_)) && node.attributes().ids().is_empty();
    let link = if is_internal { String::new() } else { link_block(destination, state) };
    let marker = match node.spelling() {
        _ if !name.is_empty() => format!(".. _{}: ", escape::target_name(name)),
        Some(Spelling::ShortTarget) => "__ ".into(),
        _ => ".. __: ".into(),
    };
    out.marker(margin, &marker);
    out.line(margin, &link);
}

/// Writes the lines of a line block, `inset` columns right of its bars, or with no bars.
pub(super) fn line_block(
    lines: Nodes<'_>,
    inset: usize,
    bar: &str,
    margin: usize,
    out: &mut Lines,
    state: &mut State,
) {
    for line in lines.elements() {
        if line.is(TagEnd::LineBlock) {
            line_block(line.children(), inset + INDENT, bar, margin, out, state);
        } else if line.children().peek().is_none() {
            out.line(margin, bar.trim_end());
        } else {
            let text = inline::markup(line.children(), state);
            let mut parts = text.split('\n').map(str::trim_end).filter(|part| !part.is_empty());
            out.line(
                margin,
                &format!("{bar}{:inset$}{}", "", parts.next().map_or("\\", str::trim_start)),
            );
            parts.for_each(|part| out.line(margin + bar.len() + inset, part));
        }
    }
}

pub(super) fn meta(meta: &Meta, margin: usize, out: &mut Lines) {
    let words = meta.properties.iter().enumerate().map(|(index, (key, value))| match &**key {
        "name" if index == 0 && !value.contains('=') => value.clone(),
        _ => format!("{key}={value}"),
    });
    let name = escaped(&Vec::from_iter(words).join(" "), &[':']);
    Call::new("meta", "").option(&name, Some(escaped(&meta.content, &[]))).write(out, margin);
}

/// The directive that asks for an operation. Roles have none, since the writer defines its own.
pub(super) fn pending(pending: &Pending) -> Option<Call> {
    Some(match pending {
        Pending::Class(classes) => Call::new("rst-class", classes.join(" ")),
        Pending::SectionNumbers { depth, start, prefix, suffix } => Call::new("sectnum", "")
            .option("depth", *depth)
            .option("start", Some(start).filter(|&&start| start != 1))
            .words("prefix", [prefix.as_str()])
            .words("suffix", [suffix.as_str()]),
        Pending::TargetNotes(classes) => {
            Call::new("target-notes", "").words("class", classes.iter().map(String::as_str))
        }
        Pending::Title(title) => Call::new("title", title),
        Pending::Contents { .. } | Pending::Role(_) | Pending::DefaultRole(_) => return None,
    })
}

/// The directive for a table of contents, whether its entries have been made or not.
pub(super) fn contents(topic: Node<'_>, title: String) -> Call {
    let classes = || topic.attributes().classes().iter().map(|class| &**class);
    let is_local = classes().any(|class| class == "local");
    let title = if title == "Contents" && !is_local { String::new() } else { title };
    let call = Call::new("contents", title)
        .flag("local", is_local)
        .words("class", classes().filter(|class| !matches!(*class, "contents" | "local")));
    if let Some(Tag::Pending(pending)) = topic.child(TagEnd::Pending).and_then(Node::tag)
        && let Pending::Contents { depth, backlinks, .. } = **pending
    {
        return call.option("depth", depth).option("backlinks", backlinks.map(|it| it.as_str()));
    }
    call.option("depth", Some(list_depth(topic)).filter(|&depth| depth > 0))
}

fn list_depth(node: Node<'_>) -> usize {
    let below = node.children().elements().map(list_depth).max().unwrap_or(0);
    below + usize::from(node.is(TagEnd::BulletList))
}
