//! What a page takes from elsewhere: links, cross-references, citations, images and downloads.

use std::sync::Arc;

use hashbrown::HashSet;

use super::gaps::Gaps;
use super::holes::{Gap, Image, Reference};
use super::offer::{FileUse, NamedFile};
use super::subject::{Element, Subject};
use super::titles;
use crate::cmark::myst::link::ANY_ROLE;
use crate::project::paths;
use crate::text::uri::is_url;
use crate::{Destination, Tag};

#[derive(Default)]
pub struct References {
    pub files: Vec<NamedFile>,
    /// The position of the end of the outermost open link.
    link_end: usize,
    /// A page has many references, but few roles.
    roles: HashSet<Arc<str>>,
}

impl References {
    /// Takes note of an element, if it refers to something.
    #[inline]
    pub fn read(&mut self, page: &Subject<'_>, element: &Element<'_, '_>, gaps: &mut Gaps) {
        let (at, origin) = (element.at, |span| page.document.origin(span));
        if let Some(Tag::CrossReference { role, target, explicit_title, span }) = element.tag {
            let is_in_link = self.enter_link(page, at);
            let is_file = *role == "download" || *role == ANY_ROLE && may_be_file(page, target);
            let is_download = is_file && !is_url(target) && gaps.is_shown();
            let is_pattern = *explicit_title && role.ends_with("numref");
            let reference = Reference {
                role: self.roles.get_or_insert_with(&**role, |role| role.into()).clone(),
                target: (**target).into(),
                span: origin(*span),
                whole: origin(element.span),
                scope: element.attributes.shared_data(),
                has_title: *explicit_title,
                pattern: is_pattern.then(|| titles::text(page.events, at).into()),
                file: is_download.then(|| self.add_file(page, FileUse::Download, target)),
                is_in_link,
            };
            gaps.push(at, Gap::Reference(Box::new(reference)));
        } else if let Some(Tag::Reference { destination, name, .. }) = element.tag {
            self.enter_link(page, at);
            // Only the entries of `contents` lead to an id without naming it.
            if name.is_empty() && matches!(destination, Destination::Id(_)) {
                gaps.add_entry(at);
            }
            if let Destination::Uri(uri) = destination
                && !uri.is_empty()
                && !is_url(uri)
            {
                gaps.push(at, Gap::Link((**uri).into()));
            }
        } else if let Some(Tag::CitationReference { destination: Destination::Name(name) }) =
            element.tag
        {
            gaps.push(at, Gap::Citation((**name).into(), origin(element.span)));
        } else if let Some(Tag::Image(image)) = element.tag
            && !is_url(&image.uri)
            && gaps.is_shown()
        {
            let is_scaled =
                image.width.is_some() || image.height.is_some() || image.scale.is_some();
            // This class is the author's way to say so.
            let is_declined = element.attributes.classes().iter().any(|it| *it == "no-scaled-link");
            let image = Image {
                uri: (*image.uri).into(),
                span: origin(image.span),
                file: self.add_file(page, FileUse::Image, &image.uri),
                links_to_file: page.links_scaled_images
                    && is_scaled
                    && !is_declined
                    && at >= self.link_end,
            };
            gaps.push(at, Gap::Image(Box::new(image)));
        }
    }

    /// Returns whether the link that starts at `at` lies in another.
    fn enter_link(&mut self, page: &Subject<'_>, at: usize) -> bool {
        let is_inside = at < self.link_end;
        if !is_inside {
            self.link_end = page.events.end_of(at);
        }
        is_inside
    }

    fn add_file(&mut self, page: &Subject<'_>, usage: FileUse, path: &str) -> usize {
        self.files.push(NamedFile { usage, path: paths::join(page.path, path) });
        self.files.len() - 1
    }
}

/// Whether a link of Markdown may mean a file that isn't a page.
fn may_be_file(page: &Subject<'_>, target: &str) -> bool {
    let mut suffixes = page.settings.source_suffix.iter();
    !target.contains('#') && !target.ends_with(".md") && !suffixes.any(|it| target.ends_with(&it.0))
}
