//! Runs a survey's jobs on all cores, and prints what they find.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

use anstream::{AutoStream, ColorChoice};
use pulldown_rst::lint::Finding;
use pulldown_rst::lint::survey::{Job, Manual, Shared, Survey};
use pulldown_rst::{Document, Level};

use super::access::Access;
use super::select::Selection;
use super::show::{Printer, Sheet, failure_to_print};
use super::surroundings::Surroundings;
use crate::args::CheckArgs;
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel;
use crate::report::Places;

pub struct Run<'r> {
    pub args: &'r CheckArgs,
    pub access: &'r Access<'r>,
    pub surroundings: &'r Surroundings<'r>,
    pub selection: &'r Selection,
}

impl Run<'_> {
    pub fn check(&self, survey: &Survey<'_>, manuals: &[Manual]) -> Status {
        let colors = match self.args.color {
            clap::ColorChoice::Auto => AutoStream::choice(&io::stdout()),
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        };
        let printer = Printer::new(self.args, colors != ColorChoice::Never);
        // Without colors there is nothing for the stream to strip or translate.
        let colors = if colors == ColorChoice::Never { ColorChoice::AlwaysAnsi } else { colors };
        let stdout = || AutoStream::new(io::stdout().lock(), colors);
        let (mut status, mut turns) = (Status::Success, 0..);
        let printed = [survey.jobs(), survey.fragments()].into_iter().try_for_each(|jobs| {
            let jobs = Vec::from_iter(jobs.iter().zip(&mut turns));
            let print = |text: &[u8]| stdout().write_all(text);
            let (checking, printed) =
                parallel::for_each(&jobs, self.args.folders.jobs, print, |&(job, turn), out| {
                    let outcome = self.job(survey, job, &printer, turn, out);
                    outcome.unwrap_or_else(|failure| failure.report(&mut io::stderr()))
                });
            status = status.max(checking);
            printed
        });
        let printed = printed.and_then(|()| {
            status = status.max(self.problems(manuals, &printer, &mut stdout()));
            printer.show_included(&mut stdout())
        });
        if let Err(error) = printed {
            return status.max(failure_to_print(&error));
        }
        self.say_unread(survey.unread());
        printer.sum_up(self.selection.files.len() - survey.skipped().len());
        status
    }

    fn job(
        &self,
        survey: &Survey<'_>,
        job: &Job<'_>,
        printer: &Printer,
        turn: usize,
        out: &mut dyn Write,
    ) -> Result<Status, Failure> {
        let file = &self.selection.origins[job.file()];
        let Some(page) = job.page() else {
            let input = file.open(self.access)?;
            let document = Document::from_file(&input.file, &file.options(self.access));
            let mut sheet = printer.sheet(turn, Places::new(&input, Some(&document)), out);
            survey.check_alone(job, &document, self.onto(&mut sheet));
            return Ok(sheet.finish());
        };
        let content = page.read();
        let Some(document) = content.document() else { return Ok(Status::Success) };
        let mut sheet = printer.sheet(turn, Places::of_document(&file.path, document), out);
        survey.check_page(job, &content, self.onto(&mut sheet));
        Ok(sheet.finish())
    }

    /// Returns what puts each finding on `sheet`, under the name that the user knows its file by.
    fn onto(&self, sheet: &mut Sheet<'_>) -> impl FnMut(Finding, Option<&Shared<'_>>) {
        let mut names = HashMap::<PathBuf, PathBuf>::new();
        move |mut finding, shared| {
            let Some(Shared { path, file, .. }) = shared else { return sheet.add(finding) };
            let name = names.entry(path.clone()).or_insert_with(|| match file {
                Some(file) => self.selection.origins[*file].path.clone(),
                None => self.surroundings.shown(path),
            });
            if self.args.fix && file.is_none() && !finding.fix.is_empty() {
                let advice = "--fix repairs this included file only if it is named";
                let hint = &mut finding.diagnostic.hint;
                *hint = Some(hint.take().map_or(advice.into(), |it| format!("{it}; {advice}")));
            }
            sheet.add_included(name, &finding);
        }
    }

    /// Shows the mistakes of each project that belong to no page, unless only single files are
    /// checked.
    fn problems(&self, manuals: &[Manual], printer: &Printer, out: &mut dyn Write) -> Status {
        let mut status = Status::Success;
        let threshold = self.args.report.threshold();
        for (number, (manual, conf)) in manuals.iter().zip(&self.selection.confs).enumerate() {
            let is_shown = |it: &Finding| threshold.is_reached_by(it.diagnostic.level);
            let problems = self.selection.has_all_of(number).then(|| manual.problems());
            for (name, finding) in problems.into_iter().flatten().filter(|it| is_shown(&it.1)) {
                let text = conf.settings.conf_text().filter(|_| name == "conf.py");
                let path = conf.folder.join(name);
                let mut sheet = printer.sheet(0, Places::of_text(&path, text.unwrap_or("")), out);
                sheet.add(finding);
                status = status.max(sheet.finish());
            }
        }
        status
    }

    /// Says once that the check has gaps.
    fn say_unread(&self, count: usize) {
        if count > 0 && self.args.report.threshold().is_reached_by(Level::Warning) {
            let files = counted(count, "included file");
            let message =
                format!("left out {files} outside the project; --include-root DIR allows a folder");
            say(&mut io::stderr(), &message);
        }
    }
}
