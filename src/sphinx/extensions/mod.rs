//! Widely used extensions of Sphinx, one file each. A project registers those that it lists.
//!
//! They make standard elements, which read well without any style. The classes are for the site's
//! style sheet and script alone.

pub mod design;
pub mod graphviz;
pub mod inline_tabs;
pub mod issues;
pub mod log_cabinet;
pub mod mermaid;
pub mod prompt;
pub mod tabs;

mod shared;

pub use self::shared::diagram::Drawing;
