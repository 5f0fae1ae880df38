//! Following the tokens into and out of elements, and passing over those that add nothing.

use std::mem;

use super::{FirstPass, Frame};
use crate::diagnostic::Diagnostic;
use crate::event::{Event, Tag, TagEnd};
use crate::parser::tape::{Kind, Token};
use crate::resolve::index::Fragment;
use crate::resolve::index::edits::Change;
use crate::resolve::reader::Run;
use crate::resolve::shape::{Part, Shape, holds_text};

impl<'a> FirstPass<'_, 'a> {
    pub(super) fn read(&mut self, run: &Run<'_, 'a>) {
        let (tokens, mut at) = (&run.tape.tokens[..run.range.end], run.range.start);
        while let Some(&token) = tokens.get(at) {
            if self.copying > 0 {
                self.index.fragments.copy(token, run.tape);
            } else if let Some(end) = self.idle_block(token, run, at) {
                at = end + 1;
                continue;
            }
            match token.kind {
                Kind::Start | Kind::StoredStart if self.in_text => {
                    self.inline_depth += 1;
                    if !matches!(token.element, TagEnd::Target | TagEnd::SubstitutionReference) {
                        self.top.shape.add_other();
                    }
                    if let Some(Event::Start(tag, attributes)) = run.tape.stored(token) {
                        self.inline_start(tag, attributes, token.span(), run.ordinal(at));
                    }
                }
                Kind::Start | Kind::StoredStart => self.open(token, run, at),
                Kind::End if self.inline_depth > 0 => self.inline_depth -= 1,
                Kind::End => self.close(token, run, at),
                Kind::Diagnostic => self.diagnostic(token, run, at),
                _ => {}
            }
            at += 1;
        }
    }

    /// Passes a paragraph, other text or a row that adds nothing to the index, as most don't, and
    /// returns the index of its end.
    #[inline(always)]
    fn idle_block(&mut self, start: Token, run: &Run<'_, 'a>, at: usize) -> Option<usize> {
        use TagEnd::*;
        let is_candidate = matches!(
            start.element,
            Paragraph
                | LiteralBlock
                | CodeBlock
                | DoctestBlock
                | Term
                | FieldName
                | Line
                | Label
                | Row
        ) && start.is_start()
            && !self.in_text
            && self.opening.is_over()
            && self.waiting.is_empty();
        if !is_candidate {
            return None;
        }
        let is_idle = |token| match run.tape.stored(token) {
            Some(Event::Start(Tag::Reference { anonymous, .. }, own)) => {
                !anonymous && own.is_empty()
            }
            Some(Event::Start(Tag::CodeBlock { .. } | Tag::SubstitutionReference { .. }, own)) => {
                own.names().is_empty()
            }
            Some(event) => matches!(event, Event::Text(_)),
            None => start.element != Row || !matches!(token.element, Comment | Header | Footer),
        };
        if !is_idle(start) {
            return None;
        }
        let rest = &run.tape.tokens[at + 1..run.range.end];
        let length =
            rest.iter().position(|&token| token.element == start.element || !is_idle(token))?;
        if rest[length].kind != Kind::End {
            return None;
        }
        self.top.shape.add(Shape::new(Part::of(start.element)));
        if matches!(self.top.element, Document | Section) {
            self.opening.note_child(self.below.len());
            self.transitions.pass_content(run.ordinal(at), &mut self.index);
        }
        Some(at + 1 + length)
    }

    #[inline]
    fn leave_prelude(&mut self, ordinal: u32) {
        if self.in_prelude && ordinal > 0 && self.top.element == TagEnd::Document {
            (self.in_prelude, self.index.first_ordinal) = (false, ordinal);
        }
    }

    #[inline]
    fn open(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let (element, ordinal, event) = (token.element, run.ordinal(at), run.tape.stored(token));
        self.leave_prelude(ordinal);
        let shape = Shape::new(Part::of(element));
        self.below.push(self.top);
        self.top = Frame { element, ordinal, shape, anchor: None, copy: None };
        self.in_text = holds_text(element);
        let pending = match event {
            Some(Event::Start(Tag::Pending(pending), _)) => Some(&**pending),
            Some(Event::Start(tag, attributes)) => {
                self.block_start(tag, attributes, run, at);
                None
            }
            _ => None,
        };
        let mut is_wanted = element == TagEnd::SubstitutionDefinition;
        if !self.in_prelude {
            self.hand_over(pending, token.span());
            if matches!(self.parent(), TagEnd::Document | TagEnd::Section) {
                self.note_sibling(token.span());
                is_wanted |= self.opens_document();
            }
            is_wanted |= matches!(element, TagEnd::Meta | TagEnd::Header | TagEnd::Footer);
            if let Some(pending) = pending {
                self.pending(pending, token.span());
            }
        }
        if is_wanted {
            if self.copying == 0 {
                self.index.fragments.copy(token, run.tape);
            }
            self.copying += 1;
            self.top.copy = Some(self.index.fragments.tokens.len() as u32 - 1);
        }
    }

    #[inline]
    pub(super) fn parent(&self) -> TagEnd {
        self.below.last().map_or(TagEnd::Document, |frame| frame.element)
    }

    #[inline]
    fn close(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let Some(parent) = self.below.pop() else { return };
        let (closed, after) = (mem::replace(&mut self.top, parent), run.ordinal(at + 1));
        self.in_text = false;
        self.top.shape.add(closed.shape);
        if let Some(fragment) = self.end_copy(closed) {
            self.file_fragment(closed.element, fragment);
        }
        match token.element {
            TagEnd::BulletList
            | TagEnd::EnumeratedList
            | TagEnd::DefinitionList
            | TagEnd::FieldList
                if !closed.shape.is_simple() =>
            {
                self.index.spacious_lists.push(closed.ordinal);
            }
            TagEnd::Title if self.top.element == TagEnd::Section => {
                self.name_section(run, run.index(closed.ordinal), at);
                self.end_section_head();
            }
            TagEnd::Section => {
                self.transitions.leave_section();
                self.opening.end_section(closed.ordinal, after - 1);
            }
            TagEnd::Topic => {
                let table = self.index.outline.tables.last_mut();
                if let Some(table) = table.filter(|table| table.extent.start == closed.ordinal) {
                    table.extent.end = after;
                }
            }
            TagEnd::Comment if self.options.strip_comments => {
                self.index.edits.push(closed.ordinal, Change::Skip(after));
            }
            TagEnd::Header | TagEnd::Footer if !self.in_prelude => self.resume_waiting(),
            _ => {}
        }
    }

    #[inline]
    pub(super) fn end_copy(&mut self, frame: Frame) -> Option<Fragment> {
        let start = frame.copy?;
        self.copying -= 1;
        let end = self.index.fragments.tokens.len() as u32;
        Some(Fragment { start, end, ordinal: frame.ordinal })
    }

    #[cold]
    fn diagnostic(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let Some(Event::Diagnostic(diagnostic)) = run.tape.stored(token) else { return };
        self.leave_prelude(run.ordinal(at));
        if !self.options.reports(diagnostic.level) {
            self.index.hidden_problems.extend(diagnostic.number);
        } else if self.in_prelude {
            self.index.problems.tail.push(Diagnostic::clone(diagnostic));
        } else {
            self.top.shape.add_other();
        }
        if !self.in_prelude && matches!(self.top.element, TagEnd::Document | TagEnd::Section) {
            self.transitions.pass_content(run.ordinal(at), &mut self.index);
        }
    }
}
