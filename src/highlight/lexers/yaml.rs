//! YAML.

use crate::highlight::class::Class::*;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_gap, is_visible};

pub fn lex(code: &mut Code) {
    let mut line_start = 0;
    // The column of the last key or dash. A block scalar is what is indented further.
    let mut parent = 0;
    let mut open_brackets = 0_usize;
    while let Some(byte) = code.peek() {
        let (rest, column) = (code.rest(), code.offset() - line_start);
        let is_flow = open_brackets > 0;
        let property = || scan::run(rest, |it| is_visible(it) && !(is_flow && is_flow_mark(it)));
        let (length, class) = match byte {
            b'\n' => {
                line_start = code.offset() + 1;
                (1, Plain)
            }
            _ if !is_visible(byte) => (1, Plain),
            b'#' => (code.line().len(), LineComment),
            b'%' if column == 0 => (code.line().len(), Tag),
            _ if column == 0 && (code.is_at("---") || code.is_at("...")) && is_gap(rest, 3) => {
                open_brackets = 0;
                (3, Namespace)
            }
            b'-' | b'?' if is_gap(rest, 1) => {
                parent = column;
                (1, Punctuation)
            }
            b':' if is_flow || is_gap(rest, 1) => (1, Punctuation),
            b'[' | b'{' => {
                open_brackets += 1;
                (1, Punctuation)
            }
            b']' | b'}' | b',' => {
                open_brackets = open_brackets.saturating_sub(usize::from(byte != b','));
                (1, Punctuation)
            }
            b'&' => (property(), Label),
            b'*' => (property(), Variable),
            b'!' => (property(), Type),
            b'"' | b'\'' => {
                if code.is_first_on_line() {
                    parent = column;
                }
                (quoted(rest), Quoted)
            }
            b'|' | b'>' if !is_flow => {
                block_scalar(code, parent);
                line_start = code.offset();
                continue;
            }
            _ => {
                let length = plain_scalar(rest, is_flow);
                if scan::after_blanks(&rest[length..]).starts_with(b":") {
                    parent = column;
                    (length, Tag)
                } else {
                    (length, if is_flow { Variable } else { Literal })
                }
            }
        };
        code.take(length, class);
    }
}

fn is_flow_mark(byte: u8) -> bool {
    b",[]{}".contains(&byte)
}

fn quoted(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.get(at).filter(|&&byte| byte != text[0]) {
        at += if byte == b'\\' && text[0] == b'"' { 2 } else { 1 };
    }
    at + 1
}

fn plain_scalar(text: &[u8], is_flow: bool) -> usize {
    let ends = |&at: &usize| match text[at] {
        b'\n' => true,
        b':' => is_gap(text, at + 1),
        b'#' => !is_visible(text[at - 1]),
        byte => is_flow && is_flow_mark(byte),
    };
    text[..(1..text.len()).find(ends).unwrap_or(text.len())].trim_ascii_end().len()
}

fn block_scalar(code: &mut Code, parent: usize) {
    if let Some(mut header) = code.next_line() {
        header.take_while(is_visible, Punctuation);
        header.pass(scan::until(header.rest(), "#"));
        header.take_rest(LineComment);
    }
    let mut lines = code.part(scan::indented_lines(code.rest(), parent));
    while lines.next_visible().is_some() {
        lines.take_line(Constant);
    }
}
