//! The inline content of one block: pulldown-cmark's events, with MyST's markup among them.

use std::ops::Range;

use pulldown_cmark as md;

use super::attrs::Attrs;
use super::containers::run_length;
use super::islands::{Island, Kind, Placed, is_escaped};
use super::outline::HIDDEN_COLON;
use super::settings::{Extension, Myst};
use super::{autolink, typography};

/// What each line begins with in a text that is read for inline markup alone, so that it begins no
/// block. To inline markup it is white space.
pub(crate) const LINE_GUARD: &str = "\u{a0}";

#[derive(Debug)]
pub(crate) enum Form {
    /// Text as it is typed.
    Typed,
    Made(String),
    SoftBreak,
    HardBreak,
    Open(Element),
    Close,
    /// A code span, and where its content is.
    Code(String, Range<usize>),
    /// A role, and each line of its content.
    Role {
        name: Range<usize>,
        lines: Vec<Range<usize>>,
    },
    Math(String),
    Substitution(String),
    NoteReference(String),
    Image(Link, String),
    Html(String),
    Task {
        is_done: bool,
    },
}

#[derive(Debug)]
pub(crate) enum Element {
    Emphasis,
    Strong,
    Struck,
    /// Text in brackets that has attributes.
    Span,
    Link(Link),
}

#[derive(Debug)]
pub(crate) struct Link {
    pub uri: String,
    /// Where the URI is written. For a link by reference, that is the whole link.
    pub place: Range<usize>,
    pub notation: Notation,
    pub title: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Notation {
    /// `[text](uri)` or `[text][label]`.
    Labelled,
    /// `<uri>`.
    Angled,
    Bare,
}

#[derive(Debug)]
pub(crate) struct Phrase {
    pub form: Form,
    /// That of an `Open` covers the whole element.
    pub range: Range<usize>,
    pub attrs: Attrs,
}

impl Phrase {
    fn new(form: Form, range: Range<usize>) -> Self {
        Phrase { form, range, attrs: Attrs::default() }
    }
}

/// The text and the code of `phrases`.
pub(crate) fn plain_text(phrases: &[Phrase], text: &str, line_end: &str) -> String {
    let parts = phrases.iter().map(|phrase| match &phrase.form {
        Form::Typed => &text[phrase.range.clone()],
        Form::Made(made) | Form::Code(made, _) => made,
        Form::SoftBreak | Form::HardBreak => line_end,
        _ => "",
    });
    parts.collect::<String>().replace(char::from(HIDDEN_COLON), ":")
}

/// What the phrases of a block are read from.
pub(super) struct Text<'t> {
    pub typed: &'t str,
    /// The same, as pulldown-cmark saw it.
    pub masked: &'t str,
    pub myst: &'t Myst,
    /// How many block quotes lie around the block.
    pub quotes: usize,
}

struct Phrasing<'p> {
    text: &'p Text<'p>,
    phrases: Vec<Phrase>,
    /// The places in `phrases` of the open elements, and of the open brackets with their depth.
    open: Vec<usize>,
    brackets: Vec<(usize, usize)>,
    /// The place of the start of what ended last, and the offset where that ended.
    ended: Option<(usize, usize)>,
    /// How many images are open.
    images: usize,
}

