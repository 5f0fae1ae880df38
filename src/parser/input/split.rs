//! Splitting a source into lines, by three ways from the fastest to the most general.

use super::line::{Line, is_blank_control, is_line_end};
use super::source::Source;
use crate::text::class::is_space;
use crate::text::scan;

/// Returns the line that begins at `at`, and the offset of the next.
#[inline(always)]
pub(super) fn line_at(source: &Source<'_>, at: usize) -> (Line, u32) {
    if source.text.as_bytes().get(at) == Some(&b'\n') {
        return (Line::plain(at, at, at), at as u32 + 1);
    }
    let Some((indent, length)) = scan::ordinary_line(source.text.as_bytes(), at) else {
        // Taken apart, so that the ordinary line needn't pass through memory as this one does.
        let (Line { start, end, indent, flags, .. }, next) = other_line(source, at);
        return (Line { start, end, indent, escape: 0, flags }, next);
    };
    (Line::plain(at, at + indent, at + length), (at + length + 1) as u32)
}

/// The same for a line that is long, isn't ASCII or has any line end.
#[inline(never)]
fn other_line(source: &Source<'_>, at: usize) -> (Line, u32) {
    let bytes = source.text.as_bytes();
    let start = scan::skip_spaces(bytes, at);
    let end = scan::find_stop(bytes, start);
    let next = match bytes[end..] {
        [b'\n', ..] => end + 1,
        [b'\r', b'\n', ..] => end + 2,
        _ => return untidy_line(source, at, end),
    };
    let is_tidy = |text: &str| !(text.starts_with(is_space) || text.ends_with(is_space));
    let is_tidy = match bytes[start..end] {
        [] => end == at,
        [b'!'..=b'~', .., b'!'..=b'~'] => true,
        _ => is_tidy(source.slice(start as u32, end as u32)),
    };
    if !is_tidy {
        return untidy_line(source, at, end);
    }
    (Line::plain(at, start, end), next as u32)
}

/// Finishes a line that has tabs, white space at its end, or a rare character at `stop`.
fn untidy_line(source: &Source<'_>, at: usize, mut stop: usize) -> (Line, u32) {
    let mut flags = 0;
    let next = loop {
        match source.text.get(stop..).and_then(|rest| rest.chars().next()) {
            None => break stop,
            Some('\r') if source.text[stop..].starts_with("\r\n") => break stop + 2,
            Some(c) if is_line_end(c) => break stop + c.len_utf8(),
            Some(c) => {
                if is_blank_control(c) {
                    flags |= Line::IRREGULAR;
                }
                stop = scan::find_stop(source.text.as_bytes(), stop + c.len_utf8());
            }
        }
    };
    let text = source.slice(at as u32, stop as u32).trim_end_matches(is_space);
    let mut content = text.trim_start_matches(|c| c == ' ' || is_blank_control(c));
    if content.len() < text.len() && content.starts_with(is_space) {
        // Other white space can't begin an indent, but it can continue one.
        content = content.trim_start_matches(is_space);
        flags |= Line::IRREGULAR | Line::ODD_INDENT;
    }
    let margin = &text[..text.len() - content.len()];
    let step = |column, c| if c == '\t' { source.next_tab_stop(column) } else { column + 1 };
    let (start, end) = ((at + margin.len()) as u32, (at + text.len()) as u32);
    (Line { start, end, indent: margin.chars().fold(0, step), escape: 0, flags }, next as u32)
}
