//! A diagnostic with its source line and a mark under the place.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Origin, Renderer, Snippet};
use pulldown_rst::{Diagnostic, Level, Locator};

use super::Place;
use super::formats::shortened;
use crate::escape::{is_control, printable};

/// How many characters of a line are shown. A line can be as long as the file.
const WIDTH: usize = 120;
/// How many of them come before the mark, where a line has to be cut.
const LEAD: usize = 40;
const CUT: &str = "...";

/// Writes the message, the place, the marked line and the hint.
pub fn annotated(
    out: &mut dyn Write,
    renderer: &Renderer,
    diagnostic: &Diagnostic,
    place: &Place<'_>,
) -> io::Result<()> {
    use annotate_snippets::Level as Style;
    let style = match diagnostic.level {
        Level::Info => Style::INFO,
        Level::Warning => Style::WARNING,
        Level::Error => Style::ERROR,
        Level::Severe => Style::ERROR.with_name("severe"),
    };
    let show = |text: &str| printable(&shortened(text)).into_owned();
    let title = style.primary_title(show(&diagnostic.message)).id(diagnostic.code.as_str());
    // The renderer would count the column in the excerpt, so the origin is given apart from it.
    let origin = Origin::path(printable(&place.name.to_string_lossy()).into_owned())
        .line(place.start.line)
        .char_column(place.start.column);
    let (line, mark) = excerpt(place);
    let snippet = Snippet::source(line)
        .line_start(place.start.line)
        .annotation(AnnotationKind::Primary.span(mark));
    let hint = diagnostic.hint.as_deref().map(|it| Style::HELP.with_name("hint").message(show(it)));
    let group = Group::with_title(title).element(origin).element(snippet).elements(hint);
    // The renderer takes the excerpt for another file, and opens it with an empty `:::` line.
    let text = renderer.render(&[group]);
    let lines = text.lines().enumerate().filter(|&(at, line)| !(at == 3 && line.contains(":::")));
    lines.map(|(_, line)| line).chain([""]).try_for_each(|line| writeln!(out, "{line}"))
}

/// Returns the part of the line around the start of `place`, and the bytes of it to mark.
fn excerpt(place: &Place<'_>) -> (String, Range<usize>) {
    let (text, at) = (place.text, place.range.start);
    // Enough for a character more than is shown, on each side.
    let reach = (WIDTH + 2) * char::MAX_LEN_UTF8;
    let from = text.floor_char_boundary(at.saturating_sub(reach));
    let window = &text[from..text.ceil_char_boundary(at + reach)];
    let line = Locator::new(window).line_range(at - from);
    let at = at.clamp(from + line.start, from + line.end);
    let (before, after) = (&text[from + line.start..at], &text[at..from + line.end]);

    let lead = before.chars().count();
    let fits = lead + after.chars().take(LEAD).count() <= WIDTH;
    let shown = if fits { lead } else { lead.min(LEAD) };
    let mut out = String::from(if shown < lead { CUT } else { "" });
    out.extend(before.chars().skip(lead - shown).map(visible));
    let mut mark = out.len()..out.len();
    let mut rest = after.char_indices();
    for (offset, c) in rest.by_ref().take(WIDTH - shown) {
        out.push(visible(c));
        if at + offset < place.range.end {
            mark.end = out.len();
        }
    }
    if rest.next().is_some() {
        out += CUT;
    }
    (out, mark)
}

fn visible(c: char) -> char {
    if is_control(c) && c != '\t' { char::REPLACEMENT_CHARACTER } else { c }
}
