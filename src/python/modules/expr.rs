//! The expressions that matter to a reader of an API. Cloning one is cheap.

use std::fmt::{self, Write};
use std::sync::Arc;

pub use ruff_python_ast::name::Name;

use super::text::Traced;

#[derive(Clone, Debug)]
pub enum Expr {
    Name(Name),
    /// A full name that needs no import, in code that is made up.
    Known(&'static str),
    Attribute(Arc<Expr>, Name),
    Subscript(Arc<Expr>, Arc<Expr>),
    /// The bounds of `[a:b]`. One that is left out is `None`.
    Slice(Arc<[Expr; 2]>),
    Call(Arc<Expr>, Arc<[Argument]>),
    Literal(Literal),
    /// The parts of an f-string, and its source.
    Format(Arc<[Expr]>, Arc<str>),
    Sequence(Collection, Arc<[Expr]>),
    Dict(Arc<[(Expr, Expr)]>),
    Starred(Arc<Expr>),
    Unary(&'static str, Arc<Expr>),
    /// Arithmetic, a comparison, `and` or `or`. What a collection is after one of its methods has
    /// changed it has the operator `extend`, `remove` or `update`.
    Binary(Arc<Expr>, &'static str, Arc<Expr>),
    /// A condition, and the results if it holds and if not.
    Choice(Arc<[Expr; 3]>),
    /// The parameters, and the source.
    Lambda(Arc<[Parameter]>, Arc<str>),
    /// An annotation that stands in a `# type:` comment.
    TypeComment(Arc<Expr>),
    /// The source of anything else.
    Other(Arc<str>),
}

#[derive(Clone, Debug)]
pub enum Literal {
    None,
    Ellipsis,
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(Arc<Traced>),
    Bytes(Arc<[u8]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Collection {
    Tuple,
    List,
    Set,
    FrozenSet,
}

#[derive(Clone, Debug)]
pub struct Argument {
    /// `**` for a dictionary that is unpacked.
    pub keyword: Option<Name>,
    pub value: Expr,
}

/// A parameter whose annotation and default are `T`s.
#[derive(Clone, Debug)]
pub struct Parameter<T = Expr> {
    pub name: Name,
    pub kind: ParameterKind,
    pub annotation: Option<T>,
    pub default: Option<T>,
    /// The default as it was typed, if that is one line.
    pub typed_default: Option<Arc<str>>,
}

/// In the order in which they can follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ParameterKind {
    PositionalOnly,
    Ordinary,
    VarPositional,
    KeywordOnly,
    VarKeyword,
}

impl<T> Parameter<T> {
    pub fn new(name: &str, kind: ParameterKind) -> Self {
        Parameter { name: name.into(), kind, annotation: None, default: None, typed_default: None }
    }

    /// The name, with the stars of `*args` and `**kwargs`.
    pub fn starred_name(&self) -> String {
        match self.kind {
            ParameterKind::VarPositional => format!("*{}", self.name),
            ParameterKind::VarKeyword => format!("**{}", self.name),
            _ => self.name.to_string(),
        }
    }
}

impl Expr {
    pub const NONE: Expr = Expr::Literal(Literal::None);

    /// The `c` of `a.b.c` and of `c`.
    pub fn last_name(&self) -> Option<&str> {
        match self {
            Expr::Name(name) | Expr::Attribute(_, name) => Some(name),
            _ => None,
        }
    }

    /// The parts of a dotted name.
    pub fn path(&self) -> Option<Vec<Name>> {
        match self {
            Expr::Name(name) => Some(vec![name.clone()]),
            Expr::Attribute(owner, name) => Some([owner.path()?, vec![name.clone()]].concat()),
            _ => None,
        }
    }

    /// What stands between the brackets of a subscript, item by item.
    pub fn items(&self) -> &[Expr] {
        match self {
            Expr::Sequence(Collection::Tuple, items) if !items.is_empty() => items,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Collection {
    /// Python's notation for a collection of these items.
    pub fn show(self, items: &[String]) -> String {
        let list = items.join(", ");
        match (self, items.len()) {
            (Collection::Tuple, 1) => format!("({list},)"),
            (Collection::Tuple, _) => format!("({list})"),
            (Collection::List, _) => format!("[{list}]"),
            (Collection::Set, 0) => "set()".to_owned(),
            (Collection::Set, _) => format!("{{{list}}}"),
            (Collection::FrozenSet, _) => format!("frozenset({{{list}}})"),
        }
    }
}

fn shown(items: &[Expr]) -> Vec<String> {
    items.iter().map(Expr::to_string).collect()
}

/// An operand, in parentheses unless it is sure to bind as tightly as `operator`.
fn operand(expr: &Expr, operator: &str) -> String {
    match expr {
        Expr::Binary(_, inner, _) if *inner == operator => expr.to_string(),
        Expr::Binary(..) | Expr::Choice(_) | Expr::Lambda(..) => format!("({expr})"),
        _ => expr.to_string(),
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Name(name) => f.write_str(name),
            Expr::Known(name) => f.write_str(name),
            Expr::Attribute(owner, name) => write!(f, "{}.{name}", operand(owner, "")),
            Expr::Subscript(owner, index) => {
                write!(f, "{}[{}]", operand(owner, ""), shown(index.items()).join(", "))
            }
            Expr::Slice(bounds) => {
                let bound = |it: &Expr| match it {
                    Expr::Literal(Literal::None) => String::new(),
                    _ => it.to_string(),
                };
                write!(f, "{}:{}", bound(&bounds[0]), bound(&bounds[1]))
            }
            Expr::Call(callee, arguments) => {
                let arguments = arguments.iter().map(|it| match it.keyword.as_deref() {
                    Some("**") => format!("**{}", it.value),
                    Some(keyword) => format!("{keyword}={}", it.value),
                    None => it.value.to_string(),
                });
                write!(f, "{}({})", operand(callee, ""), Vec::from_iter(arguments).join(", "))
            }
            Expr::Literal(literal) => literal.fmt(f),
            Expr::Sequence(kind, items) => f.write_str(&kind.show(&shown(items))),
            Expr::Dict(entries) => {
                let entries = entries.iter().map(|(key, value)| format!("{key}: {value}"));
                write!(f, "{{{}}}", Vec::from_iter(entries).join(", "))
            }
            Expr::TypeComment(inner) => inner.fmt(f),
            Expr::Starred(inner) => write!(f, "*{}", operand(inner, "")),
            Expr::Unary("not", inner) => write!(f, "not {}", operand(inner, "")),
            Expr::Unary(operator, inner) => write!(f, "{operator}{}", operand(inner, "")),
            Expr::Binary(left, operator, right) => {
                write!(f, "{} {operator} {}", operand(left, operator), operand(right, ""))
            }
            Expr::Choice(parts) => write!(f, "{} if {} else {}", parts[1], parts[0], parts[2]),
            Expr::Format(_, source) | Expr::Lambda(_, source) | Expr::Other(source) => {
                f.write_str(source)
            }
        }
    }
}

/// As Python's `repr` has it.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Literal::None => f.write_str("None"),
            Literal::Ellipsis => f.write_str("..."),
            Literal::Bool(flag) => f.write_str(if *flag { "True" } else { "False" }),
            Literal::Int(number) => write!(f, "{number}"),
            Literal::Float(number) => {
                let text = format!("{number:?}");
                match text.split_once('e').and_then(|it| Some((it.0, it.1.parse::<i32>().ok()?))) {
                    Some((digits, exponent)) => write!(f, "{digits}e{exponent:+03}"),
                    None => f.write_str(&text.to_lowercase()),
                }
            }
            Literal::Text(text) => quote(f, text, |c| {
                let is_format = matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}');
                !c.is_control() && !c.is_whitespace() && !is_format
            }),
            Literal::Bytes(bytes) => {
                let text = String::from_iter(bytes.iter().copied().map(char::from));
                f.write_char('b')?;
                quote(f, &text, |c| c.is_ascii_graphic())
            }
        }
    }
}

fn quote(f: &mut fmt::Formatter<'_>, text: &str, is_visible: fn(char) -> bool) -> fmt::Result {
    let mark = if text.contains('\'') && !text.contains('"') { '"' } else { '\'' };
    f.write_char(mark)?;
    for c in text.chars() {
        match c {
            '\n' => f.write_str("\\n"),
            '\r' => f.write_str("\\r"),
            '\t' => f.write_str("\\t"),
            _ if c == mark || c == '\\' => write!(f, "\\{c}"),
            _ if c == ' ' || is_visible(c) => f.write_char(c),
            ..='\u{ff}' => write!(f, "\\x{:02x}", u32::from(c)),
            _ => write!(f, "\\u{:04x}", u32::from(c)),
        }?;
    }
    f.write_char(mark)
}
