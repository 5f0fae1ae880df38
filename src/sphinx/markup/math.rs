//! `math`, which in Sphinx takes a label and gives its equation a number.

use std::mem;

use crate::sphinx::anchors::Anchors;
use crate::sphinx::config::Config;
use crate::sphinx::facts::{Definition, Fact};
use crate::sphinx::names::EQUATION;
use crate::sphinx::parts::{Outcome, argument, class, headed, with_common};
use crate::sphinx::registry::Registry;
use crate::text::name::make_id;
use crate::text::tex;
use crate::{Attributes, BodyKind, Directive, Expansion, Tag};

pub fn register(registry: &mut Registry<'_>) {
    let spec = headed(BodyKind::Literal, "class label name no-wrap nowrap").arguments(0, 1);
    registry.directive("math", spec, math);
}

fn math<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let label = directive.option("label").or(directive.option("name"));
    let label = label.filter(|label| !label.text.is_empty());
    let mut attributes = with_common(Attributes::new(), directive);
    if label.is_some() || config.math_number_all {
        let definition = label.map(|label| Definition::new(EQUATION, &*label.text, label.span));
        let mut numbered = class("equation").with_data(Fact::Equation(definition));
        if let Some(label) = label {
            let own = make_id(&format!("equation-{}", label.text));
            numbered.push_id(out.state::<Anchors>().exact(own, "equation"));
        }
        numbered.extend(&mem::take(&mut attributes));
        out.start_with(Tag::Container, numbered);
    }
    let content = out.content();
    let formulas = formulas(directive, content.as_ref().map_or("", |content| &content.text));
    // Several formulas can't all have the range of the content.
    let place = content.or(directive.arguments.first().cloned()).filter(|_| formulas.len() == 1);
    for formula in formulas {
        out.start_with(Tag::MathBlock, mem::take(&mut attributes)).text(formula);
        if let Some(place) = &place {
            out.at(place.span);
        }
        out.end();
    }
    Ok(())
}

/// The equations of a directive. If any has an `&`, they are one formula, aligned there.
fn formulas(directive: &Directive, content: &str) -> Vec<String> {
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
