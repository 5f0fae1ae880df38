//! The handlers of the directives: from a use to generated text, and to what it depended on.

use super::autodoc::{self, Level, MOST_LINES, Text, Written};
use super::config::Config;
use super::description::Describer;
use super::options::Options;
use super::subject::{self, Kind, Miss, Position, Subject};
use super::summary::{self, Summaries};
use super::{missing, packages};
use crate::project::{Settings, Sources};
use crate::python::modules::{Evaluate, Evaluator, Modules, Origin, Traced};
use crate::sphinx::scope::dotted;
use crate::{
    Code, Diagnostic, Directive, Expansion, Generated, Locator, OriginFile, SourceId, Span, Spanned,
};
use std::collections::{BTreeMap, BTreeSet};

/// What the directives of one page have used. It is the state of its document.
#[derive(Clone, Debug, Default)]
pub struct Dependencies {
    /// The Python files that were read.
    pub files: BTreeSet<String>,
    /// What is wrong with some of them. A project says each once.
    pub mistakes: BTreeMap<String, Diagnostic>,
    /// That the rules of trust hide the source, at the first use. A project says it once.
    pub refusal: Option<Diagnostic>,
    /// How many objects weren't found.
    pub missing: usize,
}

/// How often a page may describe one object from outside its own text. A docstring can ask for
/// its own object.
const MOST_REPEATS: usize = 32;

/// How often a page has described each object.
#[derive(Default)]
struct Repeats(BTreeMap<String, usize>);

fn is_circular(subject: &Subject, span: Span, out: &mut Expansion<'_>) -> bool {
    if span.source() == SourceId::default() {
        return false;
    }
    let count = out.state::<Repeats>().0.entry(subject.full_name()).or_default();
    *count += 1;
    *count > MOST_REPEATS
}

/// What all handlers of a project share.
pub struct Shared {
    pub modules: Modules,
    pub sources: Sources,
    pub config: Config,
    pub summaries: Summaries,
}

impl Shared {
    pub fn new(settings: &Settings, sources: &Sources) -> Self {
        Shared {
            modules: packages::modules(sources, &settings.values.sys_path),
            sources: sources.clone(),
            config: Config::new(settings),
            summaries: Summaries::new(settings),
        }
    }
}

fn traced(part: &Spanned<'_>) -> Traced {
    Traced::typed(&part.text, Origin::Page(part.span))
}

fn position(out: &mut Expansion<'_>) -> Position {
    let (module, class) = crate::sphinx::scope::python(out);
    Position { module, class }
}

pub fn autodoc(shared: &Shared, kind: Kind, directive: &Directive<'_>, out: &mut Expansion<'_>) {
    let Some(argument) = directive.arguments.first() else { return };
    let (evaluator, mut mistakes) = (Evaluator::new(&shared.modules), Vec::new());
    let options = Options::new(directive, &shared.config, &mut mistakes);
    let typed = traced(argument);
    let name = typed[..typed.find(['(', '[', '\n']).unwrap_or(typed.len())].trim_end();
    let (span, position) = (argument.slice(0..name.len()).span, position(out));
    let signature = Vec::from_iter(
        typed[name.len()..].lines().map(|it| typed.part(it.trim().trim_end_matches('\\'))),
    );
    let written = Written {
        signature: Some(Traced::join(&signature, " ")).filter(|it| !it.is_empty()),
        content: out.lines().iter().map(traced).collect(),
    };
    let mut text = Text::default();
    match subject::find(&evaluator, kind, name, &position) {
        Ok(subject) if is_circular(&subject, span, out) => {
            let message = format!(
                "`{name}` is described more than {MOST_REPEATS} times, as if by its own docstring"
            );
            mistakes.push(Diagnostic::new(Code::CircularInclude, span, message));
        }
        Ok(subject) => {
            if autodoc::is_unreadable(&subject) && written.signature.is_none() {
                mistakes.push(missing::unreadable(name, subject.value(), span));
            }
            let shown = if kind == Kind::Module { &subject.module } else { &subject.name };
            let describer =
                Describer { evaluator: &evaluator, config: &shared.config, options: &options };
            text.object(
                &describer,
                &subject,
                Traced::typed(shown, Origin::Page(span)),
                written,
                Level::default(),
            );
        }
        Err(miss) => {
            let (module, inner) = subject::reading(kind, name, &position);
            let mut own = Vec::from_iter(options.for_objects.iter().map(|it| (*it, String::new())));
            own.extend(
                (kind != Kind::Module && !module.is_empty()).then(|| ("module", module.clone())),
            );
            let shown = if kind == Kind::Module { &module } else { &inner };
            let shown =
                Traced::typed(if shown.is_empty() { name } else { shown }, Origin::Page(span));
            text.stand_in(
                kind,
                Traced::join([&shown].into_iter().chain(&written.signature), ""),
                &own,
                &written.content,
            );
            report_miss(&evaluator, name, &miss, span, out);
        }
    }
    for miss in &text.missing {
        let listed = directive.option("members").and_then(|list| {
            let at =
                list.text.split(',').map(str::trim).find(|it| *it == miss.name)?.as_ptr().addr()
                    - list.text.as_ptr().addr();
            Some(list.slice(at..at + miss.name.len()).span)
        });
        let written =
            if listed.is_some() { miss.name.clone() } else { dotted(&[name, &miss.name]) };
        report_miss(&evaluator, &written, miss, listed.unwrap_or(span), out);
    }
    mistakes.extend(
        text.unreadable.iter().map(|it| missing::unreadable(&it.full_name(), it.value(), span)),
    );
    if text.has_partial_exports {
        let message = format!(
            "a part of `{name}.__all__` is computed when it runs, so its members are a guess"
        );
        mistakes.push(
            Diagnostic::new(Code::OmittedContent, span, message)
                .with_hint("list them after `:members:`"),
        );
    }
    if text.lines.len() >= MOST_LINES || evaluator.is_exhausted() {
        let message = format!("`{name}` is too large or too tangled to be described in full");
        mistakes.push(Diagnostic::new(Code::LimitExceeded, span, message));
    }
    finish(shared, &evaluator, &text.lines, mistakes, out);
}

