//! How large a setting may be. Most are used again for each page or each file, so that one line of
//! `conf.py` could otherwise cost without bound.

use crate::python::plain::Plain;

/// The bytes of a string that every page is read with, or that stands for a piece of a page.
const LONG_TEXT: usize = 128 << 10;

/// The bytes of any other string.
const TEXT: usize = 10_000;

/// The bytes of a pattern for files.
const PATTERN: usize = 1000;

/// The items of a list that is gone through for each page, file or message.
const FEW_ITEMS: usize = 1000;

/// The items of a table that is only looked into.
const MANY_ITEMS: usize = 50_000;

/// Leaves out of `value` what is past the limits of its setting, and says which limit that is.
pub fn enforce(name: &str, value: &mut Plain) -> Option<String> {
    let is_patterns = matches!(name, "exclude_patterns" | "include_patterns");
    let (most_bytes, most_items) = match name {
        "rst_prolog" | "rst_epilog" | "myst_substitutions" | "html_context"
        | "html_theme_options" => (LONG_TEXT, MANY_ITEMS),
        "nitpick_ignore" | "redirects" | "rediraffe_redirects" => (TEXT, MANY_ITEMS),
        "nitpick_ignore_regex" => (TEXT, FEW_ITEMS / 2),
        _ if is_patterns => (PATTERN, MANY_ITEMS),
        _ => (TEXT, FEW_ITEMS),
    };
    let mut excess = None;
    trim(value, most_bytes, most_items, &mut excess);
    if let (true, Plain::List(patterns)) = (is_patterns, value) {
        let mut count = 0;
        patterns.retain(|it| {
            let has_wildcard = it.as_str().is_some_and(|it| it.contains(['*', '?', '[']));
            count += usize::from(has_wildcard);
            !has_wildcard || count <= FEW_ITEMS
        });
        if count > FEW_ITEMS {
            excess = Some(format!("has more than {FEW_ITEMS} patterns with wildcards"));
        }
    }
    excess
}

/// The depth of plain data is bounded where it is made.
fn trim(value: &mut Plain, most_bytes: usize, most_items: usize, excess: &mut Option<String>) {
    let count = match value {
        Plain::Text(text) if text.len() > most_bytes => {
            *value = Plain::Unknown;
            *excess = Some(format!("has a string of more than {most_bytes} bytes"));
            return;
        }
        Plain::List(items) => {
            let count = items.len();
            items.truncate(most_items);
            items.iter_mut().for_each(|it| trim(it, most_bytes, most_items, excess));
            count
        }
        Plain::Dict(entries) => {
            let count = entries.len();
            entries.truncate(most_items);
            let parts = entries.iter_mut().flat_map(|(key, value)| [key, value]);
            parts.for_each(|it| trim(it, most_bytes, most_items, excess));
            count
        }
        _ => 0,
    };
    if count > most_items {
        *excess = Some(format!("has more than {most_items} items"));
    }
}
