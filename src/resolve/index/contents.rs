//! The outline of sections, their numbers, and the tables of contents that list them.
//!
//! Only a document with a `contents` or `sectnum` directive has any of this.

use std::mem;
use std::ops::Range;

use super::anchors::{AnchorId, Anchors};
use super::budget::{Purse, TOKEN_COST};
use super::cursor::Cursor;
use super::edits::{Change, Edits};
use super::fragments::{Fragment, Fragments};
use super::ids::Stem;
use super::substitutions::{Extent, Substitutions};
use crate::event::{Backlinks, Event, Pending, Span, Tag, TagEnd};
use crate::invariant::certain;
use crate::parser::tape::{Kind, Tape};
use crate::resolve::files::Files;
use crate::resolve::reader::{Input, Reader};

/// What an entry costs besides its title: an item, a paragraph and a link with an id.
const ENTRY_COST: usize = 12 * TOKEN_COST;

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) enum Backlink {
    /// To the entry with this number in its id.
    Entry(u32),
    Topic(AnchorId),
}

#[derive(Debug)]
pub(in crate::resolve) struct Heading {
    pub anchor: AnchorId,
    /// 1 for the outermost sections that remain after title and subtitle are promoted.
    pub level: u32,
    pub title: Fragment,
    /// The generated numbers. Each stands before the earlier ones.
    pub numbers: Vec<String>,
    pub backlink: Option<Backlink>,
    /// The position after its last subsection.
    end: usize,
    cost: usize,
    has_link: bool,
}

/// A `contents` directive.
#[derive(Debug)]
pub(in crate::resolve) struct Contents {
    /// The ordinal of its `Pending` element.
    pub ordinal: u32,
    pub topic: AnchorId,
    /// The ordinals of the whole topic.
    pub extent: Range<u32>,
    pub span: Span,
    pub depth: u32,
    pub is_local: bool,
    pub backlinks: Backlinks,
    /// The position of each heading that it lists, and the number in the entry's id.
    pub entries: Vec<(u32, u32)>,
    /// The position of the heading that it stands under.
    pub section: Option<usize>,
}

#[derive(Debug, Default)]
pub(in crate::resolve) struct Outline {
    pub headings: Vec<Heading>,
    pub tables: Vec<Contents>,
    /// Each `sectnum` directive, with its place.
    pub numberings: Vec<(Pending, Span)>,
}

impl Outline {
    pub fn is_needed(&self) -> bool {
        !self.tables.is_empty() || !self.numberings.is_empty()
    }

    /// Numbers the sections, and fills the tables of contents. An empty one is left out.
    pub fn settle(
        &mut self,
        anchors: &mut Anchors<'_>,
        edits: &mut Edits<'_>,
        purse: &mut Purse<'_, '_>,
    ) {
        for (numbering, span) in mem::take(&mut self.numberings) {
            self.number_sections(&numbering, span, purse);
        }
        let mut tables = mem::take(&mut self.tables);
        for table in &mut tables {
            self.list_sections(table, anchors, purse);
            if table.entries.is_empty() {
                edits.push(table.extent.start, Change::Skip(table.extent.end));
            }
        }
        self.tables = tables;
    }

