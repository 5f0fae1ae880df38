//! Substitution references are replaced by what they stand for.

use smallvec::{SmallVec, smallvec};

use super::output::Output;
use crate::diagnostic::{Code, Diagnostic, Sought};
use crate::event::{Attributes, Event, Span, Tag};
use crate::options::Limits;
use crate::parser::tape::{Kind, Tape};
use crate::resolve::files::Files;
use crate::resolve::index::fragments::Fragments;
use crate::resolve::index::missing::Effort;
use crate::resolve::index::problems::Problem;
use crate::resolve::index::substitutions::{Definition, Substitutions};
use crate::resolve::reader::Run;
use crate::text::class::is_space;
use crate::text::similar::nearest;

pub(super) struct Definitions<'a> {
    pub substitutions: &'a Substitutions<'a>,
    pub fragments: &'a Fragments<'a>,
    pub files: &'a Files<'a>,
    pub limits: &'a Limits,
}

/// A substitution that is being added, with those inside it.
pub(super) struct Expansion<'a> {
    /// Each definition, with the index of the reference that it stands for in the one before.
    open: SmallVec<[(&'a Definition<'a>, usize); 4]>,
    /// The index of the next token among the fragments.
    pub at: usize,
}

impl<'a> Definitions<'a> {
    /// The attributes of the definition that starts at `ordinal`.
    pub fn attributes(&self, own: &Attributes<'a>, ordinal: u32) -> Attributes<'a> {
        let (all, mut attributes) = (&self.substitutions.all, own.clone());
        let found = all.binary_search_by_key(&ordinal, |definition| definition.fragment.ordinal);
        if let Some(definition) = found.map(|at| &all[at]).ok().filter(|it| it.is_duplicate) {
            attributes.push_duplicate_name(definition.name);
        }
        attributes
    }

    /// Finds a definition and pays for it, and so for all the substitutions inside it.
    ///
    /// The mistake in a copy of a title isn't reported again.
    pub fn paid(
        &self,
        name: &str,
        span: Span,
        is_copy: bool,
        out: &mut Output<'a>,
    ) -> Result<&'a Definition<'a>, Problem> {
        let diagnostic = match self.substitutions.find(name) {
            Some(definition) => match definition.cost(self.limits, span) {
                Ok(bytes) => return out.afford(bytes, span).map(|()| definition),
                Err(diagnostic) => *diagnostic,
            },
            None => self.unknown(name, span, &mut out.effort),
        };
        Err(if is_copy { None } else { out.problems.number(diagnostic) })
    }

    #[cold]
    fn unknown(&self, name: &str, span: Span, effort: &mut Effort) -> Diagnostic {
        let message = format!("there is no substitution named `{name}`");
        let diagnostic = Diagnostic::new(Code::UnknownSubstitution, span, message);
        let all = &self.substitutions.all;
        let names = effort.allows(all.len()).then(|| all.iter().map(|definition| definition.name));
        diagnostic
            .missing(Sought::Substitution, name)
            .with_hint("define it, or write `\\|` for a plain bar")
            .with_suggestion(names.and_then(|names| nearest(name, names)))
    }

    pub fn expand(&self, definition: &'a Definition<'a>, tape: &mut Tape<'a>) -> Expansion<'a> {
        Expansion { open: smallvec![(definition, 0)], at: self.enter(definition, tape) }
    }

    /// Moves on to the next token that needs resolving. Returns the run that it lies in.
    pub fn advance(
        &self,
        expansion: &mut Expansion<'a>,
        tape: &mut Tape<'a>,
    ) -> Option<Run<'a, 'a>> {
        let Expansion { open, at } = expansion;
        loop {
            let &(definition, reference) = open.last()?;
            let run = self.fragments.content(definition.fragment);
            if *at >= run.range.end {
                open.pop();
                let outer = self.fragments.content(open.last()?.0.fragment);
                *at = self.after_reference(&outer, reference, definition, tape);
            } else if let Some(Event::Start(Tag::SubstitutionReference { name }, _)) =
                run.tape.stored(run.tape.tokens[*at])
                && let Some(inner) = self.substitutions.find(name)
            {
                open.push((inner, *at));
                *at = self.enter(inner, tape);
            } else {
                return Some(run);
            }
        }
    }

    /// Removes the white space that `definition` wants gone. Returns the index of its content.
    fn enter(&self, definition: &Definition<'a>, tape: &mut Tape<'a>) -> usize {
        if definition.trim.0 {
            tape.trim_end(|token| self.files.source_of(token));
        }
        definition.fragment.start as usize + 1
    }

    /// Passes the reference at `at` and the white space that its definition removes after it.
    pub fn after_reference(
        &self,
        run: &Run<'_, 'a>,
        at: usize,
        definition: &Definition<'a>,
        tape: &mut Tape<'a>,
    ) -> usize {
        let mut next = run.after_element(at);
        while definition.trim.1
            && let Some(&token) = run.tape.tokens.get(next)
            && matches!(token.kind, Kind::Text | Kind::SoftBreak | Kind::Spaces)
        {
            next += 1;
            let text = run.tape.text_of(token, self.files.source_of(token));
            let kept = text.trim_start_matches(is_space).len() as u32;
            if kept > 0 {
                tape.push(Kind::Text, Span { start: token.span().end - kept, ..token.span() });
                break;
            }
        }
        next
    }
}
