//! A file's text, passed on as it is. Unlike a directive's content, it keeps trailing white space.

use std::ops::Range;

use super::Rest;
use crate::event::Span;
use crate::parser::block::LineNumbers;
use crate::parser::input::Source;
use crate::parser::machine::Machine;
use crate::parser::tape::Kind;

/// An excerpt is passed on this many lines at a time, so that a long one takes no memory.
const LINES_PER_STEP: usize = 128;

pub(super) struct Excerpt<'a> {
    pub file: Source<'a>,
    pub range: Range<usize>,
    /// The distance between tab stops, or `None` to keep the tabs.
    pub tab_width: Option<u32>,
    pub numbers: Option<LineNumbers>,
}

/// Returns the length of the first line, without and with its line end.
pub(super) fn scan_line(text: &str) -> (usize, usize) {
    match memchr::memchr2(b'\n', b'\r', text.as_bytes()) {
        Some(end) => (end, end + 1 + usize::from(text[end..].starts_with("\r\n"))),
        None => (text.len(), text.len()),
    }
}

/// The ranges of the lines in `range` of `text`, without their line ends.
pub(super) fn lines(text: &str, mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let (length, next) = scan_line(text.get(range.clone()).filter(|rest| !rest.is_empty())?);
        range.start += next;
        Some(range.start - next..range.start - next + length)
    })
}

impl<'a> Excerpt<'a> {
    pub fn of_whole(file: Source<'a>) -> Self {
        Excerpt { file, range: file.whole(), tab_width: None, numbers: None }
    }

    pub fn step(mut self, machine: &mut Machine<'a>) {
        for _ in 0..LINES_PER_STEP {
            let start = self.range.start;
            let (length, next) = scan_line(&self.file.text[self.range.clone()]);
            if let Some(numbers) = &mut self.numbers {
                machine.line_number(numbers, Span::new(self.file.id, start..start));
            }
            self.add_line(machine, start..start + length);
            if next == length {
                return;
            }
            let line_end = Span::new(self.file.id, start + length..start + next);
            machine.tape.push(Kind::Newline, line_end);
            self.range.start += next;
        }
        machine.postpone(Rest::Excerpt(self));
    }

    fn add_line(&self, machine: &mut Machine<'a>, line: Range<usize>) {
        let (text, span) = (&self.file.text[line.clone()], Span::new(self.file.id, line));
        match self.tab_width {
            Some(width) if text.contains('\t') => machine.tape.text(expand_tabs(text, width), span),
            _ if text.is_empty() => {}
            _ => machine.tape.push(Kind::Text, span),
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
