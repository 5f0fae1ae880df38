//! HTML and XML.

use crate::highlight::class::Class::*;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_letter, is_word};
use crate::highlight::tags::{attributes, is_in_name};

pub fn html(code: &mut Code) {
    while to_next_tag(code) {
        let is_end = code.is_at("</");
        code.take(1 + usize::from(is_end), Punctuation);
        let name = code.take_while(is_in_name, Tag);
        attributes(code, Operator, Punctuation, &|_| {});
        if is_end {
            continue;
        }
        for (element, end, language) in [("script", "</script", "js"), ("style", "</style", "css")]
        {
            if name.eq_ignore_ascii_case(element.as_bytes()) {
                code.embed(scan::until(code.rest(), end), |code| code.lex_as(language));
            }
        }
    }
}

pub fn xml(code: &mut Code) {
    while to_next_tag(code) {
        code.take(1 + usize::from(code.is_at("</")), Tag);
        code.take_while(is_in_name, Tag);
        attributes(code, Attribute, Tag, &|_| {});
    }
}

/// Pug, Haml and Slim, in which a line begins with an element, and indentation closes it.
pub fn indented(code: &mut Code) {
    while let Some(mut line) = code.next_line() {
        line.pass_blanks();
        if line.is_at("/") || line.is_at("-#") {
            line.take_rest(Comment);
        }
        line.eat("%", Tag);
        line.take_while(scan::is_word_or_hyphen, Tag);
        while let [mark @ (b'.' | b'#'), next, ..] = *line.rest()
            && is_letter(next)
        {
            let class = if mark == b'.' { TypeName } else { Function };
            line.take(1 + scan::run(&line.rest()[1..], scan::is_word_or_hyphen), class);
        }
        if line.is_at("(") || line.is_at("{") {
            line.embed_bracketed(1, Punctuation, |it| attributes(it, Operator, Plain, &|_| {}));
        }
        if line.eat("=", Punctuation) || line.eat("-", Punctuation) {
            line.embed(usize::MAX, |code| code.lex_as("ruby"));
        }
    }
}

/// Takes text, entities, comments and declarations. Returns whether a tag follows them.
fn to_next_tag(code: &mut Code) -> bool {
    loop {
        code.pass(scan::run(code.rest(), |byte| byte != b'<' && byte != b'&'));
        match *code.rest() {
            [] => return false,
            [b'<', b'/', next, ..] | [b'<', next, ..] if is_letter(next) => return true,
            [b'&', ref rest @ ..] => {
                let name = scan::run(rest, |byte| is_word(byte) || byte == b'#');
                let is_closed = rest.get(name) == Some(&b';');
                code.take(1 + name, if is_closed { Entity } else { Plain });
                code.eat(";", Entity);
            }
            _ => {
                let is_markup = code.eat_enclosed("<!--", "-->", BlockComment)
                    || code.eat_enclosed("<![CDATA[", "]]>", Preprocessor)
                    || code.eat_enclosed("<?", "?>", Preprocessor)
                    || code.eat_enclosed("<!", ">", Preprocessor);
                code.pass(usize::from(!is_markup));
            }
        }
    }
}
