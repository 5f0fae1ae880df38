//! Cutting a nested block from the one around it.

use super::{Block, Input, LISTED_LINES};

/// How a nested block begins and what belongs to it.
#[derive(Clone, Copy)]
pub(in crate::parser) enum Nesting {
    /// The indented lines from the cursor on.
    Indented,
    /// The rest of the line from this offset, and the indented lines after it.
    After(u32),
    /// As `After`, but only up to a blank line.
    AfterUntilBlank(u32),
    /// The rest of the line from this offset, and the lines that are indented at least as far.
    AlignedWith(u32),
}

/// Where a nested block ends, and how far left its lines after the first reach.
struct Extent {
    end: u32,
    least_indent: u32,
    listed: bool,
}

impl Input<'_> {
    /// Cuts a nested block from `outer`, which moves past it. Blank lines at its end are left out.
    #[inline(always)]
    pub fn nested(&mut self, outer: &mut Block, nesting: Nesting) -> Block {
        let (mut line, place, next) = (outer.line, outer.place, outer.next);
        let (passed, after_blank) = (outer.passed, outer.after_blank);
        let (mut least, mut margin) = (outer.margin + 1, u32::MAX);
        match nesting {
            Nesting::Indented if outer.is_indented() => margin = line.indent,
            Nesting::Indented => return outer.until(outer),
            Nesting::After(start) | Nesting::AfterUntilBlank(start) => line.start = start,
            Nesting::AlignedWith(start) => {
                least = outer.margin + self.columns(line, start);
                (line.start, margin) = (start, least);
            }
        }
        let (first, was_listed) = (self.listed.len() as u32, outer.listed);
        if !was_listed {
            self.listed.push(line);
        }
        let until_blank = matches!(nesting, Nesting::AfterUntilBlank(_));
        let Extent { end, least_indent, listed } = self.pass_indented(outer, least, until_blank);
        let (place, next) = if listed && !was_listed { (first, first + 1) } else { (place, next) };
        margin = Some(margin.min(least_indent)).filter(|&found| found < u32::MAX).unwrap_or(least);
        if !matches!(nesting, Nesting::Indented) {
            line.indent = margin;
        }

        Block { line, margin, passed, place, next, end, listed, after_blank }
    }

    /// Moves past the line at the cursor and those after it with an indent of at least `least`.
    ///
    /// If the first is the last listed line and the others aren't too many, they are listed too.
    fn pass_indented(&mut self, cursor: &mut Block, least: u32, until_blank: bool) -> Extent {
        // A copy can stay in registers.
        let mut block = *cursor;
        let (mut end, mut least_indent) = (block.next, u32::MAX);
        let mut listed_end = self.listed.len();
        let (first, mut listing) = (listed_end.saturating_sub(1), !block.listed);
        loop {
            self.advance(&mut block);
            if block.line.is_blank() {
                if until_blank || block.is_done() {
                    break;
                }
            } else if block.line.indent < least {
                break;
            } else {
                least_indent = least_indent.min(block.line.indent);
                (end, listed_end) = (block.next, self.listed.len() + 1);
            }
            if listing {
                self.listed.push(block.line);
                if self.listed.len() - first == LISTED_LINES {
                    self.listed.truncate(first);
                    listing = false;
                }
            }
        }
        *cursor = block;
        let end = if listing { listed_end as u32 } else { end };
        Extent { end, least_indent, listed: listing || block.listed }
    }
}
