//! A page's events with their holes filled.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::fill::{Filler, Filling};
use super::lists::Lists;
use super::numbering::Number;
use super::places::place;
use super::references::{Link, LinkKind};
use crate::event::Internal;
use crate::options::Placed;
use crate::project::model::Model;
use crate::project::pages::PageId;
use crate::project::read::{Gap, Hole};
use crate::resolve::Resolved;
use crate::sphinx::parts::class;
use crate::{Attributes, CowStr, Destination, Event, Span, Tag, TagEnd};

/// How many todos a page may repeat.
const MOST_TODOS: usize = 10_000;

pub struct Linked<'a> {
    events: &'a Resolved<'a>,
    /// The positions of the events that are still to come, and their holes.
    rest: Range<usize>,
    holes: &'a [Hole],
    filler: Filler<'a>,
    /// The position of each end that changes, with what it becomes. The innermost is last.
    ends: Vec<(usize, &'static [TagEnd])>,
    /// Events that come before the rest, and the toctree that comes after those.
    queue: VecDeque<Placed<'a>>,
    lists: Option<(Lists<'a>, Span)>,
    todos: usize,
}

enum Next<'a> {
    /// Events that stay as they are.
    Run(Range<usize>),
    Made(Placed<'a>),
}

impl<'a> Linked<'a> {
    pub fn new(model: &'a Model, id: PageId, events: &'a Resolved<'a>) -> Self {
        Self::part(Filler::new(model, id, id), events, 0..events.tokens().len(), MOST_TODOS)
    }

    fn part(
        filler: Filler<'a>,
        events: &'a Resolved<'a>,
        rest: Range<usize>,
        todos: usize,
    ) -> Self {
        let holes = &filler.model.pages[filler.author].holes;
        let holes = &holes[holes.partition_point(|hole| hole.at < rest.start)..];
        let rest = rest.start..rest.end.min(events.tokens().len());
        Linked {
            events,
            rest,
            holes,
            filler,
            ends: Vec::new(),
            queue: VecDeque::new(),
            lists: None,
            todos,
        }
    }

    /// Lends each event.
    pub fn visit(mut self, mut visitor: impl FnMut(&Event<'a>, Span)) {
        while let Some(next) = self.advance(usize::MAX) {
            match next {
                Next::Run(run) => run.for_each(|at| self.events.lend(at, &mut visitor)),
                Next::Made((event, span)) => visitor(&event, span),
            }
        }
    }

    /// Gives the next event, or a run of up to `most` of them.
    fn advance(&mut self, most: usize) -> Option<Next<'a>> {
        loop {
            if let Some(placed) = self.queue.pop_front() {
                return Some(Next::Made(placed));
            }
            if let Some((lists, span)) = &mut self.lists {
                match lists.next() {
                    Some(event) => return Some(Next::Made((event, *span))),
                    None => self.lists = None,
                }
            }
            let at = Some(self.rest.start).filter(|&at| at < self.rest.end)?;
            while self.holes.first().is_some_and(|hole| hole.at < at) {
                self.holes = &self.holes[1..];
            }
            // The project's diagnostics go before the end of the document.
            let last = self.events.tokens().len() - 1;
            let stops = [self.holes.first().map(|hole| hole.at), self.ends.last().map(|end| end.0)];
            let stop = stops.into_iter().flatten().fold(last.min(self.rest.end), usize::min);
            if at < stop {
                self.rest.start = stop.min(at.saturating_add(most));
                return Some(Next::Run(at..self.rest.start));
            }
            self.rest.start += 1;
            self.change(at, at == last);
        }
    }

    /// Queues what the event at `at` becomes.
    fn change(&mut self, at: usize, is_last: bool) {
        let (event, span) = self.events.event(at);
        if let Some((_, ends)) = self.ends.pop_if(|end| end.0 == at) {
            return self.queue.extend(ends.iter().map(|&element| (Event::End(element), span)));
        }
        if is_last {
            let mistakes = self.filler.take_mistakes().into_iter();
            self.queue.extend(mistakes.map(|it| (Event::Diagnostic(it.into()), span)));
        }
        let (mut own, mut after) = (Some(event), Vec::new());
        for Hole { gap, .. } in self.holes.iter().take_while(|hole| hole.at == at && hole.is_shown)
        {
            let filling = self.filler.fill(gap);
            match (gap, filling, &mut own) {
                (Gap::Place(id), ..) => self.add_place(std::slice::from_ref(id), span),
                (Gap::Hidden(ids), ..) => {
                    self.add_place(ids, span);
                    (own, self.rest.start) = (None, self.events.end_of(at) + 1);
                }
                (Gap::Todos, ..) => self.repeat_todos(span),
                (&Gap::Toctree(position), ..) if self.filler.from == self.filler.author => {
                    self.lists =
                        Some((Lists::new(self.filler.model, self.filler.author, position), span));
                }
                (Gap::Tag(new), _, Some(Event::Start(tag, _))) => {
                    *tag = Tag::clone(new);
                    if tag.to_end() == TagEnd::CodeBlock {
                        self.ends.push((self.events.end_of(at), &[TagEnd::CodeBlock]));
                    }
                }
                (
                    Gap::Reference(reference),
                    Some(Filling::Link(link)),
                    Some(Event::Start(tag, attributes)),
                ) => {
                    after = self.link(at, link, reference.is_in_link, tag, attributes);
                    own.take_if(|_| reference.is_in_link);
                }
                (
                    _,
                    Some(Filling::Link(link)),
                    Some(Event::Start(
                        Tag::Reference { destination, .. } | Tag::CitationReference { destination },
                        attributes,
                    )),
                ) => {
                    *destination = link.destination;
                    attributes.push_data(Arc::new(Internal));
                }
                (
                    Gap::Image(hole),
                    Some(Filling::Image(uri)),
                    Some(Event::Start(Tag::Image(image), _)),
                ) => {
                    if hole.links_to_file {
                        let link = Event::Start(
                            Tag::link(uri.clone()),
                            Attributes::new().with_data(Internal),
                        );
                        self.queue.push_back((link, span));
                        self.ends
                            .push((self.events.end_of(at), &[TagEnd::Image, TagEnd::Reference]));
                    }
                    image.uri = uri.into();
                }
                (_, Some(Filling::Number(Number { tag, class: name, text })), _) => {
                    let end = Event::End(tag.to_end());
                    after = vec![Event::Start(tag, class(name)), Event::Text(text.into()), end];
                }
                _ => {}
            }
        }
        self.queue.extend(own.into_iter().chain(after).map(|event| (event, span)));
    }

    /// Makes a link of the cross-reference at `at`. Returns the events that follow its start.
    fn link(
        &mut self,
        at: usize,
        link: Link<'a>,
        is_in_link: bool,
        tag: &mut Tag<'a>,
        attributes: &mut Attributes<'a>,
    ) -> Vec<Event<'a>> {
        let Link { destination, kind, title, prefix } = link;
        if let Tag::CrossReference { span, .. } = *tag {
            *tag = Tag::Reference { destination, name: CowStr::default(), anonymous: false, span };
        }
        match kind {
            LinkKind::Internal => attributes.push_data(Arc::new(Internal)),
            LinkKind::Download => attributes.push_class("download"),
            LinkKind::External => {}
        }
        let end = self.events.end_of(at);
        self.ends.push((end, if is_in_link { &[] } else { &[TagEnd::Reference] }));
        if title.is_some() || prefix.is_some() {
            self.rest.start = end;
        }
        match (title, prefix) {
            (Some(title), _) => vec![Event::Text(title)],
            (None, Some(prefix)) => {
                let inner = (at + 1..end).map(|at| match self.events.event(at).0 {
                    Event::Text(text) => {
                        Event::Text(text.map(|it| it.strip_prefix(&prefix).unwrap_or(it).into()))
                    }
                    other => other,
                });
                inner.collect()
            }
            (None, None) => Vec::new(),
        }
    }

    /// Adds an empty target with these ids, if there are any.
    fn add_place(&mut self, ids: &'a [String], span: Span) {
        let mut attributes = Attributes::new();
        ids.iter().for_each(|id| attributes.push_id(id.as_str()));
        if !ids.is_empty() {
            let tag = Tag::Target {
                name: CowStr::default(),
                destination: Destination::Implied,
                span: Span::default(),
            };
            self.queue.extend([
                (Event::Start(tag, attributes), span),
                (Event::End(TagEnd::Target), span),
            ]);
        }
    }

    fn repeat_todos(&mut self, span: Span) {
        let Filler { model, from, .. } = self.filler;
        for (author, page) in model.pages.iter().enumerate() {
            let todos = &page.offer.todos[..page.offer.todos.len().min(self.todos)];
            let Some(parsed) = (!todos.is_empty()).then(|| model.parsed(author)) else { continue };
            self.todos -= todos.len();
            for todo in todos {
                let filler = Filler::new(model, author, from);
                let copy = Linked::part(filler, parsed.borrow_dependent(), todo.events.clone(), 0);
                let copy = copy
                    .filter_map(|(event, _)| repeated(event, |id| place(model, from, author, id)));
                let destination = place(model, from, author, &todo.anchor);
                let link =
                    Tag::Reference { destination, name: CowStr::default(), anonymous: false, span };
                let source = [
                    Event::Start(Tag::Paragraph, class("todo-source")),
                    Event::Text("(The ".into()),
                    Event::Start(link, Attributes::new().with_data(Internal)),
                    Event::Text("original entry".into()),
                    Event::End(TagEnd::Reference),
                    Event::Text(format!(" is in {}.)", page.path()).into()),
                    Event::End(TagEnd::Paragraph),
                ];
                self.queue.extend(copy.chain(source).map(|event| (event, span)));
            }
        }
    }
}

/// What another place may repeat of an event: no id, and no diagnostic. `redirect` gives the way to
/// an id of the page that it is written on.
fn repeated(
    event: Event<'_>,
    redirect: impl Fn(&str) -> Destination<'static>,
) -> Option<Event<'static>> {
    let Event::Start(mut tag, own) = event else {
        return (!matches!(event, Event::Diagnostic(_))).then(|| event.into_owned());
    };
    let mut attributes = own.only_classes();
    if let Tag::Reference { destination, .. }
    | Tag::FootnoteReference { destination, .. }
    | Tag::CitationReference { destination } = &mut tag
    {
        if own.has_data::<Internal>() || matches!(destination, Destination::Id(_)) {
            attributes.push_data(Arc::new(Internal));
        }
        if let Destination::Id(id) = destination
            && !own.has_data::<Internal>()
        {
            *destination = redirect(id);
        }
    }
    Some(Event::Start(tag, attributes).into_owned())
}

impl<'a> Iterator for Linked<'a> {
    type Item = Placed<'a>;

    fn next(&mut self) -> Option<Placed<'a>> {
        Some(match self.advance(1)? {
            Next::Run(run) => self.events.event(run.start),
            Next::Made(placed) => placed,
        })
    }
}
