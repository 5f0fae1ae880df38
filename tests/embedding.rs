//! What a site generator or another embedder relies on.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use pulldown_rst::{
    AsEvent, BodyKind, Code, Context, Destination, DirectiveSpec, Document, Event, Extensions,
    LinkFallback, Options, Parser, Render, Tag, TagEnd, html, inner_events, json, merge_text,
    plain_text, sphinx, with_context,
};

const POST: &str = "\
.. meta::
   :description lang=en: How to brew.

Green *tea*
===========

A guide
-------

:Date: 2026-03-01
:Authors: Editors; Readers
:Tags: tea,
   **water**

.. header:: Draft

Opening words.

Leaves
~~~~~~

Fresh ``ones``
''''''''''''''

Water
~~~~~
";

/// Has every kind of value that a tag can carry.
const RICH: &str = concat!(
    include_str!("../examples/sample.rst"),
    "
.. meta::
   :keywords: tea
.. class:: wide
.. figure:: a.png
   :alt: A pot
   :width: 50%
   :name: pot

.. unknown:: argument
   :option: value

[CIT]_ :pep:`8` :rfc:`2822` a@example.org :doc:`page` :odd:`role` missing_ *open

.. [CIT] A book.
"
);

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn to_html(events: impl IntoIterator<Item: AsEvent>) -> String {
    let mut out = String::new();
    html::push_html(&mut out, events);
    out
}

fn codes(document: &Document<'_>) -> Vec<Code> {
    document.diagnostics().map(|mistake| mistake.code).collect()
}

fn destinations<'d>(document: &'d Document<'_>) -> Vec<Destination<'d>> {
    let destination = |event| match event {
        Event::Start(Tag::Reference { destination, .. }, _) => Some(destination),
        _ => None,
    };
    document.events().filter_map(destination).collect()
}

#[test]
fn the_title_block_is_data() {
    let document = Document::new(POST);
    assert_eq!(document.title().unwrap(), "Green tea");
    assert_eq!(document.subtitle().unwrap(), "A guide");
    let fields = Vec::from_iter(document.fields().into_iter().map(|it| [it.name, it.value]));
    assert_eq!(
        fields,
        [["date", "2026-03-01"], ["authors", "Editors\nReaders"], ["tags", "tea, water"]]
    );
    assert_eq!(document.field("TAGS").unwrap(), "tea, water");
    assert_eq!(document.field("status"), None);
    let meta = Vec::from_iter(document.meta().map(|meta| (meta.name(), &*meta.content)));
    assert_eq!(meta, [(Some("description"), "How to brew.")]);
}

#[test]
fn a_document_may_have_no_title_block() {
    for source in ["", "Text.\n\n:a: b\n"] {
        let document = Document::new(source);
        assert_eq!((document.title(), document.subtitle()), (None, None));
        assert_eq!((document.fields(), document.outline()), (vec![], vec![]));
    }
}

#[test]
fn a_mistake_in_the_title_block_hides_no_field_and_is_not_lost() {
    for source in [
        "A long title\n=====\n\n:date: today\n:tags: a\n\nText.\n",
        "A long title\n============\n\n:date: today\n:tags: a\nText.\n",
        "A long title\n============\n\n:version:\n:date: today\n:tags: a\n\nText.\n",
    ] {
        let (whole, opening) =
            (Document::new(source), Document::opening(source, &Options::default()));
        for document in [&whole, &opening] {
            assert_eq!(document.title().unwrap(), "A long title", "{source}");
            assert_eq!(document.field("date").as_deref(), Some("today"), "{source}");
            assert_eq!(document.field("tags").as_deref(), Some("a"), "{source}");
        }
        assert_eq!(plain_text(whole.body()), "Text.", "{source}");
        assert_eq!(codes(&whole).len(), 1, "{source}");
    }
}

#[test]
fn the_outline_has_levels_titles_and_ids() {
    let outline = Document::new(POST).outline();
    assert_eq!(
        Vec::from_iter(outline.iter().map(|it| (it.level, &*it.title, &*it.id))),
        [(1, "Leaves", "leaves"), (2, "Fresh ones", "fresh-ones"), (1, "Water", "water")]
    );
}

#[test]
fn a_label_can_be_traced_to_its_title() {
    let document = Document::new(".. _top:\n\nA\n=\n\nB\n-\n\nText.\n\n.. _set-up:\n\nC\n~\n");
    assert_eq!(document.title_ids(), ["a", "top", "b"]);
    let heading = &document.outline()[0];
    assert_eq!((&*heading.id, &heading.aliases[..]), ("c", &["set-up".to_owned()][..]));
    assert_eq!(Document::new("Text.\n").title_ids(), [""; 0]);
}

