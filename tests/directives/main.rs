//! The standard directives, one module a family.
//!
//! The expected trees are those that docutils gives, with adjacent texts joined. Inputs and trees
//! begin with a line end, which isn't part of them.

mod admonitions;
mod body;
mod csv_tables;
mod heads;
mod images;
mod includes;
mod parts;
mod raw;
mod roles;
mod substitutions;
mod tables;
mod verbatim;

use std::io;
use std::sync::Arc;

use pulldown_rst::{
    Code, Diagnostic, Document, Event, Level, Loader, Options, Request, Resource, pseudoxml,
};

/// Files in memory, by name.
struct Files(&'static [(&'static str, &'static [u8])]);

impl Loader for Files {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        let file = self.0.iter().find(|(name, _)| *name == request.location);
        file.map(|&(name, bytes)| Resource::new(name, bytes)).ok_or(io::ErrorKind::NotFound.into())
    }
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn trusting(files: &'static [(&'static str, &'static [u8])]) -> Options {
    options(|options| {
        options.raw_enabled = true;
        options.loader = Some(Arc::new(Files(files)));
    })
}

/// The pseudo-XML of what the root holds.
fn tree(input: &str, options: &Options) -> String {
    let mut out = String::new();
    pseudoxml::push_pseudoxml(&mut out, Document::with_options(input, options).events());
    out.lines().skip(1).flat_map(|line| [line.get(4..).unwrap_or("").trim_end(), "\n"]).collect()
}

/// All the text of a document, with its white space.
fn text(input: &str, options: &Options) -> String {
    let mut text = String::new();
    for event in Document::with_options(input, options).events() {
        match event {
            Event::Text(piece) => text.push_str(&piece),
            Event::SoftBreak => text.push('\n'),
            _ => {}
        }
    }
    text
}

fn diagnostics(input: &str, options: &Options) -> Vec<Diagnostic> {
    let document = Document::with_options(input, options);
    let found = document.events().filter_map(|event| match event {
        Event::Diagnostic(diagnostic) => Some(*diagnostic),
        _ => None,
    });
    found.collect()
}

fn codes(input: &str, options: &Options) -> Vec<Code> {
    diagnostics(input, options).iter().map(|diagnostic| diagnostic.code).collect()
}

#[track_caller]
fn assert_trees(options: &Options, cases: &[(&str, &str)]) {
    for (input, expected) in cases {
        assert_eq!(tree(&input[1..], options), expected[1..], "{input}");
    }
}

/// Each input is one directive, with the code of its mistake and the text that is pointed at.
/// The diagnostic must be the only one, and must keep the directive's text.
#[track_caller]
fn assert_mistakes(options: &Options, level: Level, cases: &[(&str, Code, &str)]) {
    for &(input, code, place) in cases {
        let found = diagnostics(input, options);
        let seen =
            found.iter().map(|d| (d.code, d.level, &input[d.span.range()], d.text.as_deref()));
        assert_eq!(seen.collect::<Vec<_>>(), [(code, level, place, Some(input))], "{input}");
    }
}

#[track_caller]
fn assert_errors(cases: &[(&str, Code, &str)]) {
    assert_mistakes(&Options::default(), Level::Error, cases);
}
