//! The directives of autodoc and autosummary, where no Python source is read. Each shows what its
//! author wrote. With the feature `api`, a project has other handlers for them.

use super::object::{self, Origin};
use crate::BodyKind::{Literal, Markup};
use crate::sphinx::config::Config;
use crate::sphinx::facts::Fact;
use crate::sphinx::kinds::Domain;
use crate::sphinx::parts::{
    Outcome, caption, class, entry_lines, headed, plain, with_common, without_mark,
};
use crate::sphinx::registry::Registry;
use crate::{Code, Diagnostic, Directive, Expansion, Tag};

const NAMES: &str = "\
    autoattribute autoclass autodata autodecorator autoexception autofunction automethod \
    automodule autoproperty autotype";
const SUMMARY_OPTIONS: &str = "caption class nosignatures recursive signatures template toctree";

pub fn register(registry: &mut Registry<'_>) {
    registry.directive(NAMES, headed(Markup, "").any_options().titles_as_rubrics(), description);
    registry.directive("autosummary", plain(Literal, SUMMARY_OPTIONS), summary);
}

fn description<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    report(directive, out, config);
    let kind = directive.name.text.trim_start_matches("auto");
    object::describe(Domain::Python, kind, Origin::Imported, directive, out, config);
    Ok(())
}

fn summary<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>, config: &Config) -> Outcome {
    report(directive, out, config);
    let attributes = class("autosummary").with_data(Fact::Unfilled);
    out.start_with(Tag::Container, with_common(attributes, directive));
    caption(directive, class("caption"), out);
    for (position, line) in Vec::from_iter(entry_lines(out)).into_iter().enumerate() {
        if position == 0 {
            out.start(Tag::BulletList { bullet: None, simple: false });
        }
        let name = without_mark(&line, '~').unwrap_or(line);
        let (role, target, span) = ("py:obj".into(), name.text.clone(), name.span);
        out.start(Tag::ListItem).start(Tag::Paragraph);
        out.start(Tag::CrossReference { role, target, explicit_title: false, span });
        out.written(name).end().end().end();
    }
    Ok(())
}

fn report(directive: &Directive<'_>, out: &mut Expansion<'_>, config: &Config) {
    if config.project.is_some() {
        let message = "no docstring is read for this, so it shows only its own text";
        let diagnostic = Diagnostic::new(Code::OmittedContent, directive.name.span, message);
        out.report(diagnostic.in_category("autodoc"));
    }
}
