//! The structure of a file: its sections and objects, and the parts that can be folded away.

use std::cmp::Reverse;
use std::ops::Range;

use super::kind::{Kind, rank};
use super::location::{Location, Locations};
use super::view::{Unit, View};
use super::written::{Described, Part, Section, Written};
use crate::cmark::myst::slug::HEADING;
use crate::lint::lines::{line_after, line_before};
use crate::project::{Project, uses};
use crate::sphinx::facts::Definition;
use crate::sphinx::names::{PARAMETER, SHORTCUT};
use crate::text::name::collapse_spaces;
use crate::{Event, NameKind, Span, TagEnd};

/// Something with a name, such as a section or the description of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Its title or its name. It is never blank.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// Its kind in a domain, such as `py:method`.
    pub detail: Option<String>,
    /// Where its name is.
    pub location: Location,
    /// The bytes of all of it, in the same file.
    pub whole: Range<usize>,
    /// How many symbols of an outline hold it.
    pub depth: usize,
}

/// Some lines that can be hidden behind the first of them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fold {
    /// The bytes of the view's text.
    pub range: Range<usize>,
    /// Whether it is a comment.
    pub is_comment: bool,
}

impl Symbol {
    fn new(name: &str, kind: Kind, location: Location) -> Self {
        let name = if name.trim().is_empty() { location.typed() } else { name };
        let name =
            Some(collapse_spaces(name.trim())).filter(|it| !it.is_empty()).unwrap_or("…".into());
        Symbol {
            name: name.into(),
            kind,
            detail: None,
            whole: location.range.clone(),
            location,
            depth: 0,
        }
    }

    fn of_definition(definition: &Definition, location: Location) -> Self {
        let symbol = Symbol::new(&definition.name, Kind::of_definition(&definition.kind), location);
        Symbol { detail: Some(definition.kind.to_string()), ..symbol }
    }

    fn within(self, whole: Range<usize>) -> Self {
        Symbol { whole: whole.start.min(self.whole.start)..whole.end.max(self.whole.end), ..self }
    }
}

fn is_listed(definition: &Definition) -> bool {
    !definition.is_alias && !matches!(&*definition.kind, HEADING | PARAMETER | SHORTCUT)
}

/// The sections, objects and terms of a file, in order.
pub fn outline(view: &View<'_>) -> Vec<Symbol> {
    let mut locations = Locations::default();
    let mut locate = |span| view.range_of(span).and_then(|_| locations.find(view.document(), span));
    let mut all = Vec::new();
    let Written { sections, described, .. } = Written::of(view.document());
    for Section { title, name, whole } in sections {
        let symbol = locate(name).map(|name| Symbol::new(&title, Kind::Section, name));
        all.extend(symbol.zip(view.range_of(whole)).map(|(symbol, whole)| symbol.within(whole)));
    }
    for Described { definition, whole } in described.iter().filter(|it| is_listed(&it.definition)) {
        let kind = Kind::of_definition(&definition.kind);
        // No piece of a generated text is past its end, so that place stands for its directive.
        let directive = Span::new(whole.source(), usize::MAX..usize::MAX);
        let is_generated = view.document().is_generated(whole.source());
        let end_of = |it: Location| {
            let end = it.range.end + line_after(it.text(), it.range.end).len();
            it.at(end..end)
        };
        let name = locate(definition.span)
            .or_else(|| is_generated.then(|| locate(directive).map(end_of))?);
        let symbol =
            name.filter(|_| kind != Kind::Label).map(|it| Symbol::of_definition(definition, it));
        let whole = view.range_of(*whole).filter(|_| !is_generated);
        all.extend(symbol.map(|it| whole.into_iter().fold(it, Symbol::within)));
    }
    all.sort_by_key(|it| (it.whole.start, Reverse(it.whole.end)));
    let mut open = Vec::<Range<usize>>::new();
    for symbol in &mut all {
        // The signatures of one description are siblings.
        while open
            .pop_if(|it| {
                it.end <= symbol.whole.start || it.end < symbol.whole.end || *it == symbol.whole
            })
            .is_some()
        {}
        symbol.depth = open.len();
        open.push(symbol.whole.clone());
    }
    all
}

