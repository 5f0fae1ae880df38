//! The first pass: from tokens to the [`Index`].

mod elements;
mod front;
mod handover;
mod naming;
mod pending;
mod transition;

use bumpalo::Bump;

use self::front::Opening;
use self::handover::Waiting;
use self::transition::Transitions;
use super::files::{Files, Loading};
use super::index::anchors::{AnchorId, NAME_BYTES};
use super::index::{Index, Input};
use super::reader::{BATCH, Pager, Run};
use super::shape::{Part, Shape};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::options::Options;

/// Up to this length of a document, its index may spend memory to save time.
const ORDINARY_BYTES: usize = 16 << 20;

/// An open element that isn't inline.
#[derive(Clone, Copy)]
struct Frame {
    element: TagEnd,
    ordinal: u32,
    shape: Shape,
    /// Its own first anchor.
    anchor: Option<AnchorId>,
    /// Where its copy begins on the tape of fragments, if one is being made.
    copy: Option<u32>,
}

struct FirstPass<'l, 'a> {
    index: Index<'a>,
    loading: &'l Loading<'a>,
    arena: &'a Bump,
    options: &'a Options,
    /// The innermost open element, at first the document, and those around it.
    top: Frame,
    below: Vec<Frame>,
    /// Whether `top` holds text, and how many inline elements are open in it.
    in_text: bool,
    inline_depth: u32,
    /// How many open elements are being copied.
    copying: u32,
    in_prelude: bool,
    opening: Opening,
    waiting: Waiting,
    /// What waits outside each open header or footer.
    suspended: Vec<Waiting>,
    transitions: Transitions,
    scratch: [String; 2],
}

/// Reads `source` and returns its index.
pub(super) fn index<'a>(
    source: &'a str,
    options: &'a Options,
    arena: &'a Bump,
    mut pager: Pager<'a>,
) -> Index<'a> {
    let mut files = Files::new(source);
    let prelude = options.prelude.as_deref().and_then(|text| files.add(text, None).ok());
    let input = Input { options, prelude, pager };
    // The tokens of a real document take one or two bytes for each of its own.
    let mut keeps = source.len() <= options.replay_bytes / 2;
    let mut machine = input.parser(&files, if keeps { source.len() / 10 + 16 } else { 2 * BATCH });
    let loading = Loading::new(files, arena, options);
    let mut pass = FirstPass::new(Index::new(input, source), &loading, arena);
    if source.len() <= ORDINARY_BYTES {
        pass.index.anchors.expect_few(source.len() / 256);
    }
    let (mut base, mut start) = (0u32, 0);
    loop {
        machine.fill(start + BATCH, Some(&loading));
        let end = machine.tape().tokens.len();
        if start == end || !pass.has_ordinals(base as usize + end) {
            break;
        }
        pass.read(&Run { tape: machine.tape(), range: start..end, base });
        start = end;
        keeps &= machine.tape().size() <= options.replay_bytes;
        if !keeps {
            pager.follow(machine.tape());
            machine.clear();
            (base, start) = (base + end as u32, 0);
        }
    }
    pass.index.problems.count = machine.problems();
    let mut index = pass.end(base + start as u32);
    (index.files, index.kept) = (loading.files.into_inner(), keeps.then(|| machine.into_tape()));
    finish(&mut index, arena);
    index
}

/// Settles what needs the whole document, in the order in which docutils does.
fn finish<'a>(index: &mut Index<'a>, arena: &'a Bump) {
    index.measure_substitutions();
    index.pair_anonymous_links();
    index.follow_aliases(arena);
    index.make_target_notes(arena);
    index.make_contents();
    index.anchors.close_ids();
    index.number_notes(arena);
    index.edits.sort();
    index.spacious_lists.sort_unstable();
    index.hidden_problems.sort_unstable();
}

impl<'l, 'a> FirstPass<'l, 'a> {
    fn new(index: Index<'a>, loading: &'l Loading<'a>, arena: &'a Bump) -> Self {
        let shape = Shape::new(Part::Other);
        FirstPass {
            options: index.options(),
            in_prelude: index.input.prelude.is_some(),
            index,
            loading,
            arena,
            top: Frame { element: TagEnd::Document, ordinal: 0, shape, anchor: None, copy: None },
            below: Vec::with_capacity(16),
            in_text: false,
            inline_depth: 0,
            copying: 0,
            opening: Opening::default(),
            waiting: Waiting::default(),
            suspended: Vec::new(),
            transitions: Transitions::default(),
            scratch: [(); 2].map(|()| String::with_capacity(NAME_BYTES)),
        }
    }

    /// Whether `count` tokens can be told apart. Only a hostile input of gigabytes has more.
    fn has_ordinals(&mut self, count: usize) -> bool {
        const MOST: usize = u32::MAX as usize / 2;
        if count > MOST {
            let message = format!("the document has more than {MOST} events");
            let diagnostic = Diagnostic::new(Code::LimitExceeded, Span::default(), message);
            self.index.problems.report(diagnostic, self.options);
        }
        count <= MOST
    }

    /// Ends the pass. `end` is the ordinal after the last.
    fn end(mut self, end: u32) -> Index<'a> {
        if self.in_prelude {
            self.index.first_ordinal = end;
        }
        self.end_waiting();
        self.transitions.end_document(&mut self.index);
        self.promote();
        self.index
    }
}
