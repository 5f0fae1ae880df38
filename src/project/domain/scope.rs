//! What stands before and around an object or a reference, and completes its name.

use std::sync::Arc;

use super::Domain;
use crate::project::Settings;

/// The length of the longest name. Each object inside another repeats that one's name.
pub const LONGEST_NAME: usize = 500;

/// How many namespaces can be pushed.
const MOST_PUSHED: usize = 100;

/// A place among the objects of one domain. What isn't set is empty.
#[derive(Clone, Debug, Default)]
pub struct Nesting {
    /// The module, or in the standard domain the program.
    pub module: Arc<str>,
    /// What a name is relative to, inside that module.
    pub parent: Arc<str>,
    /// The innermost class whose content this is.
    pub class: Arc<str>,
}

impl Nesting {
    /// `name` with the module or program before it.
    pub fn qualify(&self, name: &str) -> String {
        dotted(&[&self.module, name])
    }
}

#[derive(Clone, Debug)]
pub struct Scope {
    /// The domain of the directives and roles that name none.
    pub default: Domain,
    nestings: [Nesting; Domain::ALL.len()],
    /// What `namespace-pop` goes back to.
    pushed: Vec<(Domain, Arc<str>)>,
}

impl Scope {
    pub fn new(settings: &Settings) -> Self {
        let default = settings.primary_domain.as_deref().and_then(Domain::named);
        let default = default.unwrap_or(Domain::Standard);
        Scope { default, nestings: Default::default(), pushed: Vec::new() }
    }

    pub fn nesting(&self, domain: Domain) -> &Nesting {
        &self.nestings[domain as usize]
    }

    pub fn nesting_mut(&mut self, domain: Domain) -> &mut Nesting {
        &mut self.nestings[domain as usize]
    }

    /// Carries out a directive such as `currentmodule`.
    pub fn set(&mut self, directive: &str, argument: &str) {
        let is_none = matches!(argument, "None" | "NULL" | "nullptr" | "0");
        let argument = if is_none || argument.len() > LONGEST_NAME { "" } else { argument };
        let (domain, name) = match directive.split_once(':') {
            Some((domain, name)) => (Domain::named(domain).unwrap_or(self.default), name),
            None => (self.default, directive),
        };
        match name {
            "default-domain" => {
                self.default = Domain::named(&argument.to_lowercase()).unwrap_or(Domain::Standard);
            }
            "currentmodule" => self.nesting_mut(Domain::Python).module = argument.into(),
            "program" => {
                let program = Vec::from_iter(argument.split_whitespace()).join("-");
                self.nesting_mut(Domain::Standard).module = program.into();
            }
            _ if domain == Domain::C => self.set_namespace(domain, name, argument),
            _ => self.set_namespace(Domain::Cpp, name, argument),
        }
    }

    fn set_namespace(&mut self, domain: Domain, directive: &str, argument: &str) {
        let (current, name) = (self.nesting(domain).parent.clone(), super::c::plain_name(argument));
        let namespace = match directive {
            "namespace-push" if self.pushed.len() >= MOST_PUSHED => return,
            "namespace-push" => {
                self.pushed.push((domain, current.clone()));
                dotted(&[&current, &name]).into()
            }
            "namespace-pop" => {
                let last = self.pushed.iter().rposition(|(it, _)| *it == domain);
                last.map(|last| self.pushed.remove(last).1).unwrap_or_default()
            }
            _ => {
                self.pushed.retain(|(it, _)| *it != domain);
                name.into()
            }
        };
        self.nesting_mut(domain).parent = namespace;
    }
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
