//! A file's text, passed on as it is. Unlike a directive's content, it keeps trailing white space.

use std::ops::Range;

use crate::event::Span;
use crate::parser::directive::file::scan_line;
use crate::parser::input::Source;
use crate::parser::tape::{Kind, Tape};
use crate::parser::verbatim::{LINES_PER_STEP, LineNumbers};

pub(in crate::parser::directive) struct Excerpt<'a> {
    pub file: Source<'a>,
    pub range: Range<usize>,
    /// The distance between tab stops, or `None` to keep the tabs.
    pub tab_width: Option<u32>,
    pub numbers: Option<LineNumbers>,
}

impl<'a> Excerpt<'a> {
    pub fn of_whole(file: Source<'a>) -> Self {
        Excerpt { file, range: file.whole(), tab_width: None, numbers: None }
    }

    /// Adds some of the lines. Returns whether any are left.
    pub(super) fn step(&mut self, tape: &mut Tape<'a>) -> bool {
        for _ in 0..LINES_PER_STEP {
            let start = self.range.start;
            let (length, next) = scan_line(&self.file.text[self.range.clone()]);
            if let Some(numbers) = &mut self.numbers {
                numbers.add_next(Span::new(self.file.id, start..start), tape);
            }
            self.add_line(tape, start..start + length);
            if next == length {
                return false;
            }
            let line_end = Span::new(self.file.id, start + length..start + next);
            tape.push(Kind::Newline, line_end);
            self.range.start += next;
        }
        true
    }

    fn add_line(&self, tape: &mut Tape<'a>, line: Range<usize>) {
        let (text, span) = (&self.file.text[line.clone()], Span::new(self.file.id, line));
        match self.tab_width {
            Some(width) if text.contains('\t') => tape.text(expand_tabs(text, width), span),
            _ if text.is_empty() => {}
            _ => tape.push(Kind::Text, span),
        }
    }
}

fn expand_tabs(line: &str, width: u32) -> String {
    let (mut expanded, mut column) = (String::with_capacity(line.len()), 0usize);
    for c in line.chars() {
        let width = width as usize;
        let (c, count) = match c {
            '\t' => (' ', column.checked_rem(width).map_or(0, |past| width - past)),
            _ => (c, 1),
        };
        expanded.extend(std::iter::repeat_n(c, count));
        column += count;
    }
    expanded
}
