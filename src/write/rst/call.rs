//! The head of a directive.

use std::fmt::Display;

use super::escape;
use super::lines::Lines;
use crate::event::{Directive, Image};

/// By how much content is indented, which aligns it with the text after `.. `.
pub(super) const INDENT: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Call {
    /// What stands between the two periods and the name.
    substitution: String,
    name: String,
    argument: String,
    options: Vec<(String, String)>,
}

impl Call {
    pub fn new(name: &str, argument: impl Into<String>) -> Self {
        Call { name: name.into(), argument: argument.into(), ..Call::default() }
    }

    pub fn of(directive: &Directive<'_>) -> Self {
        let mut call = Call::new(&directive.name.text, "");
        for argument in &directive.arguments {
            if !call.argument.is_empty() {
                call.argument.push(if argument.text.contains('\n') { '\n' } else { ' ' });
            }
            call.argument.push_str(&argument.text);
        }
        directive
            .options
            .iter()
            .fold(call, |call, it| call.option(&it.name.text, Some(&it.value.text)))
    }

    /// `image` or `figure`, with the options that `image` has.
    pub fn picture(name: &str, image: &Image<'_>) -> Self {
        Call::new(name, escape::uri(&image.uri))
            .option("alt", image.alt.as_ref())
            .option("width", image.width.as_ref())
            .option("height", image.height.as_ref())
            .option("scale", image.scale)
            .option("align", image.align.map(|align| align.as_str()))
            .option("loading", image.loading.map(|loading| loading.as_str()))
    }

    /// Adds an option, if it has a value and hasn't been given.
    pub fn option(mut self, name: &str, value: Option<impl Display>) -> Self {
        if let Some(value) =
            value.filter(|_| self.options.iter().take(32).all(|(it, _)| it != name))
        {
            self.options.push((name.into(), value.to_string()));
        }
        self
    }

    pub fn flag(self, name: &str, is_set: bool) -> Self {
        self.option(name, is_set.then_some(""))
    }

    /// Adds an option whose value is words, if there are any.
    pub fn words<'w>(self, name: &str, words: impl IntoIterator<Item = &'w str>) -> Self {
        let words = Vec::from_iter(words).join(" ");
        self.option(name, Some(words).filter(|words| !words.is_empty()))
    }

    /// Makes it the directive of a substitution definition.
    pub fn defining(self, name: &str) -> Self {
        Call { substitution: format!("|{}| ", escape::in_bars(name)), ..self }
    }

    /// Whether it takes more than one line, and so fixes the margin of its content.
    pub fn is_tall(&self) -> bool {
        !self.options.is_empty() || self.argument.contains('\n')
    }

    /// Writes the marker, and leaves its line open.
    pub fn open(&self, out: &mut Lines, margin: usize) {
        out.marker(margin, &format!(".. {}{}:: ", self.substitution, self.name));
    }

    pub fn write(&self, out: &mut Lines, margin: usize) {
        self.open(out, margin);
        write_text(&self.argument, out, margin + INDENT);
        for (name, value) in &self.options {
            let mark = out.marker(margin + INDENT, &format!(":{name}: "));
            write_text(value, out, margin + 2 * INDENT);
            out.settle(mark, margin + 2 * INDENT);
        }
    }
}

/// A blank line would end the head.
fn write_text(text: &str, out: &mut Lines, margin: usize) {
    let lines = text.split(escape::is_line_end).map(str::trim_end);
    lines.filter(|line| !line.is_empty()).for_each(|line| out.line(margin, line));
    out.close();
}
