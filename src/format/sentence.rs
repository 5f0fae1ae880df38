//! Where a sentence ends.

/// Words with a period that seldom end a sentence, though a capital or a number follows them.
const ABBREVIATIONS: &[&str] = &[
    "al", "approx", "bzw", "ca", "cf", "ch", "chap", "dr", "eq", "fig", "inc", "jr", "mr", "mrs",
    "ms", "no", "nr", "p", "pp", "prof", "resp", "sec", "sr", "st", "viz", "vol", "vs",
];

/// Whether `word` ends a sentence, given the `next` one and whether that began a line.
pub(super) fn ends_sentence(word: &str, next: &str, was_break: bool) -> bool {
    let bare = word.trim_end_matches([')', ']', '"', '\'', '*', '”', '’', '»']);
    let Some(stem) = bare.strip_suffix(['.', '!', '?', '。', '！', '？', '…']) else {
        return false;
    };
    if bare.ends_with('.')
        && is_abbreviation(stem.trim_start_matches(|c: char| !c.is_alphanumeric()))
    {
        return false;
    }
    // A sentence may begin with a name in lower case, which only the author's line break tells.
    let first = next.trim_start_matches(['(', '"', '\'', '*', '“', '‘', '«']);
    was_break || !first.starts_with(char::is_lowercase)
}

/// Knows `Dr`, an initial, and letters with periods between them, as in `e.g`.
fn is_abbreviation(stem: &str) -> bool {
    let is_letter = |part: &str| part.parse().is_ok_and(char::is_alphabetic);
    match stem.contains('.') {
        true => stem.split('.').all(is_letter),
        false if is_letter(stem) && stem.starts_with(char::is_uppercase) => true,
        false => ABBREVIATIONS.iter().any(|known| known.eq_ignore_ascii_case(stem)),
    }
}