/// Makes the phrases of a block's `events`. `islands` moves past those of the block.
pub(super) fn read(events: &[Placed<'_>], text: &Text<'_>, islands: &mut &[Island]) -> Vec<Phrase> {
    let (phrases, open, brackets) = (Vec::with_capacity(events.len()), Vec::new(), Vec::new());
    let mut phrasing = Phrasing { text, phrases, open, brackets, ended: None, images: 0 };
    let mut passed = 0;
    for (event, range) in events {
        match event {
            md::Event::Text(made) if is_made(made, range, text) => {
                phrasing.push(Form::Made(made.to_string()), range.clone());
            }
            md::Event::Text(_) => {
                let mut start = range.start.max(passed);
                while let Some((island, rest)) =
                    islands.split_first().filter(|(first, _)| first.range.start < range.end)
                {
                    if island.range.start >= start {
                        phrasing.typed(start..island.range.start);
                        phrasing.island(island);
                        (start, passed) = (island.range.end, island.range.end);
                    }
                    *islands = rest;
                }
                phrasing.typed(start..range.end);
            }
            md::Event::SoftBreak | md::Event::HardBreak if range.start < passed => {}
            other => phrasing.event(other, range.clone()),
        }
    }
    finish(phrasing.phrases, text)
}

/// Whether pulldown-cmark has put `made` in place of what is typed. Its dashes and dots don't count.
fn is_made(made: &str, range: &Range<usize>, text: &Text<'_>) -> bool {
    let typed = &text.masked[range.clone()];
    made != typed && !typed.starts_with(['-', '.'])
}

impl Phrasing<'_> {
    fn push(&mut self, form: Form, range: Range<usize>) {
        self.phrases.push(Phrase::new(form, range));
    }

    fn typed(&mut self, range: Range<usize>) {
        let (text, depth) = (self.text.typed, self.open.len());
        match text.get(range.clone()) {
            None | Some("") => return,
            Some("[") if !is_escaped(text, range.start) => {
                self.brackets.push((self.phrases.len(), depth));
            }
            Some("]") if !is_escaped(text, range.start) => {
                let opening = self.brackets.pop_if(|(_, own)| *own == depth);
                self.ended = opening.map(|(place, _)| (place, range.end));
            }
            Some(_) => {}
        }
        self.push(Form::Typed, range);
    }

    fn event(&mut self, event: &md::Event<'_>, range: Range<usize>) {
        let form = match event {
            md::Event::Start(tag) => return self.start(tag, range),
            md::Event::End(element) => return self.end(*element, range),
            md::Event::Code(code) => return self.code(code, range),
            md::Event::InlineHtml(_) => Form::Html(self.joined(range.clone(), "\n")),
            md::Event::FootnoteReference(label) => Form::NoteReference(label.to_string()),
            md::Event::SoftBreak => Form::SoftBreak,
            md::Event::HardBreak => Form::HardBreak,
            md::Event::TaskListMarker(is_done) => Form::Task { is_done: *is_done },
            _ => Form::Typed,
        };
        self.push(form, range);
    }

    fn start(&mut self, tag: &md::Tag<'_>, range: Range<usize>) {
        self.open.push(self.phrases.len());
        self.images += usize::from(matches!(tag, md::Tag::Image { .. }));
        let element = match tag {
            md::Tag::Emphasis => Element::Emphasis,
            md::Tag::Strong => Element::Strong,
            md::Tag::Strikethrough if self.is_struck(&range) => Element::Struck,
            md::Tag::Link { link_type, dest_url, title, .. }
            | md::Tag::Image { link_type, dest_url, title, .. } => {
                let (prefix, notation) = match link_type {
                    md::LinkType::Email => ("mailto:", Notation::Angled),
                    md::LinkType::Autolink => ("", Notation::Angled),
                    _ => ("", Notation::Labelled),
                };
                let uri = [prefix, dest_url].concat();
                Element::Link(Link {
                    uri,
                    place: range.clone(),
                    notation,
                    title: title.to_string(),
                })
            }
            _ => return self.push(Form::Typed, range.start..range.start + 1),
        };
        self.push(Form::Open(element), range);
    }

    fn is_struck(&self, range: &Range<usize>) -> bool {
        self.text.myst.strikethrough_single_tilde
            || self.text.typed[range.start..].starts_with("~~")
    }

    fn end(&mut self, element: md::TagEnd, range: Range<usize>) {
        let Some(first) = self.open.pop() else { return };
        while self.brackets.pop_if(|(place, _)| *place > first).is_some() {}
        let inner = &self.phrases[first + 1..];
        let text_end = inner.last().map_or(range.start, |last| last.range.end).min(range.end);
        match &mut self.phrases[first].form {
            Form::Open(Element::Link(link)) => {
                let start = if link.notation == Notation::Angled { range.start } else { text_end };
                if let Some(at) = self.text.typed[start..range.end].find(&link.uri) {
                    link.place = start + at..start + at + link.uri.len();
                }
                self.ended = Some((first, range.end));
            }
            Form::Open(_) => {}
            _ => return self.push(Form::Typed, range.end - 1..range.end),
        }
        self.images -= usize::from(element == md::TagEnd::Image);
        // An image inside another is only a part of that one's text.
        if element != md::TagEnd::Image || self.images > 0 {
            return self.push(Form::Close, range);
        }
        let alt = plain_text(&self.phrases[first..], self.text.typed, " ");
        self.phrases.truncate(first + 1);
        if let Some(Phrase { form: Form::Open(Element::Link(link)), .. }) = self.phrases.pop() {
            self.push(Form::Image(link, alt), range);
        }
    }

    fn code(&mut self, code: &str, range: Range<usize>) {
        let quotes = run_length(&self.text.typed[range.start..], b'`');
        let inner = range.start + quotes..range.end - quotes;
        if let Some(name) = self.take_role_name(range.start) {
            let whole = name.start - 1..range.end;
            return self.push(Form::Role { name, lines: self.lines(inner).collect() }, whole);
        }
        let padding = usize::from(inner.len() == code.len() + 2);
        let typed = &self.text.typed[inner.clone()];
        let is_padded = typed.starts_with(' ') && typed.ends_with(' ');
        let place = if is_padded { inner.start + padding..inner.end - padding } else { inner };
        let mut code = code.replace(char::from(HIDDEN_COLON), ":");
        if typed.contains(&["\n", LINE_GUARD].concat()) {
            code = code.replace(&[" ", LINE_GUARD].concat(), " ");
        }
        self.ended = Some((self.phrases.len(), range.end));
        self.push(Form::Code(code, place), range);
    }

    /// Takes `{name}` off the text that ends at `end`.
    fn take_role_name(&mut self, end: usize) -> Option<Range<usize>> {
        let text = self.text.typed;
        let named = text[..end].strip_suffix('}').filter(|_| self.text.myst.has_own_syntax)?;
        let before =
            named.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || "_-+:".contains(c));
        let start = before.strip_suffix('{').filter(|_| before.len() < named.len())?.len();
        let (mut kept, mut reached) = (self.phrases.len(), end);
        while reached > start {
            kept = kept.checked_sub(1)?;
            let Phrase { form: Form::Typed, range, .. } = &self.phrases[kept] else { return None };
            reached = (range.end == reached).then_some(range.start)?;
        }
        if is_escaped(text, start) {
            return None;
        }
        self.phrases.truncate(kept);
        self.typed(reached..start);
        Some(before.len()..named.len())
    }

    fn island(&mut self, Island { kind, range }: &Island) {
        let inner = |left, right| range.start + left..range.end - right;
        let form = match *kind {
            Kind::Math(signs) => Form::Math(self.joined(inner(signs, signs), "\n")),
            Kind::Substitution => Form::Substitution(self.joined(inner(2, 2), " ")),
            Kind::NoteReference => Form::NoteReference(self.text.typed[inner(2, 1)].to_owned()),
            Kind::Url => Form::Typed,
            Kind::Attrs if self.attach(range).is_some() => return,
            Kind::Attrs => Form::Made(self.joined(range.clone(), " ")),
        };
        self.push(form, range.clone());
    }

    /// Gives the attributes in `braces` to what ends right before them.
    fn attach(&mut self, braces: &Range<usize>) -> Option<()> {
        let (first, _) = self.ended.filter(|&(_, end)| end == braces.start)?;
        let (attrs, _) = Attrs::scan(self.text.typed, braces.start)?;
        if matches!(self.phrases.get(first)?.form, Form::Typed) {
            self.phrases.last_mut()?.form = Form::Close;
            self.phrases[first].form = Form::Open(Element::Span);
        }
        let phrase = &mut self.phrases[first];
        phrase.attrs.0.extend(attrs.0);
        phrase.range.end = braces.end;
        self.ended = Some((first, braces.end));
        Some(())
    }

    /// The lines of `range`, without the indents and the markers of block quotes between them.
    fn lines(&self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let mut start = range.start;
        self.text.typed[range.clone()].split('\n').map(move |whole| {
            let (mut line, end) = (whole, start + whole.len());
            if start > range.start {
                for _ in 0..self.text.quotes {
                    let Some(rest) = line.trim_ascii_start().strip_prefix('>') else { break };
                    line = rest;
                }
                line = line.strip_prefix(LINE_GUARD).unwrap_or(line).trim_ascii_start();
            }
            start = end + 1;
            end - line.len()..end
        })
    }

    fn joined(&self, range: Range<usize>, line_end: &str) -> String {
        Vec::from_iter(self.lines(range).map(|line| &self.text.typed[line])).join(line_end)
    }
}

