//! The ids of headings and the numbers of footnotes.

use std::collections::{HashMap, HashSet};

use pulldown_cmark as md;

use crate::text::name::{make_id, normalize_name};

/// The ids that a page has used.
#[derive(Debug, Default)]
pub(crate) struct Ids {
    taken: HashSet<String>,
    /// The last number that each stem got, so that equal titles take linear time.
    counts: HashMap<String, u32>,
}

impl Ids {
    /// Takes `id`, and returns whether it was free.
    pub(crate) fn reserve(&mut self, id: &str) -> bool {
        !id.is_empty() && self.taken.insert(id.to_owned())
    }

    /// `stem` with the next number that is free.
    pub(super) fn numbered(&mut self, stem: &str) -> String {
        let count = self.counts.entry(stem.to_owned()).or_default();
        loop {
            *count += 1;
            let id = format!("{stem}-{count}");
            if self.taken.insert(id.clone()) {
                return id;
            }
        }
    }

    fn unique(&mut self, stem: String) -> String {
        if self.reserve(&stem) { stem } else { self.numbered(&stem) }
    }

    /// docutils' id for a title, and then GitHub's if it differs, since Markdown's links use that.
    pub(super) fn of_heading(&mut self, prefix: &str, title: &str) -> Vec<String> {
        let (own, github) = (make_id(title), slug(title));
        let mut stems = vec![own, github];
        stems.dedup();
        stems.retain(|stem| !stem.is_empty());
        if stems.is_empty() {
            return vec![self.numbered(&format!("{prefix}section"))];
        }
        stems.iter().map(|stem| self.unique(format!("{prefix}{stem}"))).collect()
    }
}

/// The anchor that GitHub gives a heading.
pub(in crate::cmark) fn slug(title: &str) -> String {
    let kept = |c: char| match c {
        ' ' => Some('-'),
        _ => (c.is_alphanumeric() || matches!(c, '-' | '_')).then_some(c),
    };
    title.to_lowercase().chars().filter_map(kept).collect()
}

/// A footnote and its references.
pub(super) struct Note {
    pub(super) number: usize,
    pub(super) id: String,
    pub(super) references: Vec<String>,
    /// How many of the references have been written.
    pub(super) written: usize,
    pub(super) is_defined: bool,
}

/// The footnotes by label. They are numbered in the order of their first mention.
pub(super) struct Notes(HashMap<String, Note>);

impl Notes {
    pub(super) fn gather<'e, 'a: 'e>(
        events: impl Iterator<Item = &'e md::Event<'a>>,
        prefix: &str,
        ids: &mut Ids,
    ) -> Self {
        let mut notes = HashMap::new();
        for event in events {
            let (label, is_reference) = match event {
                md::Event::FootnoteReference(label) => (label, true),
                md::Event::Start(md::Tag::FootnoteDefinition(label)) => (label, false),
                _ => continue,
            };
            let number = notes.len() + 1;
            let note = notes.entry(normalize_name(label).into_owned()).or_insert_with(|| {
                let id = ids.numbered(&format!("{prefix}footnote"));
                Note { number, id, references: Vec::new(), written: 0, is_defined: false }
            });
            if is_reference {
                note.references.push(ids.numbered(&format!("{prefix}footnote-reference")));
            }
        }
        Notes(notes)
    }

    pub(super) fn get(&mut self, label: &str) -> Option<&mut Note> {
        self.0.get_mut(&*normalize_name(label))
    }
}
