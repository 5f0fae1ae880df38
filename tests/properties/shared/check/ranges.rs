//! Ranges that a tool can edit by.

use std::ops::Range;

use pulldown_rst::{Event, Options, Parser, Tag, TagEnd};

use super::events::{assert_balanced, assert_ranges_nest};

/// A range slices to what was written, children lie inside their parents, and siblings outside
/// tables don't overlap. That holds for events as written too.
pub fn assert_editable(text: &str, options: &Options) {
    for as_written in [false, true] {
        let mut options = options.clone();
        options.as_written = as_written;
        let events = Vec::from_iter(Parser::with_options(text, &options).into_offset_iter());
        assert_balanced(events.iter().map(|(event, _)| event));
        assert_ranges_nest(&events, text);
        assert_siblings_are_apart(&events);
        assert_slices_are_written(&events, text);
    }
}

fn assert_siblings_are_apart(events: &[(Event<'_>, Range<usize>)]) {
    // The children so far of each open element.
    let mut open = vec![Vec::new()];
    let assert_apart = |mut siblings: Vec<Range<usize>>| {
        siblings.sort_by_key(|range| range.start);
        for pair in siblings.windows(2) {
            assert!(pair[0].end <= pair[1].start, "the siblings at {pair:?} overlap");
        }
    };
    for (event, range) in events {
        match event {
            Event::Diagnostic(_) => continue,
            Event::Start(..) => {
                open.push(Vec::new());
                continue;
            }
            // Cells lie side by side, and rows share their borders.
            Event::End(
                TagEnd::Row | TagEnd::TableHead | TagEnd::TableBody | TagEnd::TableGroup,
            ) => {
                open.pop();
            }
            // As in docutils, any blocks that its directive gives come out before it.
            Event::End(TagEnd::SubstitutionDefinition) => {
                assert_apart(open.pop().expect("the events balance"));
                let siblings = open.last_mut().expect("the events balance");
                siblings.retain(|block| block.start < range.start || block.end > range.end);
            }
            Event::End(_) => assert_apart(open.pop().expect("the events balance")),
            _ => {}
        }
        let siblings = open.last_mut().expect("the events balance");
        siblings.extend(Some(range.clone()).filter(|range| !range.is_empty()));
    }
    open.into_iter().for_each(assert_apart);
}

fn assert_slices_are_written(events: &[(Event<'_>, Range<usize>)], source: &str) {
    let mut cells = 0;
    for (event, range) in events {
        let assert_written = |text: &str, range: Range<usize>| {
            let (wanted, typed) = (bare(text), bare(&source[range.clone()]));
            // Between the lines of a cell stand those of its neighbours.
            let mut rest = typed.chars();
            let is_in_cell = cells > 0 && wanted.chars().all(|c| rest.any(|other| other == c));
            assert!(wanted == typed || is_in_cell, "{text:?} of {event:?} isn't at {range:?}");
        };
        event.names(source).for_each(|name| assert_written(name.text, name.range));
        match event {
            Event::Text(text) => match text.range_in(source) {
                Some(own) if !range.is_empty() => assert_written(text, own),
                _ => {}
            },
            Event::Start(Tag::Directive(directive), _) => {
                let options = directive.options.iter().flat_map(|it| [&it.name, &it.value]);
                for part in options.chain(&directive.arguments).chain([&directive.name]) {
                    let middle = part.text.floor_char_boundary(part.text.len() / 2);
                    // A name in lower case may have another length than what was typed.
                    let is_sliceable = source[part.span.range()].is_ascii();
                    let halves = [0..middle, middle..part.text.len()].map(|half| part.slice(half));
                    for it in halves.iter().filter(|_| is_sliceable).chain([part]) {
                        assert_written(&it.text, it.span.range());
                    }
                }
            }
            Event::Start(Tag::Entry { .. }, _) => cells += 1,
            Event::End(TagEnd::Entry) => cells -= 1,
            _ => {}
        }
    }
}

/// A text without what reading it may change: white space, escapes and the case of a name.
fn bare(text: &str) -> String {
    let is_kept = |c: &char| !c.is_whitespace() && !matches!(c, '\\' | '\u{1c}'..='\u{1f}');
    let lower = text.chars().filter(is_kept).flat_map(char::to_lowercase);
    lower.map(|c| if c == 'ς' { 'σ' } else { c }).collect()
}
