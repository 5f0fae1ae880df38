//! The methods of strings.

use super::arguments::Arguments;
use super::format::{self, Composer};
use super::items;
use crate::python::conf::memory::{Data, Heap, Kind, Value};

pub fn call(heap: &mut Heap, this: &Value, name: &str, arguments: &Arguments) -> Option<Value> {
    let text = heap.text(this)?;
    match name {
        "format" => return format::braces(heap, text, arguments),
        "split" | "rsplit" => return split(heap, text, name == "rsplit", arguments),
        _ => {}
    }
    match (name, arguments.plain()?) {
        ("join", [parts]) => {
            let parts = items::all(heap, parts)?;
            format::join(heap, text, &parts)
        }
        ("replace", [old, new]) if format::is_string(new) => {
            let (mut out, old) = (Composer::default(), heap.text(old).filter(|it| !it.is_empty())?);
            for (index, part) in text.split(old).enumerate() {
                if index > 0 {
                    out.value(heap, new)?;
                }
                out.text(heap, part)?;
            }
            heap.note(new.doubt);
            out.finish(heap).filter(|_| !new.is_opaque() || text.contains(old))
        }
        ("strip" | "lstrip" | "rstrip", given @ ([] | [_])) => {
            let unwanted = optional_text(heap, given.first())?;
            heap.spend_bytes(text.len().saturating_mul(unwanted.map_or(0, str::len) / 8))?;
            let is_unwanted = |c| unwanted.map_or(is_space(c), |it| it.contains(c));
            heap.new_text(match name {
                "lstrip" => text.trim_start_matches(is_unwanted),
                "rstrip" => text.trim_end_matches(is_unwanted),
                _ => text.trim_matches(is_unwanted),
            })
        }
        ("splitlines", []) => {
            let text = text.replace("\r\n", "\n");
            items::texts(heap, Kind::List, text.split_terminator(is_line_end))
        }
        ("partition" | "rpartition", [separator]) => {
            let separator = heap.text(separator).filter(|it| !it.is_empty())?;
            let around = |(before, after)| [before, separator, after];
            let parts = match name {
                "partition" => text.split_once(separator).map_or([text, "", ""], around),
                _ => text.rsplit_once(separator).map_or(["", "", text], around),
            };
            items::texts(heap, Kind::Tuple, parts)
        }
        ("lower", []) => heap.new_text(&text.to_lowercase()),
        ("upper", []) => heap.new_text(&text.to_uppercase()),
        // Beyond Latin-1, a capital at the start of a word needn't be the upper case.
        ("capitalize" | "title", []) if text.chars().all(|c| c <= 'ÿ' && c != 'ß') => {
            let words = text.split_inclusive(|c: char| name == "title" && !c.is_alphabetic());
            heap.new_text(&words.map(capitalized).collect::<String>())
        }
        ("removeprefix", [part]) => {
            let part = heap.text(part)?;
            heap.new_text(text.strip_prefix(part).unwrap_or(text))
        }
        ("removesuffix", [part]) => {
            let part = heap.text(part)?;
            heap.new_text(text.strip_suffix(part).unwrap_or(text))
        }
        ("startswith" | "endswith", [given]) => {
            let is_many = given.kind() == Some(Kind::Tuple);
            let mut is_found = false;
            for part in if is_many { items::all(heap, given)? } else { vec![given.clone()] } {
                let part = heap.text(&part)?;
                is_found |= if name == "startswith" {
                    text.starts_with(part)
                } else {
                    text.ends_with(part)
                };
            }
            heap.read(given);
            Some(is_found.into())
        }
        ("count", [part]) => Some((text.matches(heap.text(part)?).count() as i64).into()),
        ("find", [part]) => {
            let at = text.find(heap.text(part)?);
            Some(at.map_or(-1, |at| text[..at].chars().count() as i64).into())
        }
        ("isdigit" | "isalpha", []) if text.is_ascii() => {
            let is_wanted =
                if name == "isdigit" { u8::is_ascii_digit } else { u8::is_ascii_alphabetic };
            Some((!text.is_empty() && text.as_bytes().iter().all(is_wanted)).into())
        }
        _ => None,
    }
}

/// A string, or `None` given or left out.
fn optional_text<'v>(heap: &mut Heap, value: Option<&'v Value>) -> Option<Option<&'v str>> {
    match value {
        Some(value) if *heap.read(value) != Data::None => heap.text(value).map(Some),
        _ => Some(None),
    }
}

fn split(heap: &mut Heap, text: &str, is_from_end: bool, arguments: &Arguments) -> Option<Value> {
    let [separator, cuts] = arguments.bind(["sep", "maxsplit"])?;
    let cuts = usize::try_from(cuts.map_or(Some(-1), |it| heap.int(it))?).unwrap_or(usize::MAX);
    let separator = optional_text(heap, separator).filter(|it| *it != Some(""))?;
    let trimmed = |rest| match (separator, is_from_end) {
        (Some(_), _) => rest,
        (None, true) => str::trim_end_matches(rest, is_space),
        (None, false) => str::trim_start_matches(rest, is_space),
    };
    let (mut parts, mut rest) = (Vec::new(), trimmed(text));
    while parts.len() < cuts {
        let swapped = |(before, after)| (after, before);
        let cut = match (separator, is_from_end) {
            (Some(separator), true) => rest.rsplit_once(separator).map(swapped),
            (Some(separator), false) => rest.split_once(separator),
            (None, true) => rest.rsplit_once(is_space).map(swapped),
            (None, false) => rest.split_once(is_space),
        };
        let Some((part, others)) = cut else { break };
        parts.push(heap.new_text(part)?);
        rest = trimmed(others);
    }
    if separator.is_some() || !rest.is_empty() {
        parts.push(heap.new_text(rest)?);
    }
    if is_from_end {
        parts.reverse();
    }
    heap.collect(Kind::List, parts)
}

/// Python counts the four separators of ASCII too.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || ('\x1c'..='\x1f').contains(&c)
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\x1c'..='\x1e' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn capitalized(word: &str) -> String {
    let (first, rest) = word.split_at(word.ceil_char_boundary(1));
    first.to_uppercase() + &rest.to_lowercase()
}

/// `textwrap.dedent`, where the only white space is spaces, tabs and line feeds.
pub fn dedent(text: &str) -> Option<String> {
    text.chars().all(|c| !is_space(c) || matches!(c, ' ' | '\t' | '\n')).then_some(())?;
    let is_blank = |line: &str| line.trim().is_empty();
    let indents = text.lines().filter(|line| !is_blank(line));
    let indents = indents.map(|line| &line[..line.len() - line.trim_start().len()]);
    let common =
        indents.reduce(|a, b| &a[..a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count()]);
    let margin = common.map_or(0, str::len);
    let lines = text.split('\n').map(|line| if is_blank(line) { "" } else { &line[margin..] });
    Some(lines.fold(String::new(), |text, line| text + "\n" + line).split_off(1))
}
