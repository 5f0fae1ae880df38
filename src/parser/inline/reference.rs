//! References and inline targets of every kind.

use std::borrow::Cow;
use std::ops::Range;

use super::boundary::Boundaries;
use super::standalone::{Link, Series, begins_with_link, find_link, find_mention, uri_or_email};
use super::writer::Writer;
use crate::event::{Attributes, CowStr, Destination, FootnoteKind, Span, Tag, TagEnd};
use crate::invariant::certain;
use crate::parser::syntax::{NoteLabel, ends_solid, is_escaped, join_uri, unescape};
use crate::text::class::is_space;
use crate::text::normalize_name;

/// Splits `text <link>`. Returns the length of the text and the range of the link.
fn scan_embedded_link(phrase: &str) -> Option<(usize, Range<usize>)> {
    let before = phrase.strip_suffix('>').filter(|before| ends_solid(before))?;
    let open =
        memchr::memchr2_iter(b'<', b'>', before.as_bytes()).rfind(|&at| !is_escaped(before, at))?;
    let (text, link) = (&before[..open], before[open..].strip_prefix('<')?);
    let is_blank = |c: char| c.is_ascii() && is_space(c);
    let is_set_off = text.is_empty() || text.ends_with(is_blank);
    (is_set_off && !link.is_empty() && !link.starts_with(is_space))
        .then(|| (text.trim_end_matches(is_blank).len(), open + 1..before.len()))
}

pub(super) fn inline_target(out: &mut Writer<'_, '_>, content: Range<usize>, span: Span) {
    let tag = Tag::Target {
        name: out.name_of(&content),
        destination: Destination::Implied,
        span: out.span_of(&content),
    };
    out.tape.start_tag(tag, span);
    out.emit_unescaped(content);
    out.tape.end(TagEnd::Target, span);
}

pub(super) fn named_reference(
    out: &mut Writer<'_, '_>,
    content: Range<usize>,
    anonymous: bool,
    whole: Span,
) {
    let (name, span) = (out.name_of(&content), out.span_of(&content));
    let destination =
        if anonymous { Destination::Implied } else { Destination::Name(name.clone()) };
    out.tape.start_tag(Tag::Reference { destination, name, anonymous, span }, whole);
    out.emit_unescaped(content);
    out.tape.end(TagEnd::Reference, whole);
}

pub(super) fn phrase_reference(
    out: &mut Writer<'_, '_>,
    content: Range<usize>,
    anonymous: bool,
    whole: Span,
) {
    let Some((length, link)) = scan_embedded_link(out.passage.slice(content.clone())) else {
        return named_reference(out, content, anonymous, whole);
    };
    let text = content.start..content.start + length;
    let link = content.start + link.start..content.start + link.end;
    let (typed, span) = (out.passage.slice(link.clone()), out.span_of(&link));
    let is_alias = typed.ends_with('_') && !typed.ends_with("\\_") && !begins_with_link(typed);
    let destination = if is_alias {
        Destination::Name(out.name_of(&(link.start..link.end - 1)))
    } else {
        uri_or_email(out.passage.loose(link).map(join_uri))
    };
    // A link without text shows its destination.
    let name = match &destination {
        _ if !text.is_empty() => out.name_of(&text),
        Destination::Name(name) => name.clone().map(normalize_name),
        link => certain(link.uri(), "an embedded link has no URI"),
    };
    let destination = out.vetted(destination, span);
    let target = (!anonymous).then(|| Tag::Target {
        name: name.clone(),
        destination: destination.clone(),
        span,
    });
    let shown = text.is_empty().then(|| name.clone());
    out.tape.start_tag(Tag::Reference { destination, name, anonymous: false, span }, whole);
    match shown {
        Some(shown) => out.tape.text(shown, span),
        None => out.emit_unescaped(text),
    }
    out.tape.end(TagEnd::Reference, whole);
    if let Some(target) = target {
        out.tape.leaf(target, Attributes::new(), Span { start: whole.end, ..whole });
    }
}

