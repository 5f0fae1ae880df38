//! The writer's options, and the page around the body.

use pulldown_rst::Language;
use pulldown_rst::html::{FootnoteReferences, MathOutput, Page, Stylesheet};

use crate::{assert_has, render};

fn page(source: &str, change: impl FnOnce(&mut Page)) -> String {
    render(source, |options| {
        options.math_output = MathOutput::MathJax;
        change(options.page.insert(Page::default()));
    })
}

#[test]
fn headings_below_the_sixth_level_keep_their_level_for_screen_readers() {
    let html = render("Text.\n\nA\n=\n\nB\n-\n", |options| options.initial_header_level = 6);
    assert_has(&html, "<h6>A</h6>");
    assert_has(&html, r#"<h6 aria-level="7">B</h6>"#);
}

#[test]
fn footnotes() {
    let source = "[1]_\n\n.. [1] Note.\n";
    let raised = FootnoteReferences::Superscript;
    let html = render(source, |options| options.footnote_references = raised);
    assert_has(&html, r##"<a class="superscript" href="#footnote-1""##);
    assert_has(&html, r#"<aside class="footnote-list superscript">"#);
    assert_has(&html, "doc-backlink");
    assert!(!render(source, |options| options.footnote_backlinks = false).contains("doc-backlink"));
}

#[test]
fn the_title_of_the_contents_may_link_to_the_top() {
    let source = ".. contents::\n\nA\n=\n";
    assert_has(&render(source, |_| ()), r##"href="#top">Contents"##);
    let html = render(source, |options| options.toc_backlinks = false);
    assert_has(&html, r#"<p class="topic-title">Contents</p>"#);
}

#[test]
fn labels_are_in_the_language() {
    let html = render(":Author: Ada\n\n.. warning:: Eis.\n", |options| {
        options.language = Language::new("de").unwrap();
        options.page = Some(Page::default());
    });
    for part in [r#"<html lang="de">"#, ">Autor<", ">Warnung<"] {
        assert_has(&html, part);
    }
}

#[test]
fn a_mistake_and_its_message_link_to_each_other() {
    let mut reading = pulldown_rst::Options::default();
    let mut options = pulldown_rst::html::Options::default();
    (reading.id_prefix, options.id_prefix) = ("p-".into(), "p-".into());
    let document = pulldown_rst::Document::with_options("An *open end.\n", &reading);
    let (mut html, mut xml) = (String::new(), String::new());
    pulldown_rst::html::Writer::with_options(options).push_html(&mut html, document.events());
    pulldown_rst::xml::push_xml(&mut xml, document.events());
    assert_has(&xml, r#"<problematic ids="p-problematic-1""#);
    assert_has(&xml, r#"backrefs="p-problematic-1""#);
    for id in ["p-problematic-1", "p-system-message-1"] {
        assert_has(&html, &format!("id=\"{id}\""));
        assert_has(&html, &format!("href=\"#{id}\""));
    }
    // The writer's prefix is enough.
    assert_eq!(render("An *open end.\n", |options| options.id_prefix = "p-".into()), html);
}

#[test]
fn the_title_is_the_callers_or_the_documents_or_the_fallback() {
    let titled = "A < *B*\n=======\n";
    assert_has(&page(titled, |page| page.title = Some("Mine".into())), "<title>Mine</title>");
    assert_has(&page(titled, |_| ()), "<title>A &lt; B</title>");
    assert_has(&page("Text.", |page| page.fallback_title = "a.rst".into()), "<title>a.rst</title>");
}

#[test]
fn metadata_is_in_the_head() {
    let source = ":Author: \"A\" *B*\n:Date: May\n\nText.\n\n.. meta::\n   :keywords: sea\n";
    let html = page(source, |_| ());
    let (head, body) = html.split_once("</head>").unwrap();
    assert_has(head, r#"<meta name="author" content="&quot;A&quot; B" />"#);
    assert_has(head, r#"<meta name="dcterms.date" content="May" />"#);
    assert_has(head, r#"<meta content="sea" name="keywords" />"#);
    assert!(!body.contains("<meta") && !render(source, |_| ()).contains("<meta"));
}

#[test]
fn a_page_loads_only_what_the_caller_names() {
    let html = page(":math:`a`", |_| ());
    assert_has(&html, Stylesheet::BUILT_IN);
    assert!(["<script", "<link", "url(", "@import"].iter().all(|load| !html.contains(load)));

    let html = page(":math:`a`", |page| {
        let css = Stylesheet::Embedded("/* </style> */".into());
        page.stylesheets = vec![Stylesheet::Linked("a&b.css".into()), css];
        page.mathjax_url = Some("mathjax.js".into());
    });
    assert_has(
        &html,
        "<link rel=\"stylesheet\" href=\"a&amp;b.css\" />\n<style>\n/* <\\/style> */",
    );
    assert_has(&html, r#"<script defer="defer" src="mathjax.js"></script>"#);
}

#[test]
fn the_body_says_that_it_has_a_table_of_contents() {
    assert_has(&page(".. contents::\n\nA\n=\n", |_| ()), r#"<body class="with-toc">"#);
    assert_has(&page("A\n=\n", |_| ()), "<body>");
}
