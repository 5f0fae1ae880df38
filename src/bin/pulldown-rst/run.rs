//! One pass over a document's events: text goes to the output, and diagnostics to the tally.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;

use pulldown_rst::{Diagnostic, Event, Events, SourceId, Span, TagEnd, html, json, pseudoxml, xml};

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
    pub fn write(mut self, mut writer: impl Sink, events: Events) -> io::Result<ControlFlow<()>> {
        let flow = events.visit(
            #[inline(always)]
            |event, span| self.step(&mut writer, event, span),
        );
        self.finish(writer, flow)
    }

    /// The same for the parser's events.
    pub fn write_as_written<'e>(
        mut self,
        mut writer: impl Sink,
        mut events: impl Iterator<Item = (Event<'e>, Span)>,
    ) -> io::Result<ControlFlow<()>> {
        let flow = events.try_for_each(|(event, span)| self.step(&mut writer, &event, span));
        self.finish(writer, flow)
    }

    #[inline(always)]
    fn step(&mut self, writer: &mut impl Sink, event: &Event, span: Span) -> ControlFlow<Stop> {
        if span.source() != self.source {
            self.source = span.source();
            writer.enter_source(self.source, self.places.source(self.source).0);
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

    fn finish(self, mut writer: impl Sink, flow: ControlFlow<Stop>) -> io::Result<ControlFlow<()>> {
        match flow.break_value() {
            None => self.output.write_all(writer.finish().as_bytes()).map(ControlFlow::Continue),
            Some(Stop::Halted) => Ok(ControlFlow::Break(())),
            Some(Stop::Failed(error)) => Err(error),
        }
    }
}

/// What the library's writers have in common.
pub trait Sink {
    fn push(&mut self, event: &Event<'_>, span: Span);
    fn drain_to(&mut self, output: &mut Output) -> io::Result<()>;
    fn finish(&mut self) -> String;

    /// Called before the events that come from another file than the last one.
    fn enter_source(&mut self, _source: SourceId, _name: &Path) {}

    /// The writer's own warnings, about formulas.
    fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        Vec::new()
    }
}

macro_rules! sink {
    ($writer:ty $(, $more:item)?) => {
        impl Sink for $writer {
            #[inline(always)]
            fn push(&mut self, event: &Event<'_>, span: Span) {
                <$writer>::push(self, (event, span));
            }

            #[inline(always)]
            fn drain_to(&mut self, output: &mut Output) -> io::Result<()> {
                <$writer>::drain_to(self, output)
            }

            fn finish(&mut self) -> String {
                <$writer>::finish(self)
            }

            $($more)?
        }
    };
}

sink!(
    json::Writer,
    fn enter_source(&mut self, source: SourceId, name: &Path) {
        if source != SourceId::MAIN {
            self.name_source(source, &name.to_string_lossy());
        }
    }
);
sink!(pseudoxml::Writer);
sink!(xml::Writer);
sink!(
    html::Writer,
    fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        html::Writer::take_diagnostics(self)
    }
);
