//! The names of the methods that Python's built-in classes document.
//!
//! A method that overrides one of them inherits a docstring, so it counts as documented, although
//! that text isn't at hand.

use crate::python::modules::{Class, Evaluate, Object, bases};

const OBJECT: &str = "__delattr__ __dir__ __eq__ __format__ __ge__ __getattribute__ __getstate__ \
    __gt__ __hash__ __init__ __init_subclass__ __le__ __lt__ __ne__ __new__ __reduce__ \
    __reduce_ex__ __repr__ __setattr__ __sizeof__ __str__ __subclasshook__";
const CONTAINER: &str =
    "__contains__ __delitem__ __getitem__ __iter__ __len__ __setitem__ clear copy pop";
const DICT: &str = "__ior__ __or__ fromkeys get items keys popitem setdefault update values";
const LIST: &str = "__add__ __iadd__ __mul__ append count extend index insert remove reverse sort";
const SET: &str = "add difference discard intersection issubset issuperset remove union update";
const STREAM: &str = "close detach fileno flush isatty read read1 readable readall readline \
    readlines seek seekable tell truncate writable write writelines";

pub fn has_documented(evaluator: &dyn Evaluate, class: &Class, name: &str) -> bool {
    let has = |names: &str| names.split(' ').any(|it| it == name);
    let ancestors = bases::ancestors(evaluator, class);
    has(OBJECT)
        || ancestors
            .iter()
            .filter(|it| it.as_external().is_some())
            .filter_map(Object::library_name)
            .any(|it| match it {
                ("builtins", "dict") => has(CONTAINER) || has(DICT),
                ("builtins", "list" | "tuple") => has(CONTAINER) || has(LIST),
                ("builtins", "set" | "frozenset") => has(CONTAINER) || has(SET),
                ("io" | "_io", _) => has(STREAM),
                _ => false,
            })
}
