//! The ids of one page: those that its document made, and Sphinx's for what it defines.

use hashbrown::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::CowStr;

#[derive(Default)]
pub struct Anchors<'a> {
    /// Each id so far, and whether it is the document's own.
    taken: HashMap<CowStr<'a>, bool>,
    /// The next serial number for each prefix.
    serials: HashMap<String, u32>,
}

/// Why an id of the document can't stay.
pub enum Clash {
    WithAnchor,
    WithOwn,
}

impl<'a> Anchors<'a> {
    /// Takes an id that the document made.
    pub fn take_own(&mut self, id: &CowStr<'a>) -> Result<(), Clash> {
        match self.taken.try_insert(id.clone(), true) {
            Ok(_) => Ok(()),
            Err(known) if *known.entry.get() => Err(Clash::WithOwn),
            Err(_) => Err(Clash::WithAnchor),
        }
    }

    /// Takes `id`, if it is free.
    pub fn take(&mut self, id: &str) -> bool {
        !id.is_empty() && self.taken.try_insert(id.to_owned().into(), false).is_ok()
    }

    /// `prefix-name` as an id, or else a serial one.
    pub fn make(&mut self, prefix: &str, name: &str) -> String {
        let id = if prefix.is_empty() { to_id(name) } else { to_id(&[prefix, "-", name].concat()) };
        if id != prefix && self.take(&id) { id } else { self.serial(prefix) }
    }

    /// `prefix-0`, `prefix-1` and so on, or without a prefix `id0`.
    pub fn serial(&mut self, prefix: &str) -> String {
        let stem = if prefix.is_empty() { "id".to_owned() } else { to_id(prefix) + "-" };
        loop {
            let serial = self.serials.entry_ref(&stem).or_default();
            let id = format!("{stem}{serial}");
            *serial += 1;
            if self.take(&id) {
                return id;
            }
        }
    }
}

/// Unlike docutils' ids, Sphinx's keep their case, dots and underscores.
fn to_id(name: &str) -> String {
    let mut id = String::with_capacity(name.len());
    let mut push = |c: char| match c {
        _ if id.is_empty() && !c.is_ascii_alphabetic() => {}
        _ if c.is_ascii_alphanumeric() || c == '.' || c == '_' => id.push(c),
        _ if id.ends_with('-') => {}
        _ => id.push('-'),
    };
    if name.is_ascii() {
        name.chars().for_each(push);
    } else {
        for c in name.nfkd() {
            match c {
                'ß' => "sz".chars().for_each(&mut push),
                'æ' => "ae".chars().for_each(&mut push),
                'œ' => "oe".chars().for_each(&mut push),
                'ø' => push('o'),
                'đ' => push('d'),
                'ı' => push('i'),
                'ł' => push('l'),
                _ if c.is_ascii() => push(c),
                _ => {}
            }
        }
    }
    id.truncate(id.trim_end_matches('-').len());
    id
}

#[test]
fn an_anchor_is_its_name_or_a_serial() {
    let mut anchors = Anchors::default();
    assert_eq!(anchors.make("", "_thread.Lock_"), "thread.Lock_");
    assert_eq!(anchors.make("", "thread.Lock_"), "id0");
    assert_eq!(anchors.make("cmdoption-ls", "--all"), "cmdoption-ls-all");
    assert_eq!(anchors.make("term", "Café au lait"), "term-Cafe-au-lait");
    assert_eq!(anchors.make("term", ">>>"), "term-0");
}
