//! Collections and variables, the doubts about them, and the work that they may take.

use std::collections::HashMap;
use std::mem;
use std::rc::Rc;

use ruff_text_size::TextRange;

use super::journal::{Contents, Ending, Journal, difference};
use super::value::{Data, Doubt, Id, Kind, Lack, Names, ScopeId, Value};

/// How much work a file may cause. A step is an expression, an item of a collection, or 32 bytes
/// of text, so this also bounds the memory.
pub const MAX_STEPS: usize = 1_000_000;

/// The steps of making a collection or a scope, which take more room than an item.
const STEPS_OF_AN_OBJECT: usize = 4;

#[derive(Default)]
pub struct Collection {
    pub contents: Contents,
    /// Why the items may be others.
    pub doubt: Option<Doubt>,
    /// The items that code which may not run adds or removes.
    pub rivals: Vec<Value>,
    /// The doubt is about more than the rivals.
    pub is_open: bool,
}

/// The variables of the file, of a call, of a class or of a comprehension.
#[derive(Default)]
pub struct Scope {
    pub variables: HashMap<Rc<str>, Value>,
    pub parent: Option<ScopeId>,
    /// Those of a function or a class.
    pub names: Option<Rc<Names>>,
    pub is_class: bool,
}

/// Each method that makes something returns `None` once the steps are used up.
#[derive(Default)]
pub struct Heap {
    steps: usize,
    collections: Vec<Collection>,
    scopes: Vec<Scope>,
    /// One for each open stretch of code that may not run, the innermost last.
    journals: Vec<Journal>,
    /// The operation under way, and the doubt about all that it has read.
    operation: (TextRange, Option<Doubt>),
}

