//! Files that documents include. They are checked there, and alone only where that leaves a gap.

use std::collections::{BTreeMap, HashMap};
use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::file::read_path;
use crate::lint::lines::sources;
use crate::{Code, Document, Event, SourceId, Tag};

/// The mistakes that the document around a fragment may make right.
pub(super) const CONTEXTUAL: &[Code] = &[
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

/// Whether a text is worth parsing for its [`included_files`].
pub fn may_include(text: &str) -> bool {
    text.contains("include::") || text.contains("include ::")
}

/// The real paths of the files that `document` reads as markup.
pub fn included_files(document: &Document<'_>) -> Vec<PathBuf> {
    included_parts(document).into_iter().map(|(real, _)| real).collect()
}

/// The same, each with the part that is read.
fn included_parts(document: &Document<'_>) -> Vec<(PathBuf, Range<usize>)> {
    let path = |source| document.source(source)?.path();
    let mut parts = BTreeMap::<SourceId, Range<usize>>::new();
    let is_file = |id| path(id).is_some() && document.origin_file(id).is_none();
    if sources(document).skip(1).any(|(id, _)| is_file(id)) {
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
                *part = hull(part, &range);
            } else if is_markup && source != SourceId::MAIN {
                parts.insert(source, range);
            }
            ControlFlow::Continue(())
        });
    }
    parts.into_iter().filter_map(|(source, part)| Some((read_path(path(source)?), part))).collect()
}

fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}

/// The part of each file that has been checked within a document.
#[derive(Debug, Default)]
pub(super) struct Coverage(Mutex<HashMap<PathBuf, Range<usize>>>);

impl Coverage {
    pub fn add(&self, document: &Document<'_>) {
        for (real, new) in included_parts(document) {
            self.parts().entry(real).and_modify(|part| *part = hull(part, &new)).or_insert(new);
        }
    }

    pub fn of(&self, path: &Path) -> Option<Range<usize>> {
        self.parts().get(&read_path(path)).cloned()
    }

    fn parts(&self) -> MutexGuard<'_, HashMap<PathBuf, Range<usize>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
