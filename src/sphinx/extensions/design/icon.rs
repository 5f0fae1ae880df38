//! Icons. A site brings no font for them, so those that say something by themselves, such as a tick
//! in a table, become characters. The others are empty, with classes for a style sheet of the user's.

use crate::sphinx::parts::{Outcome, class};
use crate::text::has_word;
use crate::{Code, Diagnostic, Expansion, Extensions, Level, RoleUse, Tag};

const ROLES: &str = "\
    fa fa-brands fa-regular fa-solid fab far fas material-outlined material-regular material-round \
    material-sharp material-twotone octicon";

/// By the names of all three sets, with hyphens.
const CHARACTERS: &[(&str, &str)] = &[
    ("check check-circle check-circle-fill check-square circle-check square-check done", "✓"),
    ("x x-circle x-circle-fill xmark circle-xmark times times-circle close cancel", "✗"),
    ("alert alert-fill warning exclamation-triangle triangle-exclamation", "⚠"),
    ("question question-circle circle-question help", "?"),
    ("info info-circle circle-info", "ⓘ"),
    ("arrow-right arrow-forward", "→"),
    ("arrow-left arrow-back", "←"),
    ("arrow-up arrow-upward", "↑"),
    ("arrow-down arrow-downward", "↓"),
    ("link-external external-link external-link-alt arrow-up-right open-in-new", "↗"),
    ("chevron-right angle-right", "›"),
    ("chevron-left angle-left", "‹"),
    ("plus add", "+"),
    ("dash minus remove", "−"),
    ("star star-fill", "★"),
    ("heart heart-fill favorite", "♥"),
    ("gear cog settings", "⚙"),
    ("three-bars bars menu", "☰"),
];

pub fn register(extensions: &mut Extensions) {
    ROLES.split(' ').for_each(|name| extensions.add_role_handler(name, icon));
}

/// `name;size;classes`, where Font Awesome has no size.
fn icon<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (set, text) = (&role.name.text, &role.content.text);
    let name = text.split([';', ' ']).next().unwrap_or_default().replace('_', "-");
    let attributes = class("design-icon");
    if let Some((_, character)) = CHARACTERS.iter().find(|(names, _)| has_word(names, &name)) {
        out.start_with(Tag::Inline, attributes).text(*character);
        return Ok(());
    }
    let family = if set.starts_with("fa") { "fa" } else { set };
    let attributes = attributes.with_class(set.clone()).with_class(format!("{family}-{name}"));
    let message = format!("the icon `{name}` isn't drawn");
    let omission = Diagnostic::new(Code::OmittedContent, role.content.span, message);
    out.start_with(Tag::Inline, attributes).end().report(omission.with_level(Level::Info));
    Ok(())
}
