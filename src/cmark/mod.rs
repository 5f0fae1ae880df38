//! To and from the events of pulldown-cmark.

#[cfg(feature = "project")]
#[allow(dead_code)]
pub(crate) mod read;

use crate::event::CowStr;

#[cfg(feature = "project")]
fn ours(text: pulldown_cmark::CowStr<'_>) -> CowStr<'_> {
    std::borrow::Cow::from(text).into()
}
