//! Comments that silence codes: `.. pulldown-rst: ignore CODE, CODE` for the next block, and
//! `.. pulldown-rst: ignore-file CODE` for the file that holds it.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use hashbrown::{HashMap, HashSet};

use super::finding::{Finding, Miss};
use super::lines::{line_after, sources};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Event, SourceId, Span, Tag};
use crate::resolve::Document;
use crate::text::similar::nearest;

/// What begins a comment in reStructuredText and in Markdown.
const MARKS: &[&str] = &["..", "%", "<!--"];
const MARKER: &str = "pulldown-rst:";
/// A longer source isn't searched for the marker, which would bring all of a mapping into memory.
const MOST_SEARCHED: usize = 16 << 20;

/// What the comments of a document silence. `None` stands for every code.
#[derive(Default)]
pub(super) struct Silences {
    files: HashSet<(SourceId, Option<Code>)>,
    /// The starts and ends of the silenced blocks. They don't overlap.
    blocks: HashMap<(SourceId, Option<Code>), BTreeMap<usize, usize>>,
    /// The comments that can't be read.
    pub mistakes: Vec<Finding>,
}

/// A comment whose block hasn't ended.
struct Waiting {
    codes: Vec<Option<Code>>,
    comment: Span,
    /// How many elements were open around the comment.
    depth: usize,
}

impl Silences {
    pub fn of(document: &Document<'_>) -> Self {
        let mut silences = Silences::default();
        let may_hold = |text: &str| {
            text.len() > MOST_SEARCHED
                || memchr::memmem::find(text.as_bytes(), MARKER.as_bytes()).is_some()
        };
        if sources(document).any(|(_, text)| may_hold(text)) {
            silences.read(document);
        }
        silences
    }

    fn read(&mut self, document: &Document<'_>) {
        let (mut depth, mut waiting) = (0, Vec::<Waiting>::new());
        let _: ControlFlow<()> = document.events().visit(|event, span| {
            let (typed, span) = (span, document.origin(span));
            let end_of_block = match event {
                Event::Start(Tag::Comment, _)
                    if let Some(codes) = self.comment(document, typed) =>
                {
                    match waiting.last_mut().filter(|last| last.depth == depth) {
                        Some(last) => {
                            last.codes.extend(codes);
                            last.comment = span;
                        }
                        None => waiting.push(Waiting { codes, comment: span, depth }),
                    }
                    depth += 1;
                    None
                }
                // The block after the last comment of a section is the next section's title.
                Event::Start(Tag::Section { .. } | Tag::Document { .. }, _) => None,
                Event::End(crate::TagEnd::Section | crate::TagEnd::Document) => None,
                Event::Start(..) => {
                    depth += 1;
                    None
                }
                Event::End(_) => {
                    depth -= 1;
                    Some(span.range().end)
                }
                // It stands in for a block that couldn't be read.
                Event::Diagnostic(it) if it.text.is_some() => Some(rejected_end(document, it)),
                _ => None,
            };
            if let Some(end) = end_of_block {
                let has_ended = |it: &mut Waiting| {
                    depth < it.depth
                        || depth == it.depth
                            && span.source() == it.comment.source()
                            && end > it.comment.range().end
                };
                while let Some(Waiting { codes, comment, .. }) = waiting.pop_if(has_ended) {
                    codes.into_iter().for_each(|code| self.add_block(code, comment, end));
                }
            }
            ControlFlow::Continue(())
        });
    }

    fn add_block(&mut self, code: Option<Code>, comment: Span, end: usize) {
        let blocks = self.blocks.entry((comment.source(), code)).or_default();
        let start = comment.range().end;
        // Inner blocks end first, and this one covers them.
        blocks.extract_if(start..end.max(start), |_, _| true).for_each(drop);
        blocks.insert(start, end);
    }

    /// Reads the comment at `span`. If it is about the next block, returns its codes.
    fn comment(&mut self, document: &Document<'_>, span: Span) -> Option<Vec<Option<Code>>> {
        let typed = document.source(span.source())?.text().get(span.range())?;
        let words = MARKS.iter().find_map(|mark| typed.trim_start().strip_prefix(mark))?;
        let words = words.trim().trim_end_matches("-->").strip_prefix(MARKER)?;
        // What follows `--` gives the reason.
        let words = words.split(|c: char| c == ',' || c.is_whitespace());
        let mut words = words.filter(|word| !word.is_empty()).take_while(|&word| word != "--");
        let mut complain = |message: String, hint: Option<String>| {
            let miss = Miss { hint, ..Miss::new(Code::InvalidLintComment, span.range(), message) };
            self.mistakes.push(miss.found_in(span.source()));
        };
        let Some(verb @ ("ignore" | "ignore-file")) = words.next() else {
            let hint = "write `ignore CODE` or `ignore-file CODE`".to_owned();
            complain(
                format!("this comment begins with `{MARKER}`, but silences nothing"),
                Some(hint),
            );
            return None;
        };
        let names = Vec::from_iter(words);
        let mut codes = if names.is_empty() { vec![None] } else { Vec::new() };
        for name in names {
            match Code::from_name(name) {
                Some(code) => codes.push(Some(code)),
                None => {
                    let near = nearest(name, Code::ALL.iter().map(|code| code.as_str()));
                    let hint = near.map(|near| format!("did you mean `{near}`?"));
                    complain(format!("there is no code named `{name}`"), hint);
                }
            }
        }
        if verb == "ignore" {
            return Some(codes);
        }
        let file = document.origin(span).source();
        self.files.extend(codes.into_iter().map(|code| (file, code)));
        None
    }

    /// Whether `span` begins in a block in which any code is silenced.
    pub fn is_in_block(&self, span: Span) -> bool {
        let at = span.range().start;
        self.blocks
            .iter()
            .any(|((source, _), blocks)| *source == span.source() && holds(blocks, at))
    }

    pub fn covers(&self, diagnostic: &Diagnostic) -> bool {
        let (source, at) = (diagnostic.span.source(), diagnostic.span.range().start);
        [(source, None), (source, Some(diagnostic.code))].iter().any(|key| {
            self.files.contains(key) || self.blocks.get(key).is_some_and(|blocks| holds(blocks, at))
        })
    }
}

fn holds(blocks: &BTreeMap<usize, usize>, at: usize) -> bool {
    blocks.range(..=at).next_back().is_some_and(|(_, &end)| at <= end)
}

/// The end of the line on which a diagnostic ends.
fn rejected_end(document: &Document<'_>, diagnostic: &Diagnostic) -> usize {
    let end = diagnostic.span.range().end;
    let text = document.source(diagnostic.span.source()).map_or("", |source| source.text());
    end + line_after(text, text.floor_char_boundary(end)).len()
}
