//! `build`: a project as a web site.
//!
//! The library links the pages. Here each gets its [`body`], its [`navigation`] and its place in
//! the [`search`] index, goes through the [`theme`], and ends in the output [`folder`].

mod body;
mod copies;
mod folder;
mod indices;
mod manifest;
pub mod markdown;
mod navigation;
mod pages;
mod search;
mod theme;

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::num::NonZero;
use std::time::Instant;

use pulldown_rst::Level;
use pulldown_rst::project::{Page, Project};

use self::copies::Copy;
use self::folder::Folder;
use self::indices::Generated;
use self::pages::Pages;
use self::theme::Theme;
use crate::args::{BuildArgs, Threshold};
use crate::files::{self, Reads};
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel;
use crate::progress::with_progress;
use crate::project::Request;
use crate::report::{Distinct, Mistakes};

const INVENTORY: &str = "objects.inv";
const HOME: &str = "index.html";

/// A piece of the site that depends on no other.
enum Job<'p> {
    Page(Page<'p>),
    Generated(Generated),
    Inventory,
    /// What a server gives for the site's folder, where no page has that address.
    Redirect(Page<'p>),
    Fixed(&'static str, String),
    Copy(Copy),
}

impl Job<'_> {
    fn address(&self) -> &str {
        match self {
            Job::Page(page) => page.address(),
            Job::Generated(generated) => generated.address(),
            Job::Inventory => INVENTORY,
            Job::Redirect(_) => HOME,
            Job::Fixed(address, _) => address,
            Job::Copy(copy) => &copy.address,
        }
    }
}

/// Builds the site.
pub fn build(args: &BuildArgs) -> Result<Status, Failure> {
    let started = Instant::now();
    let (reads, mistakes) = (Reads::default(), Mistakes::new(&args.report));
    let stderr = &mut io::stderr();
    let request = Request {
        folder: &args.folder,
        out_dir: &args.out_dir,
        extension: "html",
        settings: &args.settings,
        trust: &args.trust,
        limits: &args.limits,
        jobs: args.jobs,
    };
    let template = args.template.as_deref().map(|path| theme::read(path, &reads)).transpose()?;
    let project = request.open(&reads, &mistakes, stderr)?;
    let mut copies = copies::List::new(&project, &args.out_dir, &args.trust);
    let theme = Theme::new(template, &project, copies.add_static())?;
    let mut copies = copies.finish(&mistakes, stderr);

    files::tidy_on_signals();
    let folder = Folder::create(&args.out_dir, reads)?;
    copies.iter().for_each(|copy| folder.protect(&project.sources().path(&copy.path)));
    // Such a file is the user's, so no later build may take it for stale.
    copies.retain(|copy| !copy.is_in_place(&project, &folder));
    let old = manifest::read(&folder)?;
    let is_home_free = old.contains(HOME) || !folder.path(HOME).exists();
    let (jobs, addresses) = plan(&project, copies, is_home_free, stderr);
    manifest::replace(&folder, &old, &addresses)?;
    let pages = Pages::new(&project, theme, &folder, &mistakes);
    let status = run_all(&jobs, args.jobs, |job, messages| match job {
        Job::Page(page) => pages.write(*page, messages),
        Job::Generated(generated) => pages.write_generated(*generated),
        Job::Inventory => folder.write(INVENTORY, &project.inventory().to_bytes()),
        Job::Redirect(page) => folder.write(HOME, theme::redirect(*page).as_bytes()),
        Job::Fixed(address, text) => folder.write(address, text.as_bytes()),
        Job::Copy(copy) => copy.run(&project, &folder, &mistakes, messages),
    });
    folder.write(search::INDEX, pages.into_search_index().as_bytes())?;

    if mistakes.threshold().is_reached_by(Level::Severe) {
        summarize(&project, &mistakes, args, started, status);
    }
    let failing =
        if args.fail_on_warning { Threshold::From(Level::Warning) } else { Threshold::Never };
    Ok(status.max(mistakes.status(failing, Threshold::Never)))
}

/// Lists the work, and every address that it writes. Where two want one address, the first has it.
fn plan<'p>(
    project: &'p Project,
    copies: Vec<Copy>,
    is_home_free: bool,
    messages: &mut dyn Write,
) -> (Vec<Job<'p>>, BTreeSet<String>) {
    let mut addresses = BTreeSet::from([search::INDEX.to_owned(), manifest::ADDRESS.to_owned()]);
    addresses.extend(project.pages().map(search::text_address));
    let own = (project.pages().map(Job::Page))
        .chain(Generated::ALL.into_iter().map(Job::Generated))
        .chain([Job::Inventory])
        .chain(theme::files().map(|(address, text)| Job::Fixed(address, text)));
    let mut jobs = Vec::from_iter(own.filter(|job| addresses.insert(job.address().to_owned())));
    for Copy { path, address } in copies.iter().filter(|it| addresses.contains(&it.address)) {
        say(messages, &format!("{path} isn't copied, since the site has its own {address}"));
    }
    let redirect = project.root().filter(|_| is_home_free).map(Job::Redirect);
    let others = copies.into_iter().map(Job::Copy).chain(redirect);
    jobs.extend(others.filter(|job| addresses.insert(job.address().to_owned())));
    // An index takes longer than any page, so it mustn't be left to the end.
    jobs.sort_by_key(|job| !matches!(job, Job::Generated(_) | Job::Inventory));
    (jobs, addresses)
}

/// Does the jobs on all cores, and prints each distinct message, in their order.
fn run_all<T: Sync>(
    jobs: &[T],
    threads: Option<NonZero<usize>>,
    work: impl Fn(&T, &mut dyn Write) -> Result<(), Failure> + Sync,
) -> Status {
    let mut shown = Distinct::default();
    let (status, _) = with_progress(jobs.len(), |bar| {
        let print = |text: &[u8]| {
            // The work is worth finishing even if nobody reads its messages.
            let _ = bar.suspend(|| io::stderr().write_all(&shown.filter(text)));
            Ok(())
        };
        parallel::for_each(jobs, threads, print, |job, messages| {
            let result = work(job, messages);
            bar.inc(1);
            result.map_or_else(|failure| failure.report(messages), |()| Status::Success)
        })
    });
    status
}

fn summarize(
    project: &Project,
    mistakes: &Mistakes,
    args: &BuildArgs,
    started: Instant,
    status: Status,
) {
    let stderr = &mut io::stderr();
    if project.unfilled() > 0 {
        let directives = counted(project.unfilled(), "`auto*` directive");
        say(stderr, &format!("{directives} couldn't be filled, since no Python is imported"));
    }
    let others = project.settings().intersphinx_mapping.iter();
    let lacking = others.filter(|other| other.inventories.is_empty()).map(|other| &*other.name);
    let lacking = Vec::from_iter(lacking).join("`, `");
    if !lacking.is_empty() {
        let effect = "so references that may lead there are neither linked nor reported";
        say(stderr, &format!("`intersphinx_mapping` names no file for `{lacking}`, {effect}"));
    }
    let verb = if status == Status::Failed { "couldn't finish" } else { "built" };
    let pages = counted(project.pages().len(), "page");
    let warnings = counted(mistakes.warnings(), "warning");
    let (home, seconds) = (args.out_dir.join(HOME), started.elapsed().as_secs_f32());
    say(stderr, &format!("{verb} {pages} with {warnings} in {seconds:.2} s: {}", home.display()));
}
