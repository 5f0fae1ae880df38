//! A bound on the cells that pad the short rows of tables, since those cost no input.
//!
//! pulldown-cmark bounds them for each table, but a text can have many.

/// Counts what `text` may pad against `left`, and spoils the tables for which that isn't enough.
/// `left` is `None` from then on.
pub(super) fn bound_padding(text: &mut [u8], left: &mut Option<usize>) {
    if memchr::memchr(b'|', text).is_none() {
        return;
    }
    let mut start = 0;
    while start < text.len() {
        let (mut end, mut columns, mut padding) = (start, 0, 0usize);
        for line in text[start..].split_inclusive(|&byte| byte == b'\n') {
            end += line.len();
            if line.trim_ascii().is_empty() {
                break;
            }
            let cells = memchr::memchr_iter(b'|', line).count() + 1;
            if is_delimiter_row(line) {
                columns = columns.max(cells.saturating_sub(2));
            }
            padding = padding.saturating_add(columns.saturating_sub(cells));
        }
        if padding > 0 {
            *left = left.and_then(|left| left.checked_sub(padding));
        }
        if padding > 0 && left.is_none() {
            let lines = text[start..end].split_mut(|&byte| byte == b'\n');
            let marks = lines.filter(|line| is_delimiter_row(line)).flatten();
            marks.filter(|byte| **byte == b'|').for_each(|byte| *byte = b';');
        }
        start = end;
    }
}

fn is_delimiter_row(line: &[u8]) -> bool {
    line.contains(&b'-') && line.iter().all(|byte| b"|-:> \t\n".contains(byte))
}
