//! `productionlist`: the rules of a grammar, each of which defines a token.

use super::Desk;
use super::output::with_id;
use crate::project::domain::LONGEST_NAME;
use crate::sphinx::parts::class;
use crate::{Attributes, Event, Span, Spanned, Tag, TagEnd};

pub fn list<'a>(desk: &mut Desk<'a>, argument: &Spanned<'a>) {
    let Desk { out, record, .. } = desk;
    let text = argument.text.replace("\\\n", "");
    let group = text.lines().next().filter(|line| !line.contains(':')).map(str::trim);
    let rules = text.lines().skip(usize::from(group.is_some()));
    let rules = rules
        .map(|line| line.split_once(':').map_or(("", line), |(name, rule)| (name.trim(), rule)));
    let group = group.filter(|group| group.len() <= LONGEST_NAME).unwrap_or_default();
    let width = rules.clone().map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(80);

    out.start(Tag::LiteralBlock, record.enter(class("productionlist"), out.span).0);
    for (position, (name, rule)) in rules.enumerate() {
        if position > 0 {
            out.event(Event::Text("\n".into()));
        }
        let padding = " ".repeat(width.saturating_sub(name.chars().count()));
        if !name.is_empty() {
            let anchor = record.anchors.make(&format!("grammar-token-{group}"), name);
            record.define("std:token", qualified(group, name), &anchor, argument.span);
            out.leaf(Tag::Strong, with_id(Attributes::new(), &anchor), name.to_owned());
        }
        out.event(Event::Text((padding + if name.is_empty() { "    " } else { " ::=" }).into()));
        let mut rest = rule;
        while let Some((before, after)) = rest.split_once('`') {
            let token = after.split_once('`').filter(|(token, _)| is_token(token));
            out.event(Event::Text(
                [before, if token.is_some() { "" } else { "`" }].concat().into(),
            ));
            rest = token.map_or(after, |(_, rest)| rest);
            if let Some((token, _)) = token {
                let (tag, shown) = reference(group, token, argument.span);
                out.leaf(tag, Attributes::new(), shown.to_owned());
            }
        }
        out.event(Event::Text(rest.to_owned().into()));
    }
    out.end(TagEnd::LiteralBlock);
}

fn qualified(group: &str, name: &str) -> String {
    if group.is_empty() { name.to_owned() } else { format!("{group}:{name}") }
}

fn is_token(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_-~:".contains(c))
}

/// `name` is in the same grammar, `other:name` and `~other:name` in another, and `:name` in none.
fn reference<'t>(group: &str, token: &'t str, span: Span) -> (Tag<'static>, &'t str) {
    let (target, shown) = match token.split_once(':') {
        None => (qualified(group, token), token),
        Some(("", name)) => (name.to_owned(), name),
        Some((other, name)) => match other.strip_prefix('~') {
            Some(other) => (qualified(other, name), name),
            None => (token.to_owned(), token),
        },
    };
    (
        Tag::CrossReference {
            role: "std:token".into(),
            target: target.into(),
            explicit_title: false,
            span,
        },
        shown,
    )
}
