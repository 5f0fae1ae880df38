//! `pulldown-rst check`: the mistakes in many documents, without their output.
//!
//! `surroundings` finds each file's settings and project, `plan` decides which documents to read,
//! `checker` runs the library's lints on them, and `show` prints the findings.

mod checker;
mod fix;
mod fragments;
mod plan;
mod settings;
mod show;
mod surroundings;

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use anstream::{AutoStream, ColorChoice};

use self::checker::Checker;
use self::plan::{File, Plan, Reader};
use self::show::Printer;
use self::surroundings::Surroundings;
use crate::args::CheckArgs;
use crate::files::Output;
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel;

/// Checks the paths on the command line.
pub fn run(args: &CheckArgs) -> Result<Status, Failure> {
    let (surroundings, reader) = (Surroundings::new(args)?, Reader::new(args)?);
    let (files, mut status) = plan::select(args, &surroundings)?;
    if files.is_empty() {
        return Ok(status);
    }
    let mut projects = reader.projects(&files, &surroundings)?;
    if args.fix || args.diff {
        if files.iter().any(File::is_stdin) {
            return Err(Failure::new("--fix and --diff need files, not standard input"));
        }
        let (repairing, count) = repair(
            &Checker::new(&reader, &surroundings, &files, &projects),
            &Plan::new(&files, &projects, &reader),
        );
        if !args.fix {
            return Ok(status.max(repairing).max(if count > 0 {
                Status::Rejected
            } else {
                Status::Success
            }));
        }
        status = status.max(repairing);
        if count > 0 {
            projects = reader.projects(&files, &surroundings)?;
        }
    }
    let plan = Plan::new(&files, &projects, &reader);
    if plan.skipped == files.len() {
        return Ok(status.max(plan::nothing_left(args, plan.skipped, "conf.py")));
    }
    let checker = Checker::new(&reader, &surroundings, &files, &projects);
    let status = status.max(check(&checker, &plan, files.len() - plan.skipped));
    drop(checker);
    // The program ends here, and one thread would take long to free what many have read.
    std::mem::forget(projects);
    Ok(status)
}

fn check(checker: &Checker<'_>, plan: &Plan<'_>, files: usize) -> Status {
    let args = checker.args();
    let colors = match args.color {
        clap::ColorChoice::Auto => AutoStream::choice(&io::stdout()),
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    };
    let printer = Printer::new(args, colors != ColorChoice::Never);
    // Without colors there is nothing for the stream to strip or translate.
    let colors = if colors == ColorChoice::Never { ColorChoice::AlwaysAnsi } else { colors };
    let stdout = || AutoStream::new(io::stdout().lock(), colors);
    let mut status = Status::Success;
    // What is left to check of the fragments is known only after the documents that include them.
    let printed = [(&plan.jobs, false), (&plan.fragments, true)].into_iter().try_for_each(
        |(jobs, is_fragment)| {
            let jobs = Vec::from_iter(jobs.iter().enumerate());
            let print = |text: &[u8]| stdout().write_all(text);
            let (checking, printed) =
                parallel::for_each(&jobs, args.folders.jobs, print, |&(turn, job), out| {
                    let outcome = match is_fragment {
                        false => checker.check(job, turn, &printer, out),
                        true => checker.check_fragment(job, &printer, out),
                    };
                    outcome.unwrap_or_else(|failure| failure.report(&mut io::stderr()))
                });
            status = status.max(checking);
            printed
        },
    );
    let printed = printed.and_then(|()| {
        status = status.max(checker.check_projects(&printer, &mut stdout()));
        printer.show_included(&mut stdout())
    });
    if let Err(error) = printed {
        return status.max(failure_to_print(&error));
    }
    checker.say_unread();
    printer.sum_up(files);
    status
}

/// Makes or shows the repairs. Returns how many there are too.
fn repair(checker: &Checker<'_>, plan: &Plan<'_>) -> (Status, usize) {
    let args = checker.args();
    let (problems, files) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let jobs = Vec::from_iter(plan.jobs.iter().chain(&plan.fragments));
    let print = |text: &[u8]| io::stdout().write_all(text);
    let (status, printed) = parallel::for_each(&jobs, args.folders.jobs, print, |job, out| {
        let repair = match checker.repair(job) {
            Ok(Some(repair)) => repair,
            Ok(None) => return Status::Success,
            // The check that follows says why the file can't be read.
            Err(_) if args.fix => return Status::Failed,
            Err(failure) => return failure.report(&mut io::stderr()),
        };
        if args.diff {
            // The caller hears of a failure to print.
            let _ = repair.write_diff(out);
        }
        if args.fix
            && let Err(failure) = repair.save()
        {
            return failure.report(&mut io::stderr());
        }
        problems.fetch_add(repair.count, Ordering::Relaxed);
        files.fetch_add(1, Ordering::Relaxed);
        Status::Success
    });
    let (count, files) = (problems.into_inner(), counted(files.into_inner(), "file"));
    if count > 0 {
        let verb = if args.fix { "repaired" } else { "--fix would repair" };
        say(&mut io::stderr(), &format!("{verb} {} in {files}", counted(count, "problem")));
    }
    (status.max(printed.map_or_else(|error| failure_to_print(&error), |()| Status::Success)), count)
}

fn failure_to_print(error: &io::Error) -> Status {
    Failure::writing(Path::new(Output::STDOUT), error).report(&mut io::stderr())
}
