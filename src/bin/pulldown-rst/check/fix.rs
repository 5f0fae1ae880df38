//! `--fix` and `--diff`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io;
use std::sync::Mutex;

use pulldown_rst::Level;
use pulldown_rst::lint::survey::{Job, Manual, Shared, Survey};
use pulldown_rst::lint::{self, Finding, Repaired};

use super::access::Access;
use super::change::Change;
use super::select::Selection;
use super::show::failure_to_print;
use crate::args::CheckArgs;
use crate::lock::lock;
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel::{self};

/// The files that have been repaired in memory, by their positions, with how many mistakes.
type Changes<'a> = BTreeMap<usize, (Change<'a>, usize)>;

/// Makes or shows the repairs. Returns how many there are too.
pub fn repair(
    args: &CheckArgs,
    access: &Access<'_>,
    selection: &Selection,
    manuals: &mut [Manual],
) -> (Status, usize) {
    let mender = Mender { args, access, selection, changes: Mutex::default() };
    let (mut status, in_manuals) = mender.survey(manuals);
    // A repair may define the name that one in another page has been refused for.
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &(file, manual) in &in_manuals {
            let (real, rules) = (&selection.files[file].real, &selection.files[file].config.rules);
            let mend = |bytes: &[u8], encoding: Option<&str>| {
                manuals[manual].mend(real, bytes, encoding, rules)
            };
            has_changed |= mender.mend(file, mend).is_ok_and(|is_changed| is_changed);
        }
    }
    let (mut count, mut files) = (0, 0);
    for (change, repairs) in lock(&mender.changes).values() {
        if args.diff
            && let Err(error) = change.write_diff(&mut io::stdout().lock())
        {
            return (status.max(failure_to_print(&error)), count);
        }
        match if args.fix { change.save() } else { Ok(()) } {
            Ok(()) => (count, files) = (count + repairs, files + 1),
            Err(failure) => status = status.max(failure.report(&mut io::stderr())),
        }
    }
    if count > 0 {
        let verb = if args.fix { "repaired" } else { "--fix would repair" };
        let (problems, files) = (counted(count, "problem"), counted(files, "file"));
        say(&mut io::stderr(), &format!("{verb} {problems} in {files}"));
    }
    (status, count)
}

struct Mender<'a> {
    args: &'a CheckArgs,
    access: &'a Access<'a>,
    selection: &'a Selection,
    changes: Mutex<Changes<'a>>,
}

impl Mender<'_> {
    /// Repairs the files that stand alone. Returns those of manuals that need repairs, each with
    /// its manual, since a manual takes one change at a time.
    fn survey(&self, manuals: &[Manual]) -> (Status, BTreeSet<(usize, usize)>) {
        let lowest = self.args.report.threshold().level().map(|_| Level::Warning);
        let survey = Survey::new(&self.selection.files, manuals, lowest);
        let in_manuals = Mutex::new(BTreeSet::new());
        let work = |job: &&Job<'_>, _: &mut dyn crate::report::Messages| {
            let (file, origin) = (job.file(), &self.selection.origins[job.file()]);
            match (job.manual(), job.page()) {
                (Some(manual), Some(page)) => {
                    let note = |finding: Finding, shared: Option<&Shared<'_>>| {
                        let file = shared.map_or(Some(file), |shared| shared.file);
                        let file = file.filter(|_| !finding.fix.is_empty());
                        lock(&in_manuals).extend(file.map(|file| (file, manual)));
                    };
                    survey.check_page(job, &page.read(), note);
                }
                (Some(manual), None) => drop(lock(&in_manuals).insert((file, manual))),
                (None, _) => {
                    let (options, rules) =
                        (origin.options(self.access), &origin.context.config.rules);
                    match self
                        .mend(file, |bytes, encoding| lint::mend(bytes, encoding, &options, rules))
                    {
                        Ok(_) => {}
                        // The check that follows says why the file can't be read.
                        Err(_) if self.args.fix => return Status::Failed,
                        Err(failure) => return failure.report(&mut io::stderr()),
                    }
                }
            }
            Status::Success
        };
        let jobs = Vec::from_iter(survey.jobs().iter().chain(survey.fragments()));
        let (status, _) = parallel::for_each(&jobs, self.args.folders.jobs, |_| Ok(()), work);
        (status, std::mem::take(&mut lock(&in_manuals)))
    }

    /// Lets `mend` repair the latest content of a file. Returns whether it has.
    fn mend(
        &self,
        file: usize,
        mend: impl FnOnce(&[u8], Option<&str>) -> Option<Repaired>,
    ) -> Result<bool, Failure> {
        let origin = &self.selection.origins[file];
        let (path, encoding) = (&*origin.path, self.access.encoding(&origin.context));
        let earlier = lock(&self.changes).remove(&file);
        let (mut change, mut count) = match earlier {
            Some(earlier) => earlier,
            None => {
                let old = fs::read(path).map_err(|error| Failure::reading(path, error))?;
                pulldown_rst::decode(&old, encoding)
                    .map_err(|error| Failure::reading(path, error))?;
                (Change { path, encoding, new: old.clone(), old }, 0)
            }
        };
        let before = count;
        if let Some(repaired) = mend(&change.new, encoding) {
            (change.new, count) = (repaired.bytes, count + repaired.count);
        }
        if count > 0 {
            lock(&self.changes).insert(file, (change, count));
        }
        Ok(count > before)
    }
}
