//! The elements of a directive's content that its handler wants to change.

use crate::event::{Event, Span};
use crate::options::Rewrite;
use crate::parser::host::Host;
use crate::parser::output::Output;
use crate::parser::placement::add_text;
use crate::parser::tape::Kind;

/// Rewrites the elements among the tokens from `first` on.
pub(super) fn apply<'a>(rewrite: Rewrite, first: usize, host: &dyn Host<'a>, out: &mut Output<'a>) {
    let wanted = out.tape.tokens[first..].iter().any(|token| token.starts(rewrite.element));
    if !wanted {
        return;
    }
    let (mut tokens, mut open) = (out.tape.tokens.split_off(first).into_iter(), 0);
    while let Some(token) = tokens.next() {
        if open != rewrite.depth || !token.starts(rewrite.element) {
            open = open + usize::from(token.is_start()) - usize::from(token.kind == Kind::End);
            out.tape.tokens.push(token);
            continue;
        }
        let (mut events, mut inner) = (Vec::new(), 0);
        for token in [token].into_iter().chain(&mut tokens) {
            let span = token.span();
            out.tape.give(token, host.source(span.source()), |event| events.push((event, span)));
            inner = inner + usize::from(token.is_start()) - usize::from(token.kind == Kind::End);
            if inner == 0 {
                break;
            }
        }
        let start = out.tape.tokens.len();
        for (event, span) in (rewrite.run)(events, &mut out.state) {
            add(event, span, host, out);
        }
        out.give_scope(start);
    }
}

fn add<'a>(event: Event<'a>, span: Span, host: &dyn Host<'a>, out: &mut Output<'a>) {
    let tape = &mut out.tape;
    match event {
        Event::Start(tag, attributes) => tape.start_any(tag, attributes, span),
        Event::End(element) => tape.end(element, span),
        Event::Text(text) | Event::Html(text) => {
            add_text(text, span, host.source(span.source()), tape);
        }
        Event::SoftBreak => tape.push(Kind::SoftBreak, span),
        Event::Diagnostic(diagnostic) => tape.report(*diagnostic),
    }
}
