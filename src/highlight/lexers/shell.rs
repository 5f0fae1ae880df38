//! The Bourne shell and its descendants.

use crate::highlight::class::Class::*;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_letter, is_word};
use crate::highlight::syntax::Syntax;

pub fn lex(code: &mut Code, words: &Syntax) {
    if code.is_at("#!") {
        code.take_line(Hashbang);
    }
    let mut heredoc = None;
    while let Some(byte) = code.peek() {
        let rest = code.rest();
        let (length, class) = match byte {
            b'\n' if let Some(word) = heredoc.take() => {
                code.pass(1);
                (scan::heredoc_body(code.rest(), word), Quoted)
            }
            b'#' if code.is_after_space() => (code.line().len(), LineComment),
            b'\\' => (2, Escape),
            b'\'' | b'"' if is_stray_quote(code) => (1, Plain),
            b'\'' => (2 + scan::until(&rest[1..], "'"), SingleQuoted),
            b'"' => {
                double_quoted(code, words);
                continue;
            }
            b'$' if code.is_at("$'") => (1 + scan::quoted(&rest[1..]), SingleQuoted),
            b'$' if expansion(code, words) => continue,
            b'`' => (1, Backtick),
            b'<' if code.is_at("<<<") => (3, Operator),
            b'<' if code.is_at("<<")
                && let Some((length, word)) = scan::heredoc_opener(&code.near()[2..]) =>
            {
                heredoc = Some(word);
                (2 + length, Quoted)
            }
            b'&' | b'|' if rest.get(1) == Some(&byte) => (2, Operator),
            b'&' | b'|' | b';' => (1, Punctuation),
            b'=' | b'(' | b')' | b'[' | b']' | b'{' | b'}' => (1, Operator),
            _ if !is_in_word(byte) => (1, Plain),
            _ => {
                let word = scan::leading(rest, is_in_word);
                let class = match rest[word.len()..] {
                    [b'=', ..] if is_assigned(word) => Variable,
                    _ if word.iter().all(u8::is_ascii_digit) => Number,
                    _ => words.class_of(word).unwrap_or(Plain),
                };
                (word.len(), class)
            }
        };
        code.take(length, class);
    }
}

/// Whether the quote ahead opens nothing, as in the output of a command: it is never closed, or it
/// is an apostrophe with no partner on its line.
fn is_stray_quote(code: &Code) -> bool {
    let [quote, rest @ ..] = code.rest() else { return false };
    let Some(end) = memchr::memchr(*quote, rest) else { return true };
    let is_apostrophe = *quote == b'\''
        && [code.before().last(), rest.first()]
            .iter()
            .all(|it| it.is_some_and(|&it| is_letter(it)));
    is_apostrophe && rest[..end].contains(&b'\n')
}

fn is_in_word(byte: u8) -> bool {
    scan::is_visible(byte) && !b"=()[]{}$\"'`\\<>&|;".contains(&byte)
}

fn is_assigned(word: &[u8]) -> bool {
    is_letter(word[0]) && word.strip_suffix(b"+").unwrap_or(word).iter().all(|&it| is_word(it))
}

fn double_quoted(code: &mut Code, words: &Syntax) {
    code.take(1, DoubleQuoted);
    loop {
        code.take_while(|byte| !b"\"\\$".contains(&byte), DoubleQuoted);
        match code.peek() {
            Some(b'\\') => _ = code.take(2, DoubleQuoted),
            Some(b'$') if expansion(code, words) => {}
            Some(b'$') => _ = code.take(1, DoubleQuoted),
            _ => break,
        }
    }
    code.take(1, DoubleQuoted);
}

/// Takes what a `$` begins, unless it stands for itself.
fn expansion(code: &mut Code, words: &Syntax) -> bool {
    match *code.rest() {
        [_, b'(', ..] => code.embed_bracketed(2, Keyword, |code| lex(code, words)),
        [_, b'{', ..] => code.embed_bracketed(2, Interpolation, |code| {
            code.take_while(|byte| b"#!".contains(&byte), Keyword);
            code.take_while(is_word, Variable);
            code.take_while(|byte| b":-=?+#%/".contains(&byte), Keyword);
            lex(code, words);
        }),
        [_, next, ..] if is_letter(next) => {
            code.take(1 + scan::run(&code.rest()[1..], is_word), Variable);
        }
        [_, b'0'..=b'9' | b'#' | b'$' | b'?' | b'!' | b'*' | b'@' | b'-', ..] => {
            code.take(2, Variable);
        }
        _ => return false,
    }
    true
}
