//! The adaptor to pulldown-cmark's events, and the Markdown that is written through it.

#![cfg(feature = "cmark")]

mod adaptor;
mod markdown;
mod survival;
