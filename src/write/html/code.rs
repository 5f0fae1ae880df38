//! Literal blocks, line numbers and highlighting.

use std::ops::Range;
use std::time::{Duration, Instant};
use std::{fmt, mem};

use super::escape;
use super::start_tag::{StartTag, has_class, write_attribute};
use super::state::{Html, Kind, Mode};
use crate::event::{Attributes, Tag, TagEnd};
use crate::write::element::classes;

/// Longer code isn't highlighted, so that it needn't be held in memory.
const MAX_HIGHLIGHTED: usize = 128 * 1024;

/// Finds the keywords, strings and other tokens in code.
///
/// The writer escapes the text and puts each token in a `<span>`. A closure can be a highlighter:
///
/// ```
/// use std::sync::Arc;
/// use pulldown_rst::{Event, Tag, html};
///
/// let mut options = html::Options::default();
/// options.highlighter = Some(Arc::new(|_language: &str, code: &str| {
///     code.match_indices("fn").map(|(at, _)| (at..at + 2, "keyword")).collect()
/// }));
/// let mut writer = html::Writer::with_options(options);
/// writer.push(Event::start(Tag::CodeBlock { language: Some("rust".into()) }));
/// writer.push(Event::Text("fn main()".into()));
/// assert!(writer.finish().contains(r#"<span class="keyword">fn</span> main()"#));
/// ```
pub trait Highlighter: Send + Sync {
    /// Returns the byte range and the CSS classes of each token, in order. A range that overlaps
    /// an earlier one or isn't a part of `code` is ignored.
    ///
    /// It isn't called for more than 128 KiB of code.
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)>;
}

impl<F> Highlighter for F
where
    F: Fn(&str, &str) -> Vec<(Range<usize>, &'static str)> + Send + Sync,
{
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)> {
        self(language, code)
    }
}

impl fmt::Debug for dyn Highlighter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Highlighter")
    }
}

/// Code that waits for the highlighter.
#[derive(Default)]
pub(super) struct Code {
    is_waiting: bool,
    language: String,
    text: String,
    /// The line numbers, each with its offset in the text.
    numbers: Vec<(usize, String)>,
}

/// What the highlighter has been given, and how long it took.
#[derive(Default)]
pub(super) struct Effort {
    bytes: usize,
    time: Duration,
}

impl Html {
    pub fn start_literal_block(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        let end = tag.to_end();
        if end == TagEnd::LiteralBlock && !has_class(attributes, "code") {
            self.element(end, attributes, "<pre class=\"literal-block\">", "</pre>\n");
            return;
        }
        StartTag::without_classes("pre", attributes)
            .classes(classes(tag, attributes))
            .class("literal-block")
            .write(&mut self.out, "");
        self.out.push_str("<code>");
        self.enter(end, "</code></pre>\n").kind = Kind::Code;
        if let Tag::CodeBlock { language: Some(language) } = tag {
            self.start_highlighting(language);
        }
    }

    pub fn start_doctest_block(&mut self, attributes: &Attributes<'_>) {
        let tag = StartTag::new("pre", attributes).leading(&["code", "python", "doctest"]);
        tag.write(&mut self.out, "");
        self.enter(TagEnd::DoctestBlock, "\n</pre>\n");
    }

    pub fn is_line_number(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) -> bool {
        self.parent().kind == Kind::Code && *tag == Tag::Inline && attributes.classes() == ["ln"]
    }

    pub fn start_line_number(&mut self) {
        self.enter(TagEnd::Inline, "").kind = Kind::LineNumber;
        self.mode = Mode::Capture;
    }

    pub fn end_line_number(&mut self) {
        let number = mem::take(&mut self.captured);
        if self.code.is_waiting {
            self.code.numbers.push((self.code.text.len(), number));
        } else {
            self.write_line_number(&number);
        }
    }

    /// Each numbered line has a `<code>` of its own, so that copying leaves the numbers out.
    fn write_line_number(&mut self, number: &str) {
        if !self.retract("<code>") {
            self.out.push_str("</code>");
        }
        self.out.push_str("<small class=\"ln\">");
        escape(&mut self.out, number);
        self.out.push_str("</small><code");
        write_attribute(&mut self.out, "data-lineno", number);
        self.out.push('>');
    }

    pub fn start_highlighting(&mut self, language: &str) {
        let has_time =
            self.options.highlight_time_limit.is_none_or(|limit| self.highlighted.time < limit);
        if self.options.highlighter.is_some() && has_time {
            self.code = Code { is_waiting: true, language: language.into(), ..Code::default() };
            self.mode = Mode::Highlight;
        }
    }

    pub fn code_text(&mut self, text: &str) {
        let allowed = self.options.highlight_limit.saturating_sub(self.highlighted.bytes);
        if self.code.text.len() + text.len() <= allowed.min(MAX_HIGHLIGHTED) {
            self.code.text.push_str(text);
        } else {
            self.stop_highlighting();
            escape(&mut self.out, text);
        }
    }

    /// Writes the waiting code as it is, and lets the rest follow directly.
    pub fn stop_highlighting(&mut self) {
        self.write_code(Vec::new());
        self.mode = Mode::Escape;
    }

    pub fn write_highlighted(&mut self) {
        let start = self.options.highlight_time_limit.map(|_| Instant::now());
        let highlighter = self.options.highlighter.as_ref();
        let tokens = highlighter.map(|hook| hook.highlight(&self.code.language, &self.code.text));
        self.highlighted.bytes += self.code.text.len();
        self.highlighted.time += start.map_or(Duration::ZERO, |start| start.elapsed());
        self.write_code(tokens.unwrap_or_default());
    }

    fn write_code(&mut self, tokens: Vec<(Range<usize>, &str)>) {
        let Code { text, numbers, .. } = mem::take(&mut self.code);
        let mut numbers = numbers.iter().peekable();
        let mut at = 0;
        // Writes up to `end`. A line number parts a token that spans lines.
        let mut write = |at: &mut usize, end: usize, class: &str| loop {
            let number = numbers.next_if(|(offset, _)| *offset <= end);
            let stop = number.map_or(end, |&(offset, _)| offset);
            write_token(&mut self.out, &text[*at..stop], class);
            *at = stop;
            match number {
                Some((_, number)) => self.write_line_number(number),
                None => break,
            }
        };
        for (range, class) in tokens {
            if range.start >= at && text.get(range.clone()).is_some() {
                write(&mut at, range.start, "");
                write(&mut at, range.end, class);
            }
        }
        write(&mut at, text.len(), "");
    }
}

fn write_token(out: &mut String, text: &str, class: &str) {
    if class.is_empty() || text.is_empty() {
        return escape(out, text);
    }
    out.push_str("<span");
    write_attribute(out, "class", class);
    out.push('>');
    escape(out, text);
    out.push_str("</span>");
}
