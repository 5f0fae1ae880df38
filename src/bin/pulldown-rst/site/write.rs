//! Writing all parts of a site into a folder.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use pulldown_rst::Level;
use pulldown_rst::project::Project;
use pulldown_rst::site::{Part, Site};

use super::keeper::{Keeper, Kind};
use crate::files::{self, Reads};
use crate::outcome::{Failure, Status, say};
use crate::parallel;
use crate::progress::with_progress;
use crate::project::Request;
use crate::report::{Messages, Mistakes, Topic};

pub struct Writing<'w> {
    pub project: &'w Project,
    pub site: &'w Site<'w>,
    pub mistakes: &'w Mistakes,
    /// How many references have become plain text.
    pub unlinked: AtomicUsize,
}

impl Writing<'_> {
    pub fn run(
        &self,
        out_dir: &Path,
        kind: Kind,
        request: &Request<'_>,
        reads: Reads,
    ) -> Result<Status, Failure> {
        let Writing { project, site, mistakes, .. } = self;
        let stderr = &mut io::stderr();
        mistakes.of_problems(project, site.problems(), stderr);
        files::tidy_on_signals();
        let (mut keeper, mut parts) =
            (Keeper::open(out_dir, kind, project, reads)?, Vec::from_iter(site.parts()));
        keeper.claim(&mut parts, project);

        let mut status = Status::Success;
        for folder in project.problems().iter().filter(|it| it.hides_pages).map(|it| &it.path) {
            let cause = "what an earlier run made of its pages is kept";
            status = Failure::reading(&project.sources().path(folder), cause).report(stderr);
        }
        // What can't be read may still need any of the old files.
        if kind == Kind::Site
            && status == Status::Success
            && project.pages().all(|it| it.is_readable())
        {
            for path in keeper.remove_stale()? {
                if mistakes.threshold().is_reached_by(Level::Warning) {
                    let path = path.display();
                    say(
                        stderr,
                        &format!(
                            "{path} is no longer built, but is kept, since it may have been edited"
                        ),
                    );
                }
            }
        }
        let (writing, _) = with_progress(parts.len(), |bar| {
            let print = |text: &[u8]| {
                // The work is worth finishing even if nobody reads its messages.
                let _ = bar.suspend(|| io::stderr().write_all(text));
                Ok(())
            };
            parallel::for_each(&parts, request.jobs, print, |part, messages| {
                let result = self.write(*part, &keeper, messages);
                bar.inc(1);
                result.map_or_else(|failure| report_once(failure, messages), |()| Status::Success)
            })
        });
        keeper.finish()?;
        Ok(status.max(writing))
    }

    fn write(
        &self,
        part: Part<'_>,
        keeper: &Keeper<'_>,
        messages: &mut dyn Messages,
    ) -> Result<(), Failure> {
        let made = part.make().map_err(|error| Failure::new(error.to_string()))?;
        self.mistakes.of_part(self.project, part, &made, messages);
        self.unlinked.fetch_add(made.unlinked, Ordering::Relaxed);
        match part.page() {
            Some(page) if !page.is_readable() => {
                let path = self.project.sources().path(page.path());
                Err(Failure::reading(&path, "what an earlier run made of it is kept"))
            }
            // A copy that can't be read is the project's mistake, and doesn't stop the build.
            None if made.files.is_empty() => keeper.withdraw(part),
            _ => made.files.iter().try_for_each(|(path, content)| keeper.write(path, content)),
        }
    }
}

/// A mistake in the template fails each page in the same way.
fn report_once(failure: Failure, messages: &mut dyn Messages) -> Status {
    let mut line = Vec::new();
    let status = failure.report(&mut line);
    let _ = messages.once(Topic::new(&line), &line);
    status
}
