//! What goes into each hole. It needs no events, so neither does finding a page's mistakes.

use super::lists::Lists;
use super::locate::{Lead, locate};
use super::missing::Missing;
use super::numbering::{self, Number};
use super::places::{at_address, file, place};
use super::references::{self, Link};
use super::wanted::Wanted;
use crate::project::ignored::is_suppressed;
use crate::project::model::Model;
use crate::project::pages::PageId;
use crate::project::paths;
use crate::project::read::{Gap, Image, Reference};
use crate::sphinx::names::CITATION;
use crate::text::uri::unescape;
use crate::{Code, Diagnostic, Span, normalize_name};

#[derive(Debug, PartialEq)]
pub enum Filling<'p> {
    /// Where a link or a reference leads.
    Link(Link<'p>),
    /// The URI of an image's copy.
    Image(String),
    Number(Number),
}

/// Fills the holes of the page `author` for the page `from`, which differ if a todo is repeated.
pub struct Filler<'p> {
    pub model: &'p Model,
    pub author: PageId,
    pub from: PageId,
    missing: Missing,
    mistakes: Vec<Diagnostic>,
}

impl<'p> Filler<'p> {
    pub fn new(model: &'p Model, author: PageId, from: PageId) -> Self {
        Filler { model, author, from, missing: Missing::default(), mistakes: Vec::new() }
    }

    /// Gives nothing for a gap that stays as it is, or whose filling doesn't depend on other pages.
    pub fn fill(&mut self, gap: &Gap) -> Option<Filling<'p>> {
        let Filler { model, author, from, .. } = *self;
        let internal = |destination| Filling::Link(Link::internal(destination, None));
        match gap {
            Gap::Reference(reference) => self.reference(reference).map(Filling::Link),
            Gap::Link(uri) => {
                let (path, anchor) = uri.split_once('#').unwrap_or((uri, ""));
                let path = paths::join(model.pages[author].path(), &unescape(path));
                Some(internal(place(model, from, model.pages.find_by_path(&path)?, anchor)))
            }
            Gap::Citation(name, span) => self.citation(name, *span).map(Filling::Link),
            Gap::Image(image) => self.image(image).map(Filling::Image),
            Gap::Source(link) => Some(internal(at_address(
                model,
                from,
                model.modules.get(&link.module)?,
                &link.anchor,
            ))),
            &Gap::SectionNumber(item) => {
                numbering::section(model, author, item).map(Filling::Number)
            }
            &Gap::Number(position) => {
                numbering::element(model, author, position).map(Filling::Number)
            }
            Gap::Place(_) | Gap::Hidden(_) | Gap::Tag(_) | Gap::Toctree(_) | Gap::Todos => None,
        }
    }

    fn reference(&mut self, reference: &Reference) -> Option<Link<'p>> {
        let wanted = Wanted::new(self.model, self.author, reference);
        let Some(lead) = locate(self.model, &wanted) else {
            self.mistakes.extend(self.missing.judge(self.model, &wanted));
            return references::as_written(self.model, self.from, &wanted);
        };
        if let Lead::Definition(best, Some(rival)) = lead {
            self.mistakes.push(references::ambiguity(&wanted, best, rival));
        }
        references::link(self.model, self.from, &wanted, lead)
            .map_err(|it| self.mistakes.push(*it))
            .ok()
    }

    fn citation(&mut self, name: &str, span: Span) -> Option<Link<'p>> {
        let found = self.model.names.get(CITATION, &normalize_name(name));
        if found.is_none() {
            let message = format!("no page has the citation `{name}`");
            self.mistakes.push(
                Diagnostic::new(Code::UnknownReference, span, message).in_category("ref.citation"),
            );
        }
        found.map(|it| Link::internal(place(self.model, self.from, it.page, &it.anchor), None))
    }

    fn image(&mut self, image: &Image) -> Option<String> {
        let uri = file(self.model, self.from, (self.author, image.file), &image.uri, image.span);
        uri.map_err(|mistake| self.mistakes.push(*mistake)).ok()
    }

    /// The diagnostics that follow the page's events, in the order of their places.
    pub fn take_mistakes(&mut self) -> Vec<Diagnostic> {
        let (model, mut found) = (self.model, std::mem::take(&mut self.mistakes));
        found.extend_from_slice(&model.clashes[self.author]);
        found.retain(|mistake| !is_suppressed(mistake, &model.context.settings));
        found.sort_by_key(|it| (it.span.source(), it.span.range().start));
        // A substitution repeats the references in its definition.
        found.dedup();
        [&model.pages[self.author].late_diagnostics[..], &found].concat()
    }
}

fn shown_gaps(model: &Model, id: PageId) -> impl Iterator<Item = &Gap> {
    model.pages[id].holes.iter().filter(|hole| hole.is_shown).map(|hole| &hole.gap)
}

/// All diagnostics of a page.
pub fn diagnostics(model: &Model, id: PageId) -> Vec<Diagnostic> {
    let mut filler = Filler::new(model, id, id);
    shown_gaps(model, id).for_each(|gap| _ = filler.fill(gap));
    [&model.pages[id].diagnostics[..], &filler.take_mistakes()].concat()
}

/// Whether a page that two models share comes out differently in them.
pub fn differs(old: &Model, new: &Model, id: PageId) -> bool {
    let (mut before, mut after) = (Filler::new(old, id, id), Filler::new(new, id, id));
    let is_different = |gap: &Gap| match *gap {
        Gap::Toctree(position) => Lists::new(old, id, position).ne(Lists::new(new, id, position)),
        _ => before.fill(gap) != after.fill(gap),
    };
    shown_gaps(new, id).any(is_different) || before.take_mistakes() != after.take_mistakes()
}
