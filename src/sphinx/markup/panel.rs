//! Directives of widely used extensions whose content is markup.
//!
//! An unknown directive passes too, but its content stays literal text, so the targets and
//! footnotes in it would be missed.

use super::object::{self, Origin};
use crate::BodyKind::Markup;
use crate::sphinx::config::Config;
use crate::sphinx::kinds::Domain;
use crate::sphinx::parts::{Outcome, argument, class, headed, plain, with_common};
use crate::sphinx::registry::Registry;
use crate::{Directive, Expansion, Tag};

/// Their argument is a title.
const TITLED: &str = "card dropdown grid-item-card group-tab tab tab-item toggle collapse";
/// Their argument, if any, is about layout.
const WRAPPERS: &str = "card-carousel div grid grid-item tab-set tab-set-code tabs";
/// Those of `sphinxcontrib-httpdomain`.
const HTTP: &str = "\
    http:any http:connect http:copy http:delete http:get http:head http:options http:patch \
    http:post http:put http:trace";

pub fn register(registry: &mut Registry<'_>) {
    let spec = plain(Markup, "").arguments(0, 1).spaces_in_last_argument().any_options();
    registry.directive(&format!("{TITLED} {WRAPPERS}"), spec.titles_as_rubrics(), panel);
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
    let is_titled = TITLED.split(' ').any(|titled| *name == titled);
    // Text that follows the marker without a blank line may be meant as content.
    let title = argument(directive);
    if !title.text.is_empty() && (is_titled || title.text.contains(char::is_alphabetic)) {
        out.start(Tag::Rubric).markup(&title).end();
    }
    out.body();
    Ok(())
}
