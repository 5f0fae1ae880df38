//! Carrying out repairs.

use crate::event::SourceId;
use crate::input::{decode, splice};
use crate::lint::finding::{Edit, Finding};

/// The findings in the main source whose repairs can be made together, in the order of the text.
/// Of two that overlap, the later one is left for another round.
pub(super) fn disjoint<'f>(findings: impl IntoIterator<Item = &'f Finding>) -> Vec<&'f Finding> {
    let is_repaired =
        |it: &&Finding| it.diagnostic.span.source() == SourceId::MAIN && !it.fix.is_empty();
    let mut findings = Vec::from_iter(findings.into_iter().filter(is_repaired));
    findings.sort_by_key(|it| it.fix[0].range.start);
    let mut free = 0;
    findings.retain(|Finding { fix, .. }| {
        let fits = fix[0].range.start >= free;
        if fits {
            free = fix[fix.len() - 1].range.end + 1;
        }
        fits
    });
    findings
}

/// `text` with the repairs of [`disjoint`] findings, unless those are about another text.
pub(super) fn edited(text: &str, findings: &[&Finding]) -> Option<String> {
    let (mut new, mut kept) = (String::with_capacity(text.len()), 0);
    for Edit { range, text: put } in findings.iter().flat_map(|it| &it.fix) {
        new.extend([text.get(kept..range.start)?, put]);
        kept = range.end;
    }
    Some(new + text.get(kept..)?)
}

/// A file with repairs made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Repaired {
    /// Its new content, in the encoding that it had.
    pub bytes: Vec<u8>,
    /// How many mistakes were repaired.
    pub count: usize,
}

/// Repairs the file with these `bytes`, given the `findings` in its `text`.
///
/// The text is what [`decode`] makes of the bytes with `encoding`, with or without a byte-order
/// mark. No other byte changes. Returns `None` if there is nothing to repair, or if the text isn't
/// that of this file.
///
/// The result isn't read, and a repair may uncover another mistake. [`mend`](crate::lint::mend)
/// guards against that.
pub fn repair(
    bytes: &[u8],
    encoding: Option<&str>,
    text: &str,
    findings: &[Finding],
) -> Option<Repaired> {
    let findings = disjoint(findings);
    let count = findings.len();
    let decoded = decode(bytes, encoding).ok().filter(|_| count > 0)?;
    let mark = text.strip_suffix(&*decoded).filter(|mark| matches!(*mark, "" | "\u{feff}"))?.len();
    let expected = edited(text, &findings).filter(|_| findings[0].fix[0].range.start >= mark)?;
    let edits = findings.iter().flat_map(|it| &it.fix);
    let edits = edits.map(|it| (it.range.start - mark..it.range.end - mark, it.text));
    let bytes = splice(bytes, encoding, edits)?;
    // An encoding with shifts could read the new bytes in another way.
    (decode(&bytes, encoding).ok()? == expected[mark..]).then_some(Repaired { bytes, count })
}
