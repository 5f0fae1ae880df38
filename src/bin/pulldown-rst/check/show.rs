//! The findings of each file, sorted and in the format that was asked for.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use annotate_snippets::Renderer;
use pulldown_rst::Level;
use pulldown_rst::lint::Finding;

use crate::args::{CheckArgs, Format, ReportArgs};
use crate::files::Output;
use crate::lock::lock;
use crate::outcome::{Failure, Status, counted, say};
use crate::report::{self, Place, Places, say_unshown};

/// How many findings are held back to be sorted by their place.
const SORTED: usize = 10_000;

/// What is shown of an included file, by the start and the code of each finding.
type Included = BTreeMap<(usize, &'static str), Shown>;

struct Shown {
    text: Vec<u8>,
    is_fixable: bool,
    /// The turn of the first document that has it, whose words are used.
    turn: usize,
}

/// Shows the findings of a run, and counts them.
pub struct Printer {
    format: Format,
    /// Whether the repairs have been made. One that is left would have harmed the project.
    is_repaired: bool,
    renderer: Renderer,
    /// How many findings of one file are shown.
    maximum: usize,
    /// Many documents may include a file, so its findings wait for the end.
    included: Mutex<BTreeMap<PathBuf, Included>>,
    problems: AtomicUsize,
    fixable: AtomicUsize,
}

impl Printer {
    pub fn new(args: &CheckArgs, has_colors: bool) -> Self {
        let is_for_program =
            matches!(args.format, Format::Short | Format::Json) && !io::stdout().is_terminal();
        let usual = if is_for_program { usize::MAX } else { ReportArgs::USUAL_MAXIMUM };
        Printer {
            format: args.format,
            is_repaired: args.fix,
            renderer: if has_colors { Renderer::styled() } else { Renderer::plain() },
            maximum: args.report.maximum().unwrap_or(usual),
            included: Mutex::default(),
            problems: AtomicUsize::new(0),
            fixable: AtomicUsize::new(0),
        }
    }

    /// Begins to show the findings of the document that has this `turn` in the run.
    pub fn sheet<'s>(
        &'s self,
        turn: usize,
        places: Places<'s>,
        out: &'s mut dyn Write,
    ) -> Sheet<'s> {
        Sheet {
            printer: self,
            turn,
            places,
            out,
            held: Vec::new(),
            count: 0,
            status: Status::Success,
        }
    }

    fn write(&self, out: &mut dyn Write, finding: &Finding, place: &Place<'_>) -> io::Result<()> {
        let diagnostic = &finding.diagnostic;
        match self.format {
            Format::Full => report::annotated(out, &self.renderer, diagnostic, place),
            Format::Short => report::short(out, diagnostic, place),
            Format::Json => report::json(out, finding, place),
            Format::Github => report::github(out, diagnostic, place),
        }
    }

    fn count(&self, is_fixable: bool) {
        self.problems.fetch_add(1, Ordering::Relaxed);
        self.fixable.fetch_add(is_fixable.into(), Ordering::Relaxed);
    }

    fn say_unshown(&self, out: &mut dyn Write, name: &Path, count: usize) {
        if count > self.maximum {
            let out = if self.format == Format::Json { &mut io::stderr() } else { out };
            say_unshown(out, name, count - self.maximum);
        }
    }

    /// Shows the findings in included files, each once.
    pub fn show_included(&self, out: &mut dyn Write) -> io::Result<()> {
        for (name, findings) in &*lock(&self.included) {
            findings.values().for_each(|shown| self.count(shown.is_fixable));
            findings
                .values()
                .take(self.maximum)
                .try_for_each(|shown| out.write_all(&shown.text))?;
            self.say_unshown(out, name, findings.len());
        }
        Ok(())
    }

    /// Ends a run for people with its counts.
    pub fn sum_up(self, files: usize) {
        let (problems, fixable) = (self.problems.into_inner(), self.fixable.into_inner());
        if self.format == Format::Full && (problems > 0 || io::stderr().is_terminal()) {
            let (files, problems) = (counted(files, "file"), counted(problems, "problem"));
            let offer = if fixable > 0 && !self.is_repaired {
                format!("; --fix repairs {fixable}")
            } else {
                String::new()
            };
            say(&mut io::stderr(), &format!("checked {files}, found {problems}{offer}"));
        }
    }
}

/// The findings of one document on their way out.
pub struct Sheet<'s> {
    printer: &'s Printer,
    turn: usize,
    places: Places<'s>,
    out: &'s mut dyn Write,
    held: Vec<Finding>,
    count: usize,
    status: Status,
}

impl Sheet<'_> {
    fn weigh(&mut self, finding: &Finding) {
        if finding.diagnostic.level >= Level::Warning {
            self.status = Status::Rejected;
        }
    }

    /// Takes a finding in the document's own file.
    pub fn add(&mut self, mut finding: Finding) {
        self.weigh(&finding);
        self.printer.count(!finding.fix.is_empty());
        self.count += 1;
        if self.count <= self.printer.maximum {
            finding.diagnostic.text = None;
            self.held.push(finding);
        }
        if self.held.len() == SORTED {
            self.show();
        }
    }

    /// Takes a finding in the file with this `name`, which other documents may include too.
    pub fn add_included(&mut self, name: &Path, finding: &Finding) {
        self.weigh(finding);
        let place = Place { name, ..self.places.find(finding.diagnostic.span) };
        let (mut text, turn) = (Vec::new(), self.turn);
        // Writing to memory can't fail.
        let _ = self.printer.write(&mut text, finding, &place);
        let mut included = lock(&self.printer.included);
        let findings = included.entry(name.to_owned()).or_default();
        let key = (place.range.start, finding.diagnostic.code.as_str());
        if findings.get(&key).is_none_or(|first| turn < first.turn) {
            findings.insert(key, Shown { text, is_fixable: !finding.fix.is_empty(), turn });
        }
    }

    fn show(&mut self) {
        self.held.sort_by_key(|it| it.diagnostic.span.range().start);
        // The caller hears of a failure to print.
        let _ = self.held.drain(..).try_for_each(|finding| {
            self.printer.write(self.out, &finding, &self.places.find(finding.diagnostic.span))
        });
    }

    pub fn finish(mut self) -> Status {
        self.show();
        self.printer.say_unshown(self.out, self.places.name(), self.count);
        self.status
    }
}

pub fn failure_to_print(error: &io::Error) -> Status {
    Failure::writing(Path::new(Output::STDOUT), error).report(&mut io::stderr())
}
