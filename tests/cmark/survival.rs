//! Whatever the text and wherever it stands, reading the Markdown gives back the same characters
//! in the same elements.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, contextualize_config};
use pulldown_rst::cmark::{self, pulldown_cmark as md};
use pulldown_rst::{
    AdmonitionKind, Destination, EnumeratorFormat, Event, FootnoteKind, Render, Sequence, Tag,
};

type Events = Vec<Event<'static>>;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "é", "語", "1", " ", "    ", "\u{a0}", "“", "*", "**", "_", "`", "```", "~", "~~~", "[", "]",
    "(", ")", "](u)", "]: u", "[^n]", "[!NOTE]", "[ ] ", "!", "^", "<", ">", "<b>", "</td>", "<!--",
    "<http://a>", "&", "&amp;", "&#42;", "\\", "|", "|-|", "#", "# ", "-", "- ", "---", "+ ", "=", ":",
    ": ", "1. ", "1)", ".", "$", "$$", "{#a}", "\"", "http://a.org",
];

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 1..4).prop_map(|pieces| pieces.concat())
}

fn within(tags: &[Tag<'static>], inside: Events) -> Events {
    let starts = tags.iter().cloned().map(Event::start);
    starts.chain(inside).chain(tags.iter().rev().map(|tag| Event::End(tag.to_end()))).collect()
}

fn many(events: impl Strategy<Value = Events>) -> impl Strategy<Value = Events> {
    prop::collection::vec(events, 1..4).prop_map(|all| all.concat())
}

fn inlines() -> impl Strategy<Value = Events> + Clone {
    let plain = || text().prop_map(|text| vec![Event::Text(text.into())]);
    let leaf = prop_oneof![
        4 => plain(),
        1 => plain().prop_map(|text| within(&[Tag::Literal], text)),
        2 => Just(vec![Event::SoftBreak]),
    ];
    let nested = leaf.prop_recursive(3, 8, 3, |inner| {
        let phrases = vec![Tag::Emphasis, Tag::Strong, Tag::Subscript];
        let tag = prop_oneof![3 => prop::sample::select(phrases), 1 => text().prop_map(Tag::link)];
        (tag, many(inner)).prop_map(|(tag, inside)| within(&[tag], inside))
    });
    let destination = Destination::Id("n".into());
    let note = within(&[Tag::FootnoteReference { kind: FootnoteKind::Auto, destination }], vec![]);
    many(prop_oneof![9 => nested, 1 => Just(note)]).boxed()
}

fn table(head: Events, body: Events) -> Events {
    let row =
        |part, cell| within(&[part, Tag::Row, Tag::Entry { more_rows: 0, more_columns: 0 }], cell);
    let rows = [row(Tag::TableHead, head), row(Tag::TableBody, body)].concat();
    within(&[Tag::Table { align: None, width: None }, Tag::TableGroup { columns: 1 }], rows)
}

fn blocks() -> impl Strategy<Value = Events> {
    let lines = many(inlines().prop_map(|line| within(&[Tag::Line], line)));
    let code = many(text().prop_map(|line| vec![Event::Text((line + "\n").into())]));
    let leaf = prop_oneof![
        4 => inlines().prop_map(|text| within(&[Tag::Paragraph], text)),
        1 => inlines().prop_map(|text| within(&[Tag::Section { level: 1 }, Tag::title()], text)),
        1 => lines.prop_map(|lines| within(&[Tag::LineBlock], lines)),
        1 => code.prop_map(|code| within(&[Tag::LiteralBlock], code)),
        1 => Just(within(&[Tag::Transition], vec![])),
    ];
    many(leaf.prop_recursive(3, 10, 2, |inner| {
        let list = (0..4u64, any::<bool>()).prop_map(|(start, simple)| {
            let sequence = if start == 3 { Sequence::LowerAlpha } else { Sequence::Arabic };
            match start {
                0 => Tag::BulletList { bullet: Some('-'), simple },
                _ => Tag::EnumeratedList {
                    sequence,
                    format: EnumeratorFormat::Period,
                    start,
                    simple,
                },
            }
        });
        let items = many(many(inner.clone()).prop_map(|item| within(&[Tag::ListItem], item)));
        let quotes = vec![Tag::BlockQuote, Tag::Admonition(AdmonitionKind::Note)];
        prop_oneof![
            (list, items).prop_map(|(list, items)| within(&[list], items)),
            (prop::sample::select(quotes), many(inner.clone()))
                .prop_map(|(quote, inside)| within(&[quote], inside)),
            (inner.clone(), inner.clone()).prop_map(|(head, body)| table(head, body)),
            (inlines(), inner, any::<bool>()).prop_map(|(term, body, simple)| {
                let item = [within(&[Tag::Term], term), within(&[Tag::Definition], body)].concat();
                within(&[Tag::DefinitionList { simple }, Tag::DefinitionListItem], item)
            }),
        ]
    }))
}

/// Each character that isn't white space, with the elements and the link around it.
fn characters<'a>(events: impl Iterator<Item = md::Event<'a>>) -> Vec<(char, String)> {
    let mut html = String::from("<body>");
    md::html::push_html(&mut html, events);
    html.push_str("</body>");
    let tree = roxmltree::Document::parse(&html).unwrap_or_else(|error| panic!("{error}: {html}"));
    let mut all = Vec::new();
    for node in tree.descendants().filter(roxmltree::Node::is_text) {
        let around = node.ancestors().filter(|it| !it.has_tag_name("p"));
        let path: String = around
            .map(|it| format!("{} {} ", it.tag_name().name(), it.attribute("href").unwrap_or("")))
            .collect();
        let text = node.text().unwrap_or_default().chars().filter(|c| !c.is_ascii_whitespace());
        all.extend(text.map(|c| (c, path.clone())));
    }
    all
}

