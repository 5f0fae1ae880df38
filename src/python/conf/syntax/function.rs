//! The file's own functions.

use std::collections::HashMap;
use std::rc::Rc;

use ruff_python_ast::Parameters;
use ruff_text_size::TextRange;

use super::names;
use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::items;
use crate::python::conf::engine::{Body, Frame, Function, State, exit, scope, spread};
use crate::python::conf::memory::{Data, Heap, Kind, Scope, Value};

type Variables = HashMap<Rc<str>, Value>;

pub fn define<'a>(
    state: &mut State<'a>,
    parameters: Option<&'a Parameters>,
    body: Body<'a>,
    is_async: bool,
    range: TextRange,
) -> Value {
    if state.heap.spend(16 + usize::from(range.len()) / 4).is_none() {
        return state.unknown(range);
    }
    let mut defaults = HashMap::new();
    for parameter in parameters.into_iter().flat_map(Parameters::iter_non_variadic_params) {
        if let Some(default) = parameter.default() {
            defaults.insert(parameter.name().as_str(), state.evaluate(default));
        }
    }
    let mut names = names::of_body(body);
    names.is_generator |= is_async;
    let frame = Frame { scope: scope::enclosing(state), ..state.frame };
    state.functions.push(Rc::new(Function {
        parameters,
        defaults,
        body,
        names: names.into(),
        frame,
    }));
    Data::Function(state.functions.len() - 1).into()
}

/// Calls the function with this number. Without `arguments`, each of them is unknown.
pub fn call(
    state: &mut State<'_>,
    number: usize,
    arguments: Option<&Arguments>,
    range: TextRange,
) -> Value {
    let (function, doubt) = (state.functions[number].clone(), state.doubt_at(range));
    let recordings = state.heap.recordings();
    let variables = match arguments {
        Some(arguments) => {
            // A recursion that a doubtful condition ends may go on for ever.
            let is_endless =
                state.calls.active.iter().any(|it| it.0 == number && it.1 < recordings);
            let is_followed =
                !is_endless && !function.names.is_generator && arguments.doubt.is_none();
            let bound = is_followed.then(|| bind(&mut state.heap, &function, arguments));
            let Some(variables) = bound.flatten() else {
                arguments.values().for_each(|it| spread::escape(state, it, doubt));
                spread::escape(state, &Data::Function(number).into(), doubt);
                spread::imagine(state, number, doubt);
                return state.unknown(range);
            };
            variables
        }
        None => {
            let all = function.parameters.into_iter().flat_map(Parameters::iter);
            let all = Vec::from_iter(all.map(|it| it.name().as_str()));
            for default in all.iter().filter_map(|name| function.defaults.get(name)) {
                spread::escape(state, default, doubt);
            }
            all.into_iter().map(|name| (name.into(), Value::unknown(doubt))).collect()
        }
    };
    state.heap.spend(variables.keys().map(|it| 4 + it.len() / 32).sum());
    let (parent, names) = (Some(function.frame.scope), Some(function.names.clone()));
    let scope = state.heap.new_scope(Scope { variables, parent, names, is_class: false });
    let flags = exit::new_flags(state);
    let frame = Frame { scope, site: function.frame.site, exits: [Some(flags), None] };
    state.calls.active.push((number, recordings));
    let result = state.within(frame, |state| match function.body {
        Body::Lambda(expression) => state.evaluate(expression),
        Body::Block(block) => {
            state.run(block);
            exit::result(state, flags)
        }
    });
    state.calls.active.pop();
    result
}

/// The value of each parameter, if the arguments fit them.
fn bind(heap: &mut Heap, function: &Function<'_>, arguments: &Arguments) -> Option<Variables> {
    let none = Parameters::default();
    let parameters = function.parameters.unwrap_or(&none);
    heap.spend(parameters.len().saturating_mul(1 + arguments.named.len()) / 4)?;
    let mut positional = arguments.positional.iter().cloned();
    let names = parameters.posonlyargs.iter().chain(&parameters.args);
    let mut variables =
        Variables::from_iter(names.map(|it| it.name().as_str().into()).zip(&mut positional));
    match &parameters.vararg {
        Some(rest) => {
            _ = variables
                .insert(rest.name.as_str().into(), heap.collect(Kind::Tuple, positional.collect())?)
        }
        None => positional.next().is_none().then_some(())?,
    }

    let mut others = Vec::new();
    for (name, value) in &arguments.named {
        if parameters.args.iter().chain(&parameters.kwonlyargs).any(|it| it.name() == &**name) {
            variables.insert(name.clone(), value.clone()).is_none().then_some(())?;
        } else {
            others.extend([Data::Text(name.clone()).into(), value.clone()]);
        }
    }
    match &parameters.kwarg {
        Some(rest) => {
            _ = variables.insert(rest.name.as_str().into(), items::build(heap, Kind::Dict, others)?)
        }
        None => others.is_empty().then_some(())?,
    }

    for name in parameters.iter_non_variadic_params().map(|it| it.name().as_str()) {
        if !variables.contains_key(name) {
            variables.insert(name.into(), function.defaults.get(name)?.clone());
        }
    }
    Some(variables)
}
