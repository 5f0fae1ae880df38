//! Putting each page of the site together.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::io::Write;
use std::sync::{Arc, Mutex};

use pulldown_rst::highlight::{ClassNames, Lexers};
use pulldown_rst::html;
use pulldown_rst::project::{Page, Project};

use super::body;
use super::folder::Folder;
use super::indices::Generated;
use super::navigation::{self, Navigation};
use super::search::{self, Words};
use super::theme::{Parts, Theme};
use crate::outcome::Failure;
use crate::parallel::lock;
use crate::report::Mistakes;

pub struct Pages<'a> {
    project: &'a Project,
    theme: Theme,
    folder: &'a Folder,
    mistakes: &'a Mistakes,
    html: html::Options,
    navigation: Navigation<'a>,
    /// By which the search index knows each page.
    numbers: HashMap<&'a str, u32>,
    words: Mutex<Words>,
}

impl<'a> Pages<'a> {
    pub fn new(
        project: &'a Project,
        theme: Theme,
        folder: &'a Folder,
        mistakes: &'a Mistakes,
    ) -> Self {
        let mut html = html::Options::default();
        html.highlighter = Some(Arc::new(Lexers::new(ClassNames::Long)));
        (html.initial_header_level, html.toc_backlinks) = (1, false);
        Pages {
            project,
            theme,
            folder,
            mistakes,
            html,
            navigation: Navigation::new(project),
            numbers: project.pages().map(Page::name).zip(0..).collect(),
            words: Mutex::default(),
        }
    }

    pub fn write(&self, page: Page<'a>, messages: &mut dyn Write) -> Result<(), Failure> {
        let content = page.read();
        let mut report = self.mistakes.of_page(&content, messages);
        let mut body =
            body::render(&content, self.project.settings(), self.html.clone(), &mut report);
        // Projects keep such a page to list the index in a toctree.
        if let Some(generated) = Generated::ALL.iter().find(|it| it.address() == page.address()) {
            body.html += &generated.body(self.project);
        }
        if search::is_searched(page) {
            body.text.count(|counts| lock(&self.words).add(self.numbers[page.name()], counts));
        }
        self.folder.write(&search::text_address(page), body.text.script(page).as_bytes())?;
        let parts = Parts {
            address: page.address(),
            title: page.title(),
            page: Some(page),
            body: &body.html,
            meta: &body.meta,
            navigation: self.navigation.tree(Some(page), &|address| page.link_to(address)),
            outline: navigation::outline(page),
        };
        self.folder.write(page.address(), self.theme.render(parts)?.as_bytes())
    }

    pub fn write_generated(&self, generated: Generated) -> Result<(), Failure> {
        let (address, title) = (generated.address(), generated.title());
        let link = |to: &str| if to.contains("://") { to.to_owned() } else { from_top(to) };
        let parts = Parts {
            address,
            title,
            page: None,
            body: &format!("<h1>{title}</h1>\n{}", generated.body(self.project)),
            meta: &[],
            navigation: self.navigation.tree(None, &link),
            outline: String::new(),
        };
        self.folder.write(address, self.theme.render(parts)?.as_bytes())
    }

    pub fn into_search_index(self) -> String {
        let words = std::mem::take(&mut *lock(&self.words));
        search::index(self.project, |page| self.numbers[page.name()], words)
    }
}

/// The URL of an address, for a page in the site's own folder.
pub fn from_top(address: &str) -> String {
    let mut url = String::with_capacity(address.len());
    for byte in address.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~+".contains(&byte) {
            url.push(char::from(byte));
        } else {
            let _ = write!(url, "%{byte:02X}");
        }
    }
    url
}
