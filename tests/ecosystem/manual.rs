//! A project of one page, and what comes of it.

use pulldown_rst::config::Config;
use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::{Event, html};

use crate::sandbox::assert_has;

#[derive(Clone, Copy, Default)]
pub struct Manual<'a> {
    pub extension: &'a str,
    /// The rest of `conf.py`, and `pulldown-rst.toml`.
    pub conf: &'a str,
    pub settings: &'a str,
}

pub struct Page {
    /// On one line, and without the classes that every link and container has.
    pub html: String,
    /// Each as its code and the text that it points at.
    pub mistakes: Vec<String>,
}

pub fn listing(extension: &str) -> Manual<'_> {
    Manual { extension, ..Manual::default() }
}

pub fn defining(settings: &str) -> Manual<'_> {
    Manual { settings, ..Manual::default() }
}

impl Manual<'_> {
    pub fn rst(self, text: &str) -> Page {
        self.read("index.rst", text)
    }

    pub fn md(self, text: &str) -> Page {
        self.read("index.md", text)
    }

    fn read(self, name: &str, text: &str) -> Page {
        let conf = format!("extensions = ['myst_parser', '{}']\n{}", self.extension, self.conf);
        let cups = ":orphan:\n\n.. _cup-sizes:\n\nAll cups\n========\n";
        let files = [("conf.py", &*conf), (name, text), ("cups.rst", cups), ("tea.dot", "a -> b")];
        let sources = Sources::memory(files);
        let (settings, _) = Settings::read(&sources, &[], &[]).unwrap();
        let config = Config::parse(self.settings, "pulldown-rst.toml".as_ref()).unwrap().unwrap();
        let project = Project::builder(sources, settings).config(&config).threads(1).build();
        let (content, mut html) = (project.root().unwrap().read(), String::new());
        let events = content.events().map(|(event, _)| event);
        html::push_html(&mut html, events.filter(|it| !matches!(it, Event::Diagnostic(_))));
        for noise in [
            " class=\"reference internal\"",
            " class=\"reference external\"",
            " docutils container",
        ] {
            html = html.replace(noise, "");
        }
        let mistakes = content.diagnostics().into_iter().map(|it| {
            let text = content.source(it.span.source()).unwrap().text();
            format!("{} {}", it.code.as_str(), &text[it.span.range()])
        });
        Page { html: html.replace(">\n", ">").replace('"', "'"), mistakes: mistakes.collect() }
    }
}

impl Page {
    /// Asserts that it has no mistake, and each of the `parts`.
    #[track_caller]
    pub fn shows(&self, parts: &[&str]) {
        self.reports(&[]);
        parts.iter().for_each(|part| assert_has(&self.html, part));
    }

    #[track_caller]
    pub fn reports(&self, mistakes: &[&str]) -> &Self {
        assert_eq!(self.mistakes, mistakes, "{}", self.html);
        self
    }
}
