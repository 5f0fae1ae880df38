//! Headless Chromium, through its WebDriver.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::{io, thread};

use serde_json::{Value, json};

use crate::preview::until;
use crate::sandbox::Sandbox;

/// A WebDriver session. Dropping it ends the browser.
pub struct Browser {
    driver: Child,
    url: String,
}

impl Browser {
    pub fn start() -> Self {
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
        // A manual's images may be on the web, which no test needs.
        let offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
        let args =
            ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--no-proxy-server", offline];
        let wanted =
            json!({ "goog:chromeOptions": { "args": args }, "timeouts": { "implicit": 30_000 } });
        let session = browser.post("", json!({ "capabilities": { "alwaysMatch": wanted } }));
        browser.url += &format!("/{}", session["sessionId"].as_str().unwrap());
        browser.resize(1400);
        browser
    }

    /// A window can't be as narrow as a phone.
    pub fn resize(&self, width: u32) {
        let screen =
            json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
        self.post(
            "/goog/cdp/execute",
            json!({ "cmd": "Emulation.setDeviceMetricsOverride", "params": screen }),
        );
    }

    pub fn visit(&self, url: &str) {
        self.post("/url", json!({ "url": url }));
    }

    /// Opens an address of the sandbox's folder `site` from `file://`.
    pub fn open(&self, sandbox: &Sandbox, address: &str) {
        self.visit(&format!("file://{}/{address}", sandbox.path("site").display()));
    }

    /// Waits until the value of `expression` has `part`, and returns that value.
    #[track_caller]
    pub fn await_value(&self, expression: &str, part: &str) -> String {
        until(|| self.evaluate(&format!("String({expression})")).as_str().unwrap().to_owned(), part)
    }

    /// Types into what has the focus.
    pub fn press(&self, keys: &str) {
        let strokes = keys
            .chars()
            .flat_map(|key| ["keyDown", "keyUp"].map(|it| json!({ "type": it, "value": key })));
        let keyboard = json!({ "type": "key", "id": "keys", "actions": Vec::from_iter(strokes) });
        self.post("/actions", json!({ "actions": [keyboard] }));
    }

    /// The links of the results for `query`.
    pub fn results(&self, sandbox: &Sandbox, query: &str) -> Vec<String> {
        self.open(sandbox, &format!("search.html?q={query}"));
        let links = self.evaluate("[...document.querySelectorAll('#search-results a')].map(it => it.getAttribute('href'))");
        serde_json::from_value(links).unwrap()
    }

    /// The widths at which the open page scrolls sideways, or its content leaves its column.
    pub fn overflows(&self) -> Vec<u32> {
        let boxes = "[document.documentElement, ...document.querySelectorAll('.site main')]";
        let overflows = |width: &u32| {
            self.resize(*width);
            self.evaluate(&format!("{boxes}.some(it => it.scrollWidth > it.clientWidth + 1)"))
                == true
        };
        [375, 900, 1280].into_iter().filter(overflows).collect()
    }

    #[track_caller]
    pub fn post(&self, path: &str, body: Value) -> Value {
        let response =
            minreq::post(self.url.clone() + path).with_body(body.to_string()).send().unwrap();
        assert_eq!(response.status_code, 200, "{path} {body}: {}", response.as_str().unwrap());
        serde_json::from_slice::<Value>(response.as_bytes()).unwrap()["value"].take()
    }

    /// Waits for an element, and returns the path of its commands.
    #[track_caller]
    pub fn find(&self, selector: &str) -> String {
        let found = self.post("/element", json!({ "using": "css selector", "value": selector }));
        format!(
            "/element/{}",
            found.as_object().unwrap().values().next().unwrap().as_str().unwrap()
        )
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.post(&(self.find(selector) + "/click"), json!({}));
    }

    #[track_caller]
    pub fn evaluate(&self, expression: &str) -> Value {
        self.post("/execute/sync", json!({ "script": format!("return {expression}"), "args": [] }))
    }

    #[track_caller]
    pub fn text(&self, selector: &str) -> String {
        self.find(selector);
        let text = self.evaluate(&format!("document.querySelector({selector:?}).textContent"));
        text.as_str().unwrap().to_owned()
    }

    /// Goes to the search box by its key, and submits `words`.
    pub fn search(&self, words: &str) {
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
