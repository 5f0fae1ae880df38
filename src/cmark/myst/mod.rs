//! MyST, the Markdown of Sphinx projects.
//!
//! With [`Dialect::Myst`](crate::Dialect::Myst), a [`Parser`](crate::Parser) or
//! [`Document`](crate::Document) reads Markdown. It gives the events that reStructuredText gives,
//! and has the same directives and roles.
//!
//! ```
//! use pulldown_rst::cmark::myst::{Extension, Myst};
//! use pulldown_rst::{Dialect, Document, Options, html};
//!
//! let mut myst = Myst::default();
//! myst.extensions.insert(Extension::ColonFence);
//! let mut options = Options::default();
//! options.dialect = Dialect::Myst;
//! options.myst = Some(myst.into());
//!
//! let document = Document::with_options(":::{tip}\nUse *soft* H{sub}`2`O.\n:::", &options);
//! let mut out = String::new();
//! html::push_html(&mut out, document.body());
//! assert!(out.contains("admonition tip") && out.contains("H<sub>2</sub>O"));
//! ```
//!
//! `docs/myst.md` lists the syntax and the settings.

// This folder knows MyST's syntax, and nothing of tokens or directives. pulldown-cmark can't be
// taught new syntax, so that is found around it: `outline` takes MyST's blocks out of the text
// beforehand, and `islands` hides the inline markup whose content isn't Markdown.

pub(crate) mod attrs;
mod autolink;
pub(crate) mod blocks;
mod containers;
pub(crate) mod expression;
pub(crate) mod html;
mod islands;
pub(crate) mod link;
pub(crate) mod options;
pub(crate) mod outline;
pub(crate) mod phrases;
mod settings;
pub(crate) mod slug;
pub(crate) mod sources;
mod tables;
mod typography;
pub(crate) mod value;

pub use settings::{Extension, Myst};