    /// Goes over the tokens once more, since the first pass couldn't know that titles are needed.
    ///
    /// The outermost `promoted` levels of sections have become the title and the subtitle.
    pub fn read(
        &mut self,
        input: &Input<'_>,
        promoted: u32,
        anchors: &Anchors<'_>,
        fragments: &mut Fragments<'_>,
    ) {
        let Outline { headings, tables, .. } = self;
        let (mut open, mut titles) = (Vec::<usize>::new(), Tape::default());
        let (mut anchor_cursor, mut table_cursor) = (Cursor::default(), Cursor::default());
        let offset = fragments.end();
        Reader::new(input).for_each(|run| {
            for (at, token) in run.range.clone().zip(&run.tape.tokens[run.range.clone()]) {
                if !matches!(token.element, TagEnd::Section | TagEnd::Pending) {
                    continue;
                }
                let ordinal = run.ordinal(at);
                if token.element == TagEnd::Pending {
                    if let Some(table) = table_cursor.find(tables, ordinal, |table| table.ordinal) {
                        tables[table].section = open.last().copied();
                    }
                } else if token.kind == Kind::End {
                    if let Some(closed) = open.pop() {
                        headings[closed].end = headings.len();
                    }
                } else if let Some(Event::Start(Tag::Section { level }, _)) =
                    run.tape.stored(*token)
                    && *level > promoted
                {
                    let anchor = anchor_cursor.find(&anchors.all, ordinal, |anchor| anchor.ordinal);
                    let start = offset + titles.tokens.len() as u32;
                    for &token in &run.tape.tokens[at + 1..run.after_element(at + 1)] {
                        titles.copy(token, run.tape);
                    }
                    let end = offset + titles.tokens.len() as u32;
                    open.push(headings.len());
                    headings.push(Heading {
                        anchor: AnchorId(certain(anchor, "a section has no anchor") as u32),
                        level: open.len() as u32,
                        title: Fragment { start, end, ordinal: ordinal + 1 },
                        numbers: Vec::new(),
                        backlink: None,
                        end: 0,
                        cost: ENTRY_COST,
                        has_link: false,
                    });
                }
            }
        });
        fragments.tape.append(&titles.into_owned());
    }

    /// Finds what an entry for each heading costs, and whether its title holds a link.
    pub fn weigh<'a>(
        &mut self,
        fragments: &Fragments<'a>,
        files: &Files<'a>,
        anchors: &Anchors<'_>,
        substitutions: &Substitutions<'_>,
    ) {
        for heading in &mut self.headings {
            heading.cost += anchors[heading.anchor].name.len();
            for &token in &fragments.tape.tokens[fragments.content(heading.title).range] {
                heading.cost += fragments.cost(token, files);
                heading.has_link |= token.starts(TagEnd::Reference);
                if let Some(Event::Start(Tag::SubstitutionReference { name }, _)) =
                    fragments.tape.stored(token)
                {
                    let extent = substitutions.find(name).map(|definition| definition.extent);
                    heading.has_link |=
                        matches!(extent, Some(Extent::Known { has_link: true, .. }));
                }
            }
        }
    }

    fn number_sections(&mut self, numbering: &Pending, span: Span, purse: &mut Purse<'_, '_>) {
        let Pending::SectionNumbers { depth, start, prefix, suffix } = numbering else { return };
        let (mut counts, mut position) = (Vec::<i64>::new(), 0);
        while let Some(&Heading { level, end, .. }) = self.headings.get(position) {
            counts.truncate(level as usize);
            match counts.get_mut(level as usize - 1) {
                Some(count) => *count = count.saturating_add(1),
                None => counts.push(if level == 1 { *start } else { 1 }),
            }
            let parts: Vec<String> = counts.iter().map(i64::to_string).collect();
            let number = [prefix, &parts.join("."), suffix, "\u{a0}\u{a0}\u{a0}"].concat();
            let cost = number.len() + 6 * TOKEN_COST;
            if !purse.afford(cost, span) {
                return;
            }
            let heading = &mut self.headings[position];
            heading.numbers.push(number);
            heading.cost += cost;
            position = if depth.is_none_or(|depth| level < depth) { position + 1 } else { end };
        }
    }

    fn list_sections(
        &mut self,
        table: &mut Contents,
        anchors: &mut Anchors<'_>,
        purse: &mut Purse<'_, '_>,
    ) {
        let (mut position, end, above) = match table.section.filter(|_| table.is_local) {
            Some(at) => (at + 1, self.headings[at].end, self.headings[at].level),
            None => (0, self.headings.len(), 0),
        };
        let backlink = match table.backlinks {
            Backlinks::Top => anchors[table.topic].name.len(),
            _ => 0,
        };
        while position < end && purse.afford(self.headings[position].cost + backlink, table.span) {
            let number = anchors.next_number(Stem::TocEntry);
            table.entries.push((position as u32, number));
            let heading = &mut self.headings[position];
            // A link can't stand inside another.
            match table.backlinks {
                Backlinks::Entry if !heading.has_link => {
                    heading.backlink = Some(Backlink::Entry(number));
                }
                Backlinks::Top if !heading.has_link => {
                    heading.backlink = Some(Backlink::Topic(table.topic));
                }
                _ => {}
            }
            position = if heading.level - above < table.depth { position + 1 } else { heading.end };
        }
    }
}
