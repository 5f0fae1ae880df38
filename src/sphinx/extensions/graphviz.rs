//! `sphinx.ext.graphviz`: graphs in the DOT language.

use super::shared::diagram::{self, Drawing, Source};
use crate::BodyKind::Literal;
use crate::sphinx::parts::{Outcome, argument, plain};
use crate::text::name::make_id;
use crate::{Directive, Expansion, Extensions};

const OPTIONS: &str = "align alt caption class graphviz_dot layout name";

pub fn register(extensions: &mut Extensions, drawing: Drawing) {
    for (name, required) in [("graphviz", 0), ("graph", 1), ("digraph", 1)] {
        let spec = plain(Literal, OPTIONS).arguments(required, 1 - required);
        extensions.add_directive(name, spec.handler(move |it, out| graph(it, out, drawing)));
    }
}

fn graph<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, drawing: Drawing) -> Outcome {
    let source = match &*directive.name.text {
        "graphviz" => diagram::source(directive, out)?,
        keyword => {
            let (name, body) = (argument(directive).text, out.content().unwrap_or_default().text);
            Source::Text(format!("{keyword} {name} {{\n{body}\n}}").into())
        }
    };
    let program = directive.option("layout").or(directive.option("graphviz_dot"));
    let layout = program.map(|program| make_id(&format!("layout-{}", program.text)));
    let classes = Vec::from_iter(["graphviz"].into_iter().chain(layout.as_deref()));
    diagram::add(source, &classes, drawing, directive, out)
}
