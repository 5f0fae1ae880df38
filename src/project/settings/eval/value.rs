//! What is known of a Python value, and the memory that values may take.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use ruff_python_ast::StmtFunctionDef;
use ruff_text_size::TextRange;

/// How much work a file may cause. A step is an expression, an item of a collection, or 32 bytes
/// of text, so this also bounds the memory.
pub const MAX_STEPS: usize = 1_000_000;

/// A value, or the best guess at it.
#[derive(Clone)]
pub struct Value<'a> {
    pub data: Data<'a>,
    doubt: Option<Doubt>,
}

#[derive(Clone)]
pub enum Data<'a> {
    Unknown,
    None,
    Bool(bool),
    Int(i64),
    /// A float, as Python shows it. `version = 1.0` is all that it is needed for.
    Float(Rc<str>),
    /// A string, or a path from the folder of the file.
    Text(Rc<str>),
    Collection(Rc<Collection<'a>>),
    /// Something from elsewhere, known only by its dotted name, such as `os.path`.
    Foreign(Rc<str>),
    Function(&'a StmtFunctionDef),
    /// The time of the build, in any of Python's types.
    Now,
}

/// Why a value is a guess.
#[derive(Clone, Copy)]
pub struct Doubt {
    /// The code that would have to be run.
    pub range: TextRange,
    pub lack: Lack,
}

/// What a value in doubt lacks, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lack {
    /// The current year, for which `%Y` stands.
    Year,
    /// Certainty: it is whole, but may be another.
    Certainty,
    /// A part of its text, for which a question mark stands.
    Text,
}

impl Doubt {
    pub fn at(range: TextRange) -> Option<Self> {
        Some(Doubt { range, lack: Lack::Certainty })
    }

    /// The doubt that a message should be about.
    pub fn graver(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        if second.map(|it| it.lack) > first.map(|it| it.lack) { second } else { first }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    List,
    Tuple,
    Set,
    Dict,
}

/// Collections are shared, so a change through one name shows through the others.
pub struct Collection<'a> {
    pub kind: Kind,
    /// In a dictionary, keys and values take turns.
    pub items: RefCell<Vec<Value<'a>>>,
    /// Why items may be missing.
    doubt: Cell<Option<Doubt>>,
}

impl Collection<'_> {
    pub fn add_doubt(&self, doubt: Option<Doubt>) {
        self.doubt.set(Doubt::graver(self.doubt.get(), doubt));
    }
}

impl<'a> From<Data<'a>> for Value<'a> {
    fn from(data: Data<'a>) -> Self {
        Value { data, doubt: None }
    }
}

impl From<&str> for Value<'_> {
    fn from(text: &str) -> Self {
        Data::Text(text.into()).into()
    }
}

impl<'a> Value<'a> {
    pub fn unknown(range: TextRange) -> Self {
        Value { data: Data::Unknown, doubt: Doubt::at(range) }
    }

    pub fn foreign(name: &str, range: TextRange) -> Self {
        Value { data: Data::Foreign(name.into()), doubt: Doubt::at(range) }
    }

    /// The doubt about this value itself, and not about its items.
    pub fn doubt(&self) -> Option<Doubt> {
        Doubt::graver(self.doubt, self.collection().and_then(|it| it.doubt.get()))
    }

    #[must_use]
    pub fn doubted(mut self, doubt: Option<Doubt>) -> Self {
        self.doubt = Doubt::graver(self.doubt, doubt);
        self
    }

    /// Whether there is at least a guess at it.
    pub fn is_data(&self) -> bool {
        !matches!(self.data, Data::Unknown | Data::Foreign(_) | Data::Function(_) | Data::Now)
    }

    pub fn has_gap(&self) -> bool {
        self.doubt.is_some_and(|it| it.lack == Lack::Text)
    }

    pub fn text(&self) -> Option<&str> {
        if let Data::Text(text) = &self.data { Some(text) } else { None }
    }

    pub fn int(&self) -> Option<i64> {
        match self.data {
            Data::Int(number) => Some(number),
            Data::Bool(flag) => Some(flag.into()),
            _ => None,
        }
    }

    pub fn collection(&self) -> Option<&Collection<'a>> {
        if let Data::Collection(collection) = &self.data { Some(collection) } else { None }
    }

    pub fn kind(&self) -> Option<Kind> {
        self.collection().map(|it| it.kind)
    }

    pub fn truth(&self) -> Option<bool> {
        match &self.data {
            Data::None => Some(false),
            Data::Bool(flag) => Some(*flag),
            Data::Int(number) => Some(*number != 0),
            Data::Text(text) => Some(!text.is_empty()),
            Data::Collection(collection) => Some(!collection.items.borrow().is_empty()),
            Data::Function(_) | Data::Now => Some(true),
            Data::Unknown | Data::Float(_) | Data::Foreign(_) => None,
        }
    }
}

/// Makes values, and counts the work. Each method returns `None` once the steps are used up.
#[derive(Default)]
pub struct Heap<'a> {
    steps: Cell<usize>,
    collections: RefCell<Vec<Rc<Collection<'a>>>>,
}

impl<'a> Heap<'a> {
    pub fn spend(&self, steps: usize) -> Option<()> {
        self.steps.set(self.steps.get().saturating_add(steps));
        (!self.is_exhausted()).then_some(())
    }

    /// Call it before the text is made.
    pub fn spend_bytes(&self, bytes: usize) -> Option<()> {
        self.spend(1 + bytes / 32)
    }

    pub fn is_exhausted(&self) -> bool {
        self.steps.get() > MAX_STEPS
    }

    pub fn text(&self, text: &str) -> Option<Value<'a>> {
        self.spend_bytes(text.len()).map(|()| text.into())
    }

    pub fn collect(&self, kind: Kind, items: Vec<Value<'a>>) -> Option<Value<'a>> {
        self.spend(2 + items.len())?;
        let collection = Rc::new(Collection { kind, items: items.into(), doubt: Cell::new(None) });
        self.collections.borrow_mut().push(collection.clone());
        Some(Data::Collection(collection).into())
    }

    /// What a loop over `value` would get.
    pub fn items(&self, value: &Value<'a>) -> Option<Vec<Value<'a>>> {
        if let Some(text) = value.text() {
            self.spend(2 * text.len())?;
            return Some(text.matches(|_| true).map(Value::from).collect());
        }
        let items = value.collection()?.items.borrow();
        self.spend(items.len())?;
        let step = if value.kind() == Some(Kind::Dict) { 2 } else { 1 };
        Some(items.iter().step_by(step).cloned().collect())
    }

    /// What `dict(value)` would hold.
    pub fn pairs(&self, value: &Value<'a>) -> Option<Vec<[Value<'a>; 2]>> {
        if value.kind() != Some(Kind::Dict) {
            return self.items(value)?.iter().map(|it| self.items(it)?.try_into().ok()).collect();
        }
        let items = value.collection()?.items.borrow();
        self.spend(items.len())?;
        Some(items.as_chunks().0.to_vec())
    }
}

impl Drop for Heap<'_> {
    /// Emptying each collection while all are alive undoes circles, and needs no recursion.
    fn drop(&mut self) {
        for collection in self.collections.get_mut().iter() {
            collection.items.take();
        }
    }
}
