//! The writer of reStructuredText.

use pulldown_rst::{
    Code, Document, Event, Options, Parser, Render, Tag, TagEnd, html, pseudoxml, rst,
};

const EVERYTHING: &str = include_str!("everything.rst");

fn trusting() -> Options {
    let mut options = Options::default();
    options.raw_enabled = true;
    options
}

fn tree(source: &str) -> String {
    pseudoxml::Writer::new().render(Document::with_options(source, &trusting()).events())
}

#[test]
fn events_as_written_give_their_source_back() {
    let mut options = trusting();
    options.as_written = true;
    assert_eq!(rst::Writer::new().render(Parser::with_options(EVERYTHING, &options)), EVERYTHING);
}

#[test]
fn a_parsers_events_read_back_as_the_same_tree() {
    let written = rst::Writer::new().render(Parser::with_options(EVERYTHING, &trusting()));
    assert!(!tree(EVERYTHING).contains("system_message"));
    assert_eq!(tree(&written), tree(EVERYTHING), "{written}");
}

#[test]
fn a_documents_events_read_back_as_the_same_page() {
    let page =
        |source| html::Writer::new().render(Document::with_options(source, &trusting()).events());
    let written =
        rst::Writer::new().render(Document::with_options(EVERYTHING, &trusting()).events());
    assert_eq!(page(&written), page(EVERYTHING), "{written}");
}

#[test]
fn text_is_escaped_only_where_it_must_be() {
    for (text, expected) in [
        ("2*3 * a_b (*) x|y", "2*3 * a_b (*) x|y"),
        ("*a* `b` |c| d_ [1]_ \\", "\\*a* \\`b` \\|c| d\\_ [1]\\_ \\\\"),
        ("http://a.org a@b.org", "http\\://a.org a\\@b.org"),
        ("- a", "\\- a"),
        ("1. a", "\\1. a"),
        (":a: b", "\\:a: b"),
        (".. a", "\\.. a"),
        ("a\n----", "a\n\\----"),
        ("a::", "a:\\:"),
    ] {
        let events =
            [Event::start(Tag::Paragraph), Event::Text(text.into()), Event::End(TagEnd::Paragraph)];
        assert_eq!(rst::Writer::new().render(events), format!("{expected}\n"));
    }
}

#[test]
fn ranges_tell_of_escapes_that_only_later_passes_heed() {
    let source = ":Authors: Doe\\, J.; a\\--b\n";
    assert_eq!(rst::Writer::new().render(Parser::new(source).into_offset_iter()), source);
}

#[test]
fn the_example_filters_events() {
    let source = ".. todo:: a\n\n.. b\n\n:ref:`c` `d <http://e.org>`_\n";
    assert_eq!(super::filter::filtered(source), ":ref:`c` `d <https://e.org>`_\n");
}

#[test]
fn blocks_that_would_merge_are_parted() {
    let without_comments = Parser::new("- a\n\n.. x\n\n- b\n\n.. note:: c\n\n..\n\n  d")
        .filter(|event| {
            !matches!(event, Event::Start(Tag::Comment, _) | Event::End(TagEnd::Comment))
        })
        .filter(|event| *event != Event::Text("x".into()));
    let expected = "- a\n\n..\n\n- b\n\n.. note::\n\n   c\n\n..\n\n   d\n";
    assert_eq!(rst::Writer::new().render(without_comments), expected);
}

#[test]
fn what_the_markup_cannot_say_is_reported() {
    let text = |text: &'static str| Event::Text(text.into());
    let events = [Event::start(Tag::Strong), text("a "), Event::start(Tag::Literal), text("b")];
    let mut writer = rst::Writer::new();
    assert_eq!(writer.render(events), "**a** ``b``\n");
    assert_eq!(
        Vec::from_iter(writer.take_diagnostics().iter().map(|it| it.code)),
        [Code::OmittedContent]
    );
}

#[test]
fn any_nesting_is_written_without_overflowing_the_stack() {
    for tag in [Tag::BlockQuote, Tag::Emphasis, Tag::LineBlock, Tag::Container] {
        let starts = std::iter::repeat_n(Event::start(tag), 100_000);
        let mut writer = rst::Writer::new();
        let _ = writer.render(starts.chain([Event::Text("tea".into())]));
        assert_eq!(writer.take_diagnostics()[0].code, Code::OmittedContent);
    }
}
