//! What a caller can choose about the adaptor and the writer.

use std::collections::HashSet;

use crate::text::Language;

/// How events become Markdown's. Start from the default and change fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The language of the labels of admonitions and bibliographic fields.
    pub language: Language,
    /// The heading level of the outermost sections. By default it is 2, but 1 in a whole document
    /// that has no title.
    pub initial_header_level: Option<u8>,
    /// Give the opening fields as a YAML metadata block: `true`. Otherwise they are a list.
    pub front_matter: bool,
    /// The ids that links lead to, as [`linked_ids`](super::linked_ids) finds them.
    /// [`Writer`](super::Writer) then leaves out the anchors of all other headings and footnotes.
    /// A label that the author set always stays.
    pub linked_ids: Option<HashSet<String>>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            language: Language::ENGLISH,
            initial_header_level: None,
            front_matter: true,
            linked_ids: None,
        }
    }
}