fn read(markdown: &str) -> md::Parser<'_> {
    let syntax = md::Options::ENABLE_TABLES
        | md::Options::ENABLE_FOOTNOTES
        | md::Options::ENABLE_STRIKETHROUGH
        | md::Options::ENABLE_TASKLISTS
        | md::Options::ENABLE_HEADING_ATTRIBUTES
        | md::Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | md::Options::ENABLE_MATH
        | md::Options::ENABLE_GFM;
    md::Parser::new_ext(markdown, syntax)
}

/// A line of reStructuredText that is all text. The escaped space keeps it from being an underline.
fn as_rst(line: &str) -> String {
    let escaped = |c: char| if c.is_ascii_punctuation() { format!("\\{c}") } else { c.into() };
    format!("\\ {}\n", line.trim().chars().map(escaped).collect::<String>())
}

/// The same cases in each run, unless `PROPTEST_CASES` or `PROPTEST_RNG_SEED` asks for others.
fn config() -> ProptestConfig {
    let (cases, rng_seed) = (500, RngSeed::Fixed(0));
    let fixed = ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() };
    contextualize_config(fixed)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn markup_survives(events in blocks()) {
        let markdown = cmark::Writer::new().render(&events) + "\n[^n]:\n";
        let wanted = characters(cmark::adapt(events));
        let mut found = characters(read(&markdown));
        // The label of the note above.
        found.pop();
        prop_assert!(found == wanted, "{}", markdown);
    }

    #[test]
    fn text_stays_text(lines in prop::collection::vec(text(), 1..4)) {
        let source: String = lines.iter().map(|line| as_rst(line)).collect();
        let document = pulldown_rst::Document::new(&source);
        prop_assume!(document.diagnostics().count() == 0);
        let markdown = cmark::Writer::new().render(document.events());
        let found: String = characters(read(&markdown)).into_iter().map(|(c, _)| c).collect();
        let visible = |text: &str| text.replace(char::is_whitespace, "");
        prop_assert_eq!(visible(&found), visible(&lines.concat()), "{}", markdown);
    }
}
