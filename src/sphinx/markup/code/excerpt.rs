//! The options by which `literalinclude` picks a part of its file.

use std::borrow::Cow;
use std::ops::Range;

use super::python_object;
use crate::sphinx::parts::{indent, invalid, number};
use crate::{Code, Diagnostic, Directive, Expansion, Level, Spanned};

const MAX_REPEATS: u8 = 8;
const MAX_TAB_WIDTH: usize = 32;

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Returns the number that the excerpt's first line has in `text`, and the excerpt.
pub fn select(directive: &Directive, text: &str, out: &mut Expansion) -> Result<(usize, String)> {
    let all = Vec::from_iter(text.lines());
    let range = between_markers(directive, text, &all)?;
    let (mut first_line, mut lines) = (range.start + 1, all[range].to_vec());
    if let Some(value) = directive.option("lines") {
        let ranges = line_ranges("lines", value, lines.len(), out)?;
        let nothing = || invalid(value, format!("the text has only {} lines", lines.len()));
        let first = ranges.first().ok_or_else(nothing)?;
        let has_gap = ranges.windows(2).any(|pair| pair[0].end != pair[1].start);
        if has_gap && directive.option("lineno-match").is_some() {
            let message = "`:lineno-match:` can't follow the gaps between these lines";
            out.report(warning(value, message.into()));
        }
        first_line += first.start;
        lines = ranges.into_iter().flatten().map(|at| lines[at]).collect();
    }
    let mut code = lines.join("\n");
    if let Some(width) = number::<usize>(directive, "tab-width")? {
        code = expand_tabs(&code, width.clamp(1, MAX_TAB_WIDTH));
    }
    let code = dedent(directive, &code)?;
    let added = |name| directive.option(name).map(|line| &*line.text);
    let parts = [added("prepend"), (!lines.is_empty()).then_some(&*code), added("append")];
    Ok((first_line, Vec::from_iter(parts.into_iter().flatten()).join("\n")))
}

/// Carries out `:pyobject:`, and the options that name the first and the last line.
fn between_markers(directive: &Directive, text: &str, lines: &[&str]) -> Result<Range<usize>> {
    let mut range = 0..lines.len();
    if let Some(name) = directive.option("pyobject") {
        let undefined = || missing(name, "no class or function");
        range = python_object::find(text, lines, &name.text).ok_or_else(undefined)?;
    }
    // Each option, and whether the boundary is after the line that it names.
    for (option, after) in [("start-at", 0), ("start-after", 1), ("end-at", 1), ("end-before", 0)] {
        let Some(marker) = directive.option(option) else { continue };
        // An excerpt doesn't end before its first line.
        let mut places = range.clone().skip(usize::from(option == "end-before"));
        let found = places.find(|&at| lines[at].contains(&*marker.text));
        let at = found.ok_or_else(|| missing(marker, "no line with"))?;
        if option.starts_with("start") { range.start = at + after } else { range.end = at + after }
    }
    Ok(range)
}

fn expand_tabs(code: &str, width: usize) -> String {
    let (mut expanded, mut column) = (String::with_capacity(code.len()), 0);
    for c in code.chars() {
        let (shown, count) = if c == '\t' { (' ', width - column % width) } else { (c, 1) };
        expanded.extend(std::iter::repeat_n(shown, count));
        column = if c == '\n' { 0 } else { column + count };
    }
    expanded
}

/// Carries out `:dedent:`, which without a number removes the common indentation.
pub fn dedent<'c>(directive: &Directive, code: &'c str) -> Result<Cow<'c, str>> {
    let width = match directive.option("dedent") {
        None => return Ok(code.into()),
        Some(value) if value.text.is_empty() => code.lines().filter_map(indent).min(),
        Some(_) => number(directive, "dedent")?,
    };
    let cut = |line: &'c str| &line[indent(line).unwrap_or(line.len()).min(width.unwrap_or(0))..];
    Ok(Vec::from_iter(code.split('\n').map(cut)).join("\n").into())
}

fn missing(value: &Spanned, what: &str) -> Box<Diagnostic> {
    let message = format!("the file has {what} `{}`", value.text);
    let mut diagnostic = Diagnostic::new(Code::UnreadableFile, value.span, message);
    diagnostic.level = Level::Error;
    diagnostic.into()
}

fn warning(value: &Spanned, message: String) -> Diagnostic {
    let mut diagnostic = invalid(value, message);
    diagnostic.level = Level::Warning;
    *diagnostic
}

fn past_end(value: &Spanned, count: usize) -> Diagnostic {
    warning(value, format!("`{}` goes past the last line, which is line {count}", value.text))
}

/// Reads `1,3,5-10,20-` as indices below `count`. Lines past that are left out, with a warning.
pub fn line_ranges(
    option: &str,
    value: &Spanned,
    count: usize,
    out: &mut Expansion,
) -> Result<Vec<Range<usize>>> {
    let range = |item: &str| {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let bound = |text: &str, open| match text.trim() {
            "" => item.contains('-').then_some(open),
            digits => digits.parse::<usize>().ok(),
        };
        let first = bound(first, 1)?;
        let last = bound(last, count.max(first))?;
        (1..=last).contains(&first).then(|| first - 1..last)
    };
    let ranges: Option<Vec<_>> = value.text.split(',').map(range).collect();
    let mut ranges = ranges.ok_or_else(|| {
        invalid(value, format!("`:{option}:` takes numbers of lines, as in `1,3,5-10`"))
    })?;
    let goes_past = ranges.iter().any(|range| range.end > count);
    ranges.retain(|range| range.start < count);
    ranges.iter_mut().for_each(|range| range.end = range.end.min(count));

    // Otherwise a short option could multiply a long file, or the work on it.
    let mut taken = vec![0_u8; count];
    for at in ranges.iter().cloned().flatten() {
        taken[at] += 1;
        if taken[at] > MAX_REPEATS {
            let message = format!("`:{option}:` may take one line at most {MAX_REPEATS} times");
            return Err(Diagnostic::new(Code::LimitExceeded, value.span, message).into());
        }
    }
    if goes_past {
        out.report(past_end(value, count));
    }
    Ok(ranges)
}
