//! Works out the values of a `conf.py` without running it.
//!
//! A value is right, or it carries a *doubt* that says which code would have to be run. Whatever
//! isn't fully modelled is unknown, and all that it might have changed is in doubt. Where a
//! condition is in doubt, the likelier branch counts, and the others only cast doubt.
//!
//! Each folder uses only those before it: `memory`, `builtin`, `engine`, `library`, `syntax`.

mod builtin;
mod engine;
mod export;
mod library;
mod memory;
mod packages;
mod syntax;
mod world;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use ruff_python_ast::{Expr, Stmt, visitor};
use ruff_text_size::{Ranged, TextRange};

use self::engine::spread::{self, CONFIG, Callees};
pub use self::engine::{Input, MAX_DEPTH, Registration};
use self::engine::{LoadedCode, State};
use self::export::Exporter;
pub use self::export::Variable;
use self::memory::{Data, Kind, Value};
pub use self::memory::{Lack, MAX_STEPS};
#[cfg(not(feature = "api"))]
pub use self::packages::NoPackages;
pub use self::packages::Packages;
pub use self::world::{Entry, Void, World};
use super::plain::Plain;

/// A project may have any number of single expressions, so each gets fewer steps than a file.
const STEPS_OF_AN_EXPRESSION: usize = 20_000;

/// What a file leaves behind.
pub struct Outcome {
    /// The names at the top level, and the settings that `setup` adds.
    pub variables: BTreeMap<String, Variable>,
    /// The tags for `only`.
    pub tags: Variable,
    /// The folders that are added to `sys.path`, from the project's.
    pub sys_path: Vec<String>,
    pub registrations: Vec<Registration>,
    /// There is a `setup` that isn't followed.
    pub has_foreign_setup: bool,
    /// The first code that isn't followed and may set any name.
    pub unseen: Option<TextRange>,
    /// The first statement that surely ends the file with an exception.
    pub stop: Option<TextRange>,
    /// The statement in which the steps were used up.
    pub exhausted_at: Option<TextRange>,
}

/// Follows the statements of a file, and then its function `setup`.
pub fn run(body: &[Stmt], input: &Input<'_>) -> Outcome {
    let loaded = LoadedCode::default();
    let mut state = State::new(input, &syntax::INTERPRETER, &loaded);
    let (mut exhausted_at, mut sys_path) = (None, Vec::new());
    for statement in body {
        state.run(std::slice::from_ref(statement));
        if state.heap.is_exhausted() {
            exhausted_at = Some(statement.range());
            break;
        }
    }
    let setup = state.heap.get(state.globals, "setup").cloned();
    if let Some(last) = body.last().filter(|_| exhausted_at.is_none()) {
        let range = state.findings.places.get("setup").copied().unwrap_or(last.range());
        finish(&mut state, setup.as_ref(), range);
        sys_path = library::sys_path(&mut state).unwrap_or_default();
        exhausted_at = state.heap.is_exhausted().then_some(range);
    }

    let mut values = BTreeMap::from_iter(library::defaults(&state));
    let globals = &state.heap.scope(state.globals).variables;
    values.extend(globals.iter().map(|(name, value)| (name.to_string(), value.clone())));
    let (mut exporter, findings) = (Exporter::new(&state.heap), state.findings);
    let tags = exporter.variable(&state.tags, TextRange::default(), &[]);
    let variables = values.into_iter().map(|(name, value)| {
        let range = findings.places.get(&name).copied().unwrap_or_default();
        let rivals = findings.rivals.get(name.as_str()).map_or(&[][..], Vec::as_slice);
        let variable = exporter.variable(&value, range, rivals);
        (name, variable)
    });
    Outcome {
        variables: variables.collect(),
        tags,
        sys_path,
        registrations: findings.registrations,
        has_foreign_setup: setup.is_some_and(|it| it.is_opaque() || it.doubt.is_some()),
        unseen: findings.unseen,
        stop: findings.stop,
        exhausted_at,
    }
}

/// Does what Sphinx does between the end of the file and the first page.
fn finish(state: &mut State<'_>, setup: Option<&Value>, range: TextRange) {
    let application = Value::foreign(library::APPLICATION);
    if let Some(setup @ Value { guess: Data::Function(_), .. }) = setup {
        syntax::call(state, setup, &[application.clone()].into(), range);
    }
    let mut handlers = std::mem::take(&mut state.findings.early_handlers);
    handlers.sort_by_key(|it| it.0 != "config-inited");
    for (event, handler, range) in handlers {
        let mut arguments = builtin::arguments::Arguments::from([application.clone()]);
        arguments.positional.extend((event == "config-inited").then(|| Value::foreign(CONFIG)));
        syntax::call(state, &handler, &arguments, range);
    }
    spread::call_back(state, state.doubt_at(range), Callees::Last);
}

/// The value of one expression, if it is sure. `lookup` gives the values of its names.
pub fn evaluate<'p>(
    expression: &str,
    lookup: &dyn Fn(&str) -> Option<Cow<'p, Plain>>,
) -> Option<Plain> {
    let module =
        super::parse(&format!("({expression}\n)")).ok().filter(|it| it.mistake.is_none())?;
    let [Stmt::Expr(statement)] = &module.body[..] else { return None };
    let (tags, given, loaded) = (BTreeSet::new(), HashMap::new(), LoadedCode::default());
    let input = Input { world: &Void, folder: "", tags: &tags, given: &given, has_crlf: false };
    let mut state = State::new(&input, &syntax::INTERPRETER, &loaded);
    state.heap.spend(MAX_STEPS - STEPS_OF_AN_EXPRESSION);
    let mut names = NamesInUse::default();
    visitor::Visitor::visit_expr(&mut names, &statement.value);
    for name in names.0 {
        if let Some(plain) = lookup(name) {
            let value = library::from_plain(&mut state.heap, &plain, Kind::Sequence)?;
            state.heap.set(state.globals, name, Some(value));
        }
    }
    let value = state.evaluate(&statement.value);
    let variable = Exporter::new(&state.heap).variable(&value, statement.range, &[]);
    let is_sure = variable.doubt.is_none() && !state.heap.is_exhausted();
    is_sure.then_some(variable.value)
}

#[derive(Default)]
struct NamesInUse<'a>(BTreeSet<&'a str>);

impl<'a> visitor::Visitor<'a> for NamesInUse<'a> {
    fn visit_expr(&mut self, expression: &'a Expr) {
        self.0.extend(expression.as_name_expr().map(|it| it.id.as_str()));
        visitor::walk_expr(self, expression);
    }
}
