//! Addresses in plain text, which GitHub links by itself.
//!
//! It takes such an address as it is written, up to the next white space, so a backslash or a
//! character reference would become a part of the link. An address is therefore written as it is
//! where that is safe, and otherwise so that GitHub doesn't see it.

const SPACES: [char; 3] = [' ', '\t', '\n'];

/// The place of each dot or colon that makes the start of an address.
pub(super) fn starts(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'.', b':', bytes).filter(move |&at| {
        let follows = |word: &str| {
            at.checked_sub(word.len())
                .is_some_and(|it| bytes[it..at].eq_ignore_ascii_case(word.as_bytes()))
        };
        match bytes[at..] {
            [b'.', ..] => follows("www"),
            [_, b'/', b'/', ..] => ["http", "https", "ftp"].into_iter().any(follows),
            _ => false,
        }
    })
}

/// Whether the last word holds an address.
pub(super) fn is_at_end(text: &str) -> bool {
    text.rsplit(SPACES).next().is_some_and(|word| starts(word).next().is_some())
}

/// Appends text that has been escaped. With `is_joined`, markup comes directly after it.
pub(super) fn protect(out: &mut String, escaped: &str, is_in_link: bool, is_joined: bool) {
    for word in escaped.split_inclusive(SPACES) {
        let (before, address) = word.split_at(starts(word).next().unwrap_or(word.len()));
        let runs_on = is_joined && !word.ends_with(SPACES) && !is_in_link;
        out.push_str(before);
        match bare(address).filter(|_| !runs_on) {
            Some(address) => out.push_str(&address),
            None if is_in_link => out.push_str(address),
            None => {
                let mut written = before.len();
                for at in starts(word) {
                    out.extend([
                        &word[written..at],
                        if word[at..].starts_with('.') { "&#46;" } else { "&#58;" },
                    ]);
                    written = at + 1;
                }
                out.push_str(&word[written..]);
            }
        }
    }
}

/// The address without its backslashes, if no reader needs them. A `~` or `_` at the start of a
/// word can only open a phrase, and nothing that is written closes it.
fn bare(address: &str) -> Option<String> {
    let mut parts = address.split('\\');
    let mut bare = parts.next()?.to_owned();
    for part in parts {
        let opens = part.strip_prefix(['~', '_'])?.starts_with(|c: char| c.is_ascii_alphanumeric());
        (opens && bare.ends_with(['/', '.', '=', '?', '#', '-'])).then(|| bare += part)?;
    }
    ["&#", "&nbsp;", "&emsp;"].iter().all(|it| !bare.contains(it)).then_some(bare)
}
