//! The settings of the HTML writer.

use std::sync::Arc;
use std::time::Duration;

use super::highlighter::Highlighter;
use crate::text::Language;

/// How much of `highlight_limit` a slow highlighter gets through in a second.
const COST_OF_A_SECOND: f64 = 256.0 * 1024.0;

/// How HTML is written. Start from the default and change fields.
///
/// ```
/// use pulldown_rst::html::{Options, Page, Writer};
///
/// let mut options = Options::default();
/// options.page = Some(Page::default());
/// assert!(Writer::with_options(options).finish().starts_with("<!DOCTYPE html>"));
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The language of the page, and of the labels of admonitions and bibliographic fields.
    pub language: Language,
    /// The heading level of the outermost sections: 2, for `<h2>`.
    pub initial_header_level: u8,
    /// The class of footnotes and their references.
    pub footnote_references: FootnoteReferences,
    /// Link footnotes and citations back to their references. On by default.
    pub footnote_backlinks: bool,
    /// Link the title of a table of contents to the top of the page. On by default.
    pub toc_backlinks: bool,
    /// What the ids that link a mistake and its message begin with. All other ids come with the
    /// events, and have [the document's prefix](crate::Options::id_prefix).
    pub id_prefix: String,
    /// How formulas are written.
    pub math_output: MathOutput,
    /// What highlights code that names its language. Nothing does by default.
    pub highlighter: Option<Arc<dyn Highlighter>>,
    /// How much code is highlighted in one document, as [`Highlighter::cost`] counts it: 512 KiB.
    /// Further code stays plain, since highlighting can be a thousand times slower than the rest.
    pub highlight_limit: usize,
    /// A second limit, of 256 KiB for each second. The clock is never read, so that the output is
    /// the same on every machine. There is none by default.
    pub highlight_time_limit: Option<Duration>,
    /// Write a whole page. By default only the content of `<body>` is written.
    pub page: Option<Page>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            language: Language::ENGLISH,
            initial_header_level: 2,
            footnote_references: FootnoteReferences::default(),
            footnote_backlinks: true,
            toc_backlinks: true,
            id_prefix: String::new(),
            math_output: MathOutput::default(),
            highlighter: None,
            highlight_limit: 512 * 1024,
            highlight_time_limit: None,
            page: None,
        }
    }
}

impl Options {
    /// What the highlighter may spend on one document.
    pub(super) fn highlight_allowance(&self) -> usize {
        let in_time = |time: Duration| (time.as_secs_f64() * COST_OF_A_SECOND) as usize;
        self.highlight_time_limit.map_or(usize::MAX, in_time).min(self.highlight_limit)
    }
}

/// How a style sheet should show footnote references.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FootnoteReferences {
    /// In square brackets.
    #[default]
    Brackets,
    /// Raised.
    Superscript,
}

/// How formulas are written. The default is MathML with the feature `math`, and otherwise MathJax.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MathOutput {
    /// As MathML, which browsers show without a script. Needs the feature `math`.
    #[cfg(feature = "math")]
    #[default]
    MathMl,
    /// As LaTeX between the delimiters that MathJax looks for. See [`Page::mathjax_url`].
    #[cfg_attr(not(feature = "math"), default)]
    MathJax,
}

/// What a whole page has besides its body.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Page {
    /// The text of `<title>`, in place of the document's own title.
    pub title: Option<String>,
    /// The text of `<title>` for a document without a title, such as its file name.
    pub fallback_title: String,
    /// The style sheets, in order. By default it is the built-in one.
    pub stylesheets: Vec<Stylesheet>,
    /// The script that a page with [`MathOutput::MathJax`] loads. By default it loads none.
    pub mathjax_url: Option<String>,
    /// Whether `<body>` has no attributes, for tools that cut the page at that line.
    pub bare_body: bool,
    /// Whether the content is in `<div class="document">`, for tools that look for that line, and
    /// not in `<main>`.
    pub document_div: bool,
}

impl Default for Page {
    fn default() -> Self {
        Page {
            title: None,
            fallback_title: "Untitled".into(),
            stylesheets: vec![Stylesheet::Embedded(Stylesheet::BUILT_IN.into())],
            mathjax_url: None,
            bare_body: false,
            document_div: false,
        }
    }
}

/// A style sheet of a [`Page`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stylesheet {
    /// CSS that is written into the page.
    Embedded(String),
    /// The URL of a style sheet that the page links to.
    Linked(String),
}

impl Stylesheet {
    /// The crate's own CSS, light and dark. It also covers highlighted code and Sphinx's classes.
    pub const BUILT_IN: &str = concat!(include_str!("style.css"), include_str!("tokens.css"));
}
