//! From the files to report on to the documents to read.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use super::file::File;
use super::manual::Manual;
use crate::project::{Page, uses};

/// A page, and the position of its manual.
pub(super) type Placed<'s> = (usize, Page<'s>);

/// A document to check.
#[derive(Clone, Copy, Debug)]
pub struct Job<'s> {
    pub(super) file: usize,
    pub(super) purpose: Purpose<'s>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Purpose<'s> {
    Alone,
    Page(Placed<'s>),
    /// A page that is read only for the file, and others that it includes.
    Includer(Placed<'s>),
    /// A page without a file, which is read for its docstrings. The job's file is any of its manual.
    Generated(Placed<'s>),
    /// What is left of a file that others include, with the manual that does.
    Fragment(Option<usize>),
}

impl<'s> Job<'s> {
    /// The position of the file that it is for.
    pub fn file(&self) -> usize {
        self.file
    }

    /// The page to read. Without one, the file is read alone.
    pub fn page(&self) -> Option<Page<'s>> {
        match self.purpose {
            Purpose::Page((_, page))
            | Purpose::Includer((_, page))
            | Purpose::Generated((_, page)) => Some(page),
            Purpose::Alone | Purpose::Fragment(_) => None,
        }
    }

    /// Whether it finds all that there is in its file, since no other document reads that.
    pub fn is_whole(&self) -> bool {
        matches!(self.purpose, Purpose::Alone | Purpose::Page(_))
    }

    /// The position of the manual that reads the file.
    pub fn manual(&self) -> Option<usize> {
        match self.purpose {
            Purpose::Page((manual, _))
            | Purpose::Includer((manual, _))
            | Purpose::Generated((manual, _)) => Some(manual),
            Purpose::Fragment(manual) => manual,
            Purpose::Alone => None,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Plan<'s> {
    pub jobs: Vec<Job<'s>>,
    pub fragments: Vec<Job<'s>>,
    /// The files that nothing is read for.
    pub skipped: Vec<usize>,
}

impl<'s> Plan<'s> {
    pub fn new(files: &[File], manuals: &[&'s Manual]) -> Self {
        let page_of = |file: &File| {
            let number = file.manual?;
            Some((number, manuals.get(number)?.page_in(&file.real)?))
        };
        let pages = Vec::from_iter(files.iter().map(page_of));
        let is_plain_page = |page: &Option<Placed>| page.is_some_and(|it| !it.1.is_fragment());
        let includers = match pages.iter().all(is_plain_page) {
            true => HashMap::new(),
            false => includers(manuals),
        };
        let key = |&(number, page): &Placed<'s>| (number, page.name());
        let mut planned = HashSet::<_>::from_iter(pages.iter().flatten().map(key));
        let mut plan = Plan::default();
        for ((at, file), page) in files.iter().enumerate().zip(pages) {
            let job = |purpose| Job { file: at, purpose };
            let includers = includers.get(&file.real).map_or(&[][..], Vec::as_slice);
            let is_fragment = match page {
                Some((_, page)) => page.is_fragment(),
                None => !includers.is_empty() || file.is_included,
            };
            if is_fragment {
                let unplanned = includers.iter().filter(|page| planned.insert(key(page)));
                plan.jobs.extend(unplanned.map(|&page| job(Purpose::Includer(page))));
                let manual = page.or(includers.first().copied()).map(|(number, _)| number);
                plan.fragments.extend(file.is_document().then(|| job(Purpose::Fragment(manual))));
            } else if let Some(page) = page {
                plan.jobs.push(job(Purpose::Page(page)));
            } else if file.is_document() && (file.manual.is_none() || file.is_named) {
                plan.jobs.push(job(Purpose::Alone));
            } else {
                plan.skipped.push(at);
            }
        }
        for (number, manual) in manuals.iter().enumerate() {
            let is_found = |file: &File| file.manual == Some(number) && !file.is_named;
            let Some(file) = files.iter().position(is_found) else { continue };
            let pages = manual.project().pages().filter(|&page| uses::is_generated(page));
            plan.jobs.extend(
                pages.map(|page| Job { file, purpose: Purpose::Generated((number, page)) }),
            );
        }
        plan
    }
}

/// The pages that each file is a part of, by its real path.
fn includers<'s>(manuals: &[&'s Manual]) -> HashMap<PathBuf, Vec<Placed<'s>>> {
    let mut includers = HashMap::<_, Vec<_>>::new();
    for (number, manual) in manuals.iter().enumerate() {
        for page in manual.project().pages().filter(|page| !page.is_fragment()) {
            for real in manual.parts_of(page) {
                includers.entry(real).or_default().push((number, page));
            }
        }
    }
    includers
}
