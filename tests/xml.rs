//! The writers of docutils' document tree: XML and pseudo-XML.

use pulldown_rst::{AsEvent, Attributes, Document, Event, Meta, Parser, Tag, TagEnd};
use pulldown_rst::{pseudoxml, xml};

fn xml_of(events: impl IntoIterator<Item: AsEvent>) -> String {
    let mut out = String::new();
    xml::push_xml(&mut out, events);
    out
}

fn pseudoxml_of(events: impl IntoIterator<Item: AsEvent>) -> String {
    let mut out = String::new();
    pseudoxml::push_pseudoxml(&mut out, events);
    out
}

#[track_caller]
fn parse(xml: &str) -> roxmltree::Document<'_> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    roxmltree::Document::parse_with_options(xml, options).unwrap()
}

#[test]
fn both_formats_show_the_same_tree() {
    let document = Document::new("Low Tide\n========\n\nIt is *out* &\n`far <a?b&c>`__.\n");
    assert_eq!(
        xml_of(document.events()).lines().skip(2).collect::<Vec<_>>(),
        [
            r#"<document ids="low-tide" names="low\ tide" title="Low Tide"><title>Low Tide</title><paragraph>It is <emphasis>out</emphasis> &amp;"#,
            r#"<reference name="far" refuri="a?b&amp;c">far</reference>.</paragraph></document>"#,
        ]
    );
    assert_eq!(
        pseudoxml_of(document.events()).lines().collect::<Vec<_>>(),
        [
            r#"<document ids="low-tide" names="low\ tide" title="Low Tide">"#,
            "    <title>",
            "        Low Tide",
            "    <paragraph>",
            "        It is ",
            "        <emphasis>",
            "            out",
            "         &",
            r#"        <reference name="far" refuri="a?b&c">"#,
            "            far",
            "        .",
        ]
    );
}

#[test]
fn events_as_written_get_a_root_and_keep_their_names() {
    let xml = xml_of(Parser::new("Pier_\n\n.. _The  Pier: a.html\n"));
    let expected = concat!(
        r#"<document><paragraph><reference name="Pier" refname="pier">Pier</reference></paragraph>"#,
        r#"<target names="the\ pier" refuri="a.html"></target></document>"#,
    );
    assert_eq!(xml.lines().last(), Some(expected));
}

#[test]
fn a_mistake_refers_to_its_message() {
    let xml = xml_of(Document::new("An *open end.").events());
    let tree = parse(&xml);
    let find = |name| tree.descendants().find(|node| node.has_tag_name(name)).unwrap();
    let (mistake, message) = (find("problematic"), find("system_message"));
    assert_eq!(mistake.attribute("refid"), message.attribute("ids"));
    assert_eq!(mistake.attribute("ids"), message.attribute("backrefs"));
    assert_eq!(
        (message.attribute("level"), message.attribute("type")),
        (Some("2"), Some("WARNING"))
    );
}

#[test]
fn every_character_is_read_back_or_replaced() {
    let text: String = ('\0'..'\u{100}').chain("]]>\u{2028}\u{fffe}\u{ffff}🌊".chars()).collect();
    let is_illegal =
        |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..' ' | '\u{fffe}' | '\u{ffff}');
    let expected = text.replace(is_illegal, "\u{fffd}");
    let events = [
        Event::start(Tag::Document { title: Some(text.as_str().into()) }),
        Event::Text(text.as_str().into()),
    ];
    let xml = xml_of(&events);
    let tree = parse(&xml);
    assert_eq!(tree.root_element().attribute("title"), Some(&*expected));
    assert_eq!(tree.root_element().text(), Some(&*expected));
    assert!(!pseudoxml_of(&events).contains(is_illegal));
}

#[test]
fn any_names_of_metadata_are_well_formed() {
    let names = ["", "1", "a b", "a\"", "x:y", "xmlns", "xmlns:x", "é", "content", "ids", "a", "a"];
    let mut meta = Meta::default();
    meta.properties = names.map(|name| (name.into(), "value".into())).into();
    let mut attributes = Attributes::new();
    attributes.push_id("id");
    let xml = xml_of([Event::Start(Tag::Meta(meta.into()), attributes)]);
    let tree = parse(&xml);
    let meta = tree.root_element().first_element_child().unwrap();
    assert_eq!((meta.tag_name().namespace(), meta.attribute("a")), (None, Some("value")));
}

#[test]
fn any_sequence_of_events_is_well_formed() {
    let events = [
        Event::start(Tag::Document { title: None }),
        Event::End(TagEnd::Document),
        Event::start(Tag::Paragraph),
        Event::End(TagEnd::Paragraph),
        Event::Text("<".into()),
        Event::Html("<br>".into()),
    ];
    for length in 0..=4 {
        for number in 0..events.len().pow(length) {
            let digit = |place| &events[number / events.len().pow(place) % events.len()];
            assert!(parse(&xml_of((0..length).map(digit))).root_element().has_tag_name("document"));
        }
    }
}

#[test]
fn chunked_output_is_the_same() {
    let source = "Ebb & *flow*,\nébb.\n\n".repeat(4000);
    let (mut chunked_xml, mut chunked_pseudoxml) = (Vec::new(), Vec::new());
    xml::write_xml_io(&mut chunked_xml, Parser::new(&source)).unwrap();
    pseudoxml::write_pseudoxml_io(&mut chunked_pseudoxml, Parser::new(&source)).unwrap();
    assert!(chunked_xml == xml_of(Parser::new(&source)).into_bytes());
    assert!(chunked_pseudoxml == pseudoxml_of(Parser::new(&source)).into_bytes());
}
