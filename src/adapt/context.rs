//! Where an event stands among the open elements.

use std::rc::Rc;

use super::grid::{Cell, Grid};
use crate::event::{Attributes, Event, Tag, TagEnd};
use crate::write::AsEvent;

/// Pairs each event with its [`Context`].
///
/// A context that is dropped before the next event costs no copy.
///
/// ```
/// use pulldown_rst::{Event, Parser, with_context};
///
/// let mut steps = Vec::new();
/// for (event, context) in with_context(Parser::new("Tea\n===\n\n3. Pour.\n4. Wait.\n")) {
///     if let (Event::Text(text), Some(number)) = (event, context.item_number()) {
///         steps.push(format!("{}.{number} {text}", context.section_depth()));
///     }
/// }
/// assert_eq!(steps, ["1.3 Pour.", "1.4 Wait."]);
/// ```
pub fn with_context<E: AsEvent>(
    events: impl IntoIterator<Item = E>,
) -> impl Iterator<Item = (E, Rc<Context>)> {
    let mut context = Rc::new(Context::new());
    events.into_iter().map(move |event| {
        Rc::make_mut(&mut context).advance(event.event());
        (event, Rc::clone(&context))
    })
}

/// What surrounds an event: its parents, its section's depth, its item's number and its cell.
///
/// [`with_context`] gives one with each event of an iterator. A [`Render`](crate::Render), which is
/// handed its events, keeps one and [advances](Self::advance) it.
///
/// An element's `Start` and `End` have the same context. The element isn't among their parents, but
/// a section, item or cell has its own depth, number or place there.
#[derive(Clone, Debug, Default)]
pub struct Context {
    open: Vec<Element>,
    edge: Edge,
    /// One for each open table.
    grids: Vec<Grid>,
}

/// What the latest event is to the last of the open elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Edge {
    Start,
    #[default]
    Inside,
    End,
}

#[derive(Clone, Debug)]
struct Element {
    tag: Tag<'static>,
    attributes: Attributes<'static>,
    place: Place,
    /// How many of its children have started.
    children: u64,
}

/// What an element hands down to all that it holds.
#[derive(Clone, Copy, Debug, Default)]
struct Place {
    section_depth: u32,
    item_number: Option<u64>,
    cell: Option<Cell>,
}

impl Context {
    /// The context before the first event.
    pub fn new() -> Self {
        Self::default()
    }

    /// Moves on to `event`. An `End` closes the innermost open element, if there is one.
    pub fn advance(&mut self, event: &Event<'_>) {
        if self.edge == Edge::End
            && let Some(Element { tag: Tag::Table { .. }, .. }) = self.open.pop()
        {
            self.grids.pop();
        }
        self.edge = match event {
            Event::Start(tag, attributes) => {
                self.enter(tag, attributes);
                Edge::Start
            }
            Event::End(_) if !self.open.is_empty() => Edge::End,
            _ => Edge::Inside,
        };
    }

    fn enter(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        let (mut place, mut number) = (self.place(), None);
        if let Some(parent) = self.open.last_mut() {
            if let Tag::EnumeratedList { start, .. } = parent.tag {
                number = Some(start.saturating_add(parent.children));
            }
            parent.children += 1;
        }
        if let Tag::Section { .. } = tag {
            place.section_depth = place.section_depth.saturating_add(1);
        } else if let Tag::ListItem = tag {
            place.item_number = number;
        } else if let Tag::Table { .. } = tag {
            self.grids.push(Grid::default());
        } else if let (Tag::Row, Some(grid)) = (tag, self.grids.last_mut()) {
            grid.start_row();
        } else if let &Tag::Entry { more_rows, more_columns } = tag {
            place.cell = self.grids.last_mut().map(|grid| grid.place(more_rows, more_columns));
        }
        let (tag, attributes) = (tag.clone().into_owned(), attributes.clone().into_owned());
        self.open.push(Element { tag, attributes, place, children: 0 });
    }

    fn place(&self) -> Place {
        self.open.last().map_or_else(Place::default, |element| element.place)
    }

    /// The element that the event starts or ends, so that an `End` has its tag's data too.
    pub fn element(&self) -> Option<(&Tag<'static>, &Attributes<'static>)> {
        let element = self.open.last().filter(|_| self.edge != Edge::Inside)?;
        Some((&element.tag, &element.attributes))
    }

    /// The elements around the event, from the innermost outwards.
    pub fn parents(&self) -> impl DoubleEndedIterator<Item = &Tag<'static>> + ExactSizeIterator {
        let count = self.open.len() - usize::from(self.edge != Edge::Inside);
        self.open[..count].iter().rev().map(|element| &element.tag)
    }

    /// The innermost element around the event.
    pub fn parent(&self) -> Option<&Tag<'static>> {
        self.parents().next()
    }

    /// Whether one of the [`parents`](Self::parents) is of this kind.
    pub fn is_inside(&self, element: TagEnd) -> bool {
        self.parents().any(|parent| parent.to_end() == element)
    }

    /// How many sections are open: 0 for the document's own title, and 1 in an outermost section.
    pub fn section_depth(&self) -> u32 {
        self.place().section_depth
    }

    /// The number of the innermost list item, counted from its list's start. An item of a bullet
    /// list has none.
    pub fn item_number(&self) -> Option<u64> {
        self.place().item_number
    }

    /// The place of the innermost cell in its table.
    pub fn cell(&self) -> Option<Cell> {
        self.place().cell
    }
}
