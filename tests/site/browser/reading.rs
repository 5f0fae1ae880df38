//! Finding one's way through a site, and reading it.

use super::driver::Browser;
use crate::preview::Preview;
use crate::sandbox::{Sandbox, assert_has};
use crate::{BUILD, project, run};

const TAB: &str = "\u{e004}";

#[test]
#[ignore = "needs chromedriver"]
fn a_reader_follows_the_navigation_and_finds_pages_by_search() {
    let sandbox = Sandbox::with(&[
        ("docs/index.rst", "Tea\n===\n\n.. toctree::\n\n   ware/cups\n   pots\n"),
        ("docs/ware/cups.rst", "Cups\n====\n\nGlaze\n-----\n\nThin porcelain cools fast.\n"),
        ("docs/pots.rst", "<img src=x> pots\n================\n\n.. function:: tea.pour(cup)\n"),
    ]);
    assert_eq!(sandbox.run("build docs --out-dir site -W").status, 0);
    let browser = Browser::start();
    browser.open(&sandbox, "index.html");

    browser.click(".site-nav a[href$='cups.html']");
    assert_eq!(browser.text("#cups > h1"), "Cups");
    browser.click("a[rel=next]");
    browser.find("[id='tea.pour']");
    assert_eq!(browser.text(".site-nav [aria-current]"), "<img src=x> pots");

    browser.search("Porcelain cool");
    assert_eq!(browser.text("#search-results mark"), "porcelain");
    assert_has(&browser.text("#search-results p"), "Thin porcelain cools fast.");
    browser.click("#search-results a");
    browser.find("#glaze:target");

    browser.search("pour");
    assert_eq!(browser.text("#search-results a"), "tea.pour");
    assert_eq!(browser.text("#search-results small"), "function in <img src=x> pots");
    assert_eq!(browser.evaluate("document.images.length"), 0);

    // On a phone the tree is behind a button.
    browser.resize(375);
    browser.open(&sandbox, "index.html");
    assert_eq!(browser.evaluate("document.querySelector('.site-nav').checkVisibility()"), false);
    browser.click(".site-menu");
    browser.click(".site-nav a[href$='cups.html']");
    browser.find("#cups");
}

/// A site whose page `ware/cups` has this text.
fn site(text: &str) -> Sandbox {
    let conf = format!("copyright = '{}'", "w".repeat(80));
    let sandbox = project(&conf, &[("docs/ware/cups.rst", &format!("Cups\n====\n\n{text}\n"))]);
    run(&sandbox, BUILD, 0);
    sandbox
}

#[test]
#[ignore = "needs chromedriver"]
fn nothing_long_leaves_its_column() {
    let long = "very_long.".repeat(20);
    let sandbox = site(&format!(
        "``{long}`` ``--{long}`` https://example.org/{long}\n\n{long}\n{}\n\n:{long}: ``{long}``\n\n--{}  Text.\n\n\
         .. list-table::\n   :width: 100%\n\n   * - ``{long}``\n     - {long}\n\n.. function:: {long}f({long}a, b={long})\n",
        "-".repeat(200),
        "o".repeat(90),
    ));
    let browser = Browser::start();
    for page in ["index.html", "ware/cups.html", "genindex.html", "search.html?q=very"] {
        browser.open(&sandbox, page);
        assert_eq!(browser.overflows(), [0; 0], "{page}");
    }
    browser.open(&sandbox, "ware/cups.html");
    assert_eq!(
        browser.evaluate(
            "(it => it.scrollWidth > it.clientWidth)(document.querySelector('.site-table'))"
        ),
        true
    );
    browser.evaluate("document.querySelector('.site-table').style.overflow = 'visible'");
    assert_eq!(browser.overflows(), [375, 900, 1280]);
}

#[test]
#[ignore = "needs chromedriver"]
fn the_keyboard_reaches_the_next_page_soon_and_typing_doesnt_scroll() {
    let sandbox = site(&"`A link <https://example.org>`__\n\n".repeat(200));
    let browser = Browser::start();
    browser.open(&sandbox, "index.html");
    browser.press(&TAB.repeat(3));
    assert_eq!(browser.evaluate("document.activeElement.rel"), "next");

    browser.open(&sandbox, "ware/cups.html");
    browser.evaluate("scrollTo(0, 2000)");
    browser.press("/glaze");
    assert_eq!(browser.evaluate("`${document.activeElement.value} ${scrollY}`"), "glaze 2000");
}

#[test]
#[ignore = "needs chromedriver"]
fn the_menu_of_a_phone_opens_at_the_current_page() {
    let sandbox =
        project("", &[("docs/index.rst", "Tea\n===\n\n.. toctree::\n   :glob:\n\n   p*\n")]);
    (10..59).for_each(|n| sandbox.write(&format!("docs/p{n}.rst"), format!("P{n}\n====\n")));
    run(&sandbox, BUILD, 0);
    let browser = Browser::start();
    browser.resize(375);
    browser.open(&sandbox, "p50.html");
    browser.click(".site-menu");
    let top = "document.querySelector('[aria-current]').getBoundingClientRect().top";
    browser.await_value(&format!("{top} > 60 && {top} < innerHeight - 30"), "true");
}

