//! Formulas.

use std::mem;

use super::options::MathOutput;
use super::stack::{Element, Mode};
use super::start_tag::StartTag;
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, Span};
use crate::text::tex::spelling;
use crate::write::escape::html as escape;

/// The bytes of class names that formulas pass on. Without a bound, output would be quadratic.
const MAX_KEPT: usize = 256;

/// The open formula, which is written at its end.
pub(super) struct Formulas {
    output: MathOutput,
    tex: String,
    attributes: Attributes<'static>,
    /// The classes of the formulas so far, each after a space.
    kept_classes: String,
}

impl Formulas {
    pub fn new(output: MathOutput) -> Self {
        let (tex, kept_classes) = (String::new(), String::new());
        Formulas { output, tex, attributes: Attributes::new(), kept_classes }
    }

    pub fn start(&mut self, attributes: &Attributes<'_>) -> Element {
        self.attributes = attributes.clone().into_owned();
        Element::BARE.with_mode(Mode::Formula)
    }

    pub fn push(&mut self, tex: &str) {
        self.tex.push_str(tex);
    }

    /// Writes the formula. Returns a warning if it has to be shown as typed.
    #[cfg_attr(not(feature = "math"), expect(unused_variables, reason = "only MathML can fail"))]
    pub fn end(&mut self, out: &mut String, is_block: bool, span: Span) -> Option<Diagnostic> {
        let (tex, attributes) = (mem::take(&mut self.tex), mem::take(&mut self.attributes));
        match self.output {
            #[cfg(feature = "math")]
            MathOutput::MathMl => write_mathml(out, is_block, &tex, &attributes, span),
            MathOutput::MathJax => {
                let tag = start_tag(is_block, &attributes);
                let tag = tag.leading(&self.kept_classes.split(' ').collect::<Vec<_>>());
                write_formula(out, is_block, tag, |out| write_for_mathjax(out, is_block, &tex));
                self.keep_classes(&attributes);
                None
            }
        }
    }

    /// In docutils' markup for MathJax, a formula also has the classes of those before it.
    fn keep_classes(&mut self, attributes: &Attributes<'_>) {
        for class in attributes.classes().iter().filter(|class| !class.starts_with("language-")) {
            let kept = &mut self.kept_classes;
            if kept.len() + class.len() < MAX_KEPT && !kept.split(' ').any(|old| class == old) {
                kept.extend([" ", class]);
            }
        }
    }
}

/// Says whether a formula can be written as MathML. Needs the feature `math`.
///
/// The error is the message that the writer would give for [`Code::InvalidMath`].
///
/// ```
/// use pulldown_rst::html::check_formula;
///
/// assert!(check_formula(r"a &= b \\ &= c", true).is_ok());
/// assert!(check_formula(r"\frac{1}", false).is_err());
/// ```
///
/// [`Code::InvalidMath`]: crate::Code::InvalidMath
#[cfg(feature = "math")]
pub fn check_formula(tex: &str, is_block: bool) -> Result<(), String> {
    to_mathml(tex, is_block).map(drop)
}

#[cfg(feature = "math")]
fn to_mathml(tex: &str, is_block: bool) -> Result<String, String> {
    use math_core::MathDisplay;

    use super::mathml::convert;
    use crate::text::tex::has_outermost;

    let converted = if !is_block {
        convert(tex, MathDisplay::Inline)
    } else if has_rows(tex) || has_outermost(tex, "&") {
        convert(&["\\begin{aligned}", tex, "\n\\end{aligned}"].concat(), MathDisplay::Block)
    } else {
        convert(tex, MathDisplay::Block)
    };
    converted.map_err(|reason| format!("the formula can't be converted to MathML: {reason}"))
}

#[cfg(feature = "math")]
fn write_mathml(
    out: &mut String,
    is_block: bool,
    tex: &str,
    attributes: &Attributes<'_>,
    span: Span,
) -> Option<Diagnostic> {
    use crate::diagnostic::Code;

    match to_mathml(tex, is_block) {
        Ok(mathml) => {
            let tag = start_tag(is_block, attributes);
            write_formula(out, is_block, tag, |out| out.push_str(&mathml));
            None
        }
        Err(message) => {
            let (name, close) = if is_block { ("pre", "</pre>\n") } else { ("code", "</code>") };
            let tag = StartTag::new(name, attributes).leading(&["math", "problematic"]);
            tag.attribute("title", message.as_str()).write(out, "");
            escape(out, tex);
            out.push_str(close);
            Some(Diagnostic::new(Code::InvalidMath, span, message))
        }
    }
}

fn start_tag<'t>(is_block: bool, attributes: &'t Attributes<'_>) -> StartTag<'t> {
    StartTag::new(if is_block { "div" } else { "span" }, attributes)
}

fn write_formula(
    out: &mut String,
    is_block: bool,
    tag: StartTag<'_>,
    write_content: impl FnOnce(&mut String),
) {
    let (suffix, close) = if is_block { ("\n", "\n</div>\n") } else { ("", "</span>") };
    tag.leading(&["math"]).write(out, suffix);
    write_content(out);
    out.push_str(close);
}

fn write_for_mathjax(out: &mut String, is_block: bool, tex: &str) {
    let (open, close) = if !is_block {
        ("\\(", "\\)")
    } else if has_rows(tex) {
        ("\\begin{align*}\n", "\n\\end{align*}")
    } else {
        ("\\begin{equation*}\n", "\n\\end{equation*}")
    };
    out.push_str(open);
    for piece in tex.split_inclusive(|c: char| !c.is_ascii()) {
        let mut before = piece.chars();
        match before.next_back().filter(|c| !c.is_ascii()).and_then(spelling) {
            Some(command) => [before.as_str(), command].iter().for_each(|text| escape(out, text)),
            None => escape(out, piece),
        }
    }
    out.push_str(close);
}

/// Whether a formula has a line break outside its environments.
fn has_rows(tex: &str) -> bool {
    // Setting up the searches takes longer than a short formula does.
    if !tex.contains("\\\\") {
        return false;
    }
    let mut parts = tex.split("\\begin{");
    let first = parts.next();
    let after_environments = parts.map(|part| part.rsplit("\\end{").next().unwrap_or(part));
    first.into_iter().chain(after_environments).any(|part| part.contains("\\\\"))
}
