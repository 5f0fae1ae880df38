//! Images, videos and figures.

use std::fmt::Write;

use super::buffer::Buffer;
use super::stack::{Element, Frame};
use super::start_tag::{StartTag, element, has_class, write_attribute};
use crate::event::{Align, Attributes, Image, LENGTH_UNITS, Loading, TagEnd};
use crate::invariant::certain;
use crate::write::escape::html as escape;

const MEDIA_TYPES: [(&str, &str); 15] = [
    ("apng", "image/apng"),
    ("avif", "image/avif"),
    ("bmp", "image/bmp"),
    ("gif", "image/gif"),
    ("ico", "image/vnd.microsoft.icon"),
    ("jpeg", "image/jpeg"),
    ("jpg", "image/jpeg"),
    ("m4v", "video/mp4"),
    ("mp4", "video/mp4"),
    ("ogv", "video/ogg"),
    ("png", "image/png"),
    ("svg", "image/svg+xml"),
    ("tiff", "image/tiff"),
    ("webm", "video/webm"),
    ("webp", "image/webp"),
];

pub(super) fn image(
    out: &mut String,
    image: &Image<'_>,
    is_in_text: bool,
    attributes: &Attributes<'_>,
) -> Element {
    let line_end = if is_in_text { "" } else { "\n" };
    let media_type = media_type(&image.uri);
    let is_video = media_type.starts_with("video/");
    // An embedded SVG stays in an `<img>` too, where its scripts can't run.
    let embedded = image.data.as_ref().map(|data| data_uri(media_type, data));
    let alt = image.alt.as_deref().unwrap_or(&image.uri);
    let size = Size::of(image);
    let tag = StartTag::new(if is_video { "video" } else { "img" }, attributes)
        .leading(&[align_class(image.align)])
        .attribute("height", size.height.as_deref())
        .attribute("loading", (image.loading == Some(Loading::Lazy)).then_some("lazy"))
        .attribute("src", embedded.as_deref().unwrap_or(&image.uri))
        .attribute("style", size.style.strip_suffix(' '))
        .attribute("width", size.width.as_deref());
    if is_video {
        tag.without_class(|class| class == "controls")
            .attribute("controls", has_class(attributes, "controls").then_some("controls"))
            .attribute("title", alt)
            .write(out, line_end);
        out.push_str("<a");
        write_attribute(out, "href", &image.uri);
        out.push('>');
        escape(out, alt);
        out.extend(["</a>", line_end, "</video>", line_end]);
    } else {
        tag.attribute("alt", alt).write(out, line_end);
    }
    Element::BARE
}

pub(super) fn figure(
    out: &mut String,
    align: Option<Align>,
    width: Option<&str>,
    attributes: &Attributes<'_>,
) -> Element {
    let style = width.and_then(css_length).map(|width| format!("width: {width}"));
    StartTag::new("figure", attributes)
        .class(align_class(align))
        .attribute("style", style.as_deref())
        .write(out, "\n");
    Element::until("</figure>\n")
}

pub(super) fn caption(out: &mut String, parent: &Frame, attributes: &Attributes<'_>) -> Element {
    if parent.end != TagEnd::Figure {
        return element(out, attributes, "<p class=\"caption\">", "</p>\n");
    }
    let caption = element(out, attributes, "<figcaption>\n", "</p>\n</figcaption>\n");
    out.push_str("<p>");
    caption
}

/// A legend shares the `<figcaption>` of the caption before it.
pub(super) fn legend(out: &mut Buffer, attributes: &Attributes<'_>) -> Element {
    if !out.retract("</figcaption>\n") {
        out.push_str("<figcaption>\n");
    }
    element(out, attributes, "<div class=\"legend\">\n", "</div>\n</figcaption>\n")
}

/// The scaled size of an image: numbers of pixels are attributes, and other lengths are a style.
#[derive(Default)]
struct Size {
    width: Option<String>,
    height: Option<String>,
    /// Declarations, each followed by a space.
    style: String,
}

impl Size {
    fn of(image: &Image<'_>) -> Self {
        let natural = image.natural_size.filter(|_| image.scale.is_some());
        let factor = image.scale.map_or(1.0, |scale| f64::from(scale) / 100.0);
        let mut style = String::new();
        let mut dimension = |name: &str, given: Option<&str>, natural: Option<u32>| {
            let (value, unit) = given.and_then(measure).or(natural.map(|px| (px.into(), "")))?;
            if unit.is_empty() {
                return Some(format!("{:.0}", value * factor));
            }
            let _ = write!(style, "{name}: {}{unit}; ", six_digits(value * factor));
            None
        };
        let width = dimension("width", image.width.as_deref(), natural.map(|size| size.0));
        let height = dimension("height", image.height.as_deref(), natural.map(|size| size.1));
        Size { width, height, style }
    }
}

/// Rounds to six significant digits.
fn six_digits(value: f64) -> f64 {
    certain(format!("{value:.5e}").parse().ok(), "a number was written that can't be read")
}

/// Splits a length into number and unit. Nothing else may get into a `style` attribute.
fn measure(length: &str) -> Option<(f64, &str)> {
    let number = length.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
    let unit = &length[number.len()..];
    let is_known = matches!(unit, "" | "%") || LENGTH_UNITS.contains(&unit);
    Some((number.trim().parse().ok().filter(|_| is_known)?, unit))
}

/// A length as CSS has it, where a bare number needs the unit `px`.
pub(super) fn css_length(length: &str) -> Option<String> {
    let (_, unit) = measure(length)?;
    Some([length, if unit.is_empty() { "px" } else { "" }].concat())
}

pub(super) fn align_class(align: Option<Align>) -> &'static str {
    match align {
        None => "",
        Some(Align::Left) => "align-left",
        Some(Align::Center) => "align-center",
        Some(Align::Right) => "align-right",
        Some(Align::Top) => "align-top",
        Some(Align::Middle) => "align-middle",
        Some(Align::Bottom) => "align-bottom",
    }
}

fn media_type(uri: &str) -> &'static str {
    let extension = uri.rsplit_once('.').unwrap_or_default().1;
    let known = MEDIA_TYPES.iter().find(|(known, _)| known.eq_ignore_ascii_case(extension));
    known.map_or("application/octet-stream", |(_, media_type)| media_type)
}

fn data_uri(media_type: &str, data: &[u8]) -> String {
    const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut uri = ["data:", media_type, ";base64,"].concat();
    for group in data.chunks(3) {
        let bits = (0..3).fold(0, |bits, at| bits << 8 | usize::from(*group.get(at).unwrap_or(&0)));
        let digit = |at: usize| char::from(BASE64[bits >> (18 - 6 * at) & 63]);
        uri.extend((0..4).map(|at| if at <= group.len() { digit(at) } else { '=' }));
    }
    uri
}
