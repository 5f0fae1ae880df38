//! Editing: ranges, events as written, the writer of reStructuredText and the formatter.

#![cfg(feature = "cli")]

#[allow(dead_code, reason = "its `main` isn't called")]
#[path = "../../examples/filter.rs"]
mod filter;
mod layout;
mod program;
mod ranges;
mod safety;
mod wrap;
mod writer;
mod written;

use pulldown_rst::format::{self, Style, Wrap};
use pulldown_rst::{Options, sphinx};

fn sphinx_options() -> Options {
    let mut options = Options::default();
    sphinx::configure(&mut options);
    options
}

fn wrapping(wrap: Wrap) -> Style {
    let mut style = Style::default();
    style.wrap = wrap;
    style
}

/// Each source becomes the text beside it with no block left alone, and that text then stays.
#[track_caller]
fn assert_formats(options: &Options, style: &Style, cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        let formatted = format::format(source, options, style);
        assert_eq!((&*formatted.text, &*formatted.kept), (expected, &[][..]), "{source:?}");
        assert_eq!(format::format(expected, options, style).text, expected);
    }
}
