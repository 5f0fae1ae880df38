//! The comments that say something about a statement: `#:` and `# type:`.

use std::ops::Range;
use std::sync::Arc;

use super::expr::{Expr, Parameter};
use super::lower_expr::parse;
use super::text::{File, Traced};

/// The comment that follows `at` on its line, from its `#`.
fn trailing(text: &str, at: usize) -> Option<Range<usize>> {
    let comment = text[at..].trim_start_matches([' ', '\t', ',']);
    let start = text.len() - comment.len();
    comment.starts_with('#').then(|| start..start + comment.lines().next().map_or(0, str::len))
}

/// The `#:` comment of the assignment at `statement`: the one after it, or else those above it.
pub fn documentation(file: &Arc<File>, statement: Range<usize>) -> Option<Arc<Traced>> {
    let text = &*file.text;
    let content = |line: Range<usize>| {
        let rest = text[line.clone()].trim_start().strip_prefix("#:")?;
        let length = rest.strip_prefix(' ').unwrap_or(rest).len();
        Some(Traced::of_file(file, line.end - length..line.end))
    };
    if let Some(comment) = trailing(text, statement.end).and_then(content) {
        return Some(comment.into());
    }
    let mut above = text[..statement.start].trim_end_matches([' ', '\t']);
    let mut lines = Vec::new();
    while let Some(rest) = above.strip_suffix('\n') {
        let start = rest.rfind('\n').map_or(0, |at| at + 1);
        let Some(line) = content(start..rest.len()) else { break };
        lines.push(line);
        above = &rest[..start];
    }
    // The empty first line makes the others count alike for the margin.
    (!lines.is_empty()).then(|| Traced::join(lines.iter().rev(), "\n").between("\n", "").into())
}

fn type_text(comment: &str) -> Option<&str> {
    let text = comment.trim_start().strip_prefix('#')?.trim_start().strip_prefix("type:")?;
    text.split('#').next().map(str::trim).filter(|it| !it.starts_with("ignore"))
}

/// The type in a comment after `at`.
pub fn type_after(text: &str, at: usize) -> Option<Expr> {
    annotation(type_text(&text[trailing(text, at)?])?)
}

fn annotation(text: &str) -> Option<Expr> {
    parse(text).map(|it| Expr::TypeComment(it.into()))
}

/// Takes types from a `# type: (int) -> str` in `gap`, the text before a function's body.
pub fn apply_signature(gap: &str, parameters: &mut [Parameter], returns: &mut Option<Expr>) {
    let comment = gap.lines().find_map(|line| type_text(&line[line.find('#')?..]));
    let Some((list, result)) = comment.and_then(|it| it.rsplit_once("->")) else { return };
    *returns = returns.take().or_else(|| annotation(result.trim()));
    let Some(list) = parse(&list.replace('*', "")).filter(|it| it.to_string() != "...") else {
        return;
    };
    // The type of `self` may be left out.
    for (parameter, written) in parameters.iter_mut().rev().zip(list.items().iter().rev()) {
        let written = Some(written.to_string()).filter(|it| it != "()");
        parameter.annotation = parameter.annotation.take().or_else(|| annotation(&written?));
    }
}
