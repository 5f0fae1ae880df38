//! The settings in `pulldown-rst.toml`, or under `[tool.pulldown-rst]` in `pyproject.toml`. Needs
//! the feature `config`.
//!
//! This is a stored format: a key keeps its meaning in every later release. No key grants trust.
//!
//! ```
//! use pulldown_rst::config::Config;
//! use pulldown_rst::{Code, Options};
//!
//! let text = "ignore = ['orphan-page']\nroles = ['ticket']";
//! let config = Config::parse(text, "pulldown-rst.toml".as_ref())?.unwrap();
//! assert!(!config.rules.wants(Code::OrphanPage));
//!
//! let mut options = Options::default();
//! config.register(&mut options.extensions);
//! assert!(options.extensions.has_role("ticket"));
//! # Ok::<(), pulldown_rst::config::ConfigError>(())
//! ```

mod definitions;
mod entry;
mod error;
mod file;
#[cfg(feature = "format")]
mod fmt;
mod keys;

pub use self::error::ConfigError;
pub use self::file::folders_above;
pub use self::keys::Config;
