//! Converting one document.

use std::io;
use std::ops::ControlFlow;
use std::path::Path;

use pulldown_rst::html::FootnoteReferences;
use pulldown_rst::{Diagnostic, Document, Options, Parser, html, json, pseudoxml, rst, xml};

use crate::args::{ConvertArgs, DialectName, Writer, read_markdown};
use crate::files::{self, Identity, Input, Output, Reads, is_source, unless_dash};
use crate::markdown;
use crate::outcome::{Failure, Status};
use crate::report::{Messages, Places, Tally};
use crate::run::Run;

/// Converts the source on the command line.
pub fn run(args: &ConvertArgs) -> Result<Status, Failure> {
    let (source, destination) = match (&*args.paths, &args.output) {
        ([], output) => (None, output.as_ref()),
        ([source], output) => (Some(source), output.as_ref()),
        // This is what `pulldown-rst *.rst` looks like in a folder with two documents.
        ([_, second], None) if is_source(second) => {
            return Err(Failure::new(format!(
                "{} looks like a source, so it isn't overwritten; \
                 convert several files with --out-dir DIR, or name the output with -o",
                second.display()
            )));
        }
        ([source, destination], None) => (Some(source), Some(destination)),
        _ => return Err(Failure::new("to convert several files, use --out-dir DIR")),
    };
    let source = source.and_then(|path| unless_dash(path));
    let destination = destination.and_then(|path| unless_dash(path));
    let converter = Converter::new(args)?;
    let file = source.map_or_else(|| Identity::of_stream(io::stdin()), Identity::of);
    converter.reads.add(file, "the source");
    if destination.is_some() {
        files::tidy_on_signals();
    }
    converter.convert(source, destination, &mut io::stderr(), |output| {
        destination.map_or(Ok(()), files::spare_source)?;
        output.commit()
    })
}

/// Whether a file's name says that it is Markdown.
pub fn is_markdown(path: &Path) -> bool {
    path.extension()
        .is_some_and(|it| ["md", "markdown"].iter().any(|to| it.eq_ignore_ascii_case(to)))
}

/// The settings that all documents of a run share.
pub struct Converter<'a> {
    args: &'a ConvertArgs,
    options: Options,
    html: html::Options,
    pub reads: Reads,
}

impl<'a> Converter<'a> {
    pub fn new(args: &'a ConvertArgs) -> Result<Self, Failure> {
        if args.unresolved && args.writer != Writer::Events {
            return Err(Failure::new("--unresolved needs --writer=events"));
        }
        if args.as_written && args.writer != Writer::Events {
            return Err(Failure::new("--as-written needs --writer=events"));
        }
        let mut options = args.reading.options(&[])?;
        options.as_written = args.as_written || args.writer == Writer::Rst;
        // Nothing is shown, and whoever reads the result decides what to trust.
        options.raw_enabled |= args.writer == Writer::Rst;
        options.report_level = args.report.threshold().level();
        let html = match args.writer {
            Writer::Html5 => args.html.options(&options)?,
            _ => html::Options::default(),
        };
        // As in Sphinx, literal blocks are coloured as Python until a directive says otherwise.
        if args.reading.syntax.dialect() == DialectName::Sphinx && html.highlighter.is_some() {
            options.code_language.get_or_insert_with(|| "default".into());
        }
        // As in docutils, a raised reference follows its word directly.
        options.trim_footnote_reference_space |=
            !args.reading.syntax.leave_footnote_reference_space
                && html.footnote_references == FootnoteReferences::Superscript;
        options.soft_breaks =
            !matches!(args.writer, Writer::Html5 | Writer::Xml | Writer::Pseudoxml);
        let reads = Reads::default();
        args.html.stylesheet_files().for_each(|it| reads.add(Identity::of(it), "a style sheet"));
        options.loader = options.loader.map(|files| reads.watch(files));
        Ok(Converter { args, options, html, reads })
    }

    /// Whether a document can read other files.
    pub fn has_loader(&self) -> bool {
        self.options.loader.is_some()
    }

    /// Converts a file or standard input, to a file or standard output. `commit` gets the
    /// output if it is complete.
    pub fn convert(
        &self,
        source: Option<&Path>,
        destination: Option<&Path>,
        messages: &mut dyn Messages,
        commit: impl FnOnce(Output) -> io::Result<()>,
    ) -> Result<Status, Failure> {
        let input = Input::open(source, self.args.reading.syntax.input_encoding.as_deref())?;
        let mut options = input.options(&self.options, self.args.reading.syntax.dialect());
        if self.args.writer == Writer::Rst && source.is_some_and(is_markdown) {
            read_markdown(&mut options);
        }
        let mut tally = Tally::new(self.args, messages);
        let write = || {
            // The first pass has read every file by the time that the output is opened.
            let open = || Output::open(destination, &self.reads);
            let mut output;
            let flow = if self.args.unresolved || options.as_written {
                output = open()?;
                let run = Run::new(&mut output, &mut tally, Places::new(&input, None));
                let events = Parser::from_file(&input.file, &options).into_offset_iter();
                match self.args.writer {
                    Writer::Rst => run.write_unresolved(rst::Writer::new(), events)?,
                    _ => run.write_unresolved(json::Writer::new(), events)?,
                }
            } else if self.survey(&input, &options, &mut tally).is_break() {
                return Ok(());
            } else {
                let document = Document::from_file(&input.file, &options);
                output = open()?;
                let run = Run::new(&mut output, &mut tally, Places::new(&input, Some(&document)));
                self.write(run, &document, source, destination)?
            };
            if flow.is_continue() { commit(output) } else { Ok(()) }
        };
        let name = destination.unwrap_or(Path::new(Output::STDOUT));
        write().map_err(|error| Failure::writing(name, &error))?;
        Ok(tally.finish(input.name()))
    }

    /// Looks for diagnostics that decide the status although they aren't reported.
    ///
    /// That takes a pass of its own, since the level of the report shapes the document.
    fn survey(&self, input: &Input, options: &Options, tally: &mut Tally) -> ControlFlow<()> {
        let (lowest, report) = (tally.lowest_decisive(), self.args.report.threshold());
        if lowest >= report {
            return ControlFlow::Continue(());
        }
        let mut options = options.clone();
        options.report_level = lowest.level();
        let document = Document::from_file(&input.file, &options);
        let mut places = Places::new(input, Some(&document));
        let halts = |it: &Diagnostic| self.args.halt().is_reached_by(it.level);
        document
            .diagnostics()
            .filter(|diagnostic| !report.is_reached_by(diagnostic.level) || halts(diagnostic))
            .try_for_each(|diagnostic| tally.record(&diagnostic, &mut places))
    }

    fn write(
        &self,
        run: Run,
        document: &Document,
        source: Option<&Path>,
        destination: Option<&Path>,
    ) -> io::Result<ControlFlow<()>> {
        let events = document.events();
        match self.args.writer {
            Writer::Html5 => {
                let mut options = self.html.clone();
                options.initial_header_level = self.args.html.initial_header_level(document);
                if let Some(page) = &mut options.page {
                    self.args.html.place(page, source, destination);
                }
                run.write(html::Writer::with_options(options), events)
            }
            Writer::Markdown => {
                let is_one_of_many = self.args.out_dir.is_some();
                run.write(markdown::Writer::new(document, &self.options, is_one_of_many), events)
            }
            Writer::Rst => run.write(rst::Writer::new(), events),
            Writer::Xml => run.write(xml::Writer::new(), events),
            Writer::Pseudoxml => run.write(pseudoxml::Writer::new(), events),
            Writer::Events => run.write(json::Writer::new(), events),
        }
    }
}
