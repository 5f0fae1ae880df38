//! Version 1 of the JSON format. People store this output: an expected line here may gain a
//! member, but any other change needs a new version.

use std::collections::BTreeSet;

use pulldown_rst::{
    AdmonitionKind, Align, Attributes, Backlinks, BibliographicKind, BodyKind, Code, Destination,
    Diagnostic, Directive, DirectiveOption, EnumeratorFormat, Event, FootnoteKind, Image, Loading,
    Meta, Parser, Pending, Sequence, SourceId, Span, Spanned, Tag, json,
};
use serde_json::{Value, json};

const MANUAL: &str = include_str!("../docs/json.md");
const HEADER: &str = "{\"format\":\"pulldown-rst-events\",\"version\":1}\n";

fn span(start: usize, end: usize) -> Span {
    Span::new(SourceId::MAIN, start..end)
}

fn of_source(source: &str) -> String {
    let events = Parser::new(source).into_offset_iter();
    let mut out = String::new();
    json::push_json(&mut out, events.map(|(event, range)| (event, span(range.start, range.end))));
    out
}

/// The line of one event, without its range.
fn line(event: Event<'_>) -> Value {
    let mut out = String::new();
    json::push_json(&mut out, [(event, span(3, 8))]);
    let mut line: Value = serde_json::from_str(out.strip_prefix(HEADER).unwrap()).unwrap();
    assert_eq!(line.as_object_mut().unwrap().remove("range"), Some(json!([3, 8])));
    line
}

/// Checks a tag's `start` and `end`, and that the manual has each name in them.
#[track_caller]
fn check(tag: Tag<'_>, name: &str, mut members: Value) {
    assert_eq!(line(Event::End(tag.to_end())), json!({"event": "end", "tag": name}));
    let documented: BTreeSet<_> =
        MANUAL.split('`').map(|word| word.trim_end_matches(['?', '[', ']'])).collect();
    for word in members.as_object().unwrap().keys().map(String::as_str).chain([name]) {
        assert!(documented.contains(word), "docs/json.md lacks `{word}`");
    }
    (members["event"], members["tag"]) = ("start".into(), name.into());
    assert_eq!(line(Event::start(tag)), members);
}

#[test]
fn an_empty_document_states_the_version() {
    assert_eq!(json::VERSION, 1);
    assert_eq!(of_source(""), HEADER);
}

#[test]
fn the_manual_shows_real_output() {
    assert!(MANUAL.contains(&format!("--unresolved\n{}```", of_source("See *this*.\n"))));
}

#[test]
fn leaves() {
    assert_eq!(line(Event::Text("é".into())), json!({"event": "text", "text": "é"}));
    assert_eq!(line(Event::SoftBreak), json!({"event": "soft_break"}));
    assert_eq!(line(Event::Html("<br>".into())), json!({"event": "html", "html": "<br>"}));

    let mut diagnostic = Diagnostic::new(Code::UnknownTarget, span(4, 5), "lost");
    let mut expected = json!({"event": "diagnostic", "code": "unknown-target", "level": "error",
        "message": "lost", "at": {"range": [4, 5]}});
    assert_eq!(line(Event::Diagnostic(diagnostic.clone().into())), expected);
    (diagnostic.text, diagnostic.number) = (Some("x_".into()), Some(2));
    (expected["hint"], expected["text"], expected["number"]) =
        ("look".into(), "x_".into(), 2.into());
    assert_eq!(line(Event::Diagnostic(diagnostic.with_hint("look").into())), expected);
}

#[test]
fn attributes() {
    let mut attributes = Attributes::new().with_class("wide").with_class("dark");
    attributes.push_id("the-pier");
    attributes.push_name("the pier");
    assert_eq!(
        line(Event::Start(Tag::Topic, attributes)),
        json!({"event": "start", "tag": "topic", "ids": ["the-pier"], "names": ["the pier"],
            "classes": ["wide", "dark"]})
    );
}

#[test]
fn tags_without_members() {
    macro_rules! check {
        ($($tag:ident $name:ident)*) => { $(check(Tag::$tag, stringify!($name), json!({}));)* };
    }
    check! {
        Abbreviation abbreviation  Acronym acronym  Attribution attribution  BlockQuote block_quote
        Caption caption  Classifier classifier  Comment comment  Compound compound
        Container container  Decoration decoration  Definition definition
        DefinitionListItem definition_list_item  Description description  DoctestBlock doctest_block
        Emphasis emphasis  Field field  FieldBody field_body  FieldName field_name  Footer footer
        Generated generated  Header header  Inline inline  Label label  Legend legend  Line line
        LineBlock line_block  ListItem list_item  Literal literal  LiteralBlock literal_block
        Math math  MathBlock math_block  Option option  OptionGroup option_group
        OptionList option_list  OptionListItem option_list_item  OptionString option_string
        Paragraph paragraph  Row row  Rubric rubric  Sidebar sidebar  Strong strong
        Subscript subscript  Subtitle subtitle  Superscript superscript  TableBody table_body
        TableHead table_head  Term term  TitleReference title_reference  Topic topic
        Transition transition
    }
}

