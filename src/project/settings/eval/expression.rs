//! Expressions.

use ruff_python_ast::{self as ast, BoolOp, CmpOp, Expr, InterpolatedStringElement, UnaryOp};
use ruff_text_size::Ranged;

use super::format::Composer;
use super::statement::assign;
use super::value::{Data, Doubt, Kind, Value};
use super::{Frame, State, call, library, operator};

pub(super) fn evaluate<'a>(state: &mut State<'_, 'a>, expression: &'a Expr) -> Value<'a> {
    let value = state.deeper(|state| try_evaluate(state, expression));
    value.unwrap_or_else(|| Value::unknown(expression.range()))
}

/// Whether a condition likely holds, and why that isn't sure. Without a guess, it doesn't.
pub(super) fn condition<'a>(state: &mut State<'_, 'a>, test: &'a Expr) -> (bool, Option<Doubt>) {
    let value = evaluate(state, test);
    let is_sure = value.truth().is_some() && value.doubt().is_none();
    (value.truth() == Some(true), Doubt::at(test.range()).filter(|_| !is_sure))
}

fn try_evaluate<'a>(state: &mut State<'_, 'a>, expression: &'a Expr) -> Option<Value<'a>> {
    match expression {
        Expr::NoneLiteral(_) => Some(Data::None.into()),
        Expr::BooleanLiteral(it) => Some(Data::Bool(it.value).into()),
        Expr::NumberLiteral(it) => number(&it.value),
        Expr::StringLiteral(it) => state.heap.text(it.value.to_str()),
        Expr::FString(it) => interpolate(state, it),
        Expr::Name(it) => name(state, it),
        Expr::List(it) => display(state, Kind::List, &it.elts),
        Expr::Tuple(it) => display(state, Kind::Tuple, &it.elts),
        Expr::Set(it) => display(state, Kind::Set, &it.elts),
        Expr::Dict(it) => dictionary(state, it),
        Expr::ListComp(it) => comprehension(state, Kind::List, &[&it.elt], &it.generators),
        Expr::Generator(it) => comprehension(state, Kind::List, &[&it.elt], &it.generators),
        Expr::SetComp(it) => comprehension(state, Kind::Set, &[&it.elt], &it.generators),
        Expr::DictComp(it) => {
            comprehension(state, Kind::Dict, &[it.key.as_ref()?, &it.value], &it.generators)
        }
        Expr::BinOp(it) => binary(state, it),
        Expr::UnaryOp(it) => unary(state, it),
        Expr::BoolOp(it) => logical(state, it),
        Expr::Compare(it) => comparison(state, it),
        Expr::If(it) => {
            let (is_true, doubt) = condition(state, &it.test);
            Some(evaluate(state, if is_true { &it.body } else { &it.orelse }).doubted(doubt))
        }
        Expr::Named(it) => {
            let value = evaluate(state, &it.value);
            assign(state, &it.target, value.clone(), it.value.range());
            Some(value)
        }
        Expr::Attribute(it) => {
            let whole = evaluate(state, &it.value);
            attribute(state, &whole, it)
        }
        Expr::Subscript(it) => subscript(state, it),
        Expr::Call(it) => call::evaluate_call(state, it),
        _ => None,
    }
}

fn number<'a>(number: &ast::Number) -> Option<Value<'a>> {
    match number {
        ast::Number::Int(number) => Some(Data::Int(number.as_i64()?).into()),
        ast::Number::Float(number) => Some(Data::Float(format!("{number:?}").into()).into()),
        ast::Number::Complex { .. } => None,
    }
}

fn name<'a>(state: &State<'_, 'a>, name: &ast::ExprName) -> Option<Value<'a>> {
    state.get(&name.id).or_else(|| match name.id.as_str() {
        "__file__" => Some("conf.py".into()),
        // One of Python's own, or one that Sphinx passes in.
        other => state.heap.spend_bytes(other.len()).map(|()| Value::foreign(other, name.range)),
    })
}

