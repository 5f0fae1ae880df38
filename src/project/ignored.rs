//! The references that `nitpick_ignore` and `nitpick_ignore_regex` excuse.

use hashbrown::HashSet;
use regex_automata::meta::Regex;

use super::{Problem, Settings};
use crate::Code;

/// How many patterns count, and how many bytes each may take once it is compiled.
const MOST_PATTERNS: usize = 500;
const PATTERN_BYTES: usize = 1 << 18;

#[derive(Debug)]
pub struct Ignored {
    /// Each is a kind and a target, with a line end between them.
    exact: HashSet<String>,
    patterns: Vec<Regex>,
}

impl Ignored {
    pub fn new(settings: &Settings, problems: &mut Vec<Problem>) -> Self {
        let exact =
            settings.nitpick_ignore.iter().map(|(kind, target)| format!("{kind}\n{target}"));
        let wanted = if settings.nitpicky { MOST_PATTERNS } else { 0 };
        let patterns =
            settings.nitpick_ignore_regex.iter().take(wanted).filter_map(|(kind, target)| {
                let config = Regex::config().nfa_size_limit(Some(PATTERN_BYTES));
                let pattern = format!("(?m)\\A(?:{kind})\n(?:{target})\\z");
                let compiled = Regex::builder().configure(config).build(&pattern);
                if compiled.is_err() {
                    let message =
                        format!("`nitpick_ignore_regex` can't use the pattern `{target}`");
                    problems.push(Problem::new("conf.py", Code::UnusableSetting, message));
                }
                compiled.ok()
            });
        Ignored { exact: exact.collect(), patterns: patterns.collect() }
    }

    /// The kind may be listed with its domain or without.
    pub fn has(&self, domain: &str, role: &str, target: &str) -> bool {
        let full = format!("{domain}:{role}\n{target}");
        let is_listed =
            |it: &str| self.exact.contains(it) || self.patterns.iter().any(|p| p.is_match(it));
        is_listed(&full) || is_listed(&full[domain.len() + 1..])
    }
}
