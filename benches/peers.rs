//! Times events and HTML beside pulldown-cmark, on the same content in one run.
//!
//! `BENCH_FOLDER` names a folder that holds documents in `rst/` and their twins in `markdown/`.
//! Without it `../shared/bench` is read if it is there, and otherwise a document of our own.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use criterion::{Criterion, Throughput};
use pulldown_cmark::Options as Flags;

const FLAGS: Flags =
    Flags::ENABLE_TABLES.union(Flags::ENABLE_FOOTNOTES).union(Flags::ENABLE_DEFINITION_LIST);

/// Documents, and the same content in Markdown if there is such a version.
struct Corpus {
    name: &'static str,
    rst: Vec<String>,
    markdown: Vec<String>,
}

fn read_folder(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.expect("an entry").path()).collect();
    paths.sort();
    paths.iter().map(|path| fs::read_to_string(path).expect("a UTF-8 file")).collect()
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
    let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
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
    pulldown_cmark::html::push_html(&mut html, pulldown_cmark::Parser::new_ext(source, FLAGS));
    html
}

fn peers(criterion: &mut Criterion) {
    for Corpus { name, rst, markdown } in corpora() {
        let mut group = criterion.benchmark_group(name);
        let mut time = |work: &str, documents: &[String], run: fn(&str)| {
            let bytes: usize = documents.iter().map(String::len).sum();
            if bytes > 0 {
                group.throughput(Throughput::Bytes(bytes as u64));
                group.bench_function(work, |b| b.iter(|| documents.iter().for_each(|d| run(d))));
            }
        };
        time("events-rst", &rst, |text| pull(pulldown_rst::Parser::new(text)));
        time("events-cmark", &markdown, |text| pull(pulldown_cmark::Parser::new_ext(text, FLAGS)));
        time("html-rst", &rst, |text| drop(black_box(pulldown_rst::to_html(text))));
        time("html-cmark", &markdown, |text| drop(black_box(markdown_to_html(text))));
        group.finish();
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(30)
        .warm_up_time(Duration::from_millis(500))
        .measurement_time(Duration::from_secs(4))
        .configure_from_args();
    peers(&mut criterion);
    criterion.final_summary();
}
