//! What a `target-notes` directive adds: its footnotes, and a mark after each link.

use super::attributes::Identities;
use super::notes::Labels;
use crate::event::{Attributes, CowStr, Destination, FootnoteKind, Span, Tag, TagEnd};
use crate::options::Options;
use crate::parser::tape::Tape;
use crate::resolve::index::target_notes::TargetNotes;

/// Adds the footnotes of the directive at `ordinal`.
pub(super) fn add_notes<'a>(
    all: &'a TargetNotes<'a>,
    ordinal: u32,
    identities: &Identities<'a>,
    labels: &Labels<'a>,
    tape: &mut Tape<'a>,
) {
    let Ok(position) = all.directives.binary_search_by_key(&ordinal, |known| known.ordinal) else {
        return;
    };
    let span = all.directives[position].span;
    for &(note, uri) in &all.directives[position].notes {
        let mut attributes = Attributes::new();
        identities.identify(note, &mut attributes);
        let tag = Tag::Footnote { kind: FootnoteKind::Auto, name: None };
        labels.start_note(note, tag, attributes, span, tape);
        tape.start(TagEnd::Paragraph, span);
        let (destination, name) = (Destination::Uri(uri.into()), CowStr::default());
        tape.start_tag(Tag::Reference { destination, name, anonymous: false, span }, span);
        tape.text(uri, span);
        for element in [TagEnd::Reference, TagEnd::Paragraph, TagEnd::Footnote] {
            tape.end(element, span);
        }
    }
}

/// Adds the mark that follows the link at `link`.
pub(super) fn add_mark<'a>(
    all: &'a TargetNotes<'a>,
    mark: u32,
    link: Span,
    labels: &Labels<'a>,
    options: &Options,
    tape: &mut Tape<'a>,
) {
    let (mark, span) = (all.marks[mark as usize], Span { start: link.end, ..link });
    let classes = all.directives[mark.directive as usize].classes.iter().map(String::as_str);
    let attributes = classes.fold(Attributes::new(), Attributes::with_class);
    match attributes.is_empty() {
        _ if options.trim_footnote_reference_space => {}
        true => tape.text(" ", span),
        false => {
            tape.start_with(Tag::Inline, attributes.clone(), span);
            tape.text(" ", span);
            tape.end(TagEnd::Inline, span);
        }
    }
    labels.add_reference(mark.reference, attributes, span, tape);
}
