//! Python, which most code in reStructuredText is.

use crate::highlight::class::Class::*;
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_letter, is_word};
use crate::highlight::syntax::Syntax;

/// What the words before a name make of it.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
    Anything,
    Function,
    Class,
    /// The modules after `import`, up to the end of the statement.
    Modules,
    /// The module between `from` and `import`.
    Source,
}

pub fn lex(code: &mut Code, words: &Syntax) {
    if code.is_at("#!") {
        code.take_line(Hashbang);
    }
    let mut expected = Expected::Anything;
    let mut open_brackets = 0_usize;
    while let Some(byte) = code.peek() {
        let (length, class) = match byte {
            b' ' => {
                code.pass_blanks();
                continue;
            }
            _ if is_letter(byte) => {
                expected = name(code, words, expected);
                continue;
            }
            b'"' | b'\'' => {
                let is_statement = open_brackets == 0 && code.is_first_on_line();
                string(code, words, b"", is_statement);
                continue;
            }
            b'\n' | b';' => {
                expected = Expected::Anything;
                (1, if byte == b';' { Punctuation } else { Plain })
            }
            b'#' => (code.line().len(), LineComment),
            b'.' if matches!(expected, Expected::Modules | Expected::Source) => (1, Namespace),
            _ if scan::starts_number(code.rest()) => {
                let (length, class) = scan::number(code.rest());
                (length + usize::from(matches!(code.rest().get(length), Some(b'j' | b'J'))), class)
            }
            b'@' if open_brackets == 0 && code.is_first_on_line() => {
                (1 + scan::run(&code.rest()[1..], is_word), Decorator)
            }
            b'(' | b'[' | b'{' => {
                open_brackets += 1;
                (1, Punctuation)
            }
            b')' | b']' | b'}' => {
                open_brackets = open_brackets.saturating_sub(1);
                (1, Punctuation)
            }
            b':' | b'!' if code.rest().get(1) == Some(&b'=') => (2, Operator),
            b':' | b',' => (1, Punctuation),
            b'!' | b'$' | b'?' | b'`' => (1, Invalid),
            b'\\' => (1, Plain),
            _ => (1, if byte.is_ascii_punctuation() { Operator } else { Plain }),
        };
        code.take(length, class);
    }
}

fn name(code: &mut Code, words: &Syntax, expected: Expected) -> Expected {
    let (name, following) = code.rest().split_at(scan::run(code.rest(), is_word));
    if matches!(following, [b'"' | b'\'', ..])
        && scan::is_among(name, "r b f u t rb br rf fr rt tr")
    {
        let is_statement = code.is_first_on_line() && name.eq_ignore_ascii_case(b"r");
        code.take(name.len(), Affix);
        string(code, words, name, is_statement);
        return Expected::Anything;
    }
    let listed = words.class_of(name);
    let is_member = code.before().ends_with(b".");
    let (class, next) = match (name, expected) {
        (b"def", _) => (Keyword, Expected::Function),
        (b"class", _) => (Keyword, Expected::Class),
        (b"import", Expected::Source) => (Import, Expected::Anything),
        (b"import", _) => (Import, Expected::Modules),
        (b"from", _) if code.is_first_on_line() => (Import, Expected::Source),
        (b"from" | b"as", _) => (Keyword, expected),
        (b"match" | b"case", _) if code.is_first_on_line() && opens_clause(following) => {
            (Keyword, expected)
        }
        (_, Expected::Modules | Expected::Source) => (Namespace, expected),
        (_, Expected::Class) => (TypeName, Expected::Anything),
        (_, Expected::Function) => {
            (listed.filter(|&it| it == MagicFunction).unwrap_or(Function), Expected::Anything)
        }
        _ => match listed {
            Some(Builtin | PseudoBuiltin | Exception) if is_member => (Name, expected),
            _ => (listed.unwrap_or(Name), expected),
        },
    };
    code.take(name.len(), class);
    next
}