#[test]
#[ignore = "needs chromedriver"]
fn the_columns_of_the_index_fit_on_a_screen() {
    let entries = (0..300).map(|n| format!("   single: tea {n}\n   single: teapot; size {n}\n"));
    let sandbox = site(&format!(".. index::\n{}\nText.", String::from_iter(entries)));
    let browser = Browser::start();
    browser.open(&sandbox, "genindex.html");
    assert_eq!(browser.evaluate("document.querySelectorAll('.index a').length"), 600);
    assert_eq!(
        browser.evaluate(
            "[...document.querySelectorAll('.index')].every(it => it.offsetHeight < innerHeight)"
        ),
        true
    );
}

#[test]
#[ignore = "needs chromedriver"]
fn a_long_signature_has_a_line_for_each_parameter() {
    let parameters = String::from_iter((0..9).map(|n| format!("cup_{n}: int = {n}, ")));
    let sandbox =
        site(&format!(".. function:: pour({parameters}last)\n\n.. function:: stir(a, b)"));
    let browser = Browser::start();
    browser.open(&sandbox, "ware/cups.html");
    let lines = |id| {
        browser.evaluate(&format!("new Set([...document.querySelectorAll('#{id} .sig-param')].map(it => it.getBoundingClientRect().bottom)).size"))
    };
    assert_eq!((lines("pour"), lines("stir")), (10.into(), 1.into()));
}

#[test]
#[ignore = "needs chromedriver"]
fn the_copy_button_takes_only_what_a_reader_would_type() {
    let docstring = "def f():\n    \"\"\"\n    >>> f()\n    1\n    \"\"\"\n    ...";
    let cases = [
        (
            "pycon",
            ">>> for cup in cups:\n...     pour(cup)\n...\nfull\n... and more\n>>> 1\n1",
            "for cup in cups:\n    pour(cup)\n\n1",
        ),
        (
            "python",
            "def f():\n    return 1\n\n>>> f()\n1\n>>> f() + 1\n2",
            "def f():\n    return 1\n\nf()\nf() + 1",
        ),
        ("python", docstring, docstring),
        ("python", "\"\"\"\n>>> 1\n1\n\"\"\"", "\"\"\"\n>>> 1\n1\n\"\"\""),
        (
            "python\n   :linenos:\n   :emphasize-lines: 2",
            "a = 1\nb = 2\n\nc = 3",
            "a = 1\nb = 2\n\nc = 3",
        ),
        (
            "pycon\n   :linenos:",
            ">>> 1 / 0\nTraceback (most recent call last):\n  ...\nZeroDivisionError",
            "1 / 0",
        ),
        (
            "console",
            "$ brew \\\n    --hot\nbrewing\n(venv) $ pour\npoured",
            "brew \\\n    --hot\npour",
        ),
        ("text", "$ python\nPython 3\n>>> 1\n1", "python\n1"),
        ("php", "$cup = 1;", "$cup = 1;"),
    ];
    let blocks = cases.map(|(head, code, _)| {
        format!(".. code-block:: {head}\n\n   {}\n\n", code.replace('\n', "\n   "))
    });
    let sandbox = site(&blocks.concat());
    let browser = Browser::start();
    browser.open(&sandbox, "ware/cups.html");
    browser.evaluate("navigator.clipboard.writeText = async (text) => { window.copied = text; }");
    for (at, (_, code, typed)) in cases.into_iter().enumerate() {
        browser.click(&format!(".site-code:nth-of-type({}) button", at + 1));
        assert_eq!(browser.evaluate("copied"), typed, "{code}");
    }
}

#[test]
#[ignore = "needs chromedriver"]
fn an_edit_reloads_the_page_at_the_readers_place() {
    let text = |word| format!("Cups\n====\n\n{}{word}\n", "Text.\n\n".repeat(300));
    let sandbox = project("", &[("docs/ware/cups.rst", &text("Old"))]);
    let (preview, browser) = (Preview::start(&sandbox, ""), Browser::start());
    browser.visit(&format!("http://{}/ware/cups.html#cups", preview.host));
    browser.evaluate("scrollTo(0, 3000)");
    for (word, shown) in [("Newer", "Newer"), (":ref:`nowhere`", "cups.rst:604")] {
        sandbox.write("docs/ware/cups.rst", text(word));
        browser.await_value("document.body?.innerText", shown);
        browser.await_value("scrollY", "3000");
    }
}

#[test]
#[ignore = "needs chromedriver"]
fn a_redirect_keeps_the_anchor_and_a_wrong_address_keeps_the_style() {
    let sandbox =
        project("extensions = ['sphinx_reredirects']\nredirects = {'mugs': 'ware/cups.html'}", &[]);
    let (preview, browser) = (Preview::start(&sandbox, ""), Browser::start());
    browser.visit(&format!("http://{}/mugs.html#cups", preview.host));
    browser.find("#cups:target");
    browser.visit(&format!("http://{}/no/such/page.html", preview.host));
    assert_eq!(browser.evaluate("getComputedStyle(document.body).display"), "grid");
    // The page's own script has found the top too, as it must on another host.
    assert_eq!(
        browser.evaluate("document.querySelectorAll('base')[1].href"),
        format!("http://{}/", preview.host)
    );
}
