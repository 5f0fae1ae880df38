//! The head of a directive: its marker, its arguments and its options.

use std::ops::Range;

use super::fill::{atoms, fill};
use super::page::Page;
use super::source::Margins;
use super::style::{Style, Wrap};
use crate::event::{BodyKind, Directive, Spanned};
use crate::options::Options;
use crate::parser::Parser;
use crate::write::rst::held::Held;

/// Sphinx's directives whose argument after the version is the start of a paragraph.
const VERSION_NOTES: &[&str] = &[
    "deprecated",
    "version-added",
    "version-changed",
    "version-deprecated",
    "version-removed",
    "versionadded",
    "versionchanged",
    "versionremoved",
];

/// A directive's head where it is written.
pub(super) struct Head<'d> {
    pub directive: &'d Directive<'d>,
    /// All of the directive, from its two periods on.
    pub range: Range<usize>,
}

impl<'d> Head<'d> {
    fn arguments(&self) -> Option<Range<usize>> {
        let all = &self.directive.arguments;
        Some(all.first()?.span.range().start..all.last()?.span.range().end)
    }

    /// The argument that is prose, if it is to be refilled.
    fn prose(&self, style: &Style) -> Option<&'d Spanned<'d>> {
        let is_note = VERSION_NOTES.contains(&&*self.directive.name.text);
        self.directive.arguments.get(1).filter(|_| is_note && style.wrap != Wrap::Keep)
    }

    /// Where the marker's two colons end.
    pub fn marker_end(&self, source: &str) -> usize {
        let name = self.directive.name.span.range().end;
        source[name..].find("::").map_or(name, |colons| name + colons + 2)
    }

    /// Where the last argument or option ends.
    pub fn end(&self, source: &str) -> usize {
        let option = self.directive.options.last().map(|last| last.value.span.range().end);
        option.or(self.arguments().map(|all| all.end)).unwrap_or_else(|| self.marker_end(source))
    }

    /// The margins of all that is below the marker.
    pub fn margins(&self, page: &Page<'_>, outer: Margins, style: &Style) -> Margins {
        let (source, indent) = (page.source, style.indent());
        let Some(old) = source.indents_below(self.range.clone()).min() else {
            return Margins { old: outer.old + indent, new: outer.new + indent };
        };
        // An argument's text has the indents of its lines, so they move only with the marker.
        let is_aligned = self.arguments().is_some_and(|all| {
            let first = Some(source.column(all.start)).filter(|_| !source.begins_line(all.start));
            let is_plain = |indent| indent == old && first != Some(indent);
            !source.indents_below(all).all(is_plain)
        });
        if is_aligned && self.prose(style).is_none() {
            Margins { old, new: outer.new + old.saturating_sub(outer.old) }
        } else if self.directive.body == BodyKind::Literal {
            page.verbatim_margins(self.end(source.text)..self.range.end, old, outer.new, indent)
        } else {
            Margins { old, new: outer.new + indent }
        }
    }

    /// Writes the head at `margin`. Returns where its marker ends in the result.
    pub fn write(
        &self,
        page: &mut Page<'_>,
        margin: usize,
        inner: Margins,
        style: &Style,
        options: &Options,
    ) -> usize {
        let (source, marker_end) = (page.source, self.marker_end(page.source.text));
        let name = self.directive.name.span.range();
        // That of a substitution definition has the name between bars first.
        page.marker(self.range.start..name.start, margin);
        page.out.marker(margin, &source.text[name]);
        let mark = page.out.marker(margin, ":: ");
        if let Some(all) = self.arguments() {
            page.follow(marker_end, all.start);
            match self.prose(style) {
                Some(prose) => {
                    self.write_note(page, prose.span.range(), inner, style.wrap, options)
                }
                None => page.copy(all, inner),
            }
        }
        for option in &self.directive.options {
            let name = option.name.span.range();
            page.out.close();
            let marker = name.start - 1..name.end + 1;
            page.marked_value(marker, option.value.span.range(), inner.new, style.indent());
        }
        mark
    }

    /// Writes a version, and refills the `prose` after it.
    fn write_note(
        &self,
        page: &mut Page<'_>,
        prose: Range<usize>,
        inner: Margins,
        wrap: Wrap,
        options: &Options,
    ) {
        let version = self.directive.arguments[0].span.range();
        page.marker(version.clone(), inner.new);
        page.follow(version.end, prose.start);
        // On one line, it is sure to be read as one text.
        let (line, mut held) =
            (page.source.text[prose.clone()].replace('\n', " "), Held::default());
        for (event, range) in Parser::with_options(&line, options).into_offset_iter() {
            held.push_range(event, range);
        }
        let atoms = atoms(held.nodes(), page.source.text, prose.start);
        if !fill(page, prose.clone(), &atoms, wrap, inner.new) {
            page.copy(prose, inner);
        }
    }
}
