//! Leaving out the messages that an earlier document has brought already.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The lines that have been shown. A mistake in a shared file gives the same line each time.
#[derive(Default)]
pub struct Distinct(HashSet<u64>);

impl Distinct {
    /// Returns the lines of `text` that no earlier text had.
    pub fn filter(&mut self, text: &[u8]) -> Vec<u8> {
        let lines = || text.split_inclusive(|&byte| byte == b'\n');
        let new = lines().filter(|line| !self.0.contains(&digest(line))).flatten().copied();
        let new = new.collect();
        self.0.extend(lines().map(digest));
        new
    }
}

/// The hint is left out, since it may depend on the document that includes the file.
fn digest(line: &[u8]) -> u64 {
    let (mut hasher, line) = (DefaultHasher::new(), String::from_utf8_lossy(line));
    let (words, code) = line.rsplit_once(" [").unwrap_or((&line, ""));
    (words.split("; did you mean").next(), code).hash(&mut hasher);
    hasher.finish()
}
