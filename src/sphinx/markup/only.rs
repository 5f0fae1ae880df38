//! `only`: content that depends on the tags of a build.

use std::iter::Peekable;

use crate::sphinx::config::Config;
use crate::sphinx::facts::Fact;
use crate::sphinx::parts::{Outcome, argument, class, headed, unseen};
use crate::sphinx::registry::Registry;
use crate::{Attributes, BodyKind, Code, Diagnostic, Directive, DirectiveSpec, Expansion, Tag};

/// The tags of a build of HTML.
const TAGS: [&str; 3] = ["html", "format_html", "builder_html"];

/// How deeply parentheses may nest.
const DEEPEST: usize = 50;

pub fn register(registry: &mut Registry<'_>) {
    let spec = spec(&registry.config);
    registry.directive("only", spec, only);
}

/// What a directive with a condition takes.
pub fn spec(config: &Config) -> DirectiveSpec {
    let spec = headed(BodyKind::Markup, "");
    if config.project.is_some() { spec.titles_as_sections() } else { spec.titles_as_rubrics() }
}

fn only<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let Some(project) = &config.project else { return unjudged(directive, out) };
    let condition = argument(directive);
    let holds = holds(&condition.text, &|tag| TAGS.contains(&tag) || project.tags.contains(tag));
    if holds.is_none() {
        let message = "this condition can't be read, so the content is shown";
        let diagnostic = Diagnostic::new(Code::InvalidArgument, condition.span, message);
        out.report(diagnostic.with_hint("join tags with `and`, `or`, `not` and parentheses"));
    }
    judged(holds.unwrap_or(true), out)
}

/// Content that is shown stands in the directive's place, so that its titles open sections.
pub fn judged(is_shown: bool, out: &mut Expansion<'_>) -> Outcome {
    if !is_shown {
        out.start_with(Tag::Container, Attributes::new().with_data(Fact::Excluded));
    }
    out.body();
    Ok(())
}

/// Outside a project the content is always shown, with its condition as a comment.
pub fn unjudged<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Container, class(directive.name.text.clone()));
    unseen(directive, Attributes::new(), out);
    out.body();
    Ok(())
}

/// Returns `None` if `condition` can't be read.
fn holds(condition: &str, has_tag: &dyn Fn(&str) -> bool) -> Option<bool> {
    let spaced = condition.replace('(', " ( ").replace(')', " ) ");
    let mut words = spaced.split_whitespace().peekable();
    any_of(&mut words, has_tag, 0).filter(|_| words.next().is_none())
}

/// Reads alternatives, each of which is operands with `and` between them.
fn any_of<'t>(
    words: &mut Peekable<impl Iterator<Item = &'t str>>,
    has_tag: &dyn Fn(&str) -> bool,
    depth: usize,
) -> Option<bool> {
    let (mut any, mut all) = (false, true);
    loop {
        let mut is_negated = false;
        while words.next_if_eq(&"not").is_some() {
            is_negated = !is_negated;
        }
        let value = match words.next()? {
            "(" if depth < DEEPEST => {
                any_of(words, has_tag, depth + 1).filter(|_| words.next() == Some(")"))?
            }
            "(" | ")" | "and" | "or" => return None,
            tag => tag == "True" || has_tag(tag),
        };
        all &= value != is_negated;
        match words.next_if(|&word| word == "and" || word == "or") {
            Some("and") => {}
            Some(_) => (any, all) = (any || all, true),
            None => return Some(any || all),
        }
    }
}

#[test]
fn and_binds_more_tightly_than_or() {
    let holds = |condition| holds(condition, &|tag| tag == "html");
    assert_eq!(holds("html or latex and man"), Some(true));
    assert_eq!(holds("(html or latex) and man"), Some(false));
    assert_eq!(holds("not (latex or not html)"), Some(true));
    assert_eq!(["html and", "(html", "html latex", ""].map(holds), [None; 4]);
}
