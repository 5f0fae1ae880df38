//! Quotes, lists, footnotes and tables.

use std::ops::Range;

use pulldown_cmark::{Alignment, BlockQuoteKind};

use super::frame::{Frame, Open, classes};
use super::notes::Notes;
use crate::cmark::myst::attrs::Attrs;
use crate::cmark::myst::blocks::{Container, Node};
use crate::cmark::myst::phrases::Phrase;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{
    AdmonitionKind, Attributes, EnumeratorFormat, FootnoteKind, Sequence, Span, Tag, TagEnd,
};
use crate::parser::allowance::too_deep;
use crate::parser::myst_text::Page;
use crate::parser::output::Output;

pub(super) fn open<'a>(
    container: Container,
    range: Range<usize>,
    frame: &mut Frame<'a>,
    notes: &mut Notes<'a>,
    out: &mut Output<'a>,
) {
    let span = frame.span(&range);
    // Only what can hold its own kind counts, so that a table or a list is refused whole.
    let nests = matches!(
        container,
        Container::Quote(_) | Container::List(_) | Container::Note(_) | Container::Definitions
    );
    if nests && frame.depth() >= out.options().limits.nesting_depth {
        frame.skip_container(range.end);
        out.tape.report(too_deep(&out.options().limits, span));
        return out.tape.text_element(TagEnd::LiteralBlock, span, span);
    }
    let (attrs, depth) = (frame.take_attrs(out), frame.depth() + u32::from(nests));
    let (marker, mut attributes) = (&frame.copy.text()[range], classes(&attrs));
    let tag = match &container {
        Container::Quote(None) => Tag::BlockQuote,
        Container::Quote(Some(kind)) => Tag::Admonition(admonition(*kind)),
        Container::List(None) => Tag::BulletList { bullet: marker.chars().next(), simple: false },
        Container::List(Some(first)) => enumerated_list(*first, marker, &attrs),
        Container::Item => Tag::ListItem,
        Container::Note(label) => {
            notes.begin(label, out);
            Tag::Footnote {
                kind: Page::note_kind(label),
                name: Some(frame.copy.borrowed(label, span, "[^".len())),
            }
        }
        Container::Definitions => Tag::DefinitionList { simple: false },
        Container::Definition => Tag::Definition,
        Container::Table(_) => {
            attributes.push_class("colwidths-auto");
            Tag::Table { align: None, width: None }
        }
        Container::Row { is_head: true } => Tag::TableHead,
        Container::Row { is_head: false } => Tag::Row,
    };
    let attribution = attrs.get(&["attribution"]).filter(|_| matches!(tag, Tag::BlockQuote));
    let open = start(tag, attributes, span, frame, out);
    (open.is_implied, open.depth) = (false, depth);
    open.attribution = attribution.map(|attr| Span::new(span.source, attr.place.clone()));
    match container {
        Container::Note(label) if Page::note_kind(&label) == FootnoteKind::Manual => {
            let place = Span { end: span.start, ..span };
            out.tape.start(TagEnd::Label, place);
            out.tape.text(label, place);
            out.tape.end(TagEnd::Label, place);
        }
        Container::Table(columns) => open_columns(&columns, span, frame, out),
        Container::Row { is_head } => {
            frame.columns.1 = 0;
            if is_head {
                start(Tag::Row, Attributes::new(), span, frame, out);
            }
        }
        _ => {}
    }
}

/// Opens an element, as an implied one.
fn start<'f, 'a>(
    tag: Tag<'a>,
    attributes: Attributes<'a>,
    span: Span,
    frame: &'f mut Frame<'a>,
    out: &mut Output<'a>,
) -> &'f mut Open {
    let (element, depth) = (tag.to_end(), frame.depth());
    out.tape.start_any(tag, attributes, span);
    frame.open.push_mut(Open { element, span, is_implied: true, depth, attribution: None })
}

pub(super) fn close<'a>(frame: &mut Frame<'a>, notes: &mut Notes<'a>, out: &mut Output<'a>) {
    frame.attrs.0.clear();
    while let Some(Open { element, span, is_implied, attribution, .. }) = frame.open.pop() {
        attribution.into_iter().for_each(|place| out.attribution(place, span.end, &frame.copy));
        out.tape.end(element, span);
        if is_implied {
            continue;
        }
        match (element, frame.open.last()) {
            (TagEnd::Footnote, _) => notes.end(out),
            (TagEnd::TableHead, Some(group)) => {
                let rows = Span { start: span.end, ..group.span };
                start(Tag::TableBody, Attributes::new(), rows, frame, out);
            }
            _ => {}
        }
        return out.flush_messages();
    }
}

