//! A document that is a part of no project.

use std::cell::OnceCell;

use super::finding::Finding;
use super::lines::{is_markdown, sources};
use super::names::Names;
use super::review::Review;
use super::rules::Rules;
use super::usage::Usage;
use super::walk;
use crate::options::Options;
use crate::resolve::Document;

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
            let markup = sources(document).filter(|&(id, _)| document.origin_file(id).is_none());
            markup.for_each(|(id, text)| usage.read(text, is_markdown(document, id)));
            usage
        })
    };
    // Whatever lets unknown names pass expects extensions.
    let names = Names::new(options, &usage, options.allow_unknown);
    let mut review = Review::new(document, options, rules, &mut report);
    walk::walk(document, &names, &mut review, Review::diagnostic);
    review.finish();
}
