//! What the parser asks of the world outside the text. It does no I/O itself.

use std::sync::Arc;

use crate::diagnostic::Cause;
use crate::event::{SourceId, Span};
use crate::options::Generated;

/// A text that a directive names.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Wanted {
    File {
        location: String,
        is_url: bool,
        encoding: Option<String>,
        from: SourceId,
    },
    /// One of the standard definition files, such as `isonum.txt`.
    Standard(String),
    /// The present time in this `strftime` format.
    Date(String),
    /// What the handler of the directive at this place has made.
    Generated(Arc<Generated>, Span),
}

/// Why a wanted text isn't there.
#[derive(Clone, Debug)]
pub(crate) enum Unread {
    /// It would go past the limit `included_bytes`.
    TooLong,
    Because(String, Cause),
}

impl<T: Into<String>> From<T> for Unread {
    fn from(reason: T) -> Self {
        Unread::Because(reason.into(), Cause::Unspecified)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ImageFile<'a> {
    pub bytes: &'a [u8],
    pub size: Option<(u32, u32)>,
}

/// Answers must not change, since a huge document is parsed twice.
pub(crate) trait Host<'a> {
    fn text(&self, wanted: Wanted) -> Result<(SourceId, &'a str), Unread>;

    /// A text that has been read.
    fn source(&self, source: SourceId) -> &'a str;

    fn image(&self, location: &str, from: SourceId) -> Option<ImageFile<'a>>;
}
