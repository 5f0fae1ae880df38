//! Roles that only say what a text is. Each gives one element, with its name as the class.

use std::mem;

use super::Outcome;
use super::parts::class;
use super::references::split;
use crate::{CowStr, Expansion, Extensions, RoleUse, Tag};

const STYLES: &[(&str, Tag<'static>)] = &[
    ("command makevar program", Tag::Strong),
    ("dfn mailheader mimetype newsgroup", Tag::Emphasis),
    ("regexp expr c:expr cpp:expr", Tag::Literal),
    ("kbd texpr c:texpr cpp:texpr", Tag::Inline),
];

pub fn register(extensions: &mut Extensions) {
    for (names, tag) in STYLES {
        for name in names.split(' ') {
            let own_class: CowStr =
                if name.contains(':') { name.replace(':', "-").into() } else { name.into() };
            extensions.add_role_handler(name, move |role, out| {
                out.start_with(tag.clone(), class(own_class.clone()));
                out.text(role.content.text.clone());
                Ok(())
            });
        }
    }
    extensions.add_role_handler("abbr", abbreviation);
    extensions.add_role_handler("file", sample);
    extensions.add_role_handler("guilabel", label);
    extensions.add_role_handler("index", titled);
    extensions.add_role_handler("manpage", titled);
    extensions.add_role_handler("menuselection", label);
    extensions.add_role_handler("samp", sample);
}

/// `LIFO (last in, first out)`
fn abbreviation<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let text = &role.content.text;
    let open = text.find('(').filter(|_| text.ends_with(')')).unwrap_or(text.len());
    let end = text[..open].trim_end().len();
    out.start(Tag::Abbreviation).text(role.content.slice(0..end).text).end();
    if end < text.len() {
        out.text(role.content.slice(end..text.len()).text);
    }
    Ok(())
}

/// Shows only the title of `title <target>`.
fn titled<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let (title, target) = split(role);
    let shown = title.unwrap_or(target);
    let tag = if role.name.text == "manpage" { Tag::Emphasis } else { Tag::Inline };
    out.start_with(tag, class(role.name.text.clone()));
    out.text(shown.slice(usize::from(shown.text.starts_with('!'))..shown.text.len()).text);
    Ok(())
}

/// In `&File --> &Open`, an ampersand marks the accelerator key, unless it is doubled.
fn label<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    let mut text = role.content.text.to_string();
    if role.name.text == "menuselection" {
        text = text.replace("-->", "\u{2023}");
    }
    out.start_with(Tag::Inline, class(role.name.text.clone()));
    let (mut chars, mut plain) = (text.chars().peekable(), String::new());
    while let Some(c) = chars.next() {
        match chars.next_if(|next| c == '&' && !next.is_whitespace()) {
            Some(key) if key != '&' => {
                flush(&mut plain, out).start_with(Tag::Inline, class("accelerator"));
                out.text(key.to_string()).end();
            }
            _ => plain.push(c),
        }
    }
    flush(&mut plain, out);
    Ok(())
}

/// In `/usr/lib/python3.{x}`, braces mark a variable part, unless a backslash comes first.
fn sample<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(Tag::Code { language: None }, class(role.name.text.clone()));
    let (mut chars, mut plain, mut open) =
        (role.content.text.chars().peekable(), String::new(), None);
    while let Some(c) = chars.next() {
        match (c, open) {
            ('\\', _) => plain.push(chars.next_if(|c| matches!(c, '\\' | '{' | '}')).unwrap_or(c)),
            ('}', Some(at)) if at + 1 < plain.len() => {
                let variable = plain.split_off(at + 1);
                plain.pop();
                flush(&mut plain, out).start(Tag::Emphasis).text(variable).end();
                open = None;
            }
            _ => {
                open = if c == '}' { None } else { open.or((c == '{').then_some(plain.len())) };
                plain.push(c);
            }
        }
    }
    flush(&mut plain, out);
    Ok(())
}

fn flush<'e, 'a>(text: &mut String, out: &'e mut Expansion<'a>) -> &'e mut Expansion<'a> {
    if text.is_empty() { out } else { out.text(mem::take(text)) }
}
