//! Where the name stands in a declaration of C or C++.
//!
//! Types aren't parsed: the name is the last word before what can only follow a name.

use crate::text::has_word;
use std::ops::Range;

use super::text::split_after_group;

/// The words that can stand before a type without being one.
const QUALIFIERS: &str = "\
    _Atomic _Noreturn _Thread_local class const consteval constexpr constinit enum explicit extern \
    friend inline mutable private protected public register restrict static struct template \
    thread_local typedef typename union virtual volatile";

const TYPES: &str = "\
    _Bool _Complex auto bool char char16_t char32_t char8_t complex double float int long short \
    signed unsigned void wchar_t";

/// The other words that aren't names. Parentheses after one aren't a list of parameters.
const OTHERS: &str = "\
    __attribute__ __declspec _Alignas alignas decltype default delete false final noexcept nullptr \
    override requires sizeof throw true typeof";

fn is_among(words: &str, word: &str) -> bool {
    word.len() > 2 && !word.starts_with(char::is_uppercase) && has_word(words, word)
}

pub fn is_keyword(word: &str) -> bool {
    [QUALIFIERS, TYPES, OTHERS].iter().any(|words| is_among(words, word))
}

#[derive(Debug)]
pub struct Declaration {
    /// The name, with the scopes that are written before it.
    pub name: Range<usize>,
    /// Whether a type stands before the name.
    pub has_type: bool,
    /// What the parentheses right after the name hold.
    pub parameters: Option<Range<usize>>,
}

pub fn parse(text: &str) -> Option<Declaration> {
    let (mut name, mut types, mut at) = (None::<Range<usize>>, 0, 0);
    let mut after_other = false;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let mut length = word_length(rest);
        match c {
            _ if length > 0 => {
                let word = &rest[..length];
                after_other = is_among(OTHERS, word);
                if !after_other && !is_among(QUALIFIERS, word) {
                    types += 1;
                    name = Some(at..at + length).filter(|_| !is_among(TYPES, word));
                }
            }
            '<' => length = angles_length(rest)?,
            '[' if rest.starts_with("[[") => length = split_after_group(rest)?.0.len(),
            '(' if rest[1..].trim_start().starts_with(['*', '&', '^']) => {}
            '(' => {
                let (group, after) = split_after_group(rest)?;
                // A macro may stand for the type: `EXPORT(int) count(void)`.
                let next = &after.trim_start()[..word_length(after.trim_start())];
                let is_type = types == 1 && !next.is_empty() && !is_keyword(next);
                if !std::mem::take(&mut after_other) && !is_type {
                    let parameters = Some(at + 1..at + group.len() - 1);
                    return Some(Declaration { name: name?, has_type: types > 1, parameters });
                }
                length = group.len();
            }
            '=' | '[' | ':' | '{' | ')' | ',' | ';' => break,
            _ => {}
        }
        at += length.max(c.len_utf8());
    }
    Some(Declaration { name: name?, has_type: types > 1, parameters: None })
}

/// The length of the name that `text` begins with: `a.b`, `a<T>::b`, `@unnamed` or `operator+=`.
fn word_length(text: &str) -> usize {
    let is_part = |c: char| c.is_alphanumeric() || "_@~$".contains(c);
    let mut end = 0;
    loop {
        let part = text[end..].split(|c| !is_part(c)).next().unwrap_or_default();
        end += part.len();
        let rest = &text[end..];
        if part == "operator" {
            let call = if rest.starts_with("()") { 2 } else { 0 };
            return end + rest[call..].find('(').map_or(call, |at| call + at);
        }
        let arguments =
            Some(rest).filter(|it| end > 0 && it.starts_with('<')).and_then(angles_length);
        let after = &rest[arguments.unwrap_or(0)..];
        let next = after.strip_prefix("::").or_else(|| after.strip_prefix('.').filter(|_| end > 0));
        match next.filter(|next| next.starts_with(is_part)) {
            Some(next) => end = text.len() - next.len(),
            None => return end,
        }
    }
}

/// The length of the `<…>` that `text` begins with.
pub fn angles_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i32::from(byte == b'<') - i32::from(byte == b'>');
        depth == 0
    });
    end.map(|end| end + 1)
}

#[test]
fn the_name_is_the_last_word_before_its_suffixes() {
    let name = |text: &'static str| {
        parse(text).map(|it| (&text[it.name], it.parameters.map(|it| &text[it])))
    };
    assert_eq!(name("const char *a.b[3]"), Some(("a.b", None)));
    assert_eq!(name("int (*hook)(void *)"), Some(("hook", None)));
    assert_eq!(name("void (*signal(int n))(int)"), Some(("signal", Some("int n"))));
    assert_eq!(name("EXPORT(int) count(void)"), Some(("count", Some("void"))));
    assert_eq!(
        name("template<class T = int> List<T>::at(int i) const"),
        Some(("List<T>::at", Some("int i")))
    );
    assert_eq!(name("bool operator()(A a)"), Some(("operator()", Some("A a"))));
    assert_eq!(name("Pot::operator()"), Some(("Pot::operator()", None)));
    assert_eq!(name("unsigned long"), None);
}
