//! Dividing the lines of a body into MyST's own blocks, and a copy of the rest.

use std::ops::Range;

use crate::cmark::myst::Myst;
use crate::cmark::myst::outline::{self, Cut, Found, Kind, Row};
use crate::event::Span;
use crate::parser::input::{Block, Input, Line, Nesting};
use crate::parser::myst_text::Transcript;

/// One of MyST's own blocks.
pub(super) struct Construct {
    pub kind: Kind<Line>,
    /// The offset of its placeholder in the copy.
    pub at: usize,
    pub span: Span,
    /// Its first line, from its marker on.
    pub opening: Line,
    /// It may begin with blank lines, but doesn't end with any.
    pub content: Block,
}

impl Construct {
    /// Whether it is likely to give a reader anything to see.
    pub fn shows(&self) -> bool {
        !matches!(self.kind, Kind::Target(_) | Kind::Attrs(_))
    }
}

pub(super) struct Divided<'a> {
    pub copy: Transcript<'a>,
    /// The bytes of the copy that pulldown-cmark is to see as others.
    pub masks: Vec<(usize, u8)>,
    pub constructs: Vec<Construct>,
}

pub(super) fn divide<'a>(
    mut block: Block,
    myst: &Myst,
    most_depth: u32,
    input: &mut Input<'a>,
) -> Divided<'a> {
    let (mut cursors, margin) = (Vec::new(), block.margin);
    while !block.is_done() {
        cursors.push(block);
        input.advance(&mut block);
    }
    let rows = Vec::from_iter(cursors.iter().map(|&Block { line, .. }| Row {
        text: if line.is_blank() { "" } else { input.content(line) },
        indent: line.indent.saturating_sub(margin),
    }));
    cursors.push(block);
    let outline = outline::scan(&rows, myst, most_depth as usize);
    let (mut found, mut hidden) = (outline.found.into_iter().peekable(), &outline.masks[..]);
    let mut divided = Divided {
        copy: Transcript::new(input.source()),
        masks: Vec::new(),
        constructs: Vec::new(),
    };
    let (Divided { copy, masks, constructs }, mut row) = (&mut divided, 0);
    while row < rows.len() {
        let line = cursors[row].line;
        copy.push_indent(line, rows[row].indent);
        while let Some((&(_, offset, byte), rest)) = hidden.split_first().filter(|it| it.0.0 <= row)
        {
            // Escapes aren't copied, so an offset after one is of no use.
            masks.extend(
                (line.escape == 0 || offset == 0).then_some((copy.text().len() + offset, byte)),
            );
            hidden = rest;
        }
        match found.next_if(|found| found.opening.row == row) {
            Some(found) => {
                let opening = part(&found.opening, &cursors);
                let end = cursors[found.last_row].line.end;
                copy.push_text(Line { end: opening.start, ..line });
                let (at, span) = (copy.text().len(), input.span(opening.start, end));
                copy.push_made("#", span.start, span.end);
                copy.push_made("\n", span.end, span.end);
                let Found { kind, content, last_row, .. } = found;
                let (kind, content) =
                    (kind.map(|cut| part(&cut, &cursors)), cut(&content, &cursors, input));
                constructs.push(Construct { kind, at, span, opening, content });
                row = last_row;
            }
            None => {
                copy.push_text(Line { end: line.end.max(line.start), ..line });
                let end = copy.text().len();
                copy.push_line_end(line);
                // pulldown-cmark takes no tab after a fence or a heading.
                let tabs = copy.text()[end..].match_indices('\t');
                masks.extend(tabs.map(|(at, _)| (end + at, b' ')));
            }
        }
        row += 1;
    }
    divided
}

fn part(cut: &Cut, cursors: &[Block]) -> Line {
    let (line, Range { start, end }) = (cursors[cut.row].line, &cut.range);
    // White space that isn't ASCII is text to Markdown.
    let flags = line.flags & (Line::IRREGULAR | Line::CELL);
    let (start, end) = (line.start + *start as u32, line.start + *end as u32);
    Line { start, end, indent: cut.indent, flags, ..line }
}

/// The block of `cuts`. Whole lines needn't be listed, so nested directives take no memory.
fn cut(cuts: &[Cut], cursors: &[Block], input: &mut Input<'_>) -> Block {
    let cuts = &cuts[..cuts.iter().rposition(|cut| !cut.range.is_empty()).map_or(0, |at| at + 1)];
    let Some(last) = cuts.last() else { return Block::default() };
    let mut texts = cuts.iter().filter(|cut| !cut.range.is_empty());
    let outset = |cut: &Cut| cursors[cut.row].line.indent.saturating_sub(cut.indent);
    let margin = texts.clone().map(outset).max().unwrap_or(0);
    let is_whole = |cut: &Cut| {
        let line = cursors[cut.row].line;
        line.end.saturating_sub(line.start) as usize == cut.range.len()
    };
    if cuts[0].row + cuts.len() == last.row + 1
        && cuts.iter().all(is_whole)
        && texts.all(|cut| cursors[cut.row].line.indent.saturating_sub(margin) == cut.indent)
    {
        let mut block = cursors[cuts[0].row].until(&cursors[last.row + 1]);
        block.margin = margin;
        return block;
    }
    input.list_all(cuts.iter().map(|cut| part(cut, cursors)))
}

/// Divides the content of a `glossary`, which is laid out as in reStructuredText: terms at the
/// margin, and their definition indented.
pub(super) fn divide_glossary<'a>(mut block: Block, input: &mut Input<'a>) -> Divided<'a> {
    let mut constructs = Vec::new();
    while !block.is_done() {
        let (opening, mut terms) = (block.line, Vec::new());
        while block.is_flush() || terms.is_empty() && !block.line.is_blank() {
            terms.push(block.line);
            input.advance(&mut block);
        }
        input.skip_blank(&mut block);
        let content = input.nested(&mut block, Nesting::Indented);
        let span = input.span(opening.start, block.passed);
        input.skip_blank(&mut block);
        terms.retain(|&line| !input.content(line).starts_with(".. "));
        if !terms.is_empty() || !content.is_done() {
            constructs.push(Construct { kind: Kind::Terms(terms), at: 0, span, opening, content });
        }
    }
    Divided { copy: Transcript::new(input.source()), masks: Vec::new(), constructs }
}
