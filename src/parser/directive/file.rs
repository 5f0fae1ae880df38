//! The files that directives name, and the limits on them.

use super::{Call, Outcome, value};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::Span;
use crate::input::decode;
use crate::parser::host::{Host, Unread, Wanted};
use crate::parser::input::Origin;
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
    ) -> Outcome<Origin<'a>> {
        let File { location, is_url, encoding, span } = file;
        if self.options.loader.is_none() {
            let message = format!("`{location}` isn't read, since reading files is off");
            let hint = "pass `--include-root DIR` or, if you trust the document, \
                `--trusted`; or set `loader`";
            return Err(Diagnostic::new(Code::FileAccessDisabled, span, message)
                .with_hint(hint)
                .into());
        }
        let from = self.input.source;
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
    ) -> Outcome<Origin<'a>> {
        let (source, text) = host.text(wanted).map_err(|reason| match reason {
            Unread::TooLong => self.inclusion_limit(span),
            Unread::Because(reason) => {
                let message = format!("`{name}` can't be read: {reason}");
                Diagnostic::new(Code::UnreadableFile, span, message).with_level(Level::Error)
            }
        })?;
        self.spend_included(text.len(), span)?;
        Ok(Origin { text, source, tab_width: self.input.tab_width })
    }

    /// Counts a file each time that it is used, which bounds what includes can multiply to.
    pub(super) fn spend_included(&mut self, bytes: usize, span: Span) -> Outcome {
        let limit = self.options.limits.included_bytes;
        self.spent.included_bytes = self.spent.included_bytes.saturating_add(bytes);
        if self.spent.included_bytes <= limit {
            return Ok(());
        }
        Err(self.inclusion_limit(span).into())
    }

    fn inclusion_limit(&self, span: Span) -> Diagnostic {
        let limit = self.options.limits.included_bytes;
        let message =
            format!("with this file, more is read than the limit `included_bytes` ({limit})");
        Diagnostic::new(Code::LimitExceeded, span, message)
    }

    /// Counts the bytes of classes and roles that are written once and given to many elements.
    #[inline]
    pub(in crate::parser) fn repeat(&mut self, bytes: usize, span: Span) -> Outcome {
        let limits = &self.options.limits;
        let total = self.spent.repeated_bytes.saturating_add(bytes);
        if bytes == 0 || total <= limits.repeatable_bytes(self.input.text.len()) {
            self.spent.repeated_bytes = total;
            return Ok(());
        }
        let message = format!(
            "this gets no class or role, since they repeat more than the limit \
            `repeated_bytes` ({})",
            limits.repeated_bytes
        );
        Err(Diagnostic::new(Code::LimitExceeded, span, message).into())
    }
}
