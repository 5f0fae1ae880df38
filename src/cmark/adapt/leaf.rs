//! The elements that hold only text, or nothing.

use pulldown_cmark::{self as md, CowStr, Event, LinkType, Tag, TagEnd};

use super::output::Output;
use crate::cmark::parts::theirs;
use crate::diagnostic::Diagnostic;
use crate::event::{Directive, Image};
use crate::html;

/// What the content of an element is gathered for.
pub(super) enum Verbatim<'a> {
    Code,
    /// Its language, which may be empty.
    CodeBlock(CowStr<'a>),
    Math,
    MathBlock,
    Comment,
    RawInline,
    RawBlock,
    /// The label of a note that is written as a paragraph.
    Label,
    SectionNumber,
    /// No reader sees it.
    Hidden,
}

impl<'a> Verbatim<'a> {
    /// Writes the element, whose content is the inline events `inside`.
    pub fn write(self, out: &mut Output<'a>, inside: Vec<Event<'a>>) {
        match self {
            _ if inside.is_empty() => {}
            Self::Hidden => {}
            Self::Code if inside.iter().all(is_text) => out.inline(Event::Code(join(inside, " "))),
            Self::Code => {
                out.inline(Event::InlineHtml("<code>".into()));
                inside.into_iter().for_each(|event| out.inline(event));
                out.inline(Event::InlineHtml("</code>".into()));
            }
            Self::CodeBlock(language) if inside.iter().all(is_code) => {
                out.code_block(language, texts(inside, "\n").collect());
            }
            Self::CodeBlock(_) => parsed_literal(out, inside),
            Self::Math => out.inline(Event::InlineMath(join(inside, " "))),
            Self::MathBlock => {
                out.flush_lead();
                out.inline(Event::DisplayMath(with_rows(join(inside, "\n"))));
                out.leave_text();
            }
            Self::Comment => {
                let text = crate::Event::Text(String::from(join(inside, "\n")).into());
                out.html_block(to_html([crate::Event::start(crate::Tag::Comment), text]));
            }
            Self::RawInline => out.inline(Event::InlineHtml(join(inside, " "))),
            Self::RawBlock => out.html_block(without_gaps(&join(inside, "\n"))),
            Self::Label => out.lead(Event::Text(format!("[{}] ", join(inside, " ")).into())),
            Self::SectionNumber => out.text(format!("{} ", join(inside, " ").trim_end())),
        }
    }
}

fn is_text(event: &Event<'_>) -> bool {
    matches!(event, Event::Text(_) | Event::SoftBreak)
}

fn is_code(event: &Event<'_>) -> bool {
    is_text(event) || matches!(event, Event::Code(_))
}

fn texts<'a>(events: Vec<Event<'a>>, line_end: &'a str) -> impl Iterator<Item = CowStr<'a>> {
    events.into_iter().filter_map(move |event| match event {
        Event::Text(text) | Event::Code(text) => Some(text),
        Event::InlineMath(text) | Event::DisplayMath(text) => Some(text),
        Event::SoftBreak => Some(line_end.into()),
        _ => None,
    })
}

/// The text of all events, which stays borrowed if it is one piece.
fn join<'a>(events: Vec<Event<'a>>, line_end: &'a str) -> CowStr<'a> {
    let mut texts = texts(events, line_end).peekable();
    let first = texts.next().unwrap_or("".into());
    if texts.peek().is_none() {
        return first;
    }
    texts.fold(String::from(first), |all, text| all + &text).into()
}

fn to_html<'a>(events: impl IntoIterator<Item = crate::Event<'a>>) -> String {
    let mut out = String::new();
    html::push_html(&mut out, events);
    out
}

