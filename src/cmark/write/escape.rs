//! How text, code, formulas and addresses are spelled so that they stay what they are.

use std::fmt::Write;

use super::address;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Paragraph,
    Heading,
    Cell,
}

/// What is around a piece of text.
#[derive(Clone, Copy)]
pub(super) struct Around {
    pub place: Place,
    pub is_line_start: bool,
    pub follows_note: bool,
    pub is_in_link: bool,
    /// Markup comes directly after it.
    pub is_joined: bool,
}

/// Appends text. Only what could be read as markup at its place gets a backslash.
pub(super) fn text(out: &mut String, text: &str, around: Around) {
    let text = if around.is_line_start { text.trim_start_matches([' ', '\t']) } else { text };
    let start = out.len();
    escape_markup(out, text, around.place, around.is_line_start, around.follows_note);
    if address::starts(&out[start..]).next().is_some() {
        let escaped = out.split_off(start);
        address::protect(out, &escaped, around.is_in_link, around.is_joined);
    }
}

fn escape_markup(
    out: &mut String,
    text: &str,
    place: Place,
    is_line_start: bool,
    follows_note: bool,
) {
    let marker = if is_line_start && place == Place::Paragraph { block_marker(text) } else { None };
    let mut written = 0;
    for (at, c) in text.char_indices().filter(|&(_, c)| !c.is_ascii_alphanumeric() && c != ' ') {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let is_markup = match c {
            _ if marker == Some(at) => true,
            '*' | '`' | '[' | ']' | '~' | '$' => true,
            '_' => {
                !before.ends_with(char::is_alphanumeric)
                    || !after.starts_with(char::is_alphanumeric)
            }
            '\\' => !after.starts_with(|c: char| c.is_ascii_alphanumeric()),
            '<' => !after.starts_with([' ', '=']),
            '&' => starts_entity(after),
            '|' => place == Place::Cell,
            '#' => place == Place::Heading && (before.is_empty() || before.ends_with([' ', '\t'])),
            '(' | ':' => at == 0 && follows_note,
            '^' => at == 0 && out.ends_with('['),
            _ => false,
        };
        // Readers strip any white space from the ends of a block, and some end a line at any.
        let is_blank =
            c.is_control() && c != '\t' || c.is_whitespace() && !c.is_ascii() && c != '\u{3000}';
        if is_markup || is_blank {
            out.push_str(&text[written..at]);
            written = at + c.len_utf8();
            match c {
                _ if is_markup => out.extend(['\\', c]),
                '\u{a0}' => out.push_str("&nbsp;"),
                '\u{2003}' => out.push_str("&emsp;"),
                '\n' | '\r' | '\u{a1}'.. => _ = write!(out, "&#{};", u32::from(c)),
                // No character reference stands for these.
                _ => out.push(c),
            }
        }
    }
    out.push_str(&text[written..]);
}

/// The place of the character that would make a block of a line that begins with `text`.
fn block_marker(text: &str) -> Option<usize> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let mut rest = text[digits..].chars();
    let (first, next) = (rest.next()?, rest.next());
    let is_marker = match first {
        '.' | ')' => digits > 0 && next.is_none_or(char::is_whitespace),
        '>' | '|' => digits == 0,
        '#' | '-' | '+' | '=' | ':' => digits == 0 && !next.is_some_and(char::is_alphanumeric),
        _ => false,
    };
    is_marker.then_some(digits)
}

/// Whether this, after `&`, could be a character reference.
fn starts_entity(text: &str) -> bool {
    let name =
        text.bytes().take(40).take_while(|&b| b.is_ascii_alphanumeric() || b == b'#').count();
    text[name..].starts_with(';')
}

fn longest_run(text: &str, c: char) -> usize {
    text.split(|other| other != c).map(str::len).max().unwrap_or(0)
}

