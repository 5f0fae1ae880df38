//! An editor's side of the protocol, with a temporary folder for its files.

use std::collections::HashMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_pulldown-rst");
/// A test that waits this long has failed.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    folder: TempDir,
    server: Child,
    input: Option<ChildStdin>,
    messages: Receiver<Value>,
    /// Counts requests and versions.
    count: i32,
    /// The latest `publishDiagnostics` for each URI.
    pub published: HashMap<String, Value>,
}

pub fn position(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}

impl Client {
    /// A server that isn't initialized.
    pub fn spawn(files: &[(&str, &str)], flags: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        let mut command = Command::new(PROGRAM);
        command.arg("lsp").args(flags).current_dir(folder.path());
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut output) =
            (server.stdin.take(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0
                && output.read_line(&mut header).unwrap() > 0
            {
                let length =
                    header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
                let mut body = vec![0; length];
                output.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        let client =
            Client { folder, server, input, messages, count: 0, published: HashMap::new() };
        files.iter().for_each(|(name, text)| client.write(name, text));
        client
    }

    /// A server whose workspace is the whole folder.
    pub fn start(files: &[(&str, &str)]) -> Self {
        Self::spawn(files, &[]).initialized(Some(""))
    }

    pub fn initialized(mut self, root: Option<&str>) -> Self {
        let text = json!({"hover": {"contentFormat": ["markdown"]}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}});
        let root = root.map(|root| self.uri(root));
        self.result("initialize", json!({"rootUri": root, "capabilities": {"textDocument": text}}));
        self.notify("initialized", json!({}));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The URI of a file. A name with a colon is a URI already.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            return name.into();
        }
        let path = self.path(name).to_str().unwrap().replace('\\', "/");
        let escaped = path.trim_matches('/').bytes().map(|byte| match byte {
            b' ' | b'#' | b'%' | 0x80.. => format!("%{byte:02X}"),
            _ => char::from(byte).into(),
        });
        format!("file:///{}", String::from_iter(escaped))
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn send_raw(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send_body(&mut self, body: &str) {
        self.send_raw(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    fn next(&mut self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE).expect("the server is silent");
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published.insert(
                message["params"]["uri"].as_str().unwrap().into(),
                message["params"].clone(),
            );
        }
        assert!(
            !message["params"]["message"].as_str().is_some_and(|it| it.contains("fault")),
            "{message}"
        );
        message
    }

    /// The next message that is a response.
    pub fn response(&mut self) -> Value {
        std::iter::repeat_with(|| self.next()).find(|it| it.get("method").is_none()).unwrap()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.count += 1;
        self.send_body(
            &json!({"jsonrpc": "2.0", "id": self.count, "method": method, "params": params})
                .to_string(),
        );
        let response = self.response();
        assert_eq!(response["id"], self.count);
        response
    }

    #[track_caller]
    pub fn result(&mut self, method: &str, params: Value) -> Value {
        let response = self.request(method, params);
        assert_eq!(response.get("error"), None);
        response["result"].clone()
    }

    /// The parameters of a request about a place, with `more` of them.
    pub fn at(&self, name: &str, position: Value, mut more: Value) -> Value {
        (more["textDocument"], more["position"]) = (json!({"uri": self.uri(name)}), position);
        more
    }

    #[track_caller]
    pub fn ask(&mut self, question: &str, name: &str, position: Value, more: Value) -> Value {
        self.result(&format!("textDocument/{question}"), self.at(name, position, more))
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.count += 1;
        let language = if name.ends_with(".md") { "markdown" } else { "restructuredtext" };
        let item = json!({"uri": self.uri(name), "languageId": language, "version": self.count, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// Replaces the text between two positions, or all of it. Returns the new version.
    pub fn change(&mut self, name: &str, range: Option<[Value; 2]>, text: &str) -> i32 {
        self.count += 1;
        let range = range.map(|[start, end]| json!({"start": start, "end": end}));
        let document = json!({"uri": self.uri(name), "version": self.count});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [{"range": range, "text": text}]}),
        );
        self.count
    }

    pub fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// The diagnostics of a file, each as in `0:4 unknown-target`, if any have been published.
    pub fn diagnostics(&self, name: &str) -> Option<Vec<String>> {
        let all = self.published.get(&self.uri(name))?["diagnostics"].as_array()?;
        let show = |it: &Value| {
            let start = &it["range"]["start"];
            format!("{}:{} {}", start["line"], start["character"], it["code"].as_str().unwrap())
        };
        Some(all.iter().map(show).collect())
    }

    /// Reads messages until `holds` is true. A failure shows what was `wanted`.
    #[track_caller]
    pub fn wait(&mut self, wanted: &dyn std::fmt::Debug, holds: impl Fn(&Self) -> bool) {
        while !holds(self) {
            let next = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.next()));
            assert!(next.is_ok(), "wanted {wanted:#?}, but have {:#}", json!(self.published));
        }
    }

    #[track_caller]
    pub fn expect(&mut self, name: &str, diagnostics: &[&str]) {
        self.wait(&(name, diagnostics), |it| {
            it.diagnostics(name).is_some_and(|it| it == diagnostics)
        });
    }

    /// Closes the server's input, and returns its status.
    pub fn end(&mut self) -> i32 {
        self.input = None;
        self.server.wait().unwrap().code().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
