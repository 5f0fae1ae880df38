//! `meta`: each field of its content is one element.

use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Attributes, Meta, Span, Tag};
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::{Shape, field_at};
use crate::parser::directive::value;
use crate::parser::input::Block;
use crate::parser::messages::Outcome;
use crate::parser::syntax::unescape;
use crate::parser::trust::vet_meta;

pub(super) const META: Standard = Standard { shape: Shape::BARE.content(), run: meta };

fn meta<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    call.require_content()?;
    let mut block = call.content;
    while !block.is_done() {
        let line = out.input().line_span(block.line);
        if let Err(refusal) = out.allowance().add_meta_field(line) {
            out.reject(*refusal, block);
            break;
        }
        let first = block;
        let Some((name, rest)) = field_at(&block, out.input()) else {
            let fault = "can hold only fields, such as `:keywords: one, two`";
            return Err(call.fault(Code::InvalidContent, line, fault).into());
        };
        let body = out.field_body(&mut block, rest);
        let span = out.input().span(first.line.start, block.passed);
        let lines = first.until(&block);
        let gap =
            out.input().lines(lines).fold(0, |gap, line| if line.is_blank() { gap + 1 } else { 0 });
        match field(out, name, body, gap) {
            Ok(meta) => out.leaf(Tag::Meta(Box::new(meta)), Attributes::new(), span),
            Err(diagnostic) => out.reject(*diagnostic, lines),
        }
    }
    Ok(())
}

/// Each line end becomes a space, those of the `gap` blank lines before the next field too.
fn field(out: &mut Builder<'_, '_>, name: Span, mut body: Block, gap: usize) -> Outcome<Meta> {
    let fault = |message: &str| Diagnostic::new(Code::InvalidContent, name, message);
    out.input().skip_blank(&mut body);
    if body.is_done() {
        return Err(fault("this `meta` field has no content").with_level(Level::Info).into());
    }
    let content = out.text_of(body).text.replace('\n', " ") + &" ".repeat(gap);
    let content = unescape(&content).into_owned();
    let mut meta = Meta { content, properties: Vec::with_capacity(1) };
    for (index, word) in
        value::words(&unescape(out.input().slice(name.start, name.end))).enumerate()
    {
        let property = scan_property(word).or((index == 0).then_some(("name", word)));
        let (key, value) = property.ok_or_else(|| {
            fault(&format!(
                "`{word}` isn't of the form `name=value`, as all but the first word must be"
            ))
        })?;
        meta.properties.push((key.to_lowercase(), value.to_owned()));
    }
    vet_meta(&meta, name, out.options())?;
    Ok(meta)
}

/// Reads `key=value`. The value may be quoted.
fn scan_property(word: &str) -> Option<(&str, &str)> {
    let (key, value) = word.split_once('=').filter(|(key, _)| !key.is_empty())?;
    match value.chars().next()? {
        quote @ ('"' | '\'') => Some((key, value[1..].strip_suffix(quote)?)),
        _ => Some((key, value)),
    }
}
