//! Formatting one chunk, and keeping the blocks in it that can't be formatted safely.

use super::compare::difference;
use super::layout::{Draft, lay_out};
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

    /// The offset in `old` of the first thing that either reading of `new` has otherwise.
    fn difference(&self, old: &str, new: &str, style: &Style) -> Option<usize> {
        let mut both = [&self.written, &self.carried_out].into_iter().filter(|_| old != new);
        both.find_map(|options| difference(old, new, options, style))
    }
}

/// What becomes of a chunk.
pub(super) struct Outcome {
    /// It is `None` if all stays as it was, with the blank lines after it.
    pub draft: Option<Draft>,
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
    let source = Source { text, tab_width: readings.written.tab_width.max(1).into() };
    let draft = |units: &Units| lay_out(source, held.nodes(), units, style, &readings.written);
    let mut units = Units::of(held.nodes(), text);
    let blocks = units.len().max(1);
    let whole =
        |reason| Outcome { draft: None, blocks, kept: vec![Kept { line: 0, blocks, reason }] };
    let is_odd = held.too_deep().is_some() || has_odd_line_ends(text);
    if let Some(reason) = veto.or(is_odd.then_some(Reason::Meaning)) {
        return whole(reason);
    }

    let (mut new, mut reason) = (draft(&units), Reason::Meaning);
    // Nobody needs to hear of a block that would have stayed anyway.
    let is_moot = new.text == text;
    for offset in mistakes(text, &readings.carried_out) {
        reason = Reason::Mistake;
        if !units.keep(offset, reason) {
            return whole(reason);
        }
    }
    for round in 0..MOST_ATTEMPTS {
        if round > 0 || reason == Reason::Mistake {
            new = draft(&units);
        }
        let Some(offset) = readings.difference(text, &new.text, style) else {
            let kept = if is_moot { Vec::new() } else { kept(&units, text) };
            return Outcome { draft: Some(new), blocks, kept };
        };
        if !units.keep_more(offset, reason) {
            break;
        }
    }
    whole(reason)
}

/// Where `text` has mistakes.
fn mistakes(text: &str, options: &Options) -> impl Iterator<Item = usize> {
    Parser::with_options(text, options).filter_map(|event| match event {
        Event::Diagnostic(it) if it.level >= Level::Warning || it.text.is_some() => {
            Some(it.span.range().start)
        }
        _ => None,
    })
}

fn kept(units: &Units, text: &str) -> Vec<Kept> {
    let (mut line, mut passed) = (0, 0);
    let kept = units.kept().map(|(start, blocks, reason)| {
        line += text[passed..start].matches('\n').count();
        passed = start;
        Kept { line, blocks, reason }
    });
    kept.collect()
}

/// Whether a line ends with one of the rare characters that do that besides a line feed.
fn has_odd_line_ends(text: &str) -> bool {
    let is_suspect = |byte: u8| matches!(byte, b'\r' | 0x1c..=0x1e | 0x85 | 0xa8 | 0xa9);
    text.bytes().fold(false, |found, byte| found | is_suspect(byte))
        && text.contains(['\r', '\u{1c}', '\u{1d}', '\u{1e}', '\u{85}', '\u{2028}', '\u{2029}'])
}
