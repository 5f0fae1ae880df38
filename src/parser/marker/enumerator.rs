//! The enumerators of lists: their sequences, and which may follow which.

use crate::event::{EnumeratorFormat, Sequence};
use crate::invariant::certain;
use crate::parser::syntax::spaces_or_end;

/// Something like `3.` or `(iv)` at the start of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::parser) struct Enumerator {
    pub format: EnumeratorFormat,
    /// The offset after the number.
    number_end: usize,
    /// The offset of the item's text.
    pub rest: usize,
}

/// How far a list has counted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::parser) struct Counter {
    pub sequence: Sequence,
    pub format: EnumeratorFormat,
    pub value: u64,
    /// Whether the item has a `#`, after which only those may follow.
    automatic: bool,
    pub starts_at_one: bool,
}

/// Whether the byte is a Roman digit in lower case.
#[inline]
pub(super) fn is_roman(byte: u8) -> bool {
    matches!(byte, b'i' | b'v' | b'x' | b'l' | b'c' | b'd' | b'm')
}

impl Enumerator {
    #[inline]
    pub fn scan(line: &str) -> Option<Self> {
        let bytes = line.as_bytes();
        let start = usize::from(bytes.first() == Some(&b'('));
        let run = |test: fn(u8) -> bool| bytes[start..].iter().take_while(|&&b| test(b)).count();
        let length = match bytes.get(start)? {
            b'0'..=b'9' => run(|byte| byte.is_ascii_digit()),
            b'a'..=b'z' => run(is_roman).max(1),
            b'A'..=b'Z' => {
                run(|b| matches!(b, b'I' | b'V' | b'X' | b'L' | b'C' | b'D' | b'M')).max(1)
            }
            b'#' => 1,
            _ => return None,
        };
        let number_end = start + length;
        let format = match (start, bytes.get(number_end)?) {
            (0, b'.') => EnumeratorFormat::Period,
            (0, b')') => EnumeratorFormat::Parenthesis,
            (_, b')') => EnumeratorFormat::Parentheses,
            _ => return None,
        };
        Some(Enumerator { format, number_end, rest: spaces_or_end(line, number_end + 1)? })
    }

    fn number(self, line: &str) -> &str {
        let number = line.get(self.format.affixes().0.len()..self.number_end);
        certain(number, "the enumerator is another line's")
    }
}

impl Counter {
    /// Begins a list. A lone letter is alphabetic, except that `i` is Roman.
    pub fn start(enumerator: Enumerator, line: &str) -> Option<Self> {
        let number = enumerator.number(line);
        let sequence = match number.as_bytes() {
            [b'i'] | [b'a'..=b'z', _, ..] => Sequence::LowerRoman,
            [b'I'] | [b'A'..=b'Z', _, ..] => Sequence::UpperRoman,
            [b'a'..=b'z'] => Sequence::LowerAlpha,
            [b'A'..=b'Z'] => Sequence::UpperAlpha,
            _ => Sequence::Arabic,
        };
        let automatic = number == "#";
        let value = if automatic { 1 } else { value_of(number, sequence)? };
        Some(Counter {
            sequence,
            format: enumerator.format,
            value,
            automatic,
            starts_at_one: value == 1,
        })
    }

    /// Counts on, if `enumerator` is the one to come next.
    pub fn next(self, enumerator: Enumerator, line: &str) -> Option<Self> {
        let (number, value) = (enumerator.number(line), self.value.checked_add(1)?);
        let automatic = number == "#";
        let follows =
            automatic || (!self.automatic && value_of(number, self.sequence) == Some(value));
        (follows && enumerator.format == self.format).then_some(Counter {
            value,
            automatic,
            ..self
        })
    }

    /// Whether `line` begins the next item, with text after its enumerator.
    pub fn is_followed_by(self, line: &str) -> bool {
        Enumerator::scan(line).is_some_and(|next| {
            let is_padded = next.number(line).starts_with('0');
            next.rest < line.len() && !is_padded && self.next(next, line).is_some()
        })
    }
}

fn value_of(number: &str, sequence: Sequence) -> Option<u64> {
    match (sequence, number.as_bytes()) {
        (Sequence::Arabic, _) => number.parse().ok(),
        (Sequence::LowerAlpha, &[letter @ b'a'..=b'z']) => Some(u64::from(letter - b'a') + 1),
        (Sequence::UpperAlpha, &[letter @ b'A'..=b'Z']) => Some(u64::from(letter - b'A') + 1),
        (Sequence::LowerRoman, [b'a'..=b'z', ..]) | (Sequence::UpperRoman, [b'A'..=b'Z', ..]) => {
            roman_value(number.as_bytes())
        }
        _ => None,
    }
}

/// Reads a well-formed Roman numeral below 5000.
fn roman_value(mut numeral: &[u8]) -> Option<u64> {
    const PLACES: [(u64, &[&str]); 4] = [
        (1000, &["m", "mm", "mmm", "mmmm"]),
        (100, &["c", "cc", "ccc", "cd", "d", "dc", "dcc", "dccc", "cm"]),
        (10, &["x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"]),
        (1, &["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]),
    ];
    let mut value = 0;
    for (unit, digits) in PLACES {
        let begins = |digit: &&str| {
            numeral
                .get(..digit.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(digit.as_bytes()))
        };
        if let Some(index) = digits.iter().rposition(begins) {
            value += unit * (index as u64 + 1);
            numeral = &numeral[digits[index].len()..];
        }
    }
    numeral.is_empty().then_some(value)
}