pub(super) fn attribute<'a>(
    state: &State<'_, 'a>,
    whole: &Value<'a>,
    it: &ast::ExprAttribute,
) -> Option<Value<'a>> {
    let value = match (&whole.data, it.attr.as_str()) {
        (Data::Foreign(module), name) => {
            state.heap.spend_bytes(module.len() + name.len())?;
            return Some(library::member(state.heap, module, name, it.range));
        }
        (Data::Now, "year" | "tm_year") => "%Y".into(),
        (Data::Text(path), "parent") => state.heap.text(&library::parent(path))?,
        _ => return None,
    };
    Some(value.doubted(whole.doubt()))
}

fn interpolate<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprFString) -> Option<Value<'a>> {
    let mut out = Composer::new(state.heap);
    for part in &it.value {
        let elements = match part {
            ast::FStringPart::FString(part) => &part.elements,
            ast::FStringPart::Literal(text) => {
                out.text(text)?;
                continue;
            }
        };
        for element in elements {
            match element {
                InterpolatedStringElement::Literal(text) => out.text(text)?,
                InterpolatedStringElement::Interpolation(field) => {
                    let value = evaluate(state, &field.expression);
                    let is_plain = field.conversion.is_none() || field.conversion.is_str();
                    let form = match field.format_spec.as_ref().map(|it| &it.elements[..]) {
                        _ if !is_plain || field.debug_text.is_some() => None,
                        None | Some([]) => Some(""),
                        Some([InterpolatedStringElement::Literal(form)]) => Some(&*form.value),
                        Some(_) => None,
                    };
                    form.and_then(|form| out.formatted(&value, form))
                        .or_else(|| out.value(&Value::unknown(field.range)))?;
                }
            }
        }
    }
    Some(out.finish())
}

/// Evaluates items, with those of each `*items` among them, and says why some may be missing.
pub(super) fn unpack<'a>(
    state: &mut State<'_, 'a>,
    expressions: &'a [Expr],
) -> Option<(Vec<Value<'a>>, Option<Doubt>)> {
    let (mut items, mut doubt) = (Vec::new(), None);
    for expression in expressions {
        state.heap.spend(1)?;
        let Expr::Starred(starred) = expression else {
            items.push(evaluate(state, expression));
            continue;
        };
        let source = evaluate(state, &starred.value);
        let more = state.heap.items(&source);
        let missing = Doubt::at(starred.range).filter(|_| more.is_none());
        doubt = Doubt::graver(doubt, source.doubt().or(missing));
        items.extend(more.unwrap_or_default());
    }
    Some((items, doubt))
}

fn display<'a>(state: &mut State<'_, 'a>, kind: Kind, items: &'a [Expr]) -> Option<Value<'a>> {
    let (items, doubt) = unpack(state, items)?;
    Some(state.heap.collect(kind, items)?.doubted(doubt))
}

fn dictionary<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprDict) -> Option<Value<'a>> {
    let (mut items, mut doubt) = (Vec::new(), None);
    for ast::DictItem { key, value } in &it.items {
        state.heap.spend(1)?;
        if let Some(key) = key {
            items.extend([evaluate(state, key), evaluate(state, value)]);
        } else {
            let more = evaluate(state, value);
            doubt = Doubt::graver(doubt, more.doubt());
            items.extend(state.heap.pairs(&more).unwrap_or_default().into_flattened());
        }
    }
    Some(state.heap.collect(Kind::Dict, items)?.doubted(doubt))
}

fn comprehension<'a>(
    state: &mut State<'_, 'a>,
    kind: Kind,
    parts: &[&'a Expr],
    loops: &'a [ast::Comprehension],
) -> Option<Value<'a>> {
    let (mut items, mut doubt) = (Vec::new(), None);
    state.frames.push(Frame { is_comprehension: true, ..Frame::default() });
    let is_whole = generate(state, parts, loops, &mut items, &mut doubt);
    state.frames.pop();
    Some(is_whole.and(state.heap.collect(kind, items))?.doubted(doubt))
}

