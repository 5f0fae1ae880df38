//! The nearest known name to a misspelt one, for hints.
//!
//! The distance is bounded by what a typo can be. `strsim` has no such bound, and takes eight times
//! as long for names of 100 characters.

/// Longer names aren't compared, so that one comparison has a bounded cost.
const LONGEST: usize = 100;

/// Returns the candidate that the fewest edits turn into `name`, if they are few enough for a typo.
pub(crate) fn nearest<'c>(
    name: &str,
    candidates: impl Iterator<Item = &'c str>,
) -> Option<&'c str> {
    let wanted: Vec<char> = name.chars().take(LONGEST + 1).collect();
    if wanted.len() > LONGEST {
        return None;
    }
    let allowed = wanted.len().div_ceil(4).min(4);
    candidates
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (distance(&wanted, candidate, allowed), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// How many edits turn `a` into `b`, unless that is more than `most`.
#[cfg(any(feature = "lint", feature = "pages"))]
pub(crate) fn steps(a: &str, b: &str, most: usize) -> Option<usize> {
    let is_comparable = a.len().abs_diff(b.len()) <= most && a.len() <= LONGEST;
    let steps = is_comparable.then(|| distance(&Vec::from_iter(a.chars()), b, most))?;
    (steps <= most).then_some(steps)
}

/// Whether one edit turns `a` into `b`.
#[cfg(feature = "pages")]
pub(crate) fn is_one_step(a: &str, b: &str) -> bool {
    steps(a, b, 1) == Some(1)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
///
/// Only places at most `most` apart are compared, so a count above that isn't exact.
fn distance(a: &[char], b: &str, most: usize) -> usize {
    let mut rows = [(); 3].map(|()| (0..=a.len()).collect::<Vec<_>>());
    let mut previous = None;
    for (j, c) in b.chars().enumerate() {
        rows.rotate_left(1);
        let [older, old, row] = &mut rows;
        let band = j.saturating_sub(most).min(a.len())..(j + most + 1).min(a.len());
        row[band.start] = j + 1;
        for i in band {
            row[i + 1] = (old[i] + usize::from(a[i] != c)).min(old[i + 1] + 1).min(row[i] + 1);
            if i > 0 && a[i - 1] == c && Some(a[i]) == previous {
                row[i + 1] = row[i + 1].min(older[i - 1] + 1);
            }
        }
        previous = Some(c);
    }
    rows[2][a.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn only_a_likely_typo_has_a_nearest_name() {
        let names = ["note", "warning", "code"];
        assert_eq!(nearest("ntoe", names.into_iter()), Some("note"));
        assert_eq!(nearest("warnng", names.into_iter()), Some("warning"));
        assert_eq!(nearest("graph", names.into_iter()), None);
        let long = ["the tide tables of the harbour"].into_iter();
        assert!(nearest("tide tables of the harbour", long.clone()).is_some());
        assert_eq!(nearest("tide tables of the harbour map", long), None);
    }
}
