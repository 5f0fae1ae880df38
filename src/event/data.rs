//! Typed values that travel with an element, from the handler that makes it to a later stage.

use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// A value that an event may hold without losing any of its auto traits.
pub(crate) trait Data: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Data for T {}

/// The text of a link to one of the element's names.
pub(crate) struct LabelTitle(pub String);

/// Smart quotes leave the element's text alone, as they do that of a literal.
pub(crate) struct PlainQuotes;

/// The element is the section that the deferred pass adds for diagnostics without a place.
pub(crate) struct ProblemSection;

/// The link leads to a place in the same site, though by a URI.
pub(crate) struct Internal;

/// A reader can fold the element away, so that only its title shows.
#[derive(Clone, Copy)]
pub(crate) struct Collapsible {
    pub is_open: bool,
}

/// The text that shows when a reader points at the phrase.
pub(crate) struct Tooltip(pub String);

/// The text stands before a line of code, and is no part of it.
pub(crate) struct Prompt;
