//! One file for each construct of Sphinx. Each serves a file on its own, a project and the linter.

mod admonition;
mod author;
mod autodoc;
mod classes;
mod code;
mod diagram;
mod doctest;
mod extlinks;
mod glossary;
mod ifconfig;
mod index;
mod layout;
mod manpage;
mod math;
mod module;
mod namespace;
mod object;
mod only;
mod panel;
mod productions;
mod reference;
mod series;
mod text;
mod toctree;
mod todo;
mod version;

#[cfg(feature = "config")]
pub use self::admonition::as_admonition;
#[cfg(feature = "pages")]
pub use self::panel::card_parts;
#[cfg(feature = "pages")]
pub use self::reference::plain_reference;
use super::registry::Registry;

/// A later construct takes a name from an earlier one, so what a project adds comes last.
pub fn register(registry: &mut Registry<'_>) {
    let constructs = [
        panel::register,
        admonition::register,
        author::register,
        autodoc::register,
        classes::register,
        code::register,
        diagram::register,
        doctest::register,
        glossary::register,
        ifconfig::register,
        index::register,
        layout::register,
        manpage::register,
        math::register,
        module::register,
        namespace::register,
        only::register,
        productions::register,
        series::register,
        text::register,
        toctree::register,
        todo::register,
        version::register,
        object::register,
        reference::register,
        extlinks::register,
    ];
    for register in constructs {
        register(registry);
    }
}
