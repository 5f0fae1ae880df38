//! `pulldown-rst check`: the mistakes in many documents, without their output.

use std::collections::BTreeSet;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use annotate_snippets::Renderer;
use anstream::{AutoStream, ColorChoice};
use pulldown_rst::{Diagnostic, Document, Level, Options};

use crate::args::{CheckArgs, DialectName, Format, ReportArgs};
use crate::files::{self, Input, Output, folder_of, unless_dash};
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel;
use crate::report::{self, Places, say_unshown};

/// How many diagnostics are held back to be sorted by their place.
const SORTED: usize = 10_000;

/// Checks the paths on the command line.
pub fn run(args: &CheckArgs) -> Result<Status, Failure> {
    let colors = match args.color {
        clap::ColorChoice::Auto => AutoStream::choice(&io::stdout()),
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    };
    let checker = Checker::new(args, colors != ColorChoice::Never)?;
    let is_trusted = args.reading.trust.allows_any_file();
    let (sources, finding) = files::find(&args.paths, &args.folders, is_trusted);

    // Without colors there is nothing for the stream to strip or translate.
    let colors = if colors == ColorChoice::Never { ColorChoice::AlwaysAnsi } else { colors };
    let print = |text: &[u8]| AutoStream::new(io::stdout().lock(), colors).write_all(text);
    let (status, printed) = parallel::for_each(&sources, args.folders.jobs, print, |it, out| {
        checker.check(unless_dash(&it.path), out).unwrap_or_else(|it| it.report(&mut io::stderr()))
    });
    let status = status.max(finding);
    if let Err(error) = printed {
        let failure = Failure::writing(Path::new(Output::STDOUT), &error);
        return Ok(status.max(failure.report(&mut io::stderr())));
    }
    let problems = checker.problems.into_inner();
    if args.format == Format::Full && (problems > 0 || io::stderr().is_terminal()) {
        let (problems, files) = (counted(problems, "problem"), checker.files.into_inner());
        say(&mut io::stderr(), &format!("checked {}, found {problems}", counted(files, "file")));
    }
    Ok(status)
}

struct Checker<'a> {
    args: &'a CheckArgs,
    options: Options,
    renderer: Renderer,
    /// How many problems of one document are shown.
    maximum: usize,
    files: AtomicUsize,
    problems: AtomicUsize,
}

impl<'a> Checker<'a> {
    fn new(args: &'a CheckArgs, has_colors: bool) -> Result<Self, Failure> {
        let paths = args.paths.iter().filter(|path| path.exists());
        let roots: BTreeSet<_> =
            paths.map(|path| if path.is_dir() { path } else { folder_of(path) }).collect();
        let mut options = args.reading.options(&Vec::from_iter(roots))?;
        options.report_level = args.report.threshold().level();
        // Sphinx accepts raw content, and a check writes none.
        let is_sphinx = args.reading.syntax.dialect == DialectName::Sphinx;
        options.raw_enabled = args.reading.trust.raw_enabled().unwrap_or(is_sphinx);

        let is_for_program =
            matches!(args.format, Format::Short | Format::Json) && !io::stdout().is_terminal();
        let usual = if is_for_program { usize::MAX } else { ReportArgs::USUAL_MAXIMUM };
        Ok(Checker {
            args,
            options,
            renderer: if has_colors { Renderer::styled() } else { Renderer::plain() },
            maximum: args.report.maximum().unwrap_or(usual),
            files: AtomicUsize::new(0),
            problems: AtomicUsize::new(0),
        })
    }

    fn check(&self, path: Option<&Path>, out: &mut dyn Write) -> Result<Status, Failure> {
        let input = Input::open(path, self.args.reading.syntax.input_encoding.as_deref())?;
        let options = input.options(&self.options, self.args.reading.syntax.dialect);
        let document = Document::from_file(&input.file, &options);
        let mut places = Places::new(&input, Some(&document));
        let (mut status, mut count, mut held) = (Status::Success, 0, Vec::new());
        for mut diagnostic in document.diagnostics() {
            if self.args.ignore.contains(&diagnostic.code) {
                continue;
            }
            if diagnostic.level >= Level::Warning {
                status = Status::Rejected;
            }
            count += 1;
            if count <= self.maximum {
                diagnostic.text = None;
                held.push(diagnostic);
            }
            // The caller hears of a failure to print.
            if held.len() == SORTED && self.show(&mut held, &mut places, out).is_err() {
                return Ok(status);
            }
        }
        let _ = self.show(&mut held, &mut places, out);
        if count > self.maximum {
            let out = if self.args.format == Format::Json { &mut io::stderr() } else { out };
            say_unshown(out, input.name(), count - self.maximum);
        }
        self.files.fetch_add(1, Ordering::Relaxed);
        self.problems.fetch_add(count, Ordering::Relaxed);
        Ok(status)
    }

    fn show(
        &self,
        diagnostics: &mut Vec<Diagnostic>,
        places: &mut Places,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        diagnostics.sort_by_key(|it| (it.span.source(), it.span.range().start));
        diagnostics.drain(..).try_for_each(|diagnostic| {
            let place = places.find(diagnostic.span);
            match self.args.format {
                Format::Full => report::annotated(out, &self.renderer, &diagnostic, &place),
                Format::Short => report::short(out, &diagnostic, &place),
                Format::Json => report::json(out, &diagnostic, &place),
                Format::Github => report::github(out, &diagnostic, &place),
            }
        })
    }
}
