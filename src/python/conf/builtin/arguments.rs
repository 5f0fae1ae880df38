//! The arguments of a call.

use std::rc::Rc;

use crate::python::conf::memory::{Doubt, Value};

#[derive(Clone, Default)]
pub struct Arguments {
    pub positional: Vec<Value>,
    pub named: Vec<(Rc<str>, Value)>,
    /// Why a `*` or `**` may bring others.
    pub doubt: Option<Doubt>,
}

impl<const N: usize> From<[Value; N]> for Arguments {
    fn from(positional: [Value; N]) -> Self {
        Arguments { positional: positional.into(), ..Arguments::default() }
    }
}

impl Arguments {
    /// The positional ones, if there are no others.
    pub fn plain(&self) -> Option<&[Value]> {
        self.named.is_empty().then_some(&self.positional)
    }

    /// The argument for each of these parameters, if there are no others.
    pub fn bind<const N: usize>(&self, parameters: [&str; N]) -> Option<[Option<&Value>; N]> {
        let mut bound = [None; N];
        for (index, value) in self.positional.iter().enumerate() {
            *bound.get_mut(index)? = Some(value);
        }
        for (name, value) in &self.named {
            let slot = &mut bound[parameters.iter().position(|it| it == &&**name)?];
            slot.replace(value).is_none().then_some(())?;
        }
        Some(bound)
    }

    /// The argument at this position or of this name, whatever the others are.
    pub fn get(&self, index: usize, name: &str) -> Option<&Value> {
        self.positional.get(index).or_else(|| self.named(name))
    }

    pub fn named(&self, name: &str) -> Option<&Value> {
        self.named.iter().find(|it| &*it.0 == name).map(|it| &it.1)
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.positional.iter().chain(self.named.iter().map(|it| &it.1))
    }
}
