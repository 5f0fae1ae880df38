//! Where the messages of one piece of work go.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};

use pulldown_rst::Diagnostic;

use super::places::Place;

/// What two messages share if they are about one and the same thing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Topic(u64);

impl Topic {
    pub fn new(facts: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        facts.hash(&mut hasher);
        Topic(hasher.finish())
    }

    /// The hint doesn't count, since it may depend on the document that includes the file.
    pub fn of(diagnostic: &Diagnostic, place: &Place<'_>) -> Self {
        Self::new((place.name, &place.range, diagnostic.code, &diagnostic.message))
    }
}

pub trait Messages: Write {
    /// Writes `text`. Where many documents are worked on, it is left out if an earlier one has
    /// brought its topic, as a mistake in a shared file does.
    fn once(&mut self, _: Topic, text: &[u8]) -> io::Result<()> {
        self.write_all(text)
    }
}

impl Messages for io::Stderr {}

impl Messages for Vec<u8> {}
