//! Highlighted code: docutils' `code`, and Pelican's `code-block` in the markup of Pygments.

use std::borrow::Cow;
use std::fmt::Write;
use std::mem;
use std::ops::Range;

use pulldown_rst::highlight::{ClassNames, Lexers};
use pulldown_rst::html::{Highlighter, escape};
use pulldown_rst::{Directive, TagEnd};
use pyo3::prelude::*;

use super::element::{Element, Node};
use crate::callback;

pub const OPTIONS: &[&str] = &[
    "anchorlinenos",
    "classprefix",
    "hl_lines",
    "lineanchors",
    "linenos",
    "linenospecial",
    "linenostart",
    "linenostep",
    "lineseparator",
    "linespans",
    "nobackground",
    "nowrap",
    "tagsfile",
    "tagurlformat",
];

/// A piece of code and its class, which may be empty.
type Token<'c> = (&'c str, Cow<'static, str>);

pub struct Tokenizer {
    /// Takes a language and its code, and gives each token's class and length in bytes.
    pub pygments: Py<PyAny>,
    pub always_pygments: bool,
}

impl Tokenizer {
    /// All of `code`, in pieces. Pygments gets the languages that our lexers don't know.
    fn tokens<'c>(&self, language: &str, code: &'c str) -> Vec<Token<'c>> {
        let is_plain = matches!(language, "" | "text");
        if !self.always_pygments || is_plain {
            let ranges = Lexers::new(ClassNames::Short).highlight(language, code);
            if !ranges.is_empty() || is_plain {
                return cover(code, ranges.into_iter().map(|(range, class)| (range, class.into())));
            }
        }
        let lengths: Option<Vec<(String, usize)>> =
            callback::call(|py| self.pygments.bind(py).call1((language, code))?.extract());
        let ranges = lengths.into_iter().flatten().scan(0, |at: &mut usize, (class, length)| {
            let start = mem::replace(at, at.saturating_add(length));
            Some((start..*at, class.into()))
        });
        cover(code, ranges)
    }
}

/// The tokens at these ranges, with the plain text between them.
fn cover(
    code: &str,
    ranges: impl Iterator<Item = (Range<usize>, Cow<'static, str>)>,
) -> Vec<Token<'_>> {
    let (mut tokens, mut at) = (Vec::with_capacity(code.len() / 3), 0);
    for (range, class) in ranges {
        if let (Some(gap), Some(text)) = (code.get(at..range.start), code.get(range.clone())) {
            tokens.extend([(gap, "".into()), (text, class)]);
            at = range.end;
        }
    }
    tokens.push((&code[at..], "".into()));
    tokens
}

/// Calls `write` with the index and the tokens of each line.
fn for_each_line(tokens: &[Token<'_>], mut write: impl FnMut(usize, &[Token<'_>])) {
    let (mut line, mut index) = (Vec::new(), 0);
    for (text, class) in tokens {
        for piece in text.split_inclusive('\n') {
            line.push((piece.trim_end_matches('\n'), class.clone()));
            if piece.ends_with('\n') {
                write(index, &line);
                line.clear();
                index += 1;
            }
        }
    }
    write(index, &line);
}

fn write_spans(
    out: &mut String,
    tokens: &[Token<'_>],
    prefix: &str,
    escape: fn(&mut String, &str),
) {
    for (text, class) in tokens {
        if class.is_empty() || text.is_empty() {
            escape(out, text);
            continue;
        }
        out.push_str("<span class=\"");
        escape(out, prefix);
        out.extend([class, "\">"]);
        escape(out, text);
        out.push_str("</span>");
    }
}

/// The content of a `code` directive or role.
pub fn write_tokens(
    out: &mut String,
    code: Element<'_>,
    language: Option<&str>,
    tokenizer: &Tokenizer,
) {
    let (mut text, mut numbers) = (String::new(), Vec::new());
    for node in code.nodes() {
        match node {
            Node::Text(piece) => text.push_str(piece),
            Node::Element(child) if child.kind() == TagEnd::Inline && child.has_class("ln") => {
                numbers.push(child.text());
            }
            Node::Element(child) => text.push_str(&child.text()),
        }
    }
    let tokens = tokenizer.tokens(language.unwrap_or_default(), &text);
    if numbers.is_empty() {
        return write_spans(out, &tokens, "", escape);
    }
    for_each_line(&tokens, |index, tokens| {
        out.push_str(if index > 0 { "\n" } else { "" });
        if let Some(number) = numbers.get(index) {
            write_spans(out, &[(number, "ln".into())], "", escape);
        }
        write_spans(out, tokens, "", escape);
    });
}

fn escape_as_pygments(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            _ => out.push(c),
        }
    }
}

