//! Pelican's role `abbr`, which takes a title in parentheses: `` :abbr:`CSS (style sheets)` ``.
//!
//! The title is no text of the post: it isn't in a heading's id, and gets no smart quotes. So it
//! becomes a part of the role's name.

use pulldown_rst::{Extensions, Tag};

const NAME: &str = "abbr";

pub fn register(extensions: &mut Extensions) {
    extensions.add_role_handler(NAME, |role, out| {
        let text = &*role.content.text;
        let (short, name) = match text.strip_suffix(')').and_then(|rest| rest.split_once('(')) {
            Some((short, title)) => (short.trim(), format!("{NAME} {title}")),
            None => (text, NAME.into()),
        };
        out.start(Tag::Role { name: name.into(), span: role.name.span }).text(short.to_owned());
        Ok(())
    });
}

pub fn title(name: &str) -> Option<&str> {
    name.strip_prefix(NAME)?.strip_prefix(' ')
}
