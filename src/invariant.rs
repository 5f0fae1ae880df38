//! What the code knows to be so, as opposed to what input can cause.

/// Unwraps a value that is there unless the crate has a bug, which `broken` describes.
///
/// Tests and fuzzers stop at such a bug. A release build goes on with the default, since a wrong
/// word on a page is better than a panic in a server.
#[inline(always)]
#[cfg_attr(debug_assertions, track_caller)]
pub(crate) fn certain<T: Default>(value: Option<T>, broken: &str) -> T {
    debug_assert!(value.is_some(), "{broken}");
    value.unwrap_or_default()
}
