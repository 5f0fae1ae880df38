//! Substitution references are replaced by what they stand for.

use smallvec::{SmallVec, smallvec};

use super::Resolver;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Event, Span, Tag};
use crate::parser::tape::Kind;
use crate::resolve::index::Problem;
use crate::resolve::index::substitutions::Definition;
use crate::resolve::reader::Run;
use crate::text::class::is_space;
use crate::text::similar::nearest;

impl<'a> Resolver<'a> {
    pub(super) fn substitution_definition(
        &mut self,
        tag: Tag<'a>,
        own: &Attributes<'a>,
        ordinal: u32,
        span: Span,
    ) {
        let (all, mut attributes) = (&self.index.substitutions.all, own.clone());
        let found = all.binary_search_by_key(&ordinal, |definition| definition.fragment.ordinal);
        if let Some(definition) = found.map(|at| &all[at]).ok().filter(|it| it.is_duplicate) {
            attributes.push_duplicate_name(definition.name);
        }
        self.out.start_with(tag, attributes, span);
    }

    /// Replaces the reference at `at`, and returns the index of the next token.
    pub(super) fn substitution(&mut self, run: &Run<'_, 'a>, at: usize, name: &str) -> usize {
        match self.paid_definition(name, run.tape.tokens[at].span()) {
            Ok(definition) => {
                self.expand(definition);
                self.after_reference(run, at, definition)
            }
            Err(problem) => self.as_typed(run, at, problem, None),
        }
    }

    /// Finds a definition and pays for it, and so for all the substitutions inside it.
    fn paid_definition(&mut self, name: &str, span: Span) -> Result<&'a Definition<'a>, Problem> {
        let diagnostic = match self.index.substitutions.find(name) {
            Some(definition) => match definition.cost(&self.options.limits, span) {
                Ok(bytes) => return self.afford(bytes, span).map(|()| definition),
                Err(diagnostic) => *diagnostic,
            },
            None => self.unknown_substitution(name, span),
        };
        Err(if self.in_entry { None } else { self.problems.number(diagnostic, self.options) })
    }

    #[cold]
    fn unknown_substitution(&mut self, name: &str, span: Span) -> Diagnostic {
        let message = format!("there is no substitution named `{name}`");
        let diagnostic = Diagnostic::new(Code::UnknownSubstitution, span, message);
        let all = &self.index.substitutions.all;
        let near = self.hint_effort.checked_sub(all.len() + 1).and_then(|left| {
            self.hint_effort = left;
            nearest(name, all.iter().map(|definition| definition.name))
        });
        match near {
            Some(near) => diagnostic.with_hint(format!("did you mean `|{near}|`?")),
            None => diagnostic.with_hint("define it, or write `\\|` for a plain bar"),
        }
    }

    fn expand(&mut self, outermost: &'a Definition<'a>) {
        self.trim_before(outermost);
        // Each definition, with the index of the reference that it stands for in the one before.
        let mut open: SmallVec<[_; 4]> = smallvec![(outermost, 0)];
        let mut at = outermost.fragment.start as usize + 1;
        while let Some(&(definition, reference)) = open.last() {
            let run = self.index.content(definition.fragment);
            if at >= run.range.end {
                open.pop();
                let Some(&(outer, _)) = open.last() else { return };
                at = self.after_reference(
                    &self.index.content(outer.fragment),
                    reference,
                    definition,
                );
                continue;
            }
            let token = run.tape.tokens[at];
            at = match run.tape.stored(token) {
                Some(Event::Start(Tag::SubstitutionReference { name }, _))
                    if let Some(inner) = self.index.substitutions.find(name) =>
                {
                    self.trim_before(inner);
                    open.push((inner, at));
                    inner.fragment.start as usize + 1
                }
                _ if self.in_entry => self.entry_token(&run, at),
                _ => self.token(&run, at, &[]),
            };
        }
    }

    fn trim_before(&mut self, definition: &Definition<'a>) {
        if definition.trim.0 {
            self.out.trim_end(|token| self.index.source_of(token));
        }
    }

    /// Passes the reference at `at` and the white space that its definition removes after it.
    fn after_reference(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        definition: &Definition<'a>,
    ) -> usize {
        let mut next = run.after_element(at);
        while definition.trim.1
            && let Some(&token) = run.tape.tokens.get(next)
            && matches!(token.kind, Kind::Text | Kind::SoftBreak | Kind::Spaces)
        {
            next += 1;
            let text = run.tape.text_of(token, self.index.source_of(token));
            let kept = text.trim_start_matches(is_space).len() as u32;
            if kept > 0 {
                self.out.push(Kind::Text, Span { start: token.span().end - kept, ..token.span() });
                break;
            }
        }
        next
    }
}
