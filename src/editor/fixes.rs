//! The changes that a finding offers.

use std::ops::Range;

use super::spelling::{as_link_name, find_name};
use crate::lint::Finding;
use crate::{Cause, Sought};

/// A change that mends a mistake.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuickFix {
    /// What it does, for a menu.
    pub title: String,
    /// The bytes to replace, each with their new text, in order.
    pub edits: Vec<(Range<usize>, String)>,
    /// Whether it is a repair that has only one reading, and not the guess of a name.
    pub is_certain: bool,
}

/// The repair of a finding in `text`, and the near name that it suggests.
///
/// ```
/// use pulldown_rst::{Document, editor};
///
/// let text = "See tae_.\n\n.. _tea: https://example.org/";
/// let diagnostic = Document::new(text).diagnostics().next().unwrap();
/// assert_eq!(editor::quick_fixes(&diagnostic.into(), text)[0].edits, [(4..7, "tea".into())]);
/// ```
pub fn quick_fixes(finding: &Finding, text: &str) -> Vec<QuickFix> {
    [repair(finding), near_name(finding, text)].into_iter().flatten().collect()
}

fn repair(Finding { diagnostic, fix }: &Finding) -> Option<QuickFix> {
    let title = format!("Repair: {}", diagnostic.message);
    let edits = Vec::from_iter(fix.iter().map(|edit| (edit.range.clone(), edit.text.to_owned())));
    (!edits.is_empty()).then_some(QuickFix { title, edits, is_certain: true })
}

fn near_name(Finding { diagnostic, .. }: &Finding, text: &str) -> Option<QuickFix> {
    let (meant, span) = (diagnostic.suggestion()?, diagnostic.span.range());
    let (typed, missing) = (text.get(span.clone())?, diagnostic.missing_name()?);
    let exact = || typed.find(missing).map(|at| at..at + missing.len());
    let part = find_name(typed, missing).or_else(exact)?;
    let range = span.start + part.start..span.start + part.end;
    let name = match diagnostic.cause() {
        Cause::Missing(Sought::Target) => as_link_name(text, range.clone(), meant),
        _ => meant.to_owned(),
    };
    Some(QuickFix {
        title: format!("Change to `{meant}`"),
        edits: vec![(range, name)],
        is_certain: false,
    })
}