/// Whether the line after a soft keyword is the head of a clause, and not a use of the name.
fn opens_clause(following: &[u8]) -> bool {
    let line = scan::line(following);
    let head = line[..scan::until(line, " #")].trim_ascii();
    following.starts_with(b" ") && head.ends_with(b":") && !b"=.,:".contains(&head[0])
}

fn string(code: &mut Code, words: &Syntax, prefix: &[u8], is_statement: bool) {
    let has = |letter: u8| prefix.iter().any(|it| it.to_ascii_lowercase() == letter);
    let (is_raw, is_formatted) = (has(b'r'), has(b'f') || has(b't'));
    let (triple, class) =
        if code.is_at("\"") { ("\"\"\"", DoubleQuoted) } else { ("'''", SingleQuoted) };
    let is_long = code.is_at(triple);
    let quote = if is_long { triple } else { &triple[..1] };
    if is_long && is_statement {
        code.eat_enclosed(quote, quote, Docstring);
        return;
    }
    code.take(quote.len(), class);
    loop {
        code.take_while(|byte| !matches!(byte, b'"' | b'\'' | b'\\' | b'\n' | b'{' | b'%'), class);
        let (length, class) = match code.rest() {
            [] => return,
            [b'\n', ..] if !is_long => return,
            _ if code.eat(quote, class) => return,
            [b'\\', b'{', ..] => (1, class),
            [b'\\', ..] if is_raw => (2, class),
            rest @ [b'\\', next, ..] if b"\n\\'\"abfnrtvxuUN01234567".contains(next) => {
                (scan::escape(rest), Escape)
            }
            [b'{', b'{', ..] => (2, if is_formatted { Escape } else { class }),
            [b'{', ..] if is_formatted => {
                code.embed_bracketed(1, Interpolation, |code| replacement_field(code, words));
                continue;
            }
            rest => placeholder(rest).map_or((1, class), |length| (length, Interpolation)),
        };
        code.take(length, class);
    }
}

/// What the braces of an f-string hold: an expression, then perhaps a conversion and a format.
fn replacement_field(code: &mut Code, words: &Syntax) {
    let (text, mut depth) = (code.rest(), 0_usize);
    let end = (0..text.len()).find(|&at| {
        match text[at] {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && matches!(text[at..], [b':', ..] | [b'!', b'r' | b's' | b'a', ..])
    });
    lex(&mut code.part(end.unwrap_or(text.len())), words);
    code.take_rest(Interpolation);
}

/// The length of `%(name)5s` or `{name:>5}`, as `%` and `str.format` fill them in.
fn placeholder(text: &[u8]) -> Option<usize> {
    let (&opener, rest) = text.split_first()?;
    let (length, closers): (usize, &[u8]) = match opener {
        b'{' => (scan::run(rest, |it| is_word(it) || b".[]!:<>=^+-#,".contains(&it)), b"}"),
        b'%' => {
            let key = rest.strip_prefix(b"(").map_or(0, |key| scan::run(key, is_word) + 2);
            let flags = scan::run(rest.get(key..)?, |it| b"0123456789-+#*.".contains(&it));
            (key + flags, b"diouxXeEfFgGcrsa%")
        }
        _ => return None,
    };
    closers.contains(rest.get(length)?).then_some(length + 2)
}

/// A cell of IPython: Python, with `%magic` and `!command` lines.
pub fn lex_cell(code: &mut Code) {
    let is_special = |line: &[u8]| matches!(scan::after_blanks(line), [b'%' | b'!', ..]);
    while code.peek().is_some() {
        code.embed(scan::lines_until(code.rest(), is_special), |code| code.lex_as("python"));
        let Some(mut line) = code.next_line() else { return };
        line.pass_blanks();
        let language = if line.eat("!", Operator) {
            "bash"
        } else {
            line.take_while(|byte| byte == b'%', Operator);
            line.take_while(is_word, Keyword);
            "python"
        };
        line.embed(usize::MAX, |code| code.lex_as(language));
    }
}
