//! The ranges of what a handler has built.
//!
//! A handler needn't say where things are. Text that it takes from the source is where it lies,
//! an element covers what it holds, and what nobody wrote has an empty range at its place.

use smallvec::SmallVec;

use super::tape::{Kind, Tape};
use crate::event::{CowStr, Span, Tag};
use crate::options::Step;

/// A step, and its range unless nothing in it was written.
type Steps<'s, 'a> = &'s mut [(Step<'a>, Option<Span>)];

/// Gives a range to each start and text. `whole` is the markup, and `body` its content.
pub(super) fn place(steps: Steps<'_, '_>, whole: Span, body: Option<Span>, source: &str) {
    let mut open = SmallVec::<[usize; 8]>::new();
    // The outermost steps that hold written text, and the first outermost element.
    let (mut written, mut first) = (SmallVec::<[usize; 2]>::new(), None);
    for at in 0..steps.len() {
        let (step, given) = &steps[at];
        let span = given.or_else(|| own_span(step, whole, body, source));
        steps[at].1 = span.filter(|span| span.start <= span.end && whole.contains(*span));
        let closed = match steps[at].0 {
            Step::Start(..) => {
                first = first.or(Some(at));
                open.push(at);
                continue;
            }
            Step::End => open.pop(),
            _ => Some(at),
        };
        closed.into_iter().for_each(|child| hand_up(steps, child, &open, &mut written));
    }
    while let Some(child) = open.pop() {
        hand_up(steps, child, &open, &mut written);
    }
    // The one element that stands for the markup covers its marker too.
    let main = match written[..] {
        [] => first,
        [only] => Some(only).filter(|&only| matches!(steps[only].0, Step::Start(..))),
        _ => None,
    };
    main.into_iter().for_each(|main| steps[main].1 = Some(whole));
    fill_gaps(steps, whole);
}

fn own_span(step: &Step<'_>, whole: Span, body: Option<Span>, source: &str) -> Option<Span> {
    match step {
        Step::Text(text) => span_in(text, whole, source),
        Step::Markup(span) => Some(*span),
        Step::Body => body,
        Step::Start(
            Tag::CrossReference { span, .. }
            | Tag::Reference { span, .. }
            | Tag::Target { span, .. },
            _,
        ) => Some(*span).filter(|span| !span.range().is_empty()),
        Step::Start(..) | Step::End | Step::Lines(_) | Step::Parse(_) | Step::Report(_) => None,
    }
}

/// Where `text` is written in `source`, which is the text that `whole` points into.
#[inline]
fn span_in(text: &CowStr<'_>, whole: Span, source: &str) -> Option<Span> {
    let span = text.origin().or_else(|| Some(Span::new(whole.source, text.range_in(source)?)));
    span.filter(|_| !text.is_empty())
}

/// Widens the innermost open element by a child that is complete.
fn hand_up(steps: Steps<'_, '_>, child: usize, open: &[usize], written: &mut SmallVec<[usize; 2]>) {
    let Some(span) = steps[child].1 else { return };
    match open.last() {
        Some(&parent) => {
            let Span { start, end, .. } = steps[parent].1.unwrap_or(span);
            let (start, end) = (start.min(span.start), end.max(span.end));
            steps[parent].1 = Some(Span { start, end, ..span });
        }
        None if written.len() < 2 => written.push(child),
        None => {}
    }
}

/// Puts what nobody wrote right after its elder sibling, or at the start of its parent.
fn fill_gaps(steps: Steps<'_, '_>, whole: Span) {
    let (mut ends, mut at) = (SmallVec::<[u32; 8]>::new(), whole.start);
    for (step, span) in steps {
        // The deferred pass takes a target with an empty range for one inside a link.
        let is_target = matches!(step, Step::Start(Tag::Target { .. }, _));
        let span = *span.get_or_insert(if is_target {
            whole
        } else {
            Span { start: at, end: at, ..whole }
        });
        at = match step {
            Step::Start(..) => {
                ends.push(span.end);
                span.start
            }
            Step::End => ends.pop().unwrap_or(at),
            _ => span.end,
        };
    }
}

/// Adds a text, as a plain token if it is the source text of its range.
#[inline]
pub(super) fn add_text<'a>(text: CowStr<'a>, span: Span, source: &str, tape: &mut Tape<'a>) {
    if text.as_borrowed().is_some() && span_in(&text, span, source) == Some(span) {
        tape.push(Kind::Text, span);
    } else {
        tape.text(text, span);
    }
}
