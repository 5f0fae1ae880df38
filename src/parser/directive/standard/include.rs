//! `include`.

use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::Tag;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::file::{File, lines};
use crate::parser::directive::head::Shape;
use crate::parser::directive::stream::{Excerpt, Stream};
use crate::parser::directive::value;
use crate::parser::input::Source;
use crate::parser::messages::Outcome;
use crate::parser::verbatim::LineNumbers;

pub(super) const INCLUDE: Standard = Standard {
    shape: Shape::TEXT.options(&[
        "class",
        "code",
        "encoding",
        "end-before",
        "end-line",
        "literal",
        "name",
        "number-lines",
        "parser",
        "start-after",
        "start-line",
        "tab-width",
    ]),
    run: include,
};

/// How many times a standard set counts towards `included_bytes`. Any document may use these sets,
/// and a repeated one gives a diagnostic for every line.
const STANDARD_SET_WEIGHT: usize = 32;

fn include<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let (attributes, is_literal) = (call.attributes()?, call.flag("literal")?);
    let first_number = call.get("number-lines", value::first_line)?;
    let tab_width =
        call.get("tab-width", tab_width)?.unwrap_or(Some(out.options().tab_width.into()));
    #[cfg(feature = "myst")]
    let in_markdown = out.input().source().is_markdown();
    let reads_markdown = cfg_select! {
        feature = "myst" => out.options().myst.is_some() || out.options().dialect == crate::Dialect::Myst,
        _ => false,
    };
    let parser = call.get("parser", |name| parser(name, reads_markdown))?.flatten();
    let line_range =
        (call.get("start-line", value::integer)?, call.get("end-line", value::integer)?);
    let wanted = File::from_argument(call)?;

    let span = wanted.span;
    #[cfg(feature = "myst")]
    let is_markdown = match parser {
        Some(parser) => parser == Parser::Markdown,
        None => in_markdown || reads_markdown && wanted.location.ends_with(".md"),
    };
    #[cfg(feature = "myst")]
    if in_markdown {
        surround(call, &wanted.location, out)?;
    }
    let set = wanted.location.strip_prefix('<').and_then(|name| name.strip_suffix('>'));
    let (file, weight) = match set {
        Some(name) => (out.read_standard_set(name, span)?, STANDARD_SET_WEIGHT),
        None => (out.read_file(wanted, Level::Error)?, 1),
    };
    let Some(file) = file else { return out.pass_on(call) };
    // Reading it counted once.
    out.allowance().include(file.text.len() * (weight - 1), span)?;
    let mut range = between_markers(call, file.text, between_lines(file, line_range))?;
    let tag = match call.option("code").map(|language| language.value.text.clone()) {
        _ if is_literal => Tag::LiteralBlock,
        Some(name) => Tag::CodeBlock { language: (!name.is_empty()).then_some(name) },
        None if parser == Some(Parser::Null) => return Ok(()),
        #[cfg(feature = "myst")]
        None if is_markdown => {
            let context = call.site.context;
            let has_own_levels = !in_markdown && context.allows_sections();
            return out.include(file.into_markdown(), range, context, has_own_levels, span);
        }
        None => {
            let (context, file) =
                (call.site.context, Source::new(file.text, file.id, tab_width.unwrap_or(0)));
            return out.include(
                file,
                range,
                context,
                parser.is_some() && context.allows_sections(),
                span,
            );
        }
    };
    if !is_literal || first_number.is_some() {
        range = without_line_end(file.text, range);
    }
    // docutils makes room for the numbers of a code block as if it had one line.
    let count = || if is_literal { lines(file.text, range.clone()).count() } else { 1 };
    let numbers = first_number.map(|first| LineNumbers::counting(first, count()));
    out.open(tag, attributes, call.span);
    out.stream(Stream::Excerpt(Excerpt { file, range, tab_width, numbers }));
    Ok(())
}

/// Carries out the options that only Markdown has, for the file at `location`.
#[cfg(feature = "myst")]
fn surround(call: &Call<'_>, location: &str, out: &mut Builder<'_, '_>) -> Outcome {
    let offset = call.get("heading-offset", value::count)?.unwrap_or(0);
    let (moves_images, prefix) =
        (call.flag("relative-images")?, call.get("relative-docs", value::text)?);
    let around = out.surroundings();
    let outer = if location.starts_with('/') { "" } else { &around.folder };
    around.folder =
        [outer, &location[..location.rfind('/').map_or(0, |at| at + 1)]].concat().into();
    around.heading_offset = around.heading_offset.saturating_add(offset);
    (around.moves_images, around.moved_links) = (moves_images, prefix.map(Into::into));
    Ok(())
}

