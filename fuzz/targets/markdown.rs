//! Markdown in both directions: a text is read as reStructuredText and as Markdown, each is written
//! as Markdown, and that is read back. No letter of it is lost, and none becomes a script.

#![no_main]

use html5ever::tendril::TendrilSink;
use libfuzzer_sys::fuzz_target;
use markup5ever_rcdom::{NodeData, RcDom};
use pulldown_rst::cmark::{self, pulldown_cmark as md};
use pulldown_rst::{Dialect, Document, Render};
use pulldown_rst_fuzz::Case;

const GITHUB: md::Options = md::Options::ENABLE_TABLES
    .union(md::Options::ENABLE_FOOTNOTES)
    .union(md::Options::ENABLE_STRIKETHROUGH)
    .union(md::Options::ENABLE_TASKLISTS)
    .union(md::Options::ENABLE_MATH)
    .union(md::Options::ENABLE_GFM);

fuzz_target!(|bytes: &[u8]| {
    let case = Case::from_bytes(bytes);
    let (mut options, mut style) = (case.settings.options(&case.file), cmark::Options::default());
    (options.raw_enabled, style.front_matter) = (false, false);
    for dialect in [options.dialect, Dialect::Myst] {
        options.dialect = dialect;
        let document = Document::with_options(&case.text, &options);
        let markdown = cmark::Writer::with_options(style.clone()).render(document.events());
        let found = letters(md::Parser::new_ext(&markdown, GITHUB));
        let wanted = letters(cmark::Adaptor::with_options(document.events(), &style));
        let is_whole = found.iter().zip(wanted).all(|(&found, wanted)| found >= wanted);
        assert!(is_whole, "letters are lost in {markdown:?}");

        options.dialect = Dialect::Myst;
        Document::with_options(&markdown, &options).events().for_each(drop);
    }
});

/// How often a browser shows each letter of ASCII. It must find nothing to run.
fn letters<'a>(events: impl Iterator<Item = md::Event<'a>>) -> [usize; 26] {
    let mut html = String::new();
    md::html::push_html(&mut html, events);
    let page = html5ever::parse_document(RcDom::default(), Default::default()).one(html.as_str());
    let (mut counts, mut waiting) = ([0; 26], vec![page.document.clone()]);
    while let Some(node) = waiting.pop() {
        match &node.data {
            NodeData::Text { contents } => {
                let letters = contents.borrow().to_ascii_lowercase();
                let letters = letters.bytes().filter(u8::is_ascii_lowercase);
                letters.for_each(|letter| counts[usize::from(letter - b'a')] += 1);
            }
            NodeData::Element { name, attrs, .. } => {
                assert!(!["script", "style", "iframe"].contains(&&*name.local), "{html:?}");
                for attribute in attrs.borrow().iter() {
                    let (name, value) = (&*attribute.name.local, attribute.value.to_lowercase());
                    let is_script =
                        matches!(name, "href" | "src") && value.starts_with("javascript:");
                    assert!(!name.starts_with("on") && !is_script, "{html:?}");
                }
            }
            _ => {}
        }
        waiting.extend(node.children.borrow().iter().cloned());
    }
    counts
}
