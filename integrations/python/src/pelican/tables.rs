//! Tables, and what the older markup lays out as tables: fields, options and notes.

use std::fmt::Write;

use pulldown_rst::html::escape;
use pulldown_rst::{Align, Tag, TagEnd};

use super::element::Element;
use super::lists::Spacing;
use super::markup::{Placed, StartTag, css_length};
use super::writer::{Edges, Writer};

/// A longer name of a field or an option gets a row of its own.
const LONGEST_NAME: usize = 14;
const BODY: &str = "<tbody valign=\"top\">\n";
const END: &str = "</tbody>\n</table>\n";

pub fn table(
    writer: &mut Writer<'_>,
    placed: Placed<'_>,
    align: Option<Align>,
    width: Option<&str>,
) {
    let (table, outer) = (placed.element, writer.spacing);
    writer.spacing.in_list = false;
    StartTag::new("table", placed)
        .without_class(|class| class.starts_with("colwidths-"))
        .class("docutils")
        .aligned(align)
        .set("border", "1")
        .set_some("style", width.map(|width| format!("width: {}", css_length(width))))
        .write(&mut writer.out, "\n");
    if let Some(element) = table.child(TagEnd::Title) {
        writer.element(Placed { element, parent: table, edge: "" });
    }
    let parts = || table.child(TagEnd::TableGroup).into_iter().flat_map(Element::children);
    let columns = Vec::from_iter(parts().filter_map(|part| match *part.tag {
        Tag::ColumnSpec { width, stub } => Some((f64::from(width), stub)),
        _ => None,
    }));
    if !table.has_class("colwidths-auto") {
        let total: f64 = columns.iter().map(|(width, _)| width).sum();
        writer.out.push_str("<colgroup>\n");
        for (width, _) in &columns {
            let _ = writeln!(writer.out, "<col width=\"{}%\" />", (width * 100.0 / total).round());
        }
        writer.out.push_str("</colgroup>\n");
    }
    for part in parts().filter(|part| part.kind() != TagEnd::ColumnSpec) {
        let is_head = part.kind() == TagEnd::TableHead;
        writer.out.push_str(if is_head { "<thead valign=\"bottom\">\n" } else { BODY });
        part.children().for_each(|it| row(writer, it, is_head, &columns));
        writer.out.push_str(if is_head { "</thead>\n" } else { "</tbody>\n" });
    }
    writer.out.push_str("</table>\n");
    writer.spacing = outer;
}

fn row(writer: &mut Writer<'_>, row: Element<'_>, is_head: bool, columns: &[(f64, bool)]) {
    StartTag::bare("tr").own(row).write(&mut writer.out, "");
    let mut column = 0;
    for cell in row.children() {
        let Tag::Entry { more_rows, more_columns } = *cell.tag else { continue };
        let is_stub = columns.get(column).is_some_and(|(_, is_stub)| *is_stub);
        column += more_columns as usize + 1;
        let name = if is_head || is_stub { "th" } else { "td" };
        let span = |more: u32| (more > 0).then(|| (more + 1).to_string());
        StartTag::bare(name)
            .own(cell)
            .class(if is_head { "head" } else { "" })
            .class(if is_stub { "stub" } else { "" })
            .set_some("colspan", span(more_columns))
            .set_some("rowspan", span(more_rows))
            .write(&mut writer.out, if cell.nodes().next().is_none() { "&nbsp;" } else { "" });
        writer.children(cell, Edges::BOTH);
        writer.out.extend(["</", name, ">\n"]);
    }
    writer.out.push_str("</tr>\n");
}

fn start_layout(writer: &mut Writer<'_>, placed: Placed<'_>, class: &'static str, columns: &str) {
    let start = StartTag::new("table", placed).class("docutils").class(class);
    start.set("frame", "void").set("rules", "none").write(&mut writer.out, "\n");
    writer.out.extend([columns, BODY]);
}

