//! Badges and buttons, which are text or links in a colored frame.

use super::parts::{COLORS, classes, link, link_role, with_looks};
use crate::event::Tooltip;
use crate::sphinx::parts::{Outcome, argument, class, headed, part_of, split_at_bracket};
use crate::{Attributes, BodyKind, Directive, Expansion, Extensions, RoleUse, Tag};

const BADGE: &str = "design-badge";
const BUTTON: &str =
    "align class click-parent color expand new-tab outline ref-type shadow tooltip";

#[derive(Clone, Copy)]
enum Kind {
    Text,
    Link,
    Reference,
}

pub fn register(extensions: &mut Extensions) {
    for (stem, kind) in
        [("bdg", Kind::Text), ("bdg-link", Kind::Link), ("bdg-ref", Kind::Reference)]
    {
        extensions.add_role_handler(stem, move |role, out| badge(kind, class(BADGE), role, out));
        for (color, line) in COLORS.into_iter().flat_map(|color| [(color, ""), (color, "-line")]) {
            extensions.add_role_handler(&format!("{stem}-{color}{line}"), move |role, out| {
                let mut attributes = class(BADGE).with_class(format!("design-color-{color}"));
                if !line.is_empty() {
                    attributes.push_class("design-outline");
                }
                badge(kind, attributes, role, out)
            });
        }
    }
    for name in ["button-link", "button-ref"] {
        extensions.add_directive(name, headed(BodyKind::Literal, BUTTON).handler(button));
    }
}

/// `text ; tooltip`, where the text of a link is `title <target>`.
fn badge<'a>(
    kind: Kind,
    mut attributes: Attributes<'a>,
    role: &RoleUse<'a>,
    out: &mut Expansion<'a>,
) -> Outcome {
    let whole = &role.content.text;
    // A URL may have a semicolon, so there the tooltip follows a space or the bracket.
    let is_mark =
        |&(at, _): &(usize, &str)| matches!(kind, Kind::Text) || whole[..at].ends_with([' ', '>']);
    let mark =
        whole.rmatch_indices(';').find(is_mark).filter(|_| !role.raw_content.contains("\\;"));
    let text = part_of(&role.content, whole[..mark.map_or(whole.len(), |it| it.0)].trim_end());
    if let Some((at, _)) = mark {
        attributes = attributes.with_data(Tooltip(whole[at + 1..].trim().to_owned()));
    }
    out.start_with(Tag::Inline, attributes);
    let role = match kind {
        Kind::Text => {
            out.written(text);
            return Ok(());
        }
        Kind::Link => None,
        Kind::Reference => Some("any"),
    };
    let (title, target) = split_at_bracket(&text, text.text.rfind('<').filter(|&at| at > 0));
    out.start(link(role, &target, title.is_some())).written(title.unwrap_or(target));
    Ok(())
}

/// Its content is inline markup.
fn button<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let role = match (&*directive.name.text, directive.option("ref-type")) {
        ("button-link", _) => None,
        (_, Some(kind)) => link_role(kind)?,
        (_, None) => Some("any"),
    };
    let mut attributes = classes("design-button", "class", directive);
    attributes = with_looks(attributes, "color outline click-parent", directive);
    if let Some(tooltip) = directive.option("tooltip") {
        attributes = attributes.with_data(Tooltip(tooltip.text.to_string()));
    }
    let (target, text) = (argument(directive), out.content());
    out.start_with(Tag::Paragraph, with_looks(class("design-buttons"), "align expand", directive));
    out.start_with(Tag::Inline, attributes).start(link(role, &target, text.is_some()));
    match text {
        Some(text) => out.markup(&text),
        None => out.written(target),
    };
    Ok(())
}
