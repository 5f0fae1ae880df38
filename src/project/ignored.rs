//! The mistakes that the settings excuse: `nitpick_ignore`, its patterns, and `suppress_warnings`.

use fancy_regex::{Regex, RegexBuilder};
use hashbrown::HashSet;

use super::problem::Problem;
use super::settings::Settings;
use crate::{Code, Diagnostic};

/// How many patterns count, how many bytes each may take once it is compiled, and how often one
/// that looks around may go back.
const MOST_PATTERNS: usize = 500;
const PATTERN_BYTES: usize = 1 << 18;
const MOST_BACKTRACKS: usize = 10_000;

#[derive(Debug)]
pub struct Ignored {
    /// Each is a kind and a target, with a line end between them.
    exact: HashSet<String>,
    /// Each has a pattern for the kind and one for the target.
    patterns: Vec<[Regex; 2]>,
}

impl Ignored {
    pub fn new(settings: &Settings, conf_path: &str, problems: &mut Vec<Problem>) -> Self {
        let exact =
            settings.nitpick_ignore.iter().map(|(kind, target)| format!("{kind}\n{target}"));
        let mut compile = |pattern: &str| {
            let mut builder = RegexBuilder::new(&format!("\\A(?:{pattern})\\z"));
            let compiled =
                builder.delegate_size_limit(PATTERN_BYTES).backtrack_limit(MOST_BACKTRACKS).build();
            let message = || format!("`nitpick_ignore_regex` can't use the pattern `{pattern}`");
            compiled
                .map_err(|_| {
                    problems.push(Problem::new(conf_path, Code::UnusableSetting, message()))
                })
                .ok()
        };
        let wanted = if settings.nitpicky { MOST_PATTERNS } else { 0 };
        let patterns = settings.nitpick_ignore_regex.iter().take(wanted);
        let patterns =
            patterns.filter_map(|(kind, target)| Some([compile(kind)?, compile(target)?]));
        Ignored { exact: exact.collect(), patterns: patterns.collect() }
    }

    /// The kind may be listed with its domain or without.
    pub fn has(&self, domain: &str, role: &str, target: &str) -> bool {
        let matches = |pattern: &Regex, text: &str| pattern.is_match(text).unwrap_or(false);
        [&format!("{domain}:{role}"), role].into_iter().any(|kind| {
            self.exact.contains(&format!("{kind}\n{target}"))
                || self
                    .patterns
                    .iter()
                    .any(|[own, name]| matches(own, kind) && matches(name, target))
        })
    }
}

/// Whether `suppress_warnings` names the category of a diagnostic, or the first part of that.
pub fn is_suppressed(diagnostic: &Diagnostic, settings: &Settings) -> bool {
    settings.suppress_warnings.iter().any(|unwanted| {
        let rest = category(diagnostic).strip_prefix(unwanted.trim_end_matches(".*"));
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    })
}

/// The type under which Sphinx gives such a warning.
fn category(diagnostic: &Diagnostic) -> &str {
    diagnostic.category().unwrap_or(match diagnostic.code {
        Code::UnknownLanguage => "misc.highlighting_failure",
        Code::MissingPythonObject => "autodoc.import_object",
        Code::InvalidFrontMatter => "myst.topmatter",
        Code::DuplicateAddress | Code::LimitExceeded | Code::OmittedContent => "pulldown-rst",
        _ => "docutils",
    })
}
