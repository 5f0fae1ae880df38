//! Roles that only say what a text is. Each gives one element, with its name as the class.

use std::mem;

use crate::event::PlainQuotes;
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, class};
use crate::sphinx::registry::Registry;
use crate::{Attributes, Expansion, RoleUse, Tag};

pub fn register(registry: &mut Registry<'_>) {
    registry.role("command makevar program", |role, out, _| as_typed(Tag::Strong, role, out));
    registry
        .role("mailheader mimetype newsgroup", |role, out, _| as_typed(Tag::Emphasis, role, out));
    registry.role("regexp expr c:expr cpp:expr", |role, out, _| as_typed(Tag::Literal, role, out));
    registry.role("kbd texpr c:texpr cpp:texpr", |role, out, _| as_typed(Tag::Inline, role, out));
    registry.role("dfn", |role, out, _| {
        out.start_with(Tag::Emphasis, own_class(role)).written(role.content.clone());
        Ok(())
    });
    registry.role("abbr", abbreviation);
    registry.role("file samp", sample);
    registry.role("guilabel menuselection", label);
}

fn own_class<'a>(role: &RoleUse<'a>) -> Attributes<'a> {
    let name = &role.name.text;
    if name.contains(':') { class(name.replace(':', "-")) } else { class(name.clone()) }
}

/// What a reader is to type must keep its dashes and quotes.
fn as_typed<'a>(tag: Tag<'a>, role: &RoleUse<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(tag, own_class(role).with_data(PlainQuotes)).written(role.content.clone());
    Ok(())
}

/// `LIFO (last in, first out)`
fn abbreviation<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let text = &role.content.text;
    let open = text.find('(').filter(|_| text.ends_with(')')).unwrap_or(text.len());
    let end = text[..open].trim_end().len();
    out.start(Tag::Abbreviation).written(role.content.slice(0..end)).end();
    if end < text.len() {
        out.written(role.content.slice(end..text.len()));
    }
    Ok(())
}

/// In `&File --> &Open`, an ampersand marks the accelerator key, unless it is doubled.
fn label<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    out.start_with(Tag::Inline, own_class(role));
    if !role.content.text.contains(['&', '>']) {
        out.written(role.content.clone());
        return Ok(());
    }
    let mut text = role.content.text.to_string();
    if role.name.text == "menuselection" {
        text = text.replace("-->", "\u{2023}");
    }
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
fn sample<'a>(role: &RoleUse<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    out.start_with(Tag::Code { language: None }, own_class(role));
    if !role.content.text.contains(['\\', '{']) {
        out.written(role.content.clone());
        return Ok(());
    }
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
