//! The same properties for MyST.

use pulldown_rst::Dialect;
use pulldown_rst::cmark::myst::{Extension, Myst};

use super::Case;
use super::check::check_with;

pub const EXTENSIONS: &str = "\
    alert amsmath attrs_block attrs_inline colon_fence deflist dollarmath fieldlist gfm_autolink \
    html_admonition html_image linkify replacements smartquotes strikethrough substitution tasklist";

/// Each bit of `left_out` turns an extension off. Front matter can change the other settings.
pub fn check_markdown(case: &Case, left_out: u32) {
    let names = EXTENSIONS.split(' ').enumerate().filter(|(bit, _)| left_out >> bit & 1 == 0);
    let mut myst = Myst::default();
    myst.extensions = names.map(|(_, name)| Extension::from_name(name).expect(name)).collect();
    let mut options = case.settings.options(&case.file);
    (options.dialect, options.myst) = (Dialect::Myst, Some(myst.into()));
    check_with(case, options);
}
