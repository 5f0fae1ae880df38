//! One pass over a document's events, which hands each lint the elements that it judges.

use std::ops::ControlFlow;

use super::blocks::{self, Line};
use super::finding::Miss;
use super::lines::{is_markdown, line_after, sources};
use super::names::Names;
use super::passage::{Kind, Passage, Piece};
use super::review::Review;
use super::usage::Family;
use super::{directives, heads, inline, markdown, roles, style};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Event, SourceId, Span, Tag, TagEnd};
use crate::resolve::Document;

/// Runs every lint over `document`. Its own diagnostics go to `on_diagnostic`.
pub(super) fn walk<'r>(
    document: &Document<'_>,
    names: &Names<'_>,
    review: &mut Review<'r>,
    mut on_diagnostic: impl FnMut(&mut Review<'r>, Diagnostic),
) {
    walk_with(document, names, review, |walk| {
        let _: ControlFlow<()> = document.events().visit(|event, span| {
            match event {
                Event::Diagnostic(it) => on_diagnostic(walk.review, Diagnostic::clone(it)),
                _ => walk.event(event, span),
            }
            ControlFlow::Continue(())
        });
    });
}

/// Runs every lint over the `events` of `document` that a project has kept.
#[cfg(feature = "project")]
pub(super) fn walk_kept(
    document: &Document<'_>,
    events: &crate::resolve::Resolved<'_>,
    names: &Names<'_>,
    review: &mut Review<'_>,
) {
    walk_with(document, names, review, |walk| {
        (0..events.tokens().len())
            .for_each(|at| events.lend(at, |event, span| walk.event(event, span)));
    });
}

fn walk_with<'r>(
    document: &Document<'_>,
    names: &Names<'_>,
    review: &mut Review<'r>,
    feed: impl FnOnce(&mut Walk<'_, '_, 'r>),
) {
    let texts = Vec::from_iter(sources(document).map(|(_, text)| text));
    let markdown = Vec::from_iter(sources(document).map(|(id, _)| is_markdown(document, id)));
    let mut walk = Walk {
        texts: &texts,
        markdown: &markdown,
        names,
        review,
        open: Vec::new(),
        passage: None,
        spare: Vec::new(),
        verbatim: None,
        drawings: 0,
        last_block: Span::default(),
        fenced: Span::default(),
    };
    feed(&mut walk);

    let white_space = [
        Code::TrailingWhitespace,
        Code::TabCharacter,
        Code::CarriageReturn,
        Code::MissingFinalNewline,
    ];
    // In Markdown, two spaces at the end of a line are a break.
    if !markdown[0] && white_space.into_iter().any(|code| review.rules.wants(code)) {
        // An included file may be code, whose style is its own.
        style::white_space(texts[0], &mut |miss| review.finding(miss.found_in(SourceId::MAIN)));
    }
}

struct Walk<'w, 'n, 'r> {
    texts: &'w [&'w str],
    /// Whether each is in Markdown. There only names, code and formulas are judged.
    markdown: &'w [bool],
    names: &'w Names<'n>,
    review: &'w mut Review<'r>,
    /// The open elements outside the passage, and whether each is a table that is drawn.
    open: Vec<(TagEnd, bool)>,
    passage: Option<Passage<'w>>,
    /// The memory of the last passage's pieces.
    spare: Vec<Piece>,
    verbatim: Option<Verbatim>,
    /// How many drawn tables are open. A repair would move their borders.
    drawings: usize,
    /// The dots of the last directive. Its container and all that it expands to may begin there.
    last_block: Span,
    /// The code in the last of Markdown's fences.
    fenced: Span,
}

/// A formula or code whose text is being gathered.
struct Verbatim {
    element: TagEnd,
    text: String,
    /// Whether an inner element is open. Text in it that wasn't typed is a line's number.
    is_nested: bool,
}

