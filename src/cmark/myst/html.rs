//! The little of HTML that MyST reads: where its blocks end, images and admonitions.

use std::ops::Range;

use super::attrs::{Attr, Attrs};

/// The elements whose tags begin a block anywhere, as CommonMark lists them.
const BLOCK_ELEMENTS: &str = "\
    address article aside base basefont blockquote body caption center col colgroup dd details \
    dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 \
    head header hr html iframe legend li link main menu menuitem nav noframes ol optgroup option p \
    param search section summary table tbody td tfoot th thead title tr track ul";

/// If `line` begins a block of HTML, returns what its last line holds. Nothing means a blank line.
pub(super) fn block_end(line: &str, in_paragraph: bool) -> Option<&'static str> {
    let inner = line.strip_prefix('<')?;
    match inner.as_bytes() {
        [b'!', b'-', b'-', ..] => return Some("-->"),
        [b'!', b'[', ..] if inner.starts_with("![CDATA[") => return Some("]]>"),
        [b'!', letter, ..] if letter.is_ascii_alphabetic() => return Some(">"),
        [b'?', ..] => return Some("?>"),
        _ => {}
    }
    let named = inner.strip_prefix('/').unwrap_or(inner);
    let (name, after) = named.split_at(scan_name(named));
    if name.is_empty() || !(after.is_empty() || after.starts_with([' ', '\t', '>', '/'])) {
        return None;
    }
    let is_named = |known: &str| known.eq_ignore_ascii_case(name);
    let mut verbatim = ["</pre>", "</script>", "</style>", "</textarea>"].into_iter();
    let end = verbatim.find(|end| named == inner && is_named(&end[2..end.len() - 1]));
    let is_alone = || match named == inner {
        true => StartTag::scan(line, 0).is_some_and(|tag| tag.end == line.len()),
        false => after.trim_start() == ">",
    };
    end.or((BLOCK_ELEMENTS.split(' ').any(is_named) || !in_paragraph && is_alone()).then_some(""))
}

fn scan_name(text: &str) -> usize {
    let is_named = text.starts_with(|c: char| c.is_ascii_alphabetic());
    let length = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    if is_named { length.unwrap_or(text.len()) } else { 0 }
}

pub(crate) struct StartTag {
    name: String,
    pub attrs: Attrs,
    pub start: usize,
    pub end: usize,
}

impl StartTag {
    /// Reads the tag that follows `from`, after white space and the markers of block quotes.
    fn scan(text: &str, from: usize) -> Option<Self> {
        let offset = |rest: &str| text.len() - rest.len();
        let named = text[from..]
            .trim_start_matches(|c: char| c.is_whitespace() || c == '>')
            .strip_prefix('<')?;
        let (name, mut rest) = named.split_at(Some(scan_name(named)).filter(|&it| it > 0)?);
        let mut attrs = Vec::new();
        loop {
            rest = rest.trim_start();
            if let Some(after) = rest.strip_prefix('>').or_else(|| rest.strip_prefix("/>")) {
                let (name, attrs) = (name.to_ascii_lowercase(), Attrs(attrs));
                return Some(StartTag {
                    name,
                    attrs,
                    start: offset(named) - 1,
                    end: offset(after),
                });
            }
            let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"_:.-".contains(c));
            let (key, after) = rest.split_at(length.filter(|&length| length > 0)?);
            let mut place = offset(after)..offset(after);
            rest = after;
            if let Some(value) = after.trim_start().strip_prefix('=').map(str::trim_start) {
                let quote = value.chars().next().filter(|c| matches!(c, '"' | '\''));
                let inner = &value[usize::from(quote.is_some())..];
                let ends = |c: char| quote.map_or(c.is_whitespace() || c == '>', |it| it == c);
                let length = inner.find(ends)?;
                place = offset(inner)..offset(inner) + length;
                rest = &inner[length + usize::from(quote.is_some())..];
            }
            let value = without_entities(&text[place.clone()]);
            attrs.push(Attr { key: key.to_ascii_lowercase(), value, place });
        }
    }

    fn has_class(&self, names: &[&str]) -> bool {
        self.attrs.classes().any(|class| names.contains(&class))
    }
}

fn without_entities(text: &str) -> String {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
    entities.iter().fold(text.to_owned(), |text, (entity, plain)| text.replace(entity, plain))
}

/// The tags in `range`, if it holds only images.
pub(crate) fn images(text: &str, mut range: Range<usize>) -> Option<Vec<StartTag>> {
    let (text, mut images) = (text[..range.end].trim_end(), Vec::new());
    while range.start < text.len() {
        let tag = StartTag::scan(text, range.start)?;
        tag.attrs.get(&["src"]).filter(|_| tag.name == "img")?;
        range.start = tag.end;
        images.push(tag);
    }
    Some(images)
}

pub(crate) struct Admonition {
    pub attrs: Attrs,
    pub title: Option<Range<usize>>,
    /// The Markdown between the tags of its paragraphs.
    pub parts: Vec<Range<usize>>,
}

/// Reads `range`, if it is one `<div class="admonition">`.
pub(crate) fn admonition(text: &str, range: Range<usize>) -> Option<Admonition> {
    let text = text[..range.end].trim_end().strip_suffix("</div>")?;
    let outer = StartTag::scan(text, range.start.min(text.len()))?;
    if outer.name != "div" || !outer.has_class(&["admonition"]) {
        return None;
    }
    let (mut start, mut title) = (outer.end, None);
    if let Some(tag) = StartTag::scan(text, start)
        && tag.has_class(&["title", "admonition-title"])
    {
        let end_tag = format!("</{}>", tag.name);
        let end = tag.end + text[tag.end..].find(&end_tag)?;
        (start, title) = (end + end_tag.len(), Some(tag.end..end));
    }
    let (body, mut parts) = (start, Vec::new());
    for (at, _) in text[body..].match_indices('<') {
        let at = body + at;
        if let Some(tag) = ["<p>", "</p>"].into_iter().find(|tag| text[at..].starts_with(tag)) {
            parts.push(start..at);
            start = at + tag.len();
        }
    }
    parts.push(start..text.len());
    Some(Admonition { attrs: outer.attrs, title, parts })
}

/// The text of `html`, if that is one comment.
pub(crate) fn comment(html: &str) -> Option<&str> {
    let inner = html.trim().strip_prefix("<!--")?.strip_suffix("-->")?;
    (!inner.contains("-->")).then(|| inner.trim())
}
