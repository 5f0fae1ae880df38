//! The files that directives name, and having them read or included.

use std::ops::Range;

use super::call::Call;
use super::value;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{SourceId, Span};
use crate::input::decode;
use crate::parser::allowance::too_deep;
use crate::parser::body::Context;
use crate::parser::input::{Input, Source};
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::syntax::join_uri;

/// A file or URL that a directive wants.
pub(super) struct File {
    pub location: String,
    pub is_url: bool,
    pub encoding: Option<String>,
    /// Where the location is written.
    pub span: Span,
}

impl File {
    /// The file that the first argument names.
    pub fn from_argument(call: &Call<'_>) -> Outcome<Self> {
        let path = call.argument();
        let location = value::joined_lines(&path.text);
        Ok(File { location, is_url: false, encoding: encoding(call)?, span: path.span })
    }

    /// The file that the option `name` names, if it is given.
    pub fn from_option(call: &Call<'_>, name: &str) -> Outcome<Option<Self>> {
        let (Some(location), Some(part)) = (call.get(name, value::path)?, call.option(name)) else {
            return Ok(None);
        };
        Ok(Some(File { location, is_url: false, encoding: encoding(call)?, span: part.value.span }))
    }

    /// The file that `:file:` or `:url:` names in place of the content.
    pub fn from_options(call: &Call<'_>) -> Outcome<Option<Self>> {
        let encoding = encoding(call)?;
        let url = call.get("url", |text| value::text(text).map(join_uri).map_err(|_| "a URL"))?;
        let (name, location) = match (call.get("file", value::path)?, url) {
            (None, None) => return Ok(None),
            (Some(path), None) => ("file", path),
            (None, Some(url)) => ("url", url.into_owned()),
            (Some(_), Some(_)) => return Err(call.invalid_option("url", "can't go with `:file:`")),
        };
        if call.has_content() {
            return Err(call.invalid_option(name, "can't go with content"));
        }
        let span = call.option(name).map_or(call.span, |part| part.value.span);
        Ok(Some(File { location, is_url: name == "url", encoding, span }))
    }
}

fn encoding(call: &Call<'_>) -> Outcome<Option<String>> {
    // A caller that reads the file itself may know more encodings.
    let is_known = |name| !call.site.has_host || decode(&[], Some(name)).is_ok();
    call.get("encoding", |name| {
        let is_valid = !name.is_empty() && is_known(name);
        is_valid.then(|| name.to_owned()).ok_or("the name of a known encoding, such as `latin-1`")
    })
}

/// Has `range` of `file` parsed as if it stood in the place of the directive that names it at `span`.
pub(super) fn splice<'a>(
    file: Source<'a>,
    range: Range<usize>,
    context: Context,
    span: Span,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) -> Outcome {
    let is_document = file.id == SourceId::MAIN && range == file.whole();
    if is_document || input.is_including(file.id, range.clone()) {
        let message = "this file is already being included, so it would include itself";
        return Err(Diagnostic::new(Code::CircularInclude, span, message).into());
    }
    if !out.may_nest() {
        return Err(too_deep(&out.options().limits, span).into());
    }
    let block = out.enter(Source { text: &file.text[..range.end], ..file }, range.start, input);
    out.body(block, if context.allows_sections() { Context::Structure } else { context }, input);
    Ok(())
}

/// Returns the length of the first line, without and with its line end.
pub(super) fn scan_line(text: &str) -> (usize, usize) {
    match memchr::memchr2(b'\n', b'\r', text.as_bytes()) {
        Some(end) => (end, end + 1 + usize::from(text[end..].starts_with("\r\n"))),
        None => (text.len(), text.len()),
    }
}

/// The ranges of the lines in `range` of `text`, without their line ends.
pub(super) fn lines(text: &str, mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let (length, next) = scan_line(text.get(range.clone()).filter(|rest| !rest.is_empty())?);
        range.start += next;
        Some(range.start - next..range.start - next + length)
    })
}
