//! How do I write another format? Renders a document as styled text for a terminal.
//!
//! ```sh
//! cargo run --example terminal examples/sample.rst
//! ```

use std::{env, error::Error, fs, io, mem};

use pulldown_rst::{Context, Document, Event, Render, Span, Tag, TagEnd::*};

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
        self.context.advance(event);
        let text = text(event, &self.context);
        let is_inside = |element| self.context.is_inside(element);
        if !(text.is_empty() || is_inside(Comment) || is_inside(SubstitutionDefinition)) {
            let (style, indent): (String, String) = self.context.parents().map(look).unzip();
            if self.gap > 0 && !self.out.is_empty() {
                self.out += &("\n".repeat(self.gap) + &indent);
            }
            // A document must not send its own commands to the terminal.
            let text = text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}");
            let reset = if style.is_empty() { "" } else { "\x1b[0m" };
            self.out.extend([&style, &text.replace('\n', &format!("\n{indent}")), reset]);
            self.gap = 0;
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

/// The style and the indentation of the text inside an element.
fn look(tag: &Tag<'_>) -> (&'static str, &'static str) {
    match tag.to_end() {
        Title | Strong | Term | TableHead => ("\x1b[1m", ""),
        Subtitle | Emphasis | TitleReference => ("\x1b[3m", ""),
        Reference => ("\x1b[4m", ""),
        Literal | Code => ("\x1b[36m", ""),
        LiteralBlock | CodeBlock => ("\x1b[36m", "   "),
        BlockQuote | Definition | ListItem => ("", "   "),
        _ => ("", ""),
    }
}

/// What an event shows. Any other element, even one of a later version, shows just its text.
fn text(event: &Event<'_>, context: &Context) -> String {
    match event {
        Event::Text(text) => text.to_string(),
        Event::SoftBreak => "\n".into(),
        Event::Diagnostic(it) => format!("{it}\n{}", it.text.as_deref().unwrap_or("")),
        Event::Start(tag, _) => match tag {
            Tag::ListItem => context.item_number().map_or("-  ".into(), |n| format!("{n}. ")),
            Tag::Entry { .. } if context.cell().is_some_and(|cell| cell.column > 0) => "\t".into(),
            Tag::Admonition(kind) => format!("{}: ", kind.as_str()),
            Tag::Bibliographic(kind) => format!("{}: ", kind.as_str()),
            Tag::Label | Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => {
                "[".into()
            }
            Tag::Image(image) => image.alt.as_ref().unwrap_or(&image.uri).to_string(),
            _ => String::new(),
        },
        Event::End(FieldName) => ": ".into(),
        Event::End(Label) => "] ".into(),
        Event::End(FootnoteReference | CitationReference) => "]".into(),
        Event::End(_) if let Some((Tag::Reference { destination, .. }, _)) = context.element() => {
            destination.uri().map_or_else(String::new, |uri| format!(" <{uri}>"))
        }
        _ => String::new(),
    }
}
