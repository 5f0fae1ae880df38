//! What a session of Python holds for `doctest` alone, and a reader needn't see.

use memchr::memmem;

const FLAGS: &str = "doctest:";
const BLANK_LINE: &str = "<BLANKLINE>";

/// Whether code in this language is a session of Python.
pub(crate) fn is_session(language: &str, code: &str) -> bool {
    let is_among = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(language));
    is_among(&["pycon", "pycon3", "python-console"])
        || (code.trim_start().starts_with(">>>")
            && is_among(&["default", "guess", "py", "py3", "python", "python3"]))
}

/// Whether [`trim`] may change `code`.
pub(crate) fn has_markers(code: &str) -> bool {
    [FLAGS, BLANK_LINE].iter().any(|it| memmem::find(code.as_bytes(), it.as_bytes()).is_some())
}

/// Removes each `# doctest: +FLAG`, and empties each line that is `<BLANKLINE>`.
pub(crate) fn trim(code: &str) -> String {
    Vec::from_iter(code.split('\n').map(trim_line)).join("\n")
}

/// Only empties each line that is `<BLANKLINE>`.
pub(crate) fn trim_blank_lines(code: &str) -> String {
    Vec::from_iter(code.split('\n').map(unless_blank)).join("\n")
}

/// What [`trim`] leaves of one line.
pub(crate) fn trim_line(line: &str) -> &str {
    let mut comments = line.match_indices('#').map(|(at, _)| at);
    let flags = comments.find(|at| line[at + 1..].trim_start().starts_with(FLAGS));
    flags.map_or(unless_blank(line), |at| line[..at].trim_end())
}

fn unless_blank(line: &str) -> &str {
    if line.trim() == BLANK_LINE { "" } else { line }
}
