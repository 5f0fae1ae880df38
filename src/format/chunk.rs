//! Formatting one chunk, and keeping the blocks in it that can't be formatted safely.

use super::compare::difference;
use super::layout::{Draft, lay_out};
use super::outcome::{Kept, Reason};
use super::source::Source;
use super::style::Style;
use super::units::Units;
use crate::diagnostic::Level;
use crate::event::{Event, TagEnd};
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

/// How much is done to make sure of a chunk.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Care {
    /// The caller will compare what all of the document is carried out as, which costs less.
    Quick,
    /// That has shown a difference, so the chunk is compared on its own.
    Full,
    /// It stays, and only its blocks are counted.
    Veto(Reason),
}

/// What becomes of a chunk.
pub(super) struct Outcome {
    /// It is `None` if all stays as it was, with the blank lines after it.
    pub draft: Option<Draft>,
    /// Whether laying the draft out again is known to change nothing.
    pub is_settled: bool,
    pub blocks: usize,
    /// Their lines count from 0, at the chunk's first.
    pub kept: Vec<Kept>,
}

/// What a chunk holds that makes more work.
#[derive(Default)]
struct Survey {
    /// Carrying these out may drop some of their text.
    has_directives: bool,
    may_have_mistakes: bool,
    /// The place of a body may depend on its lines, as that of a paragraph doesn't.
    has_bodies: bool,
}

impl Survey {
    fn note(&mut self, event: &Event<'_>) {
        use TagEnd::*;
        match *event {
            Event::End(Directive) => {
                *self = Survey { has_directives: true, may_have_mistakes: true, has_bodies: true }
            }
            Event::End(Role) | Event::Diagnostic(_) => self.may_have_mistakes = true,
            Event::End(Section | Title | Paragraph | LiteralBlock) => {}
            Event::End(element) => self.has_bodies |= !element.is_inline(),
            _ => {}
        }
    }
}

/// Formats `text`, whose lines end with line feeds.
pub(super) fn format(text: &str, care: Care, readings: &Readings, style: &Style) -> Outcome {
    let Readings { written, carried_out } = readings;
    let (mut held, mut survey) = (Held::default(), Survey::default());
    for (event, range) in Parser::with_options(text, written).into_offset_iter() {
        survey.note(&event);
        held.push_range(event, range);
    }
    let source = Source { text, tab_width: written.tab_width.max(1).into() };
    let draft = |units: &Units| lay_out(source, held.nodes(), units, style, written);
    let mut units = Units::of(held.nodes(), text);
    let blocks = units.len().max(1);
    let whole = |reason| {
        let kept = vec![Kept { line: 0, blocks, reason }];
        Outcome { draft: None, is_settled: false, blocks, kept }
    };
    if let Care::Veto(reason) = care {
        return whole(reason);
    }
    if held.too_deep().is_some() || has_odd_line_ends(text) {
        return whole(Reason::Meaning);
    }

    let (mut new, mut reason) = (draft(&units), Reason::Meaning);
    // Nobody needs to hear of a block that would have stayed anyway.
    let is_moot = new.text == text;
    for offset in
        survey.may_have_mistakes.then(|| mistakes(text, carried_out)).into_iter().flatten()
    {
        reason = Reason::Mistake;
        if !units.keep(offset, reason) {
            return whole(reason);
        }
    }
    let is_doubtful = care == Care::Full || reason == Reason::Mistake;
    let compared = [(written, is_doubtful || survey.has_directives), (carried_out, is_doubtful)];
    for round in 0..MOST_ATTEMPTS {
        let is_first_draft = round == 0 && reason != Reason::Mistake;
        if !is_first_draft {
            new = draft(&units);
        }
        let mut wanted = compared.iter().filter(|(_, is_wanted)| *is_wanted && new.text != text);
        let Some(offset) = wanted.find_map(|(it, _)| difference(text, &new.text, it, style)) else {
            // A tab can keep a paragraph from being refilled, until it has become spaces.
            let is_plain = || !survey.has_bodies && !text.contains('\t');
            let is_settled = is_first_draft && !new.keeps_gap && (is_moot || is_plain());
            let kept = if is_moot { Vec::new() } else { kept(&units, text) };
            return Outcome { draft: Some(new), is_settled, blocks, kept };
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
