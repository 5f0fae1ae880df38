//! Blocks. The inline events of one are gathered, since each needs to know its neighbors.

use std::collections::HashSet;
use std::mem;

use pulldown_cmark::{Alignment, BlockQuoteKind, CodeBlockKind, Event, Tag, TagEnd};

use super::escape::Place;
use super::lines::Lines;
use super::{escape, html, inline};
use crate::cmark::parts::{anchor, is_inline};

/// Enough for the margin of an item with nine digits.
const SPACES: &str = "           ";
const LAST_NUMBER: u64 = 999_999_999;

struct List {
    number: Option<u64>,
    /// The bullet, or what follows the number.
    mark: char,
    has_items: bool,
    is_loose: bool,
}

/// What the last event ended or began, where that matters to the next.
#[derive(Clone, Copy, Default, PartialEq)]
enum Last {
    #[default]
    Other,
    Item,
    Alert,
    /// A list with this mark. One that follows needs another, or the two would join.
    List(char),
    /// A tag of a definition list.
    Markup,
}

#[derive(Default)]
pub(super) struct Blocks<'a> {
    lines: Lines,
    lists: Vec<List>,
    last: Last,
    /// Whether text has followed the last tag on its line, so that more would run into it.
    follows_phrases: bool,
    /// The content of the open paragraph, heading, cell or verbatim block.
    inside: Vec<Event<'a>>,
    /// The language of the open code block.
    language: String,
    alignments: Vec<Alignment>,
}

impl<'a> Blocks<'a> {
    pub fn text(&mut self) -> &mut String {
        &mut self.lines.text
    }

    pub fn finish(mut self) -> String {
        self.lines.end_block();
        self.lines.text
    }

    /// With `linked`, headings and footnotes get an anchor only if their id is in it.
    pub fn push(&mut self, event: Event<'a>, linked: Option<&HashSet<String>>) {
        match event {
            Event::Start(tag) if !is_inline(tag.to_end()) => {
                let follows_text = self.write_bare_text();
                self.start(tag, follows_text, linked);
            }
            Event::End(end) if !is_inline(end) => self.end(end),
            Event::Rule => {
                self.write_bare_text();
                // Hyphens would open front matter, or join a bullet.
                let is_safe = self.lines.is_between_outer_blocks();
                self.lines.block(if is_safe { "---" } else { "___" });
                self.last = Last::Other;
            }
            other => self.inside.push(other),
        }
    }

    fn start(&mut self, tag: Tag<'a>, follows_text: bool, linked: Option<&HashSet<String>>) {
        let is_linked = |id: &&str| linked.is_none_or(|ids| ids.contains(*id));
        let last = mem::take(&mut self.last);
        match tag {
            Tag::Paragraph => match (last, self.lists.last_mut()) {
                (Last::Alert, _) => self.lines.omit_gap(),
                (Last::Item, Some(list)) => list.is_loose = true,
                // The prose of a definition stays Markdown.
                (Last::Markup, _) => self.lines.end_block(),
                _ => {}
            },
            Tag::Heading { id, .. } => {
                if let Some(id) = id.as_deref().filter(is_linked) {
                    self.lines.block(&anchor(id));
                }
            }
            Tag::BlockQuote(kind) => {
                self.enter("> ".into(), "> ");
                if let Some(kind) = kind {
                    self.lines.block(alert(kind));
                    self.last = Last::Alert;
                }
            }
            Tag::CodeBlock(CodeBlockKind::Fenced(language)) => self.language = language.into(),
            Tag::List(number) => {
                let [usual, other] = if number.is_some() { ['.', ')'] } else { ['-', '*'] };
                let mark = if last == Last::List(usual) { other } else { usual };
                self.lists.push(List { number, mark, has_items: false, is_loose: false });
                if follows_text && number.is_none_or(|number| number == 1) {
                    self.lines.omit_gap();
                }
            }
            Tag::Item => self.start_item(),
            Tag::FootnoteDefinition(id) => {
                self.enter(format!("[^{}]: ", escape::note_label(&id)), &SPACES[..4]);
                if is_linked(&&*id) {
                    self.lines.block(&anchor(&id));
                }
            }
            Tag::DefinitionList => {
                self.lines.end_block();
                self.markup("<dl>\n");
            }
            Tag::DefinitionListTitle => self.markup("<dt>"),
            Tag::DefinitionListDefinition => self.markup("<dd>"),
            Tag::Table(alignments) => {
                self.lines.end_open_block();
                self.alignments = alignments;
            }
            Tag::TableHead | Tag::TableRow => self.lines.write("|"),
            Tag::CodeBlock(CodeBlockKind::Indented)
            | Tag::HtmlBlock
            | Tag::TableCell
            | Tag::MetadataBlock(_)
            | Tag::Emphasis
            | Tag::Strong
            | Tag::Strikethrough
            | Tag::Superscript
            | Tag::Subscript
            | Tag::Link { .. }
            | Tag::Image { .. } => {}
        }
    }

