//! `build`, and a project as Markdown. The library makes the files, and here they are written.

mod folder;
mod keeper;
mod manifest;
mod overlap;
mod write;

use std::path::Path;
use std::time::Instant;
use std::{io, mem};

use pulldown_rst::Level;
use pulldown_rst::site::Site;

use self::keeper::Kind;
use self::write::Writing;
use crate::args::{BuildArgs, ConvertArgs, DialectName, SettingsArgs, Threshold, Writer};
use crate::files::Reads;
use crate::outcome::{Failure, Status, counted, say};
use crate::project::{self, Request};
use crate::report::Mistakes;

const HOME: &str = "index.html";

/// Builds the site.
pub fn build(args: &BuildArgs) -> Result<Status, Failure> {
    let (started, out_dir) = (Instant::now(), args.out_dir()?);
    let (reads, mistakes, stderr) =
        (Reads::default(), Mistakes::new(&args.site.report), &mut io::stderr());
    let request = Request::of_site(&args.site, Some(out_dir));
    let mut options = request.site_options();
    if let Some(path) = &args.site.template {
        options.template = project::read_template(path, &reads)?;
    }
    let project = request.open(&reads, &mistakes, stderr)?;
    let site = Site::new(&project, &options);
    let writing =
        Writing { project: &project, site: &site, mistakes: &mistakes, unlinked: 0.into() };
    let status = writing.run(out_dir, Kind::Site, &request, reads)?;
    project::review(
        &project,
        request.settings,
        writing.unlinked.into_inner() > 0,
        &mistakes,
        stderr,
    );

    if mistakes.threshold().is_reached_by(Level::Severe) {
        let verb = if status == Status::Failed { "couldn't finish" } else { "built" };
        let pages = counted(project.pages().len(), "page");
        let warnings = counted(mistakes.warnings(), "warning");
        let home = if site.part(HOME).is_some() { out_dir.join(HOME) } else { out_dir.to_owned() };
        let seconds = started.elapsed().as_secs_f32();
        say(
            stderr,
            &format!("{verb} {pages} with {warnings} in {seconds:.2} s: {}", home.display()),
        );
    }
    // The process is about to end, and freeing the pages would take a twentieth of its work.
    mem::forget(site);
    mem::forget(project);
    let failing =
        if args.fail_on_warning { Threshold::From(Level::Warning) } else { Threshold::Never };
    Ok(status.max(mistakes.status(failing, Threshold::Never)))
}

/// The folder of the project that the command line asks to convert to Markdown, if it does.
pub fn markdown_project(args: &ConvertArgs) -> Option<&Path> {
    let [folder] = args.paths.as_slice() else { return None };
    let is_project = match args.reading.syntax.dialect() {
        DialectName::Sphinx => folder.is_dir(),
        _ => folder.join("conf.py").is_file(),
    };
    (args.writer == Writer::Markdown && is_project).then_some(folder)
}

/// Converts a project to Markdown files that link to each other.
pub fn markdown(args: &ConvertArgs, folder: &Path, out_dir: &Path) -> Result<Status, Failure> {
    let (reads, mistakes) = (Reads::default(), Mistakes::new(&args.report));
    let request = Request {
        folder,
        out_dir: Some(out_dir),
        address: |name| format!("{name}.md"),
        settings: &SettingsArgs::default(),
        trust: &args.reading.trust,
        limits: &args.reading.limits,
        jobs: args.folders.jobs,
        observer: None,
        memory_budget: None,
    };
    let project = request.open(&reads, &mistakes, &mut io::stderr())?;
    let site = Site::markdown(&project, &request.site_options());
    let writing =
        Writing { project: &project, site: &site, mistakes: &mistakes, unlinked: 0.into() };
    let status = writing.run(out_dir, Kind::Markdown, &request, reads)?;
    Ok(status.max(mistakes.status(args.halt(), args.exit_status())))
}