#[test]
fn inner_events_end_with_their_own_element() {
    let mut events = Parser::new("- a\n\n  - b\n\n  c\n- d\n");
    events.find(|event| *event == Event::start(Tag::ListItem));
    assert_eq!(plain_text(inner_events(&mut events)), "a\nb\nc");
    assert_eq!(events.next(), Some(Event::start(Tag::ListItem)));
}

#[test]
fn the_body_leaves_out_the_title_block() {
    let document = Document::new(POST);
    assert_eq!(plain_text(document.body()), "Opening words.\nLeaves\nFresh ones\nWater");
    let html = to_html(document.body());
    assert!(html.starts_with("<p>Opening words.</p>\n<section id=\"leaves\">\n<h2>"), "{html}");
}

#[test]
fn the_opening_agrees_with_the_whole_document() {
    for source in [
        POST,
        ".. _label:\n\nTitle\n=====\n\n.. A comment.\n\n:date: today\n\nText.\n",
        ":date: today\n:tags: a\n\nText.\n",
        ".. |x| replace:: Tea\n\n|x| time\n========\n\nText.\n",
        "Title\n=====\n\nText.\n\n:late: field\n",
        "Text.\n\nTitle\n=====\n",
    ] {
        let (whole, opening) =
            (Document::new(source), Document::opening(source, &Options::default()));
        assert_eq!(opening.title(), whole.title(), "{source}");
        assert_eq!(opening.subtitle(), whole.subtitle(), "{source}");
        assert_eq!(opening.fields(), whole.fields(), "{source}");
    }
}

#[test]
fn the_opening_does_not_parse_the_rest() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&calls);
    let counting = options(|it| {
        it.extensions.add_role_handler("count", move |_, _| {
            counter.fetch_add(1, Ordering::Relaxed);
            Ok(())
        });
    });
    for head in ["Title\n=====\n\n:date: today\n\n", "Title\n=====\n\n"] {
        for block in [":count:`x`\n\n", "- :count:`x`\n"] {
            let source = format!("{head}{}", block.repeat(5000));
            assert_eq!(Document::opening(&source, &counting).title().unwrap(), "Title");
            // The parser works a little ahead of its events.
            assert!(calls.swap(0, Ordering::Relaxed) < 200, "{head}{block}");
            Document::with_options(&source, &counting);
            assert_eq!(calls.swap(0, Ordering::Relaxed), 5000);
        }
    }
}

#[test]
fn the_fallback_supplies_only_undefined_names() {
    let lookup = |name: &str| (name != "missing").then(|| format!("/{name}"));
    let options = options(|it| it.link_fallback = Some(LinkFallback::new(lookup)));
    let source = "`Other\nPage`_ own_ alias_ `text <Far_>`_ missing_\n\n\
                  .. _own: own.html\n.. _alias: Elsewhere_\n";
    let document = Document::with_options(source, &options);
    let expected = ["/other page", "own.html", "/elsewhere", "/far"];
    assert_eq!(destinations(&document), expected.map(|uri| Destination::Uri(uri.into())));
    assert_eq!(codes(&document), [Code::UnknownTarget]);
}

#[test]
fn targets_are_those_that_the_document_defines() {
    let options = options(|it| {
        it.prelude = Some(".. _shared: shared.html\n".into());
        it.link_fallback = Some(LinkFallback::new(|_| Some("far.html".into())));
    });
    let source = "far_ shared_\n\n.. _Set Up:\n\nFirst Steps\n===========\n\n.. _web: a.html\n";
    let document = Document::with_options(source, &options);
    assert_eq!(
        Vec::from_iter(document.targets().map(|it| (it.name, it.destination, it.is_explicit))),
        [
            ("set up", Destination::Id("set-up".into()), true),
            ("first steps", Destination::Id("first-steps".into()), false),
            ("web", Destination::Uri("a.html".into()), true),
        ]
    );
}

