//! Sphinx's domains. Each says how a signature gives a name and an anchor, and in which order a
//! reference is looked up.

mod c;
mod declaration;
mod fields;
mod javascript;
mod python;
mod rst;
mod standard;
mod subject;
mod text;

pub use self::c::plain_name;
#[cfg(feature = "pages")]
pub use self::c::shown as shown_name;
pub use self::subject::{Anchor, Described, Found, Subject};
pub use self::text::Text;
use super::kinds::Domain;
use super::names::Names;
use super::scope::{Nesting, Scope};
use crate::TagEnd;
use crate::options::{Placed, Rewrite, State};
use crate::text::words::Words;

/// Writes a signature into `text`, and returns what it defines.
pub fn describe(
    domain: Domain,
    subject: &Subject,
    signature: &str,
    text: &mut Text,
) -> Option<Described> {
    let described = match domain {
        Domain::Standard => standard::describe(subject, signature, text),
        Domain::C | Domain::Cpp => c::describe(domain, subject, signature, text),
        Domain::JavaScript => javascript::describe(subject, signature, text),
        Domain::Python => python::describe(subject, signature, text),
        Domain::Rst => rst::describe(subject, signature, text),
    };
    if described.is_none() {
        text.clear();
        text.name(signature);
    }
    described
}

/// The nesting after the content of an object, which had `outer` around it.
pub fn after_content(domain: Domain, outer: Nesting) -> Nesting {
    match domain {
        Domain::Python | Domain::JavaScript => Nesting { parent: outer.class.clone(), ..outer },
        Domain::Standard | Domain::C | Domain::Cpp | Domain::Rst => outer,
    }
}

/// What joins the fields in the content of an object, if its domain knows any.
pub fn field_grouping(domain: Domain, words: Words, state: &mut State) -> Option<Rewrite> {
    let run: for<'e> fn(Vec<Placed<'e>>, &mut State) -> Vec<Placed<'e>> = match domain {
        Domain::Standard | Domain::Rst => return None,
        Domain::C => |list, state| fields::group(list, c::C_FIELDS, c::link_type, state),
        Domain::Cpp => |list, state| fields::group(list, c::CPP_FIELDS, c::link_type, state),
        Domain::JavaScript => {
            |list, state| fields::group(list, javascript::FIELDS, c::link_type, state)
        }
        Domain::Python => {
            |list, state| fields::group(list, python::FIELDS, python::link_field, state)
        }
    };
    *state.get_mut() = Some(words);
    // They stand in the definition of the one item of a list.
    Some(Rewrite { element: TagEnd::FieldList, depth: 3, run })
}

/// Looks up an object. `role` is without its domain, and `any` fits every kind.
pub fn find<'p>(
    domain: Domain,
    names: &'p Names,
    scope: &Scope,
    role: &str,
    target: &str,
) -> Found<'p> {
    let nesting = scope.nesting(domain);
    let bare = target.strip_suffix("()").filter(|name| !name.ends_with("operator"));
    let (whole, target) = (target, bare.unwrap_or(target));
    match domain {
        Domain::Standard => standard::find(names, scope, role, whole).into(),
        Domain::C | Domain::Cpp => c::find(domain, names, nesting, role, target).into(),
        Domain::JavaScript => javascript::find(names, nesting, target).into(),
        Domain::Python => python::find(names, nesting, role, target),
        Domain::Rst => rst::find(names, role, target).into(),
    }
}

/// Whether `role` can refer to a `kind` of an inventory, such as `py:method`.
pub fn fits(domain: Domain, role: &str, kind: &str) -> bool {
    let own = kind.strip_prefix(domain.name()).and_then(|rest| rest.strip_prefix(':'));
    own.is_some_and(|kind| match domain {
        _ if role == "any" => true,
        Domain::Standard => kind == standard::kind_of(role),
        Domain::C | Domain::Cpp => c::fits(role, kind),
        Domain::JavaScript => true,
        Domain::Python => python::fits(role, kind),
        Domain::Rst => kind.starts_with(role),
    })
}
