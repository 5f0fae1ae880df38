//! The blocks that can be left as they are, each on its own.

use std::ops::Range;

use super::outcome::Reason;
use crate::event::{LiteralMarker, Spelling, TagEnd};
use crate::write::rst::held::{Node, Nodes};

struct Unit {
    range: Range<usize>,
    element: TagEnd,
    parent: Option<usize>,
    /// How many units it is, with those inside it.
    size: usize,
    kept: Option<Reason>,
}

/// The units of a text, each before those that it holds.
pub(super) struct Units(Vec<Unit>);

/// The range of a block, with the `::` that stands alone before a literal block.
pub(super) fn extent(node: Node<'_>, source: &str) -> Range<usize> {
    let range = node.range();
    match node.spelling() {
        Some(Spelling::Literal { marker: LiteralMarker::Alone, .. }) => {
            source[..range.start].rfind("::").unwrap_or(range.start)..range.end
        }
        _ => range,
    }
}

impl Units {
    pub fn of(nodes: Nodes<'_>, source: &str) -> Self {
        let mut units = Units(Vec::new());
        units.add(nodes, None, source);
        units
    }

    fn add(&mut self, nodes: Nodes<'_>, parent: Option<usize>, source: &str) {
        use TagEnd::*;
        for (node, element) in nodes.filter_map(|node| Some((node, node.element()?))) {
            match element {
                Term | Classifier | FieldName | OptionGroup | Label => {}
                Section | Definition | FieldBody | Description => {
                    self.add(node.children(), parent, source);
                }
                _ => {
                    let (index, range) = (self.0.len(), extent(node, source));
                    self.0.push(Unit { range, element, parent, size: 1, kept: None });
                    if holds_blocks(element) {
                        self.add(node.children(), Some(index), source);
                    }
                    self.0[index].size = self.0.len() - index;
                }
            }
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The units around `offset`, from the innermost outwards.
    fn around(&self, offset: usize) -> impl Iterator<Item = usize> {
        let last = self.0.partition_point(|unit| unit.range.start <= offset).checked_sub(1);
        std::iter::successors(last, |&index| self.0[index].parent)
            .filter(move |&index| offset < self.0[index].range.end)
    }

    /// Keeps the innermost unit around `offset`. Returns `false` if there is none.
    pub fn keep(&mut self, offset: usize, reason: Reason) -> bool {
        let index = self.around(offset).next();
        index.map(|index| self.0[index].kept = Some(reason)).is_some()
    }

    /// Keeps one more unit around `offset` than before. Returns `false` if there is none.
    pub fn keep_more(&mut self, offset: usize, reason: Reason) -> bool {
        let outermost = self.around(offset).filter(|&index| self.0[index].kept.is_some()).last();
        let Some(Unit { parent, kept, .. }) = outermost.map(|index| &self.0[index]) else {
            return self.keep(offset, reason);
        };
        let (parent, kept) = (*parent, *kept);
        parent.map(|parent| self.0[parent].kept = kept).is_some()
    }

    pub fn is_kept(&self, node: Node<'_>, source: &str) -> bool {
        let range = extent(node, source);
        let first = self.0.partition_point(|unit| unit.range.start < range.start);
        let mut same = self.0[first..].iter().take_while(|unit| unit.range.start == range.start);
        same.any(|unit| unit.kept.is_some() && node.is(unit.element))
    }

    /// The start, the size and the reason of each kept unit that lies in no other.
    pub fn kept(&self) -> impl Iterator<Item = (usize, usize, Reason)> {
        let mut rest = &self.0[..];
        std::iter::from_fn(move || {
            rest = &rest[rest.iter().position(|unit| unit.kept.is_some())?..];
            let unit = &rest[0];
            rest = &rest[unit.size..];
            Some((unit.range.start, unit.size, unit.kept?))
        })
    }
}

fn holds_blocks(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        BulletList
            | EnumeratedList
            | ListItem
            | DefinitionList
            | DefinitionListItem
            | FieldList
            | Field
            | OptionList
            | OptionListItem
            | BlockQuote
            | Footnote
            | Citation
            | Directive
            | SubstitutionDefinition
    )
}
