//! The opening fields as YAML front matter.

use std::collections::HashMap;
use std::fmt::Write;

use pulldown_cmark::{Event, MetadataBlockKind, Tag, TagEnd};

use crate::event::BibliographicKind;
use crate::text::normalize_name;

#[derive(Default)]
pub(super) struct FrontMatter {
    entries: Vec<Entry>,
    /// Each key's place among the entries. YAML allows a key once.
    places: HashMap<String, usize>,
}

struct Entry {
    key: String,
    values: Vec<String>,
    is_list: bool,
}

impl FrontMatter {
    pub fn add(&mut self, key: &str, values: Vec<String>, is_list: bool) {
        let key = normalize_name(key).into_owned();
        let place = *self.places.entry(key.clone()).or_insert(self.entries.len());
        match self.entries.get_mut(place) {
            Some(entry) => {
                entry.values.extend(values);
                entry.is_list = true;
            }
            None => self.entries.push(Entry { key, values, is_list }),
        }
    }

    /// Adds the text of a term and its definition. Returns whether that is all that they hold.
    pub fn add_field(&mut self, kind: Option<BibliographicKind>, events: &[Event<'_>]) -> bool {
        let is_body = |event: &Event<'_>| *event == Event::Start(Tag::DefinitionListDefinition);
        let (name, body) = events.split_at(events.iter().position(is_body).unwrap_or(0));
        let name = paragraphs(name).concat();
        let key = kind.map_or(name.strip_suffix(':').unwrap_or(&name), |kind| kind.as_str());
        let is_list = kind == Some(BibliographicKind::Authors)
            || matches!(body.get(1), Some(Event::Start(Tag::List(_))));
        let values = paragraphs(body);
        self.add(key, if is_list { values } else { vec![values.join("\n\n")] }, is_list);
        is_all_text(events)
    }

    /// The metadata block, if there is a field. Generators look for the title there too.
    pub fn into_events<'a>(self, title: Option<&str>) -> Vec<Event<'a>> {
        if self.entries.is_empty() {
            return Vec::new();
        }
        let mut yaml = String::new();
        if let Some(title) = title.filter(|_| !self.places.contains_key("title")) {
            let _ = writeln!(yaml, "title: {}", scalar(title));
        }
        for Entry { key, values, is_list } in &self.entries {
            yaml.extend([&scalar(key), ":"]);
            for value in values {
                yaml.extend([if *is_list { "\n  - " } else { " " }, &scalar(value)]);
            }
            yaml.push('\n');
        }
        let kind = MetadataBlockKind::YamlStyle;
        let (start, end) = (Tag::MetadataBlock(kind), TagEnd::MetadataBlock(kind));
        vec![Event::Start(start), Event::Text(yaml.into()), Event::End(end)]
    }
}

/// The plain text of each block.
fn paragraphs(events: &[Event<'_>]) -> Vec<String> {
    let is_edge = |event: &Event<'_>| {
        matches!(
            event,
            Event::Start(Tag::Paragraph | Tag::Item | Tag::CodeBlock(_) | Tag::TableCell)
                | Event::Start(Tag::DefinitionListTitle | Tag::DefinitionListDefinition)
        )
    };
    let texts = events.split(is_edge).map(|block| {
        let pieces = block.iter().map(|event| match event {
            Event::Text(text) | Event::Code(text) => text,
            Event::InlineMath(text) | Event::DisplayMath(text) => text,
            Event::SoftBreak => " ",
            Event::HardBreak => "\n",
            _ => "",
        });
        pieces.collect::<String>()
    });
    texts.filter(|text| !text.is_empty()).collect()
}

/// Whether plain text loses no link, picture, note or table.
fn is_all_text(events: &[Event<'_>]) -> bool {
    events.iter().enumerate().all(|(index, event)| match event {
        Event::Start(Tag::Link { dest_url, .. }) => {
            let address = dest_url.strip_prefix("mailto:").unwrap_or(dest_url);
            matches!(events.get(index + 1), Some(Event::Text(text)) if **text == *address)
        }
        Event::Start(Tag::Image { .. } | Tag::Table(_) | Tag::FootnoteDefinition(_)) => false,
        Event::Start(Tag::BlockQuote(_) | Tag::CodeBlock(_)) => false,
        Event::Html(_) | Event::InlineHtml(_) | Event::FootnoteReference(_) => false,
        _ => true,
    })
}

/// A string, in quotes wherever YAML might read a number, a truth value or syntax.
fn scalar(text: &str) -> String {
    const KEYWORDS: [&str; 9] = ["true", "false", "yes", "no", "on", "off", "y", "n", "null"];
    let is_plain = text.starts_with(char::is_alphabetic)
        && !text.ends_with(' ')
        && text.chars().all(|c| c.is_alphanumeric() || " .,-_/()@'".contains(c))
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text));
    if is_plain {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for (at, c) in text.char_indices() {
        // A reader that knows no front matter takes it for Markdown, and must find no tag or link.
        let is_markup = c == '<' || c == '(' && text[..at].ends_with(']');
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            '\u{2028}' | '\u{2029}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => code(&mut quoted, c),
            _ if c.is_control() || is_markup && !is_address(&text[at..]) => code(&mut quoted, c),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

fn code(out: &mut String, c: char) {
    let _ = write!(out, "\\u{:04x}", u32::from(c));
}

/// Whether the text begins with an address such as `<ann@example.org>`, which is no tag.
fn is_address(text: &str) -> bool {
    let rest = text[1..].trim_start_matches(|c: char| c.is_alphanumeric() || ".-_+".contains(c));
    text.starts_with('<') && rest.starts_with('@')
}
