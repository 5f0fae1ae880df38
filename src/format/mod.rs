//! A formatter that never changes what a document means.
//!
//! ```
//! use pulldown_rst::Options;
//! use pulldown_rst::format::{self, Style, Wrap};
//!
//! let source = "Tea\n========\n*   Warm the pot.  Pour\n    slowly.\n";
//! let mut style = Style::default();
//! style.wrap = Wrap::Sentence;
//! let formatted = format::format(source, &Options::default(), &style);
//! assert_eq!(formatted.text, "Tea\n===\n\n* Warm the pot.\n  Pour slowly.\n");
//! ```
//!
//! It takes all text from the source, and makes only the space around it anew. Then it reads its
//! own result, and puts back any block whose tree differs. `docs/fmt.md` has the rules.

mod chunk;
mod compare;
mod document;
mod fill;
mod head;
mod layout;
mod outcome;
mod page;
mod sentence;
mod source;
mod split;
mod style;
mod switch;
mod table;
mod units;

use self::chunk::Readings;
use self::document::Pass;
pub use self::outcome::{Formatted, Kept, Reason};
pub use self::style::{ParseWrapError, Style, Wrap};
use crate::input::recode;
use crate::options::{Dialect, Limits, Options};
use crate::text::class::without_byte_order_mark;

/// One pass nearly always gives a text that the next leaves alone.
const MOST_PASSES: usize = 5;

/// Formats `source`, which is read with `options`.
///
/// The result has the same tree, apart from the line breaks in prose that `style` has refilled, and
/// formatting it again changes nothing. A byte-order mark and the kind of line ends stay.
/// Markdown isn't formatted.
pub fn format(source: &str, options: &Options, style: &Style) -> Formatted {
    let text = without_byte_order_mark(source);
    let is_rst = matches!(options.dialect, Dialect::Standard | Dialect::Draft2001);
    let is_readable = is_rst && text.len() <= Limits::INPUT_BYTES;
    if !is_readable || text.starts_with('\u{feff}') {
        return document::unchanged(source, 1, Reason::Meaning);
    }
    let readings = Readings::new(options);
    let Pass { mut formatted, mut settled } = document::pass(text, &[], &readings, style);
    let mut is_settled = formatted.text == text;
    for _ in 1..MOST_PASSES {
        if is_settled {
            break;
        }
        let again = document::pass(&formatted.text, &settled, &readings, style);
        is_settled = again.formatted.text == formatted.text;
        (formatted.text, settled) = (again.formatted.text, again.settled);
    }
    if !is_settled {
        return document::unchanged(source, formatted.blocks, Reason::Unsettled);
    }
    // Text that moves to the very start mustn't pass for a byte-order mark.
    if formatted.text.starts_with('\u{feff}') {
        return document::unchanged(source, formatted.blocks, Reason::Meaning);
    }
    formatted.text.insert_str(0, &source[..source.len() - text.len()]);
    formatted
}

impl Formatted {
    /// The new text in the encoding of the file that has these `bytes`, with its byte-order mark.
    ///
    /// The source must be what [`decode`](crate::decode) makes of the bytes with `encoding`. Each
    /// character keeps the bytes that it had. Returns `None` if those would be read as another text.
    pub fn encode_like(&self, bytes: &[u8], encoding: Option<&str>) -> Option<Vec<u8>> {
        recode(bytes, encoding, without_byte_order_mark(&self.text))
    }
}
