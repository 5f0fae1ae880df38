//! Statements.

use ruff_python_ast::{self as ast, Expr, Operator, Stmt};
use ruff_text_size::{Ranged, TextRange};

use super::call::{self, Arguments};
use super::expression::{condition, evaluate};
use super::value::{Data, Doubt, Kind, Value};
use super::{Branch, State, library, operator};

/// How a statement ends.
pub(super) enum Flow<'a> {
    Next,
    /// It likely goes on, but may have left its block.
    Doubtful(Option<Doubt>),
    Break,
    Continue,
    Return(Value<'a>),
}

pub(super) fn block<'a>(state: &mut State<'_, 'a>, body: &'a [Stmt]) -> Flow<'a> {
    let mut doubt = None;
    for it in body {
        let branch = Branch { doubt, is_unlikely: false };
        match state.deeper(|state| Some(state.within(branch, |state| statement(state, it)))) {
            Some(Flow::Next) => {}
            Some(Flow::Doubtful(more)) => doubt = Doubt::graver(doubt, more),
            Some(flow) => return flow,
            None => return Flow::Return(Value::unknown(it.range())),
        }
    }
    if doubt.is_some() { Flow::Doubtful(doubt) } else { Flow::Next }
}

fn statement<'a>(state: &mut State<'_, 'a>, statement: &'a Stmt) -> Flow<'a> {
    let range = statement.range();
    match statement {
        Stmt::Expr(it) => drop(evaluate(state, &it.value)),
        Stmt::Assign(it) => {
            let value = evaluate(state, &it.value);
            for target in &it.targets {
                assign(state, target, value.clone(), it.value.range());
            }
        }
        Stmt::AnnAssign(ast::StmtAnnAssign { target, value: Some(given), .. }) => {
            let value = evaluate(state, given);
            assign(state, target, value, given.range());
        }
        Stmt::AugAssign(it) => augment(state, it),
        Stmt::Delete(it) => it.targets.iter().for_each(|target| delete(state, target)),
        Stmt::If(it) => return branches(state, it),
        Stmt::For(it) => return repeat(state, it),
        Stmt::While(it) => return unlikely(state, &it.body, Doubt::at(it.test.range())),
        Stmt::Match(it) => {
            for case in &it.cases {
                unlikely(state, &case.body, Doubt::at(it.subject.range()));
            }
        }
        Stmt::With(it) => {
            for item in &it.items {
                if let Some(target) = &item.optional_vars {
                    assign(state, target, Value::unknown(item.context_expr.range()), range);
                }
            }
            return block(state, &it.body);
        }
        // Where a project is built with Sphinx, its imports work and nothing is raised.
        Stmt::Try(it) => {
            let flow = match block(state, &it.body) {
                Flow::Next => block(state, &it.orelse),
                flow => flow,
            };
            block(state, &it.finalbody);
            return flow;
        }
        Stmt::Import(it) => it.names.iter().for_each(|alias| import(state, None, alias)),
        Stmt::ImportFrom(it) => {
            let module = it.module.as_ref().map_or("", |it| it.as_str());
            it.names.iter().for_each(|alias| import(state, Some(module), alias));
        }
        Stmt::FunctionDef(it) => {
            let function = Value::from(Data::Function(it)).doubted(Doubt::at(it.name.range()));
            state.set(&it.name, function, it.name.range());
        }
        Stmt::ClassDef(it) => state.set(&it.name, Value::unknown(it.name.range()), it.name.range()),
        Stmt::Global(it) if let Some(frame) = state.frames.last_mut() => {
            state.heap.spend(it.range.len().into());
            frame.globals.extend(it.names.iter().map(|name| name.as_str()));
        }
        Stmt::Return(it) => {
            let value = it.value.as_ref().map_or(Data::None.into(), |it| evaluate(state, it));
            return Flow::Return(value.doubted(state.branch.doubt));
        }
        Stmt::Break(_) => return Flow::Break,
        Stmt::Continue(_) => return Flow::Continue,
        _ => {}
    }
    Flow::Next
}

fn import<'a>(state: &mut State<'_, 'a>, module: Option<&str>, alias: &'a ast::Alias) {
    let (name, range) = (alias.name.as_str(), alias.range());
    if state.heap.spend_bytes(name.len() + module.map_or(0, str::len)).is_none() {
        return;
    }
    let top = name.split('.').next().unwrap_or(name);
    let value = match module {
        Some(_) if name == "*" => {
            state.outcome.star_import.get_or_insert(range);
            return;
        }
        Some(module) => library::member(state.heap, module, name, range),
        None => Value::foreign(if alias.asname.is_some() { name } else { top }, range),
    };
    state.set(alias.asname.as_ref().map_or(top, |it| it.as_str()), value, range);
}