#[test]
fn structure() {
    check(Tag::Document { title: None }, "document", json!({}));
    check(Tag::Document { title: Some("Tides".into()) }, "document", json!({"title": "Tides"}));
    check(Tag::Section { level: 2 }, "section", json!({"level": 2}));
    let title = Tag::Title { backlink: Some("toc-entry-1".into()), numbered: true };
    check(title, "title", json!({"backlink": "toc-entry-1", "numbered": true}));
    check(Tag::Docinfo { simple: true }, "docinfo", json!({"simple": true}));
    check(Tag::Bibliographic(BibliographicKind::Date), "bibliographic", json!({"kind": "date"}));
    let mut meta = Meta::default();
    (meta.content, meta.properties) = ("sea".into(), vec![("name".into(), "keywords".into())]);
    let members = json!({"content": "sea", "properties": [["name", "keywords"]]});
    check(Tag::Meta(meta.into()), "meta", members);
}

#[test]
fn lists() {
    let bullets = Tag::BulletList { bullet: Some('•'), simple: false };
    check(bullets, "bullet_list", json!({"bullet": "•", "simple": false}));
    let (sequence, format) = (Sequence::LowerRoman, EnumeratorFormat::Parentheses);
    check(
        Tag::EnumeratedList { sequence, format, start: 4, simple: true },
        "enumerated_list",
        json!({"sequence": "lowerroman", "prefix": "(", "suffix": ")", "start": 4, "simple": true}),
    );
    check(Tag::DefinitionList { simple: true }, "definition_list", json!({"simple": true}));
    check(Tag::FieldList { simple: false }, "field_list", json!({"simple": false}));
    check(
        Tag::OptionArgument { delimiter: Some('=') },
        "option_argument",
        json!({"delimiter": "="}),
    );
}

#[test]
fn body_elements() {
    check(Tag::CodeBlock { language: Some("c".into()) }, "code_block", json!({"language": "c"}));
    check(Tag::Code { language: Some("c".into()) }, "code", json!({"language": "c"}));
    check(Tag::Admonition(AdmonitionKind::Generic), "admonition", json!({"kind": "admonition"}));
    check(Tag::Raw { format: "html".into() }, "raw", json!({"format": "html"}));
    let (align, width) = (Some(Align::Right), Some("50%".into()));
    let members = json!({"align": "right", "width": "50%"});
    check(Tag::Figure { align, width: width.clone() }, "figure", members.clone());
    check(Tag::Table { align, width }, "table", members);
    check(Tag::TableGroup { columns: 3 }, "table_group", json!({"columns": 3}));
    check(
        Tag::ColumnSpec { width: 9, stub: true },
        "column_spec",
        json!({"width": 9, "stub": true}),
    );
    let entry = Tag::Entry { more_rows: 1, more_columns: 0 };
    check(entry, "entry", json!({"more_rows": 1, "more_columns": 0}));
}

#[test]
fn images() {
    let mut image = Image::new("pier.png");
    image.span = span(4, 5);
    let members = json!({"uri": "pier.png", "at": {"range": [4, 5]}});
    check(Tag::Image(image.clone().into()), "image", members);
    (image.alt, image.width, image.height) =
        (Some("A".into()), Some("2".into()), Some("3em".into()));
    (image.scale, image.natural_size) = (Some(50), Some((640, 480)));
    (image.align, image.loading) = (Some(Align::Top), Some(Loading::Lazy));
    let members = json!({"uri": "pier.png", "at": {"range": [4, 5]}, "alt": "A", "width": "2",
        "height": "3em", "scale": 50, "align": "top", "loading": "lazy", "natural_size": [640, 480]});
    check(Tag::Image(image.into()), "image", members);
}

