//! Having pulldown-cmark read a text, and grouping its events by block.

use std::ops::Range;

use hashbrown::HashMap;
use pulldown_cmark as md;

use super::islands::{self, Finder, Island, Placed};
use super::phrases::{self, Phrase, Text};
use super::settings::{Extension, Myst};
use super::tables;
use crate::text::normalize_name;

#[derive(Debug)]
pub(crate) enum Node {
    Open(Container),
    Close,
    Paragraph(Vec<Phrase>),
    Heading(u32, Vec<Phrase>),
    Term(Vec<Phrase>),
    Cell(Vec<Phrase>),
    /// Code, with the language of its fence, and its text in parts.
    Code {
        fence: Option<String>,
        parts: Vec<Part>,
    },
    Html(Vec<Part>),
    Rule,
}

/// A part of verbatim text.
#[derive(Debug)]
pub(crate) enum Part {
    Typed(Range<usize>),
    /// What is left of a tab that began in the margin, and its offset.
    Made(String, usize),
}

impl Part {
    pub fn range(&self) -> Range<usize> {
        match self {
            Part::Typed(range) => range.clone(),
            Part::Made(_, at) => *at..*at,
        }
    }
}

#[derive(Debug)]
pub(crate) enum Container {
    Quote(Option<md::BlockQuoteKind>),
    /// With the number of its first item, if it is numbered.
    List(Option<u64>),
    Item,
    Note(String),
    Definitions,
    Definition,
    Table(Vec<md::Alignment>),
    Row {
        is_head: bool,
    },
}

/// What the texts of a page have in common.
pub(crate) struct Shared {
    /// The definitions of links so far, which hold in the page's directives too.
    uris: HashMap<String, String>,
    /// How many more bytes of them may be repeated, and how many more cells may pad short rows.
    /// Each is `None` once something was refused.
    bytes: Option<usize>,
    cells: Option<usize>,
}

impl Shared {
    pub fn new(bytes: usize, cells: usize) -> Self {
        Shared { uris: HashMap::new(), bytes: Some(bytes), cells: Some(cells) }
    }

    /// Whether a link has been refused, and whether a table has.
    pub fn refusals(&self) -> [bool; 2] {
        [self.bytes.is_none(), self.cells.is_none()]
    }

    fn find(&mut self, label: &str) -> Option<String> {
        let uri = self.uris.get(&*normalize_name(label))?;
        self.bytes = self.bytes?.checked_sub(uri.len());
        self.bytes.map(|_| uri.clone())
    }
}

/// Reads the blocks of `text`. `masks` are the bytes that pulldown-cmark is to see as others.
pub(crate) fn read(
    text: &str,
    masks: &[(usize, u8)],
    myst: &Myst,
    shared: &mut Shared,
) -> Vec<(Node, Range<usize>)> {
    let mut bytes = text.as_bytes().to_vec();
    masks.iter().for_each(|&(at, byte)| bytes[at] = byte);
    tables::bound_padding(&mut bytes, &mut shared.cells);
    // Only ASCII is replaced, and by ASCII.
    let masked = str::from_utf8(&bytes).unwrap_or(text);
    let events = parse(masked, myst, shared);
    let mut finder = Finder::new(text, myst);
    let mut rest = &events[..];
    while !rest.is_empty() {
        let group = take_group(&mut rest);
        if is_inline(&group[0].0) {
            finder.search(group);
        }
    }
    let mut text = Text { typed: text, masked, myst, quotes: 0 };
    if finder.islands.is_empty() {
        return nodes(&events, &mut text, &[]);
    }
    let mut bytes = bytes.clone();
    islands::mask(&mut bytes, &finder.islands);
    text.masked = str::from_utf8(&bytes).unwrap_or(masked);
    drop(events);
    nodes(&parse(text.masked, myst, shared), &mut text, &finder.islands)
}