pub(super) fn term<'a>(
    phrases: Vec<Phrase>,
    span: Span,
    frame: &mut Frame<'a>,
    out: &mut Output<'a>,
) {
    if let Some(item) = frame.open.pop_if(|open| open.element == TagEnd::DefinitionListItem) {
        out.tape.end(item.element, item.span);
    }
    let mut depth = 0;
    let definitions = frame.nodes.as_slice().iter().take_while(|(node, _)| {
        depth += i32::from(matches!(node, Node::Open(_))) - i32::from(matches!(node, Node::Close));
        depth > 0 || depth == 0 && matches!(node, Node::Close)
    });
    let end = definitions.last().map_or(span.end, |(_, range)| frame.span(range).end);
    let whole = Span { end: end.max(span.end), ..span };
    start(Tag::DefinitionListItem, Attributes::new(), whole, frame, out);
    out.tape.start(TagEnd::Term, span);
    out.phrases(&frame.copy, phrases);
    out.tape.end(TagEnd::Term, span);
}

fn open_columns<'a>(
    columns: &[Alignment],
    span: Span,
    frame: &mut Frame<'a>,
    out: &mut Output<'a>,
) {
    start(Tag::TableGroup { columns: columns.len() as u32 }, Attributes::new(), span, frame, out);
    let (width, place) =
        ((100 / columns.len().max(1)).max(1) as u32, Span { end: span.start, ..span });
    let classes = columns.iter().map(|alignment| {
        out.tape.leaf(Tag::ColumnSpec { width, stub: false }, Attributes::new(), place);
        match alignment {
            Alignment::None => None,
            Alignment::Left => Some("text-left"),
            Alignment::Center => Some("text-center"),
            Alignment::Right => Some("text-right"),
        }
    });
    frame.columns.0 = classes.collect();
}

pub(super) fn cell<'a>(
    phrases: Vec<Phrase>,
    span: Span,
    frame: &mut Frame<'a>,
    out: &mut Output<'a>,
) {
    let (classes, column) = &mut frame.columns;
    let class = classes.get(*column).copied().flatten();
    *column += 1;
    let is_last = *column == classes.len();
    let attributes = class.into_iter().fold(Attributes::new(), Attributes::with_class);
    out.tape.start_any(Tag::Entry { more_rows: 0, more_columns: 0 }, attributes, span);
    if !phrases.is_empty() {
        super::leaves::paragraph(phrases, span, frame, out);
    }
    if let Some(row) = frame.open.last().filter(|_| is_last) {
        report_surplus(Span { start: span.end, ..row.span }, frame, out);
    }
    out.tape.end(TagEnd::Entry, span);
}

/// GitHub drops the cells that a row has beyond those of the header. `rest` follows the last one.
fn report_surplus<'a>(rest: Span, frame: &Frame<'a>, out: &mut Output<'a>) {
    let typed = frame.copy.source.slice(rest.start, rest.end);
    let is_border = |c: char| c == '|' || c.is_whitespace();
    let (from, surplus) = (typed.trim_start_matches(is_border), typed.trim_matches(is_border));
    if !surplus.is_empty() {
        let start = rest.end - from.len() as u32;
        let span = Span { start, end: start + surplus.len() as u32, ..rest };
        let message = "this row has more cells than the table's header";
        let fault = Diagnostic::new(Code::MalformedTable, span, message)
            .with_hint("write `\\|` for a bar in a cell, also in code");
        out.tape.report(fault.with_level(Level::Warning).with_text(surplus));
    }
}

fn enumerated_list(first: u64, marker: &str, attrs: &Attrs) -> Tag<'static> {
    let sequence = match attrs.value(&["style"]) {
        Some("lower-alpha") => Sequence::LowerAlpha,
        Some("upper-alpha") => Sequence::UpperAlpha,
        Some("lower-roman") => Sequence::LowerRoman,
        Some("upper-roman") => Sequence::UpperRoman,
        _ => Sequence::Arabic,
    };
    let format = match marker.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with(')') {
        true => EnumeratorFormat::Parenthesis,
        false => EnumeratorFormat::Period,
    };
    let start = attrs.value(&["start"]).and_then(|start| start.parse::<u32>().ok());
    Tag::EnumeratedList { sequence, format, start: start.map_or(first, u64::from), simple: false }
}

fn admonition(kind: BlockQuoteKind) -> AdmonitionKind {
    match kind {
        BlockQuoteKind::Note => AdmonitionKind::Note,
        BlockQuoteKind::Tip => AdmonitionKind::Tip,
        BlockQuoteKind::Important => AdmonitionKind::Important,
        BlockQuoteKind::Warning => AdmonitionKind::Warning,
        BlockQuoteKind::Caution => AdmonitionKind::Caution,
    }
}
