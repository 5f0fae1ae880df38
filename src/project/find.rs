//! Which files of a project are its pages.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::paths::{self, Patterns};
use super::{Markup, Problem, Settings, Sources};
use crate::{Cause, Code, Level, Sought};

/// What no project means as pages. The first two are copies in a built site.
const NEVER_PAGES: [&str; 6] =
    ["**/_sources", "**/_downloads/[0-9]*", ".#*", "**/.#*", "*.lproj/**", ".git"];

/// A file that is a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub name: String,
    pub path: String,
    pub markup: Markup,
}

/// The pages, in the order of their names.
pub fn pages(sources: &Sources, settings: &Settings, problems: &mut Vec<Problem>) -> Vec<Found> {
    let Settings { exclude_patterns, templates_path, html_static_path, html_extra_path, .. } =
        settings;
    let folders = templates_path.iter().chain(html_static_path).chain(html_extra_path);
    let folders = Vec::from_iter(folders.map(|folder| paths::join("", folder)));
    let excluded = exclude_patterns.iter().chain(&folders).map(String::as_str);
    let excluded = Patterns::new(excluded.chain(NEVER_PAGES));
    let included = Patterns::new(settings.include_patterns.iter().map(String::as_str));
    let failed = |path: &str, error| {
        let message = format!("this folder can't be read: {error}");
        let mut problem = Problem::new(path, Code::UnreadableFile, message);
        problem.diagnostic.level = Level::Warning;
        problem.diagnostic = problem.diagnostic.with_cause(Cause::of_failure(&error, Sought::File));
        problems.push(problem);
    };

    let mut pages = Vec::new();
    for path in sources.walk("", |path| !excluded.matches(path), failed) {
        let mut suffixes = settings.source_suffix.iter().enumerate();
        let Some((rank, (suffix, markup))) = suffixes.find(|(_, it)| path.ends_with(&it.0)) else {
            continue;
        };
        let name = path[..path.len() - suffix.len()].to_owned();
        if included.matches(&path) && !paths::file_name(&name).is_empty() {
            pages.push((name, rank, path, *markup));
        }
    }
    pages.sort_unstable_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)));
    pages.dedup_by(|later, first| {
        if later.0 == first.0 {
            let message = format!("this file is left out, since `{}` has its name", first.2);
            problems.push(Problem::new(&later.2, Code::DuplicateLabel, message));
        }
        later.0 == first.0
    });
    pages.into_iter().map(|(name, _, path, markup)| Found { name, path, markup }).collect()
}

/// The Markdown files that toctrees name, which are pages whatever `source_suffix` says. Each of
/// the `entries` is the name of a page, and a target in one of its toctrees.
pub fn listed_markdown<'e>(
    entries: impl IntoIterator<Item = (&'e str, &'e str)>,
    is_page: impl Fn(&str) -> bool,
    sources: &Sources,
    settings: &Settings,
) -> Vec<Found> {
    let names = entries.into_iter().map(|(page, it)| paths::join(page, it.trim_end_matches(".md")));
    let names = BTreeSet::from_iter(names.filter(|it| !is_page(it) && !it.starts_with("../")));
    let excluded =
        LazyCell::new(|| Patterns::new(settings.exclude_patterns.iter().map(String::as_str)));
    let pages = names.into_iter().filter_map(|name| {
        let path = format!("{name}.md");
        (sources.load(&path, 0).is_ok() && !excluded.covers(&path)).then(|| Found {
            name,
            path: path.clone(),
            markup: Markup::Markdown,
        })
    });
    pages.collect()
}
