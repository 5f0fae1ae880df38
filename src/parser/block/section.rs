//! Section titles and transitions.

use smallvec::SmallVec;

use super::{Body, Context};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Tag, TagEnd};
use crate::parser::input::{Block, Line};
use crate::parser::machine::Machine;
use crate::text::scan::is_ascii;
use crate::text::width::width;

/// A shorter line of punctuation is an adornment only if everything about the title is right.
const SURE_LENGTH: u32 = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Style {
    character: u8,
    overlined: bool,
}

#[derive(Default)]
pub(in crate::parser) struct Sections {
    /// The style of each level, in the order of their first use.
    styles: SmallVec<[Style; 8]>,
    /// The title of each open section.
    open: SmallVec<[Span; 8]>,
    /// How many of those lie around a text that has its own styles.
    base: usize,
}

impl Sections {
    /// Begins a text with its own title styles, and returns those to go back to.
    pub(in crate::parser) fn restart(&mut self) -> Sections {
        let inner =
            Sections { styles: SmallVec::new(), open: self.open.clone(), base: self.open.len() };
        std::mem::replace(self, inner)
    }
}

/// Whether `line` repeats one punctuation character.
#[inline]
pub(super) fn is_adornment(line: &[u8]) -> bool {
    may_be_adornment(line) && line[1..] == line[..line.len() - 1]
}

/// A quick test that rules out nearly all other lines.
#[inline(always)]
pub(super) fn may_be_adornment(line: &[u8]) -> bool {
    let [first, ..] = line else { return false };
    (*first == line[line.len() / 2]) & (*first == line[line.len() - 1])
        && first.is_ascii_punctuation()
}

fn length(adornment: Line) -> u32 {
    adornment.end - adornment.start
}

