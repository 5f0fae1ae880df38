//! A short notation for events: `Tag#id.class[children]`, and `!code«place»` for a diagnostic.

use std::fmt::Write;
use std::io;
use std::sync::Arc;

use pulldown_rst::cmark::myst::{Extension, Myst};
use pulldown_rst::{
    Destination, Dialect, Document, Event, Loader, Options, Request, Resource, Tag,
};

/// Options for Markdown with these extensions, which are parted by spaces.
pub fn options(extensions: &str) -> Options {
    let mut myst = Myst::default();
    myst.extensions =
        extensions.split_whitespace().map(|it| Extension::from_name(it).expect(it)).collect();
    let mut options = Options::default();
    (options.dialect, options.myst, options.doc_title) = (Dialect::Myst, Some(myst.into()), false);
    options
}

struct Files(&'static [(&'static str, &'static str)]);

impl Loader for Files {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        let file = self.0.iter().find(|(name, _)| *name == request.location);
        file.map(|(name, text)| Resource::new(name, *text)).ok_or(io::ErrorKind::NotFound.into())
    }
}

pub fn with_files(mut options: Options, files: &'static [(&str, &str)]) -> Options {
    options.loader = Some(Arc::new(Files(files)));
    options
}

pub fn shown(text: &str, options: &Options) -> String {
    let (document, mut out) = (Document::with_options(text, options), String::new());
    for event in document.events() {
        match event {
            Event::Start(Tag::Document { .. }, _) | Event::End(pulldown_rst::TagEnd::Document) => {}
            Event::Start(tag, attributes) => {
                out += &name(&tag);
                attributes.ids().iter().for_each(|id| write!(out, "#{id}").unwrap());
                attributes.classes().iter().for_each(|class| write!(out, ".{class}").unwrap());
                out.push('[');
            }
            Event::End(_) => out.push(']'),
            Event::Text(text) => out += &text,
            Event::SoftBreak => out.push('↵'),
            Event::Diagnostic(it) => {
                let place = &document.source(it.span.source()).unwrap().text()[it.span.range()];
                write!(out, "!{}«{place}»", it.code).unwrap();
            }
            other => panic!("{other:?}"),
        }
    }
    out
}

fn name(tag: &Tag<'_>) -> String {
    match tag {
        Tag::Paragraph => "P".into(),
        Tag::Admonition(kind) => format!("{kind:?}"),
        Tag::CodeBlock { language: Some(it) } => format!("CodeBlock({it})"),
        Tag::Code { language: Some(it) } => format!("Code({it})"),
        Tag::CrossReference { role, target, .. } => format!("{role}({target})"),
        Tag::Reference { destination: Destination::Uri(it) | Destination::Id(it), .. } => {
            format!("Link({it})")
        }
        Tag::Image(image) => {
            let details = [&image.alt, &image.width].into_iter().flatten();
            details.fold(format!("Image({}", image.uri), |all, it| format!("{all}|{it}")) + ")"
        }
        Tag::EnumeratedList { sequence, start, .. } => format!("{sequence:?}({start})"),
        Tag::Meta(meta) => format!("Meta({}={})", meta.name().unwrap_or_default(), meta.content),
        other => format!("{:?}", other.to_end()),
    }
}

/// Checks pairs of a text and its notation, and shows all that differ.
#[track_caller]
pub fn assert_all(options: &Options, cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(text, expected)| {
        let found = shown(text, options);
        (found != *expected).then(|| format!("{text:?}\n  gives {found:?}\n    not {expected:?}"))
    });
    let wrong = Vec::from_iter(wrong);
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
