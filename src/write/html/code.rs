//! Literal blocks and code: line numbers, emphasized lines and highlighting.

use std::mem;
use std::ops::Range;
use std::sync::Arc;

use super::buffer::Buffer;
use super::highlighter::Highlighter;
use super::stack::{Element, Frame, Kind, Mode};
use super::start_tag::{StartTag, element, has_class, write_attribute};
use crate::event::{Attributes, Prompt, Tag, TagEnd};
use crate::write::element::classes;
use crate::write::escape::{html as escape, html_attribute};

/// Longer code is highlighted in pieces, so that it needn't be held in memory.
const MAX_PIECE: usize = 128 * 1024;

const EMPHASIS: &str = "<span class=\"hll\">";

pub(super) fn block(out: &mut String, tag: &Tag<'_>, attributes: &Attributes<'_>) -> Element {
    if *tag == Tag::LiteralBlock && !has_class(attributes, "code") {
        return element(out, attributes, "<pre class=\"literal-block\">", "</pre>\n");
    }
    StartTag::without_classes("pre", attributes)
        .classes(classes(tag, attributes))
        .class("literal-block")
        .write(out, "");
    out.push_str("<code>");
    Element::until("</code></pre>\n").with_kind(Kind::Code)
}

pub(super) fn doctest_block(out: &mut String, attributes: &Attributes<'_>) -> Element {
    StartTag::new("pre", attributes).leading(&["code", "python", "doctest"]).write(out, "");
    Element::until("\n</pre>\n")
}

/// Markup inside code, which the highlighter doesn't see.
enum Mark {
    LineNumber { number: String, is_emphasized: bool },
    Prompt(String),
    StartOfEmphasis,
    EndOfEmphasis,
}

impl Mark {
    fn write(&self, out: &mut Buffer) {
        match self {
            Mark::LineNumber { number, is_emphasized: false } => write_line_number(out, number),
            Mark::LineNumber { number, is_emphasized: true } => {
                Mark::EndOfEmphasis.write(out);
                write_line_number(out, number);
                Mark::StartOfEmphasis.write(out);
            }
            Mark::Prompt(prompt) => write_token(out, prompt, "prompt"),
            Mark::StartOfEmphasis => out.push_str(EMPHASIS),
            Mark::EndOfEmphasis if out.retract(EMPHASIS) => {}
            Mark::EndOfEmphasis => out.push_str("</span>"),
        }
    }
}

/// Each numbered line has a `<code>` of its own, so that copying leaves the numbers out.
fn write_line_number(out: &mut Buffer, number: &str) {
    if !out.retract("<code>") {
        out.push_str("</code>");
    }
    out.push_str("<small class=\"ln\">");
    escape(out, number);
    out.push_str("</small><code");
    write_attribute(out, "data-lineno", number);
    out.push('>');
}

/// The code that waits for the highlighter, and what that may still spend on the document.
pub(super) struct Code {
    highlighter: Option<Arc<dyn Highlighter>>,
    allowance: usize,
    is_gathering: bool,
    language: String,
    text: String,
    /// Each with its offset in the text.
    marks: Vec<(usize, Mark)>,
    /// The text of the open line number or prompt.
    margin: String,
}

impl Code {
    pub fn new(highlighter: Option<Arc<dyn Highlighter>>, allowance: usize) -> Self {
        Code {
            highlighter: highlighter.filter(|_| allowance > 0),
            allowance,
            is_gathering: false,
            language: String::new(),
            text: String::new(),
            marks: Vec::new(),
            margin: String::new(),
        }
    }

    /// Begins a block or phrase of code, and returns where its text goes.
    pub fn begin(&mut self, language: Option<&str>) -> Mode {
        if let (Some(language), Some(_)) = (language, &self.highlighter) {
            language.clone_into(&mut self.language);
            self.is_gathering = true;
        }
        self.mode()
    }

    fn mode(&self) -> Mode {
        if self.is_gathering { Mode::Code } else { Mode::Escape }
    }

    pub fn push(&mut self, out: &mut Buffer, mut text: &str) {
        if !self.is_gathering {
            return escape(out, text);
        }
        while self.text.len() + text.len() > MAX_PIECE {
            let (fitting, rest) =
                text.split_at(text.floor_char_boundary(MAX_PIECE - self.text.len()));
            self.text.push_str(fitting);
            self.write_highlighted(out, piece_length(&self.text));
            text = rest;
        }
        self.text.push_str(text);
    }

    pub fn end(&mut self, out: &mut Buffer) {
        if mem::take(&mut self.is_gathering) {
            self.write_highlighted(out, self.text.len());
        }
    }

    /// Makes way for other markup. Code that has any stays plain, since it may be marked up already.
    #[inline]
    pub fn interrupt(&mut self, out: &mut Buffer) {
        if mem::take(&mut self.is_gathering) {
            self.write(out, self.text.len(), Vec::new());
        }
    }

