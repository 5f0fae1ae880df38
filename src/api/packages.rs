//! The Python source around a project.

use std::cell::RefCell;
use std::io;
use std::path::Path;
use std::rc::Rc;

use crate::project::{Sources, paths};
use crate::python::conf::Packages;
use crate::python::modules::{Files, Modules, SearchPath, metadata};
use crate::python::plain::Plain;

impl Files for Sources {
    fn read(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        self.load(path, max_bytes)
    }

    fn normal(&self, path: &str) -> String {
        paths::join("", &self.inner_path(Path::new(path)))
    }

    fn list(&self, folder: &str) -> io::Result<Vec<(String, bool)>> {
        Sources::list(self, folder)
    }
}

/// `sys_path` has what `conf.py` adds. It comes after the folders that the caller names.
pub fn modules(sources: &Sources, sys_path: &[String]) -> Modules {
    let [first, last] = sources.python_path();
    let path = SearchPath { first: [first, sys_path].concat(), last: last.to_vec() };
    Modules::new(Box::new(sources.clone()), path)
}

/// Answers what `conf.py` asks about packages. It reads nothing until then.
pub fn packages(sources: &Sources) -> impl Packages + use<> {
    Around { sources: sources.clone(), last: RefCell::default() }
}

struct Around {
    sources: Sources,
    /// The modules for the `sys.path` of the last question.
    last: RefCell<Option<(Vec<String>, Rc<Modules>)>>,
}

impl Around {
    fn modules(&self, sys_path: &[String]) -> Rc<Modules> {
        let mut last = self.last.borrow_mut();
        last.take_if(|it| it.0 != sys_path);
        let new = || (sys_path.to_vec(), modules(&self.sources, sys_path).into());
        last.get_or_insert_with(new).1.clone()
    }
}

impl Packages for Around {
    fn metadata(&self, distribution: &str, field: &str, sys_path: &[String]) -> Option<String> {
        metadata::field(&self.modules(sys_path), distribution, field)
    }

    fn constant(&self, name: &str, sys_path: &[String]) -> Option<Plain> {
        metadata::constant(&self.modules(sys_path), name)
    }

    fn has_module(&self, name: &str, sys_path: &[String]) -> bool {
        self.modules(sys_path).locate(name).is_some()
    }
}
