//! Which of a document's texts are Markdown.

use hashbrown::HashSet;

use crate::event::SourceId;

/// The parser's record, in the document's state.
#[derive(Default)]
pub(crate) struct MarkdownSources(pub HashSet<SourceId>);

impl crate::Document<'_> {
    /// Whether `source` was read as Markdown, apart from its `eval-rst` directives.
    pub(crate) fn is_markdown(&self, source: SourceId) -> bool {
        self.state::<MarkdownSources>().is_some_and(|all| all.0.contains(&source))
    }
}
