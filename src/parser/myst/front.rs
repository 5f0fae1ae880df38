//! Front matter: a page's own settings, and its fields.

use std::sync::Arc;

use crate::cmark::myst::value::{Entry, Value, read_mapping};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Meta, Span, Spanned, Tag, TagEnd};
use crate::parser::input::{Block, Input};
use crate::parser::output::Output;
use crate::parser::trust::vet_meta;

pub(super) struct FrontMatter {
    /// Each with the place of its key.
    entries: Vec<(Entry, Span)>,
    span: Span,
}

/// Cuts off the front matter that `cursor` begins with. A mistake in it is reported.
pub(super) fn take<'a>(
    cursor: &mut Block,
    input: &Input<'a>,
    out: &mut Output<'a>,
) -> Option<FrontMatter> {
    let is_fence = |block: &Block| {
        let text = input.content(block.line);
        block.is_flush() && text.len() >= 3 && text.bytes().all(|byte| byte == b'-')
    };
    let (first, mut last) = (Some(*cursor).filter(is_fence)?, input.after(*cursor));
    // A rule has a blank line after it.
    if last.line.is_blank() {
        return None;
    }
    while !is_fence(&last) {
        last = Some(input.after(last)).filter(|next| !next.is_done())?;
    }
    *cursor = input.after(last);
    let (start, span) = (first.line.end, input.span(first.line.start, last.line.end));
    let yaml = input.slice(start, last.line.start);
    let place = |from: usize, to: usize| input.span(start + from as u32, start + to as u32);
    match read_mapping(yaml) {
        Ok(entries) => {
            let placed = |entry: Entry| (place(entry.place.start, entry.place.end), entry);
            let entries =
                entries.into_iter().map(placed).map(|(span, entry)| (entry, span)).collect();
            Some(FrontMatter { entries, span })
        }
        Err((reason, at)) => {
            let message = format!("this front matter can't be read: {reason}");
            let span = place(at, yaml.ceil_char_boundary(at + 1));
            let fault = Diagnostic::new(Code::InvalidFrontMatter, span, message);
            out.reject(fault, first.until(cursor), input);
            None
        }
    }
}

/// Changes the page's settings, and adds the other entries if it `has_fields`. Returns its title,
/// if that is to be a heading.
pub(super) fn apply(
    FrontMatter { entries, span }: FrontMatter,
    has_fields: bool,
    out: &mut Output<'_>,
) -> Option<Spanned<'static>> {
    let (mut fields, mut faults) = (Vec::new(), Vec::new());
    for (Entry { key, value, .. }, place) in entries {
        let settings = match (&*key, value) {
            ("myst", Value::Map(settings)) => settings,
            ("myst", _) => {
                faults.push((place, "`myst` takes lines of settings".to_owned()));
                continue;
            }
            // Older versions of MyST had these two outside `myst`.
            ("substitutions" | "html_meta", value) => vec![(key, value)],
            (_, value) => {
                fields.push((key, value, place));
                continue;
            }
        };
        for (name, value) in settings {
            if let Err(fault) = Arc::make_mut(&mut out.page().myst).set(&name, &value) {
                faults.push((place, format!("`{name}` {fault}")));
            }
        }
    }
    if has_fields && !fields.is_empty() {
        out.tape.start_tag(Tag::FieldList { simple: false }, span);
        fields.iter().for_each(|(name, value, place)| add_field(name, value, *place, out));
        out.tape.end(TagEnd::FieldList, span);
    }
    for (place, message) in faults {
        out.tape.report(Diagnostic::new(Code::UnusableSetting, place, message));
    }
    let (_, title, span) = fields.iter().find(|(name, ..)| name == "title")?;
    out.page().myst.title_to_header.then(|| Spanned { text: title.to_string().into(), span: *span })
}

fn add_field(name: &str, value: &Value, span: Span, out: &mut Output<'_>) {
    let tape = &mut out.tape;
    tape.start(TagEnd::Field, span);
    tape.start(TagEnd::FieldName, span);
    tape.text(name.to_owned(), span);
    tape.end(TagEnd::FieldName, span);
    let text = match value {
        Value::Null => String::new(),
        Value::List(items) => Vec::from_iter(items.iter().map(Value::to_string)).join("; "),
        other => other.to_string(),
    };
    let after = Span { start: span.end, ..span };
    tape.start(TagEnd::FieldBody, after);
    if !text.is_empty() {
        tape.start(TagEnd::Paragraph, after);
        tape.text(text, after);
        tape.end(TagEnd::Paragraph, after);
    }
    tape.end(TagEnd::FieldBody, after);
    tape.end(TagEnd::Field, span);
}

/// Adds the fields of `html_meta`, whose names are as in the `meta` directive.
pub(super) fn add_meta(span: Span, out: &mut Output<'_>) {
    for (name, content) in &Arc::clone(&out.page().myst).html_meta {
        let property = |(at, word): (usize, &str)| match word.split_once('=') {
            Some((key, value)) => Some((key.to_lowercase(), value.to_owned())),
            None => (at == 0).then(|| ("name".to_owned(), word.to_owned())),
        };
        let properties = name.split_whitespace().enumerate().map(property).collect();
        let meta =
            Option::map(properties, |properties| Meta { content: content.clone(), properties });
        let outcome = match meta.filter(|meta| !meta.properties.is_empty()) {
            Some(meta) => vet_meta(&meta, span, out.options()).map(|()| meta),
            None => {
                let message =
                    format!("`{name}` in `html_meta` isn't a name with `key=value` after it");
                Err(Diagnostic::new(Code::UnusableSetting, span, message).into())
            }
        };
        match outcome.and_then(|meta| out.allowance().add_meta_field(span).map(|()| meta)) {
            Ok(meta) => out.tape.leaf(Tag::Meta(Box::new(meta)), Attributes::new(), span),
            Err(fault) => out.tape.report(*fault),
        }
    }
}