pub(super) fn substitution_reference(
    out: &mut Writer<'_, '_>,
    content: Range<usize>,
    underscores: usize,
    whole: Span,
) {
    let name = out.name_of(&content);
    if underscores > 0 {
        let (anonymous, span) = (underscores == 2, out.span_of(&content));
        let destination =
            if anonymous { Destination::Implied } else { Destination::Name(name.clone()) };
        out.tape.start_tag(
            Tag::Reference { destination, name: CowStr::default(), anonymous, span },
            whole,
        );
    }
    let bars = Span { end: whole.end - underscores as u32, ..whole };
    out.tape.start_tag(Tag::SubstitutionReference { name }, bars);
    out.emit_unescaped(content);
    out.tape.end(TagEnd::SubstitutionReference, bars);
    if underscores > 0 {
        out.tape.end(TagEnd::Reference, whole);
    }
}

pub(super) fn note_reference(
    out: &mut Writer<'_, '_>,
    label: NoteLabel,
    content: Range<usize>,
    span: Span,
) {
    let name = out.name_of(&(content.start + label.marker_length()..content.end));
    let destination = if name.is_empty() { Destination::Implied } else { Destination::Name(name) };
    let tag = match label {
        NoteLabel::Footnote(kind) => Tag::FootnoteReference { kind, destination },
        NoteLabel::Citation => Tag::CitationReference { destination },
    };
    let element = tag.to_end();
    let trims = out.options.trim_footnote_reference_space && !out.options.as_written;
    if element == TagEnd::FootnoteReference && trims {
        out.tape.trim_end(|_| out.passage.source().text);
    }
    out.tape.start_tag(tag, span);
    if matches!(label, NoteLabel::Citation | NoteLabel::Footnote(FootnoteKind::Manual)) {
        out.emit(content, false);
    }
    out.tape.end(element, span);
}

fn boundaries<'w>(out: &Writer<'w, '_>, range: &Range<usize>) -> Boundaries<'w> {
    let in_words = out.options.character_level_inline_markup;
    Boundaries::new(out.passage.text(), range.clone(), in_words)
}

/// Adds a run of text that has no markup, but may have links.
pub(super) fn standalone_links(out: &mut Writer<'_, '_>, mut run: Range<usize>, escapes: bool) {
    while let Some((link, kind @ (Link::Uri | Link::Email))) = find_link(boundaries(out, &run)) {
        mentions(out, run.start..link.start, escapes);
        run.start = link.end;
        let text = out.passage.loose(link.clone());
        let text = if escapes { text.map(unescape) } else { text };
        let destination =
            if kind == Link::Uri { Destination::Uri(text) } else { Destination::Email(text) };
        bare_link(out, link, destination, escapes);
    }
    mentions(out, run, escapes);
}

fn mentions(out: &mut Writer<'_, '_>, mut run: Range<usize>, escapes: bool) {
    let (peps, rfcs) = (out.options.pep_references, out.options.rfc_references);
    let mut start = run.start;
    while (peps || rfcs)
        && let Some((mention, series, digits)) = find_mention(boundaries(out, &run), peps, rfcs)
    {
        run.start = mention.end;
        let number = out.passage.loose(digits).map(without_leading_zeros);
        let destination = match (series, number.parse()) {
            (Series::Pep, Ok(number)) => Destination::Pep(number),
            (Series::Pep, Err(_)) => continue,
            (Series::Rfc, _) => Destination::Rfc(number),
        };
        out.emit(start..mention.start, escapes);
        bare_link(out, mention, destination, false);
        start = run.start;
    }
    out.emit(start..run.end, escapes);
}

fn bare_link<'a>(
    out: &mut Writer<'_, 'a>,
    range: Range<usize>,
    destination: Destination<'a>,
    escapes: bool,
) {
    let span = out.span_of(&range);
    let destination = out.vetted(destination, span);
    out.tape.start_tag(
        Tag::Reference { destination, name: CowStr::default(), anonymous: false, span },
        span,
    );
    out.emit(range, escapes);
    out.tape.end(TagEnd::Reference, span);
}

pub(super) fn without_leading_zeros(number: &str) -> Cow<'_, str> {
    let zeros = number.bytes().take_while(|&byte| byte == b'0').count();
    Cow::Borrowed(&number[zeros.min(number.len().saturating_sub(1))..])
}
