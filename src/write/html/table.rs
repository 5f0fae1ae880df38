//! Tables.

use std::fmt::Write;

use smallvec::SmallVec;

use super::image::{align_class, css_length};
use super::stack::{Element, Kind, Mode};
use super::start_tag::{StartTag, element, has_class};
use crate::event::{Align, Attributes};

/// What is known of an open table.
#[derive(Default)]
struct Table {
    /// Whether the columns get the author's widths, and these are still to be written.
    needs_widths: bool,
    widths: Vec<u32>,
    stubs: SmallVec<[bool; 16]>,
    is_in_head: bool,
    /// The column of the next cell. As in docutils, cells that reach down from above don't count.
    column: usize,
}

/// The open tables, the innermost last.
#[derive(Default)]
pub(super) struct Tables(Vec<Table>);

impl Tables {
    pub fn table(
        &mut self,
        out: &mut String,
        align: Option<Align>,
        width: Option<&str>,
        attributes: &Attributes<'_>,
    ) -> Element {
        if align.is_none() && width.is_none() && attributes.is_empty() {
            out.push_str("<table>\n");
        } else {
            let style = width.and_then(css_length).map(|width| format!("width: {width};"));
            StartTag::new("table", attributes)
                .without_class(|class| {
                    matches!(class, "colwidths-auto" | "colwidths-given" | "colwidths-grid")
                })
                .leading(&[align_class(align)])
                .attribute("style", style.as_deref())
                .write(out, "\n");
        }
        let needs_widths =
            has_class(attributes, "colwidths-given") && !has_class(attributes, "colwidths-auto");
        self.0.push(Table { needs_widths, ..Table::default() });
        Element::until("</table>\n")
    }

    pub fn end_table(&mut self) {
        self.0.pop();
    }

    pub fn column(&mut self, width: u32, stub: bool) -> Element {
        if let Some(table) = self.0.last_mut() {
            table.widths.extend(table.needs_widths.then_some(width));
            table.stubs.push(stub);
        }
        Element::silent(Mode::Escape)
    }

    pub fn rows(
        &mut self,
        out: &mut String,
        is_head: bool,
        attributes: &Attributes<'_>,
    ) -> Element {
        if let Some(table) = self.0.last_mut() {
            table.is_in_head = is_head;
            if std::mem::take(&mut table.needs_widths) {
                write_widths(out, &table.widths);
            }
        }
        match is_head {
            true => element(out, attributes, "<thead>\n", "</thead>\n"),
            false => element(out, attributes, "<tbody>\n", "</tbody>\n"),
        }
    }

    #[inline]
    pub fn row(&mut self, out: &mut String, attributes: &Attributes<'_>) -> Element {
        if let Some(table) = self.0.last_mut() {
            table.column = 0;
        }
        element(out, attributes, "<tr>", "</tr>\n")
    }

    #[inline(always)]
    pub fn entry(
        &mut self,
        out: &mut String,
        more_rows: u32,
        more_columns: u32,
        attributes: &Attributes<'_>,
    ) -> Element {
        let (is_head, is_stub) = self.0.last_mut().map_or((false, false), |table| {
            let is_stub = table.stubs.get(table.column) == Some(&true);
            table.column = table.column.saturating_add(more_columns as usize).saturating_add(1);
            (table.is_in_head, is_stub)
        });
        if is_stub || more_rows > 0 || more_columns > 0 || !attributes.is_empty() {
            write_entry(out, (is_head, is_stub), (more_rows, more_columns), attributes);
        } else if is_head {
            out.push_str("<th class=\"head\">");
        } else {
            out.push_str("<td>");
        }
        match is_head || is_stub {
            true => Element::until("</th>\n").with_kind(Kind::Heading),
            false => Element::until("</td>\n"),
        }
    }
}

#[inline(never)]
fn write_entry(
    out: &mut String,
    (is_head, is_stub): (bool, bool),
    (more_rows, more_columns): (u32, u32),
    attributes: &Attributes<'_>,
) {
    let span = |more: u32| (more > 0).then(|| (u64::from(more) + 1).to_string());
    StartTag::new(if is_head || is_stub { "th" } else { "td" }, attributes)
        .leading(&[if is_head { "head" } else { "" }, if is_stub { "stub" } else { "" }])
        .attribute("colspan", span(more_columns).as_deref())
        .attribute("rowspan", span(more_rows).as_deref())
        .write(out, "");
}

fn write_widths(out: &mut String, widths: &[u32]) {
    let total = widths.iter().copied().map(f64::from).sum::<f64>().max(1.0);
    out.push_str("<colgroup>\n");
    for &width in widths {
        let _ = writeln!(out, "<col style=\"width: {:.1}%\" />", f64::from(width) / total * 100.0);
    }
    out.push_str("</colgroup>\n");
}