#[test]
fn links_and_notes() {
    let (span, at) = (span(4, 5), json!({"range": [4, 5]}));
    for (destination, to) in [
        (Destination::Uri("a.html".into()), json!({"kind": "uri", "value": "a.html"})),
        (Destination::Id("pier".into()), json!({"kind": "id", "value": "pier"})),
        (Destination::Name("Pier".into()), json!({"kind": "name", "value": "Pier"})),
        (Destination::Email("a@b.org".into()), json!({"kind": "email", "value": "a@b.org"})),
        (Destination::Pep(8), json!({"kind": "pep", "value": "8"})),
        (Destination::Rfc("822#top".into()), json!({"kind": "rfc", "value": "822#top"})),
        (Destination::Implied, json!({"kind": "implied"})),
        (Destination::Refused, json!({"kind": "refused"})),
    ] {
        let copy = || destination.clone();
        let link = Tag::Reference { destination: copy(), name: "".into(), anonymous: true, span };
        check(
            link,
            "reference",
            json!({"name": "", "anonymous": true, "destination": to, "at": at}),
        );
        let target = Tag::Target { name: "N".into(), destination: copy(), span };
        check(target, "target", json!({"name": "N", "destination": to, "at": at}));
        let mark = Tag::FootnoteReference { kind: FootnoteKind::Auto, destination: copy() };
        check(mark, "footnote_reference", json!({"kind": "auto", "destination": to}));
        check(
            Tag::CitationReference { destination },
            "citation_reference",
            json!({"destination": to}),
        );
    }
    let manual = Tag::Footnote { kind: FootnoteKind::Manual, name: Some("1".into()) };
    check(manual, "footnote", json!({"kind": "manual", "name": "1"}));
    let symbol = Tag::Footnote { kind: FootnoteKind::Symbol, name: None };
    check(symbol, "footnote", json!({"kind": "symbol"}));
    check(Tag::Citation { name: "LOG".into() }, "citation", json!({"name": "LOG"}));
    check(
        Tag::SubstitutionDefinition { name: "v".into(), trim_left: true, trim_right: false },
        "substitution_definition",
        json!({"name": "v", "trim_left": true, "trim_right": false}),
    );
    let substitution = Tag::SubstitutionReference { name: "v".into() };
    check(substitution, "substitution_reference", json!({"name": "v"}));
    check(Tag::Problematic { problem: 2 }, "problematic", json!({"problem": 2}));
}

#[test]
fn extensions() {
    let (span, at) = (span(4, 5), json!({"range": [4, 5]}));
    check(Tag::Role { name: "key".into(), span }, "role", json!({"name": "key", "at": at}));
    check(
        Tag::CrossReference { role: "doc".into(), target: "a".into(), explicit_title: true, span },
        "cross_reference",
        json!({"role": "doc", "target": "a", "explicit_title": true, "at": at}),
    );
    let part = |text: &'static str| Spanned { text: text.into(), span };
    let mut directive = Directive::default();
    (directive.name, directive.arguments) = (part("chart"), vec![part("tides")]);
    directive.options.push(DirectiveOption { name: part("kind"), value: part("bar") });
    for (body, keyword) in
        [(BodyKind::None, "none"), (BodyKind::Markup, "markup"), (BodyKind::Literal, "literal")]
    {
        directive.body = body;
        let part = |text| json!({"text": text, "range": [4, 5]});
        let members = json!({"name": "chart", "at": at, "arguments": [part("tides")],
            "options": [{"name": part("kind"), "value": part("bar")}], "body": keyword});
        check(Tag::Directive(directive.clone().into()), "directive", members);
    }
}

#[test]
fn pending_directives() {
    let (prefix, suffix) = ("§".into(), String::new());
    for (pending, members) in [
        (Pending::Class(vec!["a".into()]), json!({"directive": "class", "values": ["a"]})),
        (Pending::TargetNotes(Vec::new()), json!({"directive": "target-notes"})),
        (
            Pending::Contents { depth: Some(2), local: true, backlinks: Some(Backlinks::Top) },
            json!({"directive": "contents", "depth": 2, "local": true, "backlinks": "top"}),
        ),
        (
            Pending::SectionNumbers { depth: None, start: -1, prefix, suffix },
            json!({"directive": "sectnum", "start": -1, "prefix": "§", "suffix": ""}),
        ),
        (Pending::Title("T".into()), json!({"directive": "title", "value": "T"})),
        (Pending::Role("r".into()), json!({"directive": "role", "value": "r"})),
        (Pending::DefaultRole(None), json!({"directive": "default-role"})),
    ] {
        check(Tag::Pending(pending.into()), "pending", members);
    }
}

#[test]
fn any_text_is_one_valid_line_without_control_characters() {
    let text: String =
        ('\0'..'\u{100}').chain(['\u{2028}', '\u{2029}', '\u{ffff}', '🌊']).collect();
    assert_eq!(line(Event::Text(text.as_str().into()))["text"], text);
    let mut out = String::new();
    json::push_json(&mut out, [Event::Text(text.into())]);
    let breaks: String = out.matches(|c: char| c.is_control() || c == '\u{2028}').collect();
    assert_eq!(breaks, "\n\n");
}

#[test]
fn a_source_is_named_once() {
    let mut writer = json::Writer::new();
    writer.name_source(SourceId::MAIN, "a.rst");
    writer.name_source(SourceId::MAIN, "b.rst");
    let named = "{\"event\":\"source\",\"source\":0,\"name\":\"a.rst\"}\n";
    assert_eq!(writer.finish(), [HEADER, named].concat());
}
