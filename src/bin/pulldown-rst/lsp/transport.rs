//! Messages in and out.
//!
//! `lsp_server::Connection` ends at the first message that it can't read, and reserves whatever
//! length a header claims. So frames are read here, and a bad one only gets an error.

use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;
use std::thread;

use lsp_server::{ErrorCode, Message, Notification};
use serde_json::{Value, json};

use crate::files::Output;
use crate::outcome::Failure;

const MOST_BYTES: u64 = 256 << 20;
const LONGEST_HEADER: u64 = 4096;

/// What the server has to deal with next.
pub enum Event {
    Message(Message),
    /// What is no message, with the id that it seems to have.
    Malformed(Value, ErrorCode, String),
    /// Files or folders have changed.
    Disk(Vec<PathBuf>),
    /// Changes on disk have been missed.
    Overflow,
    Closed,
}

/// Reads standard input on a thread of its own, so that the server sees when more is waiting.
pub fn listen(events: Sender<Event>) -> io::Result<()> {
    let read = move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(event)) = next(&mut input) {
            if events.send(event).is_err() {
                return;
            }
        }
        // The server may have ended first.
        let _ = events.send(Event::Closed);
    };
    thread::Builder::new().spawn(read).map(drop)
}

/// Returns `None` at the end of the input.
fn next(input: &mut impl BufRead) -> io::Result<Option<Event>> {
    let unreadable =
        |reason: &str| Event::Malformed(Value::Null, ErrorCode::ParseError, reason.into());
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.by_ref().take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a frame without a length, its body stands before the next header.
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse::<u64>().ok();
        }
        match line.trim().is_empty() {
            true if has_header => break,
            is_blank => has_header |= !is_blank,
        }
    }
    let Some(length) = length else {
        return Ok(Some(unreadable("the message lacks a `Content-Length` that is a number")));
    };
    let (mut frame, mut body) = (input.take(length), Vec::new());
    if length > MOST_BYTES {
        io::copy(&mut frame, &mut io::sink())?;
        return Ok(Some(unreadable("a message may have at most 256 MiB")));
    }
    if frame.read_to_end(&mut body)? as u64 != length {
        return Ok(None);
    }
    Ok(Some(match serde_json::from_slice(&body) {
        Ok(value) => classify(value),
        Err(error) => unreadable(&format!("the message isn't JSON: {error}")),
    }))
}

fn classify(value: Value) -> Event {
    let id = value.get("id").cloned();
    match serde_json::from_value(value) {
        // A request whose id is of no use reads as a notification.
        Ok(Message::Notification(_)) if id.as_ref().is_some_and(|id| !id.is_null()) => {}
        Ok(message) => return Event::Message(message),
        Err(_) => {}
    }
    let id = id.filter(|id| id.is_number() || id.is_string()).unwrap_or_default();
    let reason =
        "a request is an object with a `method`, and an `id` that is a string or has 32 bits";
    Event::Malformed(id, ErrorCode::InvalidRequest, reason.into())
}

pub fn send(message: impl Into<Message>) -> Result<(), Failure> {
    message.into().write(&mut io::stdout().lock()).map_err(|error| failure(&error))
}

pub fn notify<N: lsp_types::notification::Notification>(params: N::Params) -> Result<(), Failure> {
    send(Notification::new(N::METHOD.into(), params))
}

/// Answers what is no message. `Response` has no room for an id that is null.
pub fn refuse(id: &Value, code: ErrorCode, reason: &str) -> Result<(), Failure> {
    let error = json!({"code": code as i32, "message": reason});
    let body = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
    let mut out = io::stdout().lock();
    let written = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len());
    written.and_then(|()| out.flush()).map_err(|error| failure(&error))
}

fn failure(error: &io::Error) -> Failure {
    Failure::writing(Path::new(Output::STDOUT), error)
}
