//! The kinds of value that options take.

use crate::event::{Align, CowStr, LENGTH_UNITS};
use crate::text::class::is_space;
use crate::text::name::make_id;

/// A value, or the words for what would have been allowed.
pub(super) type Converted<T> = Result<T, &'static str>;

pub(super) fn nothing(text: &str) -> Converted<()> {
    if text.is_empty() { Ok(()) } else { Err("no value") }
}

pub(super) fn text(text: &str) -> Converted<&str> {
    if text.is_empty() { Err("some text") } else { Ok(text) }
}

pub(super) fn path(text: &str) -> Converted<String> {
    if text.is_empty() { Err("a path") } else { Ok(joined_lines(text)) }
}

pub(super) fn joined_lines(text: &str) -> String {
    text.lines().map(str::trim).collect()
}

pub(super) fn classes(text: &str) -> Converted<Vec<String>> {
    let names: Vec<String> = words(text).map(make_id).collect();
    if names.is_empty() || names.iter().any(String::is_empty) {
        return Err("class names, each with at least one Latin letter");
    }
    Ok(names)
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_space).filter(|word| !word.is_empty())
}

pub(super) fn integer(text: &str) -> Converted<i64> {
    text.trim_matches(is_space).parse().map_err(|_| "a whole number")
}

pub(super) fn count(text: &str) -> Converted<u32> {
    let number = integer(text).ok().filter(|&number| number >= 0);
    number.map(saturated).ok_or("a whole number, 0 or more")
}

/// The nearest number that isn't negative or huge.
pub(super) fn saturated(number: i64) -> u32 {
    number.clamp(0, u32::MAX.into()) as u32
}

pub(super) fn percentage(text: &str) -> Converted<u32> {
    count(text.trim_end_matches([' ', '%'])).map_err(|_| "a whole percentage, such as `50%`")
}

/// The number of the first line.
pub(super) fn first_line(text: &str) -> Converted<i64> {
    if text.is_empty() {
        Ok(1)
    } else {
        integer(text).map_err(|_| "the first line's number, or no value")
    }
}

/// Numbers from 1 up, separated by commas or else by white space.
pub(super) fn positive_integers(text: &str) -> Option<Vec<u32>> {
    let positive = |text| count(text).ok().filter(|&number| number > 0);
    let numbers: Option<Vec<u32>> = if text.contains(',') {
        text.split(',').map(positive).collect()
    } else {
        words(text).map(positive).collect()
    };
    numbers.filter(|numbers| !numbers.is_empty())
}

pub(super) fn length(text: &str) -> Converted<CowStr<'static>> {
    measure(text, false).ok_or("a length such as `200px`, `3.5cm` or `20em`")
}

pub(super) fn length_or_percentage(text: &str) -> Converted<CowStr<'static>> {
    measure(text, true).ok_or("a length such as `200px`, `3.5cm` or `20em`, or a percentage")
}

/// A number and perhaps a unit, in their shortest spelling.
fn measure(text: &str, allow_percent: bool) -> Option<CowStr<'static>> {
    let digits = text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
    let (number, unit) = (&text[..digits], text[digits..].trim_start_matches(' '));
    if !(unit.is_empty() || LENGTH_UNITS.contains(&unit) || allow_percent && unit == "%") {
        return None;
    }
    let value: f64 = number.parse().ok().filter(|value: &f64| value.is_finite())?;
    let fraction = if number.contains('.') && value.fract() == 0.0 { ".0" } else { "" };
    Some(format!("{value}{fraction}{unit}").into())
}

/// One of the keywords that `find` knows, in any case.
pub(super) fn keyword<T>(text: &str, find: fn(&str) -> Option<T>) -> Option<T> {
    find(&text.trim_matches(is_space).to_lowercase())
}

pub(super) fn horizontal(text: &str) -> Converted<Align> {
    keyword(text, Align::from_keyword)
        .filter(|align| matches!(align, Align::Left | Align::Center | Align::Right))
        .ok_or("`left`, `center` or `right`")
}

pub(super) fn vertical(text: &str) -> Converted<Align> {
    keyword(text, Align::from_keyword)
        .filter(|align| matches!(align, Align::Top | Align::Middle | Align::Bottom))
        .ok_or("`top`, `middle` or `bottom` in a substitution definition")
}

/// Reads a character's code, such as `169`, `0xA9`, `U+00A9` or `&#xA9;`. Other text gives `None`.
pub(super) fn character_code(text: &str) -> Option<Converted<char>> {
    let after = |prefix: &str| {
        let (front, rest) = text.split_at_checked(prefix.len())?;
        front.eq_ignore_ascii_case(prefix).then_some(rest)
    };
    let hexadecimal = ["0x", "x", "\\x", "U+", "U", "\\u"].into_iter().find_map(after);
    let hexadecimal = hexadecimal.or_else(|| after("&#x")?.strip_suffix(';'));
    let (digits, radix) = hexadecimal.map_or((text, 10), |digits| (digits, 16));
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return None;
    }
    let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32);
    Some(character.ok_or("the code of a Unicode character, up to U+10FFFF"))
}

pub(super) fn character(text: &str) -> Converted<char> {
    character_code(text).unwrap_or_else(|| text.parse().map_err(|_| "one character, or its code"))
}
