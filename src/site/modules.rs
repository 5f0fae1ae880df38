//! The pages under `_modules`, with the source that `sphinx.ext.viewcode` links to.

use std::fmt::Write;
use std::ops::Range;

use super::navigation::push_link;
use super::variables::Shown;
use crate::highlight::{ClassNames, Lexers};
use crate::html::{Highlighter, escape};
use crate::project::source_pages::{SourceBlock, SourcePage};
use crate::project::{Project, paths};
use crate::text::words::{Word, Words};

/// The name of the page that lists the others.
const LIST: &str = "_modules/index";

pub struct Modules<'p> {
    /// Each with the name of its page.
    pages: Vec<(String, SourcePage<'p>)>,
    list_address: Option<String>,
    words: Words,
    has_line_numbers: bool,
}

impl<'p> Modules<'p> {
    pub fn new(project: &'p Project) -> Self {
        let named = |it: SourcePage<'p>| (format!("_modules/{}", it.module.replace('.', "/")), it);
        let (pages, settings) =
            (Vec::from_iter(project.source_pages().into_iter().map(named)), project.settings());
        Modules {
            list_address: pages.first().map(|_| project.address_of(LIST)),
            pages,
            words: Words::of(&settings.language),
            has_line_numbers: settings.values.get("viewcode_line_numbers").unwrap_or(false),
        }
    }

    pub fn addresses(&self) -> impl Iterator<Item = &str> {
        self.pages.iter().map(|(_, page)| page.address).chain(self.list_address.as_deref())
    }

    /// The page at this position among the [`addresses`](Self::addresses).
    pub fn page(&self, position: usize) -> Shown<'_> {
        let (list_address, list_title) =
            (self.list_address.as_deref().unwrap_or_default(), self.words.get(Word::SourceCode));
        let Some((name, page)) = self.pages.get(position) else {
            let mut body = format!("<h1>{list_title}</h1>\n<ul class=\"simple\">\n");
            for (_, page) in &self.pages {
                body.push_str("<li>");
                push_link(&mut body, &paths::link(list_address, page.address), "", page.module);
                body.push_str("</li>\n");
            }
            body.push_str("</ul>\n");
            return Shown {
                name: LIST,
                address: list_address,
                title: list_title,
                body,
                ..Shown::default()
            };
        };
        let mut body = String::from("<nav class=\"site-parents\">");
        push_link(&mut body, &paths::link(page.address, list_address), "", list_title);
        body.push_str("</nav>\n<h1>");
        escape(&mut body, page.module);
        body.push_str("</h1>\n");
        write_source(&mut body, page, self.words, self.has_line_numbers);
        Shown { name, address: page.address, title: page.module, body, ..Shown::default() }
    }
}

/// Writes the coloured text of a module. Each described definition links back to its description.
fn write_source(out: &mut String, page: &SourcePage<'_>, words: Words, has_line_numbers: bool) {
    let tokens = Lexers::new(ClassNames::Long).highlight("python", &page.text);
    let digits = has_line_numbers.then(|| page.text.lines().count().max(1).ilog10() as usize + 1);
    let mut code = Code { text: &page.text, tokens: &tokens, written: 0, digits, lines: 0 };
    out.push_str("<pre class=\"code python viewcode\">\n");
    // The ends of the open blocks.
    let mut open: Vec<usize> = Vec::new();
    for SourceBlock { anchor, range, page: described, id } in &page.blocks {
        let lines = whole_lines(&page.text, range);
        while let Some(end) = open.pop_if(|end| *end <= lines.start) {
            code.write_to(out, end);
            out.push_str("</span>");
        }
        code.write_to(out, lines.start);
        out.push_str("<span class=\"viewcode-block\" id=\"");
        escape(out, anchor);
        out.push_str("\">");
        let url = format!("{}#{id}", paths::link(page.address, described));
        push_link(out, &url, " class=\"viewcode-back\"", words.get(Word::Docs));
        open.push(lines.end);
    }
    for end in open.into_iter().rev() {
        code.write_to(out, end);
        out.push_str("</span>");
    }
    code.write_to(out, page.text.len());
    out.push_str("</pre>\n");
}

fn whole_lines(text: &str, range: &Range<usize>) -> Range<usize> {
    let start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
    start..text[range.end..].find('\n').map_or(text.len(), |at| range.end + at + 1)
}

/// A text that is written piece by piece.
struct Code<'c> {
    text: &'c str,
    /// Those that haven't been written to their end.
    tokens: &'c [(Range<usize>, &'c str)],
    written: usize,
    /// The width of the line numbers, if there are any, and how many have been written.
    digits: Option<usize>,
    lines: usize,
}

impl Code<'_> {
    fn write_to(&mut self, out: &mut String, end: usize) {
        while self.written < end {
            let (stop, class) = match self.tokens.first() {
                Some((token, class)) if token.start <= self.written => (token.end, Some(*class)),
                Some((token, _)) => (token.start, None),
                None => (end, None),
            };
            let rest = &self.text[self.written..stop.min(end)];
            let piece = rest.split_inclusive('\n').next().unwrap_or(rest);
            if let Some(digits) = self.digits
                && (self.written == 0 || self.text[..self.written].ends_with('\n'))
            {
                self.lines += 1;
                let _ = write!(out, "<small class=\"ln\">{:digits$} </small>", self.lines);
            }
            out.extend(class.into_iter().flat_map(|class| ["<span class=\"", class, "\">"]));
            escape(out, piece);
            out.extend(class.map(|_| "</span>"));
            self.written += piece.len();
            if class.is_some() && self.written == stop {
                self.tokens = &self.tokens[1..];
            }
        }
    }
}
