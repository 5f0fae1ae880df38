//! Turns Cython into Python with the same definitions and docstrings, at the same offsets.
//!
//! C's types and declarations and the bodies of functions are overwritten with spaces.

use std::ops::Range;

/// The words that begin a statement which Python has no counterpart of.
const FOREIGN: [&str; 9] =
    ["cdef", "cpdef", "ctypedef", "include", "property", "DEF", "IF", "ELIF", "ELSE"];

pub fn to_python(text: &str) -> String {
    let mut out = text.as_bytes().to_vec();
    let shape = shape(text, &mut out);
    // The indentation of the statement whose block is being dropped, and whether that is a function
    // whose first statement is still to come.
    let mut dropped: Option<(usize, bool)> = None;
    for line in logical_lines(&shape) {
        let code = shape[line.clone()].trim();
        let start = line.end - shape[line.clone()].trim_start().len();
        let (indent, whole) = (start - line.start, start..start + code.len());
        match dropped {
            _ if code.is_empty() => {}
            Some((outer, is_first)) if indent > outer => {
                let is_docstring = code.trim_start_matches(['r', 'u']).chars().all(|c| c == '"');
                if !(is_first && is_docstring) {
                    replace(&mut out, whole, if is_first { "0" } else { "" });
                }
                dropped = Some((outer, false));
            }
            _ => {
                dropped = statement(code, start, &mut out).map(|is_function| (indent, is_function))
            }
        }
    }
    String::from_utf8(out).unwrap_or_default()
}

/// `text` in ASCII, with each byte of a string as `"`. Comments are spaces, and the line ends
/// that don't end a statement are too. The comments between brackets also leave `out`.
fn shape(text: &str, out: &mut [u8]) -> String {
    let (bytes, mut shape, mut depth) =
        (text.as_bytes(), String::with_capacity(text.len()), 0_usize);
    while let Some(&byte) = bytes.get(shape.len()) {
        let (at, rest) = (shape.len(), &bytes[shape.len()..]);
        let (filler, length) = match byte {
            b'"' | b'\'' => ('"', string_length(rest)),
            b'#' => (' ', memchr::memchr(b'\n', rest).unwrap_or(rest.len())),
            b'\\' => (' ', rest.iter().take(3).position(|&it| it == b'\n').map_or(1, |it| it + 1)),
            b'\n' if depth > 0 => (' ', 1),
            0x80.. => ('x', 1),
            _ => (char::from(byte), 1),
        };
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b'#' if depth > 0 => replace(out, at..at + length, ""),
            _ => {}
        }
        shape.extend(std::iter::repeat_n(filler, length));
    }
    shape
}

fn string_length(text: &[u8]) -> usize {
    let marks = &text[..if text.starts_with(&[text[0]; 3]) { 3 } else { 1 }];
    let mut at = marks.len();
    while at < text.len() && !text[at..].starts_with(marks) {
        if marks.len() == 1 && text[at] == b'\n' {
            return at;
        }
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    text.len().min(at + marks.len())
}

fn logical_lines(shape: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    shape.split('\n').map(move |line| {
        start += line.len() + 1;
        start - line.len() - 1..start - 1
    })
}

/// Overwrites `range` with `text`, if that fits, and spaces. The lines stay.
fn replace(out: &mut [u8], range: Range<usize>, text: &str) {
    let bytes = &mut out[range];
    bytes.iter_mut().filter(|it| **it != b'\n').for_each(|it| *it = b' ');
    if let Some(start) = bytes.get_mut(..text.len()) {
        start.copy_from_slice(text.as_bytes());
    }
}

/// The offsets of the characters in `marks` that no bracket holds.
fn outermost<'c>(code: &'c str, marks: &'c str) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    code.char_indices().filter_map(move |(at, c)| {
        depth = depth.saturating_sub(usize::from(")]}".contains(c)));
        let is_it = depth == 0 && marks.contains(c);
        depth += usize::from("([{".contains(c));
        is_it.then_some(at)
    })
}

/// Where the name is in a declaration such as `const char *name`.
fn declared(code: &str) -> Range<usize> {
    let code = code.trim_end();
    let code = code
        .strip_suffix(" not None")
        .or_else(|| code.strip_suffix(" or None"))
        .unwrap_or(code)
        .trim_end();
    code.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..code.len()
}

/// Rewrites the statement `code` at `start`. If its block is to be dropped, returns whether it is
/// a function.
fn statement(code: &str, start: usize, out: &mut [u8]) -> Option<bool> {
    let shift = |range: Range<usize>| start + range.start..start + range.end;
    let words = Vec::from_iter(code.split_whitespace().take(2));
    match words[..] {
        ["def" | "cpdef", _] | ["async", "def"]
            if function(code, &mut out[shift(0..code.len())]).is_some() =>
        {
            return Some(true);
        }
        ["cdef", "class"] => replace(out, shift(0..code.find("class")? + "class".len()), "class"),
        ["cdef", "public" | "readonly"] if !code.contains(['(', ':']) => {
            let names = Vec::from_iter(code.split(',').map(|it| &it[declared(it)]));
            replace(out, shift(0..code.len()), &format!("{}=...", names.join("=")));
        }
        ["cimport", _] => replace(out, shift(0.."cimport".len()), "import"),
        ["from", _] => code.find(" cimport ").into_iter().for_each(|at| out[start + at + 1] = b' '),
        [first, ..]
            if FOREIGN.contains(&first.trim_end_matches(':')) && words.get(1) != Some(&"=") =>
        {
            replace(out, shift(0..code.len()), "0");
            return Some(false);
        }
        _ => {}
    }
    None
}

fn function(code: &str, out: &mut [u8]) -> Option<()> {
    let colon = outermost(code, ":").next()?;
    let arrow = code[..colon].rfind("->").unwrap_or(colon);
    let (open, close) =
        (outermost(&code[..arrow], "(").last()?, outermost(&code[..arrow], ")").last()?);
    let list = code.get(open + 1..close)?;
    if code.starts_with("cpdef") {
        replace(out, 0..declared(&code[..open]).start, "def");
    }
    let mut start = 0;
    for end in outermost(list, ",").chain([list.len()]) {
        let parameter = &list[start..end];
        let declaration =
            &parameter[..outermost(parameter, ":=").next().unwrap_or(parameter.len())];
        if !declaration.trim_start().starts_with(['*', '/']) {
            let (at, name) = (open + 1 + start, declared(declaration));
            replace(out, at..at + name.start, "");
            replace(out, at + name.end..at + declaration.len(), "");
        }
        start = end + 1;
    }
    replace(out, close + 1..arrow, "");
    replace(out, colon + 1..code.len(), "0");
    Some(())
}
