//! The lints, through the library.

mod mending;
mod near_misses;
mod project;
mod properties;
mod silence;

use pulldown_rst::lint::{self, Finding, Rules};
use pulldown_rst::{Document, Locator, Options, sphinx};

fn options(rules: &Rules) -> Options {
    let mut options = Options::default();
    sphinx::configure(&mut options);
    rules.configure(&mut options);
    options
}

fn findings(source: &str, rules: &Rules) -> Vec<Finding> {
    let (options, mut findings) = (options(rules), Vec::new());
    lint::check(&Document::with_options(source, &options), &options, rules, |it| findings.push(it));
    findings.sort_by_key(|it| it.diagnostic.span.range().start);
    findings
}

/// What is found in the Sphinx dialect, as in `1 unknown-role, 3 malformed-link`.
fn found(source: &str) -> String {
    let mut locator = Locator::new(source);
    let lines = findings(source, &Rules::default()).into_iter().map(|it| {
        format!(
            "{} {}",
            locator.position(it.diagnostic.span.range().start).line,
            it.diagnostic.code
        )
    });
    Vec::from_iter(lines).join(", ")
}

/// The source after one round of repairs.
fn repaired(source: &str) -> Option<String> {
    let findings = findings(source, &Rules::default());
    let bytes = lint::repair(source.as_bytes(), None, source, &findings)?.bytes;
    Some(String::from_utf8(bytes).unwrap())
}

/// The source with all repairs that do no harm.
fn mended(source: &str) -> Option<String> {
    let rules = Rules::default();
    let bytes = lint::mend(source.as_bytes(), None, &options(&rules), &rules)?.bytes;
    Some(String::from_utf8(bytes).unwrap())
}
