//! Sphinx's domains, with the kinds of object and the roles that each has.

use crate::text::has_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Standard,
    C,
    Cpp,
    JavaScript,
    Python,
    Rst,
}

/// The options that every description takes.
pub const COMMON_OPTIONS: &str = "\
    no-contents-entry no-index no-index-entry no-typesetting nocontentsentry noindex noindexentry";
const PYTHON: &str =
    "annotation canonical module single-line-parameter-list single-line-type-parameter-list";
const C: &str = "single-line-parameter-list";

/// The domain, the kinds of object, and the options that they take besides the common ones.
pub const KINDS: &[(Domain, &str, &[&str])] = &[
    (Domain::Python, "function decorator", &[PYTHON, "async"]),
    (Domain::Python, "data attribute", &[PYTHON, "type value"]),
    (Domain::Python, "class exception", &[PYTHON, "abstract final"]),
    (
        Domain::Python,
        "method decoratormethod classmethod staticmethod",
        &[PYTHON, "abstract abstractmethod async classmethod final property staticmethod"],
    ),
    (Domain::Python, "type", &[PYTHON]),
    (Domain::Python, "property", &[PYTHON, "abstract abstractmethod classmethod type"]),
    (Domain::C, "enum enumerator function macro member struct type union var", &[C]),
    (Domain::C, "alias", &["maxdepth noroot"]),
    (
        Domain::Cpp,
        "class concept enum enum-class enum-struct enumerator function member struct type union var",
        &[C, "tparam-line-spec"],
    ),
    (Domain::Cpp, "alias", &["maxdepth noroot"]),
    (Domain::JavaScript, "attribute class data function method", &[C]),
    (Domain::Rst, "directive role", &[]),
    (Domain::Rst, "directive:option", &["type"]),
    (Domain::Standard, "cmdoption describe envvar object option", &[]),
    (Domain::Standard, "confval", &["default type"]),
];

impl Domain {
    /// In the order in which the role `any` asks them.
    pub const ALL: [Domain; 6] =
        [Self::Standard, Self::C, Self::Cpp, Self::JavaScript, Self::Python, Self::Rst];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|domain| domain.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Domain::Standard => "std",
            Domain::C => "c",
            Domain::Cpp => "cpp",
            Domain::JavaScript => "js",
            Domain::Python => "py",
            Domain::Rst => "rst",
        }
    }

    /// Its roles, parted by spaces. They also work without its name, in the default domain.
    pub fn roles(self) -> &'static str {
        match self {
            Domain::Standard => "confval doc envvar keyword numref option ref term token",
            Domain::C => "data enum enumerator func macro member struct type union var",
            Domain::Cpp => "any class concept enum enumerator func member struct type union var",
            Domain::JavaScript => "attr class data func meth mod",
            Domain::Python => "attr class const data deco exc func meth mod obj type",
            Domain::Rst => "dir role",
        }
    }

    pub fn has_role(self, role: &str) -> bool {
        has_word(self.roles(), role)
    }

    fn has_kind(self, kind: &str) -> bool {
        KINDS.iter().any(|(domain, kinds, _)| *domain == self && has_word(kinds, kind))
    }

    /// The domain and the kind that the name of a directive stands for.
    pub fn of_directive(name: &str, default: Domain) -> (Domain, &str) {
        Self::of_name(name, default, Self::has_kind)
    }

    /// The domain and the kind that the name of a role stands for.
    pub fn of_role(name: &str, default: Domain) -> (Domain, &str) {
        Self::of_name(name, default, Self::has_role)
    }

    fn of_name(name: &str, default: Domain, has: fn(Domain, &str) -> bool) -> (Domain, &str) {
        match Self::split(name) {
            Some((domain, kind)) if !has(domain, kind) && has(Self::Standard, kind) => {
                (Self::Standard, kind)
            }
            Some(written) => written,
            None => {
                let mut order =
                    [default, Self::Standard, Self::Python].into_iter().chain(Self::ALL);
                (order.find(|&domain| has(domain, name)).unwrap_or(Self::Standard), name)
            }
        }
    }

    /// Splits a name such as `py:class` after its domain.
    pub fn split(name: &str) -> Option<(Domain, &str)> {
        name.split_once(':').and_then(|(domain, rest)| Some((Self::named(domain)?, rest)))
    }

    /// What a domain lacks is looked for in `std`, so `c:ref` is `ref`.
    pub fn standard_name(name: &str) -> Option<&str> {
        let is_standard = |name: &&str| {
            Self::Standard.has_role(name)
                || Self::Standard.has_kind(name)
                || has_word("glossary productionlist program", name)
        };
        Self::split(name).map(|(_, rest)| rest).filter(is_standard)
    }
}
