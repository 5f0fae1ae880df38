//! From the parser's expressions to the model's.

use std::ops::Range;
use std::sync::Arc;

use ruff_python_ast as ast;
use ruff_text_size::Ranged;

use super::expr::{Argument, Collection, Expr, Literal, Parameter, ParameterKind};
use super::text::{File, Origin, Traced};
use crate::python::{self, range};

/// How much is kept of the source of an expression that isn't understood.
const LONGEST_SOURCE: usize = 200;

/// Reads the expression in a string, such as a quoted annotation.
pub fn parse(text: &str) -> Option<Expr> {
    let file = Arc::new(File { path: String::new(), text: format!("({text}\n)").into() });
    let module = python::parse(&file.text).ok().filter(|it| it.mistake.is_none())?;
    match &module.body[..] {
        [ast::Stmt::Expr(statement)] => Some(expression(&statement.value, &file)),
        _ => None,
    }
}

pub fn expression(node: &ast::Expr, file: &Arc<File>) -> Expr {
    let lower = |node: &ast::Expr| expression(node, file);
    let shared = |node: &ast::Expr| Arc::new(lower(node));
    let sequence =
        |kind, items: &[ast::Expr]| Expr::Sequence(kind, items.iter().map(lower).collect());
    let other = || Expr::Other(source(node, file));
    match node {
        ast::Expr::Name(it) => Expr::Name(it.id.clone()),
        ast::Expr::Attribute(it) => Expr::Attribute(shared(&it.value), it.attr.id.clone()),
        ast::Expr::Subscript(it) => Expr::Subscript(shared(&it.value), shared(&it.slice)),
        ast::Expr::Slice(it) if it.step.is_none() => {
            let bounds = [&it.lower, &it.upper].map(|it| it.as_deref().map_or(Expr::NONE, lower));
            Expr::Slice(bounds.into())
        }
        ast::Expr::Call(it) => Expr::Call(shared(&it.func), arguments(&it.arguments, file).into()),
        ast::Expr::NoneLiteral(_) => Expr::NONE,
        ast::Expr::EllipsisLiteral(_) => Expr::Literal(Literal::Ellipsis),
        ast::Expr::BooleanLiteral(it) => Expr::Literal(Literal::Bool(it.value)),
        ast::Expr::NumberLiteral(it) => match &it.value {
            ast::Number::Int(it) => it.as_i64().map(Literal::Int).map_or_else(other, Expr::Literal),
            ast::Number::Float(it) => Expr::Literal(Literal::Float(*it)),
            ast::Number::Complex { .. } => other(),
        },
        ast::Expr::StringLiteral(it) => Expr::Literal(Literal::Text(string(it, file))),
        ast::Expr::BytesLiteral(it) => Expr::Literal(Literal::Bytes(it.value.bytes().collect())),
        ast::Expr::FString(it) => Expr::Format(format_parts(it, file).into(), source(node, file)),
        ast::Expr::Tuple(it) => sequence(Collection::Tuple, &it.elts),
        ast::Expr::List(it) => sequence(Collection::List, &it.elts),
        ast::Expr::Set(it) => sequence(Collection::Set, &it.elts),
        ast::Expr::Dict(it) => {
            let entries =
                it.items.iter().map(|it| Some((lower(it.key.as_ref()?), lower(&it.value))));
            entries.collect::<Option<_>>().map_or_else(other, Expr::Dict)
        }
        ast::Expr::Starred(it) => Expr::Starred(shared(&it.value)),
        ast::Expr::UnaryOp(it) => Expr::Unary(it.op.as_str(), shared(&it.operand)),
        ast::Expr::BinOp(it) => Expr::Binary(shared(&it.left), it.op.as_str(), shared(&it.right)),
        ast::Expr::BoolOp(it) => {
            let join = |a, b| Expr::Binary(Arc::new(a), it.op.as_str(), Arc::new(b));
            it.values.iter().map(lower).reduce(join).unwrap_or_else(other)
        }
        ast::Expr::Compare(it) => match (&*it.ops, &*it.comparators) {
            ([operator], [right]) => {
                Expr::Binary(shared(&it.left), operator.as_str(), shared(right))
            }
            _ => other(),
        },
        ast::Expr::If(it) => Expr::Choice([&*it.test, &it.body, &it.orelse].map(lower).into()),
        ast::Expr::Lambda(it) => {
            let list = it.parameters.as_ref().map(|it| parameters(it, file)).unwrap_or_default();
            Expr::Lambda(list.into(), source(node, file))
        }
        _ => other(),
    }
}

pub fn arguments(list: &ast::Arguments, file: &Arc<File>) -> Vec<Argument> {
    let plain = list.args.iter().map(|it| Argument { keyword: None, value: expression(it, file) });
    let named = list.keywords.iter().map(|it| Argument {
        keyword: Some(it.arg.as_ref().map_or_else(|| "**".into(), |name| name.id.clone())),
        value: expression(&it.value, file),
    });
    plain.chain(named).collect()
}

