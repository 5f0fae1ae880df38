//! Formulas.

use std::mem;

use super::start_tag::StartTag;
use super::state::{Html, Mode};
use super::{MathOutput, escape};
use crate::event::{Attributes, Span, TagEnd};

impl Html {
    pub fn start_math(&mut self, end: TagEnd, attributes: &Attributes<'_>) {
        self.held = attributes.clone().into_owned();
        self.enter(end, "");
        self.mode = Mode::Capture;
    }

    pub fn end_math(&mut self, end: TagEnd, _span: Span) {
        let (tex, attributes) = (mem::take(&mut self.captured), mem::take(&mut self.held));
        match self.options.math_output {
            #[cfg(feature = "math")]
            MathOutput::MathMl => write_mathjax(&mut self.out, end, &tex, &attributes),
            MathOutput::MathJax => write_mathjax(&mut self.out, end, &tex, &attributes),
        }
    }
}

fn write_mathjax(out: &mut String, end: TagEnd, tex: &str, attributes: &Attributes<'_>) {
    if end == TagEnd::Math {
        StartTag::new("span", attributes).leading(&["math"]).write(out, "");
        out.push_str("\\(");
        escape(out, tex);
        out.push_str("\\)</span>");
    } else {
        let environment = if has_rows(tex) { "align*" } else { "equation*" };
        StartTag::new("div", attributes).leading(&["math"]).write(out, "\n");
        out.extend(["\\begin{", environment, "}\n"]);
        escape(out, tex);
        out.extend(["\n\\end{", environment, "}\n</div>\n"]);
    }
}

/// Whether a formula has a line break outside its environments.
fn has_rows(tex: &str) -> bool {
    let mut parts = tex.split("\\begin{");
    let first = parts.next();
    let after_environments = parts.map(|part| part.rsplit("\\end{").next().unwrap_or(part));
    first.into_iter().chain(after_environments).any(|part| part.contains("\\\\"))
}
