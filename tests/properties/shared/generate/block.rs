//! Body elements.

use super::{Author, hang};

const DEEPEST: usize = 4;

#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "%i", "%i\n%i", "%i::\n\n  %w\n    %w", "::\n\n> %w\n> %w", ">>> %w\n%w", "| %i\n|   %i\n  %i\n|",
    "----------", "..", ".. %w\n   %w", ".. _%n: %u", ".. _%n:", ".. _`%n`: %n_", ".. __: %u", "__ %u",
    "__", "%n: %i\n%n: %i", ":Authors: %i; %i", ":Date: %i", ":Author: %i",
    ".. include:: a", ".. |%n| replace:: %w",
];

/// What may stand before a nested body.
#[rustfmt::skip]
const MARKERS: &[&str] = &[
    "- ", "* ", "1. ", "#. ", "(b) ", "iv) ", ":%n: ", ":%i: ", ":Authors: ", ":Abstract: ",
    ":Dedication: ", ":Address: ", "-a  ", "--all=%n, /B  ", ".. [%n] ", ".. [#] ", ".. [#%n] ",
    ".. [*] ",
];

impl Author<'_, '_> {
    pub(super) fn body(&mut self) -> String {
        self.depth += 1;
        let body = self.several(2, Self::block).join("\n\n");
        self.depth -= 1;
        body
    }

    pub(super) fn block(&mut self) -> String {
        match self.below(if self.depth < DEEPEST { 16 } else { 1 }) {
            0..5 => self.one_of(LEAVES),
            5..8 => self.list(),
            8 => hang(&self.one_of(&["%i\n  ", "%i : %i\n  ", "  "]), 2, &self.body()),
            9 => hang("  ", 2, &self.fill("%b\n\n-- %i")),
            10 if self.one_in(2) => self.simple_table(),
            10 => self.grid_table(),
            11 => self.substitution(),
            _ => self.directive(),
        }
    }

    pub(super) fn title(&mut self) -> String {
        let text = self.one_of(&["%n", "%i"]);
        let line = self.pick(&["=", "-", "~"]).repeat(text.len());
        if self.one_in(4) { format!("{line}\n{text}\n{line}") } else { format!("{text}\n{line}") }
    }

    fn list(&mut self) -> String {
        let template = self.pick(MARKERS);
        let item = |author: &mut Self| {
            let marker = author.fill(template);
            hang(&marker, marker.chars().count(), &author.body())
        };
        self.several(3, item).join("\n")
    }

    /// Rows of two cells, as their lines, and the width that fits them all.
    fn cells(&mut self) -> (Vec<Vec<[String; 2]>>, usize) {
        let rows = self.several(3, |author| {
            let cells = [author.body(), author.body()];
            let height = cells.iter().map(|cell| cell.lines().count()).max().unwrap_or(0);
            let line = |at| cells.each_ref().map(|it| it.lines().nth(at).unwrap_or("").to_owned());
            (0..height).map(line).collect::<Vec<_>>()
        });
        let width = rows.iter().flatten().flatten().map(|line| line.chars().count()).max();
        (rows, width.unwrap_or(0).max(2))
    }

    fn grid_table(&mut self) -> String {
        let (rows, width) = self.cells();
        let border =
            |[left, right]: [&str; 2]| format!("+{}+{}+", left.repeat(width), right.repeat(width));
        let mut lines = Vec::new();
        for row in rows {
            let above = self.pick(&[["-", "-"], ["-", "-"], ["=", "="], [" ", "-"], ["-", " "]]);
            lines.push(border(if lines.is_empty() { ["-", "-"] } else { above }));
            let wall = if self.one_in(4) { ' ' } else { '|' };
            lines.extend(row.iter().map(|[a, b]| format!("|{a:width$}{wall}{b:width$}|")));
        }
        lines.push(border(["-", "-"]));
        lines.join("\n")
    }

    fn simple_table(&mut self) -> String {
        let (rows, width) = self.cells();
        let border = format!("{0} {0}", "=".repeat(width));
        let mut lines = vec![border.clone()];
        for row in rows {
            lines.extend(row.iter().map(|[a, b]| format!("{a:width$} {b}")));
            match self.below(6) {
                4 => lines.push("-".repeat(2 * width + 1)),
                5 => lines.push(border.clone()),
                _ => {}
            }
        }
        lines.push(border);
        lines.join("\n")
    }
}
