//! The languages of code blocks, and what can be known of their content and of formulas.

use std::ops::Range;

use super::finding::Miss;
#[cfg(feature = "lexers")]
use super::{lines::after, names::Names};
use crate::diagnostic::Code;

/// Judges the `language` that the directive in `range` may name.
#[cfg(feature = "lexers")]
pub(super) fn language(
    text: &str,
    range: Range<usize>,
    language: &str,
    is_markdown: bool,
    names: &Names<'_>,
) -> Option<Miss> {
    use super::usage::Family;
    use crate::highlight;

    if highlight::is_known(language) {
        return None;
    }
    // A block that has its language from `highlight` or a setting doesn't name it.
    let block = after(&text[..range.end], range.start);
    let head = match block.strip_prefix("..") {
        Some(words) => words.split_once("::")?.1.split("\n\n").next()?,
        None if is_markdown => block.lines().next()?,
        None => return None,
    };
    let start = head.as_ptr().addr() - text.as_ptr().addr() + head.rfind(language)?;
    let near = names.may_compare().then(|| highlight::nearest(language)).flatten();
    // An extension may add a lexer, as it may add a directive.
    if names.is_open {
        names.meant(Family::Language, &language.to_lowercase(), near.into_iter())?;
    }
    let message = format!("there is no language named `{language}`");
    let miss = Miss::new(Code::UnknownLanguage, start..start + language.len(), message);
    let miss = miss.hint("for code without colors, write `text`");
    Some(miss.missing(crate::Sought::Language, language, near))
}

/// Judges a formula. With `has_macros`, the project may define commands of its own.
#[cfg(feature = "math")]
pub(super) fn formula(
    tex: &str,
    is_block: bool,
    range: Range<usize>,
    has_macros: bool,
) -> Option<Miss> {
    let message = crate::html::check_formula(tex, is_block).err()?;
    let is_excused = has_macros && may_have_macro(tex);
    (!is_excused).then(|| Miss::new(Code::InvalidMath, range, message))
}

/// Whether a formula has a command or an environment that fails whatever its arguments are.
#[cfg(feature = "math")]
fn may_have_macro(tex: &str) -> bool {
    /// These work only together with another, or with a delimiter.
    const PAIRED: &str = "big Big bigg Bigg end left limits middle nolimits right";
    const MOST_TRIED: usize = 100;

    use super::lines::leading;
    tex.split('\\').skip(1).take(MOST_TRIED).any(|rest| {
        let command = leading(rest, |c| c.is_ascii_alphabetic());
        let probe = match rest.strip_prefix("begin{").map(|it| leading(it, |c| c != '}')) {
            Some(name) => format!("\\begin{{{name}}}{{c}}a\\end{{{name}}}"),
            None if command.is_empty() || crate::text::has_word(PAIRED, command) => return false,
            None => format!("\\{command}{{a}}{{a}}"),
        };
        crate::html::check_formula(&probe, true).is_err()
    })
}

/// Judges the content of a code block in Python.
#[cfg(feature = "python-syntax")]
pub(super) fn python(code: &str, range: Range<usize>) -> Option<Miss> {
    if code.trim_start().starts_with(">>>") {
        return None;
    }
    let (reason, place) = crate::python::parse(code).ok()?.mistake?;
    let line = code.as_bytes()[..place.start.min(code.len())]
        .iter()
        .filter(|&&byte| byte == b'\n')
        .count()
        + 1;
    Some(Miss::new(
        Code::InvalidPython,
        range,
        format!("line {line} of this code isn't Python: {reason}"),
    ))
}
