//! The LaTeX names of mathematical characters.

use super::tables::search::lookup;
use super::tables::tex::COMMANDS;

/// Returns how LaTeX spells a character beyond ASCII, such as `\alpha ` for α.
pub(crate) fn spelling(c: char) -> Option<&'static str> {
    lookup(COMMANDS, &[c.encode_utf8(&mut [0; 4])])
}
