//! What stands between `{{` and `}}`: the part of Jinja's expressions that manuals use.
//!
//! A template engine can build a string of any size in one step. Here every step is paid for by the
//! byte, so a stranger's page costs no more than its limits.

use std::borrow::Cow;

use super::settings::Myst;
use super::value::Value;

/// How deeply brackets may nest.
const MOST_DEPTH: u32 = 16;

pub(crate) enum Failure {
    Undefined(String),
    /// What isn't understood.
    Unsupported(String),
    /// It needs a value that only Python could give.
    Unknown,
    TooLong,
}

/// A value, or the name that isn't defined, which a filter or a condition may still replace.
type Operand<'m> = Result<Cow<'m, Value>, String>;
type Outcome<T> = Result<T, Failure>;

struct Evaluator<'e, 'm> {
    rest: &'e str,
    myst: &'m Myst,
    /// How many more bytes the steps may handle.
    budget: &'e mut usize,
    depth: u32,
}

/// Returns the Markdown that `expression` stands for. What that costs is taken from `budget`.
pub(crate) fn evaluate(expression: &str, myst: &Myst, budget: &mut usize) -> Outcome<String> {
    let mut evaluator = Evaluator { rest: expression, myst, budget, depth: 0 };
    let operand = evaluator.conditional()?;
    if !evaluator.rest.trim().is_empty() {
        return Err(evaluator.unsupported());
    }
    evaluator.text(operand)
}

fn owned<'m>(value: Value) -> Operand<'m> {
    Ok(Cow::Owned(value))
}

