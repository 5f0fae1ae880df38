//! `rst-class`: the standard `class` directive, whose own name describes a Python class in Sphinx.

use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, argument, headed};
use crate::sphinx::registry::Registry;
use crate::{Attributes, BodyKind, Directive, Expansion, Pending, Tag};

pub fn register(registry: &mut Registry<'_>) {
    let spec = headed(BodyKind::Markup, "").titles_as_rubrics();
    registry.directive("rst-class cssclass", spec, classes);
}

fn classes<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let names = argument(directive).text;
    let names = names.split_whitespace().map(str::to_lowercase);
    if out.has_content() {
        let attributes = names.fold(Attributes::new(), Attributes::with_class);
        out.start_with(Tag::Container, attributes).body();
    } else {
        out.start(Tag::Pending(Box::new(Pending::Class(names.collect()))));
    }
    Ok(())
}
