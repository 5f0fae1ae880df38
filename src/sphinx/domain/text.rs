//! The inline events of a signature or a type.

use crate::options::Placed;
use crate::sphinx::parts::{class, find_part};
use crate::sphinx::siblings::{hull, start_of};
use crate::{Attributes, CowStr, Event, Expansion, Span, Spanned, Tag};

/// A piece that is a slice of what was written keeps its range. Any other has an empty one.
pub struct Text<'t, 'a> {
    events: Vec<Placed<'a>>,
    written: &'t Spanned<'a>,
    /// The empty range after the last piece that was written.
    place: Span,
    list_items: usize,
    /// Whether a reference shows only the last part of its name.
    pub shortens_names: bool,
}

impl<'t, 'a> Text<'t, 'a> {
    pub fn new(written: &'t Spanned<'a>) -> Self {
        let place = start_of(written.span);
        Text { events: Vec::new(), written, place, list_items: 0, shortens_names: false }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.written);
    }

    /// Whether it has parameters that could each take a line.
    pub fn can_break(&self) -> bool {
        self.list_items > 1
    }

    pub fn into_events(self) -> Vec<Placed<'a>> {
        self.events
    }

    pub fn add_to(self, out: &mut Expansion<'a>) {
        for (event, span) in self.events {
            match event {
                Event::Start(tag, attributes) => out.start_with(tag, attributes).at(span),
                Event::Text(text) => out.text(text).at(span),
                _ => out.end(),
            };
        }
    }

    fn locate(&self, text: &str) -> Spanned<'a> {
        let made = || Spanned { text: text.to_owned().into(), span: self.place };
        find_part(self.written, text).unwrap_or_else(made)
    }

    pub fn plain(&mut self, text: &str) {
        if !text.is_empty() {
            let Spanned { text, span } = self.locate(text);
            self.place = Span::new(span.source(), span.range().end..span.range().end);
            self.events.push((Event::Text(text), span));
        }
    }

    /// Punctuation that nobody wrote.
    pub fn mark(&mut self, text: &'static str) {
        self.events.extend((!text.is_empty()).then(|| (Event::Text(text.into()), self.place)));
    }

    /// A word such as `class`, and a space.
    pub fn keyword(&mut self, word: &'static str) {
        self.element(Tag::Emphasis, class("sig-keyword"), |text| text.mark(word));
        self.mark(" ");
    }

    /// The module or class before a name.
    pub fn qualifier(&mut self, name: &str) {
        self.element(Tag::Inline, class("sig-prename"), |text| text.plain(name));
    }

    /// The name that is defined.
    pub fn name(&mut self, name: &str) {
        self.element(Tag::Strong, class("sig-name"), |text| text.plain(name));
    }

    /// The name of a parameter.
    pub fn parameter(&mut self, name: &str) {
        self.element(Tag::Emphasis, Attributes::new(), |text| text.plain(name));
    }

    /// One parameter, with its type, its default and its comma.
    pub fn list_item(&mut self, content: impl FnOnce(&mut Self)) {
        self.list_items += 1;
        self.element(Tag::Inline, class("sig-param"), content);
    }

    fn reference(&mut self, role: &'static str, mark: &str, name: &str, shown: &str) {
        let Spanned { text, span } = self.locate(name);
        let target: CowStr = if mark.is_empty() { text } else { [mark, name].concat().into() };
        let tag = Tag::CrossReference { role: role.into(), target, explicit_title: true, span };
        let start = self.events.len();
        self.element(tag, Attributes::new(), |text| text.plain(shown));
        // Less may be shown than was written.
        let last = self.events.len() - 1;
        (self.events[start].1, self.events[last].1) = (span, span);
    }

    /// Adds a type, in which each dotted name that isn't quoted or `is_plain` is a reference. Its
    /// target begins with `mark`.
    pub fn with_references(
        &mut self,
        role: &'static str,
        mark: &str,
        written: &str,
        is_plain: fn(&str) -> bool,
    ) {
        let is_part = |c: char| c.is_alphanumeric() || "_.~".contains(c);
        let (mut done, mut at) = (0, 0);
        while let Some(first) = written[at..].chars().next() {
            let rest = &written[at..];
            let length = match first {
                '"' | '\'' => rest[1..].find(first).map_or(1, |end| end + 2),
                _ => rest.find(|c| !is_part(c)).unwrap_or(rest.len()).max(first.len_utf8()),
            };
            let word = rest[..length].trim_end_matches('.');
            let name = word.trim_start_matches(['~', '.']);
            if name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !is_plain(name) {
                let is_of_typing = role.starts_with("py:") && name.starts_with("typing.");
                // Python's manual has some of these as data, and some as classes.
                let is_any_kind = is_of_typing || role.starts_with("py:") && name == "None";
                let role = if is_any_kind { "py:obj" } else { role };
                let last_part = name.rsplit('.').next().filter(|it| {
                    !it.is_empty() && (first == '~' || self.shortens_names || is_of_typing)
                });
                let mark = if first == '.' { "." } else { mark };
                self.plain(&written[done..at]);
                self.reference(role, mark, name, last_part.unwrap_or(name));
                done = at + word.len();
            }
            at += length;
        }
        self.plain(&written[done..]);
    }

    /// Adds an element that covers its content, unless that is empty.
    fn element(
        &mut self,
        tag: Tag<'a>,
        attributes: Attributes<'a>,
        content: impl FnOnce(&mut Self),
    ) {
        let (start, end) = (self.events.len(), Event::End(tag.to_end()));
        self.events.push((Event::Start(tag, attributes), self.place));
        content(self);
        match self.events[start + 1..].iter().map(|(_, span)| *span).reduce(hull) {
            Some(span) => {
                self.events[start].1 = span;
                self.events.push((end, span));
            }
            None => self.events.truncate(start),
        }
    }
}

