//! CSS, and the languages that compile to it.

use crate::highlight::class::Class::{self, *};
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_letter, is_word_or_hyphen};

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Css,
    /// SCSS and Less, which also have comments to the end of the line.
    Nested,
    /// Sass, in which a line is a statement.
    Indented,
}

pub fn lex(code: &mut Code, dialect: Dialect) {
    while let Some(byte) = code.next_visible() {
        if let Some((length, class)) = opaque(code.rest(), dialect) {
            code.take(length, class);
            continue;
        }
        // Only its end tells `a:hover {` from `color:red;`.
        let (text, end) = code.rest().split_at(statement_length(code.rest(), dialect));
        let is_selector = match dialect {
            Dialect::Indented => scan::until(text, ": ") == text.len(),
            _ => end.starts_with(b"{"),
        };
        let mut statement = code.part(text.len());
        let name = text.get(1..).map_or(0, |rest| 1 + scan::run(rest, is_word_or_hyphen));
        let class = match text {
            [b'@', ..] if text.get(name) != Some(&b':') => Keyword,
            [b'$' | b'@', ..] | [b'-', b'-', ..] => Variable,
            _ if is_selector || !(is_letter(byte) || byte == b'-') => Plain,
            _ => Keyword,
        };
        if class == Plain {
            tokens(&mut statement, dialect, selector);
        } else {
            statement.take(name, class);
            tokens(&mut statement, dialect, value);
        }
        code.take(1, if end.starts_with(b"\n") { Plain } else { Punctuation });
    }
}

/// A comment, a string or an interpolation: what can hold any mark without ending a statement.
fn opaque(text: &[u8], dialect: Dialect) -> Option<(usize, Class)> {
    let (length, class) = match text {
        [b'/', b'*', rest @ ..] => (4 + scan::until(rest, "*/"), Comment),
        [b'/', b'/', ..] if dialect != Dialect::Css => (scan::line(text).len(), LineComment),
        [b'"', ..] => (scan::quoted(text), DoubleQuoted),
        [b'\'', ..] => (scan::quoted(text), SingleQuoted),
        [b'#' | b'@', b'{', rest @ ..] => (3 + scan::until(rest, "}"), Interpolation),
        [b'u', b'r', b'l', b'(', next, ..] if !b"\"'".contains(next) => {
            (1 + scan::until(text, ")"), OtherString)
        }
        _ => return None,
    };
    Some((length.min(text.len()), class))
}

fn statement_length(text: &[u8], dialect: Dialect) -> usize {
    let ends: &[u8] = if dialect == Dialect::Indented { b"\n" } else { b"{};" };
    let mut at = 0;
    while text.get(at).is_some_and(|byte| !ends.contains(byte)) {
        at += opaque(&text[at..], dialect).map_or(1, |(length, _)| length);
    }
    at
}

fn tokens(code: &mut Code, dialect: Dialect, token: fn(&mut Code)) {
    while code.next_visible().is_some() {
        match opaque(code.rest(), dialect) {
            Some((length, class)) => _ = code.take(length, class),
            None => token(code),
        }
    }
}

fn selector(code: &mut Code) {
    let (mark, name) = match code.peek() {
        Some(b'.') => (Punctuation, TypeName),
        Some(b'#') => (Punctuation, Namespace),
        Some(b':') => (Punctuation, Decorator),
        Some(b'$' | b'@') => (Variable, Variable),
        Some(b'&') => (Keyword, Tag),
        Some(byte) if is_word_or_hyphen(byte) => (Tag, Tag),
        _ => (Operator, Tag),
    };
    code.take(1, mark);
    code.take_while(is_word_or_hyphen, name);
}

fn value(code: &mut Code) {
    let rest = code.rest();
    let sign = usize::from(matches!(rest, [b'-' | b'+', ..]));
    if scan::starts_number(&rest[sign..]) {
        let (length, class) = scan::number(&rest[sign..]);
        code.take(sign + length, class);
        code.take_while(|byte| is_letter(byte) || byte == b'%', Type);
        return;
    }
    let length = 1 + scan::run(&rest[1..], is_word_or_hyphen);
    let (length, class) = match *rest {
        [b'#', ..] => (length, Hex),
        [b'!', ..] => (length, Preprocessor),
        [b'$' | b'@', ..] | [b'-', b'-', ..] => (length, Variable),
        [b'-', first, ..] | [first, ..] if is_letter(first) => {
            (length, if rest.get(length) == Some(&b'(') { Builtin } else { KeywordConstant })
        }
        [b':' | b',' | b'(' | b')', ..] => (1, Punctuation),
        _ => (1, Operator),
    };
    code.take(length, class);
}