    fn enter(&mut self, marker: String, margin: &'static str) {
        self.lines.end_open_block();
        self.lines.enter(marker, margin);
    }

    fn start_item(&mut self) {
        let mut marker = String::from("- ");
        if let Some(list) = self.lists.last_mut() {
            if mem::replace(&mut list.has_items, true) && !list.is_loose {
                self.lines.omit_gap();
            }
            let number = list.number.map(|number| number.to_string()).unwrap_or_default();
            marker = format!("{number}{} ", list.mark);
            list.number = list.number.map(|number| LAST_NUMBER.min(number + 1));
        }
        let margin = &SPACES[..marker.len()];
        self.enter(marker, margin);
        self.last = Last::Item;
    }

    fn end(&mut self, end: TagEnd) {
        match end {
            TagEnd::Paragraph => _ = self.write_bare_text(),
            TagEnd::Heading(level) => {
                let text = inline::write(mem::take(&mut self.inside), Place::Heading);
                self.lines.block(format!("{} {text}", &"######"[..level as usize]).trim_end());
            }
            TagEnd::CodeBlock => {
                let code = self.take_verbatim();
                self.lines.block(&escape::fenced(&mem::take(&mut self.language), &code));
            }
            TagEnd::MetadataBlock(_) => {
                let yaml = self.take_verbatim();
                self.lines.block(&format!("---\n{yaml}---"));
            }
            TagEnd::HtmlBlock => {
                let html = self.take_verbatim();
                // Only an end tag may continue HTML, whose next blank line would cut anything else.
                if !html.starts_with("</") {
                    self.lines.end_open_block();
                }
                self.lines.write(&html);
                self.follows_phrases = false;
                if !self.lines.is_open() {
                    self.lines.end_block();
                }
            }
            TagEnd::TableCell => {
                let text = inline::write(mem::take(&mut self.inside), Place::Cell);
                self.lines.write(&format!(" {text} |"));
            }
            TagEnd::TableHead => {
                let rules: String = self.alignments.iter().map(|it| delimiter(*it)).collect();
                self.lines.write(&format!("\n|{rules}\n"));
            }
            TagEnd::TableRow => self.lines.write("\n"),
            TagEnd::Table => self.lines.end_block(),
            _ => return self.end_container(end),
        }
        self.last = Last::Other;
    }

    fn end_container(&mut self, end: TagEnd) {
        self.write_bare_text();
        self.last = Last::Other;
        match end {
            TagEnd::List(_) => {
                self.last = self.lists.pop().map_or(Last::Other, |list| Last::List(list.mark));
            }
            TagEnd::DefinitionList => {
                self.lines.write("</dl>");
                self.lines.end_block();
            }
            TagEnd::DefinitionListTitle => self.lines.write("</dt>\n"),
            TagEnd::DefinitionListDefinition => self.lines.write("</dd>\n"),
            _ => self.lines.leave(),
        }
    }

    fn markup(&mut self, html: &str) {
        self.lines.write(html);
        (self.last, self.follows_phrases) = (Last::Markup, false);
    }

    /// Writes the inline events that have gathered. Returns whether a list may follow directly.
    fn write_bare_text(&mut self) -> bool {
        if self.inside.is_empty() {
            return false;
        }
        let events = mem::take(&mut self.inside);
        self.last = Last::Other;
        if let [Event::DisplayMath(tex)] = &events[..] {
            self.lines.block(&escape::display_math(tex));
        } else if self.lines.is_open()
            && !self.follows_phrases
            && let Some(html) = html::phrases(&events)
        {
            self.lines.write(&html);
            self.follows_phrases = true;
        } else {
            let text = inline::write(events, Place::Paragraph);
            self.lines.block(&text);
            // A tag alone on its line opens HTML, which only a blank line ends.
            return !text.starts_with('<') || !text.ends_with('>');
        }
        false
    }

    fn take_verbatim(&mut self) -> String {
        let mut all = String::new();
        for event in self.inside.drain(..) {
            if let Event::Text(text) | Event::Html(text) = event {
                all.push_str(&text);
            }
        }
        all
    }
}

fn alert(kind: BlockQuoteKind) -> &'static str {
    match kind {
        BlockQuoteKind::Note => "[!NOTE]",
        BlockQuoteKind::Tip => "[!TIP]",
        BlockQuoteKind::Important => "[!IMPORTANT]",
        BlockQuoteKind::Warning => "[!WARNING]",
        BlockQuoteKind::Caution => "[!CAUTION]",
    }
}

fn delimiter(alignment: Alignment) -> &'static str {
    match alignment {
        Alignment::None => " --- |",
        Alignment::Left => " :-- |",
        Alignment::Center => " :-: |",
        Alignment::Right => " --: |",
    }
}
