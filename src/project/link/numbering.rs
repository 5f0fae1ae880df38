//! How numbers read: before a title or a caption, and as the text of a reference.

use crate::Tag;
use crate::project::model::Model;
use crate::project::numbers::dotted;
use crate::project::pages::PageId;
use crate::sphinx::facts::{Counted, Series};
use crate::sphinx::names::Defined;

/// An element of one class that holds a number.
#[derive(Debug, PartialEq)]
pub struct Number {
    pub tag: Tag<'static>,
    pub class: &'static str,
    pub text: String,
}

pub fn section(model: &Model, page: PageId, item: usize) -> Option<Number> {
    let text = format!("{}. ", dotted(model.numbers.section(page, item)?));
    Some(Number { tag: Tag::Inline, class: "section-number", text })
}

pub fn element(model: &Model, page: PageId, position: usize) -> Option<Number> {
    let number = dotted(model.numbers.element(page, position)?);
    Some(match model.pages[page].offer.numbered[position].series {
        Series::Equation => {
            Number { tag: Tag::Paragraph, class: "eqno", text: format!("({number})") }
        }
        series => {
            let text = fill(pattern(model, series.name()), &number, "") + " ";
            Number { tag: Tag::Inline, class: "caption-number", text }
        }
    })
}

/// The text of a reference by number, in the author's own pattern or in that of the settings.
pub fn reference(model: &Model, to: &Defined, written: Option<&str>) -> Option<String> {
    let (number, usual) = match to.counted? {
        Counted::Section(item) => {
            (model.numbers.section(to.page, item)?, pattern(model, "section"))
        }
        Counted::Element(position) => {
            let usual = match model.pages[to.page].offer.numbered[position].series {
                Series::Equation => &model.context.settings.math_eqref_format,
                series => pattern(model, series.name()),
            };
            (model.numbers.element(to.page, position)?, usual)
        }
    };
    Some(fill(written.unwrap_or(usual), &dotted(number), to.title.as_deref().unwrap_or_default()))
}

fn pattern<'p>(model: &'p Model, kind: &str) -> &'p str {
    model.context.settings.numfig_format.get(kind).map_or("%s", String::as_str)
}

fn fill(pattern: &str, number: &str, name: &str) -> String {
    pattern.replacen("%s", number, 1).replacen("{number}", number, 4).replacen("{name}", name, 4)
}
