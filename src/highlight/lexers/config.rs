//! Configuration files and message catalogues.

use crate::highlight::class::Class::{self, *};
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_among, is_visible, is_word, is_word_or_hyphen};

/// Takes `length` bytes, and gives the class to all but the spaces at their end.
fn take_trimmed(code: &mut Code, length: usize, class: Class) {
    code.take(code.rest()[..length].trim_ascii_end().len(), class);
    code.pass_blanks();
}

pub fn ini(code: &mut Code) {
    // The indentation of the last key. Lines that are indented further continue its value.
    let mut key_indent = None;
    while let Some(mut line) = code.next_line() {
        let indent = line.pass_blanks();
        let key = scan::run(line.rest(), |byte| byte != b'=' && byte != b':');
        match line.peek() {
            None => {}
            Some(b';' | b'#') => line.take_rest(LineComment),
            _ if key_indent.is_some_and(|it| indent > it) => ini_value(&mut line),
            Some(b'[') => {
                key_indent = None;
                line.take(1 + scan::until(line.rest(), "]"), Keyword);
                ini_value(&mut line);
            }
            _ => {
                key_indent = (key < line.rest().len()).then_some(indent);
                take_trimmed(&mut line, key, Attribute);
                line.take(1, Operator);
                ini_value(&mut line);
            }
        }
    }
}

fn ini_value(line: &mut Code) {
    let comment = |text: &[u8]| scan::until(text, " ;").min(scan::until(text, " #"));
    if comment(line.rest()) > 0 {
        line.pass_blanks();
        if line.is_at("\"") {
            line.take(scan::quoted(line.rest()), Quoted);
        }
        line.take(comment(line.rest()), Quoted);
    }
    line.pass_blanks();
    line.take_rest(LineComment);
}

pub fn properties(code: &mut Code) {
    while let Some(byte) = code.next_visible() {
        if b"#!;".contains(&byte) {
            code.take_line(LineComment);
            continue;
        }
        code.take_while(|byte| is_visible(byte) && byte != b'=' && byte != b':', Attribute);
        code.pass_blanks();
        if code.eat("=", Operator) || code.eat(":", Operator) {
            code.pass_blanks();
        }
        code.take(scan::continued_line(code.rest()), Quoted);
    }
}

pub fn toml(code: &mut Code) {
    let mut open_brackets = 0_usize;
    let mut is_value = false;
    while let Some(byte) = code.next_visible() {
        let rest = code.rest();
        is_value &= open_brackets > 0 || !code.is_first_on_line();
        let (length, class) = match byte {
            b'#' => (code.line().len(), LineComment),
            b'[' if !is_value => {
                let header = scan::leading(rest, |byte| byte != b'\n' && byte != b'#');
                (header.trim_ascii_end().len(), Keyword)
            }
            _ if code.eat_enclosed("\"\"\"", "\"\"\"", DoubleQuoted) => continue,
            _ if code.eat_enclosed("'''", "'''", SingleQuoted) => continue,
            b'"' => (scan::quoted(rest), DoubleQuoted),
            b'\'' => (2 + scan::run(&rest[1..], |it| it != b'\'' && it != b'\n'), SingleQuoted),
            b'=' => {
                is_value = true;
                (1, if open_brackets == 0 { Operator } else { Punctuation })
            }
            b'[' | b'{' => {
                open_brackets += 1;
                (1, Punctuation)
            }
            b']' | b'}' => {
                open_brackets = open_brackets.saturating_sub(1);
                (1, Punctuation)
            }
            b'0'..=b'9' | b'+' | b'-' if is_value => toml_number(rest),
            _ => match scan::leading(rest, is_word_or_hyphen) {
                b"" => (1, Punctuation),
                word @ (b"true" | b"false") if is_value => (word.len(), KeywordConstant),
                word => (word.len(), Name),
            },
        };
        code.take(length, class);
    }
}

fn toml_number(text: &[u8]) -> (usize, Class) {
    let word = scan::leading(text, |byte| is_word(byte) || b"+-.:".contains(&byte));
    let digits = &word[usize::from(!word[0].is_ascii_digit())..];
    let class = match scan::number(digits) {
        (length, class) if length == digits.len() => class,
        (0, _) => Float,
        _ => Date,
    };
    (word.len(), class)
}

