//! The directives that have begun and not ended. Each has its task on the agenda.

use super::held::Held;
use super::stream::Stream;
use crate::parser::agenda::Task;
use crate::parser::host::Host;
use crate::parser::input::Input;
use crate::parser::output::Output;

/// Both lists are outermost first.
#[derive(Default)]
pub(super) struct Unfinished<'a> {
    /// Each with the index of the first token that it holds back.
    holds: Vec<(usize, Held<'a>)>,
    streams: Vec<Stream<'a>>,
}

impl<'a> Unfinished<'a> {
    #[inline]
    pub fn holds_tokens(&self) -> bool {
        !self.holds.is_empty()
    }

    /// Holds back the tokens from here to the end of the tasks that are scheduled next.
    pub fn hold(&mut self, held: Held<'a>, out: &mut Output<'a>) {
        self.holds.push((out.tape.tokens.len(), held));
        out.agenda.push(Task::Release);
    }

    pub fn release(
        &mut self,
        input: &Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        match self.holds.pop() {
            Some((first, held)) => held.release(first, input, out, host),
            None => debug_assert!(false, "nothing is held"),
        }
    }

    pub fn trim_definition(&mut self, sides: (bool, bool)) {
        match self.holds.last_mut() {
            Some((_, Held::Definition(definition))) => definition.trim = sides,
            _ => debug_assert!(false, "no substitution is being defined"),
        }
    }

    pub fn schedule(&mut self, stream: Stream<'a>, out: &mut Output<'a>) {
        self.streams.push(stream);
        out.agenda.push(Task::Stream);
    }

    /// Schedules `stream` and takes its first step, which is often its only one.
    pub fn begin(&mut self, stream: Stream<'a>, input: &mut Input<'a>, out: &mut Output<'a>) {
        self.schedule(stream, out);
        if !self.step(input, out) {
            out.agenda.pop();
        }
    }

    /// Makes the next part of the innermost stream. Returns `false` if that is at its end.
    pub fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        debug_assert!(!self.streams.is_empty(), "no stream was scheduled");
        let goes_on = self.streams.last_mut().is_some_and(|stream| stream.step(input, out));
        if !goes_on {
            self.streams.pop();
        }
        goes_on
    }
}
