//! Python's manual, whose sources are in the folder that `PYTHON_MANUAL` names.

use std::env;

use super::driver::Browser;
use crate::sandbox::{Run, Sandbox};

fn build() -> Sandbox {
    let (sandbox, manual) =
        (Sandbox::with(&[]), env::var_os("PYTHON_MANUAL").expect("PYTHON_MANUAL"));
    let mut command = sandbox.command("build --out-dir site --trusted -q");
    Run::of(command.arg(std::path::absolute(manual).unwrap()), b"").clean();
    sandbox
}

#[test]
#[ignore = "needs chromedriver and Python's manual"]
fn no_page_of_a_real_manual_overflows() {
    let (sandbox, browser) = (build(), Browser::start());
    let list = sandbox.read("site/.pulldown-rst-site");
    let pages = Vec::from_iter(
        list.lines().filter_map(|it| it.strip_prefix('"')?.strip_suffix(".html\",")),
    );
    assert!(pages.len() > 400);
    let faults = pages.iter().filter_map(|page| {
        browser.open(&sandbox, &format!("{page}.html"));
        Some((page, browser.overflows())).filter(|it| !it.1.is_empty())
    });
    assert_eq!(Vec::from_iter(faults), []);
}

#[test]
#[ignore = "needs chromedriver and Python's manual"]
fn the_search_of_a_real_manual_has_the_right_place_first() {
    let (sandbox, browser) = (build(), Browser::start());
    for (query, place) in [
        ("dictionery", "glossary.html#term-dictionary"),
        ("os.path.jion", "library/os.path.html#os.path.join"),
        ("os.path.join(a, b)", "library/os.path.html#os.path.join"),
        ("decorator", "glossary.html#term-decorator"),
        ("duck typing", "glossary.html#term-duck-typing"),
        ("generator", "glossary.html#term-generator"),
        ("json", "library/json.html#module-json"),
    ] {
        let results = browser.results(&sandbox, query);
        assert!(results[0] == place && !results[1..].contains(&results[0]), "{query}: {results:?}");
    }
}
