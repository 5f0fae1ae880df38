//! Dates in the words and the order of a project's language.

use super::words::{Word, Words};

/// Today's date in `format`, or in the language's usual form.
///
/// `strftime` gives today's date in a format, with English names.
pub(crate) fn today(
    format: Option<&str>,
    words: Words,
    strftime: impl Fn(&str) -> Option<String>,
) -> Option<String> {
    let format = format.unwrap_or(words.get(Word::DateFormat));
    if words == Words::ENGLISH {
        return strftime(format);
    }
    let name = |names: &'static str, number: &str| {
        let position = strftime(number)?.parse::<usize>().ok()?.checked_sub(1)?;
        names.split(' ').nth(position)
    };
    let has_day = ["%d", "%-d", "%e"].iter().any(|day| format.contains(day));
    let (mut named, mut rest) = (String::new(), format);
    while let Some((before, after)) = rest.split_once('%') {
        let length = after.chars().next().map_or(0, char::len_utf8);
        named.push_str(before);
        named.push_str(match &after[..length] {
            "B" if has_day => name(words.months_after_day(), "%m")?,
            "B" => name(words.get(Word::Months), "%m")?,
            "b" | "h" => name(words.get(Word::ShortMonths), "%m")?,
            "A" => name(words.get(Word::Weekdays), "%u")?,
            "a" => name(words.get(Word::ShortWeekdays), "%u")?,
            _ => &rest[before.len()..][..1 + length],
        });
        rest = &after[length..];
    }
    strftime(&(named + rest))
}
