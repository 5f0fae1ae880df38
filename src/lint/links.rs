//! Text that is nearly a link.

use std::ops::Range;

use super::finding::Miss;
use super::lines::{after, leading};
use super::names::Names;
use super::passage::{Kind, Passage, Piece};
use crate::diagnostic::Code;
use crate::event::TagEnd;
use crate::normalize_name;

fn malformed(range: Range<usize>, message: &str) -> Miss {
    Miss::new(Code::MalformedLink, range, message).hint("write `text <address>`_")
}

/// Whether `text` can only be meant as an address.
pub(super) fn is_surely_url(text: &str) -> bool {
    let has_scheme = text.split_once("://").is_some_and(|(scheme, _)| {
        !scheme.is_empty() && scheme.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'+')
    });
    has_scheme || text.starts_with("mailto:") || text.starts_with("www.")
}

/// Whether `text` looks like the address of a page or a place, be it relative.
pub(super) fn is_address(text: &str) -> bool {
    let path = text.split('#').next().unwrap_or(text);
    let endings = [".html", ".htm", ".md", ".rst", ".txt", ".pdf", ".png", ".jpg", ".svg", ".gif"];
    is_surely_url(text)
        || !text.contains(char::is_whitespace)
            && (["#", "./", "../"].iter().any(|start| text.starts_with(start))
                || endings.iter().any(|ending| path.ends_with(ending)))
}

/// Whether a link with this `title` needs two underscores. With one it defines a name, which a
/// substitution may not do, and no document may do twice.
pub(super) fn must_be_anonymous(passage: &Passage<'_>, title: &str, names: &Names<'_>) -> bool {
    passage.element == TagEnd::SubstitutionDefinition
        || !names.may_search(passage.text)
        || is_name_taken(passage.text, &normalize_name(title.trim()))
}

/// Whether something besides one link may define the normalized `name`.
fn is_name_taken(source: &str, name: &str) -> bool {
    let folded = normalize_name(source);
    let forms = [["`", ""], ["[", "]"], ["_", ":"], [":name: ", ""]];
    let is_title = |line: &str| normalize_name(line.replace(['*', '`'], "").trim()) == name;
    forms.iter().map(|around| folded.matches(&around.join(name)).count()).sum::<usize>() > 1
        || source.split(['\n', '\r']).any(is_title)
}

/// Splits `text <target>`.
fn split(content: &str) -> Option<(&str, &str)> {
    content.strip_suffix('>')?.rsplit_once('<').filter(|(title, _)| !title.ends_with('\\'))
}

/// Judges interpreted text without a role.
pub(super) fn without_underscore(
    passage: &Passage<'_>,
    piece: &Piece,
    names: &Names<'_>,
) -> Option<Miss> {
    let (source, range) = (passage.text, piece.range.clone());
    // Any other default role shows its text, in which an address is as good as any word.
    let is_title = match piece.kind {
        Kind::Element(TagEnd::TitleReference) => true,
        Kind::Element(TagEnd::CrossReference | TagEnd::Emphasis) | Kind::Problematic(_) => false,
        _ => return None,
    };
    let content = &source[range.start + 1..range.end - 1];
    if content.strip_suffix('_').and_then(split).is_some_and(|(_, target)| is_surely_url(target)) {
        return Some(malformed(range, "the underscore of this link is inside its backquotes"));
    }
    let (title, target) = split(content)?;
    let is_parted = title.ends_with(char::is_whitespace);
    let is_target = is_address(target) || target.len() > 1 && target.ends_with('_');
    if !(is_surely_url(target) && (is_parted || is_title) || is_title && is_parted && is_target) {
        return None;
    }
    let miss = malformed(range.clone(), "this link lacks its underscore");
    Some(if after(source, range.end).starts_with(" _") {
        miss
    } else {
        let underscores = if must_be_anonymous(passage, title, names) { "__" } else { "_" };
        miss.insert(range.end, underscores)
    })
}

/// Judges the `content` of the reference in backquotes in `range`.
pub(super) fn in_reference(
    passage: &Passage<'_>,
    content: &str,
    range: Range<usize>,
    names: &Names<'_>,
) -> Option<Miss> {
    let (title, miss) = around_address(content, range.start + 1)?;
    let is_named = !passage.text[..range.end].ends_with("__");
    let lacks_second = is_named && must_be_anonymous(passage, title, names);
    Some(if lacks_second { miss.insert(range.end, "_") } else { miss })
}

/// Judges the marks around the address in `content`, which begins at `start`. Returns the title too.
fn around_address(content: &str, start: usize) -> Option<(&str, Miss)> {
    let range = start..start + content.len();
    match split(content) {
        Some(("", _)) => None,
        Some((title, _)) if title.ends_with(char::is_whitespace) => None,
        Some((title, target)) => (is_address(target) || target.ends_with('_')).then(|| {
            let miss = malformed(range, "this link lacks the space before `<`");
            (title, miss.insert(start + title.len(), " "))
        }),
        None => {
            let (title, last) = content.rsplit_once(char::is_whitespace)?;
            let at = start + content.len() - last.len();
            if last.strip_prefix('<').is_some_and(is_surely_url) && !last.contains('>') {
                let miss = malformed(range.clone(), "this link lacks its `>`");
                Some((title, miss.insert(range.end, ">")))
            } else if last.strip_suffix('>').is_some_and(is_surely_url) && !title.contains('<') {
                Some((title, malformed(range, "this link lacks its `<`").insert(at, "<")))
            } else {
                None
            }
        }
    }
}

/// Judges the content of an inline target, which begins at `start`.
pub(super) fn in_target(content: &str, start: usize) -> Option<Miss> {
    let (_, target) = split(content)?;
    is_surely_url(target).then(|| {
        malformed(start - 2..start + content.len() + 1, "the underscore of this link comes first")
    })
}

/// Judges a backquote at `at` that closes nothing.
pub(super) fn without_opening(text: &str, at: usize) -> Option<Miss> {
    (text[..at].ends_with('>') && text[at + 1..].starts_with('_'))
        .then(|| malformed(at..at + 2, "this link lacks its opening backquote"))
}

/// Judges a backquote at `at` that opens nothing, since a word follows the end of its link.
pub(super) fn before_word(text: &str, at: usize) -> Option<Miss> {
    let (content, rest) = after(text, at + 1).split_once('`')?;
    let marks = leading(rest, |c| c == '_').len();
    let is_joined = matches!(marks, 1 | 2) && rest[marks..].starts_with(char::is_alphanumeric);
    (is_joined && split(content).is_some()).then(|| {
        let range = at..at + content.len() + 2 + marks;
        Miss::new(Code::MalformedLink, range, "no space parts this link from the word after it")
            .hint("put a space or `\\ ` after its underscore")
    })
}

/// Judges the `>_` at `at` in running text.
pub(super) fn without_backquotes(line: &str, at: usize) -> Option<Miss> {
    let (_, target) = line.rsplit_once('<')?;
    is_surely_url(target)
        .then(|| malformed(at - target.len() - 1..at + 2, "this link lacks its backquotes"))
}
