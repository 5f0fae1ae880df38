//! Registering handlers that can read the settings.

use std::sync::Arc;

use super::config::Config;
use super::parts::Outcome;
use crate::{Directive, DirectiveSpec, Expansion, Extensions, RoleUse};

pub type DirectiveHandler = for<'a> fn(&Directive<'a>, &mut Expansion<'a>, &Config) -> Outcome;
pub type RoleHandler = for<'a> fn(&RoleUse<'a>, &mut Expansion<'a>, &Config) -> Outcome;

pub struct Registry<'r> {
    pub extensions: &'r mut Extensions,
    pub config: Arc<Config>,
}

impl<'r> Registry<'r> {
    pub fn new(extensions: &'r mut Extensions, config: Arc<Config>) -> Self {
        Registry { extensions, config }
    }

    /// Registers a directive under each of the `names`, which are parted by spaces.
    pub fn directive(&mut self, names: &str, spec: DirectiveSpec, handler: DirectiveHandler) {
        let config = self.config.clone();
        let spec = spec.handler(move |directive, out| handler(directive, out, &config));
        self.extensions.add_directives(names.split_whitespace(), spec);
    }

    /// The same for a role.
    pub fn role(&mut self, names: &str, handler: RoleHandler) {
        for name in names.split_whitespace() {
            let config = self.config.clone();
            self.extensions.add_role_handler(name, move |role, out| handler(role, out, &config));
        }
    }
}
