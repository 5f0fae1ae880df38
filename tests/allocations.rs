//! What `Parser` costs in memory: few allocations, a flat heap, borrowed text and no reading ahead.

use std::fmt::Write;

use allocation_counter::{AllocationInfo, measure};
use pulldown_rst::{Event, Parser};

const PROSE: &str = "\
The ferry leaves the *north* quay on the hour, unless the harbour master has
set ``closed = true`` for the day. Tickets are sold on board, and a bicycle
travels free outside the summer months. In fog the crossing takes twice as
long, since the crew must sound the channel, and the last boat may not run.

";

/// An ordinary document: mostly prose, with each common construct in each chapter.
fn manual(chapters: usize) -> String {
    let (mut text, prose) = (String::new(), PROSE.repeat(8));
    for number in 0..chapters {
        let chapter = "\
See `the timetable`_, https://example.org/ferry and the note [#]_.

- Board by the ramp.
- Keep the stairs clear,
  please.

:Length: 40 m

.. note:: Dogs travel on deck.

=====  =====
Day    Boats
=====  =====
Mon    12
=====  =====

The signal is::

    long, short
      short

.. [#] Except on holidays.
";
        writeln!(text, "Route {number}\n============\n\n{prose}{chapter}").unwrap();
    }
    text
}

fn cost(source: &str, events: usize) -> AllocationInfo {
    measure(|| assert!(Parser::new(source).take(events).count() > 0))
}

#[test]
fn it_allocates_at_most_once_a_kilobyte() {
    let source = manual(100);
    let allocations = cost(&source, usize::MAX).count_total;
    assert!(allocations <= source.len() as u64 / 1024, "{allocations} for {}", source.len());
}

#[test]
fn the_heap_does_not_grow_with_the_document() {
    let shapes: [fn(usize) -> String; 4] = [
        |size| manual(size / 100),
        |size| "- item\n".repeat(size),
        |size| format!("::\n\n{}", "    line\n".repeat(size)),
        |size| format!(".. note::\n\n{}", "   Paragraph.\n\n".repeat(size)),
    ];
    for shape in shapes {
        let [short, long] = [5_000, 50_000].map(|size| cost(&shape(size), usize::MAX).bytes_max);
        assert!(long <= short, "{long} > {short} bytes for {:?}", &shape(100)[..20]);
    }
}

#[test]
fn nearly_all_text_is_borrowed() {
    let source = manual(10);
    let (mut borrowed, mut all) = (0, 0);
    for event in Parser::new(&source) {
        if let Event::Text(text) = event {
            all += text.len();
            let is_in_source = source.as_bytes().as_ptr_range().contains(&text.as_ptr());
            borrowed += if is_in_source { text.len() } else { 0 };
        }
    }
    assert!(all > source.len() / 2 && borrowed * 100 >= all * 99, "{borrowed} of {all}");
}

#[test]
fn the_first_event_comes_before_the_rest_is_parsed() {
    // Each mistake allocates its diagnostic, so the count shows how far parsing went.
    let source = "*open\n\n".repeat(10_000);
    let [first, all] = [1, usize::MAX].map(|events| cost(&source, events).count_total);
    assert!(all >= 10_000 && first * 50 < all, "{first} of {all}");
}
