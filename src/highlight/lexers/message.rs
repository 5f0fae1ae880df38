//! HTTP, mail and diffs.

use crate::highlight::class::Class::{self, *};
use crate::highlight::code::Code;
use crate::highlight::scan::{self, has_prefix, is_among, is_visible, is_word_or_hyphen};

pub fn http(code: &mut Code) {
    while code.next_visible().is_some() {
        if is_start_line(code.line())
            && let Some(mut line) = code.next_line()
        {
            start_line(&mut line);
        }
        let media_type = headers(code, Attribute, Operator, Literal);
        let body = scan::lines_until(code.rest(), is_start_line);
        let language = ["json", "html", "xml", "yaml", "javascript", "css"]
            .into_iter()
            .find(|name| scan::until(media_type, name) < media_type.len());
        code.embed(body, |code| code.lex_as(language.unwrap_or_default()));
    }
}

fn is_start_line(line: &[u8]) -> bool {
    const METHODS: &str = "GET HEAD POST PUT PATCH DELETE OPTIONS TRACE CONNECT";
    let word = scan::leading(line, |byte| byte.is_ascii_uppercase());
    has_prefix(line, "HTTP/") || (is_among(word, METHODS) && scan::is_gap(line, word.len()))
}

fn start_line(line: &mut Code) {
    if !line.is_at("HTTP/") {
        for class in [Function, Namespace] {
            line.take_while(is_visible, class);
            line.pass_blanks();
        }
    }
    if line.eat("HTTP", Reserved) {
        line.eat("/", Operator);
        for _version_and_status in 0..2 {
            line.take_while(is_visible, Number);
            line.pass_blanks();
        }
        line.take_rest(Exception);
    }
}

pub fn email(code: &mut Code) {
    headers(code, Tag, Tag, Plain);
}

/// Paragraphs of fields, as in Debian's control files and in LDIF.
pub fn records(code: &mut Code) {
    while let Some(byte) = code.next_visible() {
        headers(code, Keyword, Punctuation, Quoted);
        if byte == b'#' {
            code.take_line(Comment);
        } else if !code.is_at("#") {
            code.pass(code.line().len());
        }
    }
}

/// Takes header fields with these classes, and returns the value of `Content-Type`.
fn headers<'a>(code: &mut Code<'a>, name: Class, colon: Class, value: Class) -> &'a [u8] {
    let mut media_type: &[u8] = b"";
    loop {
        let field = scan::leading(code.rest(), is_word_or_hyphen);
        if code.rest().get(field.len()) == Some(&b':') {
            code.take(field.len(), name);
            code.take(1, colon);
        } else if !code.peek().is_some_and(scan::is_blank) {
            return media_type;
        }
        code.pass_blanks();
        let text = code.take_line(value);
        if field.eq_ignore_ascii_case(b"content-type") {
            media_type = text;
        }
        code.pass(1);
    }
}

pub fn diff(code: &mut Code) {
    while let Some(mut line) = code.next_line() {
        let class = match line.rest() {
            b"---" => Strong,
            [b'+', ..] | [b'>', b' ', ..] => Inserted,
            [b'-', ..] | [b'<', b' ', ..] => Deleted,
            [b'!', ..] => Strong,
            [b'@' | b'0'..=b'9', ..] => Subheading,
            [b'=', ..] => Heading,
            text if is_among(scan::leading(text, is_visible), "diff index index:") => Heading,
            _ => Plain,
        };
        line.take_rest(class);
    }
}