fn known(operand: Operand<'_>) -> Outcome<Cow<'_, Value>> {
    let value = operand.map_err(Failure::Undefined)?;
    if matches!(*value, Value::Unknown) { Err(Failure::Unknown) } else { Ok(value) }
}

fn is_true(operand: &Operand<'_>) -> bool {
    operand.as_ref().is_ok_and(|value| value.is_true())
}

impl<'e, 'm> Evaluator<'e, 'm> {
    fn conditional(&mut self) -> Outcome<Operand<'m>> {
        self.depth += 1;
        if self.depth > MOST_DEPTH {
            return Err(self.unsupported());
        }
        let mut operand = self.comparison()?;
        while self.take_word("or") {
            let other = self.comparison()?;
            operand = if is_true(&operand) { operand } else { other };
        }
        if self.take_word("if") {
            let condition = self.comparison()?;
            let holds = condition.is_ok() && known(condition)?.is_true();
            let nothing = owned(Value::Text(String::new()));
            let other = if self.take_word("else") { self.conditional()? } else { nothing };
            operand = if holds { operand } else { other };
        }
        self.depth -= 1;
        Ok(operand)
    }

    fn comparison(&mut self) -> Outcome<Operand<'m>> {
        let left = self.sum()?;
        let Some(sign) = ["==", "!="].into_iter().find(|sign| self.take(sign)) else {
            return Ok(left);
        };
        let right = self.sum()?;
        let mut shown = |operand: Operand<'m>| operand.ok().map(|it| self.text(Ok(it))).transpose();
        Ok(owned(Value::Bool((shown(left)? == shown(right)?) == (sign == "=="))))
    }

    fn sum(&mut self) -> Outcome<Operand<'m>> {
        let mut left = self.term()?;
        while let Some(sign) = ["+", "~"].into_iter().find(|sign| self.take(sign)) {
            let right = self.term()?;
            left = owned(match (left.as_deref(), right.as_deref()) {
                (Ok(Value::Int(a)), Ok(Value::Int(b))) if sign == "+" => {
                    Value::Int(a.saturating_add(*b))
                }
                _ => Value::Text(self.text(left)? + &self.text(right)?),
            });
        }
        Ok(left)
    }

    /// An atom with its attributes, indices, methods and filters.
    fn term(&mut self) -> Outcome<Operand<'m>> {
        let mut operand = self.atom()?;
        loop {
            operand = if self.take("[") {
                let key = self.conditional()?;
                let key = self.text(key)?;
                self.expect("]")?;
                self.item(operand, &key)?
            } else if self.take(".") {
                let name = self.word()?;
                match self.rest.starts_with('(') {
                    true => self.call(operand, name)?,
                    false => self.item(operand, name)?,
                }
            } else if self.take("|") {
                let name = self.word()?;
                self.call(operand, name)?
            } else {
                return Ok(operand);
            };
        }
    }

    fn atom(&mut self) -> Outcome<Operand<'m>> {
        if self.take("(") {
            let inner = self.conditional()?;
            return self.expect(")").map(|()| inner);
        }
        if let Some(quote) = ["\"", "'"].into_iter().find(|quote| self.take(quote)) {
            let (text, rest) = self.rest.split_once(quote).ok_or_else(|| self.unsupported())?;
            self.rest = rest;
            return Ok(owned(Value::Text(text.replace("\\n", "\n"))));
        }
        let (sign, name) = (if self.take("-") { -1 } else { 1 }, self.word()?);
        let myst = self.myst;
        Ok(match (name.parse::<i64>(), name) {
            (Ok(number), _) => owned(Value::Int(sign * number)),
            _ if sign < 0 => return Err(Failure::Unsupported(format!("-{name}"))),
            (_, "true" | "True") => owned(Value::Bool(true)),
            (_, "false" | "False") => owned(Value::Bool(false)),
            (_, "env") if self.take(".") => match (self.word()?, &myst.docname) {
                ("config", _) => Ok(Cow::Borrowed(&*myst.config)),
                ("docname", Some(name)) => owned(Value::Text(name.clone())),
                (other, _) => Err(format!("env.{other}")),
            },
            _ => myst.substitutions.get(name).map(Cow::Borrowed).ok_or_else(|| name.to_owned()),
        })
    }

    fn item(&mut self, operand: Operand<'m>, key: &str) -> Outcome<Operand<'m>> {
        fn find<'v>(value: &'v Value, key: &str) -> Option<&'v Value> {
            let Value::List(items) = value else { return value.get(key) };
            let index: isize = key.parse().ok()?;
            items.get(if index < 0 {
                items.len().checked_add_signed(index)?
            } else {
                index as usize
            })
        }
        let value = known(operand)?;
        self.spend(value.entries().map_or(0, <[_]>::len))?;
        let found = match value {
            Cow::Borrowed(value) => find(value, key).map(Cow::Borrowed),
            Cow::Owned(value) => find(&value, key).cloned().map(Cow::Owned),
        };
        Ok(found.ok_or_else(|| key.to_owned()))
    }

    /// Applies a filter or a method of strings.
    fn call(&mut self, operand: Operand<'m>, name: &str) -> Outcome<Operand<'m>> {
        let mut arguments = Vec::new();
        if self.take("(") {
            while !self.take(")") {
                let argument = self.conditional()?;
                arguments.push(self.text(argument)?);
                self.take(",");
            }
        }
        let text = match (name, &arguments[..], operand.as_deref()) {
            ("default" | "d", [other], Err(_)) => other.clone(),
            ("default" | "d", [_], Ok(_)) => return Ok(operand),
            ("length" | "count", [], Ok(Value::List(items))) => {
                return Ok(owned(Value::Int(items.len() as i64)));
            }
            ("first", [], _) => return self.item(operand, "0"),
            ("last", [], _) => return self.item(operand, "-1"),
            ("join", [] | [_], Ok(Value::List(items))) => {
                let separator = arguments.concat();
                self.spend(items.len().saturating_mul(separator.len() + 1))?;
                Vec::from_iter(items.iter().map(Value::to_string)).join(&separator)
            }
            _ => {
                let text = self.text(operand)?;
                return self.change(&text, name, &arguments).map(owned);
            }
        };
        self.spend(text.len())?;
        Ok(owned(Value::Text(text)))
    }

    fn change(&mut self, text: &str, name: &str, arguments: &[String]) -> Outcome<Value> {
        let capitalized = |word: &str| {
            let (first, rest) = word.split_at(word.ceil_char_boundary(1));
            first.to_uppercase() + &rest.to_lowercase()
        };
        Ok(Value::Text(match (name, arguments) {
            ("upper", []) => text.to_uppercase(),
            ("lower", []) => text.to_lowercase(),
            ("capitalize", []) => capitalized(text),
            ("title", []) => text.split_inclusive([' ', '-']).map(capitalized).collect(),
            ("trim" | "strip", []) => text.trim().to_owned(),
            ("string" | "safe", []) => text.to_owned(),
            ("length" | "count", []) => return Ok(Value::Int(text.chars().count() as i64)),
            ("split", [mark]) if !mark.is_empty() => {
                return Ok(Value::List(
                    text.split(&**mark).map(|it| Value::Text(it.into())).collect(),
                ));
            }
            ("replace", [old, new]) => {
                self.spend(text.matches(&**old).count().saturating_mul(new.len()))?;
                text.replace(&**old, new)
            }
            ("format", _) => {
                let mark = if text.contains("{}") { "{}" } else { "%s" };
                let places = arguments.iter().map(String::as_str).chain([""]);
                let parts = text.splitn(arguments.len() + 1, mark).zip(places);
                parts.flat_map(|(before, argument)| [before, argument]).collect()
            }
            _ => return Err(Failure::Unsupported(name.to_owned())),
        }))
    }

    fn text(&mut self, operand: Operand<'m>) -> Outcome<String> {
        self.spend(1)?;
        let text = known(operand)?.to_string();
        self.spend(text.len()).map(|()| text)
    }

    fn spend(&mut self, bytes: usize) -> Outcome<()> {
        let left = self.budget.checked_sub(bytes);
        *self.budget = left.unwrap_or(0);
        left.map(drop).ok_or(Failure::TooLong)
    }

    fn take(&mut self, mark: &str) -> bool {
        self.rest.trim_start().strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: &str) -> Outcome<()> {
        if self.take(mark) { Ok(()) } else { Err(self.unsupported()) }
    }

    fn next_word(&self) -> &'e str {
        let rest = self.rest.trim_start();
        &rest[..rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len())]
    }

    fn take_word(&mut self, word: &str) -> bool {
        self.next_word() == word && self.take(word)
    }

    fn word(&mut self) -> Outcome<&'e str> {
        let word = self.next_word();
        if !word.is_empty() && self.take(word) { Ok(word) } else { Err(self.unsupported()) }
    }

    fn unsupported(&self) -> Failure {
        Failure::Unsupported(self.rest.trim().chars().take(20).collect())
    }
}
