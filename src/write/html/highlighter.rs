//! The hook through which code gets its colours.

use std::fmt;
use std::ops::Range;

/// Finds the keywords, strings and other tokens in code.
///
/// The writer escapes the text and puts each token in a `<span>`. A closure can be a highlighter:
///
/// ```
/// use std::sync::Arc;
/// use pulldown_rst::{Event, Tag, html};
///
/// let mut options = html::Options::default();
/// options.highlighter = Some(Arc::new(|_language: &str, code: &str| {
///     code.match_indices("fn").map(|(at, _)| (at..at + 2, "keyword")).collect()
/// }));
/// let mut writer = html::Writer::with_options(options);
/// writer.push(Event::start(Tag::CodeBlock { language: Some("rust".into()) }));
/// writer.push(Event::Text("fn main()".into()));
/// assert!(writer.finish().contains(r#"<span class="keyword">fn</span> main()"#));
/// ```
pub trait Highlighter: Send + Sync {
    /// Returns the byte range and the CSS classes of each token, in order. A range that overlaps
    /// an earlier one or isn't a part of `code` is ignored.
    ///
    /// It isn't called for more than 128 KiB of code. A longer block comes in pieces, which are cut
    /// before an unindented line that follows a blank one, or else at the end of a line or word.
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)>;

    /// What highlighting `code` takes of a document's
    /// [`highlight_limit`](super::Options::highlight_limit): by default its length.
    ///
    /// A highlighter that is fast on any input returns 0, and is then given all of the code.
    fn cost(&self, code: &str) -> usize {
        code.len()
    }
}

impl<F> Highlighter for F
where
    F: Fn(&str, &str) -> Vec<(Range<usize>, &'static str)> + Send + Sync,
{
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)> {
        self(language, code)
    }
}

impl fmt::Debug for dyn Highlighter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Highlighter")
    }
}