impl Machine<'_> {
    /// Parses what begins with a line of punctuation. Returns `false` if that is just text.
    pub(super) fn overline_or_transition(&mut self, body: &mut Body) -> bool {
        let (overline, second) = (body.block.line, self.input.after(body.block));
        let (span, is_sure) = (self.input.line_span(overline), length(overline) >= SURE_LENGTH);
        if !body.context.allows_titles() {
            if is_sure {
                self.reject_title(body, second, unexpected(span, "a transition or overline"));
            } else if self.input.content(overline) != "::" {
                self.tape.report(possible_title(span));
            }
            return is_sure;
        }
        if second.line.is_blank() {
            if is_sure {
                self.tape.start(TagEnd::Transition, span);
                self.tape.end(TagEnd::Transition, span);
                body.block = second;
            }
            return is_sure;
        }
        let third = self.input.after(second);
        let inset = second.line.indent.saturating_sub(second.margin);
        let needed = inset + self.title_width(second.line);
        let fault = if second.is_flush() && is_adornment(self.input.bytes(second.line)) {
            Some((third, "no title stands between these two lines of punctuation"))
        } else if !third.is_flush() || !is_adornment(self.input.bytes(third.line)) {
            Some((self.input.after(third), "this overline has no underline below its title"))
        } else if self.input.content(third.line) != self.input.content(overline) {
            Some((self.input.after(third), "this overline differs from the underline"))
        } else {
            None
        };
        if !is_sure && (fault.is_some() || needed > length(overline)) {
            self.tape.report(possible_title(span));
            return false;
        }
        match fault {
            Some((after, message)) => {
                let hint = "a title stands between two equal lines; \
                            a transition has blank lines around it";
                self.reject_title(
                    body,
                    after,
                    Diagnostic::new(Code::MalformedTitle, span, message).with_hint(hint),
                );
            }
            None => self.section(body, second.line, third, needed, true),
        }
        true
    }

    /// Parses a title whose underline is at `underline`. Returns `false` if they are just text.
    pub(super) fn underlined_title(&mut self, body: &mut Body, underline: Block) -> bool {
        let (title, span) = (body.block.line, self.input.line_span(underline.line));
        let needed = self.title_width(title);
        if needed > length(underline.line) && length(underline.line) < SURE_LENGTH {
            if body.context.allows_titles() {
                self.tape.report(possible_title(span).with_hint(length_hint(needed)));
            }
            return false;
        }
        if body.context.allows_titles() {
            self.section(body, title, underline, needed, false);
        } else {
            if needed > length(underline.line) {
                self.tape.report(short_underline(span, needed));
            }
            let diagnostic = unexpected(self.input.line_span(title), "a section title");
            self.reject_title(body, self.input.after(underline), diagnostic);
        }
        true
    }

    fn title_width(&self, title: Line) -> u32 {
        if !title.has(Line::IRREGULAR)
            && is_ascii(
                self.input.source().text.as_bytes(),
                title.start as usize,
                title.end as usize,
            )
        {
            return length(title);
        }
        let text = self.input.content(title);
        let tabs = match title.has(Line::IRREGULAR) {
            true => self
                .input
                .source()
                .columns(title, title.end)
                .saturating_sub(text.chars().count() as u32),
            false => 0,
        };
        width(text) as u32 + tabs
    }

    /// Has `diagnostic` stand in for the lines up to `after`.
    #[cold]
    fn reject_title(&mut self, body: &mut Body, after: Block, diagnostic: Diagnostic) {
        let text = self.typed(body.block.until(&after));
        self.tape.report(diagnostic.with_text(text));
        body.block = after;
    }

    fn section(
        &mut self,
        body: &mut Body,
        title: Line,
        underline: Block,
        needed: u32,
        overlined: bool,
    ) {
        if body.context == Context::Headed {
            let span = self.input.span(body.block.line.start, underline.line.end);
            self.line_element(TagEnd::Rubric, title, span);
            return self.leave_title(body, underline, needed);
        }
        let character = self.input.content(underline.line).bytes().next().unwrap_or_default();
        let style = Style { character, overlined };
        let Sections { styles, open, base } = &mut self.sections;
        let rank = styles.iter().position(|known| *known == style).unwrap_or(styles.len());
        let (parents, depth) = (*base + rank, open.len());
        let adornment = self.input.line_span(underline.line);
        if parents > depth {
            let message = format!(
                "this title's style is of level {}, but the text above is at level {depth}",
                parents + 1
            );
            let mut diagnostic = Diagnostic::new(Code::SkippedTitleLevel, adornment, message);
            if let Some(next) = styles.get(depth - *base) {
                let lines = if next.overlined { "overline and underline" } else { "underline" };
                diagnostic.hint = Some(format!(
                    "for level {}, {lines} it with `{}`",
                    depth + 1,
                    char::from(next.character)
                ));
            }
            return self.reject_title(body, self.input.after(underline), diagnostic);
        }
        if rank == styles.len() {
            styles.push(style);
        }
        self.close_sections(parents, body.block.passed);
        let span = self.input.span(body.block.line.start, underline.line.end);
        self.sections.open.push(span);
        self.tape.start_tag(Tag::Section { level: parents as u32 + 1 }, span);
        self.tape.start_tag(Tag::title(), span);
        self.inline_line(title);
        self.tape.end(TagEnd::Title, span);
        self.leave_title(body, underline, needed);
    }

    fn leave_title(&mut self, body: &mut Body, underline: Block, needed: u32) {
        if needed > length(underline.line) {
            self.tape.report(short_underline(self.input.line_span(underline.line), needed));
        }
        self.flush_messages();
        body.block = self.input.after(underline);
    }

    /// Closes all but `keep` sections. `end` is where their text ends in the present source.
    pub(in crate::parser) fn close_sections(&mut self, keep: usize, end: u32) {
        while self.sections.open.len() > keep
            && let Some(mut span) = self.sections.open.pop()
        {
            if span.source == self.input.source().id {
                span.end = span.end.max(end);
            }
            self.tape.end(TagEnd::Section, span);
        }
    }

    /// Ends a text that had its own title styles.
    pub(in crate::parser) fn resume_sections(&mut self, outer: Sections) {
        self.close_sections(self.sections.base, 0);
        self.sections = outer;
    }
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
