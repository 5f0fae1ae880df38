//! How a name must be written where it stands.

use std::ops::Range;

/// Whether `name` is a simple reference name: words that single marks join.
pub(super) fn is_simple(name: &str) -> bool {
    let mut words = name.split(['-', '_', '.', ':', '+']);
    words.all(|word| !word.is_empty() && word.chars().all(char::is_alphanumeric))
}

/// `name` as it must take the place of the hyperlink's name in `range` of `text`.
pub(super) fn as_link_name(text: &str, range: Range<usize>, name: &str) -> String {
    let (before, after) = (&text[..range.start], &text[range.end..]);
    let is_bare_reference = after.starts_with('_') && !after.starts_with("_>");
    let is_bare_target = before.ends_with(".. _") && after.starts_with(':');
    let needs_quotes = is_bare_reference && !is_simple(name)
        || is_bare_target && (name.contains(':') || name.starts_with('_'));
    if needs_quotes { format!("`{name}`") } else { name.to_owned() }
}

/// The part of `typed` that spells `name`, in any letter case and spacing. A reference may have
/// more around it, such as a `#` or a title.
pub(super) fn find_name(typed: &str, name: &str) -> Option<Range<usize>> {
    let name = crate::normalize_name(name);
    let is_it = |range: &Range<usize>| crate::normalize_name(&typed[range.clone()]) == name;
    let starts =
        typed.rmatch_indices(['<', '`', '#', '|', '[', '(', '^', '~']).map(|(at, _)| at + 1);
    let mut ranges = [0].into_iter().chain(starts.take(8)).flat_map(|start| {
        let bare = typed[start..].trim_end_matches(['>', '`', '_', '|', ']', ')']);
        [start..typed.len(), start..start + bare.len()]
    });
    ranges.find(is_it)
}
