//! The unified diff that `:diff:` shows.
//!
//! It is Myers' search for the fewest edits, with a bound on its steps. Past the bound, all between
//! the common start and the common end counts as replaced: still a true diff, but a longer one.

use std::fmt::Write;
use std::ops::Range;

/// The unchanged lines that are shown around a change.
const CONTEXT: usize = 3;
/// The steps that each line of the two files allows, and the most for any files.
const STEPS_PER_LINE: usize = 200;
const MAX_STEPS: usize = 1 << 20;

/// Lines of the old text, and those of the new one that take their place.
#[derive(Clone)]
struct Change {
    old: Range<usize>,
    new: Range<usize>,
}

/// Returns the hunks, with a line end before each of their lines.
pub fn hunks(old: &str, new: &str) -> String {
    let (old, new) = (Vec::from_iter(old.lines()), Vec::from_iter(new.lines()));
    let mut out = String::new();
    for hunk in changes(&old, &new).chunk_by(|a, b| b.old.start - a.old.end <= 2 * CONTEXT) {
        let (first, last) = (&hunk[0], &hunk[hunk.len() - 1]);
        let (before, after) = (first.old.start.min(CONTEXT), CONTEXT.min(old.len() - last.old.end));
        let old_place = place(first.old.start - before..last.old.end + after);
        let new_place = place(first.new.start - before..last.new.end + after);
        _ = write!(out, "\n@@ -{old_place} +{new_place} @@");

        let mut add = |mark, lines: &[&str]| out.extend(lines.iter().flat_map(|&it| [mark, it]));
        let mut at = first.old.start - before;
        for change in hunk {
            add("\n ", &old[at..change.old.start]);
            add("\n-", &old[change.old.clone()]);
            add("\n+", &new[change.new.clone()]);
            at = change.old.end;
        }
        add("\n ", &old[at..at + after]);
    }
    out
}

fn place(lines: Range<usize>) -> String {
    match lines.len() {
        0 => format!("{},0", lines.start),
        1 => lines.end.to_string(),
        count => format!("{},{count}", lines.start + 1),
    }
}

fn changes(old: &[&str], new: &[&str]) -> Vec<Change> {
    let start = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let from_end = old[start..].iter().rev().zip(new[start..].iter().rev());
    let end = from_end.take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[..old.len() - end], &new[..new.len() - end]);
    let whole = || vec![Change { old: start..old.len(), new: start..new.len() }];
    search(old, new).map_or_else(whole, |rounds| trace_back(&rounds))
}

/// For each number of edits, and each number of deletions among them, how far into the old text
/// they can lead. The last entry of all reaches the end of both texts.
fn search(old: &[&str], new: &[&str]) -> Option<Vec<Vec<usize>>> {
    let mut steps = MAX_STEPS.min(STEPS_PER_LINE * (old.len() + new.len() + 1));
    let mut rounds: Vec<Vec<usize>> = Vec::new();
    loop {
        let edits = rounds.len();
        let mut round = Vec::with_capacity(edits + 1);
        for deletions in 0..=edits {
            let x = rounds.last().map_or(0, |previous| last_edit(previous, deletions).0);
            let y = x + edits - 2 * deletions;
            let same = old.iter().skip(x).zip(new.iter().skip(y)).take_while(|(a, b)| a == b);
            let same = same.count();
            steps = steps.checked_sub(1 + same)?;
            round.push(x + same);
            if (x + same, y + same) == (old.len(), new.len()) {
                rounds.push(round);
                return Some(rounds);
            }
        }
        rounds.push(round);
    }
}

/// Where in the old text the best last edit leads, and whether it is a deletion.
fn last_edit(previous: &[usize], deletions: usize) -> (usize, bool) {
    let by_deletion = deletions.checked_sub(1).map(|fewer| (previous[fewer] + 1, true));
    let by_insertion = previous.get(deletions).map(|&x| (x, false));
    by_deletion.max(by_insertion).unwrap_or_default()
}

fn trace_back(rounds: &[Vec<usize>]) -> Vec<Change> {
    let mut changes: Vec<Change> = Vec::new();
    let mut deletions = rounds[rounds.len() - 1].len() - 1;
    for edits in (1..rounds.len()).rev() {
        let (x, is_deletion) = last_edit(&rounds[edits - 1], deletions);
        let y = x + edits - 2 * deletions;
        let (old, new) = (x - usize::from(is_deletion)..x, y - usize::from(!is_deletion)..y);
        match changes.last_mut() {
            Some(next) if next.old.start == x => {
                (next.old.start, next.new.start) = (old.start, new.start);
            }
            _ => changes.push(Change { old, new }),
        }
        deletions -= usize::from(is_deletion);
    }
    changes.reverse();
    changes
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::changes;

    fn patched<'t>(old: &[&'t str], new: &[&'t str]) -> Vec<&'t str> {
        let mut text = old.to_vec();
        for change in changes(old, new).into_iter().rev() {
            text.splice(change.old, new[change.new].iter().copied());
        }
        text
    }

    fn lines() -> impl Strategy<Value = Vec<&'static str>> {
        vec(prop::sample::select(&["a", "b", "c"][..]), 0..30)
    }

    proptest! {
        #[test]
        fn the_changes_make_the_new_text(old in lines(), new in lines()) {
            prop_assert_eq!(patched(&old, &new), new);
        }
    }

    #[test]
    fn past_the_bound_the_middle_is_replaced() {
        let (old, new) = (["a", "x"].repeat(5000), ["b", "x"].repeat(5000));
        assert_eq!(changes(&old, &new).len(), 1);
        assert_eq!(patched(&old, &new), new);
        assert_eq!(changes(&old[..100], &new[..100]).len(), 50);
    }
}
