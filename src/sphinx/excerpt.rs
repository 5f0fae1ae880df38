//! The options by which `literalinclude` picks a part of its file.

use std::ops::Range;

use super::Outcome;
use super::parts::{invalid, number};
use crate::{Code, Diagnostic, Directive, Level, Spanned};

const MAX_REPEATS: u8 = 8;
/// How many names `:pyobject:` is split into. Each costs a pass over the file.
const MAX_DEPTH: usize = 8;

/// Returns how many lines of `text` come before the excerpt, and the excerpt's lines.
pub fn select(directive: &Directive, text: &str) -> Result<(usize, Vec<String>), Box<Diagnostic>> {
    let all = Vec::from_iter(text.lines());
    let mut range = 0..all.len();
    if let Some(name) = directive.option("pyobject") {
        range = python_object(&all, &name.text).ok_or_else(|| missing(name))?;
    }
    // Each option, and whether the boundary is after the line that it names.
    for (option, after) in [("start-at", 0), ("start-after", 1), ("end-at", 1), ("end-before", 0)] {
        let Some(marker) = directive.option(option) else { continue };
        // An excerpt doesn't end before its first line.
        let mut lines = range.clone().skip(usize::from(option == "end-before"));
        let at =
            lines.find(|&at| all[at].contains(&*marker.text)).ok_or_else(|| missing(marker))?;
        if option.starts_with("start") { range.start = at + after } else { range.end = at + after }
    }
    let (mut skipped, part) = (range.start, &all[range]);
    let mut lines = Vec::new();
    match directive.option("lines") {
        None => lines.extend(part.iter().map(|&line| line.to_owned())),
        Some(value) => {
            let ranges = line_ranges(value, part.len())?;
            skipped += ranges.first().map_or(0, |range| range.start);
            lines.extend(ranges.into_iter().flatten().map(|at| part[at].to_owned()));
        }
    }
    dedent(directive, &mut lines)?;
    lines.splice(0..0, directive.option("prepend").map(|line| line.text.to_string()));
    lines.extend(directive.option("append").map(|line| line.text.to_string()));
    Ok((skipped, lines))
}

/// Carries out `:dedent:`, which without a number removes the common indentation.
pub fn dedent(directive: &Directive, lines: &mut [String]) -> Outcome {
    let width = match directive.option("dedent") {
        None => return Ok(()),
        Some(value) if value.text.is_empty() => lines.iter().filter_map(|it| indent(it)).min(),
        Some(_) => number(directive, "dedent")?,
    };
    for line in lines {
        line.drain(..indent(line).unwrap_or(0).min(width.unwrap_or(0)));
    }
    Ok(())
}

/// Returns `None` for a blank line.
fn indent(line: &str) -> Option<usize> {
    line.find(|c| c != ' ' && c != '\t')
}

fn missing(value: &Spanned) -> Box<Diagnostic> {
    let message = format!("`{}` isn't in the file", value.text);
    let mut diagnostic = Diagnostic::new(Code::UnreadableFile, value.span, message);
    diagnostic.level = Level::Error;
    diagnostic.into()
}

/// Reads `1,3,5-10,20-` as indices below `count`.
fn line_ranges(value: &Spanned, count: usize) -> Result<Vec<Range<usize>>, Box<Diagnostic>> {
    let bound = |text: &str, open| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let range = |item: &str| {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let (first, last): (usize, usize) = (bound(first.trim(), 1)?, bound(last.trim(), count)?);
        (1..=last.min(count)).contains(&first).then(|| first - 1..last.min(count))
    };
    let ranges: Option<Vec<_>> = value.text.split(',').map(range).collect();
    let ranges = ranges.ok_or_else(|| {
        invalid(value, format!("`:lines:` takes numbers from 1 to {count}, as in `1,3,5-10`"))
    })?;
    // Otherwise a short option could multiply a long file.
    let mut taken = vec![0_u8; count];
    for at in ranges.iter().cloned().flatten() {
        taken[at] += 1;
        if taken[at] > MAX_REPEATS {
            let message = format!("`:lines:` may take one line at most {MAX_REPEATS} times");
            return Err(Diagnostic::new(Code::LimitExceeded, value.span, message).into());
        }
    }
    Ok(ranges)
}

/// Finds a class, function or method such as `Timer.start` by its indentation.
fn python_object(lines: &[&str], path: &str) -> Option<Range<usize>> {
    let (mut found, mut within) = (0..0, 0..lines.len());
    for name in path.splitn(MAX_DEPTH, '.') {
        let candidates = within.clone().filter(|&at| defines(lines[at], name));
        let head = candidates.min_by_key(|&at| indent(lines[at]))?;
        let margin = indent(lines[head]);
        let (mut last, mut is_quoted) = (head, false);
        for (at, line) in lines.iter().enumerate().take(within.end).skip(head + 1) {
            let code = line.trim_start();
            if is_quoted || indent(line) > margin || code.starts_with([')', ']']) {
                last = at;
            } else if !code.is_empty() && !code.starts_with('#') {
                break;
            }
            is_quoted ^= (code.matches("\"\"\"").count() + code.matches("'''").count()) % 2 == 1;
        }
        let above = lines[..head].iter().rev();
        let decorators = above.take_while(|line| line.trim_start().starts_with('@')).count();
        (found, within) = (head - decorators..last + 1, head + 1..last + 1);
    }
    Some(found)
}

fn defines(line: &str, name: &str) -> bool {
    let line = line.trim_start().trim_start_matches("async ");
    let rest = line.strip_prefix("def ").or_else(|| line.strip_prefix("class "));
    let rest = rest.and_then(|rest| rest.trim_start().strip_prefix(name));
    rest.is_some_and(|rest| rest.starts_with(['(', ':', '[', ' ']))
}
