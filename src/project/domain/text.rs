//! The inline events of a signature or a type.

use crate::{Attributes, Event, Span, Tag};

pub struct Text {
    pub events: Vec<Event<'static>>,
    /// Where its references are said to be written.
    span: Span,
    /// The first pass needs no events.
    is_wanted: bool,
}

impl Text {
    pub fn new(span: Span, is_wanted: bool) -> Self {
        Text { events: Vec::new(), span, is_wanted }
    }

    pub fn is_wanted(&self) -> bool {
        self.is_wanted
    }

    pub fn plain(&mut self, text: &str) {
        if self.is_wanted && !text.is_empty() {
            self.events.push(Event::Text(text.to_owned().into()));
        }
    }

    /// A word such as `class`, and a space.
    pub fn keyword(&mut self, word: &'static str) {
        self.element(Tag::Emphasis, "sig-keyword", word);
        self.plain(" ");
    }

    /// The module or class before a name.
    pub fn qualifier(&mut self, text: &str) {
        self.element(Tag::Inline, "sig-prename", text);
    }

    /// The name that is defined.
    pub fn name(&mut self, text: &str) {
        self.element(Tag::Strong, "sig-name", text);
    }

    /// The name of a parameter.
    pub fn parameter(&mut self, text: &str) {
        self.element(Tag::Emphasis, "", text);
    }

    pub fn reference(&mut self, role: &'static str, target: String, shown: &str) {
        let (role, target, span) = (role.into(), target.into(), self.span);
        self.element(Tag::CrossReference { role, target, explicit_title: true, span }, "", shown);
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
        while let Some(first) = written[at..].chars().next().filter(|_| self.is_wanted) {
            let rest = &written[at..];
            let length = match first {
                '"' | '\'' => rest[1..].find(first).map_or(1, |end| end + 2),
                _ => rest.find(|c| !is_part(c)).unwrap_or(rest.len()).max(first.len_utf8()),
            };
            let word = rest[..length].trim_end_matches('.');
            let name = word.trim_start_matches(['~', '.']);
            if name.starts_with(|c: char| c.is_alphabetic() || c == '_') && !is_plain(name) {
                let last_part = name.rsplit('.').next().filter(|_| first == '~');
                let mark = if first == '.' { "." } else { mark };
                self.plain(&written[done..at]);
                self.reference(role, [mark, name].concat(), last_part.unwrap_or(name));
                done = at + word.len();
            }
            at += length;
        }
        self.plain(&written[done..]);
    }

    fn element(&mut self, tag: Tag<'static>, class: &'static str, text: &str) {
        if self.is_wanted && !text.is_empty() {
            let (end, mut attributes) = (tag.to_end(), Attributes::new());
            if !class.is_empty() {
                attributes.push_class(class);
            }
            let text = Event::Text(text.to_owned().into());
            self.events.extend([Event::Start(tag, attributes), text, Event::End(end)]);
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

/// Splits `text`, which begins with a bracket, after the one that closes it.
pub fn split_after_group(text: &str) -> Option<(&str, &str)> {
    outermost(text).nth(1).map(|(at, _)| text.split_at(at + 1))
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
}
