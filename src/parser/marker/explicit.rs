//! Telling the kinds of explicit markup apart, and finding their names.

use std::ops::Range;

use crate::options::Options;
use crate::parser::draft;
use crate::parser::syntax::{
    NoteLabel, ends_solid, is_blank, is_escaped, scan_simple_name, spaces_or_end,
};
use crate::text::class::is_space;

/// What the text after the two periods begins.
pub(in crate::parser) enum Explicit {
    /// A footnote or citation, with the offset of the text after its brackets.
    Note {
        kind: NoteLabel,
        label: Range<usize>,
        rest: usize,
    },
    Target,
    Substitution,
    /// A directive, with the length of its marker.
    Directive(usize),
    Comment,
}

impl Explicit {
    pub fn of(text: &str, options: &Options) -> Self {
        let start = draft::footnote_prefix(options, text);
        if let Some((label, length)) = scan_label(&text[start..])
            && let Some(kind) = draft::note_label(options, label)
        {
            let label = start + 1..start + 1 + label.len();
            return Explicit::Note { kind, label, rest: start + length };
        }
        match text.as_bytes() {
            [b'_', next, ..] if !is_blank(*next) => Explicit::Target,
            [b'|', next, ..] if !is_blank(*next) => Explicit::Substitution,
            _ => scan_directive_marker(text, true).map_or(Explicit::Comment, Explicit::Directive),
        }
    }
}

/// Returns the label in the brackets that begin `text`, and the offset of the text after them.
fn scan_label(text: &str) -> Option<(&str, usize)> {
    let (label, _) = text.strip_prefix('[')?.split_once(']')?;
    Some((label, spaces_or_end(text, label.len() + 2)?))
}

/// Returns the offset after the `name::` that begins `text`, and after the spaces that follow.
///
/// Outside a substitution definition, one space may stand before the colons.
pub(in crate::parser) fn scan_directive_marker(text: &str, allow_space: bool) -> Option<usize> {
    let name = Some(scan_simple_name(text)).filter(|&length| length > 0)?;
    let colons = name + usize::from(allow_space && text[name..].starts_with(' '));
    spaces_or_end(text, colons + 2).filter(|_| text[colons..].starts_with("::"))
}

/// Returns the range of a target's name, which is empty for `_`, and the offset after its colon.
///
/// `text` follows the underscore. A name ends at the first colon that white space follows.
pub(in crate::parser) fn scan_target_name(text: &str) -> Option<(Range<usize>, usize)> {
    let is_quoted = text.starts_with('`');
    let colons = memchr::memchr_iter(b':', text.as_bytes());
    colons.filter(|&colon| text[colon + 1..].chars().next().is_none_or(is_space)).find_map(
        |colon| {
            let head = text[..colon].strip_suffix(' ').unwrap_or(&text[..colon]);
            let name = match head {
                "_" => return Some((0..0, colon + 1)),
                _ if is_quoted => {
                    head.get(1..)?.strip_suffix('`').filter(|name| !name.starts_with([' ', '`']))?
                }
                _ if head.starts_with('_')
                    || (head.ends_with(':') && !is_escaped(head, head.len() - 1)) =>
                {
                    return None;
                }
                _ => head,
            };
            let start = usize::from(is_quoted);
            (!name.is_empty() && ends_solid(name)).then_some((start..start + name.len(), colon + 1))
        },
    )
}

/// Returns the length of the name that begins `text`, which a bar and white space end.
pub(in crate::parser) fn scan_substitution_name(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'|', text.as_bytes()).find(|&bar| {
        bar > 0 && text[bar + 1..].chars().next().is_none_or(is_space) && ends_solid(&text[..bar])
    })
}
