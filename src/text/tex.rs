//! The tokens of LaTeX, and its names of mathematical characters.

use std::iter;

use super::tables::search::lookup;
use super::tables::tex::COMMANDS;

/// Returns how LaTeX spells a character beyond ASCII, such as `\alpha ` for α.
pub(crate) fn spelling(c: char) -> Option<&'static str> {
    lookup(COMMANDS, &[c.encode_utf8(&mut [0; 4])])
}

/// Splits LaTeX into commands, comments and single characters.
pub(crate) fn tokens(mut tex: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        let mut chars = tex.chars();
        let length = match chars.next()? {
            '%' => tex.find('\n').unwrap_or(tex.len()),
            '\\' => match tex[1..].bytes().take_while(u8::is_ascii_alphabetic).count() {
                0 => 1 + chars.next().map_or(0, char::len_utf8),
                letters => 1 + letters,
            },
            other => other.len_utf8(),
        };
        let token;
        (token, tex) = tex.split_at(length);
        Some(token)
    })
}

/// Whether `wanted` stands outside all groups and environments.
pub(crate) fn has_outermost(tex: &str, wanted: &str) -> bool {
    let mut depth = 0_usize;
    tokens(tex).any(|token| {
        match token {
            "{" | "\\begin" => depth += 1,
            "}" | "\\end" => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && token == wanted
    })
}
