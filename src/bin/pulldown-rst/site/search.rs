//! What `theme/search.js` searches. All files are scripts, since a page that is opened from
//! `file://` may load nothing else.
//!
//! One index has the titles, the objects, and the pages of each word. The text of a page is a file
//! of its own, which is loaded only for an excerpt.

use std::fmt::Write;

use hashbrown::HashMap;
use pulldown_rst::project::{Page, Project};
use pulldown_rst::{Event, Tag};

use super::pages::from_top;
use crate::report::push_json_string;

pub const INDEX: &str = "_search/index.js";

/// In characters. The rest of a longer word isn't indexed.
const LONGEST_WORD: usize = 24;

pub fn text_address(page: Page<'_>) -> String {
    format!("_search/{}.js", page.address())
}

/// The words of a page, as a reader sees them.
#[derive(Default)]
pub struct Text {
    text: String,
    /// The anchors, each with the place in `text` where its part begins.
    parts: Vec<(String, usize)>,
    /// How many elements are open from one on that isn't searched.
    hidden: usize,
}

impl Text {
    pub fn begin(&mut self, anchor: &str) {
        self.parts.push((anchor.to_owned(), self.text.len()));
    }

    pub fn push(&mut self, event: &Event<'_>) {
        match event {
            Event::Start(..) if self.hidden > 0 => self.hidden += 1,
            Event::End(_) if self.hidden > 0 => self.hidden -= 1,
            _ if self.hidden > 0 => {}
            Event::Start(
                Tag::Comment | Tag::Raw { .. } | Tag::SubstitutionDefinition { .. },
                _,
            ) => {
                self.hidden = 1;
            }
            // A toctree repeats the titles of other pages.
            Event::Start(Tag::Compound | Tag::Container, attributes) => {
                self.hidden =
                    attributes.classes().iter().filter(|it| *it == "toctree-wrapper").count();
            }
            Event::Text(text) => self.text.push_str(text),
            Event::End(end) if end.is_inline() => {}
            Event::End(_) | Event::SoftBreak if !self.text.ends_with(' ') => self.text.push(' '),
            _ => {}
        }
    }

    /// The content of the file at [`text_address`].
    pub fn script(&self, page: Page<'_>) -> String {
        let mut out = String::with_capacity(self.text.len() * 9 / 8);
        out.push_str("siteSearch.text(");
        push_json_string(&mut out, &from_top(page.address()));
        out.push_str(",[\n");
        let starts = self.parts.iter().map(|(anchor, start)| (anchor.as_str(), *start));
        let ends = self.parts.iter().map(|(_, start)| *start).chain([self.text.len()]);
        for ((anchor, start), end) in [("", 0)].into_iter().chain(starts).zip(ends) {
            push_row(&mut out, None, &[anchor, &self.text[start..end]]);
        }
        out + "]);\n"
    }

    /// How often each word appears, in lower case.
    pub fn count<R>(&self, with: impl FnOnce(HashMap<&str, u32>) -> R) -> R {
        let folded = fold(&self.text);
        let mut counts = HashMap::with_capacity(folded.len().isqrt() * 8);
        each_word(&folded, |word| *counts.entry(word).or_default() += 1);
        with(counts)
    }
}

fn fold(text: &str) -> String {
    // Curly quotes are everywhere, and would keep `to_lowercase` off its fast path.
    let mut folded = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.bytes().position(|byte| !byte.is_ascii()) {
        folded.push_str(&rest[..at]);
        let mut chars = rest[at..].chars();
        folded.extend(chars.next().into_iter().flat_map(char::to_lowercase));
        rest = chars.as_str();
    }
    folded.push_str(rest);
    folded.make_ascii_lowercase();
    folded
}

/// Splits as `words` in `theme/search.js` does.
fn each_word<'t>(text: &'t str, mut found: impl FnMut(&'t str)) {
    let mut add = |word: &'t str| match word.len() {
        0 => {}
        1..=LONGEST_WORD => found(word),
        _ => found(word.char_indices().nth(LONGEST_WORD).map_or(word, |(end, _)| &word[..end])),
    };
    let (bytes, mut start, mut at) = (text.as_bytes(), 0, 0);
    loop {
        at += bytes[at..].iter().take_while(|byte| byte.is_ascii_lowercase()).count();
        let Some(c) = text[at..].chars().next() else { return add(&text[start..]) };
        let end = at + c.len_utf8();
        // Chinese and Japanese have no spaces, so each of their characters is a word.
        let is_word = matches!(c, '\u{3040}'..='\u{9fff}');
        if is_word || !c.is_alphanumeric() {
            add(&text[start..at]);
            if is_word {
                add(&text[at..end]);
            }
            start = end;
        }
        at = end;
    }
}

/// For each word, the numbers of its pages. The two lowest bits say how often a page has it.
#[derive(Default)]
pub struct Words(HashMap<String, Vec<u32>>);

impl Words {
    pub fn add(&mut self, page: u32, counts: HashMap<&str, u32>) {
        for (word, count) in counts {
            let weight = count.ilog(3).min(3);
            self.0.entry_ref(word).or_default().push(page << 2 | weight);
        }
    }
}

/// Whether the search offers a page. The others are parts of pages, or ask not to be found.
pub fn is_searched(page: Page<'_>) -> bool {
    !page.is_fragment() && ["nosearch", "no-search"].iter().all(|it| page.field(it).is_none())
}

/// The content of the file at [`INDEX`].
pub fn index(project: &Project, number: impl Fn(Page<'_>) -> u32, words: Words) -> String {
    let mut out = String::from("siteSearch.index({pages:[\n");
    for page in project.pages() {
        push_row(&mut out, None, &[&from_top(page.address()), page.title()]);
    }
    out.push_str("],titles:[\n");
    for page in project.pages().filter(|page| is_searched(*page)) {
        for entry in page.outline().iter().filter(|entry| !entry.is_object) {
            push_row(&mut out, Some(number(page)), &[entry.anchor, entry.title]);
        }
    }
    out.push_str("],objects:[\n");
    for object in project.objects().filter(|it| it.priority >= 0 && is_searched(it.page)) {
        // Most anchors are the name again.
        let anchor = if object.anchor == object.name { "=" } else { object.anchor };
        push_row(&mut out, Some(number(object.page)), &[anchor, object.name, object.kind]);
    }
    out.push_str("],words:[\n");
    let mut words = Vec::from_iter(words.0);
    words.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    for (word, mut pages) in words {
        pages.sort_unstable();
        out.push('[');
        push_json_string(&mut out, &word);
        // Differences are shorter.
        let mut last = 0;
        for page in pages {
            out.extend([",", itoa::Buffer::new().format(page - last)]);
            last = page;
        }
        out.push_str("],\n");
    }
    out + "]});\n"
}

fn push_row(out: &mut String, page: Option<u32>, texts: &[&str]) {
    out.push('[');
    if let Some(page) = page {
        let _ = write!(out, "{page},");
    }
    for text in texts {
        push_json_string(out, text);
        out.push(',');
    }
    out.pop();
    out.push_str("],\n");
}

#[cfg(test)]
mod tests {
    #[test]
    fn words_are_folded_cut_and_split_at_ideographs() {
        let (text, mut words) =
            (super::fold("Él’s read_text 緑茶x ") + &"é".repeat(30), Vec::new());
        super::each_word(&text, |word| words.push(word));
        assert_eq!(words, ["él", "s", "read", "text", "緑", "茶", "x", &"é".repeat(24)]);
    }
}
