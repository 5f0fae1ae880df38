//! The directives of `sphinx.ext.doctest`. Their code is shown, and never run.

use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, class, headed};
use crate::sphinx::registry::Registry;
use crate::text::doctest;
use crate::{BodyKind, Directive, Expansion, Tag};

const NAMES: &str = "doctest testcleanup testcode testoutput testsetup";
const OPTIONS: &str = "hide no-trim-doctest-flags options pyversion skipif trim-doctest-flags";

pub fn register(registry: &mut Registry<'_>) {
    registry.directive(NAMES, headed(BodyKind::Literal, OPTIONS).arguments(0, 1), test);
}

fn test<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let (name, has) = (&directive.name.text, |option| directive.option(option).is_some());
    if matches!(&**name, "testsetup" | "testcleanup") || has("hide") {
        out.start_with(Tag::Comment, class(name.clone())).body();
        return Ok(());
    }
    let language = match &**name {
        "doctest" => Some("pycon".into()),
        "testoutput" => None,
        _ => Some("python".into()),
    };
    out.start_with(Tag::CodeBlock { language }, class(name.clone()));
    let code = out.content().unwrap_or_default();
    let trims_flags =
        (config.trim_doctest_flags || has("trim-doctest-flags")) && !has("no-trim-doctest-flags");
    if !doctest::has_markers(&code.text) {
        out.body();
    } else if trims_flags {
        out.text(doctest::trim(&code.text)).at(code.span);
    } else if *name == "doctest" {
        out.text(doctest::trim_blank_lines(&code.text)).at(code.span);
    } else {
        out.body();
    }
    Ok(())
}
