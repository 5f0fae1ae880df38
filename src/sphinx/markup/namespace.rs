//! The directives that say where the objects after them belong: `default-domain`, `program`, and
//! the namespaces of C and C++.

use crate::BodyKind::None as Empty;
use crate::sphinx::config::Config;
use crate::sphinx::domain::plain_name;
use crate::sphinx::kinds::Domain;
use crate::sphinx::parts::{Outcome, headed, name_argument, plain, unseen};
use crate::sphinx::registry::Registry;
use crate::sphinx::scope::{self, LONGEST_NAME, dotted};
use crate::{Attributes, Directive, Expansion};

/// What each `namespace-pop` goes back to.
#[derive(Default)]
struct Pushed([Vec<String>; 2]);

pub fn register(registry: &mut Registry<'_>) {
    registry.directive("default-domain", headed(Empty, ""), default_domain);
    registry.directive("program", headed(Empty, ""), program);
    for prefix in ["", "c:", "cpp:"] {
        let names = format!("{prefix}namespace {prefix}namespace-push");
        registry.directive(&names, headed(Empty, ""), namespace);
        registry.directive(&format!("{prefix}namespace-pop"), plain(Empty, ""), namespace);
    }
}

fn default_domain<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let domain = Domain::named(&name_argument(directive)?.to_lowercase());
    scope::change(&mut out.state, |it| it.default = Some(domain.unwrap_or(Domain::Standard)));
    unseen(directive, Attributes::new(), out);
    Ok(())
}

fn program<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let name = name_argument(directive)?;
    let words = name.split_whitespace().filter(|_| name != "None");
    let program = Vec::from_iter(words).join("-");
    scope::change(&mut out.state, |scope| scope.nesting_mut(Domain::Standard).module = program);
    unseen(directive, Attributes::new(), out);
    Ok(())
}

fn namespace<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let scope = scope::current(&mut out.state);
    let default = scope.default.unwrap_or(config.primary_domain);
    let (domain, action) =
        Domain::split(&directive.name.text).unwrap_or((default, &directive.name.text));
    let domain = if domain == Domain::C { domain } else { Domain::Cpp };
    let name = match &*name_argument(directive)? {
        "NULL" | "nullptr" | "0" => String::new(),
        name => plain_name(name),
    };
    let current = &scope.nesting(domain).parent;
    let pushed = &mut out.state::<Pushed>().0[usize::from(domain == Domain::Cpp)];
    let namespace = match action {
        "namespace-push" => {
            pushed.push(current.clone());
            Some(dotted(&[current, &name]))
                .filter(|inner| inner.len() <= LONGEST_NAME)
                .unwrap_or(name)
        }
        "namespace-pop" => pushed.pop().unwrap_or_default(),
        _ => {
            pushed.clear();
            name
        }
    };
    scope::change(&mut out.state, |scope| scope.nesting_mut(domain).parent = namespace);
    unseen(directive, Attributes::new(), out);
    Ok(())
}
