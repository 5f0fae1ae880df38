//! The diagnostics for a line that follows an element too closely.

use crate::diagnostic::{Code, Diagnostic};
use crate::parser::input::{Block, Input};

#[cold]
pub(in crate::parser) fn missing_blank_line(
    after: &str,
    block: &Block,
    input: &Input<'_>,
) -> Diagnostic {
    let message = ["this line runs into the ", after, " above it"].concat();
    Diagnostic::new(Code::MissingBlankLine, input.line_span(block.line), message)
        .with_hint("put a blank line before it, or indent it to make it a part of that")
}

#[cold]
pub(in crate::parser) fn unexpected_indent(block: &Block, input: &Input<'_>) -> Diagnostic {
    let message = "this line is indented further than the text above it";
    Diagnostic::new(Code::UnexpectedIndent, input.line_span(block.line), message)
        .with_hint("put a blank line before it, or line it up with that text")
}
