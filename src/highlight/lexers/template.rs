//! Templates: tags with code of their own, in the text of a host language.

use memchr::memmem;

use crate::highlight::class::Class::{self, *};
use crate::highlight::code::Code;
use crate::highlight::scan::{self, is_among, is_letter, is_word};
use crate::highlight::tags::attributes;

pub struct Tag {
    opener: &'static str,
    closer: &'static str,
    /// The class of the opener and the closer.
    class: Class,
    inside: fn(&mut Code),
    /// Whether an opener at the cursor counts.
    applies: fn(&Code) -> bool,
    /// The offset of the closer in the text after the opener.
    end: fn(&[u8], &str) -> usize,
}

const fn tag(opener: &'static str, closer: &'static str, inside: fn(&mut Code)) -> Tag {
    Tag { opener, closer, class: Preprocessor, inside, applies: |_| true, end: end_of_code }
}

const fn comment(opener: &'static str, closer: &'static str) -> Tag {
    Tag { class: Comment, end: scan::until, ..tag(opener, closer, |code| code.take_rest(Comment)) }
}

const fn first_on_line(tag: Tag) -> Tag {
    Tag { applies: |code| code.is_first_on_line(), ..tag }
}

const JINJA: &[Tag] =
    &[comment("{#", "#}"), tag("{{", "}}", expression), tag("{%", "%}", statement)];
const ANGULAR: &[Tag] = &[tag("{{", "}}", expression)];
const HANDLEBARS: &[Tag] = &[
    comment("{{!--", "--}}"),
    comment("{{!", "}}"),
    tag("{{{", "}}}", handlebars),
    tag("{{", "}}", handlebars),
];
const SMARTY: &[Tag] = &[
    comment("{*", "*}"),
    Tag { applies: |code| !scan::is_gap(code.rest(), 1), ..tag("{", "}", smarty) },
];
const PHP: &[Tag] = &[tag("<?php", "?>", php), tag("<?=", "?>", php)];
const ERB: &[Tag] = &[comment("<%#", "%>"), tag("<%=", "%>", ruby), tag("<%", "%>", ruby)];
const JSP: &[Tag] = &[comment("<%--", "--%>"), tag("<%", "%>", |code| code.lex_as("java"))];
const ASP: &[Tag] = &[comment("<%--", "--%>"), tag("<%", "%>", |code| code.lex_as("csharp"))];
const BASIC_ASP: &[Tag] = &[comment("<%--", "--%>"), tag("<%", "%>", |code| code.lex_as("vb.net"))];
const SSP: &[Tag] = &[comment("<%--", "--%>"), tag("<%", "%>", |code| code.lex_as("scala"))];
const MAKO: &[Tag] = &[
    comment("<%doc>", "</%doc>"),
    first_on_line(comment("##", "\n")),
    first_on_line(tag("%", "\n", mako_line)),
    tag("${", "}", python),
    tag("</%", ">", mako_element),
    Tag {
        applies: |code| code.rest().get(2).is_some_and(|&byte| is_letter(byte)),
        ..tag("<%", ">", mako_element)
    },
    tag("<%", "%>", python),
];
const VELOCITY: &[Tag] = &[
    comment("#*", "*#"),
    comment("##", "\n"),
    first_on_line(tag("#", "\n", statement)),
    tag("${", "}", expression),
];

/// The host language and the tags of a name such as `html+django` or `twig`.
pub fn find(name: &str) -> Option<(&str, &'static [Tag])> {
    let (host, engine) = match name {
        "vue" => ("html", "ng2"),
        "rhtml" => ("html", "erb"),
        "jsp" | "aspx-cs" | "aspx-vb" | "ssp" => ("xml", name),
        _ => name.split_once('+').filter(|(_, it)| !it.starts_with('+')).unwrap_or(("", name)),
    };
    let tags = match (host, engine) {
        ("", "php" | "ruby") => return None,
        (_, "django" | "jinja" | "twig" | "liquid") => JINJA,
        (_, "ng2") => ANGULAR,
        (_, "handlebars") => HANDLEBARS,
        (_, "smarty") => SMARTY,
        (_, "php") => PHP,
        (_, "erb" | "ruby") => ERB,
        (_, "jsp") => JSP,
        (_, "aspx-cs") => ASP,
        (_, "aspx-vb") => BASIC_ASP,
        (_, "ssp") => SSP,
        (_, "mako" | "myghty") => MAKO,
        (_, "velocity" | "cheetah") => VELOCITY,
        ("", _) => return None,
        _ => &[],
    };
    Some((host, tags))
}

/// Whether PHP is set in a page. In a manual it mostly isn't, and often has no opening tag.
pub fn is_page_with_php(text: &[u8]) -> bool {
    PHP.iter().any(|tag| scan::until(text, tag.opener) < text.len())
}

