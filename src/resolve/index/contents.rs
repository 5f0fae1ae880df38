//! The outline of sections, their numbers, and the tables of contents that list them.
//!
//! Only a document with a `contents` or `sectnum` directive has any of this.

use std::mem;
use std::ops::Range;

use super::anchors::AnchorId;
use super::budget::TOKEN_COST;
use super::edits::Change;
use super::ids::Stem;
use super::substitutions::Extent;
use super::{Fragment, Index, find_by_ordinal};
use crate::event::{Backlinks, Event, Pending, Span, Tag, TagEnd};
use crate::parser::tape::{Kind, Tape};
use crate::resolve::reader::Reader;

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

impl Index<'_> {
    pub fn make_contents(&mut self) {
        if self.outline.tables.is_empty() && self.outline.numberings.is_empty() {
            return;
        }
        self.read_outline();
        for (numbering, span) in mem::take(&mut self.outline.numberings) {
            self.number_sections(&numbering, span);
        }
        let mut tables = mem::take(&mut self.outline.tables);
        for table in &mut tables {
            self.list_sections(table);
            if table.entries.is_empty() {
                self.edits.push(table.extent.start, Change::Skip(table.extent.end));
            }
        }
        self.outline.tables = tables;
    }

    /// Goes over the tokens once more, since the first pass couldn't know that titles are needed.
    fn read_outline(&mut self) {
        let (mut headings, mut open) = (Vec::<Heading>::new(), Vec::<usize>::new());
        let (mut titles, mut sections, mut hint) = (Tape::default(), Vec::new(), 0);
        let offset = self.fragments.tokens.len() as u32;
        Reader::new(self).for_each(|run| {
            for at in run.range.clone() {
                let token = run.tape.tokens[at];
                if token.kind == Kind::End && token.element == TagEnd::Section {
                    if let Some(closed) = open.pop() {
                        headings[closed].end = headings.len();
                    }
                    continue;
                }
                match run.tape.stored(token) {
                    Some(Event::Start(Tag::Section { level }, _))
                        if *level > self.front.levels() =>
                    {
                        let (anchors, ordinal) = (&self.anchors.all, run.ordinal(at));
                        let anchor = find_by_ordinal(anchors, &mut hint, ordinal, |a| a.ordinal);
                        let start = offset + titles.tokens.len() as u32;
                        for &token in &run.tape.tokens[at + 1..run.after_element(at + 1)] {
                            titles.copy(token, run.tape);
                        }
                        let end = offset + titles.tokens.len() as u32;
                        open.push(headings.len());
                        headings.push(Heading {
                            anchor: AnchorId(anchor.unwrap_or_default() as u32),
                            level: open.len() as u32,
                            title: Fragment { start, end, ordinal: ordinal + 1 },
                            numbers: Vec::new(),
                            backlink: None,
                            end: 0,
                            cost: ENTRY_COST,
                            has_link: false,
                        });
                    }
                    Some(Event::Start(Tag::Pending(pending), _))
                        if matches!(**pending, Pending::Contents { .. }) =>
                    {
                        sections.push((run.ordinal(at), open.last().copied()));
                    }
                    _ => {}
                }
            }
        });
        let titles = titles.into_owned();
        titles.tokens.iter().for_each(|&token| self.fragments.copy(token, &titles));
        headings.iter_mut().for_each(|heading| self.weigh(heading));
        for table in &mut self.outline.tables {
            let found = sections.binary_search_by_key(&table.ordinal, |&(ordinal, _)| ordinal);
            table.section = found.ok().and_then(|at| sections[at].1);
        }
        self.outline.headings = headings;
    }

    fn weigh(&self, heading: &mut Heading) {
        heading.cost += self.anchors[heading.anchor].name.len();
        for at in self.content(heading.title).range {
            let token = self.fragments.tokens[at];
            heading.cost += self.token_cost(token);
            heading.has_link |= match self.fragments.stored(token) {
                Some(Event::Start(Tag::SubstitutionReference { name }, _)) => {
                    let extent = self.substitutions.find(name).map(|definition| definition.extent);
                    matches!(extent, Some(Extent::Known { has_link: true, .. }))
                }
                _ => token.starts(TagEnd::Reference),
            };
        }
    }

    fn number_sections(&mut self, numbering: &Pending, span: Span) {
        let Pending::SectionNumbers { depth, start, prefix, suffix } = numbering else { return };
        let (mut counts, mut position) = (Vec::<i64>::new(), 0);
        while let Some(&Heading { level, end, .. }) = self.outline.headings.get(position) {
            counts.truncate(level as usize);
            match counts.get_mut(level as usize - 1) {
                Some(count) => *count = count.saturating_add(1),
                None => counts.push(if level == 1 { *start } else { 1 }),
            }
            let parts: Vec<String> = counts.iter().map(i64::to_string).collect();
            let number = [prefix, &parts.join("."), suffix, "\u{a0}\u{a0}\u{a0}"].concat();
            let cost = number.len() + 6 * TOKEN_COST;
            if !self.afford(cost, span) {
                return;
            }
            let heading = &mut self.outline.headings[position];
            heading.numbers.push(number);
            heading.cost += cost;
            position = if level < depth.unwrap_or(u32::MAX) { position + 1 } else { end };
        }
    }

    fn list_sections(&mut self, table: &mut Contents) {
        let (mut position, end, above) = match table.section.filter(|_| table.is_local) {
            Some(at) => (at + 1, self.outline.headings[at].end, self.outline.headings[at].level),
            None => (0, self.outline.headings.len(), 0),
        };
        let backlink = match table.backlinks {
            Backlinks::Top => self.anchors[table.topic].name.len(),
            _ => 0,
        };
        while position < end
            && self.afford(self.outline.headings[position].cost + backlink, table.span)
        {
            let number = self.anchors.next_number(Stem::TocEntry);
            table.entries.push((position as u32, number));
            let heading = &mut self.outline.headings[position];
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
