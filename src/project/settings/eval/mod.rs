//! Works out the values of a `conf.py` without running it.
//!
//! Literals, names, operators, the methods of strings and collections, conditions, loops and the
//! file's own functions are followed. Whatever needs another module or the machine is unknown, and
//! leaves a *doubt* on each value that depends on it. Where a condition is in doubt, the likelier
//! branch counts, and the others only cast doubt on what they would change.

mod call;
mod expression;
mod format;
mod library;
mod method;
mod operator;
mod statement;
mod value;

use std::collections::{BTreeSet, HashMap};

use ruff_python_ast::Stmt;
use ruff_text_size::{Ranged, TextRange};

pub use self::call::Arguments;
pub use self::value::{Data, Doubt, Heap, Kind, Lack, MAX_STEPS, Value};

/// How deeply expressions, blocks and calls are followed. What lies deeper is unknown.
const MAX_DEPTH: usize = 120;

/// The name under which Sphinx's application is passed to `setup`.
const APPLICATION: &str = "<app>";

/// What a file leaves behind.
#[derive(Default)]
pub struct Outcome<'a> {
    /// The names at the top level, each with the place where it was last set.
    pub globals: HashMap<&'a str, (Value<'a>, TextRange)>,
    /// The tags for `only`.
    pub tags: BTreeSet<String>,
    /// The calls of methods such as `add_directive`, by the method's name.
    pub registrations: Vec<(String, Arguments<'a>)>,
    /// The first `from ... import *`.
    pub star_import: Option<TextRange>,
    /// The first call of `exec`, or of another function that can set any name.
    pub execution: Option<TextRange>,
    /// The statement in which the steps were used up.
    pub exhausted_at: Option<TextRange>,
}

/// Follows the statements of a file, and then its function `setup`. A name of `given` has that
/// value wherever the file gives it one that is in doubt.
pub fn run<'a>(
    heap: &Heap<'a>,
    body: &'a [Stmt],
    given: HashMap<&'a str, Value<'a>>,
    tags: BTreeSet<String>,
) -> Outcome<'a> {
    let outcome = Outcome { tags, ..Outcome::default() };
    let mut state = State { heap, outcome, given, frames: vec![], depth: 0, branch: Branch::SURE };
    for statement in body {
        statement::block(&mut state, std::slice::from_ref(statement));
        if heap.is_exhausted() {
            return Outcome { exhausted_at: Some(statement.range()), ..state.outcome };
        }
    }
    if let Some(Data::Function(setup)) = state.get("setup").map(|it| it.data) {
        let application = Value::foreign(APPLICATION, setup.name.range());
        call::function(&mut state, setup, &Arguments::from(vec![application]));
        state.outcome.exhausted_at = heap.is_exhausted().then_some(setup.name.range());
    }
    state.outcome
}

/// How sure it is that the current code runs.
#[derive(Clone, Copy)]
struct Branch {
    doubt: Option<Doubt>,
    /// It likely doesn't, so it changes nothing, and only casts its doubt.
    is_unlikely: bool,
}

impl Branch {
    const SURE: Branch = Branch { doubt: None, is_unlikely: false };
}

/// The names of a call or a comprehension.
#[derive(Default)]
struct Frame<'a> {
    locals: HashMap<&'a str, Value<'a>>,
    /// Those that a `global` statement lists.
    globals: BTreeSet<&'a str>,
    /// A comprehension also sees the names around it.
    is_comprehension: bool,
}

struct State<'h, 'a> {
    heap: &'h Heap<'a>,
    outcome: Outcome<'a>,
    given: HashMap<&'a str, Value<'a>>,
    frames: Vec<Frame<'a>>,
    depth: usize,
    branch: Branch,
}

impl<'a> State<'_, 'a> {
    fn get(&self, name: &str) -> Option<Value<'a>> {
        self.heap.spend_bytes(name.len())?;
        let first = self.frames.iter().rposition(|it| !it.is_comprehension).unwrap_or(0);
        let local = self.frames[first..].iter().rev().find_map(|it| it.locals.get(name));
        local.or_else(|| Some(&self.outcome.globals.get(name)?.0)).cloned()
    }

    fn set(&mut self, name: &'a str, value: Value<'a>, range: TextRange) {
        let kept = || self.get(name).unwrap_or(Data::Unknown.into());
        let value = if self.branch.is_unlikely { kept() } else { value }.doubted(self.branch.doubt);
        self.heap.spend_bytes(name.len());
        if let Some(frame) = self.frames.last_mut().filter(|it| !it.globals.contains(name)) {
            frame.locals.insert(name, value);
        } else {
            let earlier = self.outcome.globals.get(name).filter(|_| self.branch.is_unlikely);
            let range = earlier.map_or(range, |(_, range)| *range);
            let given = self.given.get(name).filter(|_| value.doubt().is_some());
            self.outcome.globals.insert(name, (given.cloned().unwrap_or(value), range));
        }
    }

    /// Does `work` one level deeper, unless that is past a limit.
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.heap.spend(1).filter(|()| self.depth < MAX_DEPTH)?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Does `work` in a branch within the current one.
    fn within<T>(&mut self, inner: Branch, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.branch;
        self.branch.doubt = Doubt::graver(outer.doubt, inner.doubt);
        self.branch.is_unlikely |= inner.is_unlikely;
        let result = work(self);
        self.branch = outer;
        result
    }
}
