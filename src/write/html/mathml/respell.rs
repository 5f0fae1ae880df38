//! Rewrites the LaTeX that the converter would misread, where no macro can help.

use std::{iter, mem};

use crate::text::lookup;
use crate::text::tex::tokens;

/// Sorted rows of a command that the converter lacks, and its character.
static SYMBOLS: &str = include_str!("symbols.txt");

/// Environments that the converter lacks, each with the nearest that it has and its argument.
const ENVIRONMENTS: [(&str, &str, &str); 10] = [
    ("{alignat}", "{aligned}", ""),
    ("{alignat*}", "{aligned}", ""),
    ("{alignedat}", "{aligned}", ""),
    ("{flalign}", "{aligned}", ""),
    ("{flalign*}", "{aligned}", ""),
    ("{multline*}", "{gathered}", ""),
    ("{smallmatrix}", "{matrix}", ""),
    ("{split}", "{aligned}", ""),
    ("{eqnarray}", "{array}", "{rcl}"),
    ("{eqnarray*}", "{array}", "{rcl}"),
];

/// Returns `tex` without comments, and in the converter's terms.
pub(super) fn respell(tex: &str) -> String {
    let mut out = String::with_capacity(tex.len());
    // The converter lets a switch such as `\displaystyle` run past the end of its cell, so each
    // gets a group. These count the groups to close, at this level and at those around it.
    let (mut switches, mut outer_switches) = (0, Vec::new());
    let (mut rest, mut previous) = (tex, "");
    while let Some(token) = tokens(rest).next() {
        rest = &rest[token.len()..];
        let token = synonym(token, previous);
        if matches!(token, "&" | "\\\\" | "\\middle" | "}" | "\\end" | "\\right") {
            out.extend(iter::repeat_n('}', mem::take(&mut switches)));
        }
        match token {
            "{" | "\\begin" | "\\left" => outer_switches.push(mem::take(&mut switches)),
            "}" | "\\end" | "\\right" => switches = outer_switches.pop().unwrap_or(0),
            "^" | "_" | "'" if matches!(previous, "&" | "\\\\") => out.push_str("{}"),
            // The converter would take the star for a part of the command's name.
            "*" if previous.starts_with('\\') && previous != "\\operatorname" => out.push(' '),
            "\\displaystyle"
            | "\\textstyle"
            | "\\scriptstyle"
            | "\\scriptscriptstyle"
            | "\\color" => {
                out.push('{');
                switches += 1;
            }
            _ => {}
        }
        if let Some((spelling, after)) = with_argument(token, rest) {
            out.push_str(&spelling);
            (rest, previous) = (after, "}");
            continue;
        }
        out.push_str(match token {
            "\\\n" => "\\ ",
            "\\AA" => "\\text{Å}",
            _ if token.starts_with('%') => "\n",
            _ => {
                token.strip_prefix('\\').and_then(|name| lookup(SYMBOLS, &[name])).unwrap_or(token)
            }
        });
        if !token.trim().is_empty() {
            previous = token;
        }
    }
    out.extend(iter::repeat_n('}', switches));
    for (missing, present, argument) in ENVIRONMENTS {
        if out.contains(missing) {
            out = out
                .replace(&["\\begin", missing].concat(), &["\\begin", present, argument].concat())
                .replace(&["\\end", missing].concat(), &["\\end", present].concat());
        }
    }
    out
}

/// Whether a command takes a delimiter and gives it a fixed size, as `\bigl` does.
fn is_size(command: &str) -> bool {
    let name = command.strip_suffix(['l', 'r', 'm']).unwrap_or(command);
    matches!(name, r"\big" | r"\Big" | r"\bigg" | r"\Bigg")
}

/// The converter's name for a token, where it has to see that name before it expands macros.
fn synonym<'t>(token: &'t str, previous: &str) -> &'t str {
    let is_delimiter =
        || matches!(previous, r"\left" | r"\middle" | r"\right") || is_size(previous);
    match token {
        r"\cr" => r"\\",
        "<" if is_delimiter() => r"\langle ",
        ">" if is_delimiter() => r"\rangle ",
        r"\arrowvert" | r"\bracevert" if is_delimiter() => "|",
        r"\Arrowvert" => r"\|",
        _ => token,
    }
}

/// Respells a command together with the start of `rest`, and returns what is left of that.
fn with_argument<'t>(command: &str, rest: &'t str) -> Option<(String, &'t str)> {
    let group = |text: &'t str| text.trim_start().strip_prefix('{')?.split_once('}');
    let unstarred = rest.strip_prefix('*').unwrap_or(rest);
    match command {
        r"\hspace" | r"\mspace" => {
            let (length, rest) = group(unstarred)?;
            let unit = length.trim_start_matches(|c: char| !c.is_ascii_alphabetic());
            let number: f32 = length[..length.len() - unit.len()].trim().parse().ok()?;
            let length = match unit.trim_end() {
                "" => format!("{number}em"),
                "mu" => format!("{}em", number / 18.0),
                "px" => format!("{}pt", number * 0.75),
                "pc" => format!("{}pt", number * 12.0),
                unit => format!("{number}{unit}"),
            };
            Some((format!(r"\hspace{{{length}}}"), rest))
        }
        // An alignment needs no count of its columns.
        r"\begin" if rest.starts_with("{alignat") || rest.starts_with("{alignedat") => {
            Some((r"\begin{aligned}".into(), group(group(rest)?.1)?.1))
        }
        r"\tag" | r"\vspace" if rest.starts_with('*') => Some((command.into(), unstarred)),
        _ if is_size(command) => Some((" ".into(), rest.trim_start().strip_prefix('.')?)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::respell;

    #[test]
    fn cases() {
        for (tex, expected) in [
            (
                r"\displaystyle a{b}c & \color{red}d \\ e",
                r"{\displaystyle a{b}c }& {\color{red}d }\\ e",
            ),
            (r"\left(\textstyle a\right)", r"\left({\textstyle a}\right)"),
            (
                r"\textstyle\begin{split}a&b\end{split}",
                r"{\textstyle\begin{aligned}a&b\end{aligned}}",
            ),
            (r"a \\ ^{14}C", r"a \\ {}^{14}C"),
            (r"a\mapsfrom b", "a↤ b"),
            ("a\\% % {\nb\\\nc", "a\\% \n\nb\\ c"),
        ] {
            assert_eq!(respell(tex), expected);
        }
    }
}
