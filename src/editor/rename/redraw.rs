//! Keeping the borders of tables and the adornments of titles right when a name changes its width.

use std::ops::Range;

use crate::lint::lines::{indent, lines_from};
use crate::text::width::width;
use crate::{Event, Level, Options, Parser, TagEnd};

pub(super) type Edit = (Range<usize>, String);

/// Adds to the sorted `edits` of `text` those that keep it well drawn. The error is a place where
/// that can't be done.
pub(super) fn redraw(
    text: &str,
    mut edits: Vec<Edit>,
    options: &Options,
) -> Result<Vec<Edit>, Range<usize>> {
    let (drawings, mistakes) = read(text, options);
    let mut added = Vec::new();
    for (element, range) in drawings {
        let first = edits.partition_point(|(edit, _)| edit.start < range.start);
        let inner = &edits[first..edits.partition_point(|(edit, _)| edit.start < range.end)];
        match element {
            _ if inner.is_empty() => {}
            TagEnd::Title => added.extend(adornments(text, range, inner)),
            _ => added.extend(paddings(text, range, inner)?),
        }
    }
    let first = edits.first().map_or(0..0, |(range, _)| range.clone());
    edits.extend(added);
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    // A table within a table would pad the same cell again.
    if edits.array_windows().any(|[a, b]| b.0.start < a.0.end) {
        return Err(first);
    }
    let mut new = text.to_owned();
    edits.iter().rev().for_each(|(range, put)| new.replace_range(range.clone(), put));
    if read(&new, options).1 > mistakes { Err(first) } else { Ok(edits) }
}

/// The titles and drawn tables of `text`, and how many mistakes it has.
fn read(text: &str, options: &Options) -> (Vec<(TagEnd, Range<usize>)>, usize) {
    let (mut drawings, mut mistakes) = (Vec::new(), 0);
    for (event, range) in Parser::with_options(text, options).into_offset_iter() {
        let typed = text.get(range.clone()).unwrap_or_default();
        match event {
            Event::End(TagEnd::Title) => drawings.push((TagEnd::Title, range)),
            Event::End(TagEnd::TableGroup) if typed.starts_with(['+', '=']) => {
                drawings.push((TagEnd::TableGroup, range))
            }
            Event::Diagnostic(it) => mistakes += usize::from(it.level >= Level::Warning),
            _ => {}
        }
    }
    (drawings, mistakes)
}

/// How many columns `edits` add.
fn growth(text: &str, edits: &[Edit]) -> isize {
    edits
        .iter()
        .map(|(range, new)| width(new) as isize - width(&text[range.clone()]) as isize)
        .sum()
}

/// Lengthens the lines above and below the title in `range`, if it outgrows them.
fn adornments(text: &str, range: Range<usize>, edits: &[Edit]) -> Vec<Edit> {
    let lines = lines_from(&text[..range.end], range.start);
    let (titles, rules): (Vec<_>, Vec<_>) =
        lines.partition(|(start, line)| (*start..start + line.len()).contains(&edits[0].0.start));
    let needed = titles
        .first()
        .map_or(0, |(_, title)| width(title.trim_end()))
        .saturating_add_signed(growth(text, edits));
    let longer = rules.into_iter().filter_map(|(start, rule)| {
        let (end, mark) = (start + rule.trim_end().len(), rule.trim().chars().next()?);
        let lack = needed.checked_sub(rule.trim().len()).filter(|&lack| lack > 0)?;
        rule.trim().chars().all(|c| c == mark).then(|| (end..end, mark.to_string().repeat(lack)))
    });
    longer.collect()
}

/// Adds or removes spaces before the right border of each cell that `edits` change.
fn paddings(text: &str, table: Range<usize>, edits: &[Edit]) -> Result<Vec<Edit>, Range<usize>> {
    let top = text[..table.start].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let lines = Vec::from_iter(lines_from(&text[..table.end], top));
    let is_grid = text[table.start..].starts_with('+');
    let mut borders = Vec::new();
    for (_, line) in &lines[..if is_grid { lines.len() } else { 1 }] {
        let marks = if is_grid { ["-+", "=+"] } else { [" =", " ="] };
        let found = marks.into_iter().flat_map(|mark| line.match_indices(mark));
        borders
            .extend(found.filter(|(at, _)| *at > indent(line)).map(|(at, _)| width(&line[..=at])));
    }
    borders.sort_unstable();
    borders.dedup();
    // The offset of the border after an edit, or `None` in the last column of a simple table.
    let border = |(edit, _): &Edit| {
        let (start, line) = lines[lines.partition_point(|(start, _)| *start <= edit.start) - 1];
        let mut column = width(line.get(..edit.end - start)?);
        let found = line[edit.end - start..].char_indices().find(|&(_, c)| {
            let is_border =
                borders.binary_search(&column).is_ok() && (!is_grid || matches!(c, '|' | '+'));
            column += width(c.encode_utf8(&mut [0; 4]));
            is_border
        });
        found.map(|(at, _)| edit.end + at)
    };
    let mut paddings = Vec::new();
    for cell in edits.chunk_by(|a, b| border(a) == border(b)) {
        let (Some(border), growth) = (border(&cell[0]), growth(text, cell)) else { continue };
        let end = text[..border].trim_end_matches(' ').len();
        // A simple table has no line between its columns, so one space must stay.
        let room = (border - end).saturating_sub(usize::from(!is_grid));
        match usize::try_from(growth) {
            Ok(0) => {}
            Ok(growth) if growth <= room => paddings.push((end..end + growth, String::new())),
            Ok(_) => return Err(cell[0].0.clone()),
            Err(_) => paddings.push((end..end, " ".repeat(growth.unsigned_abs()))),
        }
    }
    Ok(paddings)
}
