//! How do I write another format? Renders a document as styled text for a terminal.
//!
//! ```sh
//! cargo run --example terminal examples/sample.rst
//! ```

use std::error::Error;
use std::{env, fs, io, mem};

use pulldown_rst::{Context, Document, Event, Render, Span, Tag, TagEnd};

fn main() -> Result<(), Box<dyn Error>> {
    let source = fs::read_to_string(env::args_os().nth(1).ok_or("usage: terminal FILE")?)?;
    Ok(Screen::default().render_io(io::stdout(), Document::new(&source).events())?)
}

#[derive(Default)]
pub(crate) struct Screen {
    out: String,
    context: Context,
    /// How many line ends must come before more text.
    gap: usize,
}

impl Render for Screen {
    fn push(&mut self, event: &Event<'_>, _: Span) {
        use TagEnd::*;
        self.context.advance(event);
        let (before, after) = marks(&self.context);
        match event {
            Event::Start(..) => self.text(&before),
            Event::End(_) => self.text(&after),
            Event::Text(text) => self.text(text),
            Event::SoftBreak => self.text("\n"),
            Event::Diagnostic(it) => {
                self.text(&format!("{it}\n{}", it.text.as_deref().unwrap_or("")))
            }
            _ => {}
        }
        self.gap = match event {
            Event::End(Entry | Label | FieldName) => 0,
            Event::End(Term | Row | Line | ListItem | Bibliographic | Field | TableHead) => 1,
            Event::End(element) if !element.is_inline() => 2,
            Event::Diagnostic(_) => 2,
            _ => self.gap,
        };
    }

    fn finish(&mut self) -> String {
        mem::take(self).out + "\n"
    }
}

impl Screen {
    fn text(&mut self, text: &str) {
        let hidden = [TagEnd::Comment, TagEnd::SubstitutionDefinition];
        if text.is_empty() || hidden.iter().any(|&element| self.context.is_inside(element)) {
            return;
        }
        let (style, indent): (String, String) = self.context.parents().map(look).unzip();
        let gap = mem::take(&mut self.gap) * usize::from(!self.out.is_empty());
        // A document must not send its own commands to the terminal.
        let text = text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}");
        let reset = if style.is_empty() { "" } else { "\x1b[0m" };
        let line = if gap > 0 { "\n".repeat(gap) + &indent } else { String::new() };
        self.out.extend([&line, &style, &text.replace('\n', &format!("\n{indent}")), reset]);
    }
}

/// The style and the indentation of the text inside an element.
fn look(tag: &Tag<'_>) -> (&'static str, &'static str) {
    match tag {
        Tag::Title { .. } | Tag::Strong | Tag::Term | Tag::TableHead => ("\x1b[1m", ""),
        Tag::Subtitle | Tag::Emphasis | Tag::TitleReference => ("\x1b[3m", ""),
        Tag::Reference { .. } => ("\x1b[4m", ""),
        Tag::Literal | Tag::Code { .. } => ("\x1b[36m", ""),
        Tag::LiteralBlock | Tag::CodeBlock { .. } => ("\x1b[36m", "   "),
        Tag::BlockQuote | Tag::Definition | Tag::ListItem => ("", "   "),
        // Any other element, even one of a later version, shows just its text.
        _ => ("", ""),
    }
}

/// What stands before and after the element that starts or ends.
fn marks(context: &Context) -> (String, String) {
    let (before, after): (&str, &str) = match context.element().map(|(tag, _)| tag) {
        Some(Tag::ListItem) => {
            (&context.item_number().map_or("-  ".into(), |n| format!("{n}. ")), "")
        }
        Some(Tag::Entry { .. }) if context.cell().is_some_and(|cell| cell.column > 0) => ("\t", ""),
        Some(Tag::Admonition(kind)) => (&format!("{}: ", kind.as_str()), ""),
        Some(Tag::Bibliographic(kind)) => (&format!("{}: ", kind.as_str()), ""),
        Some(Tag::FieldName) => ("", ": "),
        Some(Tag::Label) => ("[", "] "),
        Some(Tag::FootnoteReference { .. } | Tag::CitationReference { .. }) => ("[", "]"),
        Some(Tag::Reference { destination, .. }) if let Some(uri) = destination.uri() => {
            ("", &format!(" <{uri}>"))
        }
        Some(Tag::Image(image)) => (image.alt.as_ref().unwrap_or(&image.uri), ""),
        _ => ("", ""),
    };
    (before.to_owned(), after.to_owned())
}