fn generate<'a>(
    state: &mut State<'_, 'a>,
    parts: &[&'a Expr],
    loops: &'a [ast::Comprehension],
    items: &mut Vec<Value<'a>>,
    doubt: &mut Option<Doubt>,
) -> Option<()> {
    let Some((first, inner)) = loops.split_first() else {
        items.extend(parts.iter().map(|part| evaluate(state, part)));
        return Some(());
    };
    let source = evaluate(state, &first.iter);
    *doubt = Doubt::graver(*doubt, source.doubt());
    for item in state.heap.items(&source)? {
        state.heap.spend(1)?;
        assign(state, &first.target, item, first.iter.range());
        let is_wanted = first.ifs.iter().all(|test| {
            let (is_true, more) = condition(state, test);
            *doubt = Doubt::graver(*doubt, more);
            is_true
        });
        if is_wanted {
            state.deeper(|state| generate(state, parts, inner, items, doubt))?;
        }
    }
    Some(())
}

/// A long sum leans to the left, so it is followed in a loop.
fn binary<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprBinOp) -> Option<Value<'a>> {
    let chain: Vec<_> = std::iter::successors(Some(it), |it| it.left.as_bin_op_expr()).collect();
    let mut left = evaluate(state, &chain.last()?.left);
    for link in chain.into_iter().rev() {
        let right = evaluate(state, &link.right);
        let result = operator::binary(state.heap, &left, link.op, &right);
        let result = result.unwrap_or(Value::unknown(link.range));
        left = result.doubted(left.doubt()).doubted(right.doubt());
    }
    Some(left)
}

fn unary<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprUnaryOp) -> Option<Value<'a>> {
    let operand = evaluate(state, &it.operand);
    let data = match it.op {
        UnaryOp::Not => Data::Bool(operand.truth() != Some(true)),
        UnaryOp::USub => Data::Int(operand.int()?.checked_neg()?),
        UnaryOp::UAdd | UnaryOp::Invert => return None,
    };
    Some(Value::from(data).doubted(operand.doubt()))
}

fn logical<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprBoolOp) -> Option<Value<'a>> {
    let (last, others) = it.values.split_last()?;
    let mut doubt = None;
    for operand in others {
        state.heap.spend(1)?;
        let value = evaluate(state, operand);
        doubt = Doubt::graver(doubt, value.doubt());
        if (value.truth() == Some(true)) == (it.op == BoolOp::Or) {
            return Some(value.doubted(doubt));
        }
    }
    Some(evaluate(state, last).doubted(doubt))
}

fn comparison<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprCompare) -> Option<Value<'a>> {
    let mut left = evaluate(state, &it.left);
    let (mut holds, mut doubt) = (true, left.doubt());
    for (&operator, right) in it.ops.iter().zip(&it.comparators) {
        let right = evaluate(state, right);
        if matches!(operator, CmpOp::In | CmpOp::NotIn)
            && matches!(&right.data, Data::Foreign(name) if &**name == "tags")
        {
            holds &= state.outcome.tags.contains(left.text()?) == (operator == CmpOp::In);
            continue;
        }
        let answer = operator::compare(state.heap, &left, operator, &right);
        // What can't be known is unlikely to be any one value.
        holds &= answer.unwrap_or(matches!(operator, CmpOp::NotEq | CmpOp::IsNot | CmpOp::NotIn));
        let missing = Doubt::at(it.range).filter(|_| answer.is_none());
        doubt = Doubt::graver(doubt, right.doubt().or(missing));
        left = right;
    }
    Some(Value::from(Data::Bool(holds)).doubted(doubt))
}

fn subscript<'a>(state: &mut State<'_, 'a>, it: &'a ast::ExprSubscript) -> Option<Value<'a>> {
    let whole = evaluate(state, &it.value);
    let part = match &*it.slice {
        Expr::Slice(ast::ExprSlice { lower, upper, step: None, .. }) => {
            let mut bound = |given: &'a Option<Box<Expr>>, default| match given {
                Some(it) => Some(evaluate(state, it)).filter(|it| it.doubt().is_none())?.int(),
                None => Some(default),
            };
            let (start, end) = (bound(lower, 0)?, bound(upper, i64::MAX)?);
            operator::slice(state.heap, &whole, start, end)?
        }
        key => {
            let key = evaluate(state, key);
            operator::index(state.heap, &whole, &key)?.doubted(key.doubt())
        }
    };
    Some(part.doubted(whole.doubt()))
}
