//! Images. Unlike docutils, Pelican leaves `alt` empty if the author gave none.

use pulldown_rst::html::escape;
use pulldown_rst::{Image, Loading};

use super::markup::{Placed, StartTag};

/// The types that are written as an `<object>`.
const OBJECTS: [(&str, &str); 5] = [
    ("mp4", "video/mp4"),
    ("ogg", "video/ogg"),
    ("svg", "image/svg+xml"),
    ("swf", "application/x-shockwave-flash"),
    ("webm", "video/webm"),
];

pub fn write(
    out: &mut String,
    placed: Placed<'_>,
    image: &Image<'_>,
    is_block: bool,
) -> Result<(), &'static str> {
    if image.loading == Some(Loading::Embed) {
        return Err("an image is embedded");
    }
    let natural = image.natural_size.filter(|_| image.scale.is_some());
    let sides = [
        ("width", image.width.as_deref(), natural.map(|size| size.0)),
        ("height", image.height.as_deref(), natural.map(|size| size.1)),
    ];
    let declarations = sides.into_iter().filter_map(|(name, given, natural)| {
        let length = given.map(String::from).or(natural.map(|pixels| pixels.to_string()))?;
        Some(format!("{name}: {};", scaled(&length, image.scale)))
    });
    let style = Some(Vec::from_iter(declarations).join(" ")).filter(|style| !style.is_empty());
    let start = |name| StartTag::new(name, placed).aligned(image.align).set_some("style", style);

    let (alt, line_end) =
        (image.alt.as_deref().unwrap_or_default(), if is_block { "\n" } else { "" });
    let extension = image.uri.rsplit_once('.').unwrap_or_default().1;
    match OBJECTS.iter().find(|(known, _)| known.eq_ignore_ascii_case(extension)) {
        Some((_, kind)) => {
            start("object").set("data", &*image.uri).set("type", *kind).write(out, "");
            escape(out, alt);
            out.extend(["</object>", line_end]);
        }
        None => start("img").set("alt", alt).set("src", &*image.uri).write(out, line_end),
    }
    Ok(())
}

fn scaled(length: &str, scale: Option<u32>) -> String {
    let (number, unit) =
        length.split_at(length.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '.').len());
    let unit = if unit.is_empty() { "px" } else { unit };
    match (scale, number.parse::<f64>()) {
        (Some(scale), Ok(number)) => format!("{:?}{unit}", number * (f64::from(scale) / 100.0)),
        _ => format!("{number}{unit}"),
    }
}
