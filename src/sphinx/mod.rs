//! The directives and roles of Sphinx.
//!
//! On its own this is no Sphinx build: it makes standard elements of each name, so that one file
//! reads well. A [project](crate::project) reads its pages with the same handlers, and links what
//! they define. Any name can be registered again with another meaning.

// Names are looked up, and facts are read, only by a project.

pub(crate) mod anchors;
pub(crate) mod config;
pub(crate) mod domain;
pub(crate) mod entries;
#[cfg(feature = "pages")]
pub(crate) mod extensions;
pub(crate) mod facts;
pub(crate) mod kinds;
mod markup;
pub(crate) mod names;
pub(crate) mod parts;
mod registry;
pub(crate) mod scope;
mod siblings;

use std::sync::Arc;

use self::config::Config;
use self::kinds::Domain;
#[cfg(feature = "config")]
pub(crate) use self::markup::as_admonition;
use self::registry::Registry;
use crate::Options;

/// Adds Sphinx's directives, roles and default substitutions, and lets unknown names pass.
///
/// Register your own names afterwards. Definitions in [`Options::prelude`] are kept.
///
/// ```
/// use pulldown_rst::{Event, Options, Parser, Tag, sphinx};
///
/// let mut options = Options::default();
/// sphinx::configure(&mut options);
///
/// let source = "See :doc:`the guide <guide/index>`.";
/// let target = Parser::with_options(source, &options).find_map(|event| match event {
///     Event::Start(Tag::CrossReference { target, .. }, _) => Some(target),
///     _ => None,
/// });
/// assert_eq!(target.unwrap(), "guide/index");
/// ```
pub fn configure(options: &mut Options) {
    configure_with(options, Config::default());
}

/// The same for the settings of a project.
pub(crate) fn configure_with(options: &mut Options, config: Config) {
    options.allow_unknown = true;
    options.trim_doctest_flags = config.trim_doctest_flags;
    let presets = options.extensions.presets_mut();
    presets.substitutions.clone_from(&config.substitutions);
    presets.other_name = Some(Domain::standard_name);
    markup::register(&mut Registry::new(&mut options.extensions, Arc::new(config)));
}

/// Has `name` give a cross-reference that shows as text.
#[cfg(feature = "pages")]
pub(crate) fn add_reference_role(extensions: &mut crate::Extensions, name: &str) {
    extensions.add_role_handler(name, markup::plain_reference);
}