#[test]
fn links_and_image_paths_can_be_rewritten() {
    let document = Document::new("a_ |pot|\n\n.. _a: a.html\n.. |pot| image:: pot.png\n");
    let html = to_html(document.body().map(|mut event| {
        match &mut event {
            Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, _) => {
                *uri = format!("/blog/{uri}").into();
            }
            Event::Start(Tag::Image(image), _) => image.uri = format!("/img/{}", image.uri).into(),
            _ => {}
        }
        event
    }));
    assert!(html.contains(r#"href="/blog/a.html""#), "{html}");
    assert!(html.contains(r#"src="/img/pot.png""#), "{html}");
}

#[test]
fn the_prelude_defines_names_and_shifts_no_range() {
    let prelude = ".. |site| replace:: *Notes*\n.. role:: red\n.. _home: /\n";
    let options = options(|it| it.prelude = Some(prelude.into()));
    let source = "|site| :red:`hot` home_ missing_\n";
    let document = Document::with_options(source, &options);

    let html = to_html(document.body());
    assert!(html.starts_with(r#"<p><em>Notes</em> <span class="red">hot</span> <a "#), "{html}");
    assert_eq!(destinations(&document), [Destination::Uri("/".into())]);
    let typed = |kind| {
        let mut events = document.events().into_offset_iter();
        &source[events.find(|(event, _)| *event == Event::End(kind)).unwrap().1.range()]
    };
    assert_eq!([typed(TagEnd::Inline), typed(TagEnd::Reference)], [":red:`hot`", "home_"]);
    let places = Vec::from_iter(document.diagnostics().map(|it| &source[it.span.range()]));
    assert_eq!(places, ["missing"]);
    // Every span can be looked up, even that of text from the prelude.
    for (event, span) in document.events().into_offset_iter() {
        let text = document.source(span.source()).unwrap().text();
        assert!(text.get(span.range()).is_some(), "{event:?}");
    }
}

#[test]
fn a_document_may_redefine_the_prelude() {
    let options = options(|it| it.prelude = Some(".. |a| replace:: old\n.. _b: old\n".into()));
    let document = Document::with_options("|a| b_\n\n.. |a| replace:: new\n.. _b: new\n", &options);
    assert_eq!(plain_text(document.body()), "new b");
    assert_eq!(destinations(&document), [Destination::Uri("new".into())]);
    assert_eq!(codes(&document), []);
}

#[test]
fn ids_may_keep_digits_and_other_scripts() {
    let source = "お茶の話\n========\n\n2026 Café\n=========\n\nPlain\n=====\n";
    let ids = |unicode_ids| {
        let document = Document::with_options(source, &options(|it| it.unicode_ids = unicode_ids));
        Vec::from_iter(document.outline().into_iter().map(|heading| heading.id))
    };
    assert_eq!(ids(false), ["section-1", "cafe", "plain"]);
    assert_eq!(ids(true), ["お茶の話", "2026-café", "plain"]);
}

#[test]
fn a_hook_highlights_whole_blocks() {
    let mut options = html::Options::default();
    options.highlighter = Some(Arc::new(|language: &str, code: &str| {
        assert_eq!((language, code), ("toy", "if a\n  b < c"));
        vec![(0..2, "keyword")]
    }));
    let document = Document::new(".. code:: toy\n\n   if a\n     b < c\n\n::\n\n   if\n");
    let mut html = String::new();
    html::Writer::with_options(options).push_html(&mut html, document.body());
    assert!(html.contains("<span class=\"keyword\">if</span> a\n  b &lt; c"), "{html}");
    assert_eq!(html.matches("keyword").count(), 1);
}

#[test]
fn merged_text_is_whole_and_borrows_where_it_can() {
    let texts = |source| {
        Vec::from_iter(merge_text(Parser::new(source)).filter_map(|event| match event {
            Event::Text(text) => Some((text.to_string(), text.as_borrowed().is_some())),
            _ => None,
        }))
    };
    assert_eq!(texts("a\\*b *c*"), [("a*b ".to_owned(), false), ("c".to_owned(), true)]);
    assert_eq!(texts("::\n\n  a\n\n    b\n"), [("a\n\n  b".to_owned(), false)]);
}

#[test]
fn plain_text_is_what_a_reader_sees() {
    for (source, expected) in [
        ("A |x|\nb.\n\n.. |x| image:: x.png\n   :alt: pot\n", "A pot b."),
        (".. image:: a.png\n   :alt: One\n.. image:: b.png\n   :alt: Two\n", "One\nTwo"),
        ("a  b\n\n.. c\n\n=  =\nd  e\n=  =\n", "a  b\nd\ne"),
        ("-o FILE, --out=FILE  Write.\n", "-o FILE, --out=FILE\nWrite."),
    ] {
        assert_eq!(plain_text(Document::new(source).events()), expected);
    }
}

#[test]
fn writers_take_events_with_their_ranges() {
    let mut out = String::new();
    json::push_json(&mut out, Parser::new("a *b*").into_offset_iter());
    assert!(out.contains(r#""tag":"emphasis","range":[2,5]"#), "{out}");
}

/// The events of both stages, in both dialects.
fn rich_events(mut check: impl FnMut(Vec<Event<'_>>)) {
    for options in [Options::default(), options(sphinx::configure)] {
        check(Parser::with_options(RICH, &options).collect());
        check(Document::with_options(RICH, &options).events().collect());
    }
}

#[test]
fn owned_events_are_equal_and_can_go_to_another_thread() {
    rich_events(|events| {
        let owned = Vec::from_iter(events.iter().cloned().map(Event::into_owned));
        assert_eq!(thread::spawn(|| owned).join().unwrap(), events);
    });
}

#[cfg(feature = "serde")]
#[test]
fn events_survive_serde() {
    rich_events(|events| {
        let json = serde_json::to_string(&events).unwrap();
        assert_eq!(serde_json::from_str::<Vec<Event>>(&json).unwrap(), events);
    });
    let attributes = pulldown_rst::Attributes::new().with_class("wide");
    assert_eq!(serde_json::to_string(&attributes).unwrap(), r#"{"classes":["wide"]}"#);
}

#[test]
fn a_document_can_be_sent_and_shared() {
    let mut extensions = Extensions::default();
    extensions.add_directive("unknown", DirectiveSpec::new(BodyKind::Markup));
    let document = Document::with_options(RICH, &options(|it| it.extensions = extensions));
    let expected = to_html(document.events());
    thread::scope(|scope| {
        assert_eq!(scope.spawn(|| to_html(document.events())).join().unwrap(), expected);
    });
    thread::scope(|scope| {
        assert_eq!(scope.spawn(move || to_html(document.events())).join().unwrap(), expected);
    });
}

/// Losing one of these traits would break callers, so it fails to compile.
const _: () = {
    const fn is_send<T: Send>() {}
    is_send::<(Options, Parser, pulldown_rst::Events, html::Options, html::Writer)>();
};

/// Each text of `source`, with what `describe` says of its context.
fn texts_with<T>(source: &str, describe: impl Fn(&Context) -> T) -> Vec<(String, T)> {
    let texts = with_context(Parser::new(source)).filter_map(|(event, context)| match event {
        Event::Text(text) => Some((text.to_string(), describe(&context))),
        _ => None,
    });
    texts.collect()
}

#[test]
fn a_cell_is_placed_past_those_that_span_into_its_row() {
    let source = "\
+---+---+---+---+
| a     | b | c |
+===+===+===+===+
| d | e     | f |
+---+       +---+
| g |       | h |
|   +---+---+---+
|   | i | j | k |
+---+---+---+---+
";
    let places = texts_with(source, |context| context.cell().map(|it| (it.row, it.column)));
    let places: Vec<_> = places.iter().map(|(text, at)| (&**text, at.unwrap())).collect();
    #[rustfmt::skip]
    assert_eq!(places, [
        ("a", (0, 0)), ("b", (0, 2)), ("c", (0, 3)),
        ("d", (1, 0)), ("e", (1, 1)), ("f", (1, 3)),
        ("g", (2, 0)), ("h", (2, 3)),
        ("i", (3, 1)), ("j", (3, 2)), ("k", (3, 3)),
    ]);
}

#[test]
fn an_item_has_the_number_of_the_innermost_list() {
    let source = "A\n=\n\nB\n-\n\nc) one\n\n   - two\n\n   three\n\nd) four\n\nC\n=\n";
    let found = texts_with(source, |context| (context.section_depth(), context.item_number()));
    let found: Vec<_> = found.into_iter().map(|(_, place)| place).collect();
    let items = [(2, Some(3)), (2, None), (2, Some(3)), (2, Some(4))];
    assert_eq!(found, [&[(1, None), (2, None)], &items[..], &[(1, None)]].concat());
}

#[test]
fn an_end_has_the_context_of_its_start() {
    let all: Vec<_> = with_context(Parser::new("`a <b>`__")).collect();
    let [(_, outer), (start, at_start), (_, inside), (_, at_end), _] = &all[..] else {
        panic!("{all:?}");
    };
    assert_eq!(outer.parents().len(), 0);
    assert_eq!((inside.element(), inside.parents().len()), (None, 2));
    for context in [at_start, at_end] {
        let (tag, attributes) = context.element().unwrap();
        assert_eq!(&Event::Start(tag.clone(), attributes.clone()), start);
        assert_eq!(context.parent(), Some(&Tag::Paragraph));
    }
}

#[test]
fn every_writer_can_be_driven_through_the_trait() {
    let document = Document::new("Say *no*.");
    let mut expected = [const { String::new() }; 4];
    html::push_html(&mut expected[0], document.events());
    pulldown_rst::xml::push_xml(&mut expected[1], document.events());
    pulldown_rst::pseudoxml::push_pseudoxml(&mut expected[2], document.events());
    pulldown_rst::json::push_json(&mut expected[3], document.events().into_offset_iter());
    let writers: [Box<dyn Render>; 4] = [
        Box::new(html::Writer::new()),
        Box::new(pulldown_rst::xml::Writer::new()),
        Box::new(pulldown_rst::pseudoxml::Writer::new()),
        Box::new(pulldown_rst::json::Writer::new()),
    ];
    for (mut writer, expected) in writers.into_iter().zip(expected) {
        document.events().into_offset_iter().for_each(|(event, span)| writer.push(&event, span));
        assert_eq!(writer.finish(), expected);
    }
}
