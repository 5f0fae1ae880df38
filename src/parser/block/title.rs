//! Telling titles and transitions from text that only looks like them.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::Span;
use crate::invariant::certain;
use crate::parser::body::Context;
use crate::parser::input::{Block, Input, Line};
use crate::parser::marker::is_adornment;
use crate::parser::passage::typed;
use crate::text::scan::is_ascii;
use crate::text::width::width;

/// A shorter line of punctuation is an adornment only if everything about the title is right.
const SURE_LENGTH: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Style {
    pub character: u8,
    pub overlined: bool,
}

pub(in crate::parser) struct Title {
    pub(super) text: Line,
    pub(super) style: Style,
    /// All of its lines.
    pub(super) lines: Block,
    pub(super) underline: Line,
    /// How long the underline should be.
    needed: u32,
}

/// What a line of punctuation and the lines around it are.
pub(in crate::parser) enum Adorned {
    Title(Title),
    Transition(Span),
    /// Markup in the wrong form or place. The last diagnostic keeps its text.
    Rejected(Vec<Diagnostic>),
    /// Just text, with a word on why if it looks like more. The cursor stays at it.
    Text(Option<Box<Diagnostic>>),
}

impl Adorned {
    /// Reads what begins with a line of punctuation.
    pub fn read_overlined(cursor: &mut Block, context: Context, input: &Input<'_>) -> Self {
        let (overline, second) = (cursor.line, input.after(*cursor));
        let (span, is_sure) = (input.line_span(overline), length(overline) >= SURE_LENGTH);
        if !context.allows_titles() {
            if is_sure {
                let misplaced = unexpected(span, "a transition or overline");
                return Adorned::Rejected(vec![reject(cursor, second, misplaced, input)]);
            }
            let is_literal_marker = input.content(overline) == "::";
            return Adorned::Text((!is_literal_marker).then(|| possible_title(span).into()));
        }
        if second.line.is_blank() {
            if !is_sure {
                return Adorned::Text(None);
            }
            *cursor = second;
            return Adorned::Transition(span);
        }
        let third = input.after(second);
        let inset = second.line.indent.saturating_sub(second.margin);
        let needed = inset + title_width(second.line, input);
        let fault = if second.is_flush() && is_adornment(input.bytes(second.line)) {
            Some((third, "no title stands between these two lines of punctuation"))
        } else if !third.is_flush() || !is_adornment(input.bytes(third.line)) {
            Some((input.after(third), "this overline has no underline below its title"))
        } else if input.content(third.line) != input.content(overline) {
            Some((input.after(third), "this overline differs from the underline"))
        } else {
            None
        };
        if !is_sure && (fault.is_some() || needed > length(overline)) {
            return Adorned::Text(Some(possible_title(span).into()));
        }
        let Some((after, message)) = fault else {
            return Adorned::Title(Title::cut(cursor, second.line, third, needed, input));
        };
        let hint = "a title stands between two equal lines; a transition has blank lines around it";
        let malformed = Diagnostic::new(Code::MalformedTitle, span, message).with_hint(hint);
        Adorned::Rejected(vec![reject(cursor, after, malformed, input)])
    }

    /// Reads a line of text and the line of punctuation at `underline`.
    pub fn read_underlined(
        cursor: &mut Block,
        underline: Block,
        context: Context,
        input: &Input<'_>,
    ) -> Self {
        let (text, span) = (cursor.line, input.line_span(underline.line));
        let needed = title_width(text, input);
        let is_short = needed > length(underline.line);
        if is_short && length(underline.line) < SURE_LENGTH {
            let note = || possible_title(span).with_hint(length_hint(needed)).into();
            return Adorned::Text(context.allows_titles().then(note));
        }
        if context.allows_titles() {
            return Adorned::Title(Title::cut(cursor, text, underline, needed, input));
        }
        let mut faults = Vec::from_iter(is_short.then(|| short_underline(span, needed)));
        let misplaced = unexpected(input.line_span(text), "a section title");
        faults.push(reject(cursor, input.after(underline), misplaced, input));
        Adorned::Rejected(faults)
    }
}

impl Title {
    /// Moves the cursor past `underline`.
    fn cut(
        cursor: &mut Block,
        text: Line,
        underline: Block,
        needed: u32,
        input: &Input<'_>,
    ) -> Self {
        let character =
            certain(input.bytes(underline.line).first().copied(), "an underline is empty");
        let (first, overlined) = (*cursor, cursor.line.start != text.start);
        *cursor = input.after(underline);
        let (style, lines) = (Style { character, overlined }, first.until(cursor));
        Title { text, style, lines, underline: underline.line, needed }
    }

    pub(super) fn span(&self, input: &Input<'_>) -> Span {
        input.span(self.lines.line.start, self.underline.end)
    }

    /// The diagnostic for an underline that is too short.
    pub(super) fn fault(&self, input: &Input<'_>) -> Option<Diagnostic> {
        (self.needed > length(self.underline))
            .then(|| short_underline(input.line_span(self.underline), self.needed))
    }
}

/// Has `diagnostic` stand in for the lines up to `after`.
#[cold]
fn reject(
    cursor: &mut Block,
    after: Block,
    diagnostic: Diagnostic,
    input: &Input<'_>,
) -> Diagnostic {
    let lines = std::mem::replace(cursor, after).until(&after);
    diagnostic.with_text(typed(lines, input))
}

fn length(adornment: Line) -> u32 {
    adornment.end - adornment.start
}

fn title_width(title: Line, input: &Input<'_>) -> u32 {
    if !title.has(Line::IRREGULAR)
        && is_ascii(input.source().text.as_bytes(), title.start as usize, title.end as usize)
    {
        return length(title);
    }
    let text = input.content(title);
    let tabs = match title.has(Line::IRREGULAR) {
        true => {
            input.source().columns(title, title.end).saturating_sub(text.chars().count() as u32)
        }
        false => 0,
    };
    width(text) as u32 + tabs
}

fn length_hint(needed: u32) -> String {
    format!("make it at least {needed} characters long")
}

fn short_underline(span: Span, needed: u32) -> Diagnostic {
    Diagnostic::new(Code::ShortUnderline, span, "this line is shorter than its title")
        .with_hint(length_hint(needed))
}

fn possible_title(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::PossibleTitle,
        span,
        "this punctuation is too short to mark a title, so it is read as text",
    )
}

fn unexpected(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(
        Code::UnexpectedTitle,
        span,
        format!("{what} can't stand inside another element"),
    )
    .with_hint("remove its indentation, or use the `rubric` directive for a heading")
}
