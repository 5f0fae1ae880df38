//! Tables: Markdown's own if the cells allow it, and otherwise HTML around Markdown's blocks.

use pulldown_cmark::{Alignment, Event, Tag, TagEnd};

use super::output::Output;
use crate::event::Attributes;

/// The cells of a table, gathered until its form is known.
#[derive(Default)]
pub(super) struct Table<'a> {
    stubs: Vec<bool>,
    rows: Vec<Vec<Cell<'a>>>,
    head_rows: usize,
}

pub(super) struct Cell<'a> {
    more_rows: u32,
    more_columns: u32,
    alignment: Alignment,
    blocks: Vec<Event<'a>>,
}

impl<'a> Cell<'a> {
    pub fn new(more_rows: u32, more_columns: u32, attributes: &Attributes<'_>) -> Self {
        let alignment = attributes.classes().iter().find_map(|class| match &**class {
            "text-left" => Some(Alignment::Left),
            "text-center" => Some(Alignment::Center),
            "text-right" => Some(Alignment::Right),
            _ => None,
        });
        let alignment = alignment.unwrap_or(Alignment::None);
        Cell { more_rows, more_columns, alignment, blocks: Vec::new() }
    }

    /// Whether it spans nothing and holds at most a paragraph of text.
    fn is_simple(&self) -> bool {
        let is_block = |event: &Event<'_>| {
            matches!(event, Event::End(TagEnd::Paragraph) | Event::DisplayMath(_))
        };
        let is_text = match &self.blocks[..] {
            [] => true,
            [Event::Start(Tag::Paragraph), inside @ .., _] => !inside.iter().any(is_block),
            _ => false,
        };
        is_text && self.more_rows == 0 && self.more_columns == 0
    }

    fn start_tag(&self, name: &str) -> String {
        let span = |attribute: &str, more: u32| match more {
            0 => String::new(),
            _ => format!(" {attribute}=\"{}\"", u64::from(more) + 1),
        };
        format!("<{name}{}{}>", span("colspan", self.more_columns), span("rowspan", self.more_rows))
    }
}

impl<'a> Table<'a> {
    pub fn add_column(&mut self, is_stub: bool) {
        self.stubs.push(is_stub);
    }

    pub fn add_row(&mut self, is_head: bool) {
        self.rows.push(Vec::new());
        self.head_rows += usize::from(is_head);
    }

    pub fn add_cell(&mut self, cell: Cell<'a>, blocks: Vec<Event<'a>>) {
        match self.rows.last_mut() {
            Some(row) => row.push(Cell { blocks, ..cell }),
            None => self.rows.push(vec![Cell { blocks, ..cell }]),
        }
    }

    pub fn write(self, out: &mut Output<'a>) {
        let columns = self.rows.first().map_or(0, Vec::len);
        let is_simple = |row: &Vec<Cell>| row.len() == columns && row.iter().all(Cell::is_simple);
        if self.head_rows == 1 && columns > 0 && self.rows.iter().all(is_simple) {
            self.write_markdown(out);
        } else {
            self.write_html(out);
        }
    }

    fn write_markdown(self, out: &mut Output<'a>) {
        out.start(Tag::Table(self.rows[0].iter().map(|cell| cell.alignment).collect()));
        for (index, row) in self.rows.into_iter().enumerate() {
            let tag = if index == 0 { Tag::TableHead } else { Tag::TableRow };
            let end = tag.to_end();
            out.blocks([Event::Start(tag)]);
            for cell in row {
                let text = cell.blocks.into_iter().filter(|event| {
                    !matches!(event, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph))
                });
                out.blocks([Event::Start(Tag::TableCell)]);
                out.blocks(text.chain([Event::End(TagEnd::TableCell)]));
            }
            out.blocks([Event::End(end)]);
        }
        out.blocks([Event::End(TagEnd::Table)]);
    }

    fn write_html(self, out: &mut Output<'a>) {
        let Table { stubs, rows, head_rows } = self;
        out.flush_lead();
        out.markup(if head_rows > 0 { "<table>\n<thead>\n" } else { "<table>\n" });
        for (index, row) in rows.into_iter().enumerate() {
            out.markup("<tr>\n");
            let mut column = 0usize;
            for cell in row {
                let is_title = index < head_rows || stubs.get(column) == Some(&true);
                column = column.saturating_add(cell.more_columns as usize).saturating_add(1);
                out.markup(cell.start_tag(if is_title { "th" } else { "td" }));
                if !cell.blocks.is_empty() {
                    out.blocks(cell.blocks);
                }
                out.markup(if is_title { "</th>\n" } else { "</td>\n" });
            }
            out.markup(if index + 1 == head_rows { "</tr>\n</thead>\n" } else { "</tr>\n" });
        }
        out.markup("</table>\n");
    }
}
