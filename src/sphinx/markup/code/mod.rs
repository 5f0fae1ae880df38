//! `code-block`, `literalinclude` and `highlight`.

mod diff;
mod excerpt;
mod listing;
mod python_object;

use self::listing::Listing;
use crate::BodyKind::{Literal, None as Empty};
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, argument, headed, number, plain, unseen};
use crate::sphinx::registry::Registry;
use crate::text::doctest;
use crate::{Attributes, Directive, Expansion};

const CODE: &str = "caption class dedent emphasize-lines force lineno-start linenos name";
const EXCERPT: &str = "\
    append diff encoding end-at end-before language lineno-match lines prepend pyobject \
    start-after start-at tab-width";

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("code-block sourcecode", plain(Literal, CODE).arguments(0, 1), code_block);
    let options = format!("{CODE} number-lines");
    registry.directive("code", plain(Literal, &options).arguments(0, 1), code_block);
    let options = format!("{CODE} {EXCERPT}");
    let reads_files = headed(Literal, &options).content_from_file().file_option("diff");
    registry.directive("literalinclude", reads_files, literal_include);
    registry.directive(
        "highlight",
        plain(Empty, "force linenothreshold").arguments(1, 0),
        highlight,
    );
}

fn code_block<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let own_language = directive.arguments.first().map(|it| it.text.clone());
    let language = own_language.or_else(|| out.code_language());
    let content = out.content().unwrap_or_default().text;
    let code = excerpt::dedent(directive, &content)?;
    let trimmed = without_flags(language.as_deref(), &code, config);
    let code = trimmed.as_deref().unwrap_or(&code);
    Listing { language, code, is_as_typed: *code == *content, first_line: 1 }.add(directive, out)
}

/// A session of Python without what only doctest reads, if it has any of that.
fn without_flags(language: Option<&str>, code: &str, config: &Config) -> Option<String> {
    let is_session = doctest::is_session(language.unwrap_or("default"), code);
    (config.trim_doctest_flags && is_session && doctest::has_markers(code))
        .then(|| doctest::trim(code))
}

fn literal_include<'a>(
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
    config: &Config,
) -> Outcome {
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
    let code = without_flags(language.as_deref(), &code, config).unwrap_or(code);
    Listing { language, code: &code, is_as_typed: false, first_line }.add(directive, out)
}

fn highlight<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let threshold = match directive.option("linenothreshold") {
        Some(lines) if lines.text.is_empty() => Some(0),
        _ => number(directive, "linenothreshold")?,
    };
    out.set_code_language(argument(directive).text, threshold);
    unseen(directive, Attributes::new(), out);
    Ok(())
}
