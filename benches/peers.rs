//! Times events and HTML beside pulldown-cmark, on the same content in one run.
//!
//! `BENCH_FOLDER` names a folder that holds documents in `rst/` and their twins in `markdown/`.
//! Without it `../shared/bench` is read if it is there, and otherwise a document of our own.

use std::hint::black_box;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use pulldown_cmark::{Options as Flags, Parser as Markdown};
use pulldown_rst::{Document, Options, Parser, html, sphinx};

const FLAGS: Flags =
    Flags::ENABLE_TABLES.union(Flags::ENABLE_FOOTNOTES).union(Flags::ENABLE_DEFINITION_LIST);

/// Documents, and the same content in Markdown if there is such a version.
struct Corpus {
    name: &'static str,
    rst: Vec<String>,
    markdown: Vec<String>,
}

fn shared() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared")
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.expect("an entry").path()).collect();
    paths.sort();
    paths
}

fn read_folder(folder: &Path) -> Vec<String> {
    entries(folder).iter().map(|path| fs::read_to_string(path).expect("a UTF-8 file")).collect()
}

/// Fifty documents of ten chapters each. `{n}` keeps the chapters' names apart.
fn repeated(chapter: &str) -> Vec<String> {
    vec![(100..110).map(|n| chapter.replace("{n}", &n.to_string())).collect(); 50]
}

macro_rules! own_corpus {
    ($name:literal) => {
        Corpus {
            name: $name,
            rst: repeated(include_str!(concat!("documents/", $name, ".rst"))),
            markdown: repeated(include_str!(concat!("documents/", $name, ".md"))),
        }
    };
}

fn corpora() -> Vec<Corpus> {
    let shared = shared();
    let given = env::var_os("BENCH_FOLDER").map(PathBuf::from);
    let prose = match given.or(Some(shared.join("bench")).filter(|folder| folder.is_dir())) {
        Some(folder) => Corpus {
            name: "prose",
            rst: read_folder(&folder.join("rst")),
            markdown: read_folder(&folder.join("markdown")),
        },
        None => own_corpus!("prose"),
    };
    let mut all = vec![prose, own_corpus!("japanese"), own_corpus!("tables")];
    if let Ok(text) = fs::read_to_string(shared.join("spec/specification-ja.rst")) {
        all.push(Corpus { name: "specification-ja", rst: vec![text], markdown: Vec::new() });
    }
    all
}

fn pull<T>(events: impl Iterator<Item = T>) {
    events.for_each(|event| drop(black_box(event)));
}

fn markdown_to_html(source: &str) -> String {
    let mut html = String::with_capacity(source.len() + source.len() / 2);
    pulldown_cmark::html::push_html(&mut html, Markdown::new_ext(source, FLAGS));
    html
}

/// What `to_html` does, with other options.
fn to_html_with(source: &str, options: &Options) -> String {
    let mut writer = html::Writer::new();
    let _: ControlFlow<()> = Document::with_options(source, options).events().visit(|event, _| {
        writer.push(event);
        ControlFlow::Continue(())
    });
    writer.finish()
}

fn time(
    group: &mut BenchmarkGroup<WallTime>,
    work: &str,
    documents: &[String],
    run: impl Fn(&str),
) {
    let bytes: usize = documents.iter().map(String::len).sum();
    if bytes > 0 {
        group.throughput(Throughput::Bytes(bytes as u64));
        group.bench_function(work, |b| b.iter(|| documents.iter().for_each(|text| run(text))));
    }
}

fn peers(criterion: &mut Criterion) {
    for Corpus { name, rst, markdown } in corpora() {
        let group = &mut criterion.benchmark_group(name);
        time(group, "events-rst", &rst, |text| pull(Parser::new(text)));
        time(group, "events-cmark", &markdown, |text| pull(Markdown::new_ext(text, FLAGS)));
        time(group, "html-rst", &rst, |text| drop(black_box(pulldown_rst::to_html(text))));
        time(group, "html-cmark", &markdown, |text| drop(black_box(markdown_to_html(text))));
    }
}

/// Sphinx's own manual in its dialect, which has no twin in Markdown.
fn sphinx_dialect(criterion: &mut Criterion) {
    let mut documents = Vec::new();
    let mut folders = vec![shared().join("projects/cases/sphinx-manual")];
    while let Some(folder) = folders.pop().filter(|folder| folder.is_dir()) {
        for path in entries(&folder) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "rst") {
                documents.push(fs::read_to_string(path).expect("a UTF-8 file"));
            }
        }
    }
    let mut options = Options::default();
    sphinx::configure(&mut options);
    let mut group = criterion.benchmark_group("sphinx-manual");
    time(&mut group, "events-rst", &documents, |text| pull(Parser::with_options(text, &options)));
    options.soft_breaks = false;
    time(&mut group, "html-rst", &documents, |text| drop(black_box(to_html_with(text, &options))));
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(30)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(4))
        .configure_from_args();
    peers(&mut criterion);
    sphinx_dialect(&mut criterion);
    criterion.final_summary();
}
