//! Substitution definitions, and how large each becomes when it is expanded.

use bumpalo::Bump;
use hashbrown::HashMap;

use super::budget::TOKEN_COST;
use super::edits::Change;
use super::{Fragment, Index};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Destination, Event, Span, Tag};
use crate::options::Limits;
use crate::parser::tape::Token;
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
        self.caseless
            .insert(super::intern(&normalize_name(definition.name).into(), arena), position);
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
}

/// A definition whose tokens are being counted.
struct Measure {
    definition: usize,
    next: usize,
    extent: Extent,
}

impl<'a> Index<'a> {
    /// Finds the extent of every definition, and has a diagnostic stand in for each circular one.
    pub fn measure_substitutions(&mut self) {
        let mut stack = Vec::new();
        for definition in 0..self.substitutions.all.len() {
            if self.substitutions.all[definition].extent == Extent::Unknown {
                stack.push(self.begin_measure(definition));
            }
            while let Some(measure) = stack.last_mut() {
                if let Some(inner) = self.measure(measure) {
                    stack.push(self.begin_measure(inner));
                } else {
                    self.substitutions.all[measure.definition].extent = measure.extent;
                    stack.pop();
                }
            }
            self.reject_if_circular(self.substitutions.all[definition]);
        }
    }

    fn begin_measure(&mut self, position: usize) -> Measure {
        let definition = &mut self.substitutions.all[position];
        definition.extent = Extent::BeingMeasured;
        let extent = Extent::Known { bytes: 0, depth: 1, has_link: false };
        Measure { definition: position, next: definition.fragment.start as usize + 1, extent }
    }

    /// Counts on to the end, or returns a definition that must be measured first.
    fn measure(&self, measure: &mut Measure) -> Option<usize> {
        let end = self.substitutions.all[measure.definition].fragment.end as usize - 1;
        while measure.next < end
            && let Extent::Known { bytes, depth, has_link } = &mut measure.extent
        {
            let token = self.fragments.tokens[measure.next];
            match self.fragments.stored(token) {
                Some(Event::Start(Tag::SubstitutionReference { name }, _)) => {
                    let inner = self.substitutions.position(name);
                    match inner.map(|inner| self.substitutions.all[inner].extent) {
                        Some(Extent::Unknown) => return inner,
                        Some(Extent::Known { bytes: more, depth: below, has_link: linked }) => {
                            *bytes = bytes.saturating_add(more);
                            (*depth, *has_link) = ((*depth).max(below + 1), *has_link || linked);
                        }
                        Some(_) => {
                            measure.extent = Extent::Circular;
                            break;
                        }
                        None => {}
                    }
                }
                Some(Event::Start(Tag::Reference { .. }, _)) => *has_link = true,
                _ => {}
            }
            *bytes = bytes.saturating_add(self.token_cost(token));
            measure.next += 1;
        }
        None
    }

    /// About how many bytes of output one more copy of a fragment's token makes.
    pub fn token_cost(&self, token: Token) -> usize {
        let Some(event) = self.fragments.stored(token) else {
            return TOKEN_COST + self.fragments.text_of(token, self.source_of(token)).len();
        };
        let data = match event {
            Event::Text(text) => text.len(),
            Event::Start(Tag::Image(image), _) => image.data.as_ref().map_or(0, Vec::len),
            Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, _) => uri.len(),
            _ => 0,
        };
        // A role's classes are written in its definition, and so lie outside the span.
        let classes = match event {
            Event::Start(_, attributes) => attributes.classes().iter().map(|c| c.len() + 1).sum(),
            _ => 0,
        };
        let written = if token.is_start() { token.span().range().len() } else { 0 };
        4 * TOKEN_COST + data + classes + written
    }

    fn reject_if_circular(&mut self, definition: Definition<'a>) {
        let Fragment { start, ordinal, .. } = definition.fragment;
        let span = self.fragments.tokens[start as usize].span();
        if definition.extent == Extent::Circular
            && let Err(diagnostic) = definition.cost(&self.options().limits, span)
        {
            let typed = self.files.source(span.source()).get(span.range()).unwrap_or_default();
            self.report_before(ordinal, diagnostic.with_text(typed));
            self.edits.push(ordinal, Change::Skip(definition.fragment.next_ordinal()));
        }
    }
}