    /// Starts a line number, a prompt or emphasized lines, if that is what the element is.
    #[inline]
    pub fn start_mark(
        &mut self,
        out: &mut Buffer,
        parent: &Frame,
        element: TagEnd,
        attributes: &Attributes<'_>,
    ) -> Option<Element> {
        match (element, parent.kind) {
            (TagEnd::Inline, Kind::Code | Kind::EmphasizedLines)
                if attributes.classes() == ["ln"] =>
            {
                Some(Element::BARE.with_kind(Kind::LineNumber).with_mode(Mode::Margin))
            }
            (TagEnd::Inline, Kind::Code) if attributes.has_data::<Prompt>() => {
                Some(Element::BARE.with_kind(Kind::Prompt).with_mode(Mode::Margin))
            }
            (TagEnd::Inline, Kind::Code) if attributes.classes() == ["hll"] => {
                self.add(out, Mark::StartOfEmphasis);
                Some(Element::BARE.with_kind(Kind::EmphasizedLines).with_mode(self.mode()))
            }
            _ => None,
        }
    }

    pub fn push_margin(&mut self, text: &str) {
        self.margin.push_str(text);
    }

    pub fn end_line_number(&mut self, out: &mut Buffer, parent: &Frame) {
        let number = mem::take(&mut self.margin);
        let is_emphasized = parent.kind == Kind::EmphasizedLines;
        self.add(out, Mark::LineNumber { number, is_emphasized });
    }

    pub fn end_prompt(&mut self, out: &mut Buffer) {
        let prompt = mem::take(&mut self.margin);
        self.add(out, Mark::Prompt(prompt));
    }

    pub fn end_emphasis(&mut self, out: &mut Buffer) {
        self.add(out, Mark::EndOfEmphasis);
    }

    fn add(&mut self, out: &mut Buffer, mark: Mark) {
        if self.is_gathering { self.marks.push((self.text.len(), mark)) } else { mark.write(out) }
    }

    fn write_highlighted(&mut self, out: &mut Buffer, length: usize) {
        let (piece, mut tokens) = (&self.text[..length], Vec::new());
        if let Some(highlighter) = &self.highlighter
            && let Some(left) = self.allowance.checked_sub(highlighter.cost(piece))
        {
            (self.allowance, tokens) = (left, highlighter.highlight(&self.language, piece));
        }
        self.write(out, length, tokens);
    }

    /// Writes and removes the first `length` bytes of the text, with their marks.
    fn write(&mut self, out: &mut Buffer, length: usize, tokens: Vec<(Range<usize>, &str)>) {
        let count = self.marks.partition_point(|&(offset, _)| offset <= length);
        let (text, mut marks) = (&self.text[..length], self.marks[..count].iter().peekable());
        // A mark parts a token that spans lines.
        let mut write = |Range { mut start, end }, class: &str| {
            while let Some((offset, mark)) = marks.next_if(|&&(offset, _)| offset <= end) {
                write_token(out, &text[start..*offset], class);
                mark.write(out);
                start = *offset;
            }
            write_token(out, &text[start..end], class);
        };
        let mut written = 0;
        for (range, class) in tokens {
            if range.start >= written && text.get(range.clone()).is_some() {
                write(mem::replace(&mut written, range.end)..range.start, "");
                write(range, class);
            }
        }
        write(written..length, "");
        self.text.drain(..length);
        self.marks.drain(..count);
        self.marks.iter_mut().for_each(|(offset, _)| *offset -= length);
    }
}

/// Where long code is best cut, since the highlighter begins each piece afresh: before a new
/// top-level item, or else at the end of a line or word. Half of it or more goes.
fn piece_length(code: &str) -> usize {
    let half = code.floor_char_boundary(code.len() / 2);
    let rest = &code[half..];
    let mut paragraphs = rest.rmatch_indices("\n\n").map(|(at, blank)| at + blank.len());
    let item = paragraphs.find(|&at| rest[at..].starts_with(|c: char| !c.is_whitespace()));
    let after = |separator| rest.rfind(separator).map(|at| at + 1);
    item.or_else(|| after('\n')).or_else(|| after(' ')).map_or(code.len(), |at| half + at)
}

#[inline]
fn write_token(out: &mut String, text: &str, class: &str) {
    if text.is_empty() {
        return;
    }
    if class.is_empty() {
        return escape(out, text);
    }
    out.push_str("<span class=\"");
    html_attribute(out, class);
    out.push_str("\">");
    // `@` is escaped to hide addresses. After a tag it begins a decorator or the like.
    let rest = text.trim_start_matches('@');
    out.push_str(&text[..text.len() - rest.len()]);
    escape(out, rest);
    out.push_str("</span>");
}
