//! The page around the body: its head, and the header and footer around `<main>`.
//!
//! The title, metadata and header come first among the events but not in the page's order. They
//! are put in their places while the output is still short, before any of it is handed on.

use std::mem;

use super::buffer::Buffer;
use super::options::{MathOutput, Options, Page, Stylesheet};
use super::stack::{Element, Frame, Kind, Stack};
use super::start_tag::{StartTag, element, write_attribute};
use crate::event::{Attributes, BibliographicKind, Meta, TagEnd};
use crate::write::escape::html as escape;

/// The parts that wait for their place.
#[derive(Default)]
pub(super) struct Layout {
    /// Whether a whole page is written, and not only its body.
    is_page: bool,
    /// Whether a `<div>` takes the place of `<main>`.
    has_div: bool,
    title: Option<String>,
    /// The `<meta>` elements of the head.
    metadata: String,
    has_head: bool,
    /// Whether a table of contents stands near the top, which style sheets may make room for.
    has_contents: bool,
    /// The bibliographic field that is being written.
    field: Option<BibliographicKind>,
    /// The position of `<main>`.
    main: usize,
    /// What has been written of `<main>`, while the header is written before it.
    main_so_far: String,
    is_in_footer: bool,
    footer: String,
    /// The position of the footer.
    footer_start: usize,
}

impl Layout {
    pub fn new(options: &Options) -> Self {
        let has_div = options.page.as_ref().is_some_and(|page| page.document_div);
        Layout { is_page: options.page.is_some(), has_div, ..Layout::default() }
    }

    pub fn document(
        &mut self,
        out: &mut Buffer,
        title: Option<&str>,
        attributes: &Attributes<'_>,
    ) -> Element {
        if self.is_page && out.is_near_start() {
            self.title = title.map(str::to_owned);
        }
        self.main = out.position();
        const DIV: &str = "<div class=\"document\">\n";
        if !self.has_div {
            return element(out, attributes, "<main>\n", "</main>\n");
        }
        if !attributes.classes().is_empty() {
            return element(out, attributes, DIV, "</div>\n");
        }
        // Hugo knows the tag only in this spelling, so the ids of a title come after it.
        out.push_str(DIV);
        for id in attributes.ids() {
            StartTag::bare("span").attribute("id", &**id).write(out, "</span>\n");
        }
        Element::until("</div>\n")
    }

    pub fn header(&mut self, out: &mut Buffer, stack: &Stack, own: &Attributes<'_>) -> Element {
        let mut kind = Kind::Plain;
        if is_decoration_of_root(stack)
            && out.is_near_start()
            && let Some(main) = out.cut_from(self.main)
        {
            (self.main_so_far, kind) = (main, Kind::Moved);
        }
        element(out, own, "<header>\n", "</header>\n").with_kind(kind)
    }

    pub fn footer(&mut self, out: &mut Buffer, stack: &Stack, own: &Attributes<'_>) -> Element {
        let mut kind = Kind::Plain;
        if is_decoration_of_root(stack) {
            (self.footer_start, self.is_in_footer, kind) = (out.position(), true, Kind::Moved);
        }
        element(out, own, "<footer>\n", "</footer>\n").with_kind(kind)
    }

    /// Whether the end of the buffer will be moved, so that none of it may be handed on.
    pub fn is_in_footer(&self) -> bool {
        self.is_in_footer
    }

    /// Ends the document, its header or its footer.
    pub fn end_part(&mut self, out: &mut Buffer, around: &Stack, part: &Frame) {
        out.push_str(part.close);
        match (part.end, part.kind) {
            (TagEnd::Header, Kind::Moved) => {
                self.main = out.position();
                out.push_str(&mem::take(&mut self.main_so_far));
            }
            (TagEnd::Footer, Kind::Moved) => {
                self.footer.extend(out.cut_from(self.footer_start));
                self.is_in_footer = false;
            }
            (TagEnd::Document, _) if around.frames().is_empty() => {
                out.push_str(&mem::take(&mut self.footer));
            }
            _ => {}
        }
    }

    /// Takes note of a table of contents that is a child of the document.
    pub fn note_contents(&mut self, out: &Buffer) {
        self.has_contents |= out.is_near_start();
    }

    pub fn meta(&mut self, out: &mut Buffer, meta: &Meta) -> Element {
        if self.is_page {
            let out = if out.is_near_start() { &mut self.metadata } else { &mut **out };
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
        Element::BARE
    }

    /// Takes note of the start of a bibliographic field.
    pub fn note_field(&mut self, kind: BibliographicKind) {
        self.field = Some(kind);
    }

    /// Repeats an author, date or copyright in the head.
    pub fn end_field(&mut self, out: &Buffer, frame: &Frame) {
        let name = match self.field.take() {
            Some(BibliographicKind::Author) => "author",
            Some(BibliographicKind::Date) => "dcterms.date",
            Some(BibliographicKind::Copyright) => "dcterms.rights",
            _ => return,
        };
        if self.is_page
            && out.is_near_start()
            && let Some(start) = out.offset(frame.content)
        {
            // The text between the tags is escaped already, unless it is raw.
            let mut parts = out[start..].split('<');
            let first = parts.next();
            let text =
                first.into_iter().chain(parts.filter_map(|part| Some(part.split_once('>')?.1)));
            let text = text.collect::<String>().replace('"', "&quot;").replace('\n', " ");
            self.metadata.extend(["<meta name=\"", name, "\" content=\"", &text, "\" />\n"]);
        }
    }

    /// Puts the head before the body, once.
    pub fn write_head(&mut self, out: &mut Buffer, options: &Options) {
        if let Some(page) = &options.page
            && !mem::replace(&mut self.has_head, true)
        {
            let head = self.head(page, options);
            out.prepend(&head);
        }
    }

    pub fn end_page(&mut self, out: &mut Buffer, options: &Options) {
        if self.is_page {
            self.write_head(out, options);
            out.push_str("</body>\n</html>\n");
        }
    }

    fn head(&self, page: &Page, options: &Options) -> String {
        let mut head = String::from("<!DOCTYPE html>\n<html");
        write_attribute(&mut head, "lang", options.language.whole_tag());
        head.push_str(concat!(
            ">\n<head>\n<meta charset=\"utf-8\" />\n",
            "<meta name=\"generator\" content=\"pulldown-rst\" />\n",
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\" />\n",
        ));
        head.extend([&self.metadata, "<title>"]);
        let title = page.title.as_ref().or(self.title.as_ref());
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
        if let (MathOutput::MathJax, Some(url)) = (options.math_output, &page.mathjax_url) {
            head.push_str("<script defer=\"defer\"");
            write_attribute(&mut head, "src", url);
            head.push_str("></script>\n");
        }
        head.push_str("</head>\n");
        let has_class = self.has_contents && !page.bare_body;
        head + if has_class { "<body class=\"with-toc\">\n" } else { "<body>\n" }
    }
}

fn is_decoration_of_root(stack: &Stack) -> bool {
    stack.frames().iter().map(|frame| frame.end).eq([TagEnd::Document, TagEnd::Decoration])
}

/// Whether an author may give `<meta>` an attribute of this name: it is no handler or style.
fn is_inert(name: &str) -> bool {
    let is_name = name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'_' | b':'));
    is_name && !name.starts_with("on") && !matches!(name, "style" | "content")
}
