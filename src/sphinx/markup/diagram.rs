//! Diagrams. Drawing them takes another program, so they are left to the caller.

use crate::BodyKind::{Literal, None as Empty};
use crate::sphinx::config::Config;
use crate::sphinx::parts::{Outcome, headed, plain};
use crate::sphinx::registry::Registry;
use crate::{Code, Diagnostic, Directive, Expansion, Tag};

const GRAPH: &str = "align alt caption class graphviz_dot layout name";
const INHERITANCE: &str = "caption include-subclasses parts private-bases top-classes";

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("graphviz", plain(Literal, GRAPH).arguments(0, 1), undrawn);
    registry.directive("graph digraph", plain(Literal, GRAPH).arguments(1, 0), undrawn);
    registry.directive("inheritance-diagram", headed(Empty, INHERITANCE), undrawn);
}

fn undrawn<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    out.start(Tag::Directive(Box::new(directive.clone()))).body();
    if config.project.is_some() {
        let message = "this diagram isn't drawn, so the page shows its source";
        out.report(Diagnostic::new(Code::OmittedContent, directive.name.span, message));
    }
    Ok(())
}
