//! The writers: events to text, one event at a time.

mod element;
pub(crate) mod escape;
pub mod html;
pub mod json;
mod names;
mod output;
pub mod pseudoxml;
mod render;
pub mod rst;
mod tree;
pub mod xml;

pub use output::AsEvent;
pub use render::Render;