pub fn apache(code: &mut Code) {
    const KEYWORDS: &str = "on off none any all min minimal os productonly full emerg alert crit \
        error warn notice info debug user group";
    while let Some(byte) = code.next_visible() {
        let mut line = code.part(scan::continued_line(code.rest()));
        if byte == b'#' {
            line.take_rest(Comment);
        } else if byte == b'<' {
            line.take_while(is_visible, Tag);
            line.pass_blanks();
            let end = line.rest().iter().rposition(|&byte| byte == b'>');
            line.take(end.unwrap_or(usize::MAX), Quoted);
            line.take(1, Tag);
        } else {
            line.take_while(is_word, Builtin);
            while let Some(byte) = line.next_visible() {
                let length =
                    if byte == b'"' { scan::quoted } else { |it: &[u8]| scan::run(it, is_visible) };
                let word = &line.rest()[..length(line.rest())];
                let class = match byte {
                    b'"' => DoubleQuoted,
                    b'/' => OtherString,
                    _ if word.iter().all(|it| b"0123456789./".contains(it)) => Number,
                    _ if is_among(word, KEYWORDS) => Keyword,
                    _ => Plain,
                };
                line.take(word.len(), class);
            }
        }
    }
}

pub fn nginx(code: &mut Code) {
    let is_in_word = |byte| is_visible(byte) && !b";{}$".contains(&byte);
    let (mut is_directive, mut is_pattern, mut open_blocks) = (true, false, 0_usize);
    while let Some(byte) = code.next_visible() {
        let rest = code.rest();
        let (length, class) = match byte {
            b'#' => (code.line().len(), LineComment),
            b';' | b'{' | b'}' => {
                open_blocks += usize::from(byte == b'{');
                open_blocks = open_blocks.saturating_sub(usize::from(byte == b'}'));
                (1, Punctuation)
            }
            b'"' | b'\'' => (scan::quoted(rest), Quoted),
            _ if is_pattern => (scan::run(rest, |it| is_visible(it) && it != b';'), Regex),
            b'$' => (1 + scan::run(&rest[1..], is_word), Variable),
            _ => {
                let word = scan::leading(rest, is_in_word);
                let class = match word {
                    _ if is_directive && open_blocks == 0 => Keyword,
                    _ if is_directive => Import,
                    b"~" | b"~*" | b"=" | b"^~" => Punctuation,
                    b"on" | b"off" => Constant,
                    [b'^', ..] => Regex,
                    [b'0'..=b'9', ..] => Integer,
                    _ => Quoted,
                };
                (word.len(), class)
            }
        };
        let token = code.take(length, class);
        is_pattern = matches!(token, b"~" | b"~*");
        is_directive = b";{}".contains(&byte) || (is_directive && class == LineComment);
    }
}

pub fn gettext(code: &mut Code) {
    while code.next_visible().is_some() {
        let class = match code.rest() {
            [b'#', b':', ..] => Declaration,
            [b'#', b',', ..] => Type,
            [b'#', ..] => LineComment,
            _ => {
                code.take_while(|byte| is_visible(byte) && byte != b'"', Variable);
                code.pass_blanks();
                Quoted
            }
        };
        code.take_line(class);
    }
}

/// Robot Framework: tables whose cells are parted by two spaces.
pub fn robot(code: &mut Code) {
    let mut is_in_settings = false;
    while let Some(mut line) = code.next_line() {
        if line.is_at("*") {
            let title = line.take_line(Heading).to_ascii_lowercase();
            is_in_settings = scan::until(&title, "setting") < title.len();
        }
        let mut class = match line.pass_blanks() {
            0 if is_in_settings => Import,
            0 => Subheading,
            _ => Function,
        };
        while let Some(byte) = line.next_visible() {
            let length = if byte == b'#' { usize::MAX } else { scan::until(line.rest(), "  ") };
            let mut cell = line.part(length);
            match byte {
                b'#' => cell.take_rest(Comment),
                b'[' => cell.take_rest(Import),
                _ => with_variables(&mut cell, class),
            }
            // The keyword follows the variables that take its result.
            if class != Function || !b"$@&".contains(&byte) {
                class = Quoted;
            }
        }
    }
}

fn with_variables(cell: &mut Code, class: Class) {
    while cell.peek().is_some() {
        match cell.rest() {
            [b'$' | b'@' | b'&' | b'%', b'{', ..] => {
                cell.embed_bracketed(2, Punctuation, |name| name.take_rest(Variable));
            }
            _ => _ = cell.take(1, class),
        }
    }
}
