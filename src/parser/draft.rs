//! Everything in which the draft of May 2001 differs from today's syntax.
//!
//! What the draft doesn't define at all, such as option lists, stays as it is today.

use std::ops::Range;

use super::syntax::{NoteLabel, is_simple_name};
use crate::event::{FootnoteKind, TagEnd};
use crate::options::{Dialect, Options};
use crate::text::class::is_space;

#[inline]
fn applies(options: &Options) -> bool {
    options.dialect == Dialect::Draft2001
}

/// Bibliographic data is a block of `Name: value` lines, after comments and the title if any.
pub(super) fn has_header_block(options: &Options) -> bool {
    applies(options)
}

/// The element that a bibliographic field becomes, if it is `Title` or `Subtitle`.
pub(crate) fn title_field(options: &Options, name: &str) -> Option<TagEnd> {
    match name {
        "title" if applies(options) => Some(TagEnd::Title),
        "subtitle" if applies(options) => Some(TagEnd::Subtitle),
        _ => None,
    }
}

/// One enumerated item alone is a paragraph.
pub(super) fn needs_second_item(options: &Options) -> bool {
    applies(options)
}

/// The length of the underscore in `.. _[label]`.
#[inline]
pub(super) fn footnote_prefix(options: &Options, text: &str) -> usize {
    usize::from(applies(options) && text.starts_with("_["))
}

/// There are no citations: any label without white space is a footnote's.
pub(super) fn note_label(options: &Options, label: &str) -> Option<NoteLabel> {
    match NoteLabel::classify(label) {
        None | Some(NoteLabel::Citation) if applies(options) => (!label.is_empty()
            && !label.contains(is_space))
        .then_some(NoteLabel::Footnote(FootnoteKind::Manual)),
        standard => standard,
    }
}

/// Splits `role: text` or `text :role` into the ranges of the role and the text.
#[inline]
pub(super) fn inner_role(options: &Options, content: &str) -> Option<(Range<usize>, Range<usize>)> {
    if !applies(options) {
        return None;
    }
    let (first, rest) = content.split_once(is_space)?;
    if let Some(role) = first.strip_suffix(':').filter(|role| is_simple_name(role)) {
        return Some((
            0..role.len(),
            content.len() - rest.trim_start_matches(is_space).len()..content.len(),
        ));
    }
    let (text, last) = content.rsplit_once(is_space)?;
    let role = last.strip_prefix(':').filter(|role| is_simple_name(role))?;
    Some((content.len() - role.len()..content.len(), 0..text.trim_end_matches(is_space).len()))
}