pub fn parameters(list: &ast::Parameters, file: &Arc<File>) -> Vec<Parameter> {
    let lower = |it: &ast::Parameter, default: Option<&ast::Expr>, kind| Parameter {
        annotation: it.annotation.as_ref().map(|it| expression(it, file)),
        default: default.map(|it| expression(it, file)),
        typed_default: (default.map(|it| &file.text[range(it)]))
            .filter(|it| !it.contains(['\n', '\r']))
            .map(Arc::from),
        ..Parameter::new(&it.name, kind)
    };
    let each = |list: &[ast::ParameterWithDefault], kind| {
        Vec::from_iter(list.iter().map(|it| lower(&it.parameter, it.default.as_deref(), kind)))
    };
    let mut all = each(&list.posonlyargs, ParameterKind::PositionalOnly);
    all.extend(each(&list.args, ParameterKind::Ordinary));
    all.extend(list.vararg.iter().map(|it| lower(it, None, ParameterKind::VarPositional)));
    all.extend(each(&list.kwonlyargs, ParameterKind::KeywordOnly));
    all.extend(list.kwarg.iter().map(|it| lower(it, None, ParameterKind::VarKeyword)));
    all
}

/// The source of a node on one line, or `...` if it is long or may hold a comment.
pub fn source(node: &impl Ranged, file: &File) -> Arc<str> {
    let text = &file.text[range(node)];
    if text.len() > LONGEST_SOURCE || text.contains('#') && text.contains('\n') {
        return "...".into();
    }
    Vec::from_iter(text.lines().map(str::trim)).join(" ").into()
}

pub fn string(node: &ast::ExprStringLiteral, file: &Arc<File>) -> Arc<Traced> {
    let mut whole = Traced::default();
    node.value.iter().for_each(|part| whole.push(&string_part(part, file)));
    Arc::new(whole)
}

fn string_part(part: &ast::StringLiteral, file: &Arc<File>) -> Traced {
    let Range { start, end } = range(part);
    // An unclosed string has no range of content.
    let typed = &file.text[start..end];
    let quoted = typed.trim_start_matches(char::is_alphabetic);
    let marks = if quoted.starts_with("\"\"\"") || quoted.starts_with("'''") { 3 } else { 1 };
    let opening = (typed.len() - quoted.len() + marks).min(typed.len());
    align(&part.value, start + opening..end, part.flags.prefix().is_raw(), file)
}

fn format_parts(node: &ast::ExprFString, file: &Arc<File>) -> Vec<Expr> {
    let text = |text: Traced| Expr::Literal(Literal::Text(text.into()));
    let mut parts = Vec::new();
    for part in &node.value {
        match part {
            ast::FStringPart::Literal(it) => parts.push(text(string_part(it, file))),
            ast::FStringPart::FString(string) => {
                let is_raw = string.flags.prefix().is_raw();
                parts.extend(string.elements.iter().map(|element| match element {
                    ast::InterpolatedStringElement::Literal(it) => {
                        text(align(&it.value, range(it), is_raw, file))
                    }
                    ast::InterpolatedStringElement::Interpolation(it) => {
                        let value = expression(&it.expression, file);
                        if it.format_spec.is_some() || it.debug_text.is_some() {
                            Expr::Other(source(it, file))
                        } else if it.conversion == ast::ConversionFlag::Repr {
                            let argument = Argument { keyword: None, value };
                            Expr::Call(Expr::Known("builtins.repr").into(), [argument].into())
                        } else {
                            value
                        }
                    }
                }));
            }
        }
    }
    parts
}

/// Finds each run of a string's `value` in the bytes that were typed for it.
fn align(mut value: &str, typed: Range<usize>, is_raw: bool, file: &Arc<File>) -> Traced {
    if file.path.is_empty() {
        return value.into();
    }
    let (mut whole, mut at) = (Traced::default(), typed.start);
    while let Some(rest) = file.text.get(at..typed.end).filter(|_| !value.is_empty()) {
        let pairs = rest.chars().zip(value.chars());
        let same = pairs.take_while(|&(a, b)| a == b && (is_raw || a != '\\'));
        let run: usize = same.map(|(c, _)| c.len_utf8()).sum();
        let (typed_length, length) = if run > 0 { (run, run) } else { escape(rest, value) };
        whole.push(&Traced::typed(&value[..length], Origin::File(file.clone(), at)));
        (at, value) = (at + typed_length, &value[length..]);
    }
    whole.push_str(value);
    whole
}

/// The lengths of the escape that begins `typed`, and of what it has become at the start of `value`.
fn escape(typed: &str, value: &str) -> (usize, usize) {
    let character = value.chars().next().map_or(0, char::len_utf8);
    match typed.as_bytes() {
        [b'\\', b'\r', b'\n', ..] => (3, 0),
        [b'\\', b'\n' | b'\r', ..] => (2, 0),
        [b'\\', b'x', ..] => (4, character),
        [b'\\', b'u', ..] => (6, character),
        [b'\\', b'U', ..] => (10, character),
        [b'\\', b'N', ..] => (typed.find('}').map_or(2, |end| end + 1), character),
        [b'\\', digits @ ..] if matches!(digits, [b'0'..=b'7', ..]) => (
            1 + digits.iter().take(3).take_while(|it| matches!(it, b'0'..=b'7')).count(),
            character,
        ),
        [b'\\', next, ..] if b"\\'\"abfnrtv".contains(next) => (2, character),
        [b'\\', ..] => (1, character),
        // The second of two braces, or a carriage return.
        _ => (1, 0),
    }
}
