//! The second pass over a page: what refers to another page becomes ordinary events.

mod lists;
mod missing;
mod numbering;
mod output;
mod references;

use std::sync::Arc;

use self::lists::Lists;
use self::missing::Missing;
use self::output::Output;
use self::references::{Resolved, Wanted};
use super::domain::Scope;
use super::names::CITATION;
use super::offer::{FileUse, Mistake, PageId};
use super::read::{Piece, Reader};
use super::{Project, paths};
use crate::sphinx::parts::class;
use crate::{Attributes, Code, CowStr, Destination, Diagnostic, Event, Image, Span, Tag, TagEnd};

/// How many todos a page may repeat.
const MOST_TODOS: usize = 10_000;

pub struct Linked<'a> {
    project: &'a Project,
    id: PageId,
    reader: Reader<'a>,
    scope: Arc<Scope>,
    /// The page that the events are written on. A repeated todo is from another.
    author: PageId,
    out: Output<'a>,
    /// The toctree that is being listed.
    lists: Option<Lists<'a>>,
    has_lists: bool,
    /// What has become of each open link or cross-reference: its end, if it has one.
    open: Vec<Option<TagEnd>>,
    /// How many elements are open in a text that has been replaced, and one for its own end.
    replaced: usize,
    todos: usize,
    missing: Missing,
    mistakes: Vec<Mistake>,
}

impl<'a> Linked<'a> {
    pub fn new(project: &'a Project, id: PageId, reader: Reader<'a>) -> Self {
        Linked {
            project,
            id,
            reader,
            scope: Arc::new(Scope::new(&project.settings)),
            author: id,
            out: Output::default(),
            lists: None,
            has_lists: true,
            open: Vec::new(),
            replaced: 0,
            todos: MOST_TODOS,
            missing: Missing::new(project),
            mistakes: project.clashes[id].clone(),
        }
    }

    pub fn without_lists(self) -> Self {
        Linked { has_lists: false, ..self }
    }

    /// Returns the event that takes the place of `piece`, unless any that do are in the queue.
    #[inline]
    fn piece(&mut self, piece: Piece<'a>) -> Option<Event<'a>> {
        let (project, id) = (self.project, self.id);
        match piece {
            Piece::Event(event) if self.replaced > 0 => return self.skip(&event),
            Piece::Event(Event::Start(tag, attributes)) => return self.start(tag, attributes),
            Piece::Event(Event::End(element)) => return self.end(element),
            Piece::Event(event) => return Some(event),
            Piece::Scope(scope) => self.scope = scope,
            Piece::Toctree(position) if self.has_lists => {
                self.lists = Some(Lists::new(project, id, position));
            }
            Piece::Todos if self.has_lists => self.repeat_todos(),
            Piece::Toctree(_) | Piece::Todos => {}
            Piece::SectionNumber(item) => numbering::section(project, id, item, &mut self.out),
            Piece::Number(position) => numbering::element(project, id, position, &mut self.out),
        }
        None
    }

    fn skip(&mut self, event: &Event<'_>) -> Option<Event<'a>> {
        match event {
            Event::Start(..) => self.replaced += 1,
            Event::End(_) => self.replaced -= 1,
            _ => {}
        }
        if self.replaced == 0 { self.open.pop()?.map(Event::End) } else { None }
    }

    #[inline]
    fn start(&mut self, mut tag: Tag<'a>, attributes: Attributes<'a>) -> Option<Event<'a>> {
        match &mut tag {
            Tag::CrossReference { .. } => return self.cross_reference(tag, attributes),
            Tag::Reference { destination, .. } => {
                self.redirect(destination);
                self.open.push(Some(TagEnd::Reference));
            }
            Tag::FootnoteReference { destination, .. } => self.redirect(destination),
            Tag::CitationReference { destination } => self.citation(destination),
            Tag::Image(image) => self.image(image),
            _ => {}
        }
        Some(Event::Start(tag, attributes))
    }

    #[inline]
    fn end(&mut self, element: TagEnd) -> Option<Event<'a>> {
        match element {
            TagEnd::Reference | TagEnd::CrossReference => return self.open.pop()?.map(Event::End),
            TagEnd::Document => {
                let unwanted = &self.project.settings.suppress_warnings;
                let is_wanted = |kind: &str| {
                    let mut rests = unwanted
                        .iter()
                        .filter_map(|it| kind.strip_prefix(it.trim_end_matches(".*")));
                    !rests.any(|rest| rest.is_empty() || rest.starts_with('.'))
                };
                self.mistakes.sort_by_key(|(_, it)| (it.span.source(), it.span.range().start));
                for (_, diagnostic) in self.mistakes.drain(..).filter(|(kind, _)| is_wanted(kind)) {
                    self.out.queue.push_back((Event::Diagnostic(diagnostic.into()), self.out.span));
                }
                self.out.end(element);
                return None;
            }
            _ => {}
        }
        Some(Event::End(element))
    }

