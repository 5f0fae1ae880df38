//! Output that is handed on in chunks, and events that no document gives.

use std::io;

use pulldown_rst::html::{self, Options, Page, Writer};
use pulldown_rst::{Document, Event, Tag, TagEnd};

/// Each of these makes the writer amend or move what it has written.
const AMENDED: &str = "
.. header:: Above
.. footer:: Below

- sole paragraph

term : classifier
   |pier|_

.. |pier| image:: pier.png
.. _pier: https://example.org/é

.. [1] One.
.. [2] Two.

.. figure:: pier.png

   Caption.

   Legend.

.. code:: c
   :number-lines:

   a;

.. a\\--b -- c
";

#[test]
fn it_makes_no_difference_where_a_chunk_ends() {
    let mut options = Options::default();
    options.page = Some(Page::default());
    let mut writer = Writer::with_options(options);
    let padding = "x".repeat(64 * 1024);
    for length in (padding.len() - 1500..padding.len()).step_by(5) {
        let source = format!("{}\n{AMENDED}", &padding[..length]);
        let document = Document::new(&source);
        let (mut whole, mut chunked) = (String::new(), Vec::new());
        writer.push_html(&mut whole, document.events());
        writer.write_html_io(&mut chunked, document.events()).unwrap();
        assert!(whole.as_bytes() == chunked, "after {length} bytes");
    }
}

#[test]
fn a_giant_block_is_handed_on_as_it_is_written() {
    let code = Tag::CodeBlock { language: Some("c".into()) };
    for tag in [Tag::Paragraph, Tag::LiteralBlock, Tag::Literal, Tag::Comment, code] {
        let mut options = Options::default();
        options.highlighter = Some(std::sync::Arc::new(|_: &str, _: &str| Vec::new()));
        let mut writer = Writer::with_options(options);
        writer.push(Event::start(tag.clone()));
        for _ in 0..100_000 {
            writer.push(Event::Text("one more line\n".into()));
            writer.drain_to(io::sink()).unwrap();
        }
        assert!(writer.finish().len() < 200_000, "{tag:?}");
    }
}

#[test]
fn an_error_of_the_output_is_returned() {
    let result = html::write_html_io(&mut [0; 4][..], Document::new("Text.").events());
    assert_eq!(result.unwrap_err().kind(), io::ErrorKind::WriteZero);
}

#[test]
fn unbalanced_events_give_balanced_html() {
    let mut out = String::from("before ");
    html::push_html(
        &mut out,
        [
            Event::End(TagEnd::Table),
            Event::start(Tag::Paragraph),
            Event::start(Tag::Strong),
            Event::End(TagEnd::Paragraph),
            Event::start(Tag::Literal),
            Event::Text("a".into()),
        ],
    );
    assert_eq!(out, "before <p><strong></strong></p>\n<span class=\"docutils literal\">a</span>");
}

#[test]
fn a_word_in_pieces_is_kept_whole() {
    let mut out = String::new();
    let pieces = ["-", "v", " x"].map(|piece| Event::Text(piece.into()));
    html::push_html(&mut out, [Event::start(Tag::Literal)].into_iter().chain(pieces));
    assert_eq!(out, r#"<span class="docutils literal"><span class="pre">-v</span> x</span>"#);
}
