//! Trying repairs, and keeping those that do no harm.
//!
//! A round depends on the text alone, and mending ends with a round that keeps nothing. So a
//! second run, which begins with that very round, changes nothing.

use super::harm::{Leftovers, Reach, changed};
use super::meaning::Meaning;
use super::splice::{Repaired, disjoint, edited, repair};
use crate::diagnostic::Level;
use crate::input::decode;
use crate::lint::document::check;
use crate::lint::finding::Finding;
use crate::lint::rules::Rules;
use crate::lint::style;
use crate::options::Options;
use crate::resolve::Document;

/// No file needs this many rounds, unless two repairs undo each other.
const MOST_ROUNDS: usize = 50;
/// How many slips one line may have that show only one after the other.
const MOST_STEPS: usize = 4;
/// How many bytes one round may read again. It always gets a few trials.
const MOST_BYTES: usize = 32 << 20;
const FEWEST_TRIALS: usize = 4;
const MOST_TRIALS: usize = 200;
/// From this many repairs on, those near a harm are dropped without a trial of each.
const MANY: usize = 16;

/// Gives the meaning of a text that stands in the file's place.
type Read<'r> = dyn FnMut(&str) -> Meaning + 'r;

/// Makes the repairs that the file with these `bytes` needs. No other byte changes.
///
/// Each result is read with `options`, which [`Rules::configure`] should have seen. A repair is
/// left out if it would make a new mistake, or change what any other part of the document means.
/// Mending the result again changes nothing. Returns `None` if nothing is repaired, as when
/// [`decode`] can't read the bytes with `encoding`.
///
/// ```
/// use pulldown_rst::lint::{Rules, mend};
///
/// let mended = |text: &str| {
///     let repaired = mend(text.as_bytes(), None, &Default::default(), &Rules::default())?;
///     String::from_utf8(repaired.bytes).ok()
/// };
/// assert_eq!(mended("..note:: Hot.").unwrap(), ".. note:: Hot.");
/// // As a directive, this would have an error.
/// assert_eq!(mended(".. note::See nowhere_."), None);
/// ```
pub fn mend(
    bytes: &[u8],
    encoding: Option<&str>,
    options: &Options,
    rules: &Rules,
) -> Option<Repaired> {
    let text = decode(bytes, encoding).ok()?;
    // Most files need no repair, and finding that out takes no memory.
    let mut has_repairs = false;
    let document = Document::with_options(&text, options);
    check(&document, options, rules, |finding| has_repairs |= !finding.fix.is_empty());
    drop(document);
    has_repairs.then(|| mend_with(bytes, encoding, &mut |text| read_alone(text, options, rules)))?
}

/// The meaning of a text that is a part of no project.
pub(in crate::lint) fn read_alone(text: &str, options: &Options, rules: &Rules) -> Meaning {
    let mut options = options.clone();
    options.report_level = Some(Level::Warning);
    let document = Document::with_options(text, &options);
    let mut meaning = Meaning::of(&document);
    check(&document, &options, rules, |finding| meaning.add(finding));
    meaning
}

/// As [`mend`], for a file whose texts `read` gives the meaning of.
pub(in crate::lint) fn mend_with(
    bytes: &[u8],
    encoding: Option<&str>,
    read: &mut Read<'_>,
) -> Option<Repaired> {
    let text = decode(bytes, encoding).ok()?.into_owned();
    let mut draft = Draft { meaning: read(&text), text };
    let mut repaired = Repaired { bytes: bytes.to_vec(), count: 0 };
    for _ in 0..MOST_ROUNDS {
        let Some(Trial { draft: next, steps }) = draft.round(read) else {
            return Some(repaired).filter(|it| it.count > 0);
        };
        for step in steps {
            let text = decode(&repaired.bytes, encoding).ok()?;
            let Repaired { bytes, count } = repair(&repaired.bytes, encoding, &text, &step)?;
            repaired = Repaired { bytes, count: repaired.count + count };
        }
        draft = next;
    }
    None
}