impl Heap {
    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.saturating_add(steps);
        (!self.is_exhausted()).then_some(())
    }

    /// Call it before the text is made.
    pub fn spend_bytes(&mut self, bytes: usize) -> Option<()> {
        self.spend(1 + bytes / 32)
    }

    pub fn steps(&self) -> usize {
        self.steps
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps > MAX_STEPS
    }

    /// Does `work`, which is the code at `range`, and returns the doubt about all that it read.
    pub fn observe<T>(
        &mut self,
        range: TextRange,
        work: impl FnOnce(&mut Self) -> T,
    ) -> (T, Option<Doubt>) {
        let outer = mem::replace(&mut self.operation, (range, None));
        let result = work(self);
        (result, mem::replace(&mut self.operation, outer).1)
    }

    /// Makes the result of the operation under way a guess.
    pub fn note(&mut self, doubt: Option<Doubt>) {
        self.operation.1 = Doubt::graver(self.operation.1, doubt);
    }

    /// The same, where the operation itself is the reason.
    pub fn note_guess(&mut self) {
        self.note(Some(self.here()));
    }

    pub fn noted(&self) -> Option<Doubt> {
        self.operation.1
    }

    pub fn here(&self) -> Doubt {
        Doubt::at(self.operation.0)
    }

    /// The doubt about a value itself, and not about its items.
    pub fn doubt_of(&self, value: &Value) -> Option<Doubt> {
        let Data::Collection(_, id) = value.guess else { return value.doubt };
        value.doubt.or(self.collection(id).doubt)
    }

    /// Looks at a value, so that the operation under way gets its doubt.
    pub fn read<'v>(&mut self, value: &'v Value) -> &'v Data {
        // What is worked out from `%Y` needn't be what the year would give.
        let firm = |it: Doubt| Doubt { lack: it.lack.max(Lack::Certainty), ..it };
        self.note(self.doubt_of(value).map(firm));
        &value.guess
    }

    pub fn text<'v>(&mut self, value: &'v Value) -> Option<&'v str> {
        let Data::Text(text) = self.read(value) else { return None };
        self.spend_bytes(text.len()).map(|()| &**text)
    }

    pub fn int(&mut self, value: &Value) -> Option<i64> {
        match *self.read(value) {
            Data::Int(number) => Some(number),
            Data::Bool(flag) => Some(flag.into()),
            _ => None,
        }
    }

    /// A string, which has any gap of what it was made from.
    pub fn new_text(&mut self, text: &str) -> Option<Value> {
        self.spend_bytes(text.len().saturating_add(32))?;
        Some(Value::from(text).doubted(self.noted().filter(|it| it.lack == Lack::Text)))
    }

    /// A collection of items that have no keys.
    pub fn collect(&mut self, kind: Kind, items: Vec<Value>) -> Option<Value> {
        self.spend(STEPS_OF_AN_OBJECT + items.len())?;
        let contents = Contents { items, index: HashMap::new() };
        self.collections.push(Collection { contents, ..Collection::default() });
        Some(Data::Collection(kind, Id(self.collections.len() - 1)).into())
    }

    pub fn collection(&self, id: Id) -> &Collection {
        &self.collections[id.0]
    }

    pub fn items(&self, id: Id) -> &[Value] {
        &self.collection(id).contents.items
    }

    /// The items of a collection, to be changed.
    pub fn change(&mut self, id: Id) -> Option<&mut Contents> {
        if self.journals.last().is_some_and(|it| it.wants(id)) {
            self.spend(2 * self.items(id).len())?;
            let earlier = self.collection(id).contents.clone();
            self.journals.last_mut()?.collections.insert(id, earlier);
        }
        Some(&mut self.collections[id.0].contents)
    }

    /// Notes that a collection may hold anything.
    pub fn doubt_items(&mut self, id: Id, doubt: Doubt) {
        self.add_rivals(id, doubt, Vec::new());
        self.collections[id.0].is_open = true;
    }

    /// Notes that a collection may or may not hold these.
    pub fn add_rivals(&mut self, id: Id, doubt: Doubt, rivals: Vec<Value>) {
        self.spend(rivals.len());
        if self.collection(id).doubt.is_none() {
            let concerned = self.journals.iter_mut().filter(|it| id < it.first_collection);
            concerned.for_each(|journal| journal.has_new_doubt = true);
        }
        let collection = &mut self.collections[id.0];
        collection.doubt.get_or_insert(Doubt::at(doubt.range));
        collection.rivals.extend(rivals);
    }

    pub fn new_scope(&mut self, scope: Scope) -> ScopeId {
        self.spend(STEPS_OF_AN_OBJECT);
        self.scopes.push(scope);
        ScopeId(self.scopes.len() - 1)
    }

    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }

    pub fn get(&self, scope: ScopeId, name: &str) -> Option<&Value> {
        self.scope(scope).variables.get(name)
    }

    /// Sets a variable, or with `None` deletes it.
    pub fn set(&mut self, scope: ScopeId, name: &str, value: Option<Value>) {
        self.spend_bytes(name.len() + 32);
        let name = Rc::<str>::from(name);
        let earlier = self.replace(scope, &name, value);
        if let Some(journal) = self.journals.last_mut() {
            journal.note_variable(scope, name, earlier);
        }
    }

    fn replace(&mut self, scope: ScopeId, name: &Rc<str>, value: Option<Value>) -> Option<Value> {
        let variables = &mut self.scopes[scope.0].variables;
        match value {
            Some(value) => variables.insert(name.clone(), value),
            None => variables.remove(name),
        }
    }

    /// With none, the code under way surely runs, and nothing catches what it raises.
    pub fn recordings(&self) -> usize {
        self.journals.len()
    }

    /// Begins to record changes.
    pub fn begin(&mut self) {
        self.journals.push(Journal::new(ScopeId(self.scopes.len()), Id(self.collections.len())));
    }

    /// Ends a recording of code that did run. Returns whether an older collection came into doubt.
    pub fn commit(&mut self) -> bool {
        let Some(journal) = self.journals.pop() else { return false };
        self.spend(journal.variables.len() + journal.collections.len() + journal.passing.len());
        let Some(outer) = self.journals.last_mut() else { return journal.has_new_doubt };
        for ((scope, name), earlier) in journal.variables {
            outer.note_variable(scope, name, earlier);
        }
        let collections = journal.collections.into_iter().filter(|it| outer.wants(it.0));
        let collections = Vec::from_iter(collections);
        outer.collections.extend(collections);
        outer.passing.extend(journal.passing);
        journal.has_new_doubt
    }

    /// Ends a recording of code that may not have run, and puts what it changed in doubt.
    pub fn settle(&mut self, doubt: Doubt, ending: Ending) -> Settled {
        let Some(journal) = self.journals.pop() else { return Settled::default() };
        let is_kept = ending != Ending::Unlikely;
        let is_whole = ending != Ending::Interrupted;
        let has_changes = !journal.variables.is_empty() || !journal.collections.is_empty();
        let mut settled = Settled { has_changes, ..Settled::default() };
        settled.lost.extend(journal.passing.into_iter().filter(|_| !is_whole));

        for ((scope, name), earlier) in journal.variables {
            // Setting it anew from its earlier state tells the journal around this one.
            let later = self.replace(scope, &name, earlier.clone());
            let is_same = match (&earlier, &later) {
                (Some(earlier), Some(later)) => earlier.is_same(later),
                (earlier, later) => earlier.is_none() && later.is_none(),
            };
            if is_same && is_whole {
                continue;
            }
            settled.has_new_doubt |= earlier.as_ref().is_none_or(|it| it.doubt.is_none());
            let (kept, lost) = if is_kept { (later, earlier) } else { (earlier, later) };
            let kept = kept.unwrap_or(Value::unknown(doubt));
            if let Some(lost) = lost.filter(|lost| !lost.guess.is(&kept.guess)) {
                settled.lost.push(lost.clone());
                settled.rivals.push((scope, name.clone(), lost));
            }
            self.set(scope, &name, Some(kept.doubted(Some(doubt))));
        }
        for (id, earlier) in journal.collections {
            let later = mem::replace(&mut self.collections[id.0].contents, earlier);
            let [removed, added] = difference(self.items(id), &later.items);
            settled.lost.extend_from_slice(if is_kept { removed } else { added });
            let rivals = [removed, added].concat();
            if !rivals.is_empty() || !is_whole {
                self.add_rivals(id, doubt, rivals);
            }
            if is_kept && let Some(contents) = self.change(id) {
                *contents = later;
            }
        }
        settled
    }
}

/// What is left to do about code that may not have run.
#[derive(Default)]
pub struct Settled {
    /// The values that a variable or a collection may hold, although its guess says otherwise.
    pub lost: Vec<Value>,
    /// Those of variables, each with its place.
    pub rivals: Vec<(ScopeId, Rc<str>, Value)>,
    pub has_changes: bool,
    /// Whether a variable is in doubt that wasn't before.
    pub has_new_doubt: bool,
}
