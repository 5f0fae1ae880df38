//! Directives of widely used extensions whose content is markup.
//!
//! An unknown directive passes too, but its content stays literal text, so the targets and
//! footnotes in it would be missed. A project that lists an extension has its own handlers.

use std::ops::Range;

use super::object::{self, Origin};
use crate::BodyKind::Markup;
use crate::sphinx::config::Config;
use crate::sphinx::kinds::Domain;
use crate::sphinx::parts::{Outcome, argument, class, headed, plain, with_common};
use crate::sphinx::registry::Registry;
use crate::text::has_word;
use crate::{Directive, Expansion, Spanned, Tag};

/// Their argument is a title.
const TITLED: &str = "dropdown group-tab tab tab-item toggle collapse";
const CARDS: &str = "card grid-item-card";
/// Their argument, if any, is about layout.
const WRAPPERS: &str = "card-carousel div grid grid-item tab-set tab-set-code tabs";
/// Those of `sphinxcontrib-httpdomain`.
const HTTP: &str = "\
    http:any http:connect http:copy http:delete http:get http:head http:options http:patch \
    http:post http:put http:trace";

pub fn register(registry: &mut Registry<'_>) {
    let spec = plain(Markup, "").arguments(0, 1).spaces_in_last_argument().any_options();
    let spec = spec.titles_as_rubrics();
    registry.directive(&format!("{TITLED} {WRAPPERS}"), spec.clone(), panel);
    registry.directive(CARDS, spec.shows_content(), panel);
    registry.directive(HTTP, headed(Markup, "").any_options(), request);
}

fn request<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    object::describe(
        Domain::Standard,
        &directive.name.text,
        Origin::Written,
        directive,
        out,
        config,
    );
    Ok(())
}

fn panel<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let name = &directive.name.text;
    let attributes = class("panel").with_class(name.clone());
    out.start_with(Tag::Container, with_common(attributes, directive));
    let is_titled = has_word(TITLED, name) || has_word(CARDS, name);
    // Text that follows the marker without a blank line may be meant as content.
    let title = argument(directive);
    if !title.text.is_empty() && (is_titled || title.text.contains(char::is_alphabetic)) {
        out.start(Tag::Rubric).markup(&title).end();
    }
    // The rules of a card are no underlines, and a formatter mustn't take them for text.
    let [header, body, footer] = card_parts(&out.lines());
    if body.start == 0 && footer.is_empty() {
        out.body();
    } else {
        for part in [header, body, footer].into_iter().filter(|part| !part.is_empty()) {
            out.start(Tag::Container).body_lines(part).end();
        }
    }
    Ok(())
}

/// The lines of a card's header, body and footer. The header ends at the first line of `^^^`, and the
/// footer begins at the last one of `+++`.
pub fn card_parts(lines: &[Spanned<'_>]) -> [Range<usize>; 3] {
    let is_rule = |mark| {
        move |line: &Spanned| {
            let text = line.text.trim_end();
            text.len() >= 3 && text.bytes().all(|it| it == mark)
        }
    };
    let start = lines.iter().position(is_rule(b'^')).map_or(0, |rule| rule + 1);
    let end = lines[start..].iter().rposition(is_rule(b'+')).map_or(lines.len(), |it| start + it);
    [0..start.saturating_sub(1), start..end, end + 1..lines.len()]
}
