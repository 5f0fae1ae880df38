//! Python's values as plain data, and their conversion to Rust's types.

use std::collections::{BTreeMap, BTreeSet};

/// A value of Python. A container may be known only in part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plain {
    None,
    Bool(bool),
    Int(i64),
    /// A string, a float as Python shows it, or a path from the folder of `conf.py`.
    Text(String),
    /// A list, a tuple or a set.
    List(Vec<Plain>),
    Dict(Vec<(Plain, Plain)>),
    /// Only running code could tell.
    Unknown,
}

impl Plain {
    pub fn as_str(&self) -> Option<&str> {
        if let Plain::Text(text) = self { Some(text) } else { None }
    }

    /// The entry of a dictionary.
    pub fn get(&self, key: &str) -> Option<&Plain> {
        let Plain::Dict(entries) = self else { return None };
        entries.iter().find(|it| it.0.as_str() == Some(key)).map(|it| &it.1)
    }

    /// Whether no part of it is unknown.
    pub fn is_known(&self) -> bool {
        match self {
            Plain::List(items) => items.iter().all(Plain::is_known),
            Plain::Dict(entries) => entries.iter().all(|it| it.0.is_known() && it.1.is_known()),
            other => *other != Plain::Unknown,
        }
    }

    /// Python's `bool(self)`.
    pub fn truth(&self) -> Option<bool> {
        match self {
            Plain::None => Some(false),
            Plain::Bool(flag) => Some(*flag),
            Plain::Int(number) => Some(*number != 0),
            Plain::Text(text) => Some(!text.is_empty()),
            Plain::List(items) => Some(!items.is_empty()),
            Plain::Dict(entries) => Some(!entries.is_empty()),
            Plain::Unknown => None,
        }
    }
}

/// Converts one setting, and notes whether a known part of it was of no use.
#[derive(Default)]
pub struct Conversion {
    pub has_unusable_item: bool,
}

impl Conversion {
    pub fn to<T: FromPlain>(&mut self, value: &Plain) -> Option<T> {
        T::from_plain(value, self)
    }

    /// The items of a list that are of use. A string is a list with commas, as `-D` gives it.
    pub fn items<T>(
        &mut self,
        list: &Plain,
        mut convert: impl FnMut(&mut Self, &Plain) -> Option<T>,
    ) -> Option<Vec<T>> {
        let parts;
        let items = match list {
            Plain::List(items) => items,
            Plain::Dict(entries) => {
                parts = Vec::from_iter(entries.iter().map(|it| it.0.clone()));
                &parts
            }
            Plain::Text(text) => {
                let texts = text.split(',').map(str::trim).filter(|it| !it.is_empty());
                parts = Vec::from_iter(texts.map(|it| Plain::Text(it.into())));
                &parts
            }
            _ => return None,
        };
        let converted = items.iter().filter_map(|item| {
            let converted = convert(self, item);
            self.has_unusable_item |= converted.is_none() && item.is_known();
            converted
        });
        Some(converted.collect())
    }

    /// The entries of a dictionary that are of use, in its order.
    pub fn entries<T>(
        &mut self,
        dictionary: &Plain,
        mut convert: impl FnMut(&mut Self, String, &Plain) -> Option<T>,
    ) -> Option<Vec<T>> {
        let Plain::Dict(entries) = dictionary else { return None };
        let converted = entries.iter().filter_map(|(key, value)| {
            let converted = self.to(key).and_then(|key| convert(self, key, value));
            self.has_unusable_item |= converted.is_none() && key.is_known() && value.is_known();
            converted
        });
        Some(converted.collect())
    }
}

/// A type that a setting can have. Each also takes the string that `-D` would give.
pub trait FromPlain: Sized {
    /// What it takes, for messages.
    const EXPECTED: &'static str;

    fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self>;
}

impl FromPlain for Plain {
    const EXPECTED: &'static str = "a plain value";

    fn from_plain(value: &Plain, _: &mut Conversion) -> Option<Self> {
        (*value != Plain::Unknown).then(|| value.clone())
    }
}

impl FromPlain for String {
    const EXPECTED: &'static str = "a string";

    fn from_plain(value: &Plain, _: &mut Conversion) -> Option<Self> {
        match value {
            Plain::Text(text) => Some(text.clone()),
            Plain::Int(number) => Some(number.to_string()),
            _ => None,
        }
    }
}

impl FromPlain for bool {
    const EXPECTED: &'static str = "True or False";

    fn from_plain(value: &Plain, _: &mut Conversion) -> Option<Self> {
        match value.as_str().map(str::to_ascii_lowercase).as_deref() {
            Some("1" | "true" | "yes" | "on") => Some(true),
            Some("0" | "false" | "no" | "off" | "") => Some(false),
            Some(_) => None,
            None => value.truth(),
        }
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl FromPlain for $number {
            const EXPECTED: &'static str = "a number";

            fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self> {
                conversion.to::<String>(value)?.parse().ok()
            }
        }
    )*};
}

numbers!(u8 u32 usize i64);

impl<T: FromPlain> FromPlain for Option<T> {
    const EXPECTED: &'static str = T::EXPECTED;

    fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self> {
        if *value == Plain::None { Some(None) } else { conversion.to(value).map(Some) }
    }
}

impl<A: FromPlain, B: FromPlain> FromPlain for (A, B) {
    const EXPECTED: &'static str = "a pair";

    fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self> {
        let items = conversion.items(value, |_, item| Some(item.clone()))?;
        let [first, second] = &items[..] else { return None };
        conversion.to(first).zip(conversion.to(second))
    }
}

impl<T: FromPlain> FromPlain for Vec<T> {
    const EXPECTED: &'static str = "a list";

    fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self> {
        conversion.items(value, Conversion::to)
    }
}

impl<T: FromPlain + Ord> FromPlain for BTreeSet<T> {
    const EXPECTED: &'static str = "a list";

    fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self> {
        conversion.items(value, Conversion::to).map(Self::from_iter)
    }
}

impl<T: FromPlain> FromPlain for BTreeMap<String, T> {
    const EXPECTED: &'static str = "a dictionary";

    fn from_plain(value: &Plain, conversion: &mut Conversion) -> Option<Self> {
        let entries = conversion.entries(value, |it, key, value| Some((key, it.to(value)?)));
        entries.map(Self::from_iter)
    }
}
