//! The elements that can be referred to, and the names and ids that they have.

use std::hash::BuildHasher;
use std::mem;
use std::ops::{Index, IndexMut};

use bumpalo::Bump;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::ids::{Counter, Counters, Stem, push_number};
use crate::event::CowStr;
use crate::options::Options;

/// The id of a longer name is stored, since making it again for each comparison would be slow.
const LONG_NAME: usize = 256;

/// Room for nearly any name or id, so that the buffers for them needn't grow.
pub(in crate::resolve) const NAME_BYTES: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::resolve) struct AnchorId(pub u32);

/// What an anchor is, which gives the meaning of [`Anchor::data`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Role {
    /// A section or other element that a link leads to.
    Element,
    /// An internal target. It is a place itself, since nothing could take its name.
    Target,
    /// An internal target that gave its name to the next element, whose first anchor is `data`.
    Moved,
    /// A target that leads elsewhere, by the link `data`.
    Link,
    /// A footnote whose label is written, or a citation.
    Note,
    /// An automatic footnote with a name of its own and the number `data`.
    NamedNote,
    /// An automatic footnote whose number `data` is its name.
    NumberedNote,
    /// The footnote with the symbol `data`.
    SymbolNote,
}

/// How an element came by its name, which decides who keeps a name that two have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Naming {
    /// From the prelude. It gives way to any other, and has no id.
    Predefined,
    /// From a title or the text of a link.
    Implicit,
    Explicit,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Anchor<'a> {
    /// The normalized name, which may be empty.
    pub name: &'a str,
    /// The ordinal of the element's start.
    pub ordinal: u32,
    pub data: u32,
    /// The number at the end of the id, or 0.
    number: u32,
    stem: Stem,
    pub role: Role,
    pub naming: Naming,
    /// Whether it lost its name because another has it too.
    pub is_duplicate: bool,
}

impl Anchor<'_> {
    pub fn new(ordinal: u32, stem: Stem, role: Role, naming: Naming) -> Self {
        Anchor { name: "", ordinal, data: 0, number: 0, stem, role, naming, is_duplicate: false }
    }
}

/// Why a name leads nowhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Missing {
    Unknown,
    Ambiguous,
}

/// How a name that was already in use has been settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Clash {
    Harmless,
    /// Two explicit targets differ, and neither can be used.
    Explicit,
}

pub(in crate::resolve) struct Anchors<'a> {
    /// In the order of their ordinals.
    pub all: Vec<Anchor<'a>>,
    /// For each name, the anchor that has it or last had it.
    names: HashTable<AnchorId>,
    /// The anchors whose id has no number.
    bare_ids: HashTable<AnchorId>,
    counters: Counters,
    /// The id of each anchor, if the document is small enough to keep them.
    spelled_ids: Option<Vec<&'a str>>,
    hasher: DefaultHashBuilder,
    pub options: &'a Options,
    scratch: [String; 2],
}

impl<'a> Anchors<'a> {
    pub fn new(options: &'a Options) -> Self {
        Anchors {
            all: Vec::new(),
            names: HashTable::new(),
            bare_ids: HashTable::new(),
            counters: Counters::default(),
            spelled_ids: None,
            hasher: DefaultHashBuilder::default(),
            options,
            scratch: [(); 2].map(|()| String::with_capacity(NAME_BYTES)),
        }
    }

    /// Makes room for about `count` anchors, and has their ids kept instead of made at each use.
    pub fn expect_few(&mut self, count: usize) {
        self.spelled_ids = Some(Vec::with_capacity(count));
        self.all.reserve(count);
        (self.names, self.bare_ids) =
            (HashTable::with_capacity(count), HashTable::with_capacity(count));
    }

    pub fn push(&mut self, anchor: Anchor<'a>) -> AnchorId {
        self.all.push(anchor);
        AnchorId(self.all.len() as u32 - 1)
    }

