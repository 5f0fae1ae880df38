//! The files that directives name, and the limits on them.

use super::{Call, Outcome, value};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::Span;
use crate::input::decode;
use crate::parser::host::{Host, Unread, Wanted};
use crate::parser::input::Source;
use crate::parser::machine::Machine;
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
    pub fn from_argument(call: &Call<'_, '_>) -> Outcome<Self> {
        let path = call.argument();
        let location = value::path(&path.text).unwrap_or_default();
        Ok(File { location, is_url: false, encoding: encoding(call)?, span: path.span })
    }

    /// The file that the option `name` names, if it is given.
    pub fn from_option(call: &Call<'_, '_>, name: &str) -> Outcome<Option<Self>> {
        let (Some(location), Some(part)) = (call.get(name, value::path)?, call.option(name)) else {
            return Ok(None);
        };
        Ok(Some(File { location, is_url: false, encoding: encoding(call)?, span: part.value.span }))
    }

    /// The file that `:file:` or `:url:` names in place of the content.
    pub fn from_options(call: &Call<'_, '_>) -> Outcome<Option<Self>> {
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

fn encoding(call: &Call<'_, '_>) -> Outcome<Option<String>> {
    // A caller that reads the file itself may know more encodings.
    let is_known = |name| call.site.host.is_none() || decode(&[], Some(name)).is_ok();
    call.get("encoding", |name| {
        let is_valid = !name.is_empty() && is_known(name);
        is_valid.then(|| name.to_owned()).ok_or("the name of a known encoding, such as `latin-1`")
    })
}

impl<'a> Machine<'a> {
    /// Reads `file`. If the loader fails, the diagnostic has the given level.
    pub(super) fn read_file(
        &mut self,
        host: &dyn Host<'a>,
        file: File,
        level: Level,
    ) -> Outcome<Source<'a>> {
        let File { location, is_url, encoding, span } = file;
        if self.options.loader.is_none() {
            let message = format!("`{location}` isn't read, since reading files is off");
            let hint = "pass `--include-root DIR` or, if you trust the document, \
                `--trusted`; or set `loader`";
            return Err(Diagnostic::new(Code::FileAccessDisabled, span, message)
                .with_hint(hint)
                .into());
        }
        let from = self.input.source().id;
        let wanted = Wanted::File { location: location.clone(), is_url, encoding, from };
        self.read_text(host, wanted, &location, span).map_err(|mut diagnostic| {
            if diagnostic.code == Code::UnreadableFile {
                diagnostic.level = level;
            }
            diagnostic
        })
    }

    pub(super) fn read_text(
        &mut self,
        host: &dyn Host<'a>,
        wanted: Wanted,
        name: &str,
        span: Span,
    ) -> Outcome<Source<'a>> {
        let (source, text) = host.text(wanted).map_err(|reason| match reason {
            Unread::TooLong => {
                crate::parser::allowance::too_much_included(&self.options.limits, span)
            }
            Unread::Because(reason) => {
                let message = format!("`{name}` can't be read: {reason}");
                Diagnostic::new(Code::UnreadableFile, span, message).with_level(Level::Error)
            }
        })?;
        self.allowance.include(text.len(), span)?;
        Ok(Source { text, id: source, tab_width: self.input.source().tab_width })
    }
}