pub fn autosummary(shared: &Shared, directive: &Directive<'_>, out: &mut Expansion<'_>) {
    let evaluator = Evaluator::new(&shared.modules);
    let options = Options::new(&Directive::default(), &shared.config, &mut Vec::new());
    let describer = Describer { evaluator: &evaluator, config: &shared.config, options: &options };
    let (lines, missing) =
        summary::table(&describer, &shared.summaries, directive, &out.lines(), &position(out));
    for (name, span, miss) in missing {
        report_miss(&evaluator, &name, &miss, span, out);
    }
    finish(shared, &evaluator, &lines, Vec::new(), out);
}

fn report_miss(
    evaluator: &dyn Evaluate,
    written: &str,
    miss: &Miss,
    span: Span,
    out: &mut Expansion<'_>,
) {
    let dependencies = out.state::<Dependencies>();
    dependencies.missing += 1;
    match missing::refusal(evaluator.modules(), miss, span) {
        Some(refusal) => _ = dependencies.refusal.get_or_insert(refusal),
        None => _ = out.report(missing::diagnostic(evaluator, written, miss, span)),
    }
}

fn finish(
    shared: &Shared,
    evaluator: &Evaluator<'_>,
    lines: &[Traced],
    mistakes: Vec<Diagnostic>,
    out: &mut Expansion<'_>,
) {
    let dependencies = out.state::<Dependencies>();
    for module in evaluator.modules_read() {
        if dependencies.files.insert(module.file.path.clone())
            && let Some((reason, range)) = &module.mistake
        {
            let at = Locator::new(&module.file.text).position(range.start);
            let place = match range.end {
                0 => String::new(),
                _ => format!("at line {}, column {}: ", at.line, at.column),
            };
            let name = &module.name;
            let message =
                format!("the module `{name}` may be described only in part: {place}{reason}");
            let mistake = Diagnostic::new(
                Code::InvalidPython,
                Span::new(SourceId::default(), range.clone()),
                message,
            );
            dependencies.mistakes.insert(module.file.path.clone(), mistake);
        }
    }
    out.parse(generated(lines, &shared.sources));
    mistakes.into_iter().for_each(|it| _ = out.report(it));
}

fn generated(lines: &[Traced], sources: &Sources) -> Generated {
    let (mut text, mut files) = (Generated::new(), BTreeMap::new());
    for line in lines {
        for (piece, origin) in line.pieces() {
            match origin {
                None => text.push(piece),
                Some(Origin::Page(span)) => {
                    text.push_written(&Spanned { text: piece.into(), span: *span })
                }
                Some(Origin::File(file, offset)) => {
                    let new = || OriginFile::new(sources.path(&file.path), file.text.clone());
                    text.push_from(piece, files.entry(&file.path).or_insert_with(new), *offset)
                }
            };
        }
        text.push("\n");
    }
    text
}
