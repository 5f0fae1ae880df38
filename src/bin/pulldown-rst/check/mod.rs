//! `pulldown-rst check`: the mistakes in many documents, without their output.
//!
//! The library's [`Survey`] decides what to read and what to report. Here `surroundings` finds each
//! file's settings and project, `select` lists the files, `access` turns flags into options, `jobs`
//! and `fix` do the work on all cores, and `show` prints the findings.

pub mod access;
pub mod change;
mod fix;
mod jobs;
mod select;
mod show;
pub mod surroundings;

use pulldown_rst::lint::survey::Survey;

use self::access::Access;
use self::jobs::Run;
use self::select::{Origin, Selection};
use self::surroundings::Surroundings;
use crate::args::CheckArgs;
use crate::outcome::{Failure, Status};

/// Checks the paths on the command line.
pub fn run(args: &CheckArgs) -> Result<Status, Failure> {
    let lowest = args.report.threshold().level();
    let roots = select::roots(&args.paths);
    let access = Access::new(&args.reading, roots.clone(), lowest, args.folders.jobs)?;
    let surroundings = Surroundings::new(&args.rules, &args.reading, &args.paths)?
        .with_roots(&roots, &args.python);
    let (mut selection, mut status) = Selection::new(args, &surroundings)?;
    if selection.files.is_empty() {
        return Ok(status);
    }
    if (args.fix || args.diff) && selection.origins.iter().any(Origin::is_stdin) {
        return Err(Failure::new("--fix and --diff need files, not standard input"));
    }
    let mut manuals = selection.read_manuals(&access);
    selection.find_included(args, &access);
    if args.fix || args.diff {
        let (repairing, count) = fix::repair(args, &access, &selection, &mut manuals);
        status = status.max(repairing);
        if !args.fix {
            return Ok(status.max(if count > 0 { Status::Rejected } else { Status::Success }));
        } else if repairing == Status::Failed {
            // They have the repairs that couldn't be saved.
            manuals = selection.read_manuals(&access);
        }
    }
    let survey = Survey::new(&selection.files, &manuals, lowest);
    if survey.skipped().len() == selection.files.len() {
        let cause = if selection.files.iter().any(|it| it.manual.is_some()) {
            "conf.py"
        } else {
            "the lack of a project"
        };
        return Ok(status.max(select::nothing_left(args, selection.files.len(), cause)));
    }
    let run = Run { args, access: &access, surroundings: &surroundings, selection: &selection };
    let status = status.max(run.check(&survey, &manuals));
    drop(survey);
    // The program ends here, and one thread would take long to free what many have read.
    std::mem::forget(manuals);
    Ok(status)
}
