//! The text of one paragraph, heading or cell.

use std::borrow::Cow;

use pulldown_cmark::{CowStr, Event, Tag, TagEnd, TextMergeStream};

use super::escape::{Around, Place};
use super::{address, escape, html};

/// What the last event wrote, where its end could join what follows.
#[derive(Clone, Copy, PartialEq)]
enum Last {
    Other,
    Delimiter,
    Code,
    Note,
    /// A tag that is all of the first line so far.
    LoneTag,
}

enum Open<'a> {
    /// Where its text starts. It gets its opening delimiter or tag once its end is known.
    Phrase(usize),
    Link {
        start: usize,
        uri: CowStr<'a>,
    },
}

struct Text<'a> {
    place: Place,
    out: String,
    open: Vec<Open<'a>>,
    /// How many of those are phrases, and how many links or images.
    phrases: usize,
    links: usize,
    last: Last,
}

pub(super) fn write(events: Vec<Event<'_>>, place: Place) -> String {
    let (out, open) = Default::default();
    let mut text = Text { place, out, open, phrases: 0, links: 0, last: Last::Other };
    let length = events.iter().rposition(|it| !matches!(it, Event::SoftBreak | Event::HardBreak));
    let events = events.into_iter().take(length.map_or(0, |last| last + 1));
    let mut events = TextMergeStream::new(events).peekable();
    while let Some(event) = events.next() {
        text.last = text.push(event, events.peek());
    }
    text.trim();
    // Some readers take braces at a heading's end for attributes, even behind a backslash.
    if place == Place::Heading && text.out.ends_with('}') {
        text.out.replace_range(text.out.len() - 1.., "&#125;");
    }
    text.out
}

impl<'a> Text<'a> {
    fn push(&mut self, event: Event<'a>, next: Option<&Event<'_>>) -> Last {
        match event {
            Event::Text(text) => {
                let ends_word = matches!(
                    next,
                    None | Some(Event::SoftBreak | Event::HardBreak | Event::End(_))
                );
                let around = Around {
                    place: self.place,
                    is_line_start: self.is_line_start(),
                    follows_note: self.last == Last::Note,
                    is_in_link: self.links > 0,
                    is_joined: !ends_word,
                };
                escape::text(&mut self.out, &text, around);
            }
            Event::Code(code) => return self.code(&code),
            Event::InlineMath(tex) | Event::DisplayMath(tex) => {
                let after = first_char(next).is_some_and(char::is_alphanumeric);
                let before = self.out.ends_with(|c: char| c.is_alphanumeric() || c == '$');
                escape::inline_math(&mut self.out, &tex, self.place, before || after);
            }
            Event::InlineHtml(html) | Event::Html(html) => {
                let is_first = self.out.is_empty();
                self.out.push_str(&self.in_cell(&html).replace(['\n', '\r'], " "));
                return if is_first { Last::LoneTag } else { Last::Other };
            }
            Event::FootnoteReference(id) => {
                self.open_bracket("[^");
                self.out.extend([&escape::note_label(&id), "]"]);
                return Last::Note;
            }
            Event::SoftBreak => self.soft_break(next),
            Event::HardBreak if self.out.is_empty() => {}
            Event::HardBreak if self.place == Place::Paragraph && self.open.is_empty() => {
                self.trim();
                self.out.push_str(if address::is_at_end(&self.out) { " \\\n" } else { "\\\n" });
            }
            Event::HardBreak => self.out.push_str("<br />"),
            Event::Start(Tag::Link { dest_url, .. }) => self.start_link("[", dest_url),
            Event::Start(Tag::Image { dest_url, .. }) => self.start_link("![", dest_url),
            Event::Start(_) => {
                self.open.push(Open::Phrase(self.out.len()));
                self.phrases += 1;
                // It stands for the delimiter, and tells whether it follows another.
                self.out.push(if self.last == Last::Delimiter { '<' } else { '*' });
            }
            Event::End(end) => match self.open.pop() {
                Some(Open::Phrase(start)) => return self.end_phrase(end, start, first_char(next)),
                Some(Open::Link { start, uri }) => self.end_link(end, start, &uri),
                None => {}
            },
            Event::Rule | Event::TaskListMarker(_) => {}
        }
        Last::Other
    }

    fn is_line_start(&self) -> bool {
        self.out.is_empty() || self.out.ends_with('\n')
    }

    /// Spaces at the end of a line mean a break, or nothing.
    fn trim(&mut self) {
        self.out.truncate(self.out.trim_end_matches([' ', '\t']).len());
    }

