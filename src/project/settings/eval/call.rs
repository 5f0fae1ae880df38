//! Calls of methods, of the file's own functions, and of foreign ones.

use std::rc::Rc;

use ruff_python_ast::{self as ast, Expr};
use ruff_text_size::{Ranged, TextRange};

use super::expression::{attribute, evaluate, unpack};
use super::statement::{Flow, block};
use super::value::{Data, Doubt, Heap, Value};
use super::{Frame, State, library, method};

/// The arguments of a call.
#[derive(Clone, Default)]
pub struct Arguments<'a> {
    pub(super) positional: Vec<Value<'a>>,
    pub(super) named: Vec<(Rc<str>, Value<'a>)>,
    /// Stands for those that an unknown `*` or `**` brings.
    pub(super) unknown_rest: Option<Value<'a>>,
}

impl<'a> From<Vec<Value<'a>>> for Arguments<'a> {
    fn from(positional: Vec<Value<'a>>) -> Self {
        Arguments { positional, ..Arguments::default() }
    }
}

impl<'a> Arguments<'a> {
    /// The argument at this position, or of this name.
    pub fn get(&self, index: usize, name: &str) -> Option<&Value<'a>> {
        self.positional.get(index).or_else(|| self.named(name))
    }

    pub(super) fn named(&self, name: &str) -> Option<&Value<'a>> {
        self.named.iter().find(|(it, _)| &**it == name).map(|(_, value)| value)
    }

    /// The keys and values of `dict(arguments)`.
    pub(super) fn as_dict(&self, heap: &Heap<'a>) -> Option<Vec<Value<'a>>> {
        let mut pairs = self.positional.first().map_or(Some(vec![]), |it| heap.pairs(it))?;
        let named = self.named.iter().cloned();
        pairs.extend(named.map(|(name, value)| [Data::Text(name).into(), value]));
        Some(pairs.into_flattened())
    }

    /// The doubt about the first argument, or about the number of them. The others are either
    /// items, which keep their own doubt, or are passed through a `Composer`.
    fn doubt(&self) -> Option<Doubt> {
        let doubts = self.positional.first().into_iter().chain(&self.unknown_rest);
        doubts.map(Value::doubt).fold(None, Doubt::graver)
    }

    fn any_doubt(&self) -> Option<Doubt> {
        let data = self.positional.iter().filter(|it| it.is_data());
        data.map(Value::doubt)
            .chain([self.unknown_rest.as_ref().and_then(Value::doubt)])
            .fold(None, Doubt::graver)
    }
}

fn arguments<'a>(state: &mut State<'_, 'a>, it: &'a ast::Arguments) -> Option<Arguments<'a>> {
    let (positional, mut doubt) = unpack(state, &it.args)?;
    let mut named = Vec::new();
    for keyword in &it.keywords {
        let value = evaluate(state, &keyword.value);
        state.heap.spend_bytes(keyword.arg.as_ref().map_or(0, |name| name.len()))?;
        if let Some(name) = &keyword.arg {
            named.push((name.as_str().into(), value));
            continue;
        }
        doubt = Doubt::graver(doubt, value.doubt());
        for [key, value] in state.heap.pairs(&value).unwrap_or_default() {
            if let Data::Text(name) = key.data {
                named.push((name, value));
            }
        }
    }
    let unknown_rest = doubt.map(|it| Value::unknown(it.range));
    Some(Arguments { positional, named, unknown_rest })
}

pub(super) fn evaluate_call<'a>(
    state: &mut State<'_, 'a>,
    call: &'a ast::ExprCall,
) -> Option<Value<'a>> {
    let range = call.range();
    let callee = match &*call.func {
        Expr::Attribute(it) => {
            let this = evaluate(state, &it.value);
            if !matches!(this.data, Data::Foreign(_)) {
                let arguments = arguments(state, &call.arguments)?;
                return method(state, &this, &it.attr, &arguments, range);
            }
            attribute(state, &this, it)?
        }
        other => evaluate(state, other),
    };
    let arguments = arguments(state, &call.arguments)?;
    match &callee.data {
        Data::Function(it) => function(state, it, &arguments),
        Data::Foreign(name) => foreign(state, name, arguments, range),
        _ => None,
    }
}

