//! The native part of the Python package `pulldown_rst`. `_native.pyi` documents what it offers.
//!
//! Each call converts its arguments, works without the GIL, and converts the result. Only a handler
//! takes the GIL back in between.

mod callback;
mod content;
mod document;
mod events;
mod format;
mod handlers;
mod offsets;
mod options;
mod parts;
mod pelican;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::content::Element;
    #[pymodule_export]
    use crate::document::{Diagnostic, Document, Heading, publish_parts, to_html, to_markdown};
    #[pymodule_export]
    use crate::events::{Event, Events, parse};
    #[pymodule_export]
    use crate::format::format;
    #[pymodule_export]
    use crate::handlers::{Directive, DirectiveUse, MarkupError, RoleUse};
    #[pymodule_export]
    use crate::pelican::{PostReader, Unsupported};

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "it is Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
