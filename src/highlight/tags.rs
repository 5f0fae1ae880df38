//! The inside of a tag, which markup, templates and JSX share.

use super::class::Class::{self, *};
use super::code::Code;
use super::scan::{self, is_letter, is_word};

pub fn is_at_jsx_tag(code: &Code, follows_value: bool) -> bool {
    match *code.rest() {
        [b'<', b'/', next, ..] => is_letter(next) || next == b'>',
        [b'<', next, ..] => !follows_value && (is_letter(next) || next == b'>'),
        _ => false,
    }
}

/// Takes a tag whose braces hold code for `script`.
pub fn jsx_tag(code: &mut Code, script: impl Fn(&mut Code)) {
    code.take(1 + usize::from(code.is_at("</")), Punctuation);
    code.take_while(is_in_name, Tag);
    attributes(code, Operator, Punctuation, &script);
}

pub fn is_in_name(byte: u8) -> bool {
    is_word(byte) || b"-:.".contains(&byte)
}

/// Takes the rest of a tag, with these classes for `=` and for `>`.
pub fn attributes(code: &mut Code, equals: Class, bracket: Class, script: &dyn Fn(&mut Code)) {
    let is_bare = |byte| scan::is_visible(byte) && !b"<>\"'{".contains(&byte);
    while let Some(byte) = code.next_visible() {
        match byte {
            b'<' => return,
            _ if code.eat(">", bracket) || code.eat("/>", bracket) => return,
            b'"' => _ = code.eat_enclosed("\"", "\"", Quoted),
            b'\'' => _ = code.eat_enclosed("'", "'", Quoted),
            b'{' => code.embed_bracketed(1, Punctuation, script),
            b'=' => {
                code.take(1, equals);
                code.take_while(is_bare, Quoted);
            }
            _ => {
                code.take(1, Attribute);
                code.take_while(|byte| is_bare(byte) && byte != b'=' && byte != b'/', Attribute);
            }
        }
    }
}
