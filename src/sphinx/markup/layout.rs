//! Directives that only say how something is set: `rubric`, `centered`, `hlist` and the like.

use crate::BodyKind::{Markup, None as Empty};
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, argument, class, headed, number, plain, unseen, with_common};
use crate::sphinx::registry::Registry;
use crate::{Attributes, Directive, Expansion, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("rubric", headed(Empty, "class name heading-level"), rubric);
    registry.directive("centered", headed(Empty, ""), centered);
    registry.directive("hlist", plain(Markup, "columns"), list);
    registry.directive("acks", plain(Markup, ""), list);
    // It concerns only LaTeX.
    registry.directive("tabularcolumns", headed(Empty, ""), |directive, out, _| {
        unseen(directive, Attributes::new(), out);
        Ok(())
    });
}

fn rubric<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let level = number::<u8>(directive, "heading-level")?;
    let attributes = level.map_or_else(Attributes::new, |level| class(format!("level-{level}")));
    out.start_with(Tag::Rubric, with_common(attributes, directive)).markup(&argument(directive));
    Ok(())
}

fn centered<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    out.start_with(Tag::Paragraph, class("centered")).markup(&argument(directive));
    Ok(())
}

fn list<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let mut attributes = class(directive.name.text.clone());
    if let Some(columns) = number::<u32>(directive, "columns")? {
        attributes.push_class(format!("columns-{columns}"));
    }
    out.start_with(Tag::Container, attributes).body();
    Ok(())
}
