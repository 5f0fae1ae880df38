//! The keys of the table `fmt`.

use super::entry::Entry;
use super::error::Mistake;
use crate::format::{Style, Wrap};

const KEYS: &[&str] = &["wrap", "indent", "fit-tables", "exclude"];

/// Sets what any key but `exclude` says.
pub(super) fn set(style: &mut Style, entry: Entry<'_>) -> Result<(), Mistake> {
    match entry.key {
        "wrap" => {
            let width = || Some(Wrap::Width(entry.count().ok()?.try_into().ok()?));
            let wrap = entry.value.get_ref().as_str().map_or_else(width, |it| it.parse().ok());
            style.wrap =
                wrap.ok_or_else(|| entry.wants("a width, `\"sentence\"` or `\"keep\"`"))?;
        }
        "indent" => {
            let indent = entry.count().ok().and_then(|count| count.try_into().ok());
            let indent = indent.filter(|indent| Style::INDENTS.contains(indent));
            style.indent = indent.ok_or_else(|| entry.wants("a number from 2 to 8"))?;
        }
        "fit-tables" => style.fit_tables = entry.flag()?,
        _ => return Err(entry.unknown(KEYS)),
    }
    Ok(())
}
