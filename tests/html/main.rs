//! The HTML writer.

mod constructs;
mod highlighting;
#[cfg(feature = "math")]
mod mathml;
mod options;
mod streaming;

use pulldown_rst::Document;
use pulldown_rst::html::{Options, Writer};

/// The HTML of `source`, with the options that `change` leaves.
fn render(source: &str, change: impl FnOnce(&mut Options)) -> String {
    let mut options = Options::default();
    change(&mut options);
    let mut html = String::new();
    Writer::with_options(options).push_html(&mut html, Document::new(source).events());
    html
}

#[track_caller]
fn assert_has(html: &str, part: &str) {
    assert!(html.contains(part), "no {part:?} in:\n{html}");
}
