//! `sphinxcontrib.mermaid`: diagrams in Mermaid's language.

use super::shared::diagram::{self, Drawing, Source};
use crate::sphinx::parts::{Outcome, plain};
use crate::write::escape;
use crate::{BodyKind, Directive, Expansion, Extensions};

const OPTIONS: &str = "align alt caption class config name title zoom";

pub fn register(extensions: &mut Extensions, drawing: Drawing) {
    let spec = plain(BodyKind::Literal, OPTIONS).arguments(0, 1);
    extensions.add_directive("mermaid", spec.handler(move |it, out| mermaid(it, out, drawing)));
}

fn mermaid<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, drawing: Drawing) -> Outcome {
    let source = match (diagram::source(directive, out)?, front_matter(directive)) {
        (Source::Text(text), Some(front)) => Source::Text((front + &text).into()),
        (source, _) => source,
    };
    diagram::add(source, &["mermaid"], drawing, directive, out)
}

/// Mermaid reads a diagram's title and settings from YAML before it, of which JSON is a part.
fn front_matter(directive: &Directive<'_>) -> Option<String> {
    let mut yaml = String::new();
    if let Some(config) = directive.option("config") {
        yaml.extend(["config: ", &config.text.replace('\n', " "), "\n"]);
    }
    if let Some(title) = directive.option("title") {
        yaml.push_str("title: \"");
        escape::json(&mut yaml, &title.text);
        yaml.push_str("\"\n");
    }
    (!yaml.is_empty()).then(|| format!("---\n{yaml}---\n"))
}
