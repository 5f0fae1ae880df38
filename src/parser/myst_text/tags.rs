//! The tags of links and images, and the diagnostics that blocks and phrases share.

use std::ops::Range;

use super::page::Page;
use super::transcript::Transcript;
use crate::cmark::myst::attrs::Attrs;
use crate::cmark::myst::expression::Failure;
use crate::diagnostic::{Code, Diagnostic, RAW_HINT, Sought};
use crate::event::{Align, Attributes, CowStr, Image, LENGTH_UNITS, Span};
use crate::options::Options;
use crate::parser::messages::{Messages, Outcome};
use crate::parser::trust::vet_image;
use crate::text::normalize_name;
use crate::text::similar::nearest;

/// The only raw HTML that is made whether or not that is on, since no author wrote it.
pub(super) const LINE_BREAK: &str = "<br />";

/// The classes and the name that `attrs` give.
pub(super) fn attributes<'a>(attrs: &Attrs) -> Attributes<'a> {
    let classes = attrs.classes().map(str::to_owned);
    let mut attributes = classes.fold(Attributes::new(), Attributes::with_class);
    if let Some(name) = attrs.value(&["id", "name"]).filter(|name| !name.trim().is_empty()) {
        attributes.push_name(normalize_name(name).into_owned());
    }
    attributes
}

/// The image at `uri`, which is written at `place` of `copy`.
pub(in crate::parser) fn image<'a>(
    (uri, place): (&str, &Range<usize>),
    alt: Option<&str>,
    attrs: &Attrs,
    copy: &Transcript<'a>,
    (page, options): (&Page, &Options),
    messages: &mut Messages,
) -> Outcome<(Box<Image<'a>>, Attributes<'a>)> {
    let mut option = |keys: &[&str], is_valid: fn(&str) -> bool, allowed: &str| {
        let attr = attrs.get(keys)?;
        if !is_valid(&attr.value) {
            let message = format!("`{}` takes {allowed}, so it is left out", attr.key);
            let diagnostic = Diagnostic::new(Code::InvalidOption, copy.span(&attr.place), message);
            messages.push(diagnostic.with_level(crate::Level::Warning));
            return None;
        }
        Some(CowStr::from(attr.value.clone()))
    };
    let is_side = |text: &str| Align::from_keyword(text).is_some();
    let (uri, span) = (page.surroundings.image_path(uri).unwrap_or(uri.into()), copy.span(place));
    let image = Box::new(Image {
        span,
        alt: alt.map(|alt| alt.to_owned().into()),
        width: option(&["width", "w"], is_length, "a length such as `200px` or `50%`"),
        height: option(&["height", "h"], is_length, "a length such as `200px`"),
        align: option(&["align", "a"], is_side, "a side such as `left` or `center`")
            .and_then(|side| Align::from_keyword(&side)),
        ..Image::new(copy.borrowed(&uri, span, 0))
    });
    vet_image(&image, options)?;
    Ok((image, attributes(attrs)))
}

fn is_length(text: &str) -> bool {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    text[..text.len() - unit.len()].parse::<f64>().is_ok()
        && (matches!(unit, "" | "%") || LENGTH_UNITS.contains(&unit))
}

#[cold]
pub(in crate::parser) fn raw_is_off(span: Span) -> Diagnostic {
    Diagnostic::new(Code::RawDisabled, span, "raw HTML is off, so this stays as typed")
        .with_hint(RAW_HINT)
}

/// Why the substitution at `span` stays as typed.
#[cold]
pub(super) fn unsubstituted(
    failure: Failure,
    span: Span,
    page: &Page,
    may_hint: bool,
) -> Diagnostic {
    match failure {
        Failure::Undefined(name) => {
            let known = page.myst.substitutions.keys().map(String::as_str);
            let message = format!("no substitution defines `{name}`");
            Diagnostic::new(Code::UnknownSubstitution, span, message)
                .missing(Sought::Substitution, &name)
                .with_suggestion(may_hint.then(|| nearest(&name, known)).flatten())
        }
        Failure::Unsupported(part) => {
            let message = match &*part {
                "" => "this substitution ends too early".to_owned(),
                _ => format!("`{part}` can't be carried out in a substitution"),
            };
            Diagnostic::new(Code::MalformedSubstitution, span, message)
                .with_hint("it takes names, strings, `+`, `~`, `if` and the common filters")
        }
        Failure::Unknown => {
            let message = "only running `conf.py` could tell what this stands for";
            Diagnostic::new(Code::OmittedContent, span, message)
                .with_hint("write it as a plain value, or pass `-D myst_substitutions.NAME=...`")
        }
        Failure::TooLong => {
            let message = "substitutions repeat more than the limit `repeated_bytes`";
            Diagnostic::new(Code::LimitExceeded, span, message)
        }
    }
}