/// What a file has that fits `query`: its outline, its targets and its substitutions.
pub fn symbols(view: &View<'_>, query: &str) -> Vec<Symbol> {
    let (mut all, mut locations, query) =
        (outline(view), Locations::default(), query.to_lowercase());
    for name in Written::of(view.document()).names {
        let kind = match name.kind {
            NameKind::Link => Kind::Label,
            NameKind::Substitution => Kind::Substitution,
            _ => Kind::Note,
        };
        if name.part == Part::Definition && view.range_of(name.span).is_some() {
            all.extend(
                locations
                    .find(view.document(), name.span)
                    .map(|it| Symbol::new(&name.text, kind, it)),
            );
        }
    }
    all.retain(|symbol| rank(&query, &symbol.name).is_some());
    all
}

/// The pages, sections, labels, terms and objects that fit `query` best: the `most` of them.
pub fn project_symbols(project: &Project, query: &str, most: usize) -> Vec<Symbol> {
    enum Found<'p> {
        Page,
        Section,
        Definition(&'p Definition),
    }
    let (query, mut best) = (query.to_lowercase(), Vec::new());
    for page in project.pages().filter(|page| !page.is_fragment()) {
        let sections = page
            .outline()
            .into_iter()
            .filter(|it| !it.is_object)
            .map(|it| (it.title, Found::Section));
        let definitions = page
            .definitions()
            .filter(|it| is_listed(it))
            .map(|it| (&*it.name, Found::Definition(it)));
        let own = [(page.name(), Found::Page)].into_iter().chain(sections);
        let all = own.filter(|_| !uses::is_generated(page)).chain(definitions);
        best.extend(all.filter_map(|(name, found)| Some((rank(&query, name)?, name, page, found))));
    }
    best.sort_by_key(|(rank, name, ..)| (*rank, name.len()));
    let (mut locations, mut pages) = (Locations::default(), hashbrown::HashMap::new());
    let symbols = best.into_iter().take(most).filter_map(|(_, name, page, found)| {
        let unit = Unit::of_page(page);
        let mut locate = |span| locations.find(unit.document(), span);
        let written = pages.entry(page.name()).or_insert_with(|| Written::of(unit.document()));
        Some(match found {
            Found::Page => Symbol::new(name, Kind::Page, locate(Span::default())?),
            Found::Definition(it) => Symbol::of_definition(it, locate(written.name_of(it))?),
            Found::Section => {
                let left = &mut written.sections;
                // A role or a substitution may make the title differ from what is written.
                let at = left
                    .iter()
                    .position(|it| it.title == name)
                    .or_else(|| left.iter().position(|it| rank(&query, &it.title).is_some()))?;
                Symbol::new(name, Kind::Section, locate(left.remove(at).name)?)
            }
        })
    });
    symbols.collect()
}

/// The sections, directives, lists, tables and other blocks of several lines, in order. No two
/// begin on one line.
pub fn folds(view: &View<'_>) -> Vec<Fold> {
    use TagEnd::*;
    let (text, mut folds, mut tables) = (view.text(), Vec::new(), 0usize);
    view.document().visit_written(|event, span| match event {
        // The lines of a cell are those of other cells too.
        Event::Start(tag, _) if tag.to_end() == Row => tables += 1,
        Event::End(Row) => tables -= 1,
        Event::End(
            Paragraph | Title | Term | Caption | Definition | FieldBody | TableHead | TableBody,
        ) => {}
        // Their items fold.
        Event::End(BulletList | EnumeratedList | DefinitionList | FieldList | OptionList) => {}
        Event::End(element)
            if !element.is_inline() && tables == 0 && span.source() == view.source =>
        {
            let typed = text.get(span.range()).unwrap_or_default().trim_end();
            let range = span.range().start..span.range().start + typed.len();
            folds.extend(
                typed
                    .contains(['\n', '\r'])
                    .then_some(Fold { range, is_comment: *element == Comment }),
            );
        }
        _ => {}
    });
    let line = |fold: &Fold| fold.range.start - line_before(text, fold.range.start).len();
    folds.sort_by_cached_key(|fold| (line(fold), Reverse(fold.range.end)));
    folds.dedup_by_key(|fold| line(fold));
    folds
}
