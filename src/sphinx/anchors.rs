//! The ids that Sphinx gives to what a document defines. The deferred pass keeps them apart from
//! those of its sections and targets.

use hashbrown::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

#[derive(Default)]
pub struct Anchors {
    taken: HashSet<String>,
    /// The next serial number for each prefix.
    serials: HashMap<String, u32>,
}

impl Anchors {
    fn take(&mut self, id: &str) -> bool {
        !id.is_empty() && self.taken.insert(id.to_owned())
    }

    /// `id` as it is, or else a serial one with `prefix`.
    pub fn exact(&mut self, id: String, prefix: &str) -> String {
        if self.take(&id) { id } else { self.serial(prefix) }
    }

    /// `prefix-name` as an id, or else a serial one.
    pub fn make(&mut self, prefix: &str, name: &str) -> String {
        let id = if prefix.is_empty() { to_id(name) } else { to_id(&[prefix, "-", name].concat()) };
        if id != prefix && self.take(&id) { id } else { self.serial(prefix) }
    }

    /// `prefix-0`, `prefix-1` and so on, or without a prefix `id0`.
    fn serial(&mut self, prefix: &str) -> String {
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
