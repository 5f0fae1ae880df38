//! The directives that mean more in a project than in a page on its own.

use hashbrown::HashMap;

use super::condition;
use crate::project::Settings;
use crate::project::domain::Domain;
use crate::sphinx::parts::{argument, headed, number, plain, title_and_target, with_common};
use crate::sphinx::{Outcome, code, objects};
use crate::{
    Attributes, BodyKind, Code, Diagnostic, Directive, DirectiveSpec, Expansion, Extensions, Tag,
};

/// The tags of a build of HTML.
const TAGS: [&str; 3] = ["html", "format_html", "builder_html"];

/// What the reader makes of a [`Tag::Directive`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It describes an object.
    Object,
    /// It would describe an object from its docstring.
    Autodoc,
    /// It holds a list of cross-references, and would add their summaries.
    Autosummary,
    /// It is a target of a kind that `conf.py` adds.
    Marker,
    /// It defines a module, and its content follows it.
    Module,
    /// It sets the scope of what follows.
    Scope,
    /// It holds a cross-reference for each entry.
    Toctree,
    Index,
    Glossary,
    /// It holds a math block for each formula.
    Math,
    Productions,
    Todo,
    TodoList,
    /// It holds the code block of a test.
    Test,
    /// Its content isn't shown.
    Excluded,
}

const SCOPES: &str = "\
    currentmodule py:currentmodule default-domain program std:program \
    namespace namespace-push namespace-pop c:namespace c:namespace-push c:namespace-pop \
    cpp:namespace cpp:namespace-push cpp:namespace-pop";

/// Changes the dialect's `extensions`, and returns the meaning of each name that is left to the reader.
pub fn register(extensions: &mut Extensions, settings: &Settings) -> HashMap<String, Meaning> {
    if !settings.trim_doctest_flags {
        code::register::<false>(extensions);
    }
    let mut table = Table { extensions, meanings: HashMap::new() };
    for (domain, kind) in objects::kinds().filter(|&(_, kind)| kind != "module") {
        table.change(&format!("{domain}:{kind}"), Meaning::Object, bare);
        table.change(kind, Meaning::Object, bare);
    }
    table.change("confval std:confval", Meaning::Object, |spec| {
        spec.handler(|directive, out| {
            objects::typed_fields(directive, start(directive, out));
            out.body();
            Ok(())
        })
    });
    if matches!(settings.primary_domain.as_deref().and_then(Domain::named), Some(Domain::Rst)) {
        table.add("role", Meaning::Object, &headed(BodyKind::Markup, "").any_options());
    }
    table.change(objects::AUTODOC, Meaning::Autodoc, bare);
    table.change("autosummary", Meaning::Autosummary, wrapped);
    table.change("module py:module js:module", Meaning::Module, |spec| {
        spec.titles_as_sections().handler(|directive, out| {
            start(directive, out).end().body();
            Ok(())
        })
    });
    table.change(SCOPES, Meaning::Scope, bare);
    table.change("toctree", Meaning::Toctree, |spec| spec.handler(toctree));
    table.change("index", Meaning::Index, |spec| spec.handler(named));
    table.change("glossary std:glossary", Meaning::Glossary, bare);
    table.change("math", Meaning::Math, |spec| spec.handler(math));
    table.change("productionlist std:productionlist", Meaning::Productions, bare);
    table.change("todo", Meaning::Todo, |spec| spec.handler(named));
    table.change("todolist", Meaning::TodoList, bare);
    table.change("doctest testcode testoutput", Meaning::Test, wrapped);
    table.change("testsetup testcleanup", Meaning::Excluded, bare);
    if !settings.show_authors {
        table.change("sectionauthor moduleauthor codeauthor", Meaning::Excluded, bare);
    }
    let tags = settings.tags.clone();
    let only = headed(BodyKind::Markup, "").titles_as_sections().handler(move |directive, out| {
        only(directive, out, &|tag| TAGS.contains(&tag) || tags.contains(tag))
    });
    table.add("only", Meaning::Excluded, &only);
    for kind in &settings.object_types {
        let (meaning, spec) = match kind.is_target_only {
            true => (Meaning::Marker, headed(BodyKind::None, "")),
            false => {
                (Meaning::Object, headed(BodyKind::Markup, "").any_options().titles_as_rubrics())
            }
        };
        table.add(&format!("{0} std:{0}", kind.directive), meaning, &spec);
    }
    let shown = plain(BodyKind::Markup, "").arguments(1, 0).spaces_in_last_argument();
    table.extensions.add_directive(
        "ifconfig",
        shown.titles_as_sections().handler(|directive, out| {
            let message = "only Python could judge this condition, so the content is shown";
            let span = argument(directive).span;
            let diagnostic = Diagnostic::new(Code::UnusableSetting, span, message);
            out.report(diagnostic.with_hint("`only` with a tag works without it")).body();
            Ok(())
        }),
    );
    table.meanings
}