/// The characters of `text` that no bracket or quote holds, with their offsets. The outermost
/// brackets are among them.
pub fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote, mut is_escaped) = (0usize, None, false);
    text.char_indices().filter(move |&(_, c)| {
        let was_escaped = is_escaped;
        is_escaped = c == '\\' && !was_escaped;
        match (quote, c) {
            (Some(_), _) => quote = quote.filter(|&quote| quote != c || was_escaped),
            (None, '"' | '\'') => quote = Some(c),
            (None, '(' | '[' | '{') => {
                depth += 1;
                return depth == 1;
            }
            (None, ')' | ']' | '}') => {
                depth = depth.saturating_sub(1);
                return depth == 0;
            }
            (None, _) => return depth == 0,
        }
        false
    })
}

/// Splits `text`, if it begins with a bracket, after the one that closes it.
pub fn split_after_group(text: &str) -> Option<(&str, &str)> {
    let end = outermost(text).nth(1).filter(|_| text.starts_with(['(', '[', '{']));
    end.map(|(at, _)| text.split_at(at + 1))
}

/// Splits a list after each of its own commas.
pub fn items(list: &str) -> impl Iterator<Item = &str> {
    let ends = outermost(list).filter(|&(_, c)| c == ',').map(|(at, _)| at + 1);
    let mut start = 0;
    ends.chain([list.len()]).map(move |end| &list[std::mem::replace(&mut start, end)..end])
}

#[test]
fn brackets_and_quotes_hold_their_commas() {
    let found = Vec::from_iter(items(r#"a, b=(1, 2), c='\', ', d"#));
    assert_eq!(found, ["a,", " b=(1, 2),", r#" c='\', ',"#, " d"]);
    assert_eq!(split_after_group("(a(b), ')') -> c"), Some(("(a(b), ')')", " -> c")));
    assert_eq!(split_after_group("#…"), None);
}
