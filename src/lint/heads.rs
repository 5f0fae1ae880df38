//! The lines under a directive's name: options that the parser took for something else.

use super::finding::Miss;
use super::lines::{indent, leading, leading_name, line_before, lines_from};
use super::names::Names;
use super::usage::Family;
use crate::diagnostic::{Code, Sought};
use crate::text::has_word;

/// The options of the directives that the Sphinx dialect lets take any.
const OBJECT: &str = "\
    abstract abstractmethod annotation async canonical classmethod deprecated final module \
    no-contents-entry no-index no-index-entry no-typesetting nocontentsentry noindex noindexentry \
    platform property single-line-parameter-list staticmethod synopsis type value";
const AUTODOC: &str = "\
    annotation class-doc-from deprecated exclude-members ignore-module-all imported-members \
    inherited-members member-order members no-index no-index-entry no-value noindex platform \
    private-members show-inheritance special-members synopsis undoc-members";
const CONFVAL: &str = "default no-contents-entry no-index no-index-entry no-typesetting type";
/// The directives of Python's objects, each line of whose argument is a signature.
const SIGNED: &str =
    "attribute class classmethod data decorator exception function method property staticmethod";

/// How many lines of a head are read.
const MOST_LINES: usize = 40;

/// Judges the head of the directive that begins at `start`.
pub(super) fn check(text: &str, start: usize, names: &Names<'_>) -> Option<Miss> {
    let mut lines = lines_from(text, start).take(MOST_LINES);
    let (_, first) = lines.next()?;
    let words = first.strip_prefix("..")?.trim_start();
    let name = leading_name(words);
    words[name.len()..].strip_prefix("::")?;
    let margin = line_before(text, start).len();
    let (mut previous, mut has_options, mut is_content) = (first, false, false);
    for (at, line) in lines {
        let (at, words) = (at + indent(line), line.trim());
        if words.is_empty() {
            is_content = true;
            continue;
        }
        if indent(line) <= margin {
            // In a drawn table or after a tab, bytes don't tell the indent.
            let is_plain =
                line_before(text, start).bytes().all(|byte| byte == b' ') && !line.contains('\t');
            let is_empty = previous == first || previous.trim_start().starts_with(':');
            if matches!(name, "code-block" | "sourcecode") && is_plain && is_empty {
                let message = format!("this `{name}` is empty, since what follows isn't indented");
                let miss =
                    Miss::new(Code::MisalignedText, start..start + first.trim_end().len(), message);
                return Some(miss.hint("indent the code further than the `..`"));
            }
            break;
        }
        let is_option = words.bytes().take_while(|&byte| byte != b' ').any(|byte| byte == b':');
        if is_option && let Some(miss) = option(name, words, at, is_content, names) {
            return Some(miss);
        }
        has_options |= words.starts_with(':');
        if is_content {
            break;
        }
        if !has_options && is_sentence(name, previous, words) {
            let message = "this text is read as another signature";
            let miss = Miss::new(Code::UnseparatedBlock, at..at + words.len(), message);
            return Some(miss.hint("put a blank line before it"));
        }
        previous = line;
    }
    None
}

fn is_sentence(directive: &str, previous: &str, line: &str) -> bool {
    let is_word = |word: &str| word.chars().all(char::is_alphabetic);
    line.starts_with(char::is_uppercase)
        && line.split(' ').take(3).take_while(|word| is_word(word)).count() >= 2
        && !previous.trim_end().ends_with(['\\', ',', '('])
        && has_word(SIGNED, directive.trim_start_matches("py:"))
}

/// Judges a line at `at` that may be meant as an option. With `is_content` a blank line precedes it.
fn option(
    directive: &str,
    line: &str,
    at: usize,
    is_content: bool,
    names: &Names<'_>,
) -> Option<Miss> {
    let listed = names.options_of(directive);
    let assumed = match listed {
        None if !names.is_defined(Family::Directive, directive) => return None,
        None if directive == "confval" => CONFVAL,
        None if directive.starts_with("auto") => AUTODOC,
        None if directive == "module" || has_word(SIGNED, directive) => OBJECT,
        _ => "",
    };
    let known =
        || listed.into_iter().flatten().map(String::as_str).chain(assumed.split_whitespace());
    let words = line.strip_prefix(':').unwrap_or(line);
    let name = leading(words, |c| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    let (rest, has_first) = (&words[name.len()..], words.len() < line.len());
    let has_second = rest == ":" || rest.starts_with(": ");
    let range = at..at + line.len() - rest.len() + usize::from(rest.starts_with(':'));
    let miss = |message: String| Miss::new(Code::InvalidOption, range.clone(), message);
    match (known().any(|known| known == name), has_first && has_second) {
        // The content of a description may begin with a field of the same name.
        (true, true)
            if is_content
                && !matches!(
                    name,
                    "type"
                        | "value"
                        | "class"
                        | "name"
                        | "default"
                        | "module"
                        | "platform"
                        | "synopsis"
                        | "deprecated"
                ) =>
        {
            Some(
                miss(format!("the option `:{name}:` is read as content"))
                    .hint("remove the blank line before it"),
            )
        }
        (true, false) if !is_content && (has_first || has_second) && !rest.starts_with(":`") => {
            Some(
                miss(format!("the option `:{name}:` is mistyped"))
                    .hint(format!("write `:{name}: value`")),
            )
        }
        (false, true) if !is_content && !assumed.is_empty() => {
            // autodoc turns an option off by `no-` before its name.
            if name.strip_prefix("no-").is_some_and(|name| known().any(|known| known == name)) {
                return None;
            }
            let meant = names.meant(Family::Option, name, known())?;
            let miss = miss(format!("the `{directive}` directive has no option `:{name}:`"));
            Some(miss.missing(Sought::DirectiveOption, name, Some(meant)))
        }
        _ => None,
    }
}
