//! A directive's title, parsed before the element that it belongs to can start.

use crate::diagnostic::Diagnostic;
use crate::parser::output::Output;
use crate::parser::tape::Token;

#[derive(Default)]
pub(super) struct Title {
    /// The events that they store are still on the tape.
    pub tokens: Vec<Token>,
    pub messages: Vec<Diagnostic>,
}

impl Title {
    /// Takes the tokens from `first` on off the tape, with the messages that wait.
    pub fn detach(first: usize, out: &mut Output<'_>) -> Self {
        Title { tokens: out.tape.tokens.split_off(first), messages: out.messages.take() }
    }

    pub fn add(mut self, out: &mut Output<'_>) {
        out.tape.tokens.append(&mut self.tokens);
        self.messages.into_iter().for_each(|message| out.messages.push(message));
    }
}
