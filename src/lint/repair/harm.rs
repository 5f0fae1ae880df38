//! Whether repairs have done more than they were meant to.
//!
//! A repair may change what the words of its slip are. One that makes a block may also change the
//! words of that block. Every other word stays what it was, and no mistake is new.

use std::ops::Range;

use hashbrown::HashMap;

use super::meaning::{Kind, Mark, Meaning, Word};
use crate::diagnostic::{Code, Level};
use crate::lint::finding::Finding;
use crate::lint::lines::{indent, line_before, lines_from};
use crate::lint::style;

/// The words that one repair may change.
pub(super) struct Reach {
    /// Those of the slip, and of the inline elements that it is in.
    slip: Range<usize>,
    /// Those of the block that it makes, if it makes one.
    block: Option<Range<usize>>,
}

impl Reach {
    pub fn of(repair: &Finding, text: &str, meaning: &Meaning) -> Self {
        let (code, span) = (repair.diagnostic.code, repair.diagnostic.span.range());
        let edits = repair.fix.iter().map(|edit| &edit.range);
        let bytes = edits.fold(span, |all, it| all.start.min(it.start)..all.end.max(it.end));
        let mut slip = meaning.words_in(bytes.clone());
        for word in [slip.clone().next(), slip.clone().next_back()].into_iter().flatten() {
            let inline = &meaning.words[word].inline;
            if !inline.is_empty() {
                slip = slip.start.min(inline.start as usize)..slip.end.max(inline.end as usize);
            }
        }
        let makes_block = matches!(code, Code::MalformedDirective | Code::UnseparatedBlock);
        Reach { slip, block: makes_block.then(|| meaning.words_in(block_at(text, bytes.start))) }
    }

    /// Whether the repair may be the cause of harm at one of these sorted words.
    pub fn is_near_any(&self, words: &[usize]) -> bool {
        let Range { start, end } = *self.block.as_ref().unwrap_or(&self.slip);
        words.get(words.partition_point(|&word| word + 1 < start)).is_some_and(|&word| word <= end)
    }
}

/// The line at `at` with the lines right below it, and all that is then indented further.
fn block_at(text: &str, at: usize) -> Range<usize> {
    let start = at - line_before(text, at).len();
    let mut lines = lines_from(text, start);
    let margin = lines.next().map_or(0, |(_, line)| indent(line));
    let mut is_parted = false;
    let after = lines.find(|(_, line)| {
        let is_blank = line.trim().is_empty();
        is_parted |= is_blank;
        is_parted && !is_blank && indent(line) <= margin
    });
    start..after.map_or(text.len(), |(end, _)| end)
}

/// How freely a word may change.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Freedom {
    None,
    InBlock,
    InInlineSlip,
    InBlockSlip,
}

impl Freedom {
    fn allows(self, old: &Word, new: &Word) -> bool {
        let is_hidden = new.kind == Kind::Comment && old.kind != Kind::Comment;
        let is_link = matches!(old.kind, Kind::Hyperlink | Kind::CrossReference);
        match self {
            _ if old.setting == new.setting => true,
            _ if is_hidden => false,
            _ if old.kind == Kind::Faulty => true,
            Freedom::None => false,
            Freedom::InBlock => !is_link || old.kind == new.kind,
            Freedom::InInlineSlip => match old.kind {
                Kind::Hyperlink => false,
                Kind::Verbatim => new.kind != Kind::Hyperlink,
                _ => true,
            },
            Freedom::InBlockSlip => true,
        }
    }
}

/// What is left of a text's mistakes once some are repaired.
pub(super) struct Leftovers(HashMap<Mark, usize>);

impl Leftovers {
    pub fn of(old: &Meaning, repaired: &[&Finding]) -> Self {
        let mut counts = HashMap::new();
        let proposed = old.repairs.iter().map(|it| old.mark(&it.diagnostic));
        for mark in old.marks.iter().copied().chain(proposed) {
            *counts.entry(mark).or_default() += 1;
        }
        let mut leftovers = Leftovers(counts);
        for repair in repaired {
            leftovers.take(old.mark(&repair.diagnostic));
        }
        leftovers
    }

    /// Whether this mistake was there before. Each counts once.
    fn take(&mut self, mark: Mark) -> bool {
        self.0.get_mut(&mark).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
    }

    /// The mistakes of `new` that weren't there: those that have a repair, and the others.
    pub fn uncovered(mut self, new: &Meaning) -> (Vec<&Finding>, Vec<Mark>) {
        let others = Vec::from_iter(new.marks.iter().copied().filter(|&mark| !self.take(mark)));
        let counts = |it: &&Finding| it.diagnostic.level >= Level::Warning;
        let repairs = new.repairs.iter().filter(counts);
        (repairs.filter(|it| !self.take(new.mark(&it.diagnostic))).collect(), others)
    }
}

/// The words whose meaning the `repairs` have changed unduly. `None` is harm in no one place.
pub(super) fn changed(
    old: &Meaning,
    new: &Meaning,
    repairs: &[(&Finding, &Reach)],
) -> Vec<Option<usize>> {
    let is_style = repairs.iter().all(|(it, _)| style::CODES.contains(&it.diagnostic.code));
    if old.typed != new.typed || is_style && old.shown != new.shown {
        return vec![None];
    }
    let mut freedoms = vec![Freedom::None; old.words.len()];
    let mut free = |words: &Range<usize>, freedom: Freedom| {
        freedoms[words.clone()].iter_mut().for_each(|it| *it = freedom.max(*it));
    };
    for (_, Reach { slip, block }) in repairs {
        match block {
            Some(block) => {
                free(block, Freedom::InBlock);
                free(slip, Freedom::InBlockSlip);
            }
            None => free(slip, Freedom::InInlineSlip),
        }
    }
    let words = freedoms.iter().zip(old.words.iter().zip(&new.words)).enumerate();
    let changed = words.filter(|(_, (freedom, (old, new)))| !freedom.allows(old, new));
    changed.map(|(word, _)| Some(word)).collect()
}
