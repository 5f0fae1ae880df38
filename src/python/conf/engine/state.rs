//! All that an evaluation keeps.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use regex_automata::meta::Regex;
use ruff_python_ast::{Expr, Parameters, Stmt};
use ruff_text_size::{Ranged, TextRange};

use crate::python::Module;
use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{items, path};
use crate::python::conf::memory::{
    Data, Doubt, Heap, Kind, MAX_STEPS, Names, Scope, ScopeId, Value,
};
use crate::python::conf::world::World;

/// How deeply expressions, blocks and calls are followed.
pub const MAX_DEPTH: usize = 150;

/// Room for the code that `exec` and `eval` are given.
pub type LoadedCode = [OnceCell<Module>; 32];

/// What a file is evaluated with.
pub struct Input<'a> {
    pub world: &'a dyn World,
    /// The file's folder, from the project's.
    pub folder: &'a str,
    /// The tags for `only` that the file starts with.
    pub tags: &'a BTreeSet<String>,
    /// A name has this text wherever the file gives it a value that is in doubt.
    pub given: &'a HashMap<&'a str, &'a str>,
    /// Python reads such line ends within a string as line feeds.
    pub has_crlf: bool,
}

/// The three ways in which the parts of the evaluator call each other back.
pub struct Interpreter {
    pub evaluate: for<'a> fn(&mut State<'a>, &'a Expr) -> Value,
    pub run: for<'a> fn(&mut State<'a>, &'a [Stmt]),
    /// Calls one of the file's functions. Without arguments, each of them is unknown.
    pub call: fn(&mut State<'_>, usize, Option<&Arguments>, TextRange) -> Value,
}

pub struct Function<'a> {
    pub parameters: Option<&'a Parameters>,
    pub defaults: HashMap<&'a str, Value>,
    pub body: Body<'a>,
    pub names: Rc<Names>,
    /// Where it was defined.
    pub frame: Frame,
}

