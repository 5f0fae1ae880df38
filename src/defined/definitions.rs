//! All that one settings file defines.

use super::directive::{self, DirectiveMeaning, Shape};
use super::role::{self, RoleMeaning};
use crate::{BodyKind, DirectiveSpec, Extensions};

#[derive(Clone, Debug, Default)]
pub struct Definitions {
    /// The names that are only said to exist. They arrive as they are written.
    pub declared_directives: Vec<(String, BodyKind)>,
    pub declared_roles: Vec<String>,
    pub directives: Vec<(String, Shape, DirectiveMeaning)>,
    pub roles: Vec<(String, RoleMeaning)>,
}

impl Definitions {
    pub fn declare(&self, extensions: &mut Extensions) {
        for (name, body) in &self.declared_directives {
            let spec = DirectiveSpec::new(*body).arguments(0, 1).spaces_in_last_argument();
            extensions.add_directive(name, spec.any_options().titles_as_rubrics());
        }
        self.declared_roles.iter().for_each(|name| extensions.add_role(name));
    }

    /// Registers all that isn't the same as something else.
    pub fn define_first_names(&self, extensions: &mut Extensions) {
        for (name, shape, meaning) in &self.directives {
            directive::define(name, shape, meaning, extensions);
        }
        self.roles.iter().for_each(|(name, meaning)| role::define(name, meaning, extensions));
    }

    /// A second name stands for what its first means without the other second names, so they
    /// can't make a circle. If the dialect lacks the first, it lacks the second too.
    pub fn define(&self, extensions: &mut Extensions) {
        self.define_first_names(extensions);
        let first_names = extensions.clone();
        for (name, _, meaning) in &self.directives {
            if let DirectiveMeaning::SameAs { other, options } = meaning
                && let Some(spec) = directive::alias(other, options, &first_names)
            {
                extensions.add_directive(name, spec);
            }
        }
        for (name, meaning) in &self.roles {
            if let RoleMeaning::SameAs(other) = meaning {
                role::add_alias(name, other, &first_names, extensions);
            }
        }
    }

    /// The kinds of object, each as the name of its directive and that of its role.
    #[cfg(feature = "pages")]
    pub fn kinds(&self) -> impl Iterator<Item = (&str, &str)> {
        self.directives.iter().filter_map(|(name, _, meaning)| match meaning {
            DirectiveMeaning::Object(kind) => Some((&**name, &*kind.role)),
            _ => None,
        })
    }
}
