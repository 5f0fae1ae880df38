//! The text that an `auto*` directive stands for.

use super::choice::Chooser;
use super::config::Hints;
use super::description::{Describer, Description};
use super::fields;
use super::lines::indented;
use super::subject::{Kind, Miss, Subject};
use crate::python::modules::{Object, Traced};

/// How deeply classes may be described inside each other.
const MOST_DEPTH: usize = 8;

/// How many lines one directive may give. A class can inherit the classes around it.
pub const MOST_LINES: usize = 300_000;

/// What the author of the page has written besides the name.
#[derive(Default)]
pub struct Written {
    pub signature: Option<Traced>,
    pub content: Vec<Traced>,
}

/// Lines for the Python domain, and what kept them from being complete.
#[derive(Default)]
pub struct Text {
    pub lines: Vec<Traced>,
    pub missing: Vec<Miss>,
    /// The members whose definitions can't be read.
    pub unreadable: Vec<Subject>,
    pub has_partial_exports: bool,
}

/// Whether the name is there, but says nothing of the function or class that it should be.
pub fn is_unreadable(subject: &Subject) -> bool {
    let is_opaque = match subject.value() {
        Some(Object::External(_)) => !subject.is_alias(),
        Some(Object::Instance(it)) => it.class.as_class().is_none(),
        value => matches!(value, Some(Object::Unknown(_))),
    };
    is_opaque && !subject.kind.is_variable() && subject.member.comment.is_none()
}

/// A class that takes no arguments shows no parentheses.
fn shortened(signature: &str, kind: Kind) -> &str {
    signature.strip_suffix("()").filter(|_| kind.is_class()).unwrap_or(signature)
}

impl Text {
    fn add(&mut self, lines: &[Traced], depth: usize) {
        self.lines.extend(indented(lines, 3 * depth).chain([Traced::default()]));
    }

    /// The head of a directive. `signatures` come with their names.
    pub fn head(
        &mut self,
        kind: Kind,
        signatures: &[Traced],
        options: &[(&str, String)],
        depth: usize,
    ) {
        let marker = format!(".. py:{}:: ", kind.name());
        let margin = |index| if index == 0 { &marker } else { "   " };
        let signatures =
            signatures.iter().enumerate().map(|(index, it)| it.between(margin(index), ""));
        let options =
            options.iter().map(|(name, value)| format!("   :{name}: {value}").trim_end().into());
        self.add(&Vec::from_iter(signatures.chain(options)), depth);
    }

    /// Only the directive's own text, for an object that isn't found.
    pub fn stand_in(
        &mut self,
        kind: Kind,
        signature: Traced,
        options: &[(&str, String)],
        content: &[Traced],
    ) {
        self.head(kind, &[signature], options, 0);
        self.add(content, usize::from(kind != Kind::Module));
    }

    /// Describes `subject` and its members. `name` is how the directive calls it.
    pub fn object(
        &mut self,
        describer: &Describer<'_>,
        subject: &Subject,
        name: Traced,
        written: Written,
        level: Level,
    ) {
        let Describer { evaluator, config, options } = *describer;
        let Description { signatures, callable, docstring: mut body } = describer.describe(subject);
        let mut own = Vec::from_iter(options.for_objects.iter().map(|it| (*it, String::new())));
        match subject.kind {
            Kind::Module => own.extend(options.for_module.iter().cloned()),
            _ => own.push(("module", subject.module.clone())),
        }
        own.extend(describer.directive_options(subject, &body));
        let mut heads = Vec::from_iter(
            signatures.iter().map(|it| name.between("", shortened(it, subject.kind))),
        );
        if heads.is_empty() || written.signature.is_some() {
            heads = vec![Traced::join([&name].into_iter().chain(&written.signature), "")];
        }
        let is_hint = subject.kind.is_class() && matches!(subject.value(), Some(Object::Hint(_)));
        let is_alias = subject.is_alias() || is_hint;
        self.head(
            if is_alias { Kind::Attribute } else { subject.kind },
            &heads,
            &own,
            level.indent,
        );

        let inner = level.indent + usize::from(subject.kind != Kind::Module);
        let class = subject
            .value()
            .and_then(Object::as_class)
            .filter(|_| subject.kind.is_class() && !is_alias);
        if let Some(class) = class.filter(|_| options.shows_bases) {
            self.add(&[describer.bases(class).into()], inner);
        }
        body.extend(written.content);
        body.extend(
            describer.alias(subject).into_iter().flat_map(|it| [Traced::default(), it.into()]),
        );
        let has_hints = matches!(config.hints, Hints::Description | Hints::Both);
        if let Some(callable) = callable.filter(|_| has_hints) {
            fields::add_hints(&mut body, &callable.implementation, config);
        }
        self.add(&body, inner);

        if class.is_none() && subject.kind != Kind::Module || level.depth >= MOST_DEPTH {
            return;
        }
        let chosen = Chooser { evaluator, config, options }.choose(subject, level.depth > 0);
        self.missing.extend(chosen.missing);
        self.unreadable.extend(chosen.unreadable);
        self.has_partial_exports |= chosen.is_partial;
        for member in chosen.members {
            if self.lines.len() < MOST_LINES {
                let level = Level { depth: level.depth + 1, indent: inner };
                self.object(
                    describer,
                    &member,
                    member.name.as_str().into(),
                    Written::default(),
                    level,
                );
            }
        }
    }
}

/// How far inside the directive's own object something is.
#[derive(Clone, Copy, Default)]
pub struct Level {
    depth: usize,
    /// The members of a module aren't indented.
    indent: usize,
}