fn escaped(text: &str) -> String {
    let mut out = String::new();
    escape_as_pygments(&mut out, text);
    out
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Numbers {
    #[default]
    None,
    Inline,
    Table,
}

/// The options of a `code-block`, which are those of Pygments' HTML formatter.
#[derive(Clone, Default)]
pub struct BlockOptions {
    numbers: Numbers,
    first_number: Option<usize>,
    step: usize,
    special_step: usize,
    links_numbers: bool,
    marked_lines: Vec<usize>,
    class_prefix: String,
    anchor_prefix: String,
    span_prefix: String,
    separator: Option<String>,
    is_bare: bool,
}

impl BlockOptions {
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        let number = || match value.parse::<u32>() {
            Ok(number) => Ok(number as usize),
            Err(_) => Err(format!("the option `{name}` of code isn't a number")),
        };
        match name {
            "linenos" if value == "none" => self.numbers = Numbers::None,
            "linenos" if value == "inline" => self.numbers = Numbers::Inline,
            "linenos" => self.numbers = Numbers::Table,
            "linenostart" => self.first_number = Some(number()?),
            "linenostep" => self.step = number()?,
            "linenospecial" => self.special_step = number()?,
            "anchorlinenos" => self.links_numbers = true,
            "hl_lines" => {
                self.marked_lines = value.split_whitespace().flat_map(str::parse).collect();
                self.marked_lines.sort_unstable();
            }
            "classprefix" => self.class_prefix = value.into(),
            "lineanchors" => self.anchor_prefix = escaped(value),
            "linespans" => self.span_prefix = escaped(value),
            "lineseparator" => self.separator = Some(value.into()),
            "nowrap" => self.is_bare = true,
            // It only affects a style sheet.
            "nobackground" => {}
            _ => return Err(format!("the option `{name}` of code needs Pygments")),
        }
        Ok(())
    }

    fn write_number(&self, out: &mut String, number: usize, width: usize) {
        let is_special = self.special_step > 0 && number.is_multiple_of(self.special_step);
        let is_shown = number.is_multiple_of(self.step.max(1));
        let text = format!("{:>width$}", if is_shown { number.to_string() } else { String::new() });
        let prefix =
            if self.anchor_prefix.is_empty() { &self.span_prefix } else { &self.anchor_prefix };
        let linked = |html: String, is_linked: bool| match is_linked {
            true => format!("<a href=\"#{prefix}-{number}\">{html}</a>"),
            false => html,
        };
        if self.numbers == Numbers::Table {
            let class = if is_special { "special" } else { "normal" };
            let text = linked(text, self.links_numbers && is_shown);
            let _ = write!(out, "<span class=\"{class}\">{text}</span>");
        } else {
            let class = if is_special { "linenos special" } else { "linenos" };
            out.push_str(&linked(
                format!("<span class=\"{class}\">{text}</span>"),
                self.links_numbers,
            ));
        }
    }
}

/// The HTML of a `code-block`.
pub fn block(
    directive: &Directive<'_>,
    element: Element<'_>,
    defaults: &BlockOptions,
    tokenizer: &Tokenizer,
) -> Result<String, String> {
    let (code, mut options) = (element.text(), defaults.clone());
    let language = directive.arguments.first().filter(|_| !code.is_empty());
    let language = language.ok_or("a code block has no code")?;
    for option in &directive.options {
        options.set(&option.name.text, &option.value.text)?;
    }
    if options.is_bare {
        let BlockOptions { marked_lines, class_prefix, separator, .. } = options;
        options = BlockOptions {
            marked_lines,
            class_prefix,
            separator,
            is_bare: true,
            ..Default::default()
        };
    }
    let first = options.first_number.unwrap_or(1);
    let width = (first + code.matches('\n').count()).to_string().len();
    let (mut numbers, mut lines) = (String::new(), String::with_capacity(code.len() * 4));
    for_each_line(&tokenizer.tokens(&language.text, &code), |index, tokens| {
        let BlockOptions { span_prefix, anchor_prefix, .. } = &options;
        let (number, is_marked) =
            (first + index, options.marked_lines.binary_search(&(index + 1)).is_ok());
        if !span_prefix.is_empty() {
            let _ = write!(lines, "<span id=\"{span_prefix}-{number}\">");
        }
        if !anchor_prefix.is_empty() {
            let id = format!("{anchor_prefix}-{number}");
            let link = if options.numbers == Numbers::None {
                format!(" href=\"#{id}\"")
            } else {
                String::new()
            };
            let _ = write!(lines, "<a id=\"{id}\" name=\"{id}\"{link}></a>");
        }
        lines.push_str(if is_marked { "<span class=\"hll\">" } else { "" });
        match options.numbers {
            Numbers::None => {}
            Numbers::Inline => options.write_number(&mut lines, number, width),
            Numbers::Table => {
                numbers.push_str(if index > 0 { "\n" } else { "" });
                options.write_number(&mut numbers, number, width);
            }
        }
        write_spans(&mut lines, tokens, &options.class_prefix, escape_as_pygments);
        lines.push_str(options.separator.as_deref().unwrap_or("\n"));
        lines.push_str(if is_marked { "</span>" } else { "" });
        lines.push_str(if span_prefix.is_empty() { "" } else { "</span>" });
    });
    Ok(match options.numbers {
        _ if options.is_bare => lines,
        Numbers::Table => format!(
            "<div class=\"highlight\"><table class=\"highlighttable\"><tr><td class=\"linenos\">\
             <div class=\"linenodiv\"><pre>{numbers}</pre></div></td><td class=\"code\">\
             <div><pre><span></span>{lines}</pre></div></td></tr></table></div>\n"
        ),
        _ => format!("<div class=\"highlight\"><pre><span></span>{lines}</pre></div>\n"),
    })
}
