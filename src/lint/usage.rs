//! How often a project writes each name.
//!
//! A name that is used again and again is meant, even if we don't know it. The count is taken from
//! the bare text, in one scan and only once a lint asks.

use hashbrown::HashMap;
use memchr::memmem;

use super::lines::{
    after, before, is_name_char, leading, leading_name, line_after, line_before, trailing,
};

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

#[derive(Clone, Debug, Default)]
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

    pub fn read(&mut self, text: &str, is_markdown: bool) {
        scan(text, is_markdown, &mut |family, name| {
            *self.counts[family as usize].entry_ref(name).or_default() += 1
        });
    }

    /// Takes back the [`read`](Self::read) of a text that has changed.
    #[cfg(all(feature = "config", feature = "project"))]
    pub fn forget(&mut self, text: &str, is_markdown: bool) {
        scan(text, is_markdown, &mut |family, name| {
            let counts = &mut self.counts[family as usize];
            match counts.get_mut(name) {
                Some(count) if *count > 1 => *count -= 1,
                _ => drop(counts.remove(name)),
            }
        });
    }
}

/// Hands `add` each name in `text`, in lower case.
fn scan(text: &str, is_markdown: bool, add: &mut impl FnMut(Family, &str)) {
    let mut add = |family, name: &str| match name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        true => add(family, &name.to_lowercase()),
        false => add(family, name),
    };
    let text = &text[..text.floor_char_boundary(MOST_BYTES)];
    for at in memmem::find_iter(text.as_bytes(), ":`") {
        if let Some(name) = trailing(before(text, at), is_name_char).strip_prefix(':') {
            add(Family::Role, name);
        }
    }
    for at in memmem::find_iter(text.as_bytes(), ".. ") {
        let line = line_after(text, at + 3);
        let name = leading_name(line);
        if let Some((label, _)) = line.strip_prefix('_').and_then(|rest| rest.rsplit_once(':')) {
            add(Family::Label, label.trim_matches('`'));
        } else if let Some(argument) = line[name.len()..].strip_prefix("::")
            && !argument.starts_with(|c: char| !c.is_whitespace())
            && line_before(text, at).chars().all(|c| !c.is_alphanumeric())
        {
            scan_directive(name, argument, after(text, at), &mut add);
        }
    }
    // Markdown has both kinds of name in braces.
    for at in memchr::memchr_iter(b'{', if is_markdown { text.as_bytes() } else { &[] }) {
        let name = leading(after(text, at + 1), is_name_char);
        let Some(rest) = text[at + 1 + name.len()..].strip_prefix('}') else { continue };
        if ["```", ":::", "~~~"].iter().any(|fence| text[..at].ends_with(fence)) {
            scan_directive(name, line_after(rest, 0), after(text, at), &mut add);
        } else if rest.starts_with('`')
            && !rest.starts_with("``")
            && !before(text, at).ends_with('`')
        {
            add(Family::Role, name);
        }
    }
}

fn scan_directive(name: &str, argument: &str, head: &str, add: &mut impl FnMut(Family, &str)) {
    add(Family::Directive, name);
    if matches!(name, "code" | "code-block" | "sourcecode" | "highlight") {
        add(Family::Language, argument.trim());
    }
    let lines = head.lines().skip(1).map(str::trim).take_while(|line| !line.is_empty());
    for line in lines.filter_map(|line| line.strip_prefix(':')) {
        add(Family::Option, leading(line, |c| c != ':'));
    }
}
