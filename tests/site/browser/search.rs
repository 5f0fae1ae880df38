//! What the search finds first.

use serde_json::json;

use super::driver::Browser;
use crate::sandbox::Sandbox;
use crate::{BUILD, project, run};

fn shop(flags: &str) -> Sandbox {
    let glossary = ":orphan:\n\nWords\n=====\n\n.. glossary::\n\n   blend\n      Not a leaf, nor first flush.\n\n   \
                    first-flush\n      Early.\n\n   leaf\n      Green.\n";
    let api = ":orphan:\n\nLeaf tools\n==========\n\n.. module:: tea\n\nA leaf in a dictionary, as json.\n\n\
               .. function:: join(a, b)\n\n.. function:: leaf_count()\n";
    let dessert =
        ":orphan:\n\nDessert\n=======\n\nA Crème brûlée in the Straße, with ガラス and ЧАЙ.\n";
    let sandbox = project(
        "",
        &[("docs/words.rst", glossary), ("docs/api.rst", api), ("docs/dessert.rst", dessert)],
    );
    run(&sandbox, &format!("{BUILD} {flags}"), 0);
    sandbox
}

#[test]
#[ignore = "needs chromedriver"]
fn slips_accents_calls_and_terms_lead_to_the_right_place_once() {
    let (sandbox, browser) = (shop(""), Browser::start());
    for (query, place) in [
        ("dictionery", "api.html"),
        ("tea.jion", "api.html#tea.join"),
        ("tea.join(a, b)", "api.html#tea.join"),
        ("leaf", "words.html#term-leaf"),
        ("first flush", "words.html#term-first-flush"),
        ("strasse", "dessert.html"),
        ("がらす чай", "dessert.html"),
        ("creme", "dessert.html"),
    ] {
        let results = browser.results(&sandbox, query);
        assert!(results.first().is_some_and(|it| it.starts_with(place)), "{query}: {results:?}");
        assert_eq!(
            results.iter().filter(|it| it.starts_with(place)).count(),
            1,
            "{query}: {results:?}"
        );
    }
    assert_eq!(browser.text("#search-results mark"), "Crème");
    assert_eq!(browser.results(&sandbox, "submarine"), [""; 0]);
}

#[test]
#[ignore = "needs chromedriver"]
fn back_from_a_result_shows_the_query_that_was_typed_last() {
    let (sandbox, browser) = (shop(""), Browser::start());
    browser.results(&sandbox, "leaf");
    browser.press("/porcelain");
    browser.await_value("location.search", "q=porcelain");
    browser.click("#search-results a");
    browser.find("#cups");
    browser.post("/back", json!({}));
    browser.post("/refresh", json!({}));
    assert_eq!(browser.text("#search-status"), "1 result for “porcelain”.");
}

#[test]
#[ignore = "needs chromedriver"]
fn the_search_works_where_pages_are_folders() {
    let (sandbox, browser) = (shop("-b dirhtml"), Browser::start());
    for (query, link) in [("water", ".././#tea"), ("porcelain", "../ware/cups/#cups")] {
        browser.open(&sandbox, &format!("search/index.html?q={query}"));
        assert_eq!(browser.text("#search-results mark"), query);
        assert_eq!(
            browser.evaluate("document.querySelector('#search-results a').getAttribute('href')"),
            link
        );
    }
}
