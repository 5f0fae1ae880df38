//! A project as Markdown files that link to each other.

use std::collections::{HashMap, HashSet};
use std::num::NonZero;

use super::readers::{self, Remarks};
use crate::project::{Content, Page, Project, in_parallel, paths};
use crate::sphinx::facts::Fact;
use crate::text::uri::unescape;
use crate::{Destination, Event, Render, Tag, TagEnd, cmark};

pub struct Markdown<'p> {
    project: &'p Project,
    /// For the name of each page, the anchors that are linked to. Only those are written.
    anchors: HashMap<&'p str, HashSet<String>>,
}

impl<'p> Markdown<'p> {
    pub fn new(project: &'p Project, threads: Option<NonZero<usize>>) -> Self {
        let mut links = Vec::from_iter(project.pages().map(|page| (page, Vec::new())));
        in_parallel(links.iter_mut(), threads, |(page, found)| {
            *found = linked_anchors(project, *page)
        });
        let mut anchors = HashMap::<_, HashSet<_>>::new();
        for (name, anchor) in links.into_iter().flat_map(|it| it.1) {
            anchors.entry(name).or_default().insert(anchor);
        }
        Markdown { project, anchors }
    }

    pub fn page(&self, page: Page<'_>, content: &Content<'_>, remarks: &mut Remarks) -> Vec<u8> {
        let mut options = cmark::Options::default();
        options.language = content.options().language;
        options.linked_ids = Some(self.anchors.get(page.name()).cloned().unwrap_or_default());
        let mut writer = cmark::Writer::with_options(options);
        let settings = self.project.settings();
        // There are no pages with the source of modules, so the links to them are left out.
        let mut in_source_link = false;
        readers::visit(content, settings, remarks, |event, span| match event {
            Event::Start(Tag::Reference { .. }, attributes)
                if attributes.data::<Fact>().any(|it| matches!(it, Fact::Source(_))) =>
            {
                in_source_link = true
            }
            Event::End(TagEnd::Reference) if in_source_link => in_source_link = false,
            _ if in_source_link => {}
            _ => writer.push(event, span),
        });
        writer.finish().into_bytes()
    }
}

/// The anchors that a page links to, each with the name of its page.
fn linked_anchors<'p>(project: &'p Project, page: Page<'p>) -> Vec<(&'p str, String)> {
    let (content, mut found) = (page.read(), Vec::new());
    let events = content.events().inspect(|(event, _)| {
        if let Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, _) = event
            && let Some((path, anchor)) = uri.split_once('#')
            && let Some(target) = follow(project, page, path)
        {
            found.push((target.name(), unescape(anchor).into_owned()));
        }
    });
    let own = cmark::linked_ids(events);
    found.extend(own.into_iter().chain([readers::NOTE.to_owned()]).map(|id| (page.name(), id)));
    found
}

/// The page that a relative URL on `page` leads to.
fn follow<'p>(project: &'p Project, page: Page<'p>, url: &str) -> Option<Page<'p>> {
    if url.is_empty() {
        return Some(page);
    }
    project.page(&paths::join(page.name(), &unescape(url.strip_suffix(".md")?)))
}
