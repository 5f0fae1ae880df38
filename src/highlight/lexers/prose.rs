//! TeX, reStructuredText and Markdown.

use crate::highlight::class::Class::{self, *};
use crate::highlight::code::Code;
use crate::highlight::scan::{self, has_prefix, is_gap, is_visible, is_word};

pub fn tex(code: &mut Code) {
    let mut is_math = false;
    while let Some(byte) = code.peek() {
        let (length, class) = match *code.rest() {
            [b'%', ..] => (code.line().len(), Comment),
            [b'$', b'$', ..] | [b'\\', b'[' | b']' | b'(' | b')', ..] => {
                is_math = !is_math;
                (2, Quoted)
            }
            [b'$', ..] => {
                is_math = !is_math;
                (1, Quoted)
            }
            [b'\\', ref rest @ ..] => {
                let name = scan::run(rest, |it| it.is_ascii_alphabetic() || it == b'@').max(1);
                code.take(1 + name, if is_math { Variable } else { Keyword });
                code.eat("*", Keyword);
                let options = enclosed(code, "[", "]").filter(|_| !is_math);
                (options.unwrap_or(0), Attribute)
            }
            // A formula can't hold the end of a paragraph.
            [b'\n', b'\n', ..] => {
                is_math = false;
                (2, Plain)
            }
            [b'0'..=b'9', ..] if is_math => (1, Number),
            _ if is_math && b"-=!+*/()[]".contains(&byte) => (1, Operator),
            _ if is_math || b"{}&_^".contains(&byte) => (1, Builtin),
            _ => (1, Plain),
        };
        code.take(length, class);
    }
}

/// The length of inline markup at the cursor, if its closer is near.
fn enclosed(code: &Code, opener: &str, closer: &str) -> Option<usize> {
    if !code.is_at(opener) || is_gap(code.rest(), opener.len()) {
        return None;
    }
    let inside = &code.near()[opener.len()..];
    let length = scan::until(inside, closer);
    (0 < length && length < inside.len()).then_some(opener.len() + length + closer.len())
}

/// Takes the bullet or the number of a list item, if it is next.
fn list_marker(line: &mut Code, class: Class) {
    let text = line.rest();
    let digits = scan::run(text, |byte| byte.is_ascii_digit() || byte == b'#');
    let marks: &[u8] = if digits == 0 { b"*+-" } else { b".)" };
    if text.get(digits).is_some_and(|mark| marks.contains(mark)) && is_gap(text, digits + 1) {
        line.take(digits + 1, class);
    }
}

fn is_adornment(line: &[u8]) -> bool {
    let line = line.trim_ascii_end();
    line.len() > 2 && line[0].is_ascii_punctuation() && line.iter().all(|&byte| byte == line[0])
}

/// Whether the line at the cursor has a line of one repeated mark below it.
fn is_underlined(code: &Code) -> bool {
    code.rest().get(code.line().len() + 1..).map(scan::line).is_some_and(is_adornment)
}

pub fn rst(code: &mut Code) {
    while code.peek().is_some() {
        let indent = code.pass_blanks();
        let text = code.line();
        let is_explicit = has_prefix(text, "..") && is_gap(text, 2);
        let is_title = indent == 0 && !is_explicit && (is_adornment(text) || is_underlined(code));
        let Some(mut line) = code.next_line() else { return };
        let mut body = None;
        if is_title {
            line.take_rest(Heading);
        } else if let Some(language) = code_directive(text) {
            explicit_markup(&mut line);
            line.take_rest(Keyword);
            let is_option = |line: &[u8]| has_prefix(scan::after_blanks(line), ":");
            let mut block = code.part(scan::indented_lines(code.rest(), indent));
            block.embed(scan::lines_until(block.rest(), |line| !is_option(line)), rst);
            block.embed(usize::MAX, |code| code.lex_as(language));
            continue;
        } else if is_explicit {
            body = explicit_markup(&mut line);
        } else {
            list_marker(&mut line, Number);
            if let Some(name) = enclosed(&line, ":", ":").filter(|&end| is_gap(line.rest(), end)) {
                line.take(name, TypeName);
            }
            body = text.ends_with(b"::").then_some(Quoted);
        }
        rst_inline(&mut line);
        if let Some(class) = body {
            code.take(scan::indented_lines(code.rest(), indent), class);
        }
    }
}

/// The language, if the line begins a block of code.
fn code_directive(line: &[u8]) -> Option<&[u8]> {
    let heads = [".. code::", ".. code-block::", ".. sourcecode::"];
    heads.iter().find_map(|head| line.strip_prefix(head.as_bytes())).map(<[u8]>::trim_ascii)
}

