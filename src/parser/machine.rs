//! The loop that works through the agenda.

use super::agenda::Task;
use super::block::quote::{Quote, add_attribution};
use super::body::{Body, Context};
use super::dispatch::Dispatcher;
use super::host::{Host, Wanted};
use super::input::{Input, Source};
use super::output::Output;
use super::tape::Tape;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{SourceId, Span, Tag, TagEnd};
use crate::options::{Limits, Options, State};

/// Makes the tokens of a document, a batch at a time.
pub(crate) struct Machine<'a> {
    input: Input<'a>,
    out: Output<'a>,
    dispatcher: Dispatcher<'a>,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(source: &'a str, options: &Options, capacity: usize) -> Self {
        let fits = source.len() <= Limits::INPUT_BYTES;
        let input = Input::new(if fits { source } else { "" }, options.tab_width.into());
        #[cfg(feature = "myst")]
        let input =
            if options.dialect == crate::Dialect::Myst { input.into_markdown() } else { input };
        let mut out = Output::new(options.clone(), capacity);
        out.agenda.push(Task::Finish);
        out.agenda.push(Task::Body(Body::new(input.block_from(0), Context::Opening), 0));
        if !fits {
            let message = format!("the input is longer than {} bytes", Limits::INPUT_BYTES);
            out.report_later(Diagnostic::new(Code::LimitExceeded, Span::default(), message));
        }
        Machine { input, out, dispatcher: Dispatcher::new(options) }
    }

    /// Makes the events fit for the deferred pass, and has `prelude` parsed before the document.
    pub(crate) fn for_resolving(mut self, prelude: Option<(SourceId, &'a str)>) -> Self {
        let Machine { input, out, .. } = &mut self;
        out.prepare_for_resolving();
        let presets = out.options().extensions.presets().cloned().unwrap_or_default();
        if let Some(epilog) = presets.epilog {
            out.agenda.insert_before_finish(Task::Surrounding(epilog));
        }
        presets.prolog.into_iter().for_each(|prolog| out.agenda.push(Task::Surrounding(prolog)));
        if let Some((id, text)) = prelude {
            // One element around it tells the files that it includes from those of the document.
            out.open(TagEnd::Container, Span::new(id, 0..text.len()));
            for (name, value) in presets.substitutions {
                let (name, span) = (name.into(), Span::new(id, 0..0));
                let tag = Tag::SubstitutionDefinition { name, trim_left: false, trim_right: false };
                out.tape.start_tag(tag, span);
                if !value.is_empty() {
                    out.tape.text(value, span);
                }
                out.tape.end(TagEnd::SubstitutionDefinition, span);
            }
            let block = out.enter(Source::new(text, id, out.options().tab_width.into()), 0, input);
            out.agenda.push(Task::Body(Body::new(block, Context::Nested), 0));
        }
        self
    }

    /// The tokens that were made since the last `clear`.
    #[inline]
    pub(crate) fn tape(&self) -> &Tape<'a> {
        &self.out.tape
    }

    #[inline]
    pub(super) fn tape_mut(&mut self) -> &mut Tape<'a> {
        &mut self.out.tape
    }

    pub(crate) fn clear(&mut self) {
        self.out.tape.clear();
    }

    pub(crate) fn into_parts(self) -> (Tape<'a>, State) {
        (self.out.tape, self.out.state)
    }

    /// The greatest number that a `Problematic` element has so far.
    pub(crate) fn problems(&self) -> u32 {
        self.out.messages.problems()
    }

    /// Parses until the tape has at least `wanted` tokens, or the document ends.
    pub(crate) fn fill(&mut self, wanted: usize, host: Option<&dyn Host<'a>>) {
        while self.out.tape.tokens.len() < wanted || self.dispatcher.holds_tokens() {
            let Machine { input, out, dispatcher } = self;
            // A task that takes many steps stays on the agenda, below those that it schedules.
            let goes_on = match out.agenda.take_up() {
                None => return,
                #[cfg(feature = "myst")]
                Some(&Task::Body(body, _)) if input.source().is_markdown() => {
                    out.agenda.pop();
                    dispatcher.markdown.begin(body, input, out);
                    continue;
                }
                #[cfg(feature = "myst")]
                Some(Task::Markdown) => {
                    let Dispatcher { sections, directives, markdown, .. } = dispatcher;
                    markdown.step(sections, directives, input, out, host)
                }
                Some(&Task::Body(body, listed)) => self.body_steps(body, listed, wanted, host),
                Some(Task::Table) => dispatcher.tables.step(input, out),
                Some(Task::Stream) => dispatcher.directives.step(input, out),
                Some(&Task::Close(element, span)) => {
                    out.tape.end(element, span);
                    false
                }
                Some(_) => {
                    self.single_step(host);
                    continue;
                }
            };
            if !goes_on {
                self.out.agenda.pop();
            }
        }
    }

    /// Parses elements until one schedules a task or the tape is full. Returns `false` if the body
    /// is at its end.
    #[inline]
    fn body_steps(
        &mut self,
        mut body: Body,
        listed: u32,
        wanted: usize,
        host: Option<&dyn Host<'a>>,
    ) -> bool {
        let Machine { input, out, dispatcher } = self;
        let tasks = out.agenda.len();
        loop {
            input.keep_listed(listed as usize);
            if !dispatcher.step(&mut body, input, out, host) {
                return false;
            }
            if out.agenda.len() != tasks || out.tape.tokens.len() >= wanted {
                out.agenda.pause(tasks, body);
                return true;
            }
        }
    }

    /// Takes the topmost task off the agenda, and does it.
    #[inline(never)]
    fn single_step(&mut self, host: Option<&dyn Host<'a>>) {
        let Machine { input, out, dispatcher: Dispatcher { sections, directives, .. } } = self;
        match out.agenda.pop() {
            Some(Task::Verbatim(lines)) => out.verbatim(lines, input),
            Some(Task::Quotes(quotes)) => Quote::read(quotes, input).add(input, out),
            Some(Task::Attribution(lines, quote)) => add_attribution(lines, quote, input, out),
            Some(Task::Report(all)) => all.into_iter().for_each(|one| out.tape.report(one)),
            Some(Task::Release) => directives.release(input, out, host),
            Some(Task::Handler(finish)) => finish(&mut out.state),
            Some(Task::Surrounding(text)) => {
                let wanted = Wanted::Generated(text, Span::default());
                if let Some(Ok((id, text))) = host.map(|host| host.text(wanted)) {
                    let block =
                        out.enter(Source::new(text, id, out.options().tab_width.into()), 0, input);
                    out.body(block, Context::Structure, input);
                }
            }
            Some(Task::Leave) => input.leave(),
            Some(Task::BeginTitleStyles) => sections.begin_styles(),
            Some(Task::EndTitleStyles) => sections.end_styles(input, &mut out.tape),
            Some(Task::SaveTitleStyles) => sections.save_styles(),
            Some(Task::RestoreTitleStyles) => sections.restore_styles(),
            Some(Task::Finish) => {
                let end = input.source().text.trim_end().len() as u32;
                sections.close(0, end, input, &mut out.tape);
            }
            #[cfg(feature = "myst")]
            Some(Task::EndEvaluation(end)) => {
                sections.close(sections.base(), end, input, &mut out.tape);
                sections.restore_styles();
            }
            #[cfg(feature = "myst")]
            Some(Task::Markdown) => debug_assert!(false, "`fill` does this itself"),
            None | Some(Task::Body(..) | Task::Table | Task::Stream | Task::Close(..)) => {
                debug_assert!(false, "`fill` does these itself");
            }
        }
    }
}
