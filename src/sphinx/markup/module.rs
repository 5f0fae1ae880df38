//! `module` and `currentmodule`, of Python and JavaScript.

use crate::sphinx::anchors::Anchors;
use crate::sphinx::config::Config;
use crate::sphinx::facts::{Definition, Fact, Module};
use crate::sphinx::kinds::{COMMON_OPTIONS, Domain};
use crate::sphinx::parts::{
    Outcome, argument, class, fields, has_flag, headed, name_argument, unseen,
};
use crate::sphinx::registry::Registry;
use crate::sphinx::{entries, scope};
use crate::{Attributes, BodyKind, Directive, Expansion, Tag};

pub fn register(registry: &mut Registry<'_>) {
    let options = format!("{COMMON_OPTIONS} deprecated platform synopsis");
    let spec = headed(BodyKind::Markup, &options).titles_as_subsections();
    registry.directive("py:module js:module", spec.clone(), module);
    registry.directive("module", spec.any_options(), module);
    registry.directive("currentmodule py:currentmodule", headed(BodyKind::None, ""), current);
}

fn current<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, _: &Config) -> Outcome {
    let name = name_argument(directive)?;
    let name = if name == "None" { String::new() } else { name };
    scope::change(&mut out.state, |scope| scope.nesting_mut(Domain::Python).module = name);
    unseen(directive, Attributes::new(), out);
    Ok(())
}

fn module<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let default = scope::current(&mut out.state).default.unwrap_or(config.primary_domain);
    let domain = match Domain::split(&directive.name.text) {
        Some((domain, _)) => domain,
        None if default == Domain::JavaScript => default,
        None => Domain::Python,
    };
    let name = name_argument(directive)?;
    let mut attributes = Attributes::new();
    if !has_flag(directive, "no-index") {
        attributes = define(domain, &name, directive, out.state::<Anchors>());
    }
    scope::change(&mut out.state, |scope| scope.nesting_mut(domain).module = name);

    // A project shows the options in its index of modules. Elsewhere they would be lost.
    if config.project.is_none() && directive.options.iter().any(|it| !it.value.text.is_empty()) {
        attributes.push_class("sig");
        let classes = class("object").with_class(domain.name()).with_class("module");
        out.start_with(Tag::DefinitionList { simple: false }, classes);
        out.start(Tag::DefinitionListItem).start_with(Tag::Term, attributes);
        out.text("module ").written(argument(directive)).end().start(Tag::Definition);
        fields(&directive.options, out);
        out.end().end().end();
    } else {
        unseen(directive, attributes, out);
    }
    out.body();
    Ok(())
}

fn define(
    domain: Domain,
    name: &str,
    directive: &Directive<'_>,
    anchors: &mut Anchors,
) -> Attributes<'static> {
    let option = |name| directive.option(name).map(|value| value.text.replace('\n', " "));
    let module = Module {
        synopsis: option("synopsis"),
        platform: option("platform"),
        is_deprecated: has_flag(directive, "deprecated"),
    };
    let (kind, span) = (format!("{}:module", domain.name()), argument(directive).span);
    let definition =
        Definition { module: Some(module.into()), ..Definition::new(kind, name, span) };
    let mut attributes = Attributes::new().with_data(Fact::Defines(definition));
    attributes.push_id(anchors.make("module", name));
    if has_flag(directive, "no-index-entry") {
        return attributes;
    }
    attributes.with_data(Fact::Indexed(vec![entries::below(name, "module")]))
}
