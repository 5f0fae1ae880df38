//! Sections, whose levels come from the order in which title styles are first used.

use std::mem;

use smallvec::SmallVec;

use super::spelling::spell;
use super::title::{Adorned, Style, Title};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Spelling, Tag, TagEnd};
use crate::invariant::certain;
use crate::parser::body::Context;
use crate::parser::input::Input;
use crate::parser::output::Output;
use crate::parser::tape::Tape;

#[derive(Clone, Default)]
struct Styles {
    /// The style of each level, in the order of their first use.
    levels: SmallVec<[Style; 8]>,
    /// How many sections lie around the text that has these styles.
    base: usize,
}

#[derive(Default)]
pub(in crate::parser) struct Sections {
    /// The title of each open section.
    open: SmallVec<[Span; 8]>,
    styles: Styles,
    /// The styles of the texts around one that has its own styles.
    outer: Vec<Styles>,
}

impl Sections {
    /// Adds what was read. Returns `false` if that is text, which is still to be parsed.
    pub fn add<'a>(
        &mut self,
        adorned: Adorned,
        context: Context,
        input: &Input<'a>,
        out: &mut Output<'a>,
    ) -> bool {
        match adorned {
            Adorned::Title(title) if context == Context::Headed => {
                out.tape.start(TagEnd::Rubric, title.span(input));
                finish_title(&title, TagEnd::Rubric, input, out);
            }
            Adorned::Title(title) => self.open_section(&title, input, out),
            Adorned::Transition(span) => {
                out.tape.start(TagEnd::Transition, span);
                spell(out, || {
                    let character = input.slice(span.start, span.end).chars().next()?;
                    Some(Spelling::Adornment { character, overlined: false })
                });
                out.tape.end(TagEnd::Transition, span);
            }
            Adorned::Rejected(faults) => {
                faults.into_iter().for_each(|fault| out.tape.report(fault))
            }
            Adorned::Text(note) => {
                note.into_iter().for_each(|note| out.tape.report(*note));
                return false;
            }
        }
        true
    }

    fn open_section<'a>(&mut self, title: &Title, input: &Input<'a>, out: &mut Output<'a>) {
        let Styles { levels, base } = &mut self.styles;
        let rank = levels.iter().take_while(|&&known| known != title.style).count();
        let parents = *base + rank;
        if parents > self.open.len() {
            let skipped = self.skipped_level(parents, input.line_span(title.underline));
            return out.reject(skipped, title.lines, input);
        }
        if rank == levels.len() {
            levels.push(title.style);
        }
        self.close(parents, title.lines.passed, input, &mut out.tape);
        let span = title.span(input);
        self.open.push(span);
        out.tape.start_tag(Tag::Section { level: parents as u32 + 1 }, span);
        out.tape.start_tag(Tag::title(), span);
        finish_title(title, TagEnd::Title, input, out);
    }

    #[cold]
    fn skipped_level(&self, parents: usize, underline: Span) -> Diagnostic {
        let (level, depth) = (parents + 1, self.open.len());
        let message = format!(
            "this title's style is of level {level}, but the text above is at level {depth}"
        );
        let hint = self.styles.levels.get(depth - self.styles.base).map(|next| {
            let lines = if next.overlined { "overline and underline" } else { "underline" };
            format!("for level {}, {lines} it with `{}`", depth + 1, char::from(next.character))
        });
        Diagnostic { hint, ..Diagnostic::new(Code::SkippedTitleLevel, underline, message) }
    }

    /// Closes all but `keep` sections. `end` is where their text ends in the present source.
    pub fn close(&mut self, keep: usize, end: u32, input: &Input<'_>, tape: &mut Tape<'_>) {
        while self.open.len() > keep
            && let Some(mut span) = self.open.pop()
        {
            if span.source == input.source().id {
                span.end = span.end.max(end);
            }
            tape.end(TagEnd::Section, span);
        }
    }

    /// Begins a text that has its own title styles.
    pub fn begin_styles(&mut self) {
        let own = Styles { levels: SmallVec::new(), base: self.open.len() };
        self.outer.push(mem::replace(&mut self.styles, own));
    }

    /// Ends that text, and the sections that it opened.
    pub fn end_styles(&mut self, input: &Input<'_>, tape: &mut Tape<'_>) {
        self.close(self.styles.base, 0, input, tape);
        self.restore_styles();
    }

    pub fn save_styles(&mut self) {
        self.outer.push(self.styles.clone());
    }

    pub fn restore_styles(&mut self) {
        self.styles = certain(self.outer.pop(), "no styles were saved");
    }
}

/// Adds the text and the end of the `element` that has just started.
fn finish_title<'a>(title: &Title, element: TagEnd, input: &Input<'a>, out: &mut Output<'a>) {
    let Style { character, overlined } = title.style;
    spell(out, || Some(Spelling::Adornment { character: character.into(), overlined }));
    out.passage.read_line(title.text, input.source());
    out.inline(out.passage.range());
    out.tape.end(element, title.span(input));
    if let Some(fault) = title.fault(input) {
        out.tape.report(fault);
    }
    out.flush_messages();
}

/// Markdown's headings have levels of their own.
#[cfg(feature = "myst")]
impl Sections {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// How many sections lie around the innermost text that has its own title styles.
    pub fn base(&self) -> usize {
        self.styles.base
    }

    /// Opens a section inside the innermost one. `span` is its title.
    pub fn open<'a>(&mut self, attributes: crate::Attributes<'a>, span: Span, tape: &mut Tape<'a>) {
        self.open.push(span);
        tape.start_with(Tag::Section { level: self.open.len() as u32 }, attributes, span);
    }
}