pub fn lex(code: &mut Code, host: &str, tags: &[Tag]) {
    let mut pieces = Vec::new();
    let mut start = code.offset();
    while code.peek().is_some() {
        let Some(tag) = tags.iter().find(|tag| code.is_at(tag.opener) && (tag.applies)(code))
        else {
            code.pass(1);
            code.pass(scan::run(code.rest(), |byte| !b"{<%#$".contains(&byte)));
            continue;
        };
        pieces.push(start..code.offset());
        code.take(tag.opener.len(), tag.class);
        let inside = &code.rest()[..(tag.end)(code.rest(), tag.closer)];
        code.embed(inside.len(), tag.inside);
        if tag.closer != "\n" {
            code.take(tag.closer.len(), tag.class);
        }
        let name = if tag.opener == "{%" { statement_name(inside) } else { b"" };
        if name == b"comment" {
            code.take(until_statement(code.rest(), b"endcomment"), Comment);
        }
        start = code.offset();
        match name {
            b"raw" => _ = code.pass(until_statement(code.rest(), b"endraw")),
            b"verbatim" => _ = code.pass(until_statement(code.rest(), b"endverbatim")),
            _ => {}
        }
    }
    pieces.push(start..code.offset());
    code.embed_pieces(&pieces, |code| code.lex_as(host));
}

/// The offset of a closer that is in no string, as `?>` is in `'<?xml ?>'`, and closes no brace.
fn end_of_code(text: &[u8], closer: &str) -> usize {
    // A quote without a partner this near is taken for an apostrophe.
    const LONGEST_STRING: usize = 120;
    let (mut at, mut open_braces) = (0, 0_usize);
    while let rest @ [byte, ..] = &text[at.min(text.len())..] {
        if scan::has_prefix(rest, closer) && (open_braces == 0 || *byte != b'}') {
            return at;
        }
        at += 1;
        match byte {
            b'{' => open_braces += 1,
            b'}' => open_braces = open_braces.saturating_sub(1),
            b'\\' if matches!(rest.get(1), Some(b'"' | b'\'' | b'\\')) => at += 1,
            b'"' | b'\'' if at < 2 || !is_word(text[at - 2]) => {
                let string = &rest[..scan::quoted(&rest[..rest.len().min(LONGEST_STRING)])];
                at += if string[1..].ends_with(&[*byte]) { string.len() - 1 } else { 0 };
            }
            _ => {}
        }
    }
    text.len()
}

/// The first word of what follows `{%`.
fn statement_name(text: &[u8]) -> &[u8] {
    scan::leading(&text[scan::run(text, |byte| b"-+~ ".contains(&byte))..], is_word)
}

/// The offset of the next `{% name %}`, or the length of the text.
fn until_statement(text: &[u8], name: &[u8]) -> usize {
    let mut places = memmem::find_iter(text, "{%");
    places.find(|at| statement_name(&text[at + 2..]) == name).unwrap_or(text.len())
}

fn php(code: &mut Code) {
    code.lex_by_table("php");
}

fn ruby(code: &mut Code) {
    code.lex_as("ruby");
}

fn python(code: &mut Code) {
    code.lex_as("python");
}

fn statement(code: &mut Code) {
    code.take_while(|byte| b"-+~".contains(&byte), Preprocessor);
    code.next_visible();
    code.take_while(is_word, Keyword);
    let trimming = code.rest().last().is_some_and(|byte| b"-+~".contains(byte));
    expression(&mut code.part(code.rest().len() - usize::from(trimming)));
    code.take_rest(Preprocessor);
}

fn expression(code: &mut Code) {
    const KEYWORDS: &str = "and as else if import in is not only or recursive reversed scoped with \
        without";
    let mut is_filter = false;
    while let Some(byte) = code.next_visible() {
        let rest = code.rest();
        let (length, class) = match byte {
            b'"' => (scan::quoted(rest), DoubleQuoted),
            b'\'' => (scan::quoted(rest), SingleQuoted),
            b'0'..=b'9' => (scan::number(rest).0, Number),
            _ if is_letter(byte) || b"$@".contains(&byte) => {
                let name = &rest[..1 + scan::run(&rest[1..], |it| is_word(it) || it == b'.')];
                let class = match name {
                    _ if is_filter => Function,
                    _ if is_among(name, KEYWORDS) => Keyword,
                    _ if is_among(name, "true false none null") => PseudoKeyword,
                    _ => Variable,
                };
                (name.len(), class)
            }
            _ => (1, Operator),
        };
        is_filter = matches!(code.take(length, class), b"|" | b"is");
    }
}

fn handlebars(code: &mut Code) {
    if code.eat("#", Keyword) || code.eat("/", Keyword) {
        code.take_while(scan::is_word_or_hyphen, Keyword);
    }
    expression(code);
}

fn smarty(code: &mut Code) {
    code.take_while(|byte| is_word(byte) || byte == b'/', Function);
    expression(code);
}

fn mako_line(code: &mut Code) {
    code.pass_blanks();
    code.take_while(is_word, Keyword);
    code.embed(usize::MAX, python);
}

fn mako_element(code: &mut Code) {
    code.take_while(scan::is_visible, Builtin);
    attributes(code, Attribute, Preprocessor, &python);
}
