//! Comments and paragraphs that are nearly directives or targets.

use std::ops::Range;

use super::finding::Miss;
use super::lines::{before, indent, is_name_char, leading, leading_name, line_after, lines_from};
use super::links::is_surely_url;
use super::names::Names;
use super::usage::Family;
use crate::diagnostic::Code;
use crate::text::has_word;

/// The directives that stand only in a substitution definition.
const SUBSTITUTING: &str = "date replace unicode";

fn malformed(range: Range<usize>, message: impl Into<String>) -> Miss {
    Miss::new(Code::MalformedDirective, range, message)
}

/// Judges the comment in `range`.
pub(super) fn comment(text: &str, range: Range<usize>, names: &Names<'_>) -> Option<Miss> {
    let line = line_after(text, range.start);
    let words = line.strip_prefix(".. ")?.trim_start();
    let (start, end) = (range.start + line.len() - words.len(), range.start + line.len());
    let has_body = text.get(end..range.end).is_some_and(|body| !body.trim().is_empty());
    // The name ends at the last colon that could part a domain from it.
    let name = leading_name(words);
    if let Some(miss) = doubled_colon(words, start, names).or_else(|| parted(words, start, names)) {
        return Some(miss);
    }
    let mut shorter = name.rmatch_indices(':').map(|(at, _)| &name[..at]);
    let is_directive =
        |name: &&str| names.is_familiar(Family::Directive, name) && !has_word(SUBSTITUTING, name);
    let Some(name) = Some(name).filter(is_directive).or_else(|| shorter.find(is_directive)) else {
        return target(text, words, start, names).filter(|_| !has_body);
    };
    let (at, rest) = (start + name.len(), &words[name.len()..]);
    let marks = leading(rest, |c| matches!(c, ':' | ';' | ' ')).trim_end();
    let argument = &rest[marks.len()..];
    let is_joined = argument.starts_with(|c: char| !c.is_whitespace());
    // `.. warning: generated file` is a remark too, and a repair would publish it.
    let next = lines_from(text, start).nth(1).map_or("", |(_, line)| line.trim());
    let has_block = has_body && (argument.is_empty() || next.is_empty() || next.starts_with(':'));
    let is_no_remark = !is_joined && (is_coined(name) || has_block);
    let (fault, is_certain) = match marks {
        // The parser has read this one, and a handler made a comment of it.
        "::" | " ::" if argument.is_empty() || argument.starts_with(char::is_whitespace) => {
            return None;
        }
        // In `.. a::b:: c` either pair of colons may be the slip.
        "::" => ("no space follows its `::`", !leading(argument, |c| c != ' ').contains("::")),
        // A note to oneself, unless the project shows those.
        ":" | "" if name == "todo" && names.usage().count(Family::Directive, name) == 0 => {
            return None;
        }
        ":" if !is_no_remark && is_among_metadata(text, range.start, is_directive) => return None,
        ":" => ("it has one colon", is_no_remark),
        "" if is_argument(name, argument.trim(), has_body) => ("it has no colons", false),
        "" => return None,
        _ if marks.trim_start().len() == 1 => ("its `::` is mistyped", is_no_remark),
        // In `.. note: :func:` the second colon is the role's.
        _ => ("its `::` is mistyped", !(is_joined && marks.contains(' '))),
    };
    let message = format!("this `{name}` directive is read as a comment, since {fault}");
    let miss =
        malformed(range.start..at + marks.len(), message).hint(format!("write `.. {name}::`"));
    let miss = match marks {
        "::" => miss.insert(at + 2, " "),
        ":" => miss.insert(at + 1, ":"),
        _ => miss.replace(at..at + marks.len(), if is_joined { ":: " } else { "::" }),
    };
    Some(miss.fixed_if(is_certain))
}

/// Judges the `words` of a comment, which begin at `start`, for two colons after a domain.
fn doubled_colon(words: &str, start: usize, names: &Names<'_>) -> Option<Miss> {
    let (domain, rest) = leading(words, is_name_char).strip_suffix("::")?.split_once("::")?;
    let (name, colon) = (format!("{domain}:{rest}"), start + domain.len());
    let hyphenated = format!("{domain}-{rest}");
    if names.is_familiar(Family::Directive, &hyphenated) {
        let message = format!(
            "this `{hyphenated}` directive is read as a comment, since colons stand for its hyphen"
        );
        let miss = malformed(start..colon + 2 + rest.len(), message);
        return Some(
            miss.hint(format!("write `.. {hyphenated}::`")).replace(colon..colon + 2, "-"),
        );
    }
    names.is_familiar(Family::Directive, &name).then(|| {
        let message = format!(
            "this `{name}` directive is read as a comment, since two colons follow its domain"
        );
        malformed(start..colon + 2 + rest.len(), message)
            .hint("remove one")
            .remove(colon..colon + 1)
    })
}

/// Judges the `words` of a comment, which begin at `start`, for a space in a directive's name.
fn parted(words: &str, start: usize, names: &Names<'_>) -> Option<Miss> {
    let (typed, _) = words.split_once("::")?;
    let (first, second) = typed.split_once(' ').filter(|(_, second)| !second.is_empty())?;
    let mut joined = ["-", "", ":"].into_iter().map(|joint| [first, second].join(joint));
    let name = joined.find(|name| names.is_familiar(Family::Directive, name))?;
    let message =
        format!("this `{name}` directive is read as a comment, since its name has a space");
    Some(malformed(start..start + typed.len(), message).hint(format!("write `.. {name}::`")))
}