    #[inline]
    pub fn id(&self, anchor: AnchorId) -> CowStr<'a> {
        let Anchor { name, stem, number, .. } = self[anchor];
        match self.spelled_ids.as_ref().and_then(|ids| ids.get(anchor.0 as usize)) {
            Some(&id) => id.into(),
            None => stem.id(name, number, self.options).into(),
        }
    }

    /// The anchor that speaks for `anchor`: the receiver of its name, if that is a target too.
    #[inline]
    pub fn speaker(&self, anchor: AnchorId) -> AnchorId {
        let receiver = AnchorId(self[anchor].data);
        match self[anchor].role {
            Role::Moved if self[receiver].role == Role::Link => receiver,
            _ => anchor,
        }
    }

    fn holder(&self, name: &str) -> Option<AnchorId> {
        self.names.find(self.hasher.hash_one(name), |&known| self[known].name == name).copied()
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.holder(name).is_some_and(|holder| self[holder].naming != Naming::Predefined)
    }

    /// Finds the anchor with a normalized name.
    pub fn find(&self, name: &str) -> Result<AnchorId, Missing> {
        let holder = self.holder(name).ok_or(Missing::Unknown)?;
        if self[holder].is_duplicate { Err(Missing::Ambiguous) } else { Ok(holder) }
    }

    /// Enters an anchor's name. `same_link` says whether another anchor leads where this one does.
    pub fn claim_name(
        &mut self,
        new: AnchorId,
        same_link: impl FnOnce(&Anchor<'a>) -> bool,
    ) -> Option<Clash> {
        let Anchors { all, names, hasher, .. } = self;
        let Anchor { name, naming, .. } = all[new.0 as usize];
        let name_of = |anchor: &AnchorId| all[anchor.0 as usize].name;
        let rehash = |anchor: &AnchorId| hasher.hash_one(name_of(anchor));
        let entry = names.entry(hasher.hash_one(name), |known| name_of(known) == name, rehash);
        let holder = entry.or_insert(new).into_mut();
        let old = &mut all[holder.0 as usize];
        if *holder == new || old.naming == Naming::Predefined {
            *holder = new;
            return None;
        }
        let mut clash = Clash::Harmless;
        match (old.naming, naming) {
            _ if !old.is_duplicate && same_link(old) => {
                if naming == Naming::Explicit {
                    old.naming = naming;
                }
            }
            (Naming::Explicit, Naming::Explicit) => {
                (old.is_duplicate, clash) = (true, Clash::Explicit);
            }
            (Naming::Explicit, _) => {}
            (_, Naming::Explicit) => {
                (old.is_duplicate, *holder) = (true, new);
                return Some(clash);
            }
            _ => old.is_duplicate = true,
        }
        all[new.0 as usize].is_duplicate = true;
        Some(clash)
    }

    /// Gives an anchor the first free id that its name allows.
    pub fn claim_id(&mut self, anchor: AnchorId, arena: &'a Bump) {
        let mut stem = mem::take(&mut self.scratch[0]);
        stem.clear();
        let is_lost = self[anchor].is_duplicate && !self.options.id_prefix.is_empty();
        let source = if is_lost { Stem::LostName } else { Stem::Name };
        source.push(&mut stem, self[anchor].name, self.options);
        if stem.is_empty() {
            self[anchor].stem.push(&mut stem, "", self.options);
            self[anchor].number = self.next_after(&mut stem, false);
        } else if is_lost {
            // No stem has a space, so these are counted apart from the ids with the prefix.
            self[anchor].stem = source;
            self[anchor].number = self.next_after(&mut format!(" {stem}"), false);
        } else {
            self[anchor].stem = Stem::Name;
            if self.counters.cover(&stem) || self.is_bare_id(&stem) {
                self[anchor].number = self.next_after(&mut stem, true);
            } else if self[anchor].name.len() > LONG_NAME {
                let counter = Counter { is_bare_taken: true, ..self.counters.get(&stem) };
                self.counters.set(&stem, counter);
            } else {
                self.insert_bare_id(anchor, &stem);
            }
        }
        let Anchor { number, stem: kind, .. } = self[anchor];
        if let Some(ids) = &mut self.spelled_ids {
            stem.insert_str(0, kind.prefix(self.options));
            push_number(&mut stem, number);
            ids.resize(self.all.len(), "");
            ids[anchor.0 as usize] = arena.alloc_str(&stem);
        }
        self.scratch[0] = stem;
    }

    /// Takes an id that a handler has chosen. Returns the number that it needs, if it is in use.
    pub fn claim_given_id(&mut self, id: &str) -> Option<u32> {
        if self.counters.cover(id) || self.is_bare_id(id) {
            return Some(self.next_after(&mut id.to_owned(), true));
        }
        self.counters.set(id, Counter { is_bare_taken: true, ..self.counters.get(id) });
        None
    }

    /// Takes the next free number for an id of an element that has no anchor.
    pub fn next_number(&mut self, stem: Stem) -> u32 {
        let mut word = mem::take(&mut self.scratch[0]);
        word.clear();
        stem.push(&mut word, "", self.options);
        let number = self.next_after(&mut word, false);
        self.scratch[0] = word;
        number
    }

    fn next_after(&mut self, stem: &mut String, is_bare_taken: bool) -> u32 {
        let (length, counter) = (stem.len(), self.counters.get(stem));
        let mut last = counter.last;
        loop {
            last += 1;
            push_number(stem, last);
            let is_taken = self.counters.get(stem).is_bare_taken || self.is_bare_id(stem);
            stem.truncate(length);
            if !is_taken {
                let is_bare_taken = is_bare_taken || counter.is_bare_taken;
                self.counters.set(stem, Counter { last, is_bare_taken });
                return last;
            }
        }
    }

    fn is_bare_id(&mut self, id: &str) -> bool {
        let Anchors { all, bare_ids, hasher, options, scratch: [_, other], .. } = self;
        let has_id = |known: &AnchorId| {
            other.clear();
            Stem::Name.push(other, all[known.0 as usize].name, options);
            other == id
        };
        bare_ids.find(hasher.hash_one(id), has_id).is_some()
    }

    fn insert_bare_id(&mut self, anchor: AnchorId, id: &str) {
        let Anchors { all, bare_ids, hasher, options, .. } = self;
        bare_ids.insert_unique(hasher.hash_one(id), anchor, |known| {
            let name = all[known.0 as usize].name;
            let mut id = String::with_capacity(name.len());
            Stem::Name.push(&mut id, name, options);
            hasher.hash_one(id.as_str())
        });
    }

    /// Frees what only the making of ids needs.
    pub fn close_ids(&mut self) {
        (self.bare_ids, self.counters) = Default::default();
    }
}

impl<'a> Index<AnchorId> for Anchors<'a> {
    type Output = Anchor<'a>;

    #[inline]
    fn index(&self, anchor: AnchorId) -> &Anchor<'a> {
        &self.all[anchor.0 as usize]
    }
}

impl IndexMut<AnchorId> for Anchors<'_> {
    #[inline]
    fn index_mut(&mut self, anchor: AnchorId) -> &mut Self::Output {
        &mut self.all[anchor.0 as usize]
    }
}