/// Reads a text whose lines begin with [`LINE_GUARD`](phrases::LINE_GUARD).
pub(crate) fn read_inline(text: &str, myst: &Myst, shared: &mut Shared) -> Vec<Phrase> {
    let blocks = read(text, &[], myst, shared).into_iter();
    let phrases = blocks.filter_map(|(node, _)| match node {
        Node::Paragraph(phrases) => Some(phrases),
        _ => None,
    });
    phrases.flatten().collect()
}

fn parse<'t>(text: &'t str, myst: &Myst, shared: &mut Shared) -> Vec<Placed<'t>> {
    let mut syntax = md::Options::empty();
    syntax.set(md::Options::ENABLE_TABLES, myst.has_tables);
    syntax.set(md::Options::ENABLE_FOOTNOTES, myst.has_own_syntax);
    syntax.set(md::Options::ENABLE_GFM, myst.has(Extension::Alert));
    syntax.set(md::Options::ENABLE_DEFINITION_LIST, myst.has(Extension::Deflist));
    syntax.set(md::Options::ENABLE_SMART_PUNCTUATION, myst.has(Extension::Smartquotes));
    syntax.set(md::Options::ENABLE_STRIKETHROUGH, myst.has(Extension::Strikethrough));
    syntax.set(md::Options::ENABLE_TASKLISTS, myst.has(Extension::Tasklist));
    let find = |link: md::BrokenLink<'t>| Some((shared.find(&link.reference)?.into(), "".into()));
    let parser = md::Parser::new_with_broken_link_callback(text, syntax, Some(find));
    let own = parser.reference_definitions().iter();
    let mut own = Vec::from_iter(own.map(|(label, it)| {
        (it.span.start, normalize_name(label).into_owned(), it.dest.to_string())
    }));
    let events = parser.into_offset_iter().collect();
    own.sort_unstable();
    for (_, label, uri) in own {
        shared.uris.entry(label).or_insert(uri);
    }
    events
}

fn is_inline(event: &md::Event<'_>) -> bool {
    use md::TagEnd::{Emphasis, Image, Link, Strikethrough, Strong};
    let element = match event {
        md::Event::Start(tag) => tag.to_end(),
        md::Event::End(element) => *element,
        other => return !matches!(other, md::Event::Rule),
    };
    matches!(element, Emphasis | Strong | Strikethrough | Link | Image)
}

/// Takes a run of inline events, a whole block of code or HTML, or one other event.
fn take_group<'e, 't>(events: &mut &'e [Placed<'t>]) -> &'e [Placed<'t>] {
    let inline = |from: usize| events[from..].iter().take_while(|it| is_inline(&it.0)).count();
    let length = match &events[0].0 {
        md::Event::Start(md::Tag::CodeBlock(_) | md::Tag::HtmlBlock) => inline(1) + 2,
        _ => inline(0).max(1),
    };
    events.split_off(..length.min(events.len())).unwrap_or_default()
}

