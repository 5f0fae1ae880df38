//! The content of a `class` directive.

use crate::parser::allowance::class_bytes;
use crate::parser::input::Input;
use crate::parser::output::Output;

/// Gives `classes` to each outermost element from token `first` on.
pub(super) fn add(classes: &[String], first: usize, input: &Input<'_>, out: &mut Output<'_>) {
    let Some(span) = out.tape.tokens.get(first).map(|token| token.span()) else { return };
    let children = out.tape.children(first..out.tape.tokens.len());
    let bytes = class_bytes(classes).saturating_mul(children.len());
    if let Err(refusal) = out.allowance().repeat(bytes, input.source(), span) {
        return out.tape.report(*refusal);
    }
    for child in children {
        out.tape.edit_attributes(child.start, |attributes| {
            classes.iter().for_each(|class| attributes.push_class(class.clone()));
        });
    }
}