/// Joins adjacent texts, and finds the bare links and the symbols in them.
fn finish(mut phrases: Vec<Phrase>, text: &Text<'_>) -> Vec<Phrase> {
    phrases.dedup_by(|next, last| {
        let is_typed = matches!((&last.form, &next.form), (Form::Typed, Form::Typed));
        let goes_on = is_typed && last.range.end == next.range.start;
        last.range.end = if goes_on { next.range.end } else { last.range.end };
        goes_on
    });
    let extensions = [Extension::Linkify, Extension::GfmAutolink, Extension::Replacements];
    if !extensions.into_iter().any(|extension| text.myst.has(extension)) {
        return phrases;
    }
    let mut finished = Vec::with_capacity(phrases.len());
    // The depth of the open link and its notation, and whether raw HTML has opened one.
    let (mut depth, mut link, mut in_anchor) = (0, None, false);
    for phrase in phrases {
        match &phrase.form {
            Form::Open(element) => {
                depth += 1;
                if let Element::Link(own) = element {
                    link = link.or(Some((depth, own.notation)));
                }
            }
            Form::Close => {
                link.take_if(|(own, _)| *own == depth);
                depth -= 1;
            }
            Form::Html(html) if html.starts_with("<a ") || html == "</a>" => {
                in_anchor = html != "</a>";
            }
            Form::Typed if !matches!(link, Some((_, Notation::Angled))) => {
                add_text(phrase.range, link.is_none() && !in_anchor, text, &mut finished);
                continue;
            }
            _ => {}
        }
        finished.push(phrase);
    }
    finished
}

