//! Choosing the form of a table.

use super::call::{Call, INDENT};
use super::drawing::{Cell, Divider, Drawing};
use super::held::Node;
use super::lines::Lines;
use crate::adapt::Grid;
use crate::event::{Spelling, Tag, TagEnd};

/// A wider column isn't drawn in its width, which then must be a mere ratio.
const WIDEST: usize = 1 << 14;

/// A table whose cells have been written.
pub(super) struct Table<'h> {
    node: Node<'h>,
    drawing: Drawing,
    stubs: usize,
}

impl<'h> Table<'h> {
    /// `write` gives the lines of a cell.
    pub fn of(node: Node<'h>, mut write: impl FnMut(Node<'h>) -> Vec<String>) -> Self {
        let (mut grid, mut stubs) = (Grid::default(), 0);
        let mut drawing =
            Drawing { widths: Vec::new(), dividers: Vec::new(), head_rows: 0, cells: Vec::new() };
        for part in node.child(TagEnd::TableGroup).unwrap_or(node).children() {
            if let Some(&Tag::ColumnSpec { width, stub }) = part.tag() {
                drawing.widths.push(width as usize);
                stubs += usize::from(stub);
            }
            for row in part.children().filter(|row| row.is(TagEnd::Row)) {
                grid.start_row();
                drawing.dividers.push(Divider::Nothing);
                drawing.head_rows += usize::from(part.is(TagEnd::TableHead));
                for entry in row.children() {
                    if let Some(&Tag::Entry { more_rows, more_columns }) = entry.tag() {
                        drawing
                            .cells
                            .push(Cell::new(grid.place(more_rows, more_columns), write(entry)));
                    }
                }
            }
        }
        // A table needs a body.
        drawing.head_rows = drawing.head_rows.min(drawing.dividers.len().saturating_sub(1));
        Table { node, drawing, stubs }
    }

    pub fn is_empty(&self) -> bool {
        self.drawing.cells.is_empty()
    }

    fn has_class(&self, name: &str) -> bool {
        self.node.attributes().classes().iter().any(|class| *class == name)
    }

    /// Writes it with this title and name.
    pub fn write(mut self, title: String, name: Option<&str>, margin: usize, out: &mut Lines) {
        let Some(Tag::Table { align, width }) = self.node.tag() else { return };
        let Drawing { widths, cells, head_rows, .. } = &self.drawing;
        let is_given = self.has_class("colwidths-given");
        let given = is_given.then(|| Vec::from_iter(widths.iter().map(usize::to_string)).join(" "));
        let given = given.or(self.has_class("colwidths-auto").then(|| "auto".into()));
        let classes = self.node.attributes().classes().iter().map(|class| &**class);
        let call = |directive| {
            Call::new(directive, &title)
                .option("widths", given.as_ref())
                .option("width", width.as_ref())
                .option("align", align.map(|align| align.as_str()))
                .words("class", classes.clone().filter(|class| !class.starts_with("colwidths-")))
                .option("name", name)
        };
        let has_spans = cells.iter().any(|cell| cell.rows.len() * cell.columns.len() > 1);
        let is_even = widths.iter().all(|&width| width == 100 / widths.len());
        let is_list =
            self.node.spelling().is_none() && !has_spans && (is_even || is_given || self.stubs > 0);
        if is_list || !self.drawing.is_tiled() {
            let count = |count: usize| Some(count).filter(|&count| count > 0);
            let call = call("list-table").option("header-rows", count(*head_rows));
            call.option("stub-columns", count(self.stubs)).write(out, margin);
            return self.write_rows(margin + INDENT, out);
        }
        let call = call("table");
        let has_head = call.is_tall() || !title.is_empty();
        if has_head {
            call.write(out, margin);
            out.blank();
        }
        let margin = margin + if has_head { INDENT } else { 0 };
        self.draw(is_given).iter().for_each(|line| out.line(margin, line));
    }

    /// Draws it in its own widths if it can, unless an option says those.
    fn draw(&mut self, has_given_widths: bool) -> Vec<String> {
        let (drawing, spelling) = (&mut self.drawing, self.node.spelling());
        if !has_given_widths && drawing.widths.iter().all(|&width| width <= WIDEST) {
            let prefers_grid =
                spelling.map_or(drawing.fits_grid(2), |it| it == Spelling::GridTable);
            match drawing.simple().filter(|_| !prefers_grid) {
                Some(lines) => return lines,
                None if drawing.fits_grid(0) => return drawing.grid(),
                None => {}
            }
        }
        drawing.fit(false);
        drawing.simple().filter(|_| spelling == Some(Spelling::SimpleTable)).unwrap_or_else(|| {
            drawing.fit(true);
            drawing.grid()
        })
    }

    /// Writes the content of a `list-table`, whose rows must be equally long.
    fn write_rows(&self, margin: usize, out: &mut Lines) {
        let rows = || self.drawing.cells.chunk_by(|a, b| a.rows.start == b.rows.start);
        let columns = rows().map(<[_]>::len).max().unwrap_or(0);
        out.blank();
        for row in rows() {
            out.marker(margin, "* ");
            for column in 0..columns {
                out.marker(margin + 2, "- ");
                let lines = row.get(column).into_iter().flat_map(|cell| &cell.lines);
                lines.for_each(|line| out.line(margin + 4, line));
                out.close();
            }
        }
    }
}
