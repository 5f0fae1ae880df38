//! The holes of a page as they are found, and what is hidden at the place in hand.

use hashbrown::{HashMap, HashSet};

use super::holes::{Gap, Hole};
use super::subject::Element;
use crate::resolve::Resolved;
use crate::{Destination, Event, Tag};

/// What the ids that are made here begin with.
const SERIAL: &str = "index-";

#[derive(Default)]
pub struct Gaps {
    holes: Vec<Hole>,
    /// Of the outermost hidden element, the position of its end and that of its hole.
    hidden: Option<(usize, usize)>,
    /// The position of the end of the outermost element that is no part of this site.
    excluded_until: Option<usize>,
    /// The next serial number, and the page's own ids that look like those that are made here.
    serials: Option<(u32, HashSet<String>)>,
    /// The positions of the entries of `contents` that show.
    entries: Vec<usize>,
    /// For a section's own id, the anchor that links are to use in its place.
    pub preferred: HashMap<String, String>,
}

impl Gaps {
    /// Moves on to the event at `at`.
    #[inline]
    pub fn advance(&mut self, at: usize) {
        self.hidden.take_if(|(end, _)| *end < at);
        self.excluded_until.take_if(|end| *end < at);
    }

    pub fn is_shown(&self) -> bool {
        self.hidden.is_none()
    }

    pub fn is_excluded(&self) -> bool {
        self.excluded_until.is_some()
    }

    pub fn push(&mut self, at: usize, gap: Gap) {
        self.holes.push(Hole { at, is_shown: self.is_shown(), gap });
    }

    /// Leaves out the events from `at` to `end`.
    pub fn hide(&mut self, at: usize, end: usize) {
        if self.is_shown() {
            self.push(at, Gap::Hidden(Vec::new()));
            self.hidden = Some((end, self.holes.len() - 1));
        }
    }

    /// The same for what has no number and is in no index.
    pub fn exclude(&mut self, at: usize, end: usize) {
        self.hide(at, end);
        self.excluded_until.get_or_insert(end);
    }

    /// Keeps a place for an id of an element, if that is hidden.
    pub fn keep(&mut self, id: &str) {
        if let Some((_, hole)) = self.hidden
            && let Gap::Hidden(ids) = &mut self.holes[hole].gap
        {
            ids.push(id.to_owned());
        }
    }

    /// The first id of an element, or else a new one for its place.
    pub fn anchor(&mut self, element: &Element<'_, '_>, events: &Resolved<'_>) -> String {
        if let Some(id) = element.attributes.ids().first() {
            return id.to_string();
        }
        let (next, taken) = self.serials.get_or_insert_with(|| (0, serial_ids(events)));
        let id = loop {
            let id = format!("{SERIAL}{next}");
            *next += 1;
            if !taken.contains(&id) {
                break id;
            }
        };
        if self.is_shown() {
            self.push(element.at, Gap::Place(id.clone()))
        } else {
            self.keep(&id)
        }
        id
    }

    pub fn add_entry(&mut self, at: usize) {
        self.entries.extend(self.hidden.is_none().then_some(at));
    }

    pub fn finish(mut self, events: &Resolved<'_>) -> Vec<Hole> {
        let count = self.holes.len();
        for &at in self.entries.iter().filter(|_| !self.preferred.is_empty()) {
            if let Some(Event::Start(
                Tag::Reference { destination: Destination::Id(id), span, .. },
                _,
            )) = events.stored(at)
                && let Some(anchor) = self.preferred.get(&**id)
            {
                let (destination, name) = (Destination::Id(anchor.clone().into()), "".into());
                let tag = Tag::Reference { destination, name, anonymous: false, span: *span };
                self.holes.push(Hole { at, is_shown: true, gap: Gap::Tag(Box::new(tag)) });
            }
        }
        if self.holes.len() > count {
            self.holes.sort_by_key(|hole| hole.at);
        }
        self.holes
    }
}

fn serial_ids(events: &Resolved<'_>) -> HashSet<String> {
    let ids = (0..events.tokens().len()).flat_map(|at| match events.stored(at) {
        Some(Event::Start(_, attributes)) => attributes.ids(),
        _ => &[],
    });
    ids.filter(|id| id.starts_with(SERIAL)).map(|id| id.to_string()).collect()
}
