//! A second try for a formula that the converter refuses.
//!
//! LaTeX and MathJax take sizes, labels and `\limits` in more places than the converter does. The
//! formula says the same without them.

use crate::text::tex::tokens;

#[rustfmt::skip]
const DISPENSABLE: [&str; 20] = [
    r"\limits", r"\nolimits", r"\notag", r"\nonumber", r"\hfill", r"\allowbreak", r"\nobreak",
    r"\displaybreak", r"\protect", r"\relax", r"\tiny", r"\scriptsize", r"\footnotesize", r"\small",
    r"\normalsize", r"\large", r"\Large", r"\LARGE", r"\huge", r"\Huge",
];

/// Returns `tex` without its hints for layout, if it has any.
pub(super) fn without_layout(tex: &str) -> Option<String> {
    let mut out = String::with_capacity(tex.len());
    let mut tokens = tokens(tex).peekable();
    while let Some(token) = tokens.next() {
        out.push_str(match token {
            r"\label" | r"\vspace" if tokens.peek() == Some(&"{") => {
                tokens.find(|&token| token == "}")?;
                " "
            }
            r"\tag" => r"\plaintag",
            // Its argument may be more than a name, as in `\operatorname{sec^{-1}}`.
            r"\operatorname" => {
                tokens.next_if_eq(&"*");
                r"\mathrm "
            }
            _ if DISPENSABLE.contains(&token) => " ",
            _ => token,
        });
    }
    (out != tex).then_some(out)
}