/// Takes the head of explicit markup. Returns the class of its body, if that isn't markup.
fn explicit_markup(line: &mut Code) -> Option<Class> {
    let rest = scan::after_blanks(&line.rest()[2..]);
    let is_directive = |text: &[u8]| scan::leading(text, is_visible).ends_with(b"::");
    if !matches!(rest, [b'_' | b'[' | b'|', ..]) && !is_directive(rest) {
        line.take_rest(Comment);
        return Some(Comment);
    }
    line.take(2, Punctuation);
    line.pass_blanks();
    for (opener, closer) in [("_", ":"), ("[", "]"), ("|", "|")] {
        if line.eat_enclosed(opener, closer, Tag) {
            line.pass_blanks();
            break;
        }
    }
    if is_directive(line.rest()) {
        line.take(scan::until(line.rest(), "::"), OperatorWord);
        line.take(2, Punctuation);
    }
    None
}

fn rst_inline(line: &mut Code) {
    const MARKUP: [(&str, &str, Class); 6] = [
        ("``", "``", Quoted),
        ("**", "**", Strong),
        ("*", "*", Emphasis),
        ("`", "`", Variable),
        ("[", "]_", Quoted),
        (":", ":`", Attribute),
    ];
    while let Some(byte) = line.next_visible() {
        let (length, class) = match inline_markup(line, &MARKUP) {
            // A role's backquote begins its text.
            Some((length, Attribute)) if !line.rest()[..length].contains(&b' ') => {
                (length - 1, Attribute)
            }
            Some((length, Variable)) if line.rest().get(length) == Some(&b'_') => {
                (length + scan::run(&line.rest()[length..], |it| it == b'_'), Quoted)
            }
            Some((_, Attribute)) | None => (word_or_mark(line, byte), Plain),
            Some(found) => found,
        };
        line.take(length, class);
    }
}

fn inline_markup(line: &Code, kinds: &[(&str, &str, Class)]) -> Option<(usize, Class)> {
    kinds.iter().find_map(|&(opener, closer, class)| Some((enclosed(line, opener, closer)?, class)))
}

/// The length of the plain text that begins with `byte`.
fn word_or_mark(line: &Code, byte: u8) -> usize {
    if byte == b'\\' { 2 } else { scan::run(line.rest(), is_word).max(1) }
}

pub fn markdown(code: &mut Code) {
    while code.next_visible().is_some() {
        if let Some(fence) = ["```", "~~~"].into_iter().find(|fence| code.is_at(fence)) {
            let info = code.take_line(Backtick);
            let name = info[scan::run(info, |byte| b"`~ {".contains(&byte))..].trim_ascii();
            let name = scan::leading(name, |byte| !b" ,}".contains(&byte));
            code.pass(1);
            let is_closer = |line: &[u8]| has_prefix(scan::after_blanks(line), fence);
            code.embed(scan::lines_until(code.rest(), is_closer), |code| code.lex_as(name));
            code.take_line(Backtick);
            continue;
        }
        let is_title = is_adornment(code.line()) && code.is_at("=");
        let Some(mut line) = code.next_line() else { return };
        match scan::run(line.rest(), |byte| byte == b'#') {
            _ if is_title => line.take_rest(Heading),
            1 if is_gap(line.rest(), 1) => line.take_rest(Heading),
            2..=6 => line.take_rest(Subheading),
            _ if line.eat(">", Keyword) => line.take_rest(Emphasis),
            _ => {
                list_marker(&mut line, Keyword);
                markdown_inline(&mut line);
            }
        }
    }
}

fn markdown_inline(line: &mut Code) {
    const MARKUP: [(&str, &str, Class); 7] = [
        ("`", "`", Backtick),
        ("**", "**", Strong),
        ("__", "__", Strong),
        ("*", "*", Emphasis),
        ("_", "_", Emphasis),
        ("~~", "~~", Deleted),
        ("[", "]", Tag),
    ];
    while let Some(byte) = line.next_visible() {
        match inline_markup(line, &MARKUP) {
            Some((length, Tag)) => {
                between_brackets(line, length, Tag);
                if let Some(length) = enclosed(line, "(", ")") {
                    between_brackets(line, length, Attribute);
                }
            }
            Some((length, class)) => _ = line.take(length, class),
            None => _ = line.pass(word_or_mark(line, byte)),
        }
    }
}

fn between_brackets(line: &mut Code, length: usize, class: Class) {
    line.pass(1);
    line.take(length - 2, class);
    line.pass(1);
}
