//! Where a docstring's sections begin and end.

use super::settings::{Meaning, Style, Styles};
use crate::api::lines::{indent, is_blank};
use crate::python::modules::Traced;

pub struct Section<'l> {
    pub title: Traced,
    pub meaning: &'l Meaning,
    pub body: &'l [Traced],
    /// The number of its lines, with the title's.
    pub length: usize,
}

/// The section that begins with the first of `lines`.
pub fn section<'l>(lines: &'l [Traced], style: Style, styles: &'l Styles) -> Option<Section<'l>> {
    let (title, meaning) = heading(lines, style, styles)?;
    let start = if style == Style::Google { 1 } else { 2 };
    let first = start + lines[start..].iter().take_while(|it| is_blank(it)).count();
    let margin = lines.get(first).map_or(0, |it| indent(it));
    let ends = |&at: &usize| {
        let rest = &lines[at..];
        !is_blank(&rest[0]) && indent(&rest[0]) < margin
            || style == Style::NumPy
                && (heading(rest, style, styles).is_some()
                    || rest[0].starts_with(".. index::")
                    || matches!(rest, [a, b, ..] if is_blank(a) && is_blank(b)))
    };
    let length = (first..lines.len()).find(ends).unwrap_or(lines.len());
    Some(Section { title: lines[0].part(title), meaning, body: &lines[first..length], length })
}

fn heading<'l>(
    lines: &'l [Traced],
    style: Style,
    styles: &'l Styles,
) -> Option<(&'l str, &'l Meaning)> {
    let (line, below) = lines.split_first()?;
    let title = match style {
        Style::Google => line.strip_suffix(':')?,
        Style::NumPy => {
            let rule = below.first()?;
            let is_rule = rule.len() > 1 && rule.chars().all(|c| "=-`:'\"~^_*+#<>".contains(c));
            is_rule.then_some(line.as_str())?
        }
    };
    let meaning = styles.sections.get(&title.to_lowercase())?;
    let has_block = || below.iter().find(|it| !is_blank(it)).is_some_and(|it| indent(it) > 0);
    (style == Style::NumPy || has_block()).then_some((title, meaning))
}
