//! How often a project writes each name.
//!
//! A name that is used again and again is meant, even if we don't know it. The count is taken from
//! the bare text, in one scan and only once a lint asks.

use hashbrown::HashMap;

use super::lines::{after, before, is_name_char, leading, line_after, line_before, trailing};

/// How much of one text is counted. A mapped file of any size stays out of memory.
const MOST_BYTES: usize = 16 << 20;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Family {
    Directive,
    Role,
    Option,
    Language,
    /// A label that is defined, also where no parser looks, as in an unknown directive.
    Label,
}

#[derive(Debug, Default)]
pub(super) struct Usage {
    counts: [HashMap<String, u32>; 5],
}

impl Usage {
    pub fn count(&self, family: Family, name: &str) -> u32 {
        self.counts[family as usize].get(name).copied().unwrap_or(0)
    }

    pub fn names(&self, family: Family) -> impl Iterator<Item = (&str, u32)> {
        self.counts[family as usize].iter().map(|(name, &count)| (name.as_str(), count))
    }

    pub fn read(&mut self, text: &str) {
        let text = &text[..text.floor_char_boundary(MOST_BYTES)];
        for at in memchr::memmem::find_iter(text.as_bytes(), ":`") {
            if let Some(name) = trailing(before(text, at), is_name_char).strip_prefix(':') {
                self.add(Family::Role, name);
            }
        }
        for at in memchr::memmem::find_iter(text.as_bytes(), ".. ") {
            let line = line_after(text, at + 3);
            if let Some((label, _)) = line.strip_prefix('_').and_then(|rest| rest.rsplit_once(':'))
            {
                self.add(Family::Label, label.trim_matches('`'));
            } else if let Some((name, argument)) = line.split_once("::")
                && !argument.starts_with(|c: char| !c.is_whitespace())
                && name.chars().all(is_name_char)
                && line_before(text, at).chars().all(|c| !c.is_alphanumeric())
            {
                self.add(Family::Directive, name);
                if matches!(name, "code" | "code-block" | "sourcecode" | "highlight") {
                    self.add(Family::Language, argument.trim());
                }
                self.read_options(after(text, at));
            }
        }
    }

    fn read_options(&mut self, directive: &str) {
        let lines = directive.lines().skip(1).map(str::trim).take_while(|line| !line.is_empty());
        for line in lines.filter_map(|line| line.strip_prefix(':')) {
            self.add(Family::Option, leading(line, |c| c != ':'));
        }
    }

    fn add(&mut self, family: Family, name: &str) {
        let counts = &mut self.counts[family as usize];
        if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            *counts.entry(name.to_lowercase()).or_default() += 1;
        } else {
            *counts.entry_ref(name).or_default() += 1;
        }
    }
}