/// Whether the comment at `start` adjoins one like `.. slug: tea`, as in the head of a blog post.
fn is_among_metadata(text: &str, start: usize, is_directive: impl Fn(&&str) -> bool) -> bool {
    let previous = before(text, start).lines().next_back();
    let next = lines_from(text, start).nth(1).map(|(_, line)| line);
    previous.into_iter().chain(next).filter_map(|line| line.strip_prefix(".. ")).any(|words| {
        let key = leading(words, char::is_alphabetic);
        let rest = &words[key.len()..];
        !key.is_empty() && (rest == ":" || rest.starts_with(": ")) && !is_directive(&key)
    })
}

/// Whether the name of a directive is surely no plain word, with which a remark could begin.
fn is_coined(name: &str) -> bool {
    let stems = ["auto", "current", "literal", "see", "toc", "version"];
    name.contains(['-', ':'])
        || stems.iter().any(|stem| name.strip_prefix(stem).is_some_and(|rest| rest.len() > 1))
}

/// Whether `.. name words` is more like a directive than like a remark that begins with that word.
fn is_argument(name: &str, words: &str, has_body: bool) -> bool {
    let first = leading(words, |c| !c.is_whitespace());
    let is_sentence = !has_body && !first.contains('(') && words.split(' ').count() > 3;
    let is_code = first.trim_end_matches(['.', ',']).contains(['.', '(', '/', '_']) && !is_sentence;
    if words.is_empty() {
        has_body
    } else {
        is_coined(name) || is_code || has_body && first == words
    }
}

/// Judges a comment of one line, whose `words` begin at `start`, as a target without its underscore.
fn target(text: &str, words: &str, start: usize, names: &Names<'_>) -> Option<Miss> {
    let (name, address) =
        words.split_once(": ").or_else(|| Some((words.strip_suffix(':')?, "")))?;
    let is_label = name.chars().all(|c| c.is_lowercase() || c.is_numeric() || "-_.".contains(c));
    let is_before_title = || {
        let lines = lines_from(text, start).skip(1).take(4).map(|(_, line)| line.trim_end());
        let is_adornment = |line: &str| {
            line.len() > 3
                && line
                    .bytes()
                    .all(|byte| byte.is_ascii_punctuation() && byte == line.as_bytes()[0])
        };
        lines.skip_while(|line| line.is_empty()).take(2).any(is_adornment)
    };
    let is_target = match address {
        "" => is_label && is_before_title(),
        // A remark may give its source too, so something must refer to the name.
        _ => {
            is_surely_url(address)
                && !address.contains(' ')
                && names.may_search(text)
                && is_referred_to(text, name)
        }
    };
    (is_target && !name.is_empty() && !name.starts_with('_')).then(|| {
        malformed(
            start..start + name.len() + 1,
            "this target is read as a comment, since it lacks its underscore",
        )
        .hint(format!("write `.. _{name}:`"))
    })
}

fn is_referred_to(text: &str, name: &str) -> bool {
    ["_", "`_"].iter().any(|end| text.contains(&[name, end].concat()))
}

/// Judges the first line of a paragraph or a term. It begins at `start`.
pub(super) fn paragraph(line: &str, start: usize, names: &Names<'_>) -> Option<Miss> {
    let dots = leading(line, |c| c == '.' || c == '\u{2026}');
    let gap = indent(&line[dots.len()..]);
    let words = &line[dots.len() + gap..];
    if dots == ".." && gap > 0 {
        return None;
    }
    let name = leading_name(words);
    let rest = &words[name.len()..];
    let has_colons = rest == "::" || rest.starts_with(":: ");
    let is_familiar = || names.is_familiar(Family::Directive, name);
    let (noun, is_certain) = if dots.is_empty() {
        // Before a literal block, `example::` is plain text.
        (rest.starts_with(":: ") && is_familiar()).then_some(("directive", false))?
    } else if words.starts_with('_') && (words.ends_with(':') || words.contains(": ")) {
        // In `... _name: some words` the dots may be an ellipsis.
        let address = words.split_once(": ").map_or("", |(_, address)| address);
        ("target", dots == ".." || !address.contains(' '))
    } else if words.starts_with('|') && words.contains("| ") && words.contains("::") {
        ("substitution definition", true)
    } else if dots == ".." && words.starts_with('[') && words.contains("] ") {
        ("footnote", true)
    } else if rest.starts_with(':') && (dots == ".." && has_colons || is_familiar()) {
        ("directive", has_colons || dots == ".." && is_coined(name))
    } else {
        return None;
    };
    let fault = match dots {
        "" => "it lacks its `..`",
        ".." => "no space follows its `..`",
        _ => "it doesn't begin with two dots",
    };
    let marker = start..start + dots.len() + gap;
    let miss = malformed(
        start..marker.end + name.len(),
        format!("this {noun} is read as text, since {fault}"),
    );
    let miss = miss.hint("begin it with two dots and a space");
    let miss =
        if dots == ".." { miss.insert(marker.end, " ") } else { miss.replace(marker, ".. ") };
    Some(miss.fixed_if(is_certain))
}

/// Judges the name of a target that begins at `start`.
pub(super) fn target_name(text: &str, start: usize, name: &str) -> Option<Miss> {
    let line = line_after(text, start);
    (name.ends_with(':')
        && line.starts_with(".. _")
        && line.ends_with("::")
        && !line.contains('\\'))
    .then(|| {
        let end = start + line.len();
        malformed(start..end, "this target has two colons, so one is a part of its name")
            .hint("remove one")
            .remove(end - 1..end)
    })
}
