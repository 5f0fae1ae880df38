//! Mistakes that the parser lets pass: valid markup that the author didn't mean, and names that are
//! misspelt. Needs the feature `lint`.
//!
//! The lints follow a [`Document`]'s events, so none fires inside code, literals or plain comments.
//! [`check`] gives their findings together with the document's own diagnostics.
//!
//! ```
//! use pulldown_rst::lint::{self, Rules};
//! use pulldown_rst::{Code, Document};
//!
//! let source = ".. note::No space makes a comment.\n";
//! let mut findings = Vec::new();
//! lint::check(&Document::new(source), &Default::default(), &Rules::default(), |finding| {
//!     findings.push(finding);
//! });
//! assert_eq!(findings[0].diagnostic.code, Code::MalformedDirective);
//!
//! let repaired = lint::repair(source.as_bytes(), None, source, &findings).unwrap();
//! assert_eq!(repaired.bytes, b".. note:: No space makes a comment.\n");
//! ```

// One file a family of lints.
mod blocks;
#[cfg(any(feature = "lexers", feature = "math", feature = "python-syntax"))]
mod code;
mod directives;
mod heads;
mod inline;
mod links;
mod markdown;
mod names;
mod roles;
mod style;

// What drives them, and what they share.
#[cfg(feature = "project")]
mod doubts;
mod finding;
mod fix;
mod lines;
mod passage;
#[cfg(feature = "project")]
mod project;
mod prose;
mod review;
mod silence;
mod usage;
mod walk;

use std::cell::OnceCell;

pub use finding::{Edit, Finding};
pub use fix::{Repaired, repair};
#[cfg(feature = "project")]
pub use project::ProjectLinter;

use self::names::Names;
use self::review::Review;
use self::usage::Usage;
use crate::diagnostic::Code;
use crate::event::SourceId;
use crate::options::{Options, SmartQuotes};
use crate::resolve::Document;

/// Which mistakes are wanted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// The codes to leave out.
    pub ignored: Vec<Code>,
    /// The codes of style to turn on, such as [`Code::TrailingWhitespace`], unless they are ignored.
    pub enabled: Vec<Code>,
    /// How many characters a line may have under [`Code::LongLine`]: 80.
    pub max_line_length: usize,
    /// Judge the directives and roles that [`Options::allow_unknown`] lets pass: `true`.
    pub judge_unknown: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Rules { ignored: Vec::new(), enabled: Vec::new(), max_line_length: 80, judge_unknown: true }
    }
}

impl Rules {
    /// Prepares the options that documents are read with.
    ///
    /// The lints need the text as it was typed, so smart quotes go off and comments stay. Where
    /// unknown directives pass and are judged, content that looks like prose is read as markup.
    pub fn configure(&self, options: &mut Options) {
        (options.smart_quotes, options.strip_comments) = (SmartQuotes::Off, false);
        options.extensions.presets_mut().is_markup = self.judge_unknown.then_some(prose::is_markup);
        #[cfg(feature = "project")]
        {
            options.is_checked = true;
        }
    }

    /// Whether mistakes with this code are reported.
    pub fn wants(&self, code: Code) -> bool {
        !self.ignored.contains(&code)
            && (!style::CODES.contains(&code) || self.enabled.contains(&code))
    }
}

/// Reports the diagnostics of `document` and what the lints find in it, but for those that its
/// comments silence. They come roughly in the order of the text.
///
/// `options` are those that it was read with, which [`Rules::configure`] should have seen.
pub fn check(
    document: &Document<'_>,
    options: &Options,
    rules: &Rules,
    mut report: impl FnMut(Finding),
) {
    let counted = OnceCell::new();
    let usage = || {
        counted.get_or_init(|| {
            let mut usage = Usage::default();
            sources(document).for_each(|(_, text)| usage.read(text));
            usage
        })
    };
    // Whatever lets unknown names pass expects extensions.
    let names = Names::new(options, &usage, options.allow_unknown);
    let mut review = Review::new(document, options, rules, &mut report);
    walk::walk(document, &names, &mut review, Review::diagnostic);
    review.finish();
}

/// The texts that a document is made of.
fn sources<'d>(document: &'d Document<'_>) -> impl Iterator<Item = (SourceId, &'d str)> {
    (0..=u16::MAX).map(SourceId).map_while(|id| Some((id, document.source(id)?.text())))
}
