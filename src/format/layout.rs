//! Laying blocks out. Their text is taken from the source, and only the space around it is new.

use std::ops::Range;

use super::fill::{atoms, fill};
use super::head::Head;
use super::page::Page;
use super::source::{Margins, Source};
use super::style::{Style, Wrap};
use super::switch::switch_of;
use super::table::redraw;
use super::units::{Units, extent};
use crate::event::{BodyKind, Directive, LiteralMarker, Spelling, Tag, TagEnd};
use crate::options::Options;
use crate::parser::knows_directive;
use crate::text::class::is_space;
use crate::text::normalize_name;
use crate::text::width::width;
use crate::write::rst::held::{Node, Nodes};
use crate::write::rst::lines::Lines;

/// The descriptions in an option list are aligned after the options that are at most this wide.
const WIDEST_OPTIONS: usize = 24;

/// The new text of a chunk.
pub(super) struct Draft {
    /// Its lines, without the end of the last.
    pub text: String,
    /// Whether the blank lines after it must stay as they are.
    pub keeps_gap: bool,
}

/// Lays out `nodes`, which are the events of `source` as written.
pub(super) fn lay_out(
    source: Source<'_>,
    nodes: Nodes<'_>,
    units: &Units,
    style: &Style,
    options: &Options,
) -> Draft {
    let mut layout = Layout {
        page: Page { source, out: Lines::default(), keeps_gap: false },
        units,
        style,
        options,
    };
    let place = Place {
        margins: Margins::default(),
        wrap: style.wrap,
        fits_tables: style.fit_tables,
        quote_indent: usize::MAX,
    };
    layout.body(nodes, None, place);
    let Page { out: Lines { mut text, .. }, keeps_gap, .. } = layout.page;
    text.pop();
    Draft { text, keeps_gap }
}

/// What a block hands down to those inside it.
#[derive(Clone, Copy)]
struct Place {
    margins: Margins,
    wrap: Wrap,
    fits_tables: bool,
    /// How far a block quote may be indented, after the block before it.
    quote_indent: usize,
}

impl Place {
    fn at(self, old: usize, new: usize) -> Place {
        Place { margins: Margins { old, new }, ..self }
    }
}

struct Layout<'l> {
    page: Page<'l>,
    units: &'l Units,
    style: &'l Style,
    options: &'l Options,
}

