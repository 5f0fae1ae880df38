//! Descriptions of objects. Each is a definition list of one item, with a term for each signature.
//! What a signature means is up to its [domain](crate::sphinx::domain).

use hashbrown::HashSet;

use crate::BodyKind::{Markup, None as Empty};
use crate::event::PlainQuotes;
use crate::options::State;
use crate::sphinx::anchors::Anchors;
use crate::sphinx::config::Config;
use crate::sphinx::domain::{self, Anchor, Described, Subject, Text};
use crate::sphinx::entries;
use crate::sphinx::facts::{Definition, Fact};
use crate::sphinx::kinds::{COMMON_OPTIONS, Domain, KINDS};
use crate::sphinx::parts::{Outcome, argument, class, fields, has_flag, headed, unseen};
use crate::sphinx::registry::Registry;
use crate::sphinx::scope::{self, LONGEST_NAME, Nesting};
use crate::text::words::Word;
use crate::{Attributes, Directive, Expansion, Span, Spanned, Tag};

/// Where the name in a signature comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Written,
    /// It is what Python would import, as in a directive of autodoc.
    Imported,
}

/// The descriptions whose content is being read, outermost first.
#[derive(Default)]
struct Enclosing(Vec<Open>);

struct Open {
    domain: Domain,
    /// What the scope goes back to.
    outer: Nesting,
    restores_module: bool,
}

pub fn register(registry: &mut Registry<'_>) {
    let spec = |options: &str| headed(Markup, options).titles_as_rubrics();
    for (domain, kinds, options) in KINDS {
        let names = Vec::from_iter(kinds.split(' ').map(|it| format!("{}:{it}", domain.name())));
        let options = format!("{COMMON_OPTIONS} {}", options.join(" "));
        registry.directive(&names.join(" "), spec(&options), description);
    }
    // Without its domain a name depends on `default-domain`, so its options aren't known.
    let config = registry.config.clone();
    let kinds = KINDS.iter().flat_map(|(_, kinds, _)| kinds.split(' '));
    let kinds = kinds.filter(|&kind| kind != "role" || config.primary_domain == Domain::Rst);
    registry.directive(&Vec::from_iter(kinds).join(" "), spec("").any_options(), description);
    for added in &config.object_types {
        let names = format!("{0} std:{0}", added.directive);
        match added.is_target_only {
            true => registry.directive(&names, headed(Empty, ""), marker),
            false => registry.directive(&names, spec("").any_options(), added_description),
        }
    }
}

fn description<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let default = scope::current(&mut out.state).default.unwrap_or(config.primary_domain);
    let (domain, kind) = Domain::of_directive(&directive.name.text, default);
    describe(domain, kind, Origin::Written, directive, out, config);
    Ok(())
}

/// An object of a kind that a project adds.
fn added_description<'a>(
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
    config: &Config,
) -> Outcome {
    let kind = directive.name.text.trim_start_matches("std:");
    describe(Domain::Standard, kind, Origin::Written, directive, out, config);
    Ok(())
}

/// A mere target of a kind that a project adds.
fn marker<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    let (kind, name) = (directive.name.text.trim_start_matches("std:"), argument(directive));
    let scope = scope::current(&mut out.state);
    let subject = Subject { kind, head: directive, scope: &scope, config, is_imported: false };
    let mut text = Text::new(&name);
    let described = domain::describe(Domain::Standard, &subject, &name.text, &mut text);
    let defining = |it| define(it, name.span, directive, out.state::<Anchors>());
    let attributes = described.map(defining).unwrap_or_default();
    unseen(directive, attributes, out);
    Ok(())
}

pub fn describe<'a>(
    domain: Domain,
    kind: &str,
    origin: Origin,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
    config: &Config,
) {
    let mut attributes = class("object").with_class(domain.name());
    attributes = attributes.with_class(kind.replace(':', "-")).with_data(Fact::Object);
    if has_flag(directive, "no-typesetting") {
        attributes = attributes.with_data(Fact::Untypeset);
    }
    if origin == Origin::Imported {
        attributes = attributes.with_data(Fact::Unfilled);
    }
    out.start_with(Tag::DefinitionList { simple: false }, attributes);
    out.start(Tag::DefinitionListItem);

    let (scope, is_imported) = (scope::current(&mut out.state), origin == Origin::Imported);
    let subject = Subject { kind, head: directive, scope: &scope, config, is_imported };
    let inner = add_signatures(domain, &subject, directive, out);
    out.start(Tag::Definition);
    if kind == "confval" {
        add_type_and_default(directive, out);
    } else if is_imported && config.project.is_none() {
        fields(&directive.options, out);
    }
    out.body();

    let outer = scope.nesting(domain).clone();
    // What `automodule` sets holds for the rest of the page.
    let restores_module =
        kind != "module" && inner.as_ref().is_some_and(|inner| inner.module != outer.module);
    out.state::<Enclosing>().0.push(Open { domain, outer, restores_module });
    if let Some(inner) = inner {
        scope::change(&mut out.state, |scope| scope.set_nesting(domain, inner));
    }
    out.rewrite = domain::field_grouping(domain, config.words, &mut out.state);
    out.finish = Some(leave);
}

