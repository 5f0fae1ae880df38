//! What holds for the events themselves, and for their places.

use std::mem;
use std::ops::Range;

use pulldown_rst::{Document, Event, Span, Tag, TagEnd};

/// Each `End` closes the innermost `Start`, and nothing stays open.
pub fn assert_balanced<'e>(events: impl Iterator<Item = &'e Event<'e>>) {
    let mut open = Vec::new();
    for event in events {
        match event {
            Event::Start(tag, _) => open.push(tag.to_end()),
            Event::End(end) => assert_eq!(open.pop(), Some(*end), "an `End` is out of turn"),
            _ => {}
        }
    }
    assert_eq!(open, [], "elements stay open");
}

/// The ranges of a parser's events are slices of `text`, and each lies in its parent's.
///
/// Here and below, diagnostics may point anywhere, since they follow what they are about.
pub fn assert_ranges_nest(events: &[(Event<'_>, Range<usize>)], text: &str) {
    // Where each open element starts, and where its content ends so far.
    let mut open = Vec::from([Range { start: 0, end: text.len() }]);
    for (event, range) in events {
        for range in parts(event).into_iter().map(Span::range).chain([range.clone()]) {
            assert!(text.get(range.clone()).is_some(), "{event:?} has the range {range:?}");
        }
        match event {
            Event::Diagnostic(_) => continue,
            Event::End(_) => {
                let content = open.pop().expect("the events balance");
                assert_eq!(content.start, range.start, "{event:?} differs from its start");
                assert!(content.end <= range.end, "{event:?} at {range:?} ends before its content");
            }
            _ => {}
        }
        let parent = open.last_mut().expect("the events balance");
        assert!(parent.start <= range.start, "{event:?} at {range:?} precedes its parent");
        parent.end = parent.end.max(range.end);
        if let Event::Start(..) = event {
            open.push(range.clone());
        }
    }
}

/// Each element or leaf of a parser's events lies after its elder sibling.
pub fn assert_ranges_are_ordered(events: &[(Event<'_>, Range<usize>)]) {
    // The last child so far of each open element.
    let mut elders = vec![Range::default()];
    for (event, range) in events {
        match event {
            Event::Diagnostic(_) => continue,
            Event::Start(..) => {
                elders.push(0..0);
                continue;
            }
            Event::End(_) => drop(elders.pop()),
            _ => {}
        }
        let elder = mem::replace(elders.last_mut().expect("the events balance"), range.clone());
        let earliest = match event {
            // Cells lie side by side, so the text of one may begin on an earlier line.
            Event::End(TagEnd::Entry) => 0,
            // Rows share their borders.
            Event::End(TagEnd::Row | TagEnd::TableBody) => elder.start,
            _ => elder.end,
        };
        assert!(earliest <= range.start, "{event:?} at {range:?} isn't after {elder:?}");
    }
}

/// The spans of resolved events are slices of the texts that they name.
pub fn assert_spans_fit(events: &[(Event<'_>, Span)], document: &Document<'_>) {
    for (event, span) in events {
        for span in parts(event).into_iter().chain([*span]) {
            let slice = document.source(span.source()).and_then(|it| it.text().get(span.range()));
            assert!(slice.is_some(), "{event:?} has the span {span:?}");
        }
    }
}

/// The places that an event holds besides its own.
fn parts(event: &Event<'_>) -> Vec<Span> {
    match event {
        Event::Diagnostic(diagnostic) => vec![diagnostic.span],
        Event::Start(Tag::Image(image), _) => vec![image.span],
        Event::Start(Tag::Directive(directive), _) => {
            let options = directive.options.iter().flat_map(|option| [&option.name, &option.value]);
            let parts = options.chain(&directive.arguments).chain([&directive.name]);
            parts.map(|part| part.span).collect()
        }
        Event::Start(
            Tag::Target { span, .. }
            | Tag::Reference { span, .. }
            | Tag::CrossReference { span, .. }
            | Tag::Role { span, .. },
            _,
        ) => vec![*span],
        _ => Vec::new(),
    }
}
