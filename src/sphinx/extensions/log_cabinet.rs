//! `sphinxcontrib.log_cabinet`: each run of notes about versions is sorted, the newest first, and
//! those about earlier versions are folded away.
//!
//! A handler sees one directive, so this is an adaptor over a page's events. It holds one run.

use std::cmp::Reverse;
use std::iter::{self, Peekable};

use crate::options::Placed;
use crate::sphinx::facts::Change;
use crate::sphinx::parts::class;
use crate::sphinx::siblings::{hull, start_of};
use crate::{Event, Tag, TagEnd};

/// The numbers of a release, without the zeros at its end.
type Version = Vec<u64>;

#[derive(Debug)]
pub struct Cabinet {
    /// The project's version, or `None` if all notes are folded.
    current: Option<Version>,
    title: &'static str,
}

struct Note<'a> {
    version: Version,
    is_folded: bool,
    events: Vec<Placed<'a>>,
}

/// Without a cabinet, the events stay as they are.
pub fn filed<'a>(
    cabinet: Option<Cabinet>,
    events: impl Iterator<Item = Placed<'a>>,
) -> impl Iterator<Item = Placed<'a>> {
    let (mut events, mut ready) = (events.peekable(), Vec::new().into_iter());
    iter::from_fn(move || {
        if let Some(cabinet) = cabinet.as_ref().filter(|_| ready.len() == 0) {
            let notes = iter::from_fn(|| cabinet.take_note(&mut events)).collect();
            ready = cabinet.arrange(notes).into_iter();
        }
        ready.next().or_else(|| events.next())
    })
}

impl Cabinet {
    pub fn new(current: &str, collapse_all: bool, title: &'static str) -> Self {
        Cabinet { current: (!collapse_all).then(|| version(current)), title }
    }

    fn take_note<'a>(
        &self,
        events: &mut Peekable<impl Iterator<Item = Placed<'a>>>,
    ) -> Option<Note<'a>> {
        let Event::Start(_, attributes) = &events.peek()?.0 else { return None };
        let change = attributes.data::<Change>().next()?;
        let version = version(&change.version);
        let is_folded = self
            .current
            .as_ref()
            .is_none_or(|current| version < *current && !change.is_deprecation);
        let (mut note, mut depth) = (Note { version, is_folded, events: Vec::new() }, 0);
        for placed in events {
            depth += usize::from(matches!(placed.0, Event::Start(..)));
            depth -= usize::from(matches!(placed.0, Event::End(_)));
            note.events.push(placed);
            if depth == 0 {
                break;
            }
        }
        Some(note)
    }

    fn arrange<'a>(&self, mut notes: Vec<Note<'a>>) -> Vec<Placed<'a>> {
        notes.sort_by_cached_key(|note| Reverse(note.version.clone()));
        let (folded, shown): (Vec<_>, Vec<_>) = notes.into_iter().partition(|note| note.is_folded);
        let mut events = Vec::from_iter(shown.into_iter().flat_map(|note| note.events));
        if let Some(span) = folded.iter().map(|note| note.events[0].1).reduce(hull) {
            let start = Event::Start(Tag::Container, class("changelog").collapsible(false));
            let title = [
                Event::start(Tag::Rubric),
                Event::Text(self.title.into()),
                Event::End(TagEnd::Rubric),
            ];
            events.push((start, span));
            events.extend(title.map(|event| (event, start_of(span))));
            events.extend(folded.into_iter().flat_map(|note| note.events));
            events.push((Event::End(TagEnd::Container), span));
        }
        events
    }
}

/// What follows the numbers, as in `2.0rc1` or `3.1.x`, is left out. A word such as `next` comes
/// after every release.
fn version(text: &str) -> Version {
    let text = text.trim_start_matches('v');
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    if end == 0 && !text.is_empty() {
        return vec![u64::MAX];
    }
    let mut numbers = Vec::from_iter(text[..end].split('.').map_while(|it| it.parse().ok()));
    while numbers.pop_if(|last| *last == 0).is_some() {}
    numbers
}
