//! A running `serve`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use crate::sandbox::Sandbox;

/// Dropping it ends the server.
pub struct Preview {
    server: Child,
    /// Such as `127.0.0.1:8000`.
    pub host: String,
    terminal: Arc<Mutex<String>>,
}

impl Preview {
    pub fn start(sandbox: &Sandbox, flags: &str) -> Self {
        let mut server = sandbox.command(&format!("serve docs --port 0 {flags}")).spawn().unwrap();
        let (terminal, mut url) = (Arc::<Mutex<String>>::default(), String::new());
        let (lines, shown) =
            (BufReader::new(server.stderr.take().unwrap()).lines(), terminal.clone());
        thread::spawn(move || {
            lines.map_while(Result::ok).for_each(|it| *shown.lock().unwrap() += &(it + "\n"))
        });
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut url).unwrap();
        let host = url.trim().strip_prefix("http://").unwrap().to_owned();
        Preview { server, host, terminal }
    }

    /// The whole answer to a request with this first line and these headers.
    pub fn ask(&self, line: &str, headers: &str) -> String {
        let (mut stream, mut answer) = (TcpStream::connect(&self.host).unwrap(), Vec::new());
        write!(stream, "{line} HTTP/1.1\r\n{headers}Connection: close\r\n\r\n").unwrap();
        stream.read_to_end(&mut answer).unwrap();
        String::from_utf8_lossy(&answer).into_owned()
    }

    pub fn get(&self, path: &str) -> String {
        self.ask(&format!("GET {path}"), &format!("Host: {}\r\n", self.host))
    }

    /// Waits until the answer for `path` has `part`, and returns it.
    #[track_caller]
    pub fn await_page(&self, path: &str, part: &str) -> String {
        until(|| self.get(path), part)
    }

    #[track_caller]
    pub fn await_terminal(&self, part: &str) -> String {
        until(|| self.terminal.lock().unwrap().clone(), part)
    }
}

impl Drop for Preview {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

#[track_caller]
pub fn until(read: impl Fn() -> String, part: &str) -> String {
    let start = Instant::now();
    loop {
        let text = read();
        if text.contains(part) {
            return text;
        }
        assert!(start.elapsed() < Duration::from_secs(30), "{part:?} never came in:\n{text}");
        thread::sleep(Duration::from_millis(10));
    }
}
