//! Noting how an element is written, for those who ask.

use std::mem;

use crate::event::Spelling;
use crate::parser::output::Output;

/// Gives a spelling to the element that has just started, if events are wanted as written.
#[inline(always)]
pub(super) fn spell(out: &mut Output<'_>, spelling: impl FnOnce() -> Option<Spelling>) {
    if out.options().as_written {
        add(out, spelling());
    }
}

#[cold]
fn add(out: &mut Output<'_>, spelling: Option<Spelling>) {
    let (Some(spelling), Some(last)) = (spelling, out.tape.tokens.len().checked_sub(1)) else {
        return;
    };
    out.tape.edit_attributes(last, |own| *own = mem::take(own).with_spelling(spelling));
}
