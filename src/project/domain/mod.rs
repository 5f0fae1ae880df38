//! Sphinx's domains. Each says how a signature gives a name and an anchor, and in which order a
//! reference is looked up.

mod c;
mod declaration;
mod javascript;
mod python;
mod rst;
mod scope;
mod standard;
mod subject;
mod text;

pub use self::c::shown as shown_name;
pub use self::scope::{LONGEST_NAME, Nesting, Scope};
pub use self::subject::{Anchor, Described, FieldKind, Found, Subject};
pub use self::text::Text;
use super::names::Names;
use crate::sphinx::{objects, references};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Standard,
    C,
    Cpp,
    JavaScript,
    Python,
    Rst,
}

impl Domain {
    /// In the order in which the role `any` asks them.
    pub const ALL: [Domain; 6] =
        [Self::Standard, Self::C, Self::Cpp, Self::JavaScript, Self::Python, Self::Rst];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|domain| domain.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Domain::Standard => "std",
            Domain::C => "c",
            Domain::Cpp => "cpp",
            Domain::JavaScript => "js",
            Domain::Python => "py",
            Domain::Rst => "rst",
        }
    }

    /// The domain and the kind that the name of a directive stands for.
    pub fn of_directive(name: &str, default: Domain) -> (Domain, &str) {
        Self::of_name(name, default, objects::has_kind)
    }

    /// The domain and the kind that the name of a role stands for.
    pub fn of_role(name: &str, default: Domain) -> (Domain, &str) {
        Self::of_name(name, default, references::has_role)
    }

    fn of_name(name: &str, default: Domain, has: fn(&str, &str) -> bool) -> (Domain, &str) {
        let written = name.split_once(':').and_then(|(it, kind)| Some((Self::named(it)?, kind)));
        written.unwrap_or_else(|| {
            let mut order = [default, Self::Standard, Self::Python].into_iter().chain(Self::ALL);
            (order.find(|domain| has(domain.name(), name)).unwrap_or(Self::Standard), name)
        })
    }

    /// Writes a signature into `text`, and returns what it defines.
    pub fn describe(
        self,
        subject: &Subject,
        signature: &str,
        text: &mut Text,
    ) -> Option<Described> {
        let described = match self {
            Domain::Standard => standard::describe(subject, signature, text),
            Domain::C | Domain::Cpp => c::describe(self, subject, signature, text),
            Domain::JavaScript => javascript::describe(subject, signature, text),
            Domain::Python => python::describe(subject, signature, text),
            Domain::Rst => rst::describe(subject, signature, text),
        };
        if described.is_none() {
            text.events.clear();
            text.name(signature);
        }
        described
    }

    /// The nesting after the content of an object, which had `outer` around it.
    pub fn after_content(self, outer: Nesting) -> Nesting {
        match self {
            Domain::Python | Domain::JavaScript => Nesting { parent: outer.class.clone(), ..outer },
            Domain::Standard | Domain::C | Domain::Cpp | Domain::Rst => outer,
        }
    }

    /// The fields that mean something in the content of an object.
    pub fn fields(self) -> &'static [FieldKind] {
        match self {
            Domain::Standard | Domain::Rst => &[],
            Domain::C => c::C_FIELDS,
            Domain::Cpp => c::CPP_FIELDS,
            Domain::JavaScript => javascript::FIELDS,
            Domain::Python => python::FIELDS,
        }
    }

    /// Writes the type that a field gives, with a reference in this `role` for each name.
    pub fn link_type(self, role: &'static str, written: &str, text: &mut Text) {
        match self {
            Domain::Python => python::link_type(role, ".", written, text),
            _ => text.with_references(role, "", written, declaration::is_keyword),
        }
    }

    /// Looks up an object. `role` is without its domain, and `any` fits every kind.
    pub fn find<'p>(self, names: &'p Names, scope: &Scope, role: &str, target: &str) -> Found<'p> {
        let nesting = scope.nesting(self);
        let target = target.strip_suffix("()").unwrap_or(target);
        match self {
            Domain::Standard => standard::find(names, scope, role, target).into(),
            Domain::C | Domain::Cpp => c::find(self, names, nesting, target).into(),
            Domain::JavaScript => javascript::find(names, nesting, target).into(),
            Domain::Python => python::find(names, nesting, role, target),
            Domain::Rst => rst::find(names, role, target).into(),
        }
    }

    /// Whether `role` can refer to a `kind` of an inventory, such as `py:method`.
    pub fn fits(self, role: &str, kind: &str) -> bool {
        let own = kind.strip_prefix(self.name()).and_then(|rest| rest.strip_prefix(':'));
        own.is_some_and(|kind| match self {
            _ if role == "any" => true,
            Domain::Standard => kind == standard::kind_of(role),
            Domain::C | Domain::Cpp | Domain::JavaScript => true,
            Domain::Python => python::fits(role, kind),
            Domain::Rst => kind.starts_with(role),
        })
    }
}
