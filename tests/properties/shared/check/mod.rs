//! The properties. Each is a function that panics if it doesn't hold.

mod events;
mod inert;
#[cfg(any(fuzzing, feature = "format"))]
mod ranges;
#[cfg(any(fuzzing, feature = "format"))]
mod rewrite;
mod work;

use std::hint::black_box;
use std::ops::Range;

use pulldown_rst::{
    Document, Event, Locator, Options, Parser, Span, html, json, merge_text, pseudoxml, xml,
};

use super::Case;

/// Panics unless every property holds for `case`.
pub fn check(case: &Case) {
    check_with(case, case.settings.options(&case.file));
}

/// The same, with other options than those of its settings.
pub fn check_with(case: &Case, options: Options) {
    let text = case.text.as_str();
    let mut outputs = Outputs::default();
    let (mut written, mut document) = (Vec::new(), None);
    work::assert_bounded(case, &options, || {
        written.extend(Parser::with_options(text, &options).into_offset_iter());
        outputs = Outputs::of(document.insert(Document::with_options(text, &options)), &options);
    });
    let document = document.expect("the work is done");
    assert_written(&written, case);
    assert_second_parse_agrees(&assert_resolved(&document), text, &options);

    assert_well_formed(&outputs.xml);
    assert_json_lines(&outputs.json);
    if !options.raw_enabled {
        inert::assert_inert(&outputs.page, options.loader.is_some());
    }
    assert_writers_take_unresolved(&written);
    ask_questions(&document, text, &options);
}

/// The part of [`check`] that needs only the parser, and so is quick.
pub fn check_parser(case: &Case) {
    let options = case.settings.options(&case.file);
    let written = Parser::with_options(&case.text, &options).into_offset_iter();
    assert_written(&Vec::from_iter(written), case);
}

/// The part of [`check`] that needs only the deferred pass.
pub fn check_resolver(case: &Case) {
    assert_resolved(&Document::with_options(&case.text, &case.settings.options(&case.file)));
}

/// Ranges can be edited by, in the standard dialect and in Sphinx's.
#[cfg(any(fuzzing, feature = "format"))]
pub fn check_ranges(case: &Case) {
    for sphinx in [false, true] {
        let settings = super::Settings { sphinx, ..case.settings.clone() };
        ranges::assert_editable(&case.text, &settings.options(&case.file));
    }
}

/// The formatter keeps the tree, and a second run changes nothing.
#[cfg(any(fuzzing, feature = "format"))]
pub fn check_format(case: &Case) {
    rewrite::assert_formatting_is_safe(&case.text, &case.settings.options(&case.file));
}

/// Events and text that are written as reStructuredText read back the same.
#[cfg(any(fuzzing, feature = "format"))]
pub fn check_round_trip(case: &Case) {
    rewrite::assert_round_trip(&case.text, &case.settings.options(&case.file));
    rewrite::assert_text_stays_text(&case.text);
}

fn assert_written(written: &[(Event<'_>, Range<usize>)], case: &Case) {
    events::assert_balanced(written.iter().map(|(event, _)| event));
    events::assert_ranges_nest(written, &case.text);
    // What a handler builds has the range of the whole directive or role, so it has no order.
    if !case.settings.sphinx {
        events::assert_ranges_are_ordered(written);
    }
}

fn assert_resolved<'d>(document: &'d Document<'_>) -> Vec<(Event<'d>, Span)> {
    let resolved: Vec<_> = document.events().into_offset_iter().collect();
    events::assert_balanced(resolved.iter().map(|(event, _)| event));
    events::assert_spans_fit(&resolved, document);
    resolved
}

#[derive(Default)]
struct Outputs {
    page: String,
    xml: String,
    json: String,
}

impl Outputs {
    fn of(document: &Document<'_>, options: &Options) -> Self {
        let events: Vec<_> = document.events().into_offset_iter().collect();
        let (mut settings, mut page) = (html::Options::default(), html::Page::default());
        page.stylesheets.clear();
        (settings.language, settings.page) = (options.language, Some(page));

        let mut outputs = Outputs::default();
        html::Writer::with_options(settings).push_html(&mut outputs.page, &events);
        xml::push_xml(&mut outputs.xml, &events);
        json::push_json(&mut outputs.json, &events);
        pseudoxml::push_pseudoxml(&mut String::new(), &events);
        outputs
    }
}

/// A document that keeps none of its events is parsed again, with the same result.
fn assert_second_parse_agrees(replayed: &[(Event<'_>, Span)], text: &str, options: &Options) {
    let mut options = options.clone();
    options.replay_bytes = 0;
    let document = Document::with_options(text, &options);
    let mut parsed_again = document.events().into_offset_iter();
    for (position, event) in replayed.iter().enumerate() {
        assert_eq!(Some(event), parsed_again.next().as_ref(), "event {position} is parsed anew");
    }
    assert_eq!(parsed_again.next(), None, "the second parse gives more events");
}

fn assert_writers_take_unresolved<T>(written: &[(Event<'_>, T)]) {
    let events = || written.iter().map(|(event, _)| event);
    html::push_html(&mut String::new(), events());
    let (mut xml, mut json) = (String::new(), String::new());
    xml::push_xml(&mut xml, events());
    assert_well_formed(&xml);
    json::push_json(&mut json, events());
    assert_json_lines(&json);
}

/// The rest of the API doesn't panic either.
fn ask_questions(document: &Document<'_>, text: &str, options: &Options) {
    let opening = Document::opening(text, options);
    black_box((opening.title(), opening.subtitle(), opening.title_ids(), opening.fields()));
    black_box((document.outline(), document.targets().count()));
    events::assert_balanced(merge_text(document.body()).collect::<Vec<_>>().iter());
    let mut locator = Locator::new(text);
    for offset in [text.len(), text.len() / 2].map(|at| text.floor_char_boundary(at)) {
        black_box((locator.position(offset), &text[locator.line_range(offset)]));
    }
}

fn assert_well_formed(xml: &str) {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    if let Err(error) = roxmltree::Document::parse_with_options(xml, options) {
        panic!("the XML isn't well-formed: {error}\n{xml}");
    }
}

fn assert_json_lines(json: &str) {
    for line in json.lines() {
        if let Err(error) = serde_json::from_str::<&serde_json::value::RawValue>(line) {
            panic!("a line isn't JSON: {error}\n{line}");
        }
    }
}