#[derive(Clone, Copy)]
pub enum Body<'a> {
    Block(&'a [Stmt]),
    Lambda(&'a Expr),
}

/// Where the code under way is.
#[derive(Clone, Copy)]
pub struct Frame {
    pub scope: ScopeId,
    /// The call that loaded the code, if it isn't in the file itself.
    pub site: Option<TextRange>,
    /// The scopes with the flags that say whether the function, and the loop, have been left.
    pub exits: [Option<ScopeId>; 2],
}

/// What `setup` adds to Sphinx.
pub enum Registration {
    Directive(String),
    Role(String),
    ObjectType {
        directive: String,
        role: String,
        index_template: String,
        is_target_only: bool,
    },
    /// An item of a setting that is a list.
    Item {
        setting: &'static str,
        item: Option<String>,
        doubt: Option<TextRange>,
    },
    /// A handler of this event, which isn't followed, and where it is connected.
    Handler(String, TextRange),
}

/// What is found on the way, besides the values.
#[derive(Default)]
pub struct Findings {
    /// Where each global name was last set.
    pub places: HashMap<String, TextRange>,
    /// The values that a global name has in branches that are thought not to count.
    pub rivals: BTreeMap<Rc<str>, Vec<Value>>,
    pub registrations: Vec<Registration>,
    /// The functions that Sphinx calls before it reads a page, each with its event.
    pub early_handlers: Vec<(&'static str, Value, TextRange)>,
    /// The first code that isn't followed and may set any name.
    pub unseen: Option<TextRange>,
    /// The first statement that surely ends the file with an exception.
    pub stop: Option<TextRange>,
}

/// What has been learnt from the world, or done to it.
#[derive(Default)]
pub struct Outside {
    pub constants: HashMap<String, Option<Value>>,
    /// The folders of `sys.path` when packages were last asked for.
    pub folders: Vec<String>,
    pub patterns: HashMap<String, Option<Regex>>,
    /// The work of compiling and matching them so far.
    pub pattern_work: usize,
    pub written_files: HashSet<String>,
    /// Code that isn't followed has run, and may have made files.
    pub is_touched: bool,
}

/// The calls of the file's own functions.
#[derive(Default)]
pub struct Calls {
    /// Those under way, each with the number of recordings that were open at its start.
    pub active: Vec<(usize, usize)>,
    /// Those under way with unknown arguments.
    pub imagined: Vec<usize>,
    /// The functions that code which isn't followed may call, and whether each changes anything.
    pub escaped: BTreeMap<usize, bool>,
}

pub struct State<'a> {
    pub heap: Heap,
    pub input: &'a Input<'a>,
    pub interpreter: &'a Interpreter,
    pub loaded: &'a LoadedCode,
    pub functions: Vec<Rc<Function<'a>>>,
    pub calls: Calls,
    pub frame: Frame,
    pub globals: ScopeId,
    /// What is set in other modules, by dotted names, such as `sys.path`.
    pub elsewhere: ScopeId,
    pub tags: Value,
    /// Why the code under way may not run, and whether it likely does.
    pub branch: Option<(Doubt, bool)>,
    /// The first thing since the start of a `try` that may have raised an exception.
    pub hazard: Option<Doubt>,
    pub outside: Outside,
    pub findings: Findings,
    depth: usize,
}

impl<'a> State<'a> {
    pub fn new(input: &'a Input<'a>, interpreter: &'a Interpreter, loaded: &'a LoadedCode) -> Self {
        let mut heap = Heap::default();
        let [globals, elsewhere] = [(); 2].map(|()| heap.new_scope(Scope::default()));
        let tags = input.tags.iter().map(|it| it.as_str().into()).collect();
        let tags = items::build(&mut heap, Kind::Set, tags).unwrap_or(Value::NONE);
        // The folders that Python starts with aren't known.
        let sys_path = heap.collect(Kind::List, Vec::new());
        if let Some(Data::Collection(_, id)) = sys_path.as_ref().map(|it| &it.guess) {
            heap.add_rivals(*id, heap.here(), Vec::new());
        }
        heap.set(elsewhere, "sys.path", sys_path);
        State {
            heap,
            input,
            interpreter,
            loaded,
            functions: Vec::new(),
            calls: Calls::default(),
            frame: Frame { scope: globals, site: None, exits: [None; 2] },
            globals,
            elsewhere,
            tags,
            branch: None,
            hazard: None,
            outside: Outside::default(),
            findings: Findings::default(),
            depth: 0,
        }
    }

    pub fn evaluate(&mut self, expression: &'a Expr) -> Value {
        (self.interpreter.evaluate)(self, expression)
    }

    pub fn run(&mut self, body: &'a [Stmt]) {
        (self.interpreter.run)(self, body);
    }

    /// A doubt about this code, at a place in the file.
    pub fn doubt_at(&self, code: impl Ranged) -> Doubt {
        Doubt::at(self.frame.site.unwrap_or(code.range()))
    }

    /// Notes that this code may raise an exception.
    pub fn may_raise(&mut self, doubt: Doubt) {
        self.hazard.get_or_insert(Doubt::at(doubt.range));
    }

    /// The value of code that isn't followed.
    pub fn unknown(&mut self, code: impl Ranged) -> Value {
        let doubt = self.doubt_at(code);
        self.may_raise(doubt);
        Value::unknown(doubt)
    }

    /// Notes that this code may have set any name.
    pub fn lose_track(&mut self, doubt: Doubt) {
        self.may_raise(doubt);
        self.findings.unseen.get_or_insert(doubt.range);
    }

    pub fn is_unlikely(&self) -> bool {
        matches!(self.branch, Some((_, false)))
    }

    /// Does `work` one level deeper. Going too deep uses the steps up.
    pub fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.heap.spend(if self.depth < MAX_DEPTH { 1 } else { MAX_STEPS })?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        Some(result)
    }

    pub fn within<T>(&mut self, frame: Frame, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.frame, frame);
        let result = work(self);
        self.frame = outer;
        result
    }

    /// The folder at which relative paths start.
    pub fn current_folder(&self) -> Value {
        let changed = self.heap.get(self.elsewhere, "os.getcwd()").cloned();
        changed.unwrap_or_else(|| Data::Path(Rc::new(path::in_folder(""))).into())
    }
}
