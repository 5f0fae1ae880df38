//! The server: who may ask, and how an answer is sent.

use std::io::{ErrorKind, Write};
use std::net::{IpAddr, SocketAddr, TcpListener};
use std::thread;

use tiny_http::{Method, Request, Server, StatusCode};

use crate::outcome::Failure;

const MEDIA_TYPES: &[(&[&str], &str)] = &[
    (&["html", "htm"], HTML),
    (&["css"], "text/css; charset=utf-8"),
    (&["js", "mjs"], "text/javascript; charset=utf-8"),
    (&["txt", "rst", "md", "py", "csv", "toml", "yaml", "yml"], TEXT),
    (&["json", "map"], "application/json"),
    (&["xml"], "application/xml"),
    (&["pdf"], "application/pdf"),
    (&["wasm"], "application/wasm"),
    (&["svg"], "image/svg+xml"),
    (&["png"], "image/png"),
    (&["jpg", "jpeg"], "image/jpeg"),
    (&["gif"], "image/gif"),
    (&["webp"], "image/webp"),
    (&["avif"], "image/avif"),
    (&["ico"], "image/x-icon"),
    (&["mp4"], "video/mp4"),
    (&["webm"], "video/webm"),
    (&["mp3"], "audio/mpeg"),
    (&["woff2"], "font/woff2"),
    (&["woff"], "font/woff"),
];

pub const HTML: &str = "text/html; charset=utf-8";
const TEXT: &str = "text/plain; charset=utf-8";

/// Takes the port, and returns the address that it has got.
pub fn listen(host: IpAddr, port: u16) -> Result<(Server, SocketAddr), Failure> {
    let wanted = SocketAddr::new(host, port);
    let failure = |cause: String| Failure::new(format!("can't listen on {wanted}: {cause}"));
    let listener = TcpListener::bind(wanted).map_err(|error| match error.kind() {
        ErrorKind::AddrInUse => failure(
            "the port is in use; name another with --port, or take a free one with --port 0".into(),
        ),
        _ => failure(error.to_string()),
    })?;
    let address = listener.local_addr().map_err(|error| failure(error.to_string()))?;
    Ok((
        Server::from_listener(listener, None).map_err(|error| failure(error.to_string()))?,
        address,
    ))
}

/// The answer to a request that the site must not see, if this is one.
pub fn refusal(request: &Request, own: IpAddr) -> Option<Answer> {
    let hosts = Vec::from_iter(request.headers().iter().filter(|it| it.field.equiv("Host")));
    if !matches!(hosts[..], [host] if is_own(host.value.as_str(), own)) {
        return Some(Answer::text(
            403,
            "This preview answers only to its IP address and to `localhost`.\n",
        ));
    }
    let is_reading = matches!(request.method(), Method::Get | Method::Head);
    (!is_reading)
        .then(|| Answer { header: Some(("Allow", "GET, HEAD".into())), ..Answer::text(405, "") })
}

/// A stranger's page can have its own name lead here, and would then be let read the answers.
fn is_own(host: &str, own: IpAddr) -> bool {
    let is_port = |it: &(&str, &str)| it.1.bytes().all(|byte| byte.is_ascii_digit());
    let name = host.rsplit_once(':').filter(is_port).map_or(host, |it| it.0);
    match name.trim_matches(['[', ']']).parse::<IpAddr>() {
        Ok(address) => address.is_loopback() || address == own || own.is_unspecified(),
        Err(_) => name.eq_ignore_ascii_case("localhost"),
    }
}

/// The path of a URL without its first slash and its escapes, and the query.
pub fn split_url(url: &str) -> Option<(String, &str)> {
    let (path, query) = url.split_at(url.find('?').unwrap_or(url.len()));
    let mut pieces = path.strip_prefix('/')?.split('%');
    let mut bytes = Vec::from(pieces.next()?);
    for piece in pieces {
        bytes.push(u8::from_str_radix(piece.get(..2)?, 16).ok()?);
        bytes.extend(piece[2..].bytes());
    }
    Some((String::from_utf8(bytes).ok()?, query))
}

pub fn media_type(path: &str) -> &'static str {
    let extension = path.rsplit_once('.').map_or("", |it| it.1).to_ascii_lowercase();
    let known = MEDIA_TYPES.iter().find(|(extensions, _)| extensions.contains(&&*extension));
    known.map_or("application/octet-stream", |it| it.1)
}

pub struct Answer {
    pub status: u16,
    pub media_type: &'static str,
    pub header: Option<(&'static str, String)>,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn text(status: u16, text: &str) -> Self {
        Answer { status, media_type: TEXT, header: None, body: text.into() }
    }

    /// Sends it from a thread of its own, so that a slow reader holds up nobody.
    ///
    /// The head is written here for the sake of `Connection: close`. The server's own would keep
    /// the connection open, and with it a thread that the next connection may be waiting for.
    pub fn send(self, request: Request) {
        let Answer { status, media_type, header, body } = self;
        let (reason, length) = (StatusCode(status).default_reason_phrase(), body.len());
        let header = header.map(|(name, value)| format!("{name}: {value}\r\n")).unwrap_or_default();
        let mut message = Vec::from(format!(
            "HTTP/1.1 {status} {reason}\r\nContent-Type: {media_type}\r\nContent-Length: {length}\r\n\
             Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nConnection: close\r\n{header}\r\n"
        ));
        if *request.method() != Method::Head {
            message.extend(body);
        }
        // A reader that has gone needs no answer.
        let _ = thread::Builder::new().spawn(move || {
            let mut writer = request.into_writer();
            writer.write_all(&message).and_then(|()| writer.flush())
        });
    }
}
