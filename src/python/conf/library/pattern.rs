//! Regular expressions, as far as Python and `regex_automata` read them alike.

use std::fmt::Write;

use regex_automata::PatternID;
use regex_automata::meta::Regex;
use regex_automata::util::captures::Captures;
use ruff_text_size::TextRange;

use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{items, operator};
use crate::python::conf::engine::{State, spread};
use crate::python::conf::memory::{Class, Data, Heap, Kind, Value};

/// How long a pattern may be, and how many bytes it may take once it is compiled.
const LONGEST: usize = 1000;
const COMPILED_BYTES: usize = 1 << 20;

/// The work that all patterns may take. A unit is a byte of text for 128 bytes of a compiled
/// pattern. Past it their results are unknown, so that rewriting a long page costs no setting.
const MOST_WORK: usize = 100_000_000;

/// That of compiling one.
const WORK_OF_COMPILING: usize = MOST_WORK / 50;

fn spend(work: &mut usize, more: usize) -> Option<()> {
    *work = work.checked_add(more).filter(|&it| it <= MOST_WORK)?;
    Some(())
}

pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let name = name.strip_prefix("re.")?;
    let (pattern, flags, others) = match name {
        "compile" => {
            arguments.bind(["pattern", "flags"]).map(|[pattern, flags]| (pattern, flags, vec![]))
        }
        "sub" => arguments
            .bind(["pattern", "repl", "string"])
            .map(|[pattern, new, text]| (pattern, None, vec![new, text])),
        _ => arguments
            .bind(["pattern", "string", "flags"])
            .map(|[pattern, text, flags]| (pattern, flags, vec![text])),
    }?;
    let compiled = spread::derive(state, range, &[], |heap| {
        let flags =
            flags.map_or(Some(0), |it| heap.int(it)).filter(|it| it & !(2 | 8 | 16) == 0)?;
        let letters = [(2, 'i'), (8, 'm'), (16, 's')].into_iter().filter(|it| flags & it.0 != 0);
        let translated = translate(heap.text(pattern?)?, letters.map(|it| it.1).collect())?;
        Some(Data::Instance(Class::Pattern, translated.into()).into())
    });
    let positional = others.into_iter().map(Option::<&Value>::cloned).collect::<Option<_>>()?;
    match name {
        "compile" => Some(compiled),
        _ => {
            method(state, &compiled, name, &Arguments { positional, ..Arguments::default() }, range)
        }
    }
}

pub fn method(
    state: &mut State<'_>,
    this: &Value,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let Data::Instance(_, source) = &this.guess else { return None };
    let (new, subject) = match (name, arguments.plain()?) {
        ("search" | "match" | "fullmatch" | "findall", [subject]) => (None, subject),
        ("sub", [new @ Value { guess: Data::Text(_), .. }, subject]) => (Some(new), subject),
        _ => return None,
    };
    let regex = compile(
        state,
        &match name {
            "match" => format!(r"\A{source}"),
            "fullmatch" => format!(r"\A{source}\z"),
            _ => source.to_string(),
        },
    );
    let mut work = state.outside.pattern_work;
    let result = spread::derive(state, range, &[], |heap| {
        heap.read(this);
        let (regex, text) = (regex?, heap.text(subject)?);
        // Python takes these for white space.
        (!text.contains(|c| ('\x1c'..='\x1f').contains(&c))).then_some(())?;
        let is_first = matches!(name, "search" | "match" | "fullmatch");
        let mut found = matches(&mut work, &regex, text, is_first)?;
        // In Python, `$` also matches before a line feed at the very end.
        if let Some(line) = text.strip_suffix('\n').filter(|_| source.contains("(?:$)")) {
            let others = matches(&mut work, &regex, line, is_first)?;
            let spans = |all: &[Captures]| Vec::from_iter(all.iter().flat_map(Captures::iter));
            (name != "fullmatch" && (found.is_empty() || spans(&found) == spans(&others)))
                .then_some(())?;
            found = others;
        }
        match (new, found.first()) {
            (Some(new), _) => substitute(heap, text, &found, new),
            _ if !is_first => find_all(heap, text, &found),
            (_, Some(first)) => groups(heap, text, first),
            (_, None) => Some(Value::NONE),
        }
    });
    state.outside.pattern_work = work.max(state.outside.pattern_work);
    Some(result)
}

