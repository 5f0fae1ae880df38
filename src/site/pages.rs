//! Putting each page of the site together.

use std::sync::Arc;

use super::address::NOT_FOUND;
use super::body;
use super::copies::Head;
use super::hosting::{self, Hosting};
use super::indices::Generated;
use super::modules::Modules;
use super::navigation::{self, Navigation};
use super::options::Options;
use super::plan::Own;
use super::readers::Remarks;
use super::redirects;
use super::search::Index;
use super::template::{Template, TemplateError};
use super::variables::{Shown, Variables};
use crate::highlight::{ClassNames, Lexers};
use crate::html;
use crate::project::{Content, Page, Project, paths};
use crate::text::words::{Word, Words};

/// About how many bytes the built-in template adds to a page.
const FRAME: usize = 4096;

pub struct Pages<'p> {
    project: &'p Project,
    template: Template,
    variables: Variables<'p>,
    html: html::Options,
    words: Words,
    navigation: Navigation<'p>,
    search: Index<'p>,
    pub modules: Modules<'p>,
}

impl<'p> Pages<'p> {
    pub fn new(project: &'p Project, options: &Options, head: Head) -> Self {
        let html = html::Options {
            highlighter: Some(Arc::new(Lexers::new(ClassNames::Long))),
            initial_header_level: 1,
            toc_backlinks: false,
            ..html::Options::default()
        };
        Pages {
            project,
            template: options.template.clone(),
            variables: Variables::new(project, head, options.template.is_custom()),
            html,
            words: Words::of(&project.settings().language),
            navigation: Navigation::new(project),
            modules: Modules::new(project),
            search: Index::new(project, options.threads),
        }
    }

    pub fn hosting(&self) -> &Hosting {
        &self.variables.hosting
    }

    /// The page, and its text for the search.
    pub fn page(
        &self,
        page: Page<'p>,
        content: &Content<'_>,
        remarks: &mut Remarks,
    ) -> Result<[Vec<u8>; 2], TemplateError> {
        let mut body = body::render(content, self.project.settings(), self.html.clone(), remarks);
        // Projects keep such a page to list the index in a toctree.
        if let Some(generated) =
            Generated::ALL.iter().find(|it| it.stand_in(self.project) == Some(page))
        {
            generated.write(&mut body.html, self.project);
        }
        self.search.add(page, &body.text);
        let whole = self.frame(Shown {
            name: page.name(),
            address: page.address(),
            title: page.title(),
            page: Some(page),
            body: body.html,
            summary: body.text.summary(),
            meta: &body.meta,
            outline: navigation::outline(
                page,
                self.project.settings().toc_object_entries_show_parents,
            ),
            ..Shown::default()
        })?;
        Ok([whole, body.text.script(page).into_bytes()])
    }

    pub fn own(&self, own: &Own) -> Result<Vec<u8>, TemplateError> {
        let project = self.project;
        let text = match own {
            Own::Generated(generated) => {
                let title = self.words.get(generated.title());
                let mut body = format!("<h1>{title}</h1>\n");
                generated.write(&mut body, project);
                let (name, address) = (generated.name(), generated.address(project));
                return self.frame(Shown { name, address, title, body, ..Shown::default() });
            }
            Own::NotFound => {
                let [title, advice] =
                    [Word::NotFound, Word::NotFoundAdvice].map(|it| self.words.get(it));
                let body = format!("<h1>{title}</h1>\n<p>{advice}</p>\n");
                let meta = &[("robots".into(), "noindex".into())];
                return self.frame(Shown {
                    name: "404",
                    address: NOT_FOUND,
                    title,
                    body,
                    meta,
                    ..Shown::default()
                });
            }
            Own::Module(position) => return self.frame(self.modules.page(*position)),
            Own::Inventory => return Ok(project.inventory().to_bytes()),
            Own::SearchIndex => self.search.script(),
            Own::Theme(file) => file.text(project.settings()),
            Own::Redirect(url) => redirects::page(url),
            Own::Sitemap(urls) => hosting::sitemap(urls),
            Own::Text(text) => text.clone(),
        };
        Ok(text.into_bytes())
    }

    /// Adds the tree of pages, and puts all through the template.
    fn frame(&self, mut shown: Shown<'_>) -> Result<Vec<u8>, TemplateError> {
        let link =
            |to: &str| if to.contains("://") { to.into() } else { paths::link(shown.address, to) };
        shown.navigation = self.navigation.tree(shown.page, &link);
        let length = shown.body.len() + shown.navigation.len() + shown.outline.len() + FRAME;
        self.template.render(self.variables.of(shown), length)
    }
}
