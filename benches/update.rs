//! Times an edit of one page beside a whole build, in one run. Neither writes a file.
//!
//! `BENCH_PROJECT` names a folder with a `conf.py`. Without it the example's pages are read.

use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use pulldown_rst::project::{Change, Project, Settings, Sources, in_parallel};
use pulldown_rst::site::{Options, Site};

const BUILDS: usize = 9;
const MOST_EDITED: usize = 50;

/// What is added to the end of a page. A label is something that other pages may refer to.
const EDITS: [(&str, &str); 2] = [
    ("a paragraph", "\n\nOne more paragraph.\n"),
    ("a label", "\n\n.. _one more label:\n\n.. rubric:: One more\n"),
];

fn build(folder: &Path) -> Result<Project, Box<dyn Error>> {
    let (settings, _) = Settings::from_conf(&fs::read_to_string(folder.join("conf.py"))?, &[]);
    let project = Project::new(Sources::folder(folder)?, settings);
    let site = Site::new(&project, &Options::default());
    in_parallel(site.parts(), None, |part| drop(black_box(part.make())));
    drop(site);
    Ok(project)
}

fn edit(project: &mut Project, name: &str, added: &str) -> Result<Duration, Box<dyn Error>> {
    let path = project.page(name).ok_or("a page is gone")?.path().to_owned();
    let text = [&project.sources().read(&path)?[..], added.as_bytes()].concat();
    let start = Instant::now();
    project.update([Change::Unsaved(path.clone(), text)]);
    let address = project.page(name).ok_or("a page is gone")?.address();
    black_box(Site::new(project, &Options::default()).get(address)?.ok_or("no such address")?);
    let time = start.elapsed();
    project.update([Change::OnDisk(path)]);
    Ok(time)
}

fn main() -> Result<(), Box<dyn Error>> {
    let example = || Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/site/pages");
    let folder = env::var_os("BENCH_PROJECT").map_or_else(example, PathBuf::from);
    let mut builds = Vec::new();
    for _ in 0..BUILDS {
        let start = Instant::now();
        let project = build(&folder)?;
        builds.push(start.elapsed());
        drop(project);
    }
    builds.sort();
    let (whole, mut project) = (builds[BUILDS / 2], build(&folder)?);
    let names = Vec::from_iter(project.pages().map(|page| page.name().to_owned()));
    println!("a whole build of {} pages: {whole:.1?}", names.len());
    let sample = Vec::from_iter(names.iter().step_by(names.len().div_ceil(MOST_EDITED).max(1)));
    for (what, added) in EDITS {
        let times = sample.iter().map(|name| edit(&mut project, name, added));
        let mean = times.sum::<Result<Duration, _>>()?.div_f64(sample.len() as f64);
        println!("{what} added to a page: {mean:.1?}, 1/{:.0} of it", whole.div_duration_f64(mean));
    }
    Ok(())
}