    fn report(&mut self, mistake: Option<Mistake>) {
        // A repeated todo is judged where it is written.
        self.mistakes.extend(mistake.filter(|_| self.author == self.id));
    }

    fn cross_reference(
        &mut self,
        tag: Tag<'a>,
        mut attributes: Attributes<'a>,
    ) -> Option<Event<'a>> {
        let Tag::CrossReference { role, target, explicit_title, span } = &tag else { return None };
        let (project, span) = (self.project, *span);
        let wanted = Wanted::new(project, self.author, &self.scope, role, target, span);
        let written =
            (*explicit_title && wanted.role == "numref").then(|| self.reader.text_ahead());
        let Resolved { destination, title, mistake } =
            references::resolve(project, self.id, &wanted, *explicit_title, written.as_deref());
        let mistake = mistake
            .or_else(|| destination.is_none().then(|| self.missing.judge(project, &wanted))?);
        let is_download = wanted.role == "download";
        self.report(mistake);
        let Some(destination) = destination else {
            self.open.push(Some(TagEnd::CrossReference));
            return Some(Event::Start(tag, attributes));
        };
        // A link can't hold another.
        let is_link = !self.open.contains(&Some(TagEnd::Reference));
        self.open.push(is_link.then_some(TagEnd::Reference));
        if is_link {
            if is_download {
                attributes.push_class("download");
            }
            let name = CowStr::default();
            self.out
                .start(Tag::Reference { destination, name, anonymous: false, span }, attributes);
        }
        if let Some(title) = title {
            self.out.text(title);
            self.replaced = 1;
        }
        None
    }

    /// Follows an id that gave way to an anchor, and leads a link to a page's file to that page.
    fn redirect(&self, destination: &mut Destination<'a>) {
        let (project, author) = (self.project, &self.project.pages[self.author]);
        match destination {
            Destination::Id(id) if self.author != self.id || !author.offer.renamed.is_empty() => {
                let id = author.offer.renamed.get(&**id).map_or(&**id, String::as_str);
                *destination = references::place(project, self.id, self.author, id);
            }
            Destination::Uri(uri) if !paths::is_url(uri) => {
                let (path, anchor) = uri.split_once('#').unwrap_or((uri, ""));
                let path = paths::join(&author.path, &paths::unescape(path));
                if let Some(page) = project.pages.find_by_path(&path) {
                    *destination = references::place(project, self.id, page, anchor);
                }
            }
            _ => {}
        }
    }

    fn citation(&mut self, destination: &mut Destination<'a>) {
        let Destination::Name(name) = destination else { return self.redirect(destination) };
        match self.project.names.get(CITATION, &crate::normalize_name(name)) {
            Some(it) => {
                *destination = references::place(self.project, self.id, it.page, &it.anchor)
            }
            None => {
                let message = format!("no page has the citation `{name}`");
                let diagnostic = Diagnostic::new(Code::UnknownReference, self.out.span, message);
                self.report(Some(("ref.citation", diagnostic)));
            }
        }
    }

    fn image(&mut self, image: &mut Image<'a>) {
        if paths::is_url(&image.uri) {
            return;
        }
        match references::file(
            self.project,
            self.id,
            self.author,
            FileUse::Image,
            &image.uri,
            image.span,
        ) {
            Ok(uri) => image.uri = uri.into(),
            Err(mistake) => self.report(Some(*mistake)),
        }
    }

    fn repeat_todos(&mut self) {
        let (project, scope) = (self.project, self.scope.clone());
        let pages = project.pages.iter().enumerate();
        let todos =
            pages.flat_map(|(id, page)| page.offer.todos.iter().map(move |todo| (id, todo)));
        for (author, todo) in todos.take(self.todos) {
            (self.author, self.todos) = (author, self.todos - 1);
            for piece in &todo.pieces {
                self.piece(piece.clone()).into_iter().for_each(|event| self.out.event(event));
            }
            self.out.start(Tag::Paragraph, class("todo-source"));
            self.out.text("(The ");
            self.out.start_link(references::place(project, self.id, author, &todo.anchor));
            self.out.text("original entry");
            self.out.end(TagEnd::Reference);
            self.out.text(format!(" is in {}.)", project.pages[author].path));
            self.out.end(TagEnd::Paragraph);
        }
        (self.author, self.scope) = (self.id, scope);
    }
}

impl<'a> Iterator for Linked<'a> {
    type Item = (Event<'a>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(next) = self.out.queue.pop_front() {
                return Some(next);
            } else if let Some(lists) = &mut self.lists {
                if !lists.advance(&mut self.out) {
                    self.lists = None;
                }
                continue;
            }
            let (piece, span) = self.reader.next()?;
            self.out.span = span;
            if let Some(event) = self.piece(piece) {
                return Some((event, span));
            }
        }
    }
}
