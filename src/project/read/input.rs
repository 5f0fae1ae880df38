//! A page's events, with a look ahead and a way to put others before them.

use std::collections::VecDeque;

use crate::{Event, Span, SpanIter};

pub type Placed<'a> = (Event<'a>, Span);

pub struct Input<'a> {
    ahead: VecDeque<Placed<'a>>,
    rest: Option<SpanIter<'a>>,
}

impl<'a> Input<'a> {
    pub fn new(rest: Option<SpanIter<'a>>) -> Self {
        Input { ahead: VecDeque::new(), rest }
    }

    #[inline]
    pub fn next(&mut self) -> Option<Placed<'a>> {
        self.ahead.pop_front().or_else(|| self.rest.as_mut()?.next())
    }

    /// The event that is `position` after the next.
    pub fn peek(&mut self, position: usize) -> Option<&Event<'a>> {
        while self.ahead.len() <= position {
            self.ahead.push_back(self.rest.as_mut()?.next()?);
        }
        Some(&self.ahead[position].0)
    }

    /// The position of the end of the element that is open at the position `start`.
    pub fn end_of(&mut self, start: usize) -> usize {
        let (mut position, mut depth) = (start, 0usize);
        loop {
            match self.peek(position) {
                Some(Event::Start(..)) => depth += 1,
                Some(Event::End(_)) if depth > 0 => depth -= 1,
                Some(Event::End(_)) | None => return position.min(self.ahead.len()),
                Some(_) => {}
            }
            position += 1;
        }
    }

    /// The events from the position `start` up to the end of the element that is open there.
    pub fn look(&mut self, start: usize) -> impl Iterator<Item = &Event<'a>> + Clone {
        let end = self.end_of(start);
        self.ahead.range(start.min(end)..end).map(|(event, _)| event)
    }

    /// The place of all that [`look`](Self::look) gives, if it is in one text.
    pub fn span_of(&mut self, start: usize) -> Option<Span> {
        let end = self.end_of(start).checked_sub(1).filter(|&last| last >= start)?;
        let (first, last) = (self.ahead[start].1, self.ahead[end].1);
        let range = first.range().start..last.range().end;
        (first.source() == last.source() && !range.is_empty())
            .then(|| Span::new(first.source(), range))
    }

    /// Takes the rest of the open element, and leaves its end.
    pub fn take_inner(&mut self) -> Vec<Placed<'a>> {
        let end = self.end_of(0);
        self.ahead.drain(..end).collect()
    }

    /// Takes the rest of the open element, and drops its end.
    pub fn take_rest(&mut self) -> Vec<Placed<'a>> {
        let inner = self.take_inner();
        self.next();
        inner
    }

    pub fn put_back(
        &mut self,
        events: impl IntoIterator<Item = Placed<'a>, IntoIter: DoubleEndedIterator>,
    ) {
        events.into_iter().rev().for_each(|event| self.ahead.push_front(event));
    }
}

/// The text of inline events, on one line.
pub fn text_of<'e, 'a: 'e>(events: impl IntoIterator<Item = &'e Event<'a>>) -> String {
    let mut text = String::new();
    let mut is_hidden = false;
    for event in events {
        match event {
            Event::Start(crate::Tag::Raw { .. } | crate::Tag::FootnoteReference { .. }, _) => {
                is_hidden = true
            }
            Event::End(_) => is_hidden = false,
            Event::Text(piece) if !is_hidden => text.push_str(piece),
            Event::SoftBreak => text.push(' '),
            _ => {}
        }
    }
    if text.contains('\n') { text.replace('\n', " ") } else { text }
}

/// Splits a run of sibling elements into one run for each.
pub fn siblings<'a>(events: Vec<Placed<'a>>) -> Vec<Vec<Placed<'a>>> {
    let (mut all, mut current, mut depth) = (Vec::new(), Vec::new(), 0usize);
    for placed in events {
        match placed.0 {
            Event::Start(..) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        current.push(placed);
        if depth == 0 {
            all.push(std::mem::take(&mut current));
        }
    }
    all
}

/// An element's events without its start and end.
pub fn inside(mut element: Vec<Placed<'_>>) -> Vec<Placed<'_>> {
    element.pop();
    element.drain(..element.len().min(1));
    element
}
