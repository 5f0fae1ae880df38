//! What holds for the formatter, and for the writer of reStructuredText.

use pulldown_rst::format::{self, Formatted, Reason, Style, Wrap};
use pulldown_rst::{
    Document, Event, Level, Options, Parser, Tag, TagEnd, merge_text, pseudoxml, rst,
};

/// Formatting keeps the tree, and a second run changes nothing.
pub fn assert_formatting_is_safe(text: &str, options: &Options) {
    // A refusal quotes the markup, which is no mistake of the author's.
    let mut trusting = options.clone();
    (trusting.raw_enabled, trusting.allow_unknown) = (true, true);
    let narrow = Wrap::Width(1 + (text.len() % 40) as u16);
    for wrap in [Wrap::Keep, narrow, Wrap::Sentence] {
        let mut style = Style::default();
        (style.wrap, style.indent) = (wrap, 2 + (text.len() % 3) as u8);
        let Formatted { text: once, kept, .. } = format::format(text, options, &style);
        let is_settled = kept.iter().all(|kept| kept.reason != Reason::Unsettled);
        assert!(is_settled, "{text:?} doesn't settle with {style:?}");
        let twice = format::format(&once, options, &style).text;
        assert_eq!(once, twice, "a second run changes {text:?} with {style:?}");
        let [before, after] = [text, &once].map(|text| {
            let tree = tree(text, &trusting);
            if wrap == Wrap::Keep {
                tree
            } else {
                Vec::from_iter(tree.split_whitespace()).join(" ")
            }
        });
        assert!(before == after, "{text:?} became {once:?} with {style:?}");
    }
}

/// A document without mistakes reads back as the same tree, and any events can be written.
pub fn assert_round_trip(text: &str, options: &Options) {
    let write = |events: &mut dyn Iterator<Item = Event<'_>>| {
        let mut out = String::new();
        rst::push_rst(&mut out, events);
        out
    };
    write(&mut Parser::with_options(text, options));
    write(&mut Document::with_options(text, options).events());

    // The writer's escapes are those of the standard syntax.
    let mut plain = Options::default();
    (plain.extensions, plain.raw_enabled) = (options.extensions.clone(), true);
    if Parser::with_options(text, &plain).any(|event| matches!(event, Event::Diagnostic(_))) {
        return;
    }
    let mut as_written = plain.clone();
    as_written.as_written = true;
    let written = write(&mut Parser::with_options(text, &as_written));
    let words = |text| {
        let mut tree = String::new();
        let is_hint = |it: &_| matches!(it, Event::Diagnostic(it) if it.level == Level::Info);
        let events = Parser::with_options(text, &plain).filter(|event| !is_hint(event));
        pseudoxml::push_pseudoxml(&mut tree, events.map(essence));
        Vec::from_iter(tree.split_whitespace().map(String::from))
    };
    assert!(words(text) == words(&written), "{text:?} became {written:?}");
}

/// A column grows if its text was cramped, and an odd URI gets backquotes and so a name.
fn essence(mut event: Event<'_>) -> Event<'_> {
    match &mut event {
        Event::Start(Tag::ColumnSpec { width, .. }, _) => *width = 0,
        Event::Start(Tag::Reference { name, .. }, _) => *name = "".into(),
        _ => {}
    }
    event
}

/// Any text reads back as text, alone and inside inline markup.
pub fn assert_text_stays_text(text: &str) {
    let words = |text: &str| {
        let words = text.split(|c: char| c.is_whitespace() || ('\u{1c}'..='\u{1f}').contains(&c));
        Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ")
    };
    if words(text).is_empty() || text.trim_start().starts_with('\u{feff}') {
        return;
    }
    let (section, link) = (Tag::Section { level: 1 }, Tag::link("a.html"));
    for tags in [
        &[Tag::Paragraph][..],
        &[Tag::Paragraph, Tag::Emphasis],
        &[Tag::Paragraph, Tag::Strong],
        &[Tag::Paragraph, Tag::Literal],
        &[Tag::Paragraph, Tag::TitleReference],
        &[Tag::Paragraph, link],
        &[section, Tag::title()],
        &[Tag::LineBlock, Tag::Line],
    ] {
        let starts = tags.iter().cloned().map(Event::start);
        let ends = tags.iter().rev().map(|tag| Event::End(tag.to_end()));
        let mut written = String::new();
        rst::push_rst(&mut written, starts.chain([Event::Text(text.into())]).chain(ends));

        let (mut elements, mut read) = (Vec::<TagEnd>::new(), String::new());
        for event in merge_text(Parser::new(&written)) {
            match event {
                Event::Start(tag, _) => elements.push(tag.to_end()),
                Event::Text(piece) => read.push_str(&piece),
                Event::SoftBreak => read.push('\n'),
                _ => {}
            }
        }
        let wanted = (Vec::from_iter(tags.iter().map(Tag::to_end)), words(text));
        assert_eq!((elements, words(&read)), wanted, "{text:?} became {written:?}");
    }
}

fn tree(text: &str, options: &Options) -> String {
    let mut tree = String::new();
    pseudoxml::push_pseudoxml(&mut tree, Parser::with_options(text, options));
    tree
}