pub fn fields(writer: &mut Writer<'_>, placed: Placed<'_>) {
    let (list, outer) = (placed.element, writer.spacing);
    let is_short = |body: Element<'_>| {
        let mut blocks = body.visible_children().peekable();
        blocks.next_if(|it| matches!(it.kind(), TagEnd::Paragraph | TagEnd::LineBlock));
        blocks.next().is_none()
    };
    let in_compact_fields = (list.has_class("compact") || !list.has_class("open"))
        && list.children().filter_map(|field| field.child(TagEnd::FieldBody)).all(is_short);
    writer.spacing = Spacing { in_compact_fields, in_list: true, ..outer };
    let columns = "<col class=\"field-name\" />\n<col class=\"field-body\" />\n";
    start_layout(writer, placed, "field-list", columns);
    let mut fields = list.children().peekable();
    while let Some(field) = fields.next() {
        let mut parts = field.children();
        let (Some(name), Some(body)) = (parts.next(), parts.next()) else { continue };
        let is_long = name.text().chars().count() > LONGEST_NAME;
        StartTag::bare("tr").own(field).class("field").write(&mut writer.out, "");
        let start =
            StartTag::bare("th").class("field-name").set_some("colspan", is_long.then_some("2"));
        writer.phrase(start, name, ":</th>");
        if is_long {
            writer.out.push_str("</tr>\n<tr class=\"field\"><td>&nbsp;</td>");
        }
        writer.out.push_str("<td class=\"field-body\">");
        let marks_last = in_compact_fields || fields.peek().is_none();
        writer.children(body, if marks_last { Edges::BOTH } else { Edges::FIRST });
        writer.out.push_str("</td>\n</tr>\n");
    }
    writer.out.push_str(END);
    writer.spacing = outer;
}

pub fn options(writer: &mut Writer<'_>, placed: Placed<'_>) {
    let columns = "<col class=\"option\" />\n<col class=\"description\" />\n";
    start_layout(writer, placed, "option-list", columns);
    for item in placed.element.children() {
        let mut parts = item.children();
        let (Some(group), Some(description)) = (parts.next(), parts.next()) else { continue };
        let (html, length) = option_group(group);
        let is_long = length > LONGEST_NAME;
        StartTag::bare("tr").own(item).write(&mut writer.out, "");
        let start = StartTag::bare("td").class("option-group");
        start.set_some("colspan", is_long.then_some("2")).write(&mut writer.out, "\n");
        let next_row = if is_long { "</tr>\n<tr><td>&nbsp;</td>" } else { "" };
        writer.out.extend(["<kbd>", &html, "</kbd></td>\n", next_row, "<td>"]);
        writer.children(description, Edges::BOTH);
        writer.out.push_str("</td></tr>\n");
    }
    writer.out.push_str(END);
}

/// The HTML of the options, and the length of their text.
fn option_group(group: Element<'_>) -> (String, usize) {
    let (mut html, mut length) = (String::new(), group.text().chars().count());
    for option in group.children() {
        let separator = if html.is_empty() { "" } else { ", " };
        html.extend([separator, "<span class=\"option\">"]);
        length += separator.len();
        for part in option.children() {
            let Tag::OptionArgument { delimiter } = *part.tag else {
                escape(&mut html, &part.text());
                continue;
            };
            length += usize::from(delimiter.is_some());
            html.extend(delimiter);
            html.push_str("<var>");
            escape(&mut html, &part.text());
            html.push_str("</var>");
        }
        html.push_str("</span>");
    }
    (html, length)
}

pub fn note(writer: &mut Writer<'_>, placed: Placed<'_>) {
    let note = placed.element;
    let is_footnote = note.kind() == TagEnd::Footnote;
    let columns = "<colgroup><col class=\"label\" /><col /></colgroup>\n";
    start_layout(writer, placed, if is_footnote { "footnote" } else { "citation" }, columns);
    let text = note.child(TagEnd::Label).map(Element::text).unwrap_or_default();
    let label = format!("[{text}]");
    let backrefs = if writer.options.footnote_backlinks { note.attributes.backrefs() } else { &[] };
    let link_back = |out: &mut String, id: &str, text: &str| {
        StartTag::bare("a").class("fn-backref").set("href", format!("#{id}")).write(out, "");
        escape(out, text);
        out.push_str("</a>");
    };
    let out = &mut writer.out;
    out.push_str("<tr><td class=\"label\">");
    match backrefs {
        [only] => link_back(out, only, &label),
        _ => escape(out, &label),
    }
    out.push_str("</td><td>");
    if backrefs.len() > 1 {
        for (index, id) in backrefs.iter().enumerate() {
            out.push_str(if index == 0 { "<em>(" } else { ", " });
            link_back(out, id, &(index + 1).to_string());
        }
        out.push_str(")</em> ");
    }
    writer.children(note, if backrefs.len() > 1 { Edges::LAST } else { Edges::BOTH });
    writer.out.extend(["</td></tr>\n", END]);
}
