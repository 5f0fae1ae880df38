//! Keywords that a version control system fills in, such as `$Date: 2024/05/01 10:00:00 $`.

use std::ops::Range;

/// Returns `text` with its keywords reduced to their values, if it has any.
///
/// Dates come first, then file names, then all others, and only the first kind found is reduced.
pub(super) fn clean_keywords(text: &str) -> Option<String> {
    let any = |_: &str, value: &str| Some(value.to_owned());
    replace(text, date).or_else(|| replace(text, file_name)).or_else(|| replace(text, any))
}

fn date(keyword: &str, value: &str) -> Option<String> {
    let fits = |(byte, shape): (u8, u8)| match shape {
        b'0' => byte.is_ascii_digit(),
        b'-' => matches!(byte, b'-' | b'/'),
        b'T' => matches!(byte, b' ' | b'T'),
        _ => byte.is_ascii_digit() || byte == b':',
    };
    let is_date = value.len() >= 12 && value.bytes().zip(*b"0000-00-00T:").all(fits);
    (keyword.eq_ignore_ascii_case("date") && is_date).then(|| value[..10].replace('/', "-"))
}

fn file_name(keyword: &str, value: &str) -> Option<String> {
    value.strip_suffix(",v").filter(|_| keyword.eq_ignore_ascii_case("rcsfile")).map(str::to_owned)
}

/// Replaces the keywords that `reduce` knows. Returns `None` if there is none.
fn replace(text: &str, reduce: impl Fn(&str, &str) -> Option<String>) -> Option<String> {
    let (mut out, mut is_changed) = (String::new(), false);
    for line in text.split_inclusive('\n') {
        let mut done = 0;
        let last_end = line.rfind(" $");
        for (start, _) in line.match_indices('$') {
            let Some((keyword, value)) =
                scan_keyword(line, start, last_end).filter(|_| start >= done)
            else {
                continue;
            };
            // A date ends at the next dollar sign, and other values at the line's last.
            let is_date = keyword.eq_ignore_ascii_case("date");
            let near = || line[value.start..].find('$').map(|at| value.start + at - 1);
            let end =
                near().filter(|&end| is_date && end > value.start && line.as_bytes()[end] == b' ');
            let end = end.unwrap_or(value.end);
            if let Some(reduced) = reduce(keyword, &line[value.start..end]) {
                out.extend([&line[done..start], &reduced]);
                (done, is_changed) = (end + " $".len(), true);
            }
        }
        out.push_str(&line[done..]);
    }
    is_changed.then_some(out)
}

/// Returns the keyword after the dollar sign at `start`, and the range of its value up to `end`.
fn scan_keyword(line: &str, start: usize, end: Option<usize>) -> Option<(&str, Range<usize>)> {
    let rest = &line[start + 1..];
    let keyword = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
    let value = start + 1 + keyword.len() + ": ".len()..end?;
    (!keyword.is_empty() && rest[keyword.len()..].starts_with(": ") && !value.is_empty())
        .then_some((keyword, value))
}
