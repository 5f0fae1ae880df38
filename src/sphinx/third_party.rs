//! Directives of widely used extensions whose content is markup.
//!
//! An unknown directive passes too, but its content stays literal text, so the targets and
//! footnotes in it would be missed.

use super::parts::{add, argument, class, headed, plain, with_common};
use super::{Outcome, objects};
use crate::BodyKind::Markup;
use crate::{Directive, Expansion, Extensions, Tag};

/// Their argument is a title.
const TITLED: &str = "card dropdown grid-item-card group-tab tab tab-item toggle collapse";
/// Their argument, if any, is about layout.
const WRAPPERS: &str = "card-carousel div grid grid-item tab-set tab-set-code tabs";
/// Those of `sphinxcontrib-httpdomain`.
const HTTP: &str = "\
    http:any http:connect http:copy http:delete http:get http:head http:options http:patch \
    http:post http:put http:trace";

pub fn register(extensions: &mut Extensions) {
    let spec = plain(Markup, "").arguments(0, 1).spaces_in_last_argument().any_options();
    let spec = spec.titles_as_rubrics().handler(panel);
    add(extensions, TITLED, &spec);
    add(extensions, WRAPPERS, &spec);
    add(extensions, HTTP, &headed(Markup, "").any_options().handler(objects::description));
}

fn panel<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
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
