//! The directives that only a substitution definition can hold.

use crate::diagnostic::{Code, Diagnostic};
use crate::parser::body::Context;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::held::Held;
use crate::parser::directive::value;
use crate::parser::host::Unread;
use crate::parser::messages::Outcome;

pub(super) const REPLACE: Standard = Standard { shape: Shape::BARE.content(), run: replace };
pub(super) const UNICODE: Standard =
    Standard { shape: Shape::TEXT.options(&["ltrim", "rtrim", "trim"]), run: unicode };
pub(super) const DATE: Standard = Standard { shape: Shape::BARE.content(), run: date };

fn require_definition(call: &Call<'_>) -> Outcome {
    if call.site.substitution.is_some() {
        return Ok(());
    }
    let fault = "can stand only in a substitution definition";
    let hint = format!("write `.. |name| {}::`, and `|name|` in the text", call.name.text);
    Err(call.fault(Code::MisplacedDirective, call.name.span, fault).with_hint(hint).into())
}

fn replace<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    require_definition(call)?;
    call.require_content()?;
    out.held_body(Held::Replacement, call.content, Context::Nested);
    Ok(())
}

fn unicode<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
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
    out.trim_substitution(trim);
    if !text.is_empty() {
        out.text(text, codes.span);
    }
    Ok(())
}

/// Two periods between spaces begin a comment.
fn without_comment(codes: &str) -> &str {
    let mut marks = codes.match_indices(".. ").map(|(at, _)| &codes[..at]);
    marks.find(|before| before.is_empty() || before.ends_with([' ', '\n'])).unwrap_or(codes)
}

fn date<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    require_definition(call)?;
    let format = if call.has_content() {
        out.text_of(call.content).text.into()
    } else {
        String::from("%Y-%m-%d")
    };
    let Some(date) = out.date(format) else { return out.pass_on(call) };
    let date = date.map_err(|reason| {
        let reason =
            if let Unread::Because(reason, _) = &reason { reason } else { "it is too long" };
        call.fault(Code::InvalidContent, call.span, &format!("can't give the time: {reason}"))
    })?;
    out.text(date, call.span);
    Ok(())
}
