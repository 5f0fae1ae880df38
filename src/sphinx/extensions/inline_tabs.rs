//! `sphinx_inline_tabs`: tabs that follow each other make a set, and equal labels go together.

use super::shared::tab;
use crate::sphinx::parts::{Outcome, argument, headed};
use crate::{BodyKind, Directive, Expansion, Extensions};

pub fn register(extensions: &mut Extensions) {
    let spec = headed(BodyKind::Markup, "new-set").titles_as_rubrics();
    extensions.add_directive("tab", spec.handler(tab));
}

fn tab<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let label = argument(directive);
    let mut page = tab::page(Some(&label.text));
    if directive.option("new-set").is_some() {
        page.push_class("tab-first");
    }
    tab::start(page, &label, out);
    out.body();
    Ok(())
}
