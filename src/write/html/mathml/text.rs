//! The argument of `\text`, which docutils takes as it is typed.
//!
//! So `_`, `^`, `#`, `&` and `%` are themselves there, and so is a command that has no meaning in
//! text. What LaTeX does define, such as `\_` and `~`, keeps that meaning. `$…$` holds a formula.

use std::borrow::Cow;

use math_core::MathDisplay;

use crate::text::tex::tokens;

/// The commands whose argument is text.
#[rustfmt::skip]
const OPENERS: [&str; 13] = [
    r"\text", r"\textrm", r"\textnormal", r"\textit", r"\textbf", r"\textsf", r"\texttt",
    r"\textsc", r"\emph", r"\mbox", r"\hbox", r"\textup", r"\textmd",
];

/// A noncharacter that stands for `^` while the converter works, which has no way to spell that.
pub(super) const CARET: char = '\u{fdd0}';

/// Returns `tex` with its text in the converter's terms.
pub(super) fn quote(tex: &str) -> Cow<'_, str> {
    if !OPENERS.iter().any(|opener| tex.contains(opener)) {
        return tex.into();
    }
    let mut out = String::with_capacity(tex.len());
    // What opened each group or `$…$` around the place, and whether it holds text.
    let mut open: Vec<(&str, bool)> = Vec::new();
    let (mut rest, mut previous) = (tex, "");
    while let Some(mut token) = tokens(rest).next() {
        let (opener, is_text) = open.last().copied().unwrap_or_default();
        if is_text && token.starts_with('%') {
            token = "%";
        }
        rest = &rest[token.len()..];
        match token {
            "{" => open.push((token, is_text || OPENERS.contains(&previous))),
            "}" => _ = open.pop(),
            "$" if opener == "$" => _ = open.pop(),
            "$" if is_text => open.push((token, false)),
            _ => {}
        }
        match token {
            // The converter has no formulas in text, so the text is ended and begun again.
            "$" if opener == "$" => out.push_str(r"\text{"),
            "$" if is_text => out.push('}'),
            _ if is_text => push_text(&mut out, token),
            _ => out.push_str(token),
        }
        if !token.trim().is_empty() {
            previous = token;
        }
    }
    out.into()
}

fn push_text(out: &mut String, token: &str) {
    match token {
        "_" | "#" | "&" | "%" => out.extend(["\\", token]),
        "^" => out.push(CARET),
        r"\\" => out.push_str(r"\textbackslash\textbackslash{}"),
        _ => match token.strip_prefix('\\') {
            Some(name) if name.len() > 1 && !has_meaning_in_text(token) => {
                out.extend([r"\textbackslash{}", name]);
            }
            _ => out.push_str(token),
        },
    }
}

/// Asks the converter, with an argument in case the command takes one.
fn has_meaning_in_text(command: &str) -> bool {
    let probe = [r"\text{", command, "{a}}"].concat();
    super::converter::CONVERTER.convert_with_local_state(&probe, MathDisplay::Inline).is_ok()
}