fn add_text(range: Range<usize>, may_link: bool, text: &Text<'_>, phrases: &mut Vec<Phrase>) {
    let mut start = range.start;
    let links = may_link.then(|| autolink::find(&text.typed[range.clone()], text.myst));
    for (place, uri) in links.into_iter().flatten() {
        let place = (range.start + place.start).max(start)..range.start + place.end;
        add_symbols(start..place.start, text, phrases);
        let link =
            Link { uri, place: place.clone(), notation: Notation::Bare, title: String::new() };
        let forms = [Form::Open(Element::Link(link)), Form::Typed, Form::Close];
        phrases.extend(forms.map(|form| Phrase::new(form, place.clone())));
        start = place.end;
    }
    add_symbols(start..range.end, text, phrases);
}

fn add_symbols(range: Range<usize>, text: &Text<'_>, phrases: &mut Vec<Phrase>) {
    let mut start = range.start;
    let is_on = text.myst.has(Extension::Replacements);
    let symbols = is_on.then(|| typography::replacements(&text.typed[range.clone()]));
    for (place, symbol) in symbols.into_iter().flatten() {
        let place = range.start + place.start..range.start + place.end;
        if !is_escaped(text.typed, place.start) {
            phrases.push(Phrase::new(Form::Typed, start..place.start));
            start = place.end;
            phrases.push(Phrase::new(Form::Made(symbol.into()), place));
        }
    }
    phrases.push(Phrase::new(Form::Typed, start..range.end));
}
