//! The directives and roles of Sphinx.
//!
//! This is not a Sphinx build: it knows what each name takes and makes standard elements of it, so
//! that one file reads well on its own. It uses only the public [`Extensions`] API, so any name can
//! be registered again with another meaning.

mod blocks;
pub(crate) mod code;
pub(crate) mod objects;
pub(crate) mod parts;
pub(crate) mod references;
mod text;
mod third_party;
mod toctree;

pub(crate) use self::parts::Outcome;
use crate::{Extensions, Options};

/// The values come from a project's configuration, so each shows its own name.
const SUBSTITUTIONS: &str = "\
.. |release| replace:: release
.. |version| replace:: version
.. |today| replace:: today
.. |translation progress| replace:: translation progress
";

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
    let families: [fn(&mut Extensions); 7] = [
        third_party::register,
        blocks::register,
        code::register::<true>,
        objects::register,
        references::register,
        text::register,
        toctree::register,
    ];
    for register in families {
        register(&mut options.extensions);
    }
    options.allow_unknown = true;
    options.trim_doctest_flags = true;

    let own = options.prelude.as_deref().unwrap_or_default();
    let is_undefined =
        |line: &&str| line.split("replace::").next().is_some_and(|it| !own.contains(it));
    let defaults: String = SUBSTITUTIONS.split_inclusive('\n').filter(is_undefined).collect();
    options.prelude = Some(format!("{defaults}\n{own}").into());
}