    fn in_cell<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.place == Place::Cell { text.replace('|', "\\|").into() } else { text.into() }
    }

    /// A line that begins with a tag, or is one, could open a block of HTML.
    fn soft_break(&mut self, next: Option<&Event<'_>>) {
        let touches_tag = self.last == Last::LoneTag || matches!(next, Some(Event::InlineHtml(_)));
        self.trim();
        if !self.is_line_start() {
            self.out.push(if touches_tag || self.place != Place::Paragraph { ' ' } else { '\n' });
        }
    }

    fn code(&mut self, code: &str) -> Last {
        // Backquotes would join those before, or readers would find a label's or a cell's end inside.
        let is_unsafe = self.last == Last::Code
            || self.links > 0 && code.contains("]:")
            || self.place == Place::Cell && code.contains("\\|");
        if is_unsafe {
            self.out.push_str("<code>");
            let (place, is_in_link) = (self.place, self.links > 0);
            let around = Around {
                place,
                is_line_start: false,
                follows_note: false,
                is_in_link,
                is_joined: false,
            };
            escape::text(&mut self.out, code, around);
            self.out.push_str("</code>");
            return Last::Other;
        }
        let code = self.in_cell(code);
        escape::code_span(&mut self.out, &code);
        Last::Code
    }

    /// After `!` a bracket would open an image, and after `^` a note.
    fn open_bracket(&mut self, bracket: &str) {
        if let Some(before) = self.out.strip_suffix(['!', '^'])
            && (before.len() - before.trim_end_matches('\\').len()).is_multiple_of(2)
        {
            self.out.insert(before.len(), '\\');
        }
        self.out.push_str(bracket);
    }

    fn start_link(&mut self, bracket: &str, uri: CowStr<'a>) {
        // Two pairs of brackets in a row would be read as one link.
        if self.last == Last::Note {
            self.out.push_str("<!-- -->");
        }
        self.open_bracket(bracket);
        self.open.push(Open::Link { start: self.out.len(), uri });
        self.links += 1;
    }

    fn end_link(&mut self, end: TagEnd, start: usize, uri: &str) {
        self.links -= 1;
        if end == TagEnd::Link && escape::is_autolink(&self.out[start..], uri) {
            self.out.replace_range(start - 1..start, "<");
            self.out.push('>');
        } else {
            self.out.push_str("](");
            escape::destination(&mut self.out, uri);
            self.out.push(')');
        }
    }

    /// Uses delimiters only where CommonMark's rules for flanking are sure to pair them.
    fn end_phrase(&mut self, end: TagEnd, start: usize, after: Option<char>) -> Last {
        self.phrases -= 1;
        let (before, rest) = self.out.split_at(start);
        let (placeholder, inside) = rest.split_at(1);
        let flanks = |inner: Option<char>, outer: Option<char>| {
            inner.is_some_and(|c| c.is_alphanumeric() || !c.is_whitespace() && is_boundary(outer))
        };
        let is_safe = self.phrases == 0
            && placeholder == "*"
            && flanks(inside.chars().next(), before.chars().next_back())
            && flanks(inside.chars().next_back(), after);
        let delimiter = match end {
            TagEnd::Emphasis if is_safe => Some("*"),
            TagEnd::Strong if is_safe => Some("**"),
            TagEnd::Strikethrough if is_safe => Some("~~"),
            _ => None,
        };
        let (open, close) = delimiter.map(|it| (it, it)).or(html::tags(end)).unwrap_or_default();
        // A tag that is alone on the first line would open a block of HTML.
        let width = if delimiter.is_none() && inside.starts_with('\n') { 2 } else { 1 };
        self.out.replace_range(start..start + width, &[open, &" "[..width - 1]].concat());
        self.out.push_str(close);
        if delimiter.is_some() { Last::Delimiter } else { Last::Other }
    }
}

/// The first character that an event writes. That of markup is some punctuation.
fn first_char(event: Option<&Event<'_>>) -> Option<char> {
    match event? {
        Event::Text(text) => text.chars().next(),
        _ => Some('<'),
    }
}

/// Whether every version of CommonMark takes this for white space, punctuation or a line's edge.
fn is_boundary(c: Option<char>) -> bool {
    c.is_none_or(|c| {
        c.is_ascii_punctuation()
            || matches!(c, ' ' | '\n' | '\u{a0}' | '\u{2010}'..='\u{2027}' | '、' | '。')
    })
}
