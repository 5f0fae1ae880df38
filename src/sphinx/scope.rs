//! What stands before and around an object or a reference, and completes its name.
//!
//! Directives change the scope as they are read, and each cross-reference carries the one that it
//! is written in.

use std::sync::Arc;

use super::kinds::Domain;
use crate::options::State;

/// The length of the longest name. Each object inside another repeats that one's name.
pub const LONGEST_NAME: usize = 500;

/// A place among the objects of one domain. What isn't set is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Nesting {
    /// The module, or in the standard domain the program.
    pub module: String,
    /// What a name is relative to, inside that module.
    pub parent: String,
    /// The innermost class whose content this is.
    pub class: String,
}

static OUTERMOST: Nesting =
    Nesting { module: String::new(), parent: String::new(), class: String::new() };

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    /// What `default-domain` has put in the place of the primary domain.
    pub default: Option<Domain>,
    nestings: [Option<Arc<Nesting>>; Domain::ALL.len()],
}

impl Scope {
    pub fn nesting(&self, domain: Domain) -> &Nesting {
        self.nestings[domain as usize].as_deref().unwrap_or(&OUTERMOST)
    }

    pub fn nesting_mut(&mut self, domain: Domain) -> &mut Nesting {
        Arc::make_mut(self.nestings[domain as usize].get_or_insert_default())
    }

    pub fn set_nesting(&mut self, domain: Domain, nesting: Nesting) {
        self.nestings[domain as usize] = Some(Arc::new(nesting));
    }
}

/// The scope at the directive that is being read.
pub fn current(state: &mut State) -> Arc<Scope> {
    state.get_mut::<Arc<Scope>>().clone()
}

/// Changes the scope, for the objects and references from here on.
pub fn change(state: &mut State, change: impl FnOnce(&mut Scope)) {
    let scope = state.get_mut::<Arc<Scope>>();
    change(Arc::make_mut(scope));
    state.scope = Some(scope.clone());
}

/// The Python module and the class around the directive that is being read. Each may be empty.
#[cfg(feature = "api")]
pub fn python(out: &mut crate::Expansion<'_>) -> (String, String) {
    let Nesting { module, parent, .. } = current(&mut out.state).nesting(Domain::Python).clone();
    (module, parent)
}

/// The parts that aren't empty, with dots between them.
pub fn dotted(parts: &[&str]) -> String {
    let mut name = String::with_capacity(parts.iter().map(|part| part.len() + 1).sum());
    for part in parts.iter().filter(|part| !part.is_empty()) {
        if !name.is_empty() {
            name.push('.');
        }
        name.push_str(part);
    }
    name
}
