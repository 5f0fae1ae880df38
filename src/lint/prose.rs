//! Whether the content of a directive that nobody knows is markup.
//!
//! Many extensions add admonitions and descriptions, and as many add diagrams or code. Reading the
//! first kind finds the mistakes and the labels in it, and reading the second would invent some.

use super::lines::leading_name;

/// Judges content by its first lines, which are given without their indent.
pub(super) fn is_markup(lines: &[&str]) -> bool {
    let Some(first) = lines.first() else { return false };
    if let Some(rest) = first.strip_prefix(".. ") {
        return rest.starts_with('_') || rest[leading_name(rest).len()..].starts_with("::");
    }
    if first.starts_with(":param ") {
        return true;
    }
    let paragraph = || lines.iter().take_while(|line| !line.is_empty());
    let (mut words, mut others) = (0, 0);
    for token in paragraph().flat_map(|line| line.split(' ')).filter(|token| !token.is_empty()) {
        let word = token
            .trim_start_matches(['(', '*', '"'])
            .trim_end_matches([')', '*', '"', ',', '.', ':']);
        let is_word =
            !word.is_empty() && word.chars().all(|c| c.is_alphabetic() || "-'".contains(c));
        *(if is_word || token.contains('`') { &mut words } else { &mut others }) += 1;
    }
    let has_markup = paragraph().any(|line| line.contains("``") || line.contains(":`"));
    let is_sentence = first.starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase())
        && paragraph().any(|line| line.ends_with('.') || line.ends_with("::"));
    (has_markup || is_sentence && words > 2)
        && words >= 3 * others
        && !first.starts_with(['#', '"', '/'])
}