impl Layout<'_> {
    /// Writes body elements. `last` is where the text before them ends.
    fn body(&mut self, nodes: Nodes<'_>, mut last: Option<usize>, mut place: Place) {
        let mut is_off = false;
        place.quote_indent = usize::MAX;
        for node in nodes.elements().filter(|node| !node.is(TagEnd::Label)) {
            let range = extent(node, self.page.source.text);
            let is_spaced = node.is(TagEnd::Section) && !self.page.keeps_gap;
            last.into_iter().for_each(|last| self.page.follow(last, range.start));
            if is_spaced {
                self.page.out.blank();
            }
            if is_off {
                self.page.copy_exactly(range.clone(), place.margins);
            } else {
                self.block(node, place);
            }
            is_off = switch_of(node).map_or(is_off, |is_on| !is_on);
            self.page.keeps_gap |= is_off;
            // A quote after a list stands left of the last item's text.
            place.quote_indent = match node.element() {
                Some(TagEnd::BulletList) => 1,
                Some(TagEnd::EnumeratedList) => 2,
                Some(TagEnd::BlockQuote) => place.quote_indent,
                _ => usize::MAX,
            };
            last = Some(range.end);
        }
        self.page.out.close();
    }

    fn block(&mut self, node: Node<'_>, place: Place) {
        let (source, margins) = (self.page.source, place.margins);
        let range = extent(node, source.text);
        let Some(element) = node.element().filter(|_| !self.units.is_kept(node, source.text))
        else {
            return self.page.keep(range, margins);
        };
        match element {
            TagEnd::Section => self.body(node.children(), None, place),
            TagEnd::FieldList if node.attributes().classes() == ["rfc2822"] => {
                self.page.copy(range, margins)
            }
            TagEnd::Title | TagEnd::Rubric => self.title(node, margins),
            TagEnd::Paragraph => self.paragraph(node, place),
            TagEnd::BulletList
            | TagEnd::EnumeratedList
            | TagEnd::DefinitionList
            | TagEnd::OptionList
            | TagEnd::FieldList => self.list(node, place),
            TagEnd::BlockQuote => {
                // The content of `epigraph` is a quote without an indent of its own.
                let old = source.margin(range).filter(|&old| old > margins.old);
                let inner = old.filter(|_| source.begins_line(node.range().start));
                let new = margins.new + self.style.indent().min(place.quote_indent);
                self.body(node.children(), None, inner.map_or(place, |old| place.at(old, new)));
            }
            TagEnd::LiteralBlock => self.literal(node, margins),
            TagEnd::Table => {
                let limits = &self.options.limits;
                match redraw(source, range.clone(), margins.old, place.fits_tables, limits) {
                    Some(lines) => lines.iter().for_each(|it| self.page.out.line(margins.new, it)),
                    None => self.page.copy(range, margins),
                }
            }
            TagEnd::Footnote | TagEnd::Citation => {
                let end = source.text[range.clone()].find(']').map_or(0, |bracket| bracket + 1);
                let mark = self.page.marker(range.start..range.start + end, margins.new);
                self.hang(node.children(), range.start + end..range.end, mark, None, place);
            }
            TagEnd::Target => self.target(node, margins),
            TagEnd::Directive => self.directive(node, range, place),
            TagEnd::SubstitutionDefinition => match node.child(TagEnd::Directive) {
                Some(inner) if source.breaks(range.start, inner.range().start) == 0 => {
                    self.directive(inner, range, place);
                }
                _ => self.page.copy(range, margins),
            },
            TagEnd::LineBlock | TagEnd::Attribution | TagEnd::Transition => {
                self.page.copy(range, margins);
            }
            _ => self.page.copy_exactly(range, margins),
        }
    }

    /// Writes the body at `range`, which follows the marker that ends at `mark` in the result.
    fn hang(
        &mut self,
        nodes: Nodes<'_>,
        range: Range<usize>,
        mark: usize,
        margin: Option<usize>,
        place: Place,
    ) {
        let old = self.page.source.indents_below(range.clone()).min();
        let new = margin.unwrap_or(place.margins.new + self.style.indent());
        self.body(nodes, Some(range.start), place.at(old.unwrap_or(place.margins.old + 1), new));
        self.page.out.settle(mark, new);
    }

    fn title(&mut self, node: Node<'_>, margins: Margins) {
        let Some(Spelling::Adornment { character, overlined }) = node.spelling() else {
            return self.page.copy(node.range(), margins);
        };
        let Page { source, out, .. } = &mut self.page;
        let line = source.lines(node.range()).nth(overlined.into()).unwrap_or_default();
        let typed = source.dedented(line, margins.old);
        let text = typed.trim_matches(is_space);
        let inset = usize::from(overlined && typed.starts_with(' '));
        let adornment = character.to_string().repeat((width(text) + 2 * inset).max(1));
        if overlined {
            out.line(margins.new, &adornment);
        }
        out.line(margins.new + inset, text);
        out.line(margins.new, &adornment);
        out.blank();
    }

    fn paragraph(&mut self, node: Node<'_>, place: Place) {
        let is_filled = place.wrap != Wrap::Keep && {
            let atoms = atoms(node.children(), self.page.source.text, 0);
            fill(&mut self.page, node.range(), &atoms, place.wrap, place.margins.new)
        };
        if !is_filled {
            self.page.copy(node.range(), place.margins);
        }
    }

    fn literal(&mut self, node: Node<'_>, margins: Margins) {
        let range = node.range();
        let Some(Spelling::Literal { marker, quoted }) = node.spelling() else {
            return self.page.copy_exactly(range, margins);
        };
        if marker == LiteralMarker::Alone {
            self.page.out.line(margins.new, "::");
        }
        self.page.out.blank();
        let inner = match self.page.source.margin(range.clone()).filter(|_| !quoted) {
            Some(old) => {
                self.page.verbatim_margins(range.clone(), old, margins.new, self.style.indent())
            }
            None => margins,
        };
        self.page.copy_exactly(range, inner);
    }

    fn target(&mut self, node: Node<'_>, margins: Margins) {
        let (source, range) = (self.page.source, node.range());
        let link =
            if let Some(Tag::Target { span, .. }) = node.tag() { span.range() } else { 0..0 };
        let marker =
            source.text.get(range.start..link.start).map(|it| it.trim_end_matches(is_space));
        match marker.filter(|marker| !marker.contains('\n')) {
            Some(marker) => {
                let marker = range.start..range.start + marker.len();
                self.page.marked_value(marker, link, margins.new, self.style.indent());
            }
            None => self.page.copy(range, margins),
        }
    }

    /// Writes the directive of `node`, whose first line begins where `range` does.
    fn directive(&mut self, node: Node<'_>, range: Range<usize>, mut place: Place) {
        let source = self.page.source;
        let Some(Tag::Directive(directive)) = node.tag() else { return };
        let head = Head { directive, range: range.clone() };
        let (head_end, content) = (head.end(source.text), node.children().peek());
        let content = content.map(|first| extent(first, source.text).start);
        if !knows_directive(&directive.name.text, self.options)
            || self.units.is_kept(node, source.text)
            || reads_file(directive)
        {
            return self.page.keep(range, place.margins);
        }
        // Without arguments, content may stand above the options.
        if content.is_some_and(|start| start < head_end) {
            return self.page.copy_exactly(range, place.margins);
        }
        let (margin, inner) =
            (place.margins.new, head.margins(&self.page, place.margins, self.style));
        let mark = head.write(&mut self.page, margin, inner, self.style, self.options);
        let Some(start) = content else { return self.page.out.close() };
        if directive.body == BodyKind::Markup {
            place.fits_tables &= !has_drawn_widths(directive);
            self.body(node.children(), Some(head_end), Place { margins: inner, ..place });
        } else {
            self.page.follow(head_end, start);
            self.page.copy_exactly(start..range.end, inner);
        }
        if source.breaks(range.start, start) == 0 {
            self.page.out.settle(mark, inner.new);
        }
    }

    /// A list is loose if a blank line follows at least half of the items that have one block.
    fn list(&mut self, list: Node<'_>, place: Place) {
        let (source, items) = (self.page.source, list.children().elements());
        let is_single = |item: Node<'_>| item.content().elements().nth(1).is_none();
        let (mut spaced, mut tight) = (0, 0);
        for (item, next) in
            items.clone().zip(items.clone().skip(1)).filter(|&(it, _)| is_single(it))
        {
            let is_spaced = source.breaks(item.range().end, next.range().start) > 1;
            *if is_spaced { &mut spaced } else { &mut tight } += 1;
        }
        let is_loose = spaced >= tight.max(1);
        let options = items.clone().filter_map(|item| {
            let group = item.child(TagEnd::OptionGroup)?.range();
            let is_beside =
                source.breaks(group.end, item.child(TagEnd::Description)?.range().start) == 0;
            Some(width(&source.expanded(group))).filter(|&it| is_beside && it <= WIDEST_OPTIONS)
        });
        let (widest, mut last) = (options.max().unwrap_or(0), None::<Node<'_>>);
        for item in items {
            match last.replace(item) {
                Some(last) if self.page.keeps_gap => {
                    self.page.follow(last.range().end, item.range().start)
                }
                Some(last) if is_loose || !is_single(last) => self.page.out.blank(),
                _ => {}
            }
            match item.element().filter(|_| !self.units.is_kept(item, source.text)) {
                Some(TagEnd::ListItem) => self.item(item, place),
                Some(TagEnd::DefinitionListItem) => self.definition(item, place),
                Some(TagEnd::Field) => self.field(item, place),
                Some(TagEnd::OptionListItem) => self.option(item, widest, place),
                _ => self.page.keep(item.range(), place.margins),
            }
        }
    }

    fn item(&mut self, item: Node<'_>, place: Place) {
        let (source, range, Margins { old, new }) = (self.page.source, item.range(), place.margins);
        let line = &source.text[range.start..source.line_end(range.start)];
        let marker = &line[..line.find(is_space).unwrap_or(line.len())];
        let rest = line[marker.len()..].trim_start_matches(is_space);
        let old = match rest.is_empty() {
            true => source.indents_below(range.clone()).min().unwrap_or(old),
            false => {
                old + source
                    .expanded(range.start..range.start + line.len() - rest.len())
                    .chars()
                    .count()
            }
        };
        self.page.marker(range.start..range.start + marker.len(), new);
        self.body(
            item.children(),
            Some(range.start),
            place.at(old, new + marker.chars().count() + 1),
        );
    }

    fn definition(&mut self, item: Node<'_>, place: Place) {
        let (source, Some(body)) = (self.page.source, item.child(TagEnd::Definition)) else {
            return;
        };
        let terms_end = source.text[..body.range().start].trim_end_matches(is_space).len();
        self.page.copy(item.range().start..terms_end, place.margins);
        // In a glossary, a blank line may follow the terms.
        self.page.follow(terms_end, body.range().start);
        let old = source.margin(body.range()).unwrap_or(place.margins.old);
        self.body(body.children(), None, place.at(old, place.margins.new + self.style.indent()));
    }

    fn field(&mut self, field: Node<'_>, mut place: Place) {
        let Some(name) = field.child(TagEnd::FieldName) else { return };
        let (marker, range) = (name.range(), field.range());
        // As bibliographic fields, an address has lines, and `$Date: … $` must be on one.
        let is_address =
            self.options.language.bibliographic_field(&normalize_name(&name.children().text()))
                == Some("address");
        if is_address || self.page.source.text[range.clone()].contains(" $") {
            place.wrap = Wrap::Keep;
        }
        let mark = self.page.marker(marker.clone(), place.margins.new);
        self.hang(field.content(), marker.end..range.end, mark, None, place);
    }

    fn option(&mut self, item: Node<'_>, widest: usize, place: Place) {
        let (Some(group), margin) = (item.child(TagEnd::OptionGroup), place.margins.new) else {
            return;
        };
        let (source, marker) = (self.page.source, group.range());
        let options = source.expanded(marker.clone());
        let padding = widest.saturating_sub(width(&options)) + 2;
        let mark = self.page.out.marker(margin, &format!("{options}{:padding$}", ""));
        let is_beside = item
            .content()
            .peek()
            .is_some_and(|it| source.breaks(marker.end, it.range().start) == 0);
        let aligned = (is_beside && widest > 0).then_some(margin + widest + 2);
        self.hang(item.content(), marker.end..item.range().end, mark, aligned, place);
    }
}

/// Whether a directive needs a file, so that the text alone can't tell if it is right.
fn reads_file(directive: &Directive<'_>) -> bool {
    directive.name.text == "include"
        || ["file", "url"].iter().any(|it| directive.option(it).is_some())
}

/// Whether the widths of a table's columns are meant for all output.
fn has_drawn_widths(directive: &Directive<'_>) -> bool {
    directive.option("widths").is_some_and(|widths| widths.text == "grid")
}
