//! The page around the body: its head, and the header and footer around `<main>`.
//!
//! The title, metadata and header come first among the events but not in the page's order. They
//! are put in their places while the output is still short, before any of it is handed on.

use std::mem;

use super::start_tag::{StartTag, write_attribute};
use super::state::{Frame, Html, Kind};
use super::{MathOutput, Page, Stylesheet, escape};
use crate::event::{Attributes, BibliographicKind, Meta, TagEnd};

/// The parts that wait for their place.
#[derive(Default)]
pub(super) struct Front {
    title: Option<String>,
    /// The `<meta>` elements of the head.
    metadata: String,
    has_head: bool,
    /// Whether a table of contents stands near the top, which style sheets may make room for.
    pub has_contents: bool,
    /// The bibliographic field that is being written.
    pub field: Option<BibliographicKind>,
    /// The position of `<main>`.
    main: usize,
    /// What has been written of `<main>`, while the header is written before it.
    main_so_far: String,
    pub is_in_footer: bool,
    footer: String,
    /// The position of the footer.
    footer_start: usize,
}

impl Html {
    pub fn start_document(&mut self, title: Option<&str>, attributes: &Attributes<'_>) {
        if self.options.page.is_some() && self.is_near_start() {
            self.front.title = title.map(str::to_owned);
        }
        self.front.main = self.position();
        self.element(TagEnd::Document, attributes, "<main>\n", "</main>\n");
    }

    pub fn start_decoration(&mut self, end: TagEnd, attributes: &Attributes<'_>) {
        let around = self.open.iter().map(|frame| frame.end);
        let is_in_place = around.eq([TagEnd::Document, TagEnd::Decoration]);
        let mut kind = Kind::Plain;
        if end == TagEnd::Header {
            if is_in_place && self.is_near_start() {
                (self.front.main_so_far, kind) = (self.cut_from(self.front.main), Kind::Moved);
            }
            self.element(end, attributes, "<header>\n", "</header>\n").kind = kind;
        } else {
            if is_in_place {
                (self.front.footer_start, self.front.is_in_footer) = (self.position(), true);
                kind = Kind::Moved;
            }
            self.element(end, attributes, "<footer>\n", "</footer>\n").kind = kind;
        }
    }

    /// Ends the document, its header or its footer.
    pub fn end_part(&mut self, frame: &Frame) {
        self.out.push_str(frame.close);
        match (frame.end, frame.kind) {
            (TagEnd::Header, Kind::Moved) => {
                self.front.main = self.position();
                self.out.push_str(&mem::take(&mut self.front.main_so_far));
            }
            (TagEnd::Footer, Kind::Moved) => {
                let footer = self.cut_from(self.front.footer_start);
                self.front.footer.push_str(&footer);
                self.front.is_in_footer = false;
            }
            (TagEnd::Document, _) if self.open.is_empty() => {
                self.out.push_str(&mem::take(&mut self.front.footer));
            }
            _ => {}
        }
    }

    fn cut_from(&mut self, position: usize) -> String {
        self.offset(position).map(|at| self.out.split_off(at)).unwrap_or_default()
    }

    pub fn start_meta(&mut self, meta: &Meta) {
        if self.options.page.is_some() {
            let out = if self.is_near_start() { &mut self.front.metadata } else { &mut self.out };
            let mut properties: Vec<_> = meta.properties.iter().rev().collect();
            properties.retain(|(name, _)| is_inert(name));
            properties.sort_by_key(|(name, _)| name);
            properties.dedup_by_key(|(name, _)| name);
            let tag = StartTag::bare("meta").attribute("content", meta.content.as_str());
            properties
                .iter()
                .fold(tag, |tag, (name, value)| tag.attribute(name, value.as_str()))
                .write(out, "\n");
        }
        self.enter(TagEnd::Meta, "");
    }

    /// Repeats an author, date or copyright in the head.
    pub fn end_bibliographic(&mut self, frame: &Frame) {
        let name = match self.front.field.take() {
            Some(BibliographicKind::Author) => "author",
            Some(BibliographicKind::Date) => "dcterms.date",
            Some(BibliographicKind::Copyright) => "dcterms.rights",
            _ => return,
        };
        if self.options.page.is_some()
            && self.is_near_start()
            && let Some(start) = self.offset(frame.content)
        {
            // The text between the tags is escaped already, unless it is raw.
            let mut parts = self.out[start..].split('<');
            let first = parts.next();
            let text =
                first.into_iter().chain(parts.filter_map(|part| Some(part.split_once('>')?.1)));
            let text = text.collect::<String>().replace('"', "&quot;").replace('\n', " ");
            self.front.metadata.extend(["<meta name=\"", name, "\" content=\"", &text, "\" />\n"]);
        }
    }

    /// Puts the head before the body, once.
    pub fn write_head(&mut self) {
        if let Some(page) = &self.options.page
            && !mem::replace(&mut self.front.has_head, true)
        {
            let head = self.head(page);
            self.prepend(&head);
        }
    }

    pub fn end_page(&mut self) {
        if self.options.page.is_some() {
            self.write_head();
            self.out.push_str("</body>\n</html>\n");
        }
    }

    fn head(&self, page: &Page) -> String {
        let mut head = String::from("<!DOCTYPE html>\n<html");
        write_attribute(&mut head, "lang", self.options.language.whole_tag());
        head.push_str(concat!(
            ">\n<head>\n<meta charset=\"utf-8\" />\n",
            "<meta name=\"generator\" content=\"pulldown-rst\" />\n",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\" />\n",
        ));
        head.extend([&self.front.metadata, "<title>"]);
        let title = page.title.as_ref().or(self.front.title.as_ref());
        escape(&mut head, title.unwrap_or(&page.fallback_title));
        head.push_str("</title>\n");
        for stylesheet in &page.stylesheets {
            match stylesheet {
                Stylesheet::Embedded(css) => {
                    // Searching is many times as fast as replacing, and almost always enough.
                    let escaped = css.contains("</").then(|| css.replace("</", "<\\/"));
                    head.extend(["<style>\n", escaped.as_deref().unwrap_or(css), "</style>\n"]);
                }
                Stylesheet::Linked(url) => {
                    head.push_str("<link rel=\"stylesheet\"");
                    write_attribute(&mut head, "href", url);
                    head.push_str(" />\n");
                }
            }
        }
        if let (MathOutput::MathJax, Some(url)) = (self.options.math_output, &page.mathjax_url) {
            head.push_str("<script defer=\"defer\"");
            write_attribute(&mut head, "src", url);
            head.push_str("></script>\n");
        }
        head.push_str("</head>\n");
        let has_class = self.front.has_contents && !page.bare_body;
        head + if has_class { "<body class=\"with-toc\">\n" } else { "<body>\n" }
    }
}

/// Whether an author may give `<meta>` an attribute of this name: it is no handler or style.
fn is_inert(name: &str) -> bool {
    let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' | b':'));
    is_name && !name.starts_with("on") && !matches!(name, "style" | "content")
}
