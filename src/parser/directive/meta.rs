//! `meta`: each field of its content is one element.

use super::head::field_at;
use super::{Call, Outcome, Shape, Standard, value};
use crate::diagnostic::{Code, Diagnostic, Level, RAW_HINT};
use crate::event::{Attributes, Meta, Span, Tag};
use crate::parser::input::{Block, Nesting};
use crate::parser::machine::Machine;
use crate::parser::syntax::unescape;

pub(super) const META: Standard = Standard { shape: Shape::BARE.content(), run: meta };

fn meta<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    call.require_content()?;
    let mut block = call.content;
    while !block.is_done() {
        if let Err(refusal) = machine.allowance.add_meta_field(machine.input.line_span(block.line))
        {
            machine.reject(*refusal, block);
            break;
        }
        let first = block;
        let Some((name, rest)) = field_at(&block, &machine.input) else {
            let span = machine.input.line_span(block.line);
            let fault = "can hold only fields, such as `:keywords: one, two`";
            return Err(call.fault(Code::InvalidContent, span, fault).into());
        };
        let body = machine.input.nested(&mut block, Nesting::After(rest));
        let span = machine.input.span(first.line.start, block.passed);
        let lines = first.until(&block);
        let gap = machine
            .input
            .lines(lines)
            .fold(0, |gap, line| if line.is_blank() { gap + 1 } else { 0 });
        match field(machine, name, body, gap) {
            Ok(meta) => machine.tape.leaf(Tag::Meta(Box::new(meta)), Attributes::new(), span),
            Err(diagnostic) => machine.reject(*diagnostic, lines),
        }
    }
    Ok(())
}

/// Each line end becomes a space, those of the `gap` blank lines before the next field too.
fn field(machine: &mut Machine<'_>, name: Span, mut body: Block, gap: usize) -> Outcome<Meta> {
    let fault = |message: &str| Diagnostic::new(Code::InvalidContent, name, message);
    machine.input.skip_blank(&mut body);
    if body.is_done() {
        return Err(fault("this `meta` field has no content").with_level(Level::Info).into());
    }
    let content = machine.block_text(body).text.replace('\n', " ") + &" ".repeat(gap);
    let content = unescape(&content).into_owned();
    let mut meta = Meta { content, properties: Vec::with_capacity(1) };
    for (index, word) in
        value::words(&unescape(machine.input.slice(name.start, name.end))).enumerate()
    {
        let property = scan_property(word).or((index == 0).then_some(("name", word)));
        let (key, value) = property.ok_or_else(|| {
            fault(&format!(
                "`{word}` isn't of the form `name=value`, as all but the first word must be"
            ))
        })?;
        meta.properties.push((key.to_lowercase(), value.to_owned()));
    }

    if !machine.options.raw_enabled
        && meta.properties.iter().any(|(key, value)| is_active(key, value))
    {
        let message =
            "this `meta` field could redirect the page or run a script, so it is left out";
        return Err(Diagnostic::new(Code::UnsafeUri, name, message).with_hint(RAW_HINT).into());
    }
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

/// Whether a browser does more with the property than take note of it.
fn is_active(key: &str, value: &str) -> bool {
    key.starts_with("on") || key == "http-equiv" && value.eq_ignore_ascii_case("refresh")
}
