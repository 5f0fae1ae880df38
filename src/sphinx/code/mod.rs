//! Directives for code, formulas and other text that is shown as typed.

mod diff;
mod excerpt;
mod listing;
mod python_object;

use std::mem;

use self::listing::Listing;
use super::Outcome;
use super::parts::{add, argument, class, headed, hidden, number, plain, with_common};
use crate::BodyKind::{Literal, None as Empty};
use crate::text::{doctest, tex};
use crate::{Attributes, Directive, Expansion, Extensions, Tag, normalize_name};

const CODE: &str = "caption class dedent emphasize-lines force lineno-start linenos name";
const EXCERPT: &str = "\
    append diff encoding end-at end-before language lineno-match lines prepend pyobject \
    start-after start-at tab-width";
const TEST: &str = "hide no-trim-doctest-flags options pyversion skipif trim-doctest-flags";
const GRAPH: &str = "align alt caption class graphviz_dot layout name";

/// `TRIMS` says whether sessions of Python are shown without what only doctest reads.
pub fn register<const TRIMS: bool>(extensions: &mut Extensions) {
    let mut add = |names, spec| add(extensions, names, &spec);
    add("code-block sourcecode", plain(Literal, CODE).arguments(0, 1).handler(code_block::<TRIMS>));
    let options = "class force name number-lines";
    add("code", plain(Literal, options).arguments(0, 1).handler(code_block::<TRIMS>));
    let options = format!("{CODE} {EXCERPT}");
    let reads_files = headed(Literal, &options).content_from_file().file_option("diff");
    add("literalinclude", reads_files.handler(literal_include));
    add("highlight", plain(Empty, "force linenothreshold").arguments(1, 0).handler(highlight));
    let tests = "doctest testcleanup testcode testoutput testsetup";
    add(tests, headed(Literal, TEST).arguments(0, 1).handler(test::<TRIMS>));
    add("productionlist std:productionlist", headed(Empty, "").handler(productions));
    add("math", headed(Literal, "class label name no-wrap nowrap").arguments(0, 1).handler(math));

    // Drawing these takes another program, so they are left to the caller.
    add("graphviz", plain(Literal, GRAPH).arguments(0, 1));
    add("graph digraph", plain(Literal, GRAPH).arguments(1, 0));
    let options = "caption include-subclasses parts private-bases top-classes";
    add("inheritance-diagram", headed(Empty, options));
}

fn code_block<'a, const TRIMS: bool>(
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) -> Outcome {
    let own_language = directive.arguments.first().map(|it| it.text.clone());
    let language = own_language.or_else(|| out.code_language());
    let content = out.content().unwrap_or_default().text;
    let mut code = excerpt::dedent(directive, &content)?;
    let is_session = doctest::is_session(language.as_deref().unwrap_or("default"), &code);
    if TRIMS && is_session && doctest::has_markers(&code) {
        code = doctest::trim(&code).into();
    }
    Listing { language, code: &code, is_as_typed: *code == *content, first_line: 1 }
        .add(directive, out)
}

fn literal_include<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let content = out.content().unwrap_or_default().text;
    let (language, first_line, code) = match out.file("diff").zip(directive.option("diff")) {
        Some((old, old_name)) => {
            let header = format!("--- {}\n+++ {}", old_name.text, argument(directive).text);
            (Some("udiff".into()), 1, header + &diff::hunks(&old.text, &content))
        }
        None => {
            let (first_line, code) = excerpt::select(directive, &content, out)?;
            let own_language = directive.option("language").map(|it| it.text.clone());
            (own_language.or_else(|| out.code_language()), first_line, code)
        }
    };
    Listing { language, code: &code, is_as_typed: false, first_line }.add(directive, out)
}

fn highlight<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.set_code_language(argument(directive).text, number(directive, "linenothreshold")?);
    hidden(directive, out)
}

fn test<'a, const TRIMS: bool>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let name = &directive.name.text;
    if matches!(&**name, "testsetup" | "testcleanup") || directive.option("hide").is_some() {
        out.start_with(Tag::Comment, class(name.clone())).body();
        return Ok(());
    }
    let language = match &**name {
        "doctest" => Some("pycon".into()),
        "testoutput" => None,
        _ => Some("python".into()),
    };
    out.start_with(Tag::CodeBlock { language }, class(name.clone()));
    let code = out.content().unwrap_or_default().text;
    if *name != "doctest" || !doctest::has_markers(&code) {
        out.body();
    } else if !trims_flags(directive, TRIMS) {
        out.text(doctest::trim_blank_lines(&code));
    } else {
        out.text(doctest::trim(&code));
    }
    Ok(())
}

/// Whether a test is shown without its flags: as its options say, or else as is `usual`.
pub fn trims_flags(directive: &Directive, usual: bool) -> bool {
    let is_asked = usual || directive.option("trim-doctest-flags").is_some();
    is_asked && directive.option("no-trim-doctest-flags").is_none()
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
    for formula in formulas(directive, &out.content().unwrap_or_default().text) {
        out.start_with(Tag::MathBlock, mem::take(&mut attributes)).text(formula).end();
    }
    Ok(())
}

/// The equations of a `math` directive. If any has an `&`, they are one formula, aligned there.
pub fn formulas(directive: &Directive, content: &str) -> Vec<String> {
    let head = argument(directive).text;
    let is_whole = directive.option("nowrap").or(directive.option("no-wrap")).is_some();
    let parts = content.splitn(if is_whole { 1 } else { usize::MAX }, "\n\n");
    let equations = [&*head].into_iter().chain(parts).map(str::trim).filter(|it| !it.is_empty());
    if is_whole || !equations.clone().any(|equation| tex::has_outermost(equation, "&")) {
        return equations.map(str::to_owned).collect();
    }
    let rows = Vec::from_iter(equations.map(|it| it.strip_suffix("\\\\").unwrap_or(it)));
    // A comment may end a row, and a bracket may begin one.
    vec![format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", rows.join("\n\\\\{}\n"))]
}
