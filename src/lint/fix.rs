//! Carrying out repairs.

use super::finding::{Edit, Finding};
use crate::event::SourceId;
use crate::input::{decode, splice};

/// Returns the edits of the findings in the main source, in the order of the text. Of two repairs
/// that overlap, the later one is left for another round.
fn edits(findings: &[Finding]) -> (Vec<&Edit>, usize) {
    let in_main = findings.iter().filter(|it| it.diagnostic.span.source() == SourceId::MAIN);
    let mut fixes =
        Vec::from_iter(in_main.filter_map(|it| Some((it.fix.first()?, it.fix.last()?, &it.fix))));
    fixes.sort_by_key(|(first, ..)| first.range.start);
    let (mut edits, mut count, mut free) = (Vec::new(), 0, 0);
    for (first, last, fix) in fixes {
        if first.range.start >= free {
            edits.extend(fix);
            (count, free) = (count + 1, last.range.end + 1);
        }
    }
    (edits, count)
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
/// mark. No other byte changes. A repair may uncover another mistake, so check the result again.
/// Returns `None` if there is nothing to repair, or if the text isn't that of this file.
pub fn repair(
    bytes: &[u8],
    encoding: Option<&str>,
    text: &str,
    findings: &[Finding],
) -> Option<Repaired> {
    let (edits, count) = edits(findings);
    let decoded = decode(bytes, encoding).ok().filter(|_| count > 0)?;
    let mark = text.strip_suffix(&*decoded).filter(|mark| matches!(*mark, "" | "\u{feff}"))?.len();
    let (mut expected, mut kept) = (String::new(), mark);
    for Edit { range, text: new } in &edits {
        expected.extend([text.get(kept..range.start)?, new]);
        kept = range.end;
    }
    expected.push_str(text.get(kept..)?);
    let edits = edits.iter().map(|it| (it.range.start - mark..it.range.end - mark, it.text));
    let bytes = splice(bytes, encoding, edits)?;
    // An encoding with shifts could read the new bytes in another way.
    (decode(&bytes, encoding).ok()? == expected).then_some(Repaired { bytes, count })
}
