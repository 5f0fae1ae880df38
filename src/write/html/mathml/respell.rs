//! Rewrites the LaTeX that the converter would misread, where no macro can help.

use std::{iter, mem};

use crate::text::lookup;
use crate::text::tex::tokens;

/// Sorted rows of a command that the converter lacks, and its character.
static SYMBOLS: &str = include_str!("symbols.txt");

/// Environments that the converter lacks, each with the nearest that it has and its argument.
const ENVIRONMENTS: [(&str, &str, &str); 4] = [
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
    let mut previous = "";
    for token in tokens(tex) {
        if matches!(token, "&" | "\\\\" | "\\middle" | "}" | "\\end" | "\\right") {
            out.extend(iter::repeat_n('}', mem::take(&mut switches)));
        }
        match token {
            "{" | "\\begin" | "\\left" => outer_switches.push(mem::take(&mut switches)),
            "}" | "\\end" | "\\right" => switches = outer_switches.pop().unwrap_or(0),
            "^" | "_" | "'" if matches!(previous, "&" | "\\\\") => out.push_str("{}"),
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
        out.push_str(match token {
            "\\\n" => "\\ ",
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
