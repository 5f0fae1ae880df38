//! A diagnostic as one line, in each format.

use std::borrow::Cow;
use std::io::{self, Write};

use pulldown_rst::lint::{Edit, Finding};
use pulldown_rst::{Diagnostic, Level};

use super::messages::{Messages, Topic};
use super::places::Place;
use crate::escape::{github_data, github_property, json_string, printable};

/// How many bytes of a message are shown. It may quote a whole line of the document.
const LONGEST_MESSAGE: usize = 1000;

/// Writes `file:line:column: level: message; hint [code]`.
pub fn short(out: &mut dyn Write, diagnostic: &Diagnostic, place: &Place<'_>) -> io::Result<()> {
    let Diagnostic { level, code, .. } = diagnostic;
    let (name, words) = (place.name.display(), words(diagnostic));
    let line = format!("{name}:{}: {level}: {words} [{code}]", place.start);
    out.write_all((printable(&line) + "\n").as_bytes())
}

/// The same, unless another document has brought this diagnostic already.
pub(super) fn short_once(out: &mut dyn Messages, diagnostic: &Diagnostic, place: &Place<'_>) {
    let mut line = Vec::new();
    // The work is worth finishing even if nobody reads its messages.
    let _ = short(&mut line, diagnostic, place)
        .and_then(|()| out.once(Topic::of(diagnostic, place), &line));
}

/// Writes one JSON object on one line.
pub fn json(out: &mut dyn Write, finding: &Finding, place: &Place<'_>) -> io::Result<()> {
    let Finding { diagnostic, fix, .. } = finding;
    let edits = Vec::from_iter(fix.iter().map(|Edit { range, text, .. }| {
        format!(r#"{{"range":[{},{}],"text":{}}}"#, range.start, range.end, json_string(text))
    }));
    let Place { start, end, range, .. } = place;
    writeln!(
        out,
        concat!(
            r#"{{"file":{},"line":{},"column":{},"end_line":{},"end_column":{},"range":[{},{}],"#,
            r#""level":"{}","code":"{}","message":{},"hint":{},"fix":{}}}"#
        ),
        json_string(&place.name.to_string_lossy()),
        start.line,
        start.column,
        end.line,
        end.column,
        range.start,
        range.end,
        diagnostic.level,
        diagnostic.code,
        json_string(&diagnostic.message),
        diagnostic.hint.as_deref().map_or("null".into(), json_string),
        if edits.is_empty() { "null".into() } else { format!("[{}]", edits.join(",")) },
    )
}

/// Writes the workflow command that makes an annotation in GitHub Actions.
pub fn github(out: &mut dyn Write, diagnostic: &Diagnostic, place: &Place<'_>) -> io::Result<()> {
    let Place { start, end, .. } = place;
    let command = match diagnostic.level {
        Level::Info => "notice",
        Level::Warning => "warning",
        Level::Error | Level::Severe => "error",
    };
    let file = github_property(&place.name.to_string_lossy());
    write!(out, "::{command} file={file},line={},col={}", start.line, start.column)?;
    // GitHub takes columns only within one line.
    if start.line == end.line {
        write!(out, ",endColumn={}", end.column)?;
    }
    writeln!(out, ",title={}::{}", diagnostic.code, github_data(&words(diagnostic)))
}

fn words(diagnostic: &Diagnostic) -> Cow<'_, str> {
    let message = shortened(&diagnostic.message);
    match &diagnostic.hint {
        Some(hint) => format!("{message}; {}", shortened(hint)).into(),
        None => message,
    }
}

/// Leaves out the middle of an overlong text.
pub(super) fn shortened(text: &str) -> Cow<'_, str> {
    if text.len() <= LONGEST_MESSAGE {
        return text.into();
    }
    let head = text.floor_char_boundary(LONGEST_MESSAGE / 4);
    let tail = text.ceil_char_boundary(text.len() - LONGEST_MESSAGE / 4);
    format!("{}...{}", &text[..head], &text[tail..]).into()
}
