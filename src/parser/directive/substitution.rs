//! The directives that only a substitution definition can hold.

use super::{Call, Held, Outcome, Shape, Standard, extension, value};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::TagEnd;
use crate::parser::block::Context;
use crate::parser::host::{Unread, Wanted};
use crate::parser::machine::Machine;
use crate::parser::tape::{Kind, elements, inside};

pub(super) const REPLACE: Standard = Standard { shape: Shape::BARE.content(), run: replace };
pub(super) const UNICODE: Standard =
    Standard { shape: Shape::TEXT.options(&["ltrim", "rtrim", "trim"]), run: unicode };
pub(super) const DATE: Standard = Standard { shape: Shape::BARE.content(), run: date };

fn require_definition(call: &Call<'_, '_>) -> Outcome {
    if call.site.substitution.is_some() {
        return Ok(());
    }
    let fault = "can stand only in a substitution definition";
    let hint = format!("write `.. |name| {}::`, and `|name|` in the text", call.name.text);
    Err(call.fault(Code::MisplacedDirective, call.name.span, fault).with_hint(hint).into())
}

fn replace<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    require_definition(call)?;
    call.require_content()?;
    machine.hold(Held::Replacement);
    machine.push_body(call.content, Context::Nested);
    Ok(())
}

/// Keeps the diagnostics from token `first` on, and the inside of the one paragraph.
pub(super) fn finish_replacement(machine: &mut Machine<'_>, first: usize) {
    let content = machine.tape.tokens.split_off(first);
    let mut text = None;
    for element in elements(&content) {
        if element[0].kind == Kind::Diagnostic {
            machine.tape.tokens.push(element[0]);
        } else if text.is_none() && element[0].starts(TagEnd::Paragraph) {
            text = Some(inside(element));
        } else {
            machine.tape.tokens.truncate(first);
            let message = "a replacement text must be a single paragraph";
            let diagnostic = Diagnostic::new(Code::InvalidContent, element[0].span(), message);
            return machine.tape.report(diagnostic);
        }
    }
    machine.tape.tokens.extend_from_slice(text.unwrap_or_default());
}

fn unicode<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let both = call.flag("trim")?;
    let trim = (call.flag("ltrim")? || both, call.flag("rtrim")? || both);
    require_definition(call)?;
    let codes = call.argument();
    let mut text = String::new();
    for word in value::words(without_comment(&codes.text)) {
        match value::character_code(word) {
            Some(Ok(character)) => text.push(character),
            Some(Err(allowed)) => {
                let message = format!("`{word}` isn't {allowed}");
                return Err(Diagnostic::new(Code::InvalidArgument, codes.span, message).into());
            }
            None => text.push_str(word),
        }
    }
    if let Some((_, Held::Definition(definition))) = machine.holds.last_mut() {
        definition.trim = trim;
    }
    if !text.is_empty() {
        machine.tape.text(text, codes.span);
    }
    Ok(())
}

/// Two periods between spaces begin a comment.
fn without_comment(codes: &str) -> &str {
    let mut marks = codes.match_indices(".. ").map(|(at, _)| &codes[..at]);
    marks.find(|before| before.is_empty() || before.ends_with([' ', '\n'])).unwrap_or(codes)
}

fn date<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    require_definition(call)?;
    let Some(host) = call.site.host else { return extension::leave_to_caller(machine, call) };
    let format = if call.has_content() {
        machine.block_text(call.content).text.into()
    } else {
        String::from("%Y-%m-%d")
    };
    let (_, date) = host.text(Wanted::Date(format)).map_err(|reason| {
        let reason = if let Unread::Because(reason) = &reason { reason } else { "it is too long" };
        call.fault(Code::InvalidContent, call.span, &format!("can't give the time: {reason}"))
    })?;
    machine.tape.text(date, call.span);
    Ok(())
}
