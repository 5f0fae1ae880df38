//! A site on its way to its readers: the output folder, hosts, the preview and the browser.

#![cfg(feature = "cli")]

mod browser;
mod folder;
mod hosting;
mod languages;
mod library;
mod modules;
mod others;
mod preview;
#[allow(dead_code)]
#[path = "../cli/sandbox.rs"]
mod sandbox;
mod serve;

use self::sandbox::Sandbox;

const BUILD: &str = "build docs --out-dir site";

/// A project in `docs` with this `conf.py`, the pages `index` and `ware/cups`, and these files.
fn project(conf: &str, files: &[(&str, &str)]) -> Sandbox {
    let usual = [
        ("docs/conf.py", conf),
        ("docs/index.rst", "Tea\n===\n\nHot water.\n\n.. toctree::\n\n   ware/cups\n"),
        ("docs/ware/cups.rst", "Cups\n====\n\nThin porcelain.\n"),
    ];
    Sandbox::with(&[&usual, files].concat())
}

/// The messages of a run that ends with this status.
#[track_caller]
fn run(sandbox: &Sandbox, args: &str, status: i32) -> String {
    let run = sandbox.run(args);
    assert_eq!(run.status, status, "{run:?}");
    run.err
}

#[track_caller]
fn assert_has_all(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| sandbox::assert_has(text, part));
}