fn leave(state: &mut State) {
    let Some(Open { domain, outer, restores_module }) = state.get_mut::<Enclosing>().0.pop() else {
        return debug_assert!(false, "no description is open");
    };
    scope::change(state, |scope| {
        let module = if restores_module { &outer.module } else { &scope.nesting(domain).module };
        let module = module.clone();
        scope.set_nesting(domain, Nesting { module, ..domain::after_content(domain, outer) });
    });
}

/// Adds a term for each signature, and returns the nesting of the content.
fn add_signatures<'a>(
    domain: Domain,
    subject: &Subject<'_>,
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
) -> Option<Nesting> {
    let (mut inner, mut known) = (None, HashSet::new());
    for line in signatures(&argument(directive), subject.config) {
        let (mut text, mut attributes, mut source) = (Text::new(&line), Attributes::new(), None);
        if let Some(mut described) = domain::describe(domain, subject, &line.text, &mut text)
            && described.name.len() <= LONGEST_NAME
        {
            // The content belongs to the last signature, but a directive's options to the first.
            if domain != Domain::Rst || inner.is_none() {
                inner = described.inner.take();
            }
            if known.insert(described.name.clone()) {
                source = described.source.take();
                if !has_flag(directive, "no-index") {
                    attributes = define(described, line.span, directive, out.state::<Anchors>());
                }
            }
        }
        attributes.push_class("sig");
        let is_long = line.text.len() > subject.config.maximum_signature_line_length;
        if is_long && text.can_break() && !has_flag(directive, "single-line-parameter-list") {
            attributes.push_class("sig-long");
        }
        out.start_with(Tag::Term, attributes.with_data(PlainQuotes)).at(line.span);
        text.add_to(out);
        if let Some(source) = source {
            out.start_with(Tag::link(""), class("source-link").with_data(Fact::Source(source)));
            out.text(subject.config.words.get(Word::Source)).end();
        }
        out.end();
    }
    inner
}

/// The lines of an argument, of which a backslash at the end joins two.
fn signatures<'a>(argument: &Spanned<'a>, config: &Config) -> Vec<Spanned<'a>> {
    let (mut lines, mut start) = (Vec::new(), 0);
    let ends = argument.text.match_indices('\n').map(|(at, _)| at);
    for end in
        ends.filter(|&end| !argument.text[..end].ends_with('\\')).chain([argument.text.len()])
    {
        let indent = end - start - argument.text[start..end].trim_start().len();
        let mut line = argument.slice(start + indent..end);
        if line.text.contains('\\') {
            line = line.without("\\\n");
        }
        if config.strip_signature_backslash && line.text.contains('\\') {
            let parts = line.text.split("\\\\").map(|part| part.replace('\\', ""));
            line.text = Vec::from_iter(parts).join("\\").into();
        }
        lines.push(line);
        start = end + 1;
    }
    lines
}

/// The ids and the facts of what a signature defines.
fn define(
    described: Described,
    span: Span,
    directive: &Directive<'_>,
    anchors: &mut Anchors,
) -> Attributes<'static> {
    let Described { kind, name, other_names, index, outline_title, .. } = described;
    let mut attributes = Attributes::new();
    for anchor in described.anchors {
        attributes.push_id(match anchor {
            Anchor::Made { prefix, name } => anchors.make(&prefix, &name),
            Anchor::Exact(id) => anchors.exact(id.clone(), &id),
        });
    }
    if attributes.ids().is_empty() {
        return attributes;
    }
    attributes = attributes.with_data(Fact::Defines(Definition::new(kind, name, span)));
    for other in other_names {
        let definition = Definition::new(other.kind, other.name, span);
        let definition = Definition { is_alias: other.is_alias, ..definition };
        attributes = attributes.with_data(Fact::Defines(definition));
    }
    if !has_flag(directive, "no-index-entry") {
        let all = index.iter().flat_map(|entry| entries::parse(entry));
        attributes = attributes.with_data(Fact::Indexed(all.collect()));
    }
    match outline_title.filter(|_| !has_flag(directive, "no-contents-entry")) {
        Some(title) => attributes.with_data(Fact::Listed(title)),
        None => attributes,
    }
}

/// Both options of a configuration value may hold inline markup.
fn add_type_and_default<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) {
    let values = [("Type", "type"), ("Default", "default")];
    let values = values.map(|(label, name)| Some((label, directive.option(name)?)));
    if values.iter().any(Option::is_some) {
        out.start(Tag::FieldList { simple: false });
        for (label, value) in values.into_iter().flatten() {
            out.start(Tag::Field).start(Tag::FieldName).text(label).end();
            out.start(Tag::FieldBody).start(Tag::Paragraph).markup(value).end().end().end();
        }
        out.end();
    }
}
