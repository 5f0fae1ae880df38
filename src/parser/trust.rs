//! Refusing what could run a script, unless the input is trusted.
//!
//! Every link and image that a document can spell passes through here, so no later stage needs to
//! check.

use std::mem;

use super::messages::{Messages, Outcome};
use crate::diagnostic::{Code, Diagnostic, RAW_HINT};
use crate::event::{Destination, Image, Meta, Span, Tag};
use crate::options::Options;

#[inline]
pub(super) fn vetted<'a>(
    destination: Destination<'a>,
    span: Span,
    options: &Options,
    messages: &mut Messages,
) -> Destination<'a> {
    match destination {
        Destination::Uri(uri) if !options.raw_enabled && can_run_script(&uri) => {
            let message = "this link could run a script, so it is left without a destination";
            messages.push(Diagnostic::new(Code::UnsafeUri, span, message).with_hint(RAW_HINT));
            Destination::Refused
        }
        _ => destination,
    }
}

/// Vets the destination of a reference or target that a caller's handler built.
pub(super) fn vet_link(tag: &mut Tag<'_>, span: Span, options: &Options, messages: &mut Messages) {
    if let Tag::Reference { destination, .. } | Tag::Target { destination, .. } = tag {
        let given = mem::replace(destination, Destination::Refused);
        *destination = vetted(given, span, options, messages);
    }
}

pub(super) fn vet_image(image: &Image<'_>, options: &Options) -> Outcome {
    if options.raw_enabled || !can_run_script(&image.uri) {
        return Ok(());
    }
    let message = "this image could run a script, so it is left out";
    Err(Diagnostic::new(Code::UnsafeUri, image.span, message).with_hint(RAW_HINT).into())
}

pub(super) fn vet_meta(meta: &Meta, span: Span, options: &Options) -> Outcome {
    // A browser does more with these than take note of them.
    let is_active = |(key, value): &(String, String)| {
        key.starts_with("on") || key == "http-equiv" && value.eq_ignore_ascii_case("refresh")
    };
    if options.raw_enabled || !meta.properties.iter().any(is_active) {
        return Ok(());
    }
    let message = "this `meta` field could redirect the page or run a script, so it is left out";
    Err(Diagnostic::new(Code::UnsafeUri, span, message).with_hint(RAW_HINT).into())
}

/// Whether a browser could run a script on following `uri`.
pub(crate) fn can_run_script(uri: &str) -> bool {
    // Browsers skip white space and control characters in a scheme.
    let begins = |prefix: &str| {
        let mut bytes = uri.bytes().filter(u8::is_ascii_graphic);
        prefix.bytes().all(|wanted| bytes.next().is_some_and(|b| b.to_ascii_lowercase() == wanted))
    };
    let is_raster = || {
        let types = ["png", "apng", "jpeg", "jpg", "gif", "webp", "avif", "bmp"];
        let head = uri.split_once([';', ',']).map_or(uri, |(head, _)| head);
        head.split_at_checked("data:image/".len()).is_some_and(|(start, kind)| {
            start.eq_ignore_ascii_case("data:image/")
                && types.iter().any(|known| known.eq_ignore_ascii_case(kind))
        })
    };
    begins("javascript:") || begins("vbscript:") || (begins("data:") && !is_raster())
}