struct Table<'e> {
    extensions: &'e mut Extensions,
    meanings: HashMap<String, Meaning>,
}

impl Table<'_> {
    /// The names are separated by spaces.
    fn add(&mut self, names: &str, meaning: Meaning, spec: &DirectiveSpec) {
        for name in names.split_whitespace() {
            self.extensions.add_directive(name, spec.clone());
            self.meanings.insert(name.to_lowercase(), meaning);
        }
    }

    /// Keeps what the dialect knows about the arguments and options of each name that it has.
    fn change(
        &mut self,
        names: &str,
        meaning: Meaning,
        change: impl Fn(DirectiveSpec) -> DirectiveSpec,
    ) {
        for name in names.split_whitespace() {
            if let Some(spec) = self.extensions.directive(name) {
                self.add(name, meaning, &change((**spec).clone()));
            }
        }
    }
}

fn bare(mut spec: DirectiveSpec) -> DirectiveSpec {
    spec.handler = None;
    spec
}

/// Puts the directive around what the dialect makes of it.
fn wrapped(spec: DirectiveSpec) -> DirectiveSpec {
    let Some(inner) = spec.handler.clone() else { return spec };
    spec.handler(move |directive, out| inner(directive, start(directive, out)))
}

fn head<'a>(directive: &Directive<'a>) -> Tag<'a> {
    Tag::Directive(Box::new(directive.clone()))
}

fn start<'e, 'a>(directive: &Directive<'a>, out: &'e mut Expansion<'a>) -> &'e mut Expansion<'a> {
    out.start(head(directive))
}

/// The directive, with its `:name:` and `:class:` carried out.
fn named<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(head(directive), with_common(Attributes::new(), directive)).body();
    Ok(())
}

fn toctree<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    number::<i32>(directive, "maxdepth")?;
    if directive.option("numbered").is_some_and(|depth| !depth.text.is_empty()) {
        number::<u32>(directive, "numbered")?;
    }
    out.start_with(head(directive), with_common(Attributes::new(), directive));
    for line in out.lines().into_iter().filter(|line| !line.text.trim().is_empty()) {
        let indent = line.text.len() - line.text.trim_start().len();
        let (title, target) = title_and_target(&line.slice(indent..line.text.trim_end().len()));
        let (span, explicit_title) = (target.span, title.is_some());
        out.start(Tag::CrossReference {
            role: "doc".into(),
            target: target.text,
            explicit_title,
            span,
        });
        title.into_iter().for_each(|title| _ = out.text(title.text));
        out.end();
    }
    Ok(())
}

fn math<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    out.start_with(head(directive), with_common(Attributes::new(), directive));
    for formula in code::formulas(directive, &out.content().unwrap_or_default().text) {
        out.start(Tag::MathBlock).text(formula).end();
    }
    Ok(())
}

/// Content that is shown stands in the directive's place, so that its titles open sections.
fn only<'a>(
    directive: &Directive<'a>,
    out: &mut Expansion<'a>,
    has_tag: &dyn Fn(&str) -> bool,
) -> Outcome {
    let condition = argument(directive);
    match condition::holds(&condition.text, has_tag) {
        Some(true) => out,
        Some(false) => start(directive, out),
        None => {
            let message = "this condition can't be read, so the content is shown";
            let diagnostic = Diagnostic::new(Code::InvalidArgument, condition.span, message);
            out.report(diagnostic.with_hint("join tags with `and`, `or`, `not` and parentheses"))
        }
    }
    .body();
    Ok(())
}
