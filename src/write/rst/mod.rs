//! Events as reStructuredText.

pub(crate) mod drawing;
pub(crate) mod held;
pub(crate) mod lines;