pub(super) fn code_span(out: &mut String, code: &str) {
    let code = code.replace(['\n', '\r'], " ");
    let fence = "`".repeat(longest_run(&code, '`') + 1);
    // Readers take one space off each end, if both have one.
    let is_padded = code.starts_with(' ') && code.ends_with(' ') && !code.trim().is_empty();
    let pad = if is_padded || code.starts_with('`') || code.ends_with('`') { " " } else { "" };
    out.extend([&fence, pad, &code, pad, &fence]);
}

/// A fenced block of `code`, which ends with a line end.
pub(super) fn fenced(language: &str, code: &str) -> String {
    let fence = "`".repeat(longest_run(code, '`').max(2) + 1);
    let language = language.replace(|c: char| c.is_whitespace() || "`\\&".contains(c), "-");
    [&fence, &language, "\n", code, &fence].concat()
}

/// Whether a formula is the same to a reader that first reads it as Markdown, as GitHub does.
fn is_inert(tex: &str) -> bool {
    tex.char_indices().all(|(at, c)| {
        let after = &tex[at + c.len_utf8()..];
        match c {
            '$' | '`' | '*' | '~' => false,
            '_' => tex[..at].ends_with(char::is_alphanumeric),
            '\\' => after.starts_with(char::is_alphabetic),
            '<' => after.starts_with([' ', '=']),
            '&' => !starts_entity(after),
            '[' => !after.starts_with('^'),
            ']' => !after.starts_with(['(', ':']),
            _ => true,
        }
    })
}

/// GitHub has a second form, ``$`x`$``, for a formula that plain dollars can't protect.
pub(super) fn inline_math(out: &mut String, tex: &str, place: Place, touches_word: bool) {
    let mut tex = tex.trim().replace(['\n', '\r'], " ");
    if place == Place::Cell {
        tex = tex.replace("\\|", "\\Vert{}").replace('|', "\\vert{}");
    }
    if tex.is_empty() {
        return;
    }
    out.push('$');
    if is_inert(&tex) && !touches_word && !tex.contains(['[', ']']) {
        out.push_str(&tex);
    } else {
        code_span(out, &tex);
    }
    out.push('$');
}

pub(super) fn display_math(tex: &str) -> String {
    let is_text = |line: &str| !line.is_empty() && block_marker(line).is_none();
    if is_inert(tex) && !tex.contains('\r') && tex.split('\n').map(str::trim).all(is_text) {
        format!("$$\n{tex}\n$$")
    } else {
        fenced("math", &format!("{tex}\n"))
    }
}

/// Whether a link with this text can be written as `<text>`.
pub(super) fn is_autolink(text: &str, uri: &str) -> bool {
    let is_made_of = |text: &str, marks: &str| {
        text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
    };
    if let Some((name, host)) = text.split_once('@')
        && uri.strip_prefix("mailto:") == Some(text)
    {
        let is_label = |label: &str| {
            (1..64).contains(&label.len())
                && is_made_of(label, "-")
                && label.trim_matches('-') == label
        };
        return !name.is_empty() && is_made_of(name, ".-+_") && host.split('.').all(is_label);
    }
    text == uri
        && ["http://", "https://", "ftp://"].iter().any(|scheme| uri.starts_with(scheme))
        && is_made_of(uri, "-._:/?#@!&()+,=~")
}

pub(super) fn destination(out: &mut String, uri: &str) {
    for (at, c) in uri.char_indices() {
        match c {
            '(' | ')' | '\\' => out.extend(['\\', c]),
            '&' if starts_entity(&uri[at + 1..]) => out.push_str("&amp;"),
            _ if c.is_control() || c.is_whitespace() || "<>|`".contains(c) => {
                c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(out, "%{byte:02X}"));
            }
            _ => out.push(c),
        }
    }
}

/// The label of the footnote with this id: its number, or the name that the author gave it.
pub(super) fn note_label(id: &str) -> String {
    let number = id.strip_prefix("footnote-").filter(|rest| rest.parse::<u32>().is_ok());
    number.unwrap_or(id).replace(|c: char| !c.is_alphanumeric() && !"-_.".contains(c), "-")
}