/// Takes from `findings` in `text` the repairs that would do harm.
#[cfg(all(feature = "config", feature = "project"))]
pub(in crate::lint) fn vet(text: &str, findings: &mut [Finding], read: &mut Read<'_>) {
    let draft = Draft { meaning: read(text), text: text.to_owned() };
    let trials = draft.batches().map(|repairs| draft.keep(repairs, read));
    let kept = trials.iter().flatten().flat_map(|trial| &trial.steps[0]);
    let kept = hashbrown::HashSet::<_>::from_iter(kept.map(|it| &it.fix));
    findings.iter_mut().filter(|it| !kept.contains(&it.fix)).for_each(|it| it.fix.clear());
}

struct Draft {
    text: String,
    meaning: Meaning,
}

/// A draft that repairs have made.
struct Trial {
    draft: Draft,
    /// The repairs, and then those of each text in between.
    steps: Vec<Vec<Finding>>,
}

impl Draft {
    /// Makes the repairs that do no harm, if there are any.
    fn round(&self, read: &mut Read<'_>) -> Option<Trial> {
        self.batches().into_iter().find_map(|repairs| self.keep(repairs, read))
    }

    /// The repairs of slips, and those of style, which may not even change what is shown.
    fn batches(&self) -> [Vec<&Finding>; 2] {
        let is_style = |it: &&Finding| style::CODES.contains(&it.diagnostic.code);
        let (style, slips): (Vec<_>, Vec<_>) = self.meaning.repairs.iter().partition(is_style);
        [slips, style].map(disjoint)
    }

    /// Tries all `repairs` at once, and halves those that do harm until the harmful ones are alone.
    fn keep(&self, repairs: Vec<&Finding>, read: &mut Read<'_>) -> Option<Trial> {
        let reaches =
            Vec::from_iter(repairs.iter().map(|it| Reach::of(it, &self.text, &self.meaning)));
        let mut batches = vec![Vec::from_iter(repairs.into_iter().zip(&reaches))];
        let (mut kept, mut best) = (Vec::new(), None);
        for _ in 0..(MOST_BYTES / self.text.len().max(1)).clamp(FEWEST_TRIALS, MOST_TRIALS) {
            batches.retain(|batch| !batch.is_empty());
            let Some(mut batch) = batches.pop() else { break };
            let tried = [&kept[..], &batch].concat();
            match self.attempt(&tried, read) {
                Ok(trial) => (kept, best) = (tried, Some(trial)),
                Err(_) if batch.len() == 1 => {}
                Err(mut harmed) => {
                    let count = batch.len();
                    if count >= MANY {
                        harmed.sort_unstable();
                        batch.retain(|(_, reach)| !reach.is_near_any(&harmed));
                    }
                    if batch.len() == count {
                        batches.push(batch.split_off(count / 2));
                    }
                    batches.push(batch);
                }
            }
        }
        best
    }

    /// Makes `repairs` and those that they uncover. The error has the words that are harmed.
    fn attempt(
        &self,
        repairs: &[(&Finding, &Reach)],
        read: &mut Read<'_>,
    ) -> Result<Trial, Vec<usize>> {
        let first = disjoint(repairs.iter().map(|(repair, _)| *repair));
        let mut text = edited(&self.text, &first).ok_or_else(Vec::new)?;
        let mut steps = vec![Vec::from_iter(first.iter().copied().cloned())];
        loop {
            let meaning = read(&text);
            let (uncovered, new) = Leftovers::of(&self.meaning, &first).uncovered(&meaning);
            if !uncovered.is_empty() && steps.len() < MOST_STEPS {
                let next = disjoint(uncovered);
                text = edited(&text, &next).ok_or_else(Vec::new)?;
                steps.push(next.into_iter().cloned().collect());
                continue;
            }
            let mut harmed = changed(&self.meaning, &meaning, repairs);
            let uncovered = uncovered.iter().map(|it| meaning.mark(&it.diagnostic));
            harmed.extend(new.into_iter().chain(uncovered).map(|mark| mark.word));
            return match harmed.is_empty() {
                true => Ok(Trial { draft: Draft { text, meaning }, steps }),
                false => Err(harmed.into_iter().flatten().collect()),
            };
        }
    }
}
