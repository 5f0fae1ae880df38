//! How do I write another format? Renders a document as styled text for a terminal.
//!
//! ```sh
//! cargo run --example terminal examples/sample.rst
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs, mem};

use pulldown_rst::{Document, Event, Tag, TagEnd};

const BOLD: &str = "\x1b[1m";
const ITALIC: &str = "\x1b[3m";
const UNDERLINE: &str = "\x1b[4m";
const CYAN: &str = "\x1b[36m";
const RESET: &str = "\x1b[0m";

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args_os().nth(1).ok_or("usage: terminal FILE")?;
    Ok(io::stdout().write_all(render(&fs::read_to_string(path)?).as_bytes())?)
}

pub(crate) fn render(source: &str) -> String {
    let mut screen = Screen::default();
    for event in Document::new(source).events() {
        match event {
            Event::Start(tag, _) => screen.start(&tag),
            Event::End(end) => screen.end(end),
            Event::Text(text) => screen.text(&text),
            Event::SoftBreak => screen.text("\n"),
            Event::Diagnostic(mistake) => {
                screen.start(&Tag::Paragraph);
                screen.text(&format!("{mistake}\n{}", mistake.text.as_deref().unwrap_or("")));
                screen.end(TagEnd::Paragraph);
            }
            _ => {}
        }
    }
    screen.out + "\n"
}

/// What an open element does to the text inside it.
#[derive(Default)]
struct Element {
    style: &'static str,
    indent: usize,
    is_hidden: bool,
    /// The number of an enumerated list's next item.
    number: Option<u64>,
    /// What follows its content.
    suffix: String,
}

#[derive(Default)]
struct Screen {
    out: String,
    open: Vec<Element>,
    /// How many line ends must come before more text.
    gap: usize,
}

impl Screen {
    fn start(&mut self, tag: &Tag<'_>) {
        let mut element = Element::default();
        match tag {
            Tag::Title { .. } | Tag::Strong | Tag::Term | Tag::TableHead => element.style = BOLD,
            Tag::Subtitle | Tag::Emphasis | Tag::TitleReference => element.style = ITALIC,
            Tag::Literal | Tag::Code { .. } => element.style = CYAN,
            Tag::LiteralBlock | Tag::CodeBlock { .. } => {
                (element.style, element.indent) = (CYAN, 4)
            }
            Tag::BlockQuote | Tag::Definition => element.indent = 4,
            Tag::Comment | Tag::SubstitutionDefinition { .. } => element.is_hidden = true,
            Tag::EnumeratedList { start, .. } => element.number = Some(*start),
            Tag::ListItem => {
                let list = self.open.last_mut().and_then(|list| list.number.as_mut());
                let marker = match list {
                    Some(next) => format!("{}. ", mem::replace(next, next.saturating_add(1))),
                    None => "- ".to_owned(),
                };
                element.indent = marker.len();
                self.text(&marker);
            }
            Tag::Admonition(kind) => self.text(&format!("{}: ", kind.as_str())),
            Tag::Bibliographic(kind) => self.text(&format!("{}: ", kind.as_str())),
            Tag::Entry { .. } => self.text("\t"),
            Tag::Label | Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => {
                self.text("[");
                element.suffix = "]".to_owned();
            }
            Tag::Reference { destination, .. } => {
                element.style = UNDERLINE;
                element.suffix = destination.uri().map_or(String::new(), |uri| format!(" <{uri}>"));
            }
            Tag::Image(image) => self.text(image.alt.as_ref().unwrap_or(&image.uri)),
            // Any other element, even one of a later version, shows just its text.
            _ => {}
        }
        self.open.push(element);
    }

    fn end(&mut self, end: TagEnd) {
        let element = self.open.pop().unwrap_or_default();
        self.text(&element.suffix);
        match end {
            TagEnd::Label => self.text(" "),
            TagEnd::FieldName => self.text(": "),
            TagEnd::Entry => self.gap = 0,
            TagEnd::Term | TagEnd::Row | TagEnd::Line | TagEnd::ListItem => self.gap = 1,
            TagEnd::Bibliographic | TagEnd::Field | TagEnd::TableHead => self.gap = 1,
            _ if end.is_inline() => {}
            _ => self.gap = 2,
        }
    }

    fn text(&mut self, text: &str) {
        if text.is_empty() || self.open.iter().any(|element| element.is_hidden) {
            return;
        }
        let indent = " ".repeat(self.open.iter().map(|element| element.indent).sum());
        let style: String = self.open.iter().map(|element| element.style).collect();
        let gap = mem::take(&mut self.gap);
        if gap > 0 && !self.out.is_empty() {
            self.out.extend(["\n".repeat(gap), indent.clone()]);
        }
        // A document must not send its own commands to the terminal.
        let text = text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}");
        let reset = if style.is_empty() { "" } else { RESET };
        self.out.extend([&style, &text.replace('\n', &format!("\n{indent}")), reset]);
    }
}
