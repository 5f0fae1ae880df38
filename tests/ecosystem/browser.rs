//! Tabs and cards in headless Chromium.

use serde_json::{Value, json};

use crate::driver::Browser;
use crate::sandbox::Sandbox;

/// WebDriver's codes for keys.
const TAB: &str = "\u{e004}";
const END: &str = "\u{e010}";
const LEFT: &str = "\u{e012}";
const RIGHT: &str = "\u{e014}";

const TABS: &str = "\
Tabs
====

.. tab:: Unix

   unix1

.. tab:: Mac

   mac1

.. tab:: Windows

   windows1

See :ref:`there <inner>`.

.. tab:: Unix

   unix2

.. tab:: Windows

   windows2

.. tab-set::

   .. tab-item:: Windows

      own1

      .. tab:: Near

         near1

      .. tab:: Far

         .. _inner:

         far1

   .. tab-item:: Other
      :selected:

      own2
";

const CARDS: &str = "\
:orphan:

Cards
=====

.. grid:: 1 1 2 3

   .. grid-item-card:: Tabs
      :link: index
      :link-type: doc

      With `another link <search.html>`_.

   .. grid-item-card:: Two

   .. grid-item-card:: Three

.. dropdown:: More

   folded1
";

fn site() -> (Sandbox, Browser) {
    let conf = "extensions = ['sphinx_design', 'sphinx_inline_tabs']";
    let sandbox = Sandbox::with(&[("conf.py", conf), ("index.rst", TABS), ("cards.rst", CARDS)]);
    assert_eq!(sandbox.run("build . --out-dir site -W").status, 0);
    (sandbox, Browser::start())
}

/// The words with a digit that a reader sees.
fn shown(browser: &Browser) -> Value {
    browser
        .evaluate(r"(document.querySelector('main').innerText.match(/[a-z]+\d/g) ?? []).join(' ')")
}

fn emulate(browser: &Browser, command: &str, params: Value) {
    let command = json!({ "cmd": format!("Emulation.{command}"), "params": params });
    browser.post("/goog/cdp/execute", command);
}

#[test]
#[ignore = "needs chromedriver"]
fn tabs_work_by_keyboard_and_keep_their_choice() {
    let (sandbox, browser) = site();
    browser.open(&sandbox, "index.html");
    assert_eq!(shown(&browser), "unix1 unix2 own2");
    browser.evaluate("document.querySelector('h1 a').focus()");
    for (key, expected) in [
        (TAB, "unix1 unix2 own2"),
        (RIGHT, "mac1 unix2 own2"),
        (END, "windows1 windows2 own2"),
        (RIGHT, "unix1 unix2 own2"),
        (LEFT, "windows1 windows2 own2"),
    ] {
        browser.press(key);
        assert_eq!(shown(&browser), expected);
        assert_eq!(browser.evaluate("document.activeElement.ariaSelected"), "true");
    }
    browser.press(TAB);
    assert_eq!(browser.evaluate("document.activeElement.innerText"), "windows1");

    browser.open(&sandbox, "cards.html");
    browser.open(&sandbox, "index.html");
    assert_eq!(shown(&browser), "windows1 windows2 own2");
    browser.click("a[href='#inner']");
    browser.await_value("document.querySelector('main').innerText", "far1");
    assert_eq!(shown(&browser), "windows1 windows2 own1 far1");
}

#[test]
#[ignore = "needs chromedriver"]
fn all_shows_in_print_and_without_script() {
    let (sandbox, browser) = site();
    let all = "unix1 mac1 windows1 unix2 windows2 own1 near1 far1 own2";
    let labels =
        "[...document.querySelectorAll('.tab-label')].filter(it => it.checkVisibility()).length";
    browser.open(&sandbox, "cards.html");
    assert_eq!(shown(&browser), "");
    emulate(&browser, "setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(shown(&browser), "folded1");
    browser.open(&sandbox, "index.html");
    assert_eq!((shown(&browser), browser.evaluate(labels)), (json!(all), json!(9)));

    emulate(&browser, "setEmulatedMedia", json!({ "media": "screen" }));
    emulate(&browser, "setScriptExecutionDisabled", json!({ "value": true }));
    browser.open(&sandbox, "index.html?again");
    assert_eq!((shown(&browser), browser.evaluate(labels)), (json!(all), json!(9)));
}

#[test]
#[ignore = "needs chromedriver"]
fn cards_fill_their_rows_and_are_links() {
    let (sandbox, browser) = site();
    browser.open(&sandbox, "cards.html");
    let rows =
        "new Set([...document.querySelectorAll('.design-card')].map(it => it.offsetTop)).size";
    for (width, count) in [(375, 3), (800, 2), (1400, 1)] {
        browser.resize(width);
        assert_eq!(browser.evaluate(rows), count);
    }
    for (selector, address) in
        [(".design-card-title", "index.html"), (".design-card a", "search.html")]
    {
        let place = format!("document.querySelector('{selector}').getClientRects()[0]");
        let under = format!("document.elementFromPoint({place}.x + 5, {place}.y + 5)");
        assert_eq!(browser.evaluate(&format!("{under}.getAttribute('href')")), address);
    }
    assert_eq!(browser.overflows(), [0u32; 0]);
}
