//! Searches in the generated tables. This is the one file here that is written by hand.

use std::cmp::Ordering;

/// Tells whether one of the sorted, inclusive ranges holds the character.
pub(crate) fn in_ranges(ranges: &[(u32, u32)], c: char) -> bool {
    let point = u32::from(c);
    let index = ranges.partition_point(|&(_, last)| last < point);
    ranges.get(index).is_some_and(|&(first, _)| first <= point)
}

/// Finds the row whose first columns are `keys`, and returns the rest of it.
///
/// A table is one string of sorted, tab-separated rows, so it needs no relocation at start-up.
/// The search bisects the bytes and widens each probe to a whole row.
pub(crate) fn lookup(mut table: &'static str, keys: &[&str]) -> Option<&'static str> {
    while !table.is_empty() {
        let (before, after) = table.as_bytes().split_at(table.len() / 2);
        let start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        let end = before.len() + memchr::memchr(b'\n', after)?;
        match strip_keys(&table[start..end], keys) {
            Ok(rest) => return Some(rest),
            Err(Ordering::Less) => table = &table[end + 1..],
            Err(_) => table = &table[..start],
        }
    }
    None
}

/// Removes the leading columns if they are `keys`, or says how the row sorts against them.
fn strip_keys<'a>(mut row: &'a str, keys: &[&str]) -> Result<&'a str, Ordering> {
    for key in keys {
        let (column, rest) = row.split_once('\t').unwrap_or((row, ""));
        match column.cmp(key) {
            Ordering::Equal => row = rest,
            order => return Err(order),
        }
    }
    Ok(row)
}

/// Finds the row that suits a BCP 47 tag best, and returns its tag and the rest of it.
///
/// A row suits if it has the same language and the tag has all its subtags, in order. More
/// subtags win, then earlier ones: `de-CH-x-altquot` tries `de-ch`, then `de-x-altquot`, then `de`.
pub(crate) fn lookup_language(
    table: &'static str,
    tag: &str,
) -> Option<(&'static str, &'static str)> {
    let tag = tag.to_ascii_lowercase().replace('_', "-");
    let rank = |candidate: &str| {
        let (mut needed, mut offered) = (subtags(candidate), subtags(&tag).enumerate());
        if needed.next()? != offered.next()?.1 {
            return None;
        }
        let places: Vec<usize> = needed
            .map(|subtag| Some(offered.find(|&(_, other)| other == subtag)?.0))
            .collect::<Option<_>>()?;
        Some((std::cmp::Reverse(places.len()), places))
    };
    table
        .lines()
        .filter_map(|row| row.split_once('\t'))
        .filter_map(|row| Some((rank(row.0)?, row)))
        .min()
        .map(|(_, row)| row)
}

/// Splits a tag at its hyphens, keeping an extension such as `x-altquot` in one piece.
fn subtags(tag: &str) -> impl Iterator<Item = &str> {
    let mut length = 0;
    tag.split(move |c| {
        let ends = c == '-' && length != 1;
        length = if ends { 0 } else { length + 1 };
        ends
    })
}

#[cfg(test)]
mod tests {
    use super::super::languages::DIRECTIVES;
    use super::*;

    #[test]
    fn every_row_is_found() {
        for row in DIRECTIVES.lines() {
            let columns: Vec<_> = row.split('\t').collect();
            assert_eq!(lookup(DIRECTIVES, &columns[..2]), Some(columns[2]));
        }
    }

    #[test]
    fn near_misses_are_not_found() {
        for keys in [["", ""], ["en", "not"], ["en", "note\tnote"], ["zz", "note"]] {
            assert_eq!(lookup(DIRECTIVES, &keys), None);
        }
    }

    #[test]
    fn ranges_include_both_ends() {
        let found: String =
            ('a'..='h').filter(|&c| in_ranges(&[(98, 100), (103, 103)], c)).collect();
        assert_eq!(found, "bcdg");
    }
}
