//! The numbered references of numpydoc, whose numbers hold only within their docstring.

use crate::python::modules::Traced;

fn defined(line: &str) -> Option<&str> {
    let label = line.trim_start().strip_prefix(".. [")?.split_once(']')?.0;
    label.parse::<u32>().is_ok().then_some(label)
}

/// Makes each `[1]` a footnote that is numbered on the page, under a name that `owner` makes unique.
pub fn make_local(lines: &mut [Traced], owner: &str) {
    let labels = Vec::from_iter(lines.iter().filter_map(|it| defined(it)).map(str::to_owned));
    if labels.is_empty() {
        return;
    }
    let owner = String::from_iter(
        owner
            .split(|c: char| !c.is_alphanumeric())
            .filter(|it| !it.is_empty())
            .flat_map(|it| [it, "-"]),
    );
    for line in lines {
        let (mut renamed, mut done) = (Traced::default(), 0);
        for (at, _) in line.match_indices('[') {
            let rest = &line[at + 1..];
            let (label, after) =
                rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
            let is_note = after.starts_with("]_")
                || after.starts_with(']') && line[..at].trim_start() == ".. ";
            if is_note && labels.iter().any(|it| it == label) {
                renamed.push(&line.slice(done..at + 1).between("", &format!("#{owner}")));
                done = at + 1;
            }
        }
        renamed.push(&line.slice(done..line.len()));
        *line = renamed;
    }
}
