use std::cell::Cell;

use pulldown_rst::cmark::pulldown_cmark::{self as md, CowStr};
use pulldown_rst::cmark::{self, Adaptor};
use pulldown_rst::{Document, Event, Language, Tag, TagEnd};

fn html<'a>(events: impl Iterator<Item = md::Event<'a>>) -> String {
    let mut out = String::new();
    md::html::push_html(&mut out, events);
    out
}

#[test]
fn gives_the_events_that_markdown_would() {
    for (rst, markdown) in [
        ("*a* **b** ``c``\n`d <e.html>`_", "*a* **b** `c`\n[d](e.html)"),
        ("- a\n- b", "- a\n- b"),
        ("3. a\n\n   b", "3. a\n\n   b"),
        (".. code:: rust\n\n   let x;", "```rust\nlet x;\n```"),
        (".. warning:: Hot.", "> [!WARNING]\n> Hot."),
        ("ion\n   An atom.", "ion\n: An atom."),
        ("= =\na b\n= =\n1 2\n= =", "a|b\n-|-\n1|2"),
        (":math:`x`\n\n.. math:: y", "$x$\n\n$$y$$"),
        ("A [#n]_\n\n.. [#n] B", "A [^n]\n\n[^n]: B"),
        (".. image:: a.png\n   :alt: b", "![b](a.png)"),
        ("A\n=\n\nB\n=", "# A {#a}\n# B {#b}"),
        (":Size: Large", "---\nsize: Large\n---"),
    ] {
        let document = Document::new(rst);
        let syntax = md::Options::all()
            - md::Options::ENABLE_OLD_FOOTNOTES.difference(md::Options::ENABLE_FOOTNOTES);
        assert_eq!(
            Vec::from_iter(md::TextMergeStream::new(cmark::adapt(document.events()))),
            Vec::from_iter(md::TextMergeStream::new(md::Parser::new_ext(markdown, syntax))),
            "{rst}"
        );
    }
}

#[test]
fn text_stays_borrowed() {
    let document = Document::new("A *b* ``c``\n\n+---+\n| d |\n+---+\n\n::\n\n  e\n  f\n");
    let texts = cmark::adapt(document.events()).filter_map(|event| match event {
        md::Event::Text(text) | md::Event::Code(text) => Some(text),
        _ => None,
    });
    let borrowed = texts.map(|text| match text {
        CowStr::Borrowed(text) => text,
        other => panic!("{other:?} is a copy"),
    });
    assert_eq!(borrowed.collect::<String>(), "A b cde\nf\n");
}

#[test]
fn reads_no_further_than_it_must() {
    let source = "A paragraph.\n\n".repeat(1000);
    let (document, taken) = (Document::new(&source), Cell::new(0));
    let events = document.events().inspect(|_| taken.set(taken.get() + 1));
    assert_eq!(html(cmark::adapt(events).take(3)), "<p>A paragraph.</p>\n");
    assert_eq!(taken.get(), 4);
}

#[test]
fn spanning_cells_are_html_around_events() {
    let document =
        Document::new("+-----------+\n| <b> & *c* |\n+-----+-----+\n| 1   | 2   |\n+-----+-----+");
    let events = Vec::from_iter(cmark::adapt(document.events()));
    assert!(events.contains(&md::Event::Text("<b> & ".into())));
    let wanted = "<td colspan=\"2\">\n<p>&lt;b&gt; &amp; <em>c</em></p>\n</td>";
    assert!(html(events.into_iter()).contains(wanted));
}

#[test]
fn options_choose_labels_levels_and_fields() {
    let mut options = cmark::Options::default();
    options.language = Language::new("de").unwrap();
    options.initial_header_level = Some(3);
    options.front_matter = false;
    let document = Document::new(":Author: Ann\n\nA\n=\n\n.. warning:: Hot.\n\nB\n=");
    let html = html(Adaptor::with_options(document.events(), &options));
    for wanted in ["<dt>Autor:</dt>\n<dd>Ann</dd>", "<h3 id=\"a\">", "<strong>Warnung</strong>"] {
        assert!(html.contains(wanted), "{html}");
    }
}

#[test]
fn unbalanced_events_come_out_balanced() {
    let events = [
        Event::End(TagEnd::Strong),
        Event::start(Tag::Emphasis),
        Event::start(Tag::BlockQuote),
        Event::Text("a".into()),
    ];
    assert_eq!(html(cmark::adapt(events)), "<p><em>a</em></p>\n");
}

#[test]
fn a_formula_inside_another_keeps_its_text() {
    let events = [Event::start(Tag::Math), Event::start(Tag::Math), Event::Text("x".into())];
    assert!(cmark::adapt(events).any(|event| event == md::Event::InlineMath("x".into())));
}
