//! Directives for code, formulas and other text that is shown as typed.

use super::parts::{add, argument, caption, class, headed, hidden, number, plain, with_common};
use super::{Outcome, excerpt};
use crate::BodyKind::{Literal, None as Empty};
use crate::{
    Attributes, CowStr, Diagnostic, Directive, Expansion, Extensions, Tag, normalize_name,
};

const CODE: &str = "caption class dedent emphasize-lines force lineno-start linenos name";
const EXCERPT: &str = "\
    append diff encoding end-at end-before language lineno-match lines prepend pyobject \
    start-after start-at tab-width";
const TEST: &str = "hide no-trim-doctest-flags options pyversion skipif trim-doctest-flags";
const GRAPH: &str = "align alt caption class graphviz_dot layout name";

pub fn register(extensions: &mut Extensions) {
    let mut add = |names, spec| add(extensions, names, &spec);
    add("code-block sourcecode", plain(Literal, CODE).arguments(0, 1).handler(code_block));
    let options = "class force name number-lines";
    add("code", plain(Literal, options).arguments(0, 1).handler(code_block));
    let options = format!("{CODE} {EXCERPT}");
    add("literalinclude", headed(Literal, &options).content_from_file().handler(literal_include));
    add("highlight", plain(Empty, "force linenothreshold").arguments(1, 0).handler(hidden));
    let tests = "doctest testcleanup testcode testoutput testsetup";
    add(tests, headed(Literal, TEST).arguments(0, 1).handler(test));
    add("productionlist std:productionlist", headed(Empty, "").handler(productions));
    add("math", headed(Literal, "class label name no-wrap nowrap").arguments(0, 1).handler(math));

    // Drawing these takes another program, so they are left to the caller.
    add("graphviz", plain(Literal, GRAPH).arguments(0, 1));
    add("graph digraph", plain(Literal, GRAPH).arguments(1, 0));
    let options = "caption include-subclasses parts private-bases top-classes";
    add("inheritance-diagram", headed(Empty, options));
}

fn code_block<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let first = first_number(directive, 1)?;
    start_code(directive, directive.arguments.first().map(|it| it.text.clone()), out);
    if first.is_none() && directive.option("dedent").is_none() {
        out.body();
    } else {
        let mut lines = out.lines().into_iter().map(|line| line.text.into()).collect::<Vec<_>>();
        excerpt::dedent(directive, &mut lines)?;
        add_lines(lines, first, out);
    }
    Ok(())
}

fn literal_include<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let content = out.content().unwrap_or_default();
    let (skipped, lines) = excerpt::select(directive, &content.text)?;
    let matches_file = directive.option("lineno-match").is_some();
    let first = first_number(directive, if matches_file { skipped + 1 } else { 1 })?;
    start_code(directive, directive.option("language").map(|it| it.text.clone()), out);
    add_lines(lines, first, out);
    Ok(())
}

fn start_code<'a>(
    directive: &Directive<'a>,
    language: Option<CowStr<'a>>,
    out: &mut Expansion<'a>,
) {
    let mut attributes = with_common(Attributes::new(), directive);
    if directive.option("caption").is_some() {
        out.start_with(Tag::Container, attributes.with_class("literal-block-wrapper"));
        caption(directive, "code-caption", out);
        attributes = Attributes::new();
    }
    out.start_with(Tag::CodeBlock { language }, attributes);
}

/// The number of the first line, if lines are numbered.
fn first_number(directive: &Directive, usual: usize) -> Result<Option<usize>, Box<Diagnostic>> {
    let mut first = None;
    for name in ["linenos", "lineno-match", "number-lines", "lineno-start"] {
        match directive.option(name) {
            Some(value) if value.text.is_empty() => first = Some(usual),
            Some(_) => first = number(directive, name)?,
            None => {}
        }
    }
    Ok(first)
}

fn add_lines(lines: Vec<String>, first: Option<usize>, out: &mut Expansion) {
    let Some(first) = first else {
        out.text(lines.join("\n"));
        return;
    };
    let width = first.saturating_add(lines.len().saturating_sub(1)).to_string().len();
    for (index, line) in lines.into_iter().enumerate() {
        if index > 0 {
            out.text("\n");
        }
        let number = format!("{:width$} ", first.saturating_add(index));
        out.start_with(Tag::Inline, class("ln")).text(number).end().text(line);
    }
}

fn test<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let name = &directive.name.text;
    let language = match &**name {
        "doctest" => Some("pycon".into()),
        "testoutput" => None,
        _ => Some("python".into()),
    };
    out.start_with(Tag::CodeBlock { language }, class(name.clone())).body();
    Ok(())
}

fn productions<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let text = argument(directive).text;
    // A first line without a colon names the grammar, and a line without a name continues a rule.
    let rules = Vec::from_iter(text.lines().filter_map(|line| line.split_once(':')));
    let width = rules.iter().map(|(name, _)| name.trim().len()).max().unwrap_or(0).min(80);
    let lines = rules.iter().map(|(name, rule)| {
        let (name, rule) = (name.trim(), rule.replace('`', ""));
        format!("{name:width$} {}{rule}", if name.is_empty() { "   " } else { "::=" })
    });
    let is_regular = text.lines().skip(1).all(|line| line.contains(':')) && !rules.is_empty();
    let text = if is_regular { Vec::from_iter(lines).join("\n").into() } else { text.clone() };
    out.start_with(Tag::LiteralBlock, class("productionlist")).text(text);
    Ok(())
}

fn math<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let mut attributes = with_common(Attributes::new(), directive);
    if let Some(label) = directive.option("label").filter(|label| !label.text.is_empty()) {
        attributes.push_name(format!("equation-{}", normalize_name(&label.text)));
    }
    let (head, content) = (argument(directive).text, out.content().unwrap_or_default().text);
    let is_whole = directive.option("nowrap").or(directive.option("no-wrap")).is_some();
    let formulas = content.splitn(if is_whole { 1 } else { usize::MAX }, "\n\n");
    for formula in [&*head].into_iter().chain(formulas).map(str::trim).filter(|it| !it.is_empty()) {
        out.start_with(Tag::MathBlock, std::mem::take(&mut attributes));
        out.text(formula.to_owned()).end();
    }
    Ok(())
}
