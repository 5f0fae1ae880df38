//! NumPy's `See Also`, which lists objects.

use super::entries::{blocks, split_at_colon};
use crate::api::lines::is_blank;
use crate::python::modules::Traced;

/// A reference to each name in a list, or `None` if the text is no such list.
fn references(list: &Traced) -> Option<Vec<Traced>> {
    let reference = |name: &str| {
        let bare = name.trim_end_matches('.');
        if bare.starts_with([':', '`']) && bare.ends_with('`') {
            return Some(list.part(bare));
        }
        let is_name =
            !bare.is_empty() && bare.chars().all(|c| c.is_alphanumeric() || "_.-~".contains(c));
        is_name.then(|| list.part(bare).between(":py:obj:`", "`"))
    };
    list.split(',').map(str::trim).filter(|it| !it.is_empty()).map(reference).collect()
}

/// The content of a `seealso`, or `None` if the section is prose.
pub fn content(lines: &[Traced]) -> Option<Vec<Traced>> {
    let (mut content, mut bare) = (Vec::new(), Vec::new());
    let flush = |content: &mut Vec<Traced>, bare: &mut Vec<Traced>| {
        if !bare.is_empty() {
            content.extend([Traced::join(&std::mem::take(bare), ", "), Traced::default()]);
        }
    };
    for (head, block) in blocks(lines) {
        let (names, first) = split_at_colon(&head).unwrap_or((head, Traced::default()));
        let names = references(&names)?;
        let description = [first].into_iter().chain(block).filter(|it| !is_blank(it));
        let description = Vec::from_iter(description.map(|it| it.trimmed()));
        if description.is_empty() {
            bare.extend(names);
        } else {
            flush(&mut content, &mut bare);
            let description = Traced::join(&description, " ").between("    ", "");
            content.extend([Traced::join(&names, ", "), description, Traced::default()]);
        }
    }
    flush(&mut content, &mut bare);
    Some(content)
}
