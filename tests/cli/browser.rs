//! A built site in headless Chromium, opened from `file://`.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::{io, thread};

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has};

/// A WebDriver session. Dropping it ends the browser.
struct Browser {
    driver: Child,
    url: String,
}

impl Browser {
    fn start() -> Self {
        let mut command = Command::new("chromedriver");
        let mut driver = command.arg("--port=0").stdout(Stdio::piped()).spawn().unwrap();
        let mut log = BufReader::new(driver.stdout.take().unwrap());
        let port = (&mut log).lines().find_map(|line| {
            line.ok()?
                .split_once("successfully on port ")?
                .1
                .trim_end_matches('.')
                .parse::<u16>()
                .ok()
        });
        thread::spawn(move || io::copy(&mut log, &mut io::sink()));
        let mut browser =
            Browser { driver, url: format!("http://127.0.0.1:{}/session", port.unwrap()) };
        let args =
            ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,900"];
        let wanted =
            json!({ "goog:chromeOptions": { "args": args }, "timeouts": { "implicit": 30_000 } });
        let session = browser.post("", json!({ "capabilities": { "alwaysMatch": wanted } }));
        browser.url += &format!("/{}", session["sessionId"].as_str().unwrap());
        browser
    }

    #[track_caller]
    fn post(&self, path: &str, body: Value) -> Value {
        let response =
            minreq::post(self.url.clone() + path).with_body(body.to_string()).send().unwrap();
        assert_eq!(response.status_code, 200, "{path} {body}: {}", response.as_str().unwrap());
        serde_json::from_slice::<Value>(response.as_bytes()).unwrap()["value"].take()
    }

    /// Waits for an element, and returns the path of its commands.
    #[track_caller]
    fn find(&self, selector: &str) -> String {
        let found = self.post("/element", json!({ "using": "css selector", "value": selector }));
        format!(
            "/element/{}",
            found.as_object().unwrap().values().next().unwrap().as_str().unwrap()
        )
    }

    #[track_caller]
    fn click(&self, selector: &str) {
        self.post(&(self.find(selector) + "/click"), json!({}));
    }

    #[track_caller]
    fn evaluate(&self, expression: &str) -> Value {
        self.post("/execute/sync", json!({ "script": format!("return {expression}"), "args": [] }))
    }

    #[track_caller]
    fn text(&self, selector: &str) -> String {
        self.find(selector);
        let text = self.evaluate(&format!("document.querySelector({selector:?}).textContent"));
        text.as_str().unwrap().to_owned()
    }

    /// Goes to the search box by its key, and submits `words`.
    fn search(&self, words: &str) {
        self.post(&(self.find("body") + "/value"), json!({ "text": "/" }));
        assert_eq!(self.evaluate("document.activeElement.name"), "q");
        self.post(&(self.find("[name=q]") + "/value"), json!({ "text": format!("{words}\n") }));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = minreq::delete(&self.url).send();
        let _ = self.driver.kill();
        let _ = self.driver.wait();
    }
}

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
    let home = json!({ "url": format!("file://{}", sandbox.path("site/index.html").display()) });
    browser.post("/url", home.clone());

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
    browser.post("/window/rect", json!({ "width": 390, "height": 800 }));
    browser.post("/url", home);
    assert_eq!(browser.evaluate("document.querySelector('.site-nav').checkVisibility()"), false);
    browser.click(".site-menu");
    browser.click(".site-nav a[href$='cups.html']");
    browser.find("#cups");
}
