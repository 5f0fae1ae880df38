//! One pass over a document's events: text goes to the output, and diagnostics to the tally.

use std::io::{self, Write};
use std::ops::{ControlFlow, Range};

use pulldown_rst::{Diagnostic, Event, Events, Render, SourceId, Span, TagEnd};

use crate::files::Output;
use crate::report::{Places, Tally};

/// Why a pass ends early.
enum Stop {
    /// A diagnostic halts the conversion.
    Halted,
    Failed(io::Error),
}

pub struct Run<'r, 't> {
    output: &'r mut Output,
    tally: &'r mut Tally<'t>,
    places: Places<'r>,
    /// The source of the last event.
    source: SourceId,
}

impl<'r, 't> Run<'r, 't> {
    pub fn new(output: &'r mut Output, tally: &'r mut Tally<'t>, places: Places<'r>) -> Self {
        Run { output, tally, places, source: SourceId::MAIN }
    }

    /// Writes all the events, or breaks at the diagnostic that halts the conversion.
    pub fn write(mut self, mut writer: impl Render, events: Events) -> io::Result<ControlFlow<()>> {
        let flow = events.visit(
            #[inline(always)]
            |event, span| self.step(&mut writer, event, span),
        );
        self.finish(writer, flow)
    }

    /// The same for the parser's events.
    pub fn write_unresolved<'e>(
        mut self,
        mut writer: impl Render,
        mut events: impl Iterator<Item = (Event<'e>, Range<usize>)>,
    ) -> io::Result<ControlFlow<()>> {
        let flow = events.try_for_each(|(event, range)| {
            self.step(&mut writer, &event, Span::new(SourceId::MAIN, range))
        });
        self.finish(writer, flow)
    }

    #[inline(always)]
    fn step(&mut self, writer: &mut impl Render, event: &Event, span: Span) -> ControlFlow<Stop> {
        if span.source() != self.source {
            self.source = span.source();
            if self.source != SourceId::MAIN {
                writer
                    .name_source(self.source, &self.places.source(self.source).0.to_string_lossy());
            }
        }
        writer.push(event, span);
        match event {
            Event::Diagnostic(diagnostic) => self.record(diagnostic)?,
            Event::End(TagEnd::Math | TagEnd::MathBlock) => {
                writer.take_diagnostics().iter().try_for_each(|it| self.record(it))?;
            }
            _ => {}
        }
        match writer.drain_to(self.output) {
            Ok(()) => ControlFlow::Continue(()),
            Err(error) => ControlFlow::Break(Stop::Failed(error)),
        }
    }

    fn record(&mut self, diagnostic: &Diagnostic) -> ControlFlow<Stop> {
        self.tally.record(diagnostic, &mut self.places).map_break(|()| Stop::Halted)
    }

    fn finish(
        mut self,
        mut writer: impl Render,
        mut flow: ControlFlow<Stop>,
    ) -> io::Result<ControlFlow<()>> {
        let rest = writer.finish();
        if flow.is_continue() {
            flow = writer.take_diagnostics().iter().try_for_each(|it| self.record(it));
        }
        match flow.break_value() {
            None => self.output.write_all(rest.as_bytes()).map(ControlFlow::Continue),
            Some(Stop::Halted) => Ok(ControlFlow::Break(())),
            Some(Stop::Failed(error)) => Err(error),
        }
    }
}
