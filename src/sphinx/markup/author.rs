//! `sectionauthor`, `moduleauthor` and `codeauthor`.

use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, argument, headed, unseen};
use crate::sphinx::registry::Registry;
use crate::{Attributes, BodyKind, Directive, Expansion, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("sectionauthor moduleauthor codeauthor", headed(BodyKind::None, ""), author);
}

fn author<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    if !config.show_authors {
        unseen(directive, Attributes::new(), out);
        return Ok(());
    }
    let label = match &*directive.name.text {
        "sectionauthor" => "Section author: ",
        "moduleauthor" => "Module author: ",
        _ => "Code author: ",
    };
    out.start(Tag::Paragraph).start(Tag::Emphasis).text(label).markup(&argument(directive));
    Ok(())
}
