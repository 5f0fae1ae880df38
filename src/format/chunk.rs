//! Formatting one chunk, and keeping the blocks in it that can't be formatted safely.

use super::compare::difference;
use super::layout::lay_out;
use super::outcome::{Kept, Reason};
use super::source::Source;
use super::style::Style;
use super::units::Units;
use crate::diagnostic::Level;
use crate::event::Event;
use crate::options::Options;
use crate::parser::Parser;
use crate::write::rst::held::Held;

/// How often a chunk is laid out with more blocks kept, before all of it is.
const MOST_ATTEMPTS: usize = 24;

/// The two ways in which text is read.
#[derive(Clone)]
pub(super) struct Readings {
    /// This has all that the author wrote.
    pub written: Options,
    /// This has what directives and roles make of it, and their mistakes.
    pub carried_out: Options,
}

impl Readings {
    pub fn new(options: &Options) -> Self {
        let mut options = options.clone();
        // An extension may know what we don't, and nothing is shown that would need trust.
        (options.allow_unknown, options.raw_enabled, options.soft_breaks) = (true, true, true);
        let with = |as_written| Options { as_written, ..options.clone() };
        Readings { written: with(true), carried_out: with(false) }
    }
}

/// What becomes of a chunk.
pub(super) struct Outcome {
    /// It is `None` if all stays as it was.
    pub text: Option<String>,
    pub blocks: usize,
    /// Their lines count from 0, at the chunk's first.
    pub kept: Vec<Kept>,
}

/// Formats `text`, whose lines end with line feeds. With a `veto`, it only counts the blocks.
pub(super) fn format(
    text: &str,
    veto: Option<Reason>,
    readings: &Readings,
    style: &Style,
) -> Outcome {
    let mut held = Held::default();
    for (event, range) in Parser::with_options(text, &readings.written).into_offset_iter() {
        held.push_range(event, range);
    }
    let mut units = Units::of(held.nodes(), text);
    let is_odd = held.too_deep().is_some() || has_odd_line_ends(text);
    let result = match veto.or(is_odd.then_some(Reason::Meaning)) {
        Some(reason) => Err(reason),
        None => attempt(text, &held, &mut units, readings, style),
    };
    let blocks = units.len().max(1);
    let (mut line, mut passed) = (0, 0);
    let kept = units.kept().map(|(start, blocks, reason)| {
        line += text[passed..start].matches('\n').count();
        passed = start;
        Kept { line, blocks, reason }
    });
    match result {
        Ok(text) => Outcome { text, blocks, kept: kept.collect() },
        Err(reason) => Outcome { text: None, blocks, kept: vec![Kept { line: 0, blocks, reason }] },
    }
}

/// Returns the new text if it differs, or why all of the old must stay.
fn attempt(
    text: &str,
    held: &Held<'_>,
    units: &mut Units,
    readings: &Readings,
    style: &Style,
) -> Result<Option<String>, Reason> {
    let Readings { written, carried_out } = readings;
    let source = Source { text, tab_width: written.tab_width.max(1).into() };
    let changed = |units: &Units| {
        let mut new = lay_out(source, held.nodes(), units, style, written);
        new.pop();
        (new != text).then_some(new)
    };
    let Some(mut new) = changed(units) else { return Ok(None) };
    let mut reason = Reason::Meaning;
    for event in Parser::with_options(text, carried_out) {
        if let Event::Diagnostic(mistake) = event
            && (mistake.level >= Level::Warning || mistake.text.is_some())
        {
            reason = Reason::Mistake;
            if !units.keep(mistake.span.range().start, reason) {
                return Err(reason);
            }
        }
    }
    for round in 0..MOST_ATTEMPTS {
        if round > 0 || reason == Reason::Mistake {
            let Some(again) = changed(units) else { return Ok(None) };
            new = again;
        }
        let mut differences = [written, carried_out]
            .into_iter()
            .filter_map(|options| difference(text, &new, options, style));
        match differences.next() {
            None => return Ok(Some(new)),
            Some(offset) if units.keep_more(offset) => {}
            Some(_) => break,
        }
    }
    Err(reason)
}

/// Whether a line ends with one of the rare characters that do that besides a line feed.
fn has_odd_line_ends(text: &str) -> bool {
    let is_suspect = |byte: u8| matches!(byte, b'\r' | 0x1c..=0x1e | 0x85 | 0xa8 | 0xa9);
    text.bytes().fold(false, |found, byte| found | is_suspect(byte))
        && text.contains(['\r', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'])
}
