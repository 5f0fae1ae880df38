//! Substitution definitions, and how large each becomes when it is expanded.

use std::borrow::Cow;

use bumpalo::Bump;
use hashbrown::HashMap;

use super::edits::{Change, Edits};
use super::fragments::{Fragment, Fragments};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Event, Span, Tag, TagEnd};
use crate::options::Limits;
use crate::resolve::files::Files;
use crate::resolve::reader::Input;
use crate::text::name::collapse_spaces;
use crate::text::normalize_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Extent {
    Unknown,
    BeingMeasured,
    Known { bytes: usize, depth: u32, has_link: bool },
    Circular,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Definition<'a> {
    pub name: &'a str,
    pub fragment: Fragment,
    pub trim: (bool, bool),
    pub extent: Extent,
    /// Whether a later one has the same name.
    pub is_duplicate: bool,
    pub is_predefined: bool,
}

#[derive(Debug, Default)]
pub(in crate::resolve) struct Substitutions<'a> {
    /// In the order of their ordinals.
    pub all: Vec<Definition<'a>>,
    exact: HashMap<&'a str, u32>,
    caseless: HashMap<&'a str, u32>,
}

impl<'a> Substitutions<'a> {
    /// Adds a definition, and returns whether it replaces one of the document's own.
    pub fn define(&mut self, definition: Definition<'a>, arena: &'a Bump) -> bool {
        let position = self.all.len() as u32;
        self.all.push(definition);
        let caseless = match normalize_name(definition.name) {
            Cow::Borrowed(name) => name,
            Cow::Owned(name) => arena.alloc_str(&name),
        };
        self.caseless.insert(caseless, position);
        self.exact.insert(definition.name, position).is_some_and(|old| {
            let old = &mut self.all[old as usize];
            old.is_duplicate = true;
            !old.is_predefined
        })
    }

    /// Finds the definition with the same case, or else the last one with any.
    fn position(&self, name: &str) -> Option<usize> {
        let exact = self.exact.get(&*collapse_spaces(name));
        exact.or_else(|| self.caseless.get(&*normalize_name(name))).map(|&at| at as usize)
    }

    pub fn find(&self, name: &str) -> Option<&Definition<'a>> {
        self.all.get(self.position(name)?)
    }
}

impl Definition<'_> {
    /// The bytes that one use costs, or the reason why there can be none.
    pub fn cost(&self, limits: &Limits, span: Span) -> Result<usize, Box<Diagnostic>> {
        let name = self.name;
        let (code, message) = match self.extent {
            Extent::Known { depth, .. } if depth > limits.nesting_depth => {
                let limit = limits.nesting_depth;
                let what = "nests substitutions more deeply than the limit `nesting_depth`";
                (Code::LimitExceeded, format!("`|{name}|` {what} ({limit})"))
            }
            Extent::Known { bytes, .. } if bytes > limits.substitution_bytes => {
                let limit = limits.substitution_bytes;
                let what = "expands to more than the limit `substitution_bytes`";
                (Code::LimitExceeded, format!("`|{name}|` {what} ({limit})"))
            }
            Extent::Known { bytes, .. } => return Ok(bytes),
            _ => (Code::CircularSubstitution, format!("`|{name}|` is defined in a circle")),
        };
        Err(Box::new(Diagnostic::new(code, span, message)))
    }

    fn reject_if_circular(
        &self,
        fragments: &Fragments<'_>,
        input: &Input<'_>,
        edits: &mut Edits<'_>,
    ) {
        let (ordinal, span) = (self.fragment.ordinal, fragments.span(self.fragment));
        if self.extent == Extent::Circular
            && let Err(diagnostic) = self.cost(&input.options.limits, span)
        {
            edits.report_before(ordinal, diagnostic.with_text(input.files.typed(span)));
            edits.push(ordinal, Change::Skip(self.fragment.next_ordinal()));
        }
    }
}

/// A definition whose tokens are being counted.
struct Measure {
    definition: usize,
    next: usize,
    extent: Extent,
}

/// Measuring.
impl<'a> Substitutions<'a> {
    /// Finds the extent of every definition, and has a diagnostic stand in for each circular one.
    pub fn measure(&mut self, fragments: &Fragments<'a>, input: &Input<'a>, edits: &mut Edits<'_>) {
        let mut stack = Vec::new();
        for definition in 0..self.all.len() {
            if self.all[definition].extent == Extent::Unknown {
                stack.push(self.begin_measure(definition));
            }
            while let Some(measure) = stack.last_mut() {
                if let Some(inner) = self.count(measure, fragments, &input.files) {
                    stack.push(self.begin_measure(inner));
                } else {
                    self.all[measure.definition].extent = measure.extent;
                    stack.pop();
                }
            }
            self.all[definition].reject_if_circular(fragments, input, edits);
        }
    }

    fn begin_measure(&mut self, position: usize) -> Measure {
        let definition = &mut self.all[position];
        definition.extent = Extent::BeingMeasured;
        let extent = Extent::Known { bytes: 0, depth: 1, has_link: false };
        Measure { definition: position, next: definition.fragment.start as usize + 1, extent }
    }

    /// Counts on to the end, or returns a definition that must be measured first.
    fn count(
        &self,
        measure: &mut Measure,
        fragments: &Fragments<'a>,
        files: &Files<'a>,
    ) -> Option<usize> {
        let end = self.all[measure.definition].fragment.end as usize - 1;
        while measure.next < end
            && let Extent::Known { bytes, depth, has_link } = &mut measure.extent
        {
            let token = fragments.tape.tokens[measure.next];
            *has_link |= token.starts(TagEnd::Reference);
            if let Some(Event::Start(Tag::SubstitutionReference { name }, _)) =
                fragments.tape.stored(token)
                && let Some(inner) = self.position(name)
            {
                match self.all[inner].extent {
                    Extent::Unknown => return Some(inner),
                    Extent::Known { bytes: more, depth: below, has_link: linked } => {
                        *bytes = bytes.saturating_add(more);
                        (*depth, *has_link) = ((*depth).max(below + 1), *has_link || linked);
                    }
                    Extent::BeingMeasured | Extent::Circular => {
                        measure.extent = Extent::Circular;
                        break;
                    }
                }
            }
            *bytes = bytes.saturating_add(fragments.cost(token, files));
            measure.next += 1;
        }
        None
    }
}
