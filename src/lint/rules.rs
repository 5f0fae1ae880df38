//! The choice of mistakes to report.

use super::{prose, style};
use crate::diagnostic::Code;
use crate::options::{Options, SmartQuotes};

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
    }

    /// Whether mistakes with this code are reported.
    pub fn wants(&self, code: Code) -> bool {
        !self.ignored.contains(&code)
            && (!style::CODES.contains(&code) || self.enabled.contains(&code))
    }
}
