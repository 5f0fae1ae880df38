//! Figures, tables and listings. Each gets its number at its caption, or at its end if it has only
//! a label.

use super::labels::{Definitions, Labels};
use super::outline::Outline;
use crate::sphinx::facts::{Counted, Series};

/// The open elements that have had no caption, outermost first.
#[derive(Default)]
pub struct Captions(Vec<Open>);

struct Open {
    series: Series,
    labels: Labels,
    /// The positions of its start and its end.
    extent: (usize, usize),
    is_numbered: bool,
}

impl Captions {
    pub fn open(
        &mut self,
        series: Series,
        labels: Labels,
        extent: (usize, usize),
        is_numbered: bool,
    ) {
        self.0.push(Open { series, labels, extent, is_numbered });
    }

    /// Moves on to the event at `at`.
    #[inline]
    pub fn advance(&mut self, at: usize, definitions: &mut Definitions<'_>, outline: &mut Outline) {
        while let Some(open) = self.0.pop_if(|open| open.extent.1 < at) {
            if open.is_numbered && !open.labels.is_empty() {
                definitions.count(&open.labels, Counted::Element(outline.count(open.series)));
            }
        }
    }

    /// Takes the labels of the image at `at`. The `:name:` of a figure is given to its image, which
    /// comes first in it, perhaps within a link.
    pub fn add_image(&mut self, at: usize, labels: Labels) {
        let is_its_figure = |it: &&mut Open| it.series == Series::Figure && at <= it.extent.0 + 2;
        if let Some(figure) = self.0.last_mut().filter(is_its_figure) {
            figure.labels.extend(labels);
        }
    }

    /// Whether the element at `at` is the first in a table, and so its title.
    pub fn begins_table(&self, at: usize) -> bool {
        self.0.last().is_some_and(|open| open.series == Series::Table && at == open.extent.0 + 1)
    }

    /// Takes the caption of the innermost element. Returns its position among the numbered ones.
    pub fn caption(
        &mut self,
        text: impl FnOnce() -> String,
        definitions: &mut Definitions<'_>,
        outline: &mut Outline,
    ) -> Option<usize> {
        let Open { series, labels, is_numbered, .. } = self.0.pop()?;
        definitions.entitle(&labels, text);
        let position = is_numbered.then(|| outline.count(series))?;
        definitions.count(&labels, Counted::Element(position));
        Some(position)
    }
}