/// `range` is that of the value.
pub(super) fn assign<'a>(
    state: &mut State<'_, 'a>,
    target: &'a Expr,
    value: Value<'a>,
    range: TextRange,
) {
    match target {
        Expr::Name(name) => state.set(&name.id, value, range),
        Expr::Tuple(ast::ExprTuple { elts, .. }) | Expr::List(ast::ExprList { elts, .. }) => {
            let is_plain = !elts.iter().any(Expr::is_starred_expr);
            let items = state.heap.items(&value).filter(|it| it.len() == elts.len() && is_plain);
            let mut items = items.unwrap_or_default().into_iter();
            for target in elts {
                let item = items.next().unwrap_or(Value::unknown(range)).doubted(value.doubt());
                state.deeper(|state| {
                    assign(state, target, item, range);
                    Some(())
                });
            }
        }
        Expr::Starred(it) => assign(state, &it.value, Value::unknown(range), range),
        Expr::Subscript(it) => {
            let (whole, key) = (evaluate(state, &it.value), evaluate(state, &it.slice));
            call::change(state, &whole, key.doubt(), target.range(), |heap| {
                let (position, items) =
                    (operator::position(heap, &whole, &key), whole.collection());
                let mut items = items?.items.borrow_mut();
                match position {
                    Some(index) => items[index] = value,
                    None if whole.kind() == Some(Kind::Dict) => items.extend([key.clone(), value]),
                    None => return None,
                }
                Some(Data::None.into())
            });
        }
        _ => {}
    }
}

fn augment<'a>(state: &mut State<'_, 'a>, it: &'a ast::StmtAugAssign) {
    let (left, right) = (evaluate(state, &it.target), evaluate(state, &it.value));
    let range = it.value.range();
    // These change the collection itself, which may have other names.
    let method = match (left.kind(), it.op) {
        (Some(Kind::List), Operator::Add) => "extend",
        (Some(Kind::Dict | Kind::Set), Operator::BitOr) => "update",
        _ => {
            let result = operator::binary(state.heap, &left, it.op, &right);
            let result = result.unwrap_or(Value::unknown(range));
            return assign(
                state,
                &it.target,
                result.doubted(left.doubt()).doubted(right.doubt()),
                range,
            );
        }
    };
    call::method(state, &left, method, &Arguments::from(vec![right]), range);
}

fn delete<'a>(state: &mut State<'_, 'a>, target: &'a Expr) {
    match target {
        Expr::Name(name) if state.frames.is_empty() && state.branch.doubt.is_none() => {
            state.heap.spend_bytes(name.id.len());
            state.outcome.globals.remove(name.id.as_str());
        }
        Expr::Subscript(it) => {
            let (whole, key) = (evaluate(state, &it.value), evaluate(state, &it.slice));
            call::method(state, &whole, "pop", &Arguments::from(vec![key]), target.range());
        }
        _ => drop(state.heap.spend(1)),
    }
}

fn branches<'a>(state: &mut State<'_, 'a>, it: &'a ast::StmtIf) -> Flow<'a> {
    let others = it.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &it.body));
    let (mut doubt, mut taken, mut may_leave) = (None, None, false);
    for (test, body) in [(Some(&*it.test), &it.body)].into_iter().chain(others) {
        let (is_true, own_doubt) = test.map_or((true, None), |test| condition(state, test));
        doubt = Doubt::graver(doubt, own_doubt);
        if is_true && taken.is_none() {
            let branch = Branch { doubt, is_unlikely: false };
            taken = Some(state.within(branch, |state| block(state, body)));
        } else if is_true || own_doubt.is_some() {
            may_leave |= !matches!(unlikely(state, body, doubt), Flow::Next);
        }
        if is_true && own_doubt.is_none() {
            break;
        }
    }
    match taken {
        None | Some(Flow::Next) if may_leave => Flow::Doubtful(doubt),
        taken => taken.unwrap_or(Flow::Next),
    }
}

/// Casts doubt on all that a block would change.
fn unlikely<'a>(state: &mut State<'_, 'a>, body: &'a [Stmt], doubt: Option<Doubt>) -> Flow<'a> {
    match state.within(Branch { doubt, is_unlikely: true }, |state| block(state, body)) {
        Flow::Next => Flow::Next,
        _ => Flow::Doubtful(doubt),
    }
}

fn repeat<'a>(state: &mut State<'_, 'a>, it: &'a ast::StmtFor) -> Flow<'a> {
    let (source, range) = (evaluate(state, &it.iter), it.iter.range());
    let items = state.heap.items(&source);
    let mut doubt = source.doubt().or(Doubt::at(range).filter(|_| items.is_none()));
    for item in items.unwrap_or_default() {
        assign(state, &it.target, item, range);
        match block(state, &it.body) {
            Flow::Next | Flow::Continue => {}
            Flow::Doubtful(more) => doubt = Doubt::graver(doubt, more),
            Flow::Break => return Flow::Next,
            flow @ Flow::Return(_) => return flow,
        }
    }
    // There may be more items.
    if doubt.is_some() {
        assign(state, &it.target, Value::unknown(range), range);
        if let flow @ Flow::Doubtful(_) = unlikely(state, &it.body, doubt)
            && !state.frames.is_empty()
        {
            return flow;
        }
    }
    state.within(Branch { doubt, is_unlikely: false }, |state| block(state, &it.orelse))
}