pub(super) fn method<'a>(
    state: &mut State<'_, 'a>,
    this: &Value<'a>,
    name: &str,
    arguments: &Arguments<'a>,
    range: TextRange,
) -> Option<Value<'a>> {
    let heap = state.heap;
    let result = match &this.data {
        Data::Text(text) => method::of_text(heap, text, name, arguments),
        Data::Now if name == "strftime" => {
            library::date(heap, arguments.positional.first()?.text()?, range)
        }
        Data::Now if matches!(name, "date" | "astimezone") => Some(this.clone()),
        Data::Collection(_) if method::only_reads(name) => {
            method::read(heap, this, name, arguments)
        }
        _ => {
            let doubt = arguments.doubt().filter(|_| !matches!(name, "append" | "add"));
            change(state, this, doubt, range, |heap| method::change(heap, this, name, arguments))
        }
    };
    Some(result?.doubted(this.doubt()).doubted(arguments.any_doubt()))
}

/// Changes a collection if the current branch likely runs. If it may not, or if the change can't
/// be followed, the collection is in doubt.
pub(super) fn change<'a>(
    state: &State<'_, 'a>,
    this: &Value<'a>,
    doubt: Option<Doubt>,
    range: TextRange,
    work: impl FnOnce(&Heap<'a>) -> Option<Value<'a>>,
) -> Option<Value<'a>> {
    let collection = this.collection()?;
    let result = if state.branch.is_unlikely { None } else { work(state.heap) };
    let failure = Doubt::at(range).filter(|_| result.is_none());
    collection.add_doubt(state.branch.doubt.or(doubt).or(failure));
    result
}

pub(super) fn function<'a>(
    state: &mut State<'_, 'a>,
    function: &'a ast::StmtFunctionDef,
    arguments: &Arguments<'a>,
) -> Option<Value<'a>> {
    let (mut frame, parameters) = (Frame::default(), &function.parameters);
    let unknown = Value::unknown(function.name.range());
    let by_position = parameters.posonlyargs.len() + parameters.args.len();
    for (index, parameter) in parameters.iter().enumerate() {
        let name = parameter.name().as_str();
        state.heap.spend_bytes(name.len().saturating_mul(1 + arguments.named.len()))?;
        let given = arguments.get(if index < by_position { index } else { usize::MAX }, name);
        let given = given.or(arguments.unknown_rest.as_ref()).cloned();
        let value = given.or_else(|| Some(evaluate(state, parameter.default()?)));
        frame.locals.insert(name, value.unwrap_or(unknown.clone()));
    }
    state.frames.push(frame);
    let flow = block(state, &function.body);
    state.frames.pop();
    match flow {
        Flow::Return(value) => Some(value),
        // It may be a generator.
        _ => None,
    }
}

fn foreign<'a>(
    state: &mut State<'_, 'a>,
    name: &str,
    arguments: Arguments<'a>,
    range: TextRange,
) -> Option<Value<'a>> {
    state.heap.spend_bytes(name.len())?;
    let last = name.rsplit('.').next().unwrap_or(name);
    let tag = || arguments.positional.first()?.text().filter(|it| state.heap.text(it).is_some());
    match name {
        "tags.has" => return Some(Data::Bool(state.outcome.tags.contains(tag()?)).into()),
        "tags.add" if !state.branch.is_unlikely => _ = state.outcome.tags.insert(tag()?.into()),
        "tags.remove" if !state.branch.is_unlikely => _ = state.outcome.tags.remove(tag()?),
        "exec" | "execfile" | "globals" => _ = state.outcome.execution.get_or_insert(range),
        _ if ["add_", "register_", "setup_"].iter().any(|it| last.starts_with(it)) => {
            // A name that may be registered is harmless, but a file that may be linked isn't.
            if !(state.branch.is_unlikely && last.ends_with("_file")) {
                state.heap.spend(4 + arguments.positional.len() + arguments.named.len())?;
                state.outcome.registrations.push((last.to_owned(), arguments));
            }
        }
        _ => {
            let result = library::call(state.heap, name, &arguments, range)?;
            return Some(result.doubted(arguments.any_doubt()));
        }
    }
    None
}
