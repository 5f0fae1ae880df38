//! Cutting a document into chunks that can be read on their own.
//!
//! A chunk begins with a top-level block that stands at the left edge, after a blank line. Nothing
//! before such a place bears on how the text after it is divided into blocks.

use std::ops::Range;

use super::switch::switch;
use crate::event::{Event, Tag, TagEnd};
use crate::options::Options;
use crate::parser::Parser;
use crate::text::class::is_space;

/// What the rest of the document says about a chunk.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum State {
    #[default]
    Free,
    /// A comment has turned formatting off.
    Off,
    /// Markup in it is rejected, perhaps only in this place, as a title of the wrong level is.
    Rejected,
}

pub(super) struct Chunk {
    /// Its lines, without the end of the last.
    pub range: Range<usize>,
    pub state: State,
}

/// The chunks of `text`, with only blank lines between them. `options` keep events as written.
pub(super) fn chunks(text: &str, options: &Options) -> Vec<Chunk> {
    let first = first_line(text, 0);
    let mut chunks = vec![Chunk { range: first..first, state: State::Free }];
    // How many elements other than sections are open, and where the last at the top level ended.
    let (mut depth, mut passed, mut is_off) = (0usize, first, false);
    for (event, range) in Parser::with_options(text, options).into_offset_iter() {
        let (start, state) = match &event {
            Event::Start(Tag::Section { .. }, _) | Event::End(TagEnd::Section) => continue,
            Event::End(_) => {
                depth -= 1;
                passed = if depth == 0 { range.end.max(passed) } else { passed };
                continue;
            }
            Event::Start(tag, _) => {
                depth += 1;
                if depth > 1 {
                    continue;
                }
                let comment =
                    text[range.clone()].strip_prefix("..").filter(|_| *tag == Tag::Comment);
                let was_off = is_off;
                is_off =
                    comment.and_then(|it| switch(it.trim_start())).map_or(is_off, |is_on| !is_on);
                // A quoted literal block belongs with its `::`.
                let start = Some(range.start).filter(|_| *tag != Tag::LiteralBlock);
                (start, if was_off || is_off { State::Off } else { State::Free })
            }
            Event::Diagnostic(diagnostic) if depth == 0 && diagnostic.text.is_some() => {
                (Some(first_line(text, passed)), if is_off { State::Off } else { State::Rejected })
            }
            _ => continue,
        };
        let is_new = |&start: &usize| {
            chunks.last().is_some_and(|last| last.range.start < start) && follows_blank(text, start)
        };
        match (start.filter(is_new), chunks.last_mut()) {
            (None, Some(last)) if state != State::Free => last.state = state,
            (None, _) => {}
            (Some(start), _) => chunks.push(Chunk { range: start..start, state }),
        }
    }
    let mut next = text.len();
    for chunk in chunks.iter_mut().rev() {
        let end = text[..next].trim_end_matches(is_space).len().max(chunk.range.start);
        chunk.range.end =
            text[end..].find(['\n', '\r']).map_or(text.len(), |rest| end + rest).min(next);
        next = chunk.range.start;
    }
    chunks.retain(|chunk| !text[chunk.range.clone()].chars().all(is_space));
    chunks
}

/// The start of the first line after `offset` that has text.
fn first_line(text: &str, offset: usize) -> usize {
    let first = text.len() - text[offset..].trim_start_matches(is_space).len();
    text[offset..first].rfind(['\n', '\r']).map_or(offset, |end| offset + end + 1)
}

/// Whether text begins at `offset`, at the left edge and after a blank line.
fn follows_blank(text: &str, offset: usize) -> bool {
    let (before, after) = text.split_at(offset);
    let Some(before) = ["\r\n", "\n", "\r"].iter().find_map(|end| before.strip_suffix(end)) else {
        return false;
    };
    let above = before.trim_end_matches(|c| is_space(c) && c != '\n' && c != '\r');
    above.ends_with(['\n', '\r']) && after.starts_with(|c| !is_space(c))
}
