//! The index of a search: the titles, the objects and terms, and the pages of each word.

use std::num::NonZero;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use hashbrown::HashMap;

use super::row::{push_row, push_string};
use super::text::Text;
use super::words::{self, ByWord};
use crate::project::{Object, Page, Project, in_parallel};
use crate::site::address;
use crate::site::readers::{self, Remarks};

pub const INDEX: &str = "_search/index.js";

/// For each word, the numbers of its pages. The two lowest bits say how often a page has it.
type Postings = ByWord<Vec<u32>>;

/// Takes the words of the pages as they are rendered, and reads the other pages when it is written.
pub struct Index<'p> {
    project: &'p Project,
    threads: Option<NonZero<usize>>,
    /// For the name of each page, its number and whether its words are in.
    pages: HashMap<&'p str, (u32, Once)>,
    postings: Mutex<Postings>,
}

impl<'p> Index<'p> {
    pub fn new(project: &'p Project, threads: Option<NonZero<usize>>) -> Self {
        let pages =
            project.pages().zip(0..).map(|(page, number)| (page.name(), (number, Once::new())));
        Index { project, threads, pages: pages.collect(), postings: Mutex::default() }
    }

    pub fn add(&self, page: Page<'_>, text: &Text) {
        let (number, once) = &self.pages[page.name()];
        if !is_searched(page) {
            return;
        }
        once.call_once(|| {
            let counts = words::count(text.all());
            self.postings()
                .merge(counts, |pages, count| pages.push(number << 2 | count.ilog(3).min(3)));
        });
    }

    /// The content of the file at [`INDEX`].
    pub fn script(&self) -> String {
        let mut out = String::from("siteSearch.index({pages:[\n");
        let (project, number) = (self.project, |page: Page<'_>| Some(self.pages[page.name()].0));
        for page in project.pages() {
            push_row(&mut out, None, &[&address::url("", page.address()), page.title()]);
        }
        out.push_str("],titles:[\n");
        for page in project.pages().filter(|page| is_searched(*page)) {
            for entry in page.outline().iter().filter(|entry| !entry.is_object) {
                push_row(&mut out, number(page), &[entry.anchor, entry.title]);
            }
        }
        out.push_str("],objects:[\n");
        let is_offered =
            |it: &Object<'_>| !it.is_excluded && (it.priority >= 0 || it.kind == "std:term");
        for object in project.objects().filter(|it| is_offered(it) && is_searched(it.page)) {
            // Most anchors are the name again.
            let anchor = if object.anchor == object.name { "=" } else { object.anchor };
            push_row(&mut out, number(object.page), &[anchor, object.name, object.kind]);
        }
        out.push_str("],words:[\n");
        self.add_the_rest();
        push_postings(&mut out, &mut self.postings());
        out + "]});\n"
    }

    fn add_the_rest(&self) {
        let is_lacking =
            |page: &Page<'_>| is_searched(*page) && !self.pages[page.name()].1.is_completed();
        let lacking = Vec::from_iter(self.project.pages().filter(is_lacking));
        in_parallel(lacking.into_iter(), self.threads, |page| {
            let (content, mut text) = (page.read(), Text::default());
            readers::visit(
                &content,
                self.project.settings(),
                &mut Remarks::default(),
                |event, _| text.push(event),
            );
            self.add(page, &text);
        });
    }

    fn postings(&self) -> MutexGuard<'_, Postings> {
        self.postings.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Whether the search offers a page. The others are parts of pages, or ask not to be found.
fn is_searched(page: Page<'_>) -> bool {
    let is_shy = ["nosearch", "no-search"].iter().any(|it| page.field(it).is_some());
    !is_shy && !page.is_fragment() && page.address() != address::NOT_FOUND
}

fn push_postings(out: &mut String, postings: &mut Postings) {
    postings.for_each(|word, pages| {
        pages.sort_unstable();
        out.push('[');
        push_string(out, word);
        // Differences are shorter.
        let mut last = 0;
        for &page in &*pages {
            out.push(',');
            out.push_str(itoa::Buffer::new().format(page - last));
            last = page;
        }
        out.push_str("],\n");
    });
}