/// docutils aligns the rows of a formula by itself.
fn with_rows(tex: CowStr<'_>) -> CowStr<'_> {
    if !tex.contains("\\\\") || tex.contains("\\begin{") {
        return tex;
    }
    format!("\\begin{{aligned}}\n{tex}\n\\end{{aligned}}").into()
}

/// A literal block with inline markup. Markdown sees no footnote reference inside HTML, and drops a
/// note that has none, so those follow the block.
fn parsed_literal<'a>(out: &mut Output<'a>, inside: Vec<Event<'a>>) {
    let (notes, text): (Vec<_>, Vec<_>) =
        inside.into_iter().partition(|event| matches!(event, Event::FootnoteReference(_)));
    let mut html = String::from("<pre>");
    md::html::push_html(&mut html, text.into_iter());
    out.html_block(html + "</pre>");
    notes.into_iter().for_each(|note| out.inline(note));
    out.leave_text();
}

/// Raw HTML without the blank lines and indentation that would make Markdown of its rest.
fn without_gaps(html: &str) -> String {
    let (mut all, mut is_preformatted) = (String::new(), false);
    for line in html.lines() {
        match line.trim_start() {
            "" if is_preformatted => all.push_str("&#10;"),
            "" => {}
            _ if is_preformatted => all.extend([line, "\n"]),
            trimmed => all.extend([trimmed, "\n"]),
        }
        let last = |tags: [&str; 2]| tags.iter().filter_map(|tag| line.rfind(tag)).max();
        let (start, end) = (last(["<pre", "<textarea"]), last(["</pre", "</textarea"]));
        is_preformatted = start > end || is_preformatted && end.is_none();
    }
    all
}

pub(super) fn link(dest_url: CowStr<'_>) -> Tag<'_> {
    Tag::Link { link_type: LinkType::Inline, dest_url, title: "".into(), id: "".into() }
}

/// Markdown's image has no size, and can't be a video or hold its data.
pub(super) fn image<'a>(out: &mut Output<'a>, mut image: Box<Image<'a>>) {
    let extension = image.uri.rsplit('.').next().unwrap_or_default();
    let is_video =
        ["m4v", "mp4", "ogv", "webm"].iter().any(|it| it.eq_ignore_ascii_case(extension));
    let has_size = image.width.is_some()
        || image.height.is_some()
        || image.scale.is_some() && image.natural_size.is_some();
    if is_video || has_size || image.data.is_some() {
        // A bare number becomes an attribute, which GitHub keeps, while it drops styles.
        for length in [&mut image.width, &mut image.height].into_iter().flatten() {
            *length = length.trim_end_matches("px").to_owned().into();
        }
        let html = to_html([crate::Event::start(crate::Tag::Image(image))]);
        return out.inline(Event::InlineHtml(html.replace('\n', "").into()));
    }
    let (dest_url, title, id) = (theirs(image.uri), "".into(), "".into());
    let alt = image.alt.map_or_else(|| dest_url.clone(), theirs);
    out.inline(Event::Start(Tag::Image { link_type: LinkType::Inline, dest_url, title, id }));
    out.text(alt);
    out.inline(Event::End(TagEnd::Image));
}

/// The name, arguments and options of a directive that no one has expanded.
pub(super) fn directive_head<'a>(out: &mut Output<'a>, directive: Directive<'a>) {
    out.inline(Event::Start(Tag::Strong));
    out.text(theirs(directive.name.text));
    out.inline(Event::End(TagEnd::Strong));
    for argument in directive.arguments {
        out.text(format!(" {}", argument.text.replace('\n', " ")));
    }
    for option in directive.options {
        out.inline(Event::HardBreak);
        out.text(format!("{}: {}", option.name.text, option.value.text.replace('\n', " ")));
    }
    out.leave_text();
}

/// A message stands in the text as it does in HTML, since it may hold what the author wrote.
pub(super) fn diagnostic(out: &mut Output<'_>, diagnostic: Diagnostic) {
    out.start(Tag::BlockQuote(None));
    out.label(format!("{}: {}", diagnostic.level, diagnostic.code));
    for paragraph in [Some(diagnostic.message), diagnostic.hint].into_iter().flatten() {
        out.text(paragraph.replace('\n', " "));
        out.leave_text();
    }
    if let Some(text) = diagnostic.text {
        out.code_block("".into(), vec![text.into()]);
    }
    out.blocks([Event::End(TagEnd::BlockQuote(None))]);
}
