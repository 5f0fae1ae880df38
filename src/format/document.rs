//! One pass over a document: its chunks, and the lines between them.

use std::borrow::Cow;
use std::ops::Range;

use super::chunk::{self, Care, Readings};
use super::compare::difference;
use super::outcome::{Formatted, Kept, Reason};
use super::split::{Chunk, State, chunks};
use super::style::Style;

/// How often a pass is made with more chunks kept, before all of them are.
const MOST_ATTEMPTS: usize = 8;

/// The result of a pass.
pub(super) struct Pass {
    pub formatted: Formatted,
    /// The chunks of the new text that the next pass needn't lay out, in order.
    pub settled: Vec<Range<usize>>,
}

/// Formats `text` but for its `settled` chunks, and makes sure that all of it is read as before.
pub(super) fn pass(
    text: &str,
    settled: &[Range<usize>],
    readings: &Readings,
    style: &Style,
) -> Pass {
    let chunks = chunks(text, &readings.written);
    let mut cares = vec![Care::Quick; chunks.len()];
    for attempt in 0..MOST_ATTEMPTS {
        let pass = join(text, &chunks, &cares, settled, readings, style);
        let new = &pass.formatted.text;
        let differs = || difference(text, new, &readings.carried_out, style);
        let Some(offset) = (new != text).then(differs).flatten() else { return pass };
        // The chunk before it may be the cause too.
        let after = chunks.partition_point(|chunk| chunk.range.start <= offset);
        match cares[after.saturating_sub(2)..after].iter().rposition(|&care| care == Care::Full) {
            Some(at) => cares[after.saturating_sub(2) + at] = Care::Veto(Reason::Meaning),
            None if attempt == 0 => cares.fill(Care::Full),
            None => break,
        }
    }
    Pass { formatted: unchanged(text, chunks.len(), Reason::Meaning), settled: Vec::new() }
}

/// The result for a document of which nothing can be formatted safely.
pub(super) fn unchanged(text: &str, blocks: usize, reason: Reason) -> Formatted {
    let kept = vec![Kept { line: 1, blocks, reason }];
    Formatted { text: text.to_owned(), blocks, kept }
}

fn join(
    text: &str,
    chunks: &[Chunk],
    cares: &[Care],
    settled: &[Range<usize>],
    readings: &Readings,
    style: &Style,
) -> Pass {
    let mut now_settled = Vec::new();
    let mut all =
        Formatted { text: String::with_capacity(text.len() + 64), ..Formatted::default() };
    // Only the first chunk can be a header block.
    let mut later = readings.clone();
    (later.written.rfc2822_header, later.carried_out.rfc2822_header) = (false, false);
    let (mut ending, mut line, mut passed) = ("\n", 1, 0);
    for (index, (Chunk { range, state }, &care)) in chunks.iter().zip(cares).enumerate() {
        let (old, next) = (&text[range.clone()], chunks.get(index + 1));
        let gap = &text[range.end..next.map_or(text.len(), |next| next.range.start)];
        ending = line_end(old).or(line_end(gap)).unwrap_or(ending);
        let mut keeps_gap = next.is_none_or(|next| next.state == State::Off);
        let start = all.text.len();
        let known = settled.get(settled.partition_point(|known| known.start < range.start));
        if *state == State::Off {
            all.text.push_str(old);
        } else if *state == State::Free && known == Some(range) {
            all.text.push_str(old);
            now_settled.push(start..all.text.len());
            keeps_gap = false;
        } else {
            let care = if *state == State::Rejected { Care::Veto(Reason::Mistake) } else { care };
            let readings = if index == 0 { readings } else { &later };
            let lines = with_line_feeds(old);
            let outcome = chunk::format(&lines, care, readings, style);
            keeps_gap = outcome.draft.as_ref().is_none_or(|draft| draft.keeps_gap);
            match outcome.draft.map(|draft| draft.text).filter(|new| *new != lines) {
                Some(new) if ending != "\n" => all.text.push_str(&new.replace('\n', ending)),
                new => all.text.push_str(new.as_deref().unwrap_or(old)),
            }
            now_settled.extend(outcome.is_settled.then_some(start..all.text.len()));
            all.blocks += outcome.blocks;
            for kept in outcome.kept {
                line += with_line_feeds(&text[passed..range.start]).matches('\n').count();
                passed = range.start;
                all.kept.push(Kept { line: line + kept.line, ..kept });
            }
        }
        let ending = line_end(gap).unwrap_or(ending);
        match next {
            _ if keeps_gap && !gap.is_empty() => all.text.push_str(gap),
            // A form feed divides pages for an editor.
            Some(_) if gap.contains('\u{c}') => all.text.extend([ending, ending, "\u{c}", ending]),
            Some(_) => all.text.extend([ending, ending]),
            None => all.text.push_str(ending),
        }
    }
    Pass { formatted: all, settled: now_settled }
}

/// How the first line of `text` ends.
fn line_end(text: &str) -> Option<&'static str> {
    let rest = &text[memchr::memchr2(b'\n', b'\r', text.as_bytes())?..];
    ["\r\n", "\n", "\r"].into_iter().find(|end| rest.starts_with(end))
}

fn with_line_feeds(text: &str) -> Cow<'_, str> {
    match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n").into(),
        false => text.into(),
    }
}
