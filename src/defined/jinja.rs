//! Templates in Jinja's language, within limits. They have no loader, so they can read no file.

use std::sync::Arc;
use std::{fmt, io};

use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, Error, ErrorKind, Value};

use crate::{Code, Diagnostic, Expansion, Span};

const NAME: &str = "template";

/// The steps of one use. Making 64 bytes is a step, so this bounds its size too.
const FUEL: u64 = 50_000;
/// The steps of all uses in one document, and the least that one counts for.
const DOCUMENT_FUEL: u64 = 5_000_000;
const LEAST_FUEL: u64 = 200;
/// How deeply its macros and loops may nest, in MiniJinja's own units.
const RECURSION: usize = 12;
/// A value is printed and compared by recursion, and only a bracket can put one inside another.
const MOST_BRACKETS: usize = 200;

#[derive(Clone)]
pub struct Template(Arc<Environment<'static>>);

/// The steps that a document's templates have taken.
#[derive(Default)]
struct Spent(u64);

impl Template {
    /// `variables` are the names that it may use. The error says what is wrong in which line.
    pub fn new(source: &str, variables: &[&str]) -> Result<Self, String> {
        if source.matches(['(', '[', '{']).count() > MOST_BRACKETS {
            return Err(format!("it has more than the limit of {MOST_BRACKETS} opening brackets"));
        }
        // Each round of such a loop could wrap a value in all the brackets again.
        let mut tags =
            source.rsplit("%}").skip(1).map(|tag| tag.trim_end_matches(['-', '+']).trim_end());
        if tags.any(|tag| tag.ends_with("recursive")) {
            return Err("a loop can't be `recursive`".into());
        }
        let mut environment = Environment::new();
        // A namespace could hold itself, or grow deeper in a loop.
        environment.remove_global("namespace");
        let syntax = SyntaxConfig::builder().trim_blocks(true).lstrip_blocks(true).build();
        environment.set_syntax(syntax.map_err(|error| explain(&error))?);
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        environment.set_fuel(Some(FUEL));
        environment.set_recursion_limit(RECURSION);
        environment.add_template_owned(NAME, source.to_owned()).map_err(|error| explain(&error))?;

        let template = environment.get_template(NAME).map_err(|error| explain(&error))?;
        let is_known = |name: &String| {
            variables.contains(&&**name) || environment.globals().any(|(global, _)| global == name)
        };
        match template.undeclared_variables(false).into_iter().filter(|it| !is_known(it)).min() {
            Some(name) => {
                Err(format!("it has no variable `{name}`, but `{}`", variables.join("`, `")))
            }
            None => Ok(Template(Arc::new(environment))),
        }
    }

    pub fn uses(&self, variable: &str) -> bool {
        self.0.get_template(NAME).is_ok_and(|it| it.undeclared_variables(false).contains(variable))
    }

    /// Gives `write` each piece of text, and each value whole. A failure is reported at `span`.
    pub fn fill(
        &self,
        values: Value,
        span: Span,
        out: &mut Expansion<'_>,
        write: &mut dyn FnMut(&str),
    ) -> Result<(), Box<Diagnostic>> {
        let Spent(spent) = out.state();
        if *spent >= DOCUMENT_FUEL {
            let message =
                format!("the templates of this page are past the limit of {DOCUMENT_FUEL} steps");
            return Err(Diagnostic::new(Code::LimitExceeded, span, message).into());
        }
        let filled = self.0.get_template(NAME).and_then(|template| {
            let captured = template.render_captured_to(values, Pieces(write))?;
            Ok(captured.state().fuel_levels().map_or(FUEL, |(used, _)| used))
        });
        *spent += filled.as_ref().map_or(FUEL, |&used| used.max(LEAST_FUEL));
        filled.map(drop).map_err(|error| {
            let (code, message) = match error.kind() {
                ErrorKind::OutOfFuel => (
                    Code::LimitExceeded,
                    format!("the template takes more than the limit of {FUEL} steps"),
                ),
                _ => {
                    (Code::InvalidContent, format!("the template fails here: {}", explain(&error)))
                }
            };
            Diagnostic::new(code, span, message).into()
        })
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Template").finish_non_exhaustive()
    }
}

fn explain(error: &Error) -> String {
    let what = error.detail().map_or_else(|| error.kind().to_string(), str::to_owned);
    match error.line() {
        Some(line) => format!("{what}, in its line {line}"),
        None => what,
    }
}

struct Pieces<'w>(&'w mut dyn FnMut(&str));

impl io::Write for Pieces<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0(&String::from_utf8_lossy(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
