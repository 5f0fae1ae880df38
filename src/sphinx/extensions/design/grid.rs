//! Grids of up to twelve columns, whose layout has four steps from a narrow window to a wide one.

use super::parts::{block, classes, titled, with_looks};
use crate::sphinx::parts::Outcome;
use crate::{Attributes, Code, Diagnostic, Directive, Expansion, Extensions, Spanned, Tag};

const STEPS: [&str; 4] = ["xs", "sm", "md", "lg"];
const GRID: &str = "class-container class-row gutter margin outline padding reverse";
const ITEM: &str = "child-align child-direction class columns margin outline padding";

pub fn register(extensions: &mut Extensions) {
    extensions.add_directive("grid", titled(GRID).handler(grid));
    extensions.add_directive("grid-item", block(ITEM).handler(item));
    extensions.add_directive("card-carousel", block("class").arguments(1, 0).handler(carousel));
}

fn grid<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let attributes = classes("design-grid", "class-container class-row", directive);
    let attributes = with_looks(attributes, "outline reverse", directive);
    let counts = directive.arguments.first();
    out.start_with(Tag::Container, with_columns(attributes, counts, Code::InvalidArgument)?).body();
    Ok(())
}

fn item<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let attributes = classes("design-item", "class", directive);
    let attributes = with_looks(attributes, "outline child-align child-direction", directive);
    let widths = directive.option("columns");
    out.start_with(Tag::Container, with_columns(attributes, widths, Code::InvalidOption)?).body();
    Ok(())
}

fn carousel<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let attributes = classes("design-grid", "class", directive).with_class("design-carousel");
    let count = directive.arguments.first();
    out.start_with(Tag::Container, with_columns(attributes, count, Code::InvalidArgument)?).body();
    Ok(())
}

/// Adds a class such as `design-sm-2` for each step. `columns` has one value for all, or four.
pub fn with_columns<'a>(
    mut attributes: Attributes<'a>,
    columns: Option<&Spanned<'a>>,
    code: Code,
) -> Result<Attributes<'a>, Box<Diagnostic>> {
    let Some(columns) = columns else { return Ok(attributes) };
    let values = Vec::from_iter(columns.text.split_whitespace().take(STEPS.len() + 1));
    let count = |value: &str| value.parse::<u8>().ok().filter(|it| (1..=12).contains(it));
    if !matches!(values.len(), 1 | 4)
        || values.iter().any(|&it| it != "auto" && count(it).is_none())
    {
        let message = "columns are one value or four, each `auto` or a number from 1 to 12";
        return Err(Diagnostic::new(code, columns.span, message).into());
    }
    for (step, value) in STEPS.iter().zip(values.iter().cycle()) {
        if let Some(count) = count(value) {
            attributes.push_class(format!("design-{step}-{count}"));
        }
    }
    Ok(attributes)
}
