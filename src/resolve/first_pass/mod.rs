//! The first pass: from tokens to the [`Index`].
//!
//! [`Walk`] follows the tokens into and out of elements, and tells each concern what is its own.

mod front;
mod handover;
mod idle;
mod naming;
mod pending;
mod stack;
mod transition;
mod walk;

use bumpalo::Bump;

use self::walk::Walk;
use super::files::{Files, Loading};
use super::index::Index;
use super::reader::{BATCH, Input, Pager, Run};
use crate::options::Options;

/// Reads `source` and returns its index.
pub(super) fn index<'a>(
    source: &'a str,
    options: &'a Options,
    arena: &'a Bump,
    mut pager: Pager<'a>,
) -> Index<'a> {
    let mut input = Input::new(source, options, pager);
    // The tokens of a real document take one or two bytes for each of its own.
    let mut keeps = source.len() <= options.replay_bytes / 2;
    let mut machine = input.parser(if keeps { source.len() / 10 + 16 } else { 2 * BATCH });
    let files = std::mem::replace(&mut input.files, Files::new(source));
    let loading = Loading::new(files, arena, options);
    let mut walk = Walk::new(input, &loading.files, arena);
    let (mut base, mut start) = (0u32, 0);
    loop {
        machine.fill(start + BATCH, Some(&loading));
        let end = machine.tape().tokens.len();
        if start == end || !walk.has_ordinals(base as usize + end) {
            break;
        }
        walk.read(&Run { tape: machine.tape(), range: start..end, base });
        start = end;
        keeps &= machine.tape().size() <= options.replay_bytes;
        if !keeps {
            pager.follow(machine.tape());
            machine.clear();
            (base, start) = (base + end as u32, 0);
        }
    }
    let mut index = walk.end(base + start as u32);
    index.problems.count = machine.problems();
    index.input.files = loading.files.into_inner();
    let (tape, state) = machine.into_parts();
    (index.input.kept, index.input.state) = (keeps.then_some(tape), state);
    index.settle(arena);
    index
}