fn compile(state: &mut State<'_>, source: &str) -> Option<Regex> {
    state.heap.spend_bytes(source.len())?;
    if !state.outside.patterns.contains_key(source) {
        spend(&mut state.outside.pattern_work, WORK_OF_COMPILING)?;
        let config = Regex::config()
            .nfa_size_limit(Some(COMPILED_BYTES))
            .hybrid(false)
            .dfa(false)
            .onepass(false);
        let regex = Regex::builder().configure(config).build(source).ok();
        state.outside.patterns.insert(source.to_owned(), regex.filter(|it| it.captures_len() < 32));
    }
    state.outside.patterns.get(source)?.clone()
}

/// The first match, or all. After an empty one the two libraries go on differently.
fn matches(work: &mut usize, regex: &Regex, text: &str, is_first: bool) -> Option<Vec<Captures>> {
    let (mut all, mut input) = (Vec::new(), regex_automata::Input::new(text));
    loop {
        // A search may go to the end of the text, in each state of the pattern.
        let weight = 1 + regex.memory_usage() / 128;
        spend(work, (1024 + text.len() - input.start()).saturating_mul(weight))?;
        let mut captures = regex.create_captures();
        regex.search_captures(&input, &mut captures);
        let Some(found) = captures.get_match() else { return Some(all) };
        all.push(captures);
        if is_first {
            return Some(all);
        }
        (!found.is_empty()).then(|| input.set_start(found.end()))?;
    }
}

fn group<'t>(text: &'t str, captures: &Captures, number: usize) -> Option<&'t str> {
    captures.get_group(number).map(|it| &text[it.range()])
}

fn groups(heap: &mut Heap, text: &str, captures: &Captures) -> Option<Value> {
    let mut entries = Vec::new();
    for (number, name) in captures.group_info().pattern_names(PatternID::ZERO).enumerate() {
        let value =
            group(text, captures, number).map_or(Some(Value::NONE), |it| heap.new_text(it))?;
        entries.extend(name.into_iter().flat_map(|name| [name.into(), value.clone()]));
        entries.extend([(number as i64).into(), value]);
    }
    items::build(heap, Kind::Match, entries)
}

fn find_all(heap: &mut Heap, text: &str, found: &[Captures]) -> Option<Value> {
    let all = found.iter().map(|captures| {
        let part = |number| group(text, captures, number).unwrap_or_default();
        match captures.group_len() {
            count @ ..=2 => heap.new_text(part(count - 1)),
            count => items::texts(heap, Kind::Tuple, (1..count).map(part)),
        }
    });
    let all = all.collect::<Option<_>>()?;
    heap.collect(Kind::List, all)
}

/// Of escapes in the replacement, only `\1` to `\9` are followed.
fn substitute(heap: &mut Heap, text: &str, found: &[Captures], new: &Value) -> Option<Value> {
    let mut pieces = heap.text(new)?.split('\\');
    let first = pieces.next()?;
    let others = pieces.map(|piece| {
        let (number, rest) = piece
            .split_at_checked(1)
            .filter(|it| !it.1.starts_with(|c: char| c.is_ascii_digit()))?;
        Some((number.parse::<usize>().ok().filter(|&it| it > 0)?, rest))
    });
    let others = others.collect::<Option<Vec<_>>>()?;
    let (mut result, mut end) = (String::new(), 0);
    for captures in found {
        let whole = captures.get_match()?;
        let mut parts = vec![&text[end..whole.start()], first];
        for &(number, rest) in &others {
            (number < captures.group_len())
                .then(|| parts.extend([group(text, captures, number).unwrap_or_default(), rest]))?;
        }
        heap.spend(parts.iter().map(|it| 1 + it.len() / 32).sum())?;
        result.extend(parts);
        end = whole.end();
    }
    heap.new_text(&(result + &text[end..]))
}

