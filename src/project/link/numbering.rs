//! How numbers read: before a title or a caption, and as the text of a reference.

use super::output::Output;
use crate::Tag;
use crate::project::Project;
use crate::project::numbers::dotted;
use crate::project::offer::{Counted, Definition, PageId, Series};

pub fn section(project: &Project, page: PageId, item: usize, out: &mut Output<'_>) {
    if let Some(number) = project.numbers.section(page, item) {
        out.leaf(Tag::Inline, "section-number", format!("{}. ", dotted(number)));
    }
}

pub fn element(project: &Project, page: PageId, position: usize, out: &mut Output<'_>) {
    let Some(number) = project.numbers.element(page, position).map(dotted) else { return };
    match project.pages[page].offer.numbered[position].series {
        Series::Equation => out.leaf(Tag::Paragraph, "eqno", format!("({number})")),
        series => out.leaf(
            Tag::Inline,
            "caption-number",
            fill(pattern(project, series.name()), &number, "") + " ",
        ),
    }
}

/// The text of a reference by number, in the author's own pattern or in that of the settings.
pub fn reference(project: &Project, to: &Definition, written: Option<&str>) -> Option<String> {
    let (number, usual) = match to.counted? {
        Counted::Section(item) => {
            (project.numbers.section(to.page, item)?, pattern(project, "section"))
        }
        Counted::Element(position) => {
            let usual = match project.pages[to.page].offer.numbered[position].series {
                Series::Equation => &project.settings.math_eqref_format,
                series => pattern(project, series.name()),
            };
            (project.numbers.element(to.page, position)?, usual)
        }
    };
    Some(fill(written.unwrap_or(usual), &dotted(number), to.title.as_deref().unwrap_or_default()))
}

fn pattern<'p>(project: &'p Project, kind: &str) -> &'p str {
    project.settings.numfig_format.get(kind).map_or("%s", String::as_str)
}

fn fill(pattern: &str, number: &str, name: &str) -> String {
    pattern.replacen("%s", number, 1).replacen("{number}", number, 4).replacen("{name}", name, 4)
}
