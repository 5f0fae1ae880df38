//! `productionlist`: the rules of a grammar, each of which defines a token.

use crate::sphinx::anchors::Anchors;
use crate::sphinx::config::Config;
use crate::sphinx::facts::{Definition, Fact};
use crate::sphinx::parts::{Outcome, argument, class, headed, part_of};
use crate::sphinx::registry::Registry;
use crate::sphinx::scope::LONGEST_NAME;
use crate::{
    Attributes, BodyKind, Code, Diagnostic, Directive, Expansion, Level, Span, Spanned, Tag,
};

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("productionlist", headed(BodyKind::None, ""), list);
}

fn list<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let mut whole = argument(directive);
    if whole.text.contains("\\\n") {
        whole = whole.without("\\\n");
    }
    // A first line without a colon names the grammar, and a line without a name continues a rule.
    let group = whole.text.lines().next().filter(|line| !line.contains(':')).map(str::trim);
    let rules = whole.text.lines().skip(usize::from(group.is_some())).map(|line| {
        line.split_once(':').map_or((&line[..0], line), |(name, rule)| (name.trim(), rule))
    });
    if rules.clone().next().is_none() {
        let message = "this grammar has no rule, such as `name: definition`";
        out.report(
            Diagnostic::new(Code::InvalidArgument, whole.span, message).with_level(Level::Warning),
        );
    }
    let group = group.filter(|group| group.len() <= LONGEST_NAME).unwrap_or_default();
    let width = rules.clone().map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(80);

    out.start_with(Tag::LiteralBlock, class("productionlist"));
    for (position, (name, rule)) in rules.enumerate() {
        if position > 0 {
            out.text("\n");
        }
        if !name.is_empty() {
            let written = part_of(&whole, name);
            let definition = Definition::new("std:token", qualified(group, name), written.span);
            let mut attributes = Attributes::new().with_data(Fact::Defines(definition));
            attributes
                .push_id(out.state::<Anchors>().make(&format!("grammar-token-{group}"), name));
            out.start_with(Tag::Strong, attributes).written(written).end();
        }
        let padding = " ".repeat(width.saturating_sub(name.chars().count()));
        out.text(padding + if name.is_empty() { "    " } else { " ::=" });
        add_rule(rule, group, &whole, out);
    }
    Ok(())
}

/// Adds the right side of a rule, in which a token stands between backquotes.
fn add_rule<'a>(rule: &str, group: &str, whole: &Spanned<'a>, out: &mut Expansion<'a>) {
    let (mut done, mut marks) = (0, rule.match_indices('`').map(|(at, _)| at).peekable());
    while let Some(open) = marks.next() {
        let Some(close) = marks.next_if(|&close| is_token(&rule[open + 1..close])) else {
            continue;
        };
        let token = &rule[open + 1..close];
        let (tag, shown) = reference(group, token, part_of(whole, token).span);
        out.written(part_of(whole, &rule[done..open]));
        out.start(tag).written(part_of(whole, shown)).end();
        done = close + 1;
    }
    out.written(part_of(whole, &rule[done..]));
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