/// A method of a match.
pub fn of_match(heap: &mut Heap, this: &Value, name: &str, arguments: &Arguments) -> Option<Value> {
    let Data::Collection(_, id) = *heap.read(this) else { return None };
    let entries = heap.items(id).to_vec();
    let (numbered, named): (Vec<&[Value]>, _) =
        entries.chunks(2).partition(|it| matches!(it[0].guess, Data::Int(_)));
    match (name, arguments.plain()?) {
        ("group", []) => operator::index(heap, this, &0.into()),
        ("group", [key]) => operator::index(heap, this, key),
        ("groups", []) => {
            heap.collect(Kind::Tuple, numbered.iter().skip(1).map(|it| it[1].clone()).collect())
        }
        ("groupdict", []) => items::build(heap, Kind::Dict, named.concat()),
        _ => None,
    }
}

/// The pattern for `regex_automata` as one group, if it means the same there.
fn translate(pattern: &str, mut flags: String) -> Option<String> {
    let mut rest = Some(pattern).filter(|it| it.len() <= LONGEST)?;
    if let Some((letters, after)) = rest.strip_prefix("(?").and_then(|it| it.split_once(')'))
        && letters.chars().all(|c| "ims".contains(c) && !flags.contains(c))
    {
        (flags, rest) = (flags + letters, after);
    }
    let mut out = format!("(?{flags}:");
    // Where each open group begins in `out`, and whether the last piece may be repeated.
    let (mut open, mut may_repeat) = (Vec::new(), false);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let start = out.len();
        match c {
            '\\' => rest = escape(rest, "dDsSwWbBAZntrfv", &mut out)?,
            '[' => rest = class(rest, &mut out)?,
            '(' => {
                let name_end = rest.strip_prefix("?P<").and(rest.find('>')).map(|it| it + 1);
                let length = if rest.starts_with("?:") {
                    2
                } else if rest.starts_with('?') {
                    name_end?
                } else {
                    0
                };
                open.push(start);
                out.extend(["(", &rest[..length]]);
                rest = &rest[length..];
            }
            ')' => {
                // The libraries differ on repeating a group that may match nothing.
                let inside = &out[open.pop()?..];
                let may_be_empty =
                    inside.contains('|') || inside.ends_with(['*', '?', '}', ')', '(', ':', '>']);
                (!may_be_empty || !rest.starts_with(['*', '+', '{'])).then(|| out.push(c))?;
            }
            '*' | '+' | '?' | '{' => {
                let length = if c == '{' { rest.find('}')? + 1 } else { 0 };
                let is_count = |it: &str| {
                    it.starts_with(|c: char| c.is_ascii_digit())
                        && !it.contains(char::is_whitespace)
                };
                (may_repeat && (c != '{' || is_count(&rest[..length]))).then(|| out.push(c))?;
                let length = length + usize::from(rest[length..].starts_with('?'));
                out += &rest[..length];
                rest = &rest[length..];
            }
            '$' if !flags.contains('m') => out += "(?:$)",
            ']' | '}' => out.extend(['\\', c]),
            _ => out.push(c),
        }
        let is_assertion = matches!(&out[start..], r"\b" | r"\B" | r"\A" | r"\z");
        may_repeat = !is_assertion && !"(|^$*+?{".contains(c);
    }
    open.is_empty().then(|| out + ")")
}

/// Translates what follows a backslash, and returns the rest.
fn escape<'p>(rest: &'p str, letters: &str, out: &mut String) -> Option<&'p str> {
    match rest.chars().next()? {
        c if c.is_ascii_punctuation() || c == ' ' => write!(out, r"\x{:02x}", u32::from(c)).ok()?,
        c if letters.contains(c) => out.extend(['\\', if c == 'Z' { 'z' } else { c }]),
        _ => return None,
    }
    Some(&rest[1..])
}

/// Translates what follows a `[`, and returns the rest.
fn class<'p>(mut rest: &'p str, out: &mut String) -> Option<&'p str> {
    (!rest.starts_with(']') && !rest.starts_with("^]")).then(|| out.push('['))?;
    loop {
        let c = rest.chars().next().filter(|_| !rest.starts_with("--"))?;
        rest = &rest[c.len_utf8()..];
        match c {
            '\\' => rest = escape(rest, "dDsSwWntrfv", out)?,
            '[' | '&' | '~' => out.extend(['\\', c]),
            _ => out.push(c),
        }
        if c == ']' {
            return Some(rest);
        }
    }
}