fn nodes(
    mut events: &[Placed<'_>],
    text: &mut Text<'_>,
    mut islands: &[Island],
) -> Vec<(Node, Range<usize>)> {
    let mut nodes = Vec::new();
    while !events.is_empty() {
        let group = take_group(&mut events);
        let (event, mut range) = (&group[0].0, group[0].1.clone());
        let node = match event {
            _ if is_inline(event) => {
                let phrases = phrases::read(group, text, &mut islands);
                match nodes.last_mut() {
                    Some((Node::Heading(_, own) | Node::Term(own) | Node::Cell(own), whole))
                        if is_within(&range, whole) =>
                    {
                        *own = phrases;
                        continue;
                    }
                    _ => {
                        range.end = group.iter().map(|it| it.1.end).max().unwrap_or(range.end);
                        range.start -= usize::from(islands::is_escaped(text.typed, range.start));
                        Node::Paragraph(phrases)
                    }
                }
            }
            md::Event::Start(tag) => match start(tag, group, text) {
                Some(node) => node,
                None => continue,
            },
            md::Event::End(element) => {
                use md::TagEnd::{BlockQuote, DefinitionListTitle, Heading, Paragraph, TableCell};
                text.quotes -= usize::from(matches!(element, BlockQuote(_)));
                if matches!(element, Paragraph | Heading(_) | DefinitionListTitle | TableCell) {
                    continue;
                }
                Node::Close
            }
            _ => Node::Rule,
        };
        let typed = text.typed.get(range.clone()).unwrap_or_default();
        let start = range.start + typed.len() - typed.trim_ascii_start().len();
        nodes.push((node, start..start + typed.trim_ascii().len()));
    }
    fit_lists(&mut nodes);
    nodes
}

/// Ends each list and item with its last block. pulldown-cmark lets them reach up to what follows.
fn fit_lists(nodes: &mut [(Node, Range<usize>)]) {
    let mut open = Vec::new();
    for at in 0..nodes.len() {
        match nodes[at].0 {
            Node::Open(_) => open.push(at),
            Node::Close => {
                let Some(first) = open.pop() else { continue };
                let is_marked = matches!(
                    nodes[first].0,
                    Node::Open(Container::Quote(_) | Container::Table(_) | Container::Row { .. })
                );
                if !is_marked && first + 1 < at {
                    nodes[first].1.end = nodes[at - 1].1.end.max(nodes[first].1.start);
                }
                nodes[at].1 = nodes[first].1.clone();
            }
            _ => {}
        }
    }
}

fn is_within(part: &Range<usize>, whole: &Range<usize>) -> bool {
    part.start < whole.end
}

/// Returns `None` for a paragraph, which begins with its text, as it does in a tight list.
fn start(tag: &md::Tag<'_>, group: &[Placed<'_>], text: &mut Text<'_>) -> Option<Node> {
    let container = match tag {
        md::Tag::Heading { level, .. } => return Some(Node::Heading(*level as u32, Vec::new())),
        md::Tag::DefinitionListTitle => return Some(Node::Term(Vec::new())),
        md::Tag::TableCell => return Some(Node::Cell(Vec::new())),
        md::Tag::HtmlBlock => return Some(Node::Html(parts(group, text))),
        md::Tag::CodeBlock(kind) => {
            let fence = match kind {
                md::CodeBlockKind::Fenced(info) => Some(language(info).to_owned()),
                md::CodeBlockKind::Indented => None,
            };
            return Some(Node::Code { fence, parts: parts(group, text) });
        }
        md::Tag::BlockQuote(kind) => {
            text.quotes += 1;
            Container::Quote(*kind)
        }
        md::Tag::List(first) => Container::List(*first),
        md::Tag::Item => Container::Item,
        md::Tag::FootnoteDefinition(label) => Container::Note(label.to_string()),
        md::Tag::DefinitionList => Container::Definitions,
        md::Tag::DefinitionListDefinition => Container::Definition,
        md::Tag::Table(columns) => Container::Table(columns.clone()),
        md::Tag::TableHead => Container::Row { is_head: true },
        md::Tag::TableRow => Container::Row { is_head: false },
        _ => return None,
    };
    Some(Node::Open(container))
}

/// GitHub and rustdoc put further words after a comma.
fn language(info: &str) -> &str {
    info.split([' ', '\t', ',']).next().unwrap_or_default()
}

/// The text of a block of code or HTML, without its last line end.
fn parts(group: &[Placed<'_>], text: &Text<'_>) -> Vec<Part> {
    let parts = group.iter().filter_map(|(event, range)| match event {
        md::Event::Text(own) | md::Event::Html(own) if own.len() == range.len() => {
            Some(Part::Typed(range.clone()))
        }
        md::Event::Text(own) | md::Event::Html(own) => {
            Some(Part::Made(own.to_string(), range.start))
        }
        _ => None,
    });
    let mut parts = Vec::from_iter(parts);
    // Without a closing fence, the white space at the end lies outside the block.
    let whole = group[0].1.clone();
    let end = whole.start + text.typed[whole].trim_ascii_end().len();
    while parts.pop_if(|last| last.range().start >= end).is_some() {}
    if let Some(Part::Typed(last)) = parts.last_mut() {
        last.end = end.min(last.end - usize::from(text.typed[last.clone()].ends_with('\n')));
    }
    parts
}