/// A negative width keeps the tabs.
fn tab_width(text: &str) -> value::Converted<Option<u32>> {
    match value::integer(text) {
        Ok(..0) => Ok(None),
        Ok(width @ 0..=255) => Ok(Some(width as u32)),
        _ => Err("a whole number up to 255"),
    }
}

/// The value of `:parser:`, which makes the file a document with title styles of its own.
#[derive(Clone, Copy, PartialEq)]
enum Parser {
    ReStructuredText,
    Markdown,
    Null,
}

fn parser(name: &str, reads_markdown: bool) -> value::Converted<Option<Parser>> {
    let name = name.to_lowercase();
    match name.strip_prefix("docutils.parsers.").unwrap_or(&name) {
        "" => Ok(None),
        "rst" | "restructuredtext" | "rest" | "restx" | "rtxt" => {
            Ok(Some(Parser::ReStructuredText))
        }
        name if reads_markdown && is_markdown_parser(name) => Ok(Some(Parser::Markdown)),
        "null" => Ok(Some(Parser::Null)),
        _ => Err("`rst` or `null`, since no other markup can be parsed"),
    }
}

/// Whether `name` is a package that reads Markdown for docutils, or a module of one.
fn is_markdown_parser(name: &str) -> bool {
    ["myst", "commonmark", "recommonmark", "markdown"].iter().any(|known| name.starts_with(known))
}

/// The lines from `start` up to `end`, counted from 0 or, if negative, from the file's end.
fn between_lines(file: Source<'_>, (start, end): (Option<i64>, Option<i64>)) -> Range<usize> {
    let text = file.text;
    let offset = |line: i64| {
        let index = match usize::try_from(line) {
            Ok(index) => index,
            Err(_) => {
                lines(text, file.whole()).count().saturating_sub(line.unsigned_abs() as usize)
            }
        };
        lines(text, file.whole()).nth(index).map_or(text.len(), |line| line.start)
    };
    if start.unwrap_or(0) == 0 && end.is_none() {
        return file.whole();
    }
    let start = start.map_or(file.whole().start, offset);
    without_line_end(text, start..end.map_or(text.len(), offset).max(start))
}

fn without_line_end(text: &str, range: Range<usize>) -> Range<usize> {
    let part = &text[range.clone()];
    let part = part.strip_suffix('\n').unwrap_or(part);
    range.start..range.start + part.strip_suffix('\r').unwrap_or(part).len()
}

/// Narrows `range` by `:start-after:` and `:end-before:`.
fn between_markers(call: &Call<'_>, text: &str, mut range: Range<usize>) -> Outcome<Range<usize>> {
    for name in ["start-after", "end-before"] {
        let Some(marker) = call.option(name).map(|part| &part.value) else { continue };
        let found = find_marker(&text[range.clone()], &marker.text);
        if name == "end-before" && marker.text.is_empty() {
            // The text ends at an empty line, if there is one. It keeps its own last line end.
            let end =
                found.filter(|found| found.start > 0).map(|found| found.start + found.len() / 2);
            range.end = end.map_or(range.end, |end| range.start + end);
            continue;
        }
        let found = found.ok_or_else(|| {
            let message = format!("the file doesn't hold the text of `:{name}:`");
            Diagnostic::new(Code::UnreadableFile, marker.span, message).with_level(Level::Error)
        })?;
        range = match name {
            "start-after" => range.start + found.end..range.end,
            _ => range.start..range.start + found.start,
        };
    }
    Ok(range)
}

/// Finds `marker` however the file ends its lines. An empty marker stands for an empty line.
fn find_marker(text: &str, marker: &str) -> Option<Range<usize>> {
    let marker = if marker.is_empty() { "\n\n" } else { marker };
    let found = ["\n", "\r\n", "\r"].into_iter().filter_map(|line_end| {
        let marker = marker.replace('\n', line_end);
        text.find(&marker).map(|start| start..start + marker.len())
    });
    found.min_by_key(|range| range.start)
}
