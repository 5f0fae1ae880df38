//! Explicit markup: telling its kinds apart, and footnotes, citations and comments.

use super::{Body, Run};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{FootnoteKind, Span, Tag, TagEnd};
use crate::parser::directive::{Site, scan_directive_marker};
use crate::parser::draft;
use crate::parser::host::Host;
use crate::parser::input::Nesting;
use crate::parser::machine::{Frame, Machine};
use crate::parser::syntax::{NoteLabel, is_blank, spaces_or_end};

/// Returns the label in the brackets that begin `text`, and the offset of the text after them.
fn scan_label(text: &str) -> Option<(&str, usize)> {
    let (label, _) = text.strip_prefix('[')?.split_once(']')?;
    Some((label, spaces_or_end(text, label.len() + 2)?))
}

impl<'a> Machine<'a> {
    /// Parses the block whose line goes on `rest` bytes in, after the two periods.
    pub(super) fn explicit_markup(
        &mut self,
        body: &mut Body,
        rest: usize,
        host: Option<&dyn Host<'a>>,
    ) {
        body.run = Run::Explicit;
        let text = &self.input.content(body.block.line)[rest..];
        let start = body.block.line.start + rest as u32;
        let skipped = draft::footnote_prefix(&self.options, text);
        if let Some((label, length)) = scan_label(&text[skipped..])
            && let Some(kind) = draft::note_label(&self.options, label)
        {
            let start = start + skipped as u32;
            let label = self.input.span(start + 1, start + 1 + label.len() as u32);
            return self.note(body, kind, label, start + length as u32);
        }
        let fault = match text.as_bytes() {
            [b'_', next, ..] if !is_blank(*next) => self.hyperlink_target(body, start + 1),
            [b'|', next, ..] if !is_blank(*next) => {
                self.substitution_definition(body, start + 1, host)
            }
            _ => {
                let Some(marker) = scan_directive_marker(text, true) else {
                    return self.comment(body, start);
                };
                let site = Site { context: body.context, host, substitution: None };
                let includes = self.input.inclusion_depth();
                self.directive(&mut body.block, start, marker, site);
                if self.input.inclusion_depth() > includes {
                    // An included text counts as ending with a blank line.
                    body.run = Run::None;
                }
                return;
            }
        };
        if let Err(diagnostic) = fault {
            self.malformed_markup(body, start, *diagnostic);
        }
    }

    /// Reads a target or substitution definition without an end to its name as a comment.
    ///
    /// docutils begins that comment in the last line that it searched, so the deferred pass does
    /// too. The diagnostic then keeps the text.
    #[cold]
    fn malformed_markup(&mut self, body: &mut Body, mut start: u32, mut diagnostic: Diagnostic) {
        let (first, marker) = (body.block, self.input.source().columns(body.block.line, start));
        let is_target = diagnostic.code == Code::MalformedTarget;
        let mut next = self.input.after(first);
        while self.options.resolving
            && (next.is_indented() || (!is_target && next.line.is_blank() && !next.is_done()))
        {
            body.block = next;
            self.input.advance(&mut next);
        }
        let line = body.block.line;
        if line.start != first.line.start {
            diagnostic.text = Some(self.typed(first.until(&next)));
            let cut = marker.saturating_sub(line.indent.saturating_sub(first.margin)) as usize;
            let kept = self.input.content(line).char_indices().nth(cut);
            start = kept.map_or(line.end, |(offset, _)| line.start + offset as u32);
        }
        self.push(Frame::Report(vec![diagnostic]));
        self.comment(body, start);
    }

    fn note(&mut self, body: &mut Body, kind: NoteLabel, label: Span, rest: u32) {
        let start = body.block.line.start;
        let mut content = self.input.nested(&mut body.block, Nesting::After(rest));
        let span = self.input.span(start, body.block.passed);
        let name = self.input.slice(label.start + kind.marker_length() as u32, label.end);
        let tag = match kind {
            NoteLabel::Footnote(kind) => {
                Tag::Footnote { kind, name: (!name.is_empty()).then(|| name.into()) }
            }
            NoteLabel::Citation => Tag::Citation { name: name.into() },
        };
        let element = tag.to_end();
        self.tape.start_tag(tag, span);
        if matches!(kind, NoteLabel::Citation | NoteLabel::Footnote(FootnoteKind::Manual)) {
            self.tape.text_element(TagEnd::Label, label, label);
        }
        self.input.skip_blank(&mut content);
        if content.is_done() {
            self.tape.report(
                Diagnostic::new(Code::EmptyNote, span, "this note has no content")
                    .with_hint("write it after the label, or indented on the next line"),
            );
        }
        self.close_after(content, element, span);
    }

    fn comment(&mut self, body: &mut Body, rest: u32) {
        let line = body.block.line;
        // Two periods and a blank line are a whole comment, so that a block quote can follow.
        let is_empty = rest == line.end && self.input.after(body.block).line.is_blank();
        let nesting = if is_empty { Nesting::AfterUntilBlank(rest) } else { Nesting::After(rest) };
        let mut text = self.input.nested(&mut body.block, nesting);
        self.input.skip_blank(&mut text);
        self.open(TagEnd::Comment, self.input.span(line.start, body.block.passed));
        self.push_verbatim(text);
    }
}
