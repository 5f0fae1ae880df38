//! References and inline targets of every kind.

use std::borrow::Cow;
use std::ops::Range;

use super::boundary::Boundaries;
use super::standalone::{Link, Series, begins_with_link, find_link, find_mention, uri_or_email};
use crate::event::{Attributes, CowStr, Destination, FootnoteKind, Span, Tag, TagEnd};
use crate::parser::machine::Machine;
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

impl<'a> Machine<'a> {
    /// The text of `range` with its escapes carried out, as will do for a name.
    #[inline]
    fn name_of(&self, range: &Range<usize>) -> CowStr<'a> {
        if self.has_escape(range) {
            return self.passage.exact(range.clone(), &self.input).map(unescape);
        }
        self.passage.loose(range.clone(), &self.input)
    }

    pub(super) fn inline_target(&mut self, content: Range<usize>, span: Span) {
        let tag = Tag::Target {
            name: self.name_of(&content),
            destination: Destination::Implied,
            span: self.span_of(&content),
        };
        self.tape.start_tag(tag, span);
        self.emit_unescaped(content);
        self.tape.end(TagEnd::Target, span);
    }

    pub(super) fn named_reference(&mut self, content: Range<usize>, anonymous: bool, whole: Span) {
        let (name, span) = (self.name_of(&content), self.span_of(&content));
        let destination =
            if anonymous { Destination::Implied } else { Destination::Name(name.clone()) };
        self.tape.start_tag(Tag::Reference { destination, name, anonymous, span }, whole);
        self.emit_unescaped(content);
        self.tape.end(TagEnd::Reference, whole);
    }

    pub(super) fn phrase_reference(&mut self, content: Range<usize>, anonymous: bool, whole: Span) {
        let Some((length, link)) = scan_embedded_link(self.typed_text(&content)) else {
            return self.named_reference(content, anonymous, whole);
        };
        let text = content.start..content.start + length;
        let link = content.start + link.start..content.start + link.end;
        let (typed, span) = (self.typed_text(&link), self.span_of(&link));
        let is_alias = typed.ends_with('_') && !typed.ends_with("\\_") && !begins_with_link(typed);
        let destination = if is_alias {
            Destination::Name(self.name_of(&(link.start..link.end - 1)))
        } else {
            uri_or_email(self.passage.loose(link, &self.input).map(join_uri))
        };
        // A link without text shows its destination.
        let name = match &destination {
            _ if !text.is_empty() => self.name_of(&text),
            Destination::Name(name) => name.clone().map(normalize_name),
            other => other.uri().unwrap_or_default(),
        };
        let destination = self.vetted(destination, span);
        let target = (!anonymous).then(|| Tag::Target {
            name: name.clone(),
            destination: destination.clone(),
            span,
        });
        let shown = text.is_empty().then(|| name.clone());
        self.tape.start_tag(Tag::Reference { destination, name, anonymous: false, span }, whole);
        match shown {
            Some(shown) => self.tape.text(shown, span),
            None => self.emit_unescaped(text),
        }
        self.tape.end(TagEnd::Reference, whole);
        if let Some(target) = target {
            self.tape.leaf(target, Attributes::new(), Span { start: whole.end, ..whole });
        }
    }

    pub(super) fn substitution_reference(
        &mut self,
        content: Range<usize>,
        underscores: usize,
        whole: Span,
    ) {
        let name = self.name_of(&content);
        if underscores > 0 {
            let (anonymous, span) = (underscores == 2, self.span_of(&content));
            let destination =
                if anonymous { Destination::Implied } else { Destination::Name(name.clone()) };
            self.tape.start_tag(
                Tag::Reference { destination, name: CowStr::default(), anonymous, span },
                whole,
            );
        }
        let bars = Span { end: whole.end - underscores as u32, ..whole };
        self.tape.start_tag(Tag::SubstitutionReference { name }, bars);
        self.emit_unescaped(content);
        self.tape.end(TagEnd::SubstitutionReference, bars);
        if underscores > 0 {
            self.tape.end(TagEnd::Reference, whole);
        }
    }

    pub(super) fn note_reference(&mut self, label: NoteLabel, content: Range<usize>, span: Span) {
        let name = self.name_of(&(content.start + label.marker_length()..content.end));
        let destination =
            if name.is_empty() { Destination::Implied } else { Destination::Name(name) };
        let tag = match label {
            NoteLabel::Footnote(kind) => Tag::FootnoteReference { kind, destination },
            NoteLabel::Citation => Tag::CitationReference { destination },
        };
        let element = tag.to_end();
        if element == TagEnd::FootnoteReference && self.options.trim_footnote_reference_space {
            self.tape.trim_end(|_| self.input.text);
        }
        self.tape.start_tag(tag, span);
        if matches!(label, NoteLabel::Citation | NoteLabel::Footnote(FootnoteKind::Manual)) {
            self.emit(content, false);
        }
        self.tape.end(element, span);
    }

    fn boundaries(&self, range: &Range<usize>) -> Boundaries<'_> {
        let in_words = self.options.character_level_inline_markup;
        Boundaries::new(self.passage.text(&self.input), range.clone(), in_words)
    }

    /// Adds a run of text that has no markup, but may have links.
    pub(super) fn standalone_links(&mut self, mut run: Range<usize>, escapes: bool) {
        while let Some((link, kind @ (Link::Uri | Link::Email))) = find_link(self.boundaries(&run))
        {
            self.mentions(run.start..link.start, escapes);
            run.start = link.end;
            let text = self.passage.loose(link.clone(), &self.input);
            let text = if escapes { text.map(unescape) } else { text };
            let destination =
                if kind == Link::Uri { Destination::Uri(text) } else { Destination::Email(text) };
            self.bare_link(link, destination, escapes);
        }
        self.mentions(run, escapes);
    }

    fn mentions(&mut self, mut run: Range<usize>, escapes: bool) {
        let (peps, rfcs) = (self.options.pep_references, self.options.rfc_references);
        let mut start = run.start;
        while (peps || rfcs)
            && let Some((mention, series, digits)) = find_mention(self.boundaries(&run), peps, rfcs)
        {
            run.start = mention.end;
            let number = self.passage.loose(digits, &self.input).map(without_leading_zeros);
            let destination = match (series, number.parse()) {
                (Series::Pep, Ok(number)) => Destination::Pep(number),
                (Series::Pep, Err(_)) => continue,
                (Series::Rfc, _) => Destination::Rfc(number),
            };
            self.emit(start..mention.start, escapes);
            self.bare_link(mention, destination, false);
            start = run.start;
        }
        self.emit(start..run.end, escapes);
    }

    fn bare_link(&mut self, range: Range<usize>, destination: Destination<'a>, escapes: bool) {
        let span = self.span_of(&range);
        let destination = self.vetted(destination, span);
        self.tape.start_tag(
            Tag::Reference { destination, name: CowStr::default(), anonymous: false, span },
            span,
        );
        self.emit(range, escapes);
        self.tape.end(TagEnd::Reference, span);
    }
}

pub(super) fn without_leading_zeros(number: &str) -> Cow<'_, str> {
    let zeros = number.bytes().take_while(|&byte| byte == b'0').count();
    Cow::Borrowed(&number[zeros.min(number.len().saturating_sub(1))..])
}
