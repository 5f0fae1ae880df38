//! Files that documents include. They are checked there, and alone only where that leaves a gap.

use std::collections::{BTreeMap, HashMap};
use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use pulldown_rst::{Code, Document, Event, SourceId, Tag};

use crate::parallel::lock;

/// The mistakes that the document around a fragment may make right.
pub const CONTEXTUAL: &[Code] = &[
    Code::AnonymousMismatch,
    Code::MisplacedTransition,
    Code::MissingFootnote,
    Code::UnknownDirective,
    Code::UnknownRole,
    Code::UnknownSubstitution,
    Code::UnknownTarget,
    Code::UnreadableFile,
    Code::UnusedClass,
    Code::UnusedTarget,
];

/// Whether a text is worth parsing for what it includes.
pub fn may_include(text: &str) -> bool {
    text.contains("include::") || text.contains("include ::")
}

/// The real paths of the files that `document` reads as markup, each with the part that it reads.
pub fn included_by(document: &Document<'_>) -> Vec<(PathBuf, Range<usize>)> {
    let mut parts = BTreeMap::<SourceId, Range<usize>>::new();
    if document.source(SourceId::MAIN).is_some_and(|main| may_include(main.text())) {
        let _: ControlFlow<()> = document.events().visit(|event, span| {
            let is_markup = match event {
                Event::Start(tag, _) => {
                    !matches!(tag, Tag::LiteralBlock | Tag::CodeBlock { .. } | Tag::Inline)
                }
                Event::Diagnostic(_) => true,
                _ => false,
            };
            let (source, range) = (span.source(), span.range());
            if let Some(part) = parts.get_mut(&source) {
                *part = part.start.min(range.start)..part.end.max(range.end);
            } else if is_markup && source != SourceId::MAIN {
                parts.insert(source, range);
            }
            ControlFlow::Continue(())
        });
    }
    let real = |source| document.source(source)?.path()?.canonicalize().ok();
    parts.into_iter().filter_map(|(source, part)| Some((real(source)?, part))).collect()
}

/// The part of each file that has been checked within a document.
#[derive(Default)]
pub struct Coverage(Mutex<HashMap<PathBuf, Range<usize>>>);

impl Coverage {
    pub fn add(&self, document: &Document<'_>) {
        for (real, new) in included_by(document) {
            let mut parts = lock(&self.0);
            let part = parts.entry(real).or_insert(new.clone());
            *part = part.start.min(new.start)..part.end.max(new.end);
        }
    }

    pub fn of(&self, path: &Path) -> Option<Range<usize>> {
        lock(&self.0).get(&path.canonicalize().ok()?).cloned()
    }
}