impl<'w> Walk<'w, '_, '_> {
    fn text(&self, span: Span) -> &'w str {
        self.texts[usize::from(span.source().0)]
    }

    fn report(&mut self, span: Span, miss: Option<Miss>) {
        if let Some(miss) = miss.filter(|miss| !self.is_fenced(span.source(), miss)) {
            self.review.finding(miss.fixed_if(self.drawings == 0).found_in(span.source()));
        }
    }

    fn fence(&mut self, source: SourceId, miss: Miss, end: usize) {
        if !self.is_fenced(source, &miss) {
            self.fenced = Span::new(source, miss.range.start..end);
            self.review.fence(miss.found_in(source), end);
        }
    }

    fn is_fenced(&self, source: SourceId, miss: &Miss) -> bool {
        self.fenced.source() == source && self.fenced.range().contains(&miss.range.start)
    }

    #[inline]
    fn event(&mut self, event: &Event<'_>, span: Span) {
        if self.verbatim.is_some() {
            self.in_verbatim(event, span);
        }
        if let Event::Start(tag, _) = event {
            self.anywhere(tag, span);
        }
        if let Some(passage) = &mut self.passage {
            if let Some(passage) = passage.push(event, span).then(|| self.passage.take()).flatten()
            {
                self.end_passage(&passage);
                self.spare = passage.pieces;
            }
            return;
        }
        match event {
            Event::Start(tag, _) => self.start_block(tag, span),
            Event::End(_) => self.drawings -= usize::from(self.open.pop().is_some_and(|it| it.1)),
            _ => {}
        }
    }

    /// Judges the elements that may stand in a passage or in a parsed literal block.
    #[inline]
    #[cfg_attr(not(feature = "lexers"), expect(unused_variables))]
    fn anywhere(&mut self, tag: &Tag<'_>, span: Span) {
        if let Tag::Role { name, span: place } = tag {
            self.unknown(Family::Role, name, *place);
        } else if let Tag::Directive(directive) = tag {
            self.unknown(Family::Directive, &directive.name.text, directive.name.span);
        } else if matches!(tag, Tag::Math | Tag::MathBlock)
            && self.review.rules.wants(Code::InvalidMath)
        {
            self.gather(tag);
        }
        #[cfg(feature = "lexers")]
        if let Tag::CodeBlock { language: Some(language) } = tag {
            let (text, is_markdown) =
                (self.text(span), self.markdown[usize::from(span.source().0)]);
            let miss = super::code::language(text, span.range(), language, is_markdown, self.names);
            self.report(span, miss);
        }
    }

    fn unknown(&mut self, family: Family, name: &str, span: Span) {
        if self.review.rules.judge_unknown {
            self.report(span, self.names.judge(family, name, span));
        }
    }

    fn gather(&mut self, tag: &Tag<'_>) {
        let (element, text) = (tag.to_end(), String::new());
        self.verbatim = Some(Verbatim { element, text, is_nested: false });
    }

    fn in_verbatim(&mut self, event: &Event<'_>, span: Span) {
        let typed = self.text(span).get(span.range());
        let Some(verbatim) = &mut self.verbatim else { return };
        match event {
            Event::Text(text) if !verbatim.is_nested || typed == Some(text) => {
                verbatim.text.push_str(text)
            }
            Event::SoftBreak => verbatim.text.push('\n'),
            Event::Start(..) => verbatim.is_nested = true,
            Event::End(end) if *end == verbatim.element => {
                let miss = match end {
                    #[cfg(feature = "python-syntax")]
                    TagEnd::CodeBlock => super::code::python(&verbatim.text, span.range()),
                    #[cfg(feature = "math")]
                    TagEnd::Math | TagEnd::MathBlock => {
                        let (is_block, has_macros) =
                            (*end == TagEnd::MathBlock, self.names.lets_unknown_pass());
                        super::code::formula(&verbatim.text, is_block, span.range(), has_macros)
                    }
                    _ => None,
                };
                self.verbatim = None;
                self.report(span, miss);
            }
            Event::End(_) => verbatim.is_nested = false,
            _ => {}
        }
    }

    fn start_block(&mut self, tag: &Tag<'_>, span: Span) {
        let (text, range) = (self.text(span), span.range());
        let is_python = matches!(tag, Tag::CodeBlock { language: Some(language) }
            if matches!(&**language, "python" | "python3" | "py"));
        if is_python && self.review.rules.wants(Code::InvalidPython) {
            self.gather(tag);
        }
        if self.markdown[usize::from(span.source().0)] {
            return self.open.push((tag.to_end(), false));
        }
        let typed = text.get(range.clone()).unwrap_or_default();
        let dots = Span::new(span.source(), range.start..range.start + 2);
        if typed.starts_with("..") && std::mem::replace(&mut self.last_block, dots) != dots {
            self.report(span, heads::check(text, range.start, self.names));
        }
        if Passage::begins_at(tag) {
            let (parent, pieces) =
                (self.open.last().map(|it| it.0), std::mem::take(&mut self.spare));
            let passage =
                self.passage.insert(Passage::new(tag.to_end(), parent, span, text, pieces));
            passage.is_drawn = self.drawings > 0;
            return;
        }
        let is_drawn =
            matches!(tag, Tag::Table { .. }) && !line_after(typed, 0).contains("list-table::");
        self.drawings += usize::from(is_drawn);
        self.open.push((tag.to_end(), is_drawn));
        if typed.is_empty() {
            return;
        }
        let miss = match tag.to_end() {
            TagEnd::Comment => directives::comment(text, range, self.names),
            TagEnd::Target if let Tag::Target { name, .. } = tag => {
                directives::target_name(text, range.start, name)
            }
            TagEnd::Field => roles::as_field(text, range.start, self.names),
            TagEnd::LiteralBlock | TagEnd::CodeBlock
                if self.drawings == 0 && !typed.starts_with("..") =>
            {
                blocks::in_literal_block(text, range)
            }
            _ => None,
        };
        self.report(span, miss);
    }

    fn end_passage(&mut self, passage: &Passage<'_>) {
        let span = Span::new(passage.source, passage.range.clone());
        let is_judged = match passage.element {
            TagEnd::Paragraph => self.paragraph(passage, span),
            TagEnd::Term => self.term(passage, span),
            _ => passage.range.start,
        };
        let fenced = Some(self.fenced).filter(|it| it.source() == passage.source);
        let fenced = fenced.map(Span::range).filter(|it| it.start <= passage.range.end);
        let from = is_judged.max(fenced.map_or(0, |it| it.end));
        // A longer title would outgrow its underline.
        let may_fix =
            self.drawings == 0 && !matches!(passage.element, TagEnd::Title | TagEnd::Subtitle);
        inline::check(passage, from, self.names, &mut |miss, number| {
            let finding = miss.fixed_if(may_fix).found_in(passage.source);
            match number {
                Some(number) => self.review.explanation(number, finding),
                None => self.review.finding(finding),
            }
        });
    }

    /// Judges the lines of a paragraph, and returns the offset up to which that says enough.
    fn paragraph(&mut self, passage: &Passage<'_>, span: Span) -> usize {
        let (text, mut judged, mut is_reported) = (passage.text, passage.range.start, false);
        for (start, piece) in passage.line_starts() {
            let first = text.as_bytes()[start];
            if piece.follows_break && !blocks::may_begin_block(first) {
                continue;
            }
            let line = Line::at(text, start);
            if let Some((miss, end)) = markdown::fence(text, line.text, start) {
                self.fence(passage.source, miss, end);
                continue;
            }
            let is_top = matches!(passage.parent, Some(TagEnd::Section | TagEnd::Document));
            let miss = match piece.follows_break {
                _ if piece.kind != Kind::Text => None,
                true if is_reported || self.drawings > 0 => None,
                true => blocks::in_paragraph(text, line, self.names),
                false => directives::paragraph(line.text, start, self.names),
            };
            let miss = miss
                .or_else(|| markdown::heading(line.text, start, is_top && !piece.follows_break));
            if let Some(miss) = miss {
                (judged, is_reported) =
                    (judged.max(if piece.follows_break { 0 } else { miss.range.end + 2 }), true);
                self.report(span, Some(miss));
            }
        }
        for [last, next] in passage.pieces.array_windows().filter(|[_, next]| next.follows_break) {
            let (end, rules) = (last.range.end, self.review.rules);
            if last.kind != Kind::Text || self.drawings > 0 {
                continue;
            }
            if !is_reported && passage.typed(last).ends_with("::") {
                self.report(span, blocks::after_colons(text, end, false));
            } else if passage.typed(last).ends_with('-') && rules.wants(Code::DanglingHyphen) {
                self.report(span, style::dangling_hyphen(text, end, next.range.start));
            }
        }
        if self.drawings == 0 && self.review.rules.wants(Code::LongLine) {
            for (start, _) in passage.line_starts() {
                self.report(span, style::long_line(text, start, self.review.rules.max_line_length));
            }
        }
        judged
    }

    /// Judges a term, which is a line that has an indented one under it. Returns as `paragraph` does.
    fn term(&mut self, passage: &Passage<'_>, span: Span) -> usize {
        let (text, range) = (passage.text, passage.range.clone());
        let line = Line::at(text, range.start);
        if passage.pieces.first().is_some_and(|first| first.kind == Kind::Text)
            && let Some(miss) = directives::paragraph(line.text, range.start, self.names)
        {
            let end = miss.range.end + 2;
            self.report(span, Some(miss));
            return end;
        }
        let Some(last) = passage.pieces.last().filter(|last| last.kind == Kind::Text) else {
            return range.start;
        };
        if let Some((miss, end)) = markdown::fence(text, line.text, range.start) {
            self.fence(passage.source, miss, end);
        } else if self.drawings == 0 && !line.text.starts_with(".. ") {
            let miss = match passage.typed(last).ends_with("::") {
                true => blocks::after_colons(text, last.range.end, true),
                // Within a list, many nest another in this way, and are content with the result.
                false if self.open.iter().any(|it| it.0 == TagEnd::ListItem) => None,
                false => blocks::before_list(text, range.start..last.range.end),
            };
            self.report(span, miss);
        }
        range.start
    }
}
