//! Calls into Python from work that runs without the GIL.

use std::cell::{Cell, RefCell};

use pyo3::exceptions::PyRecursionError;
use pyo3::prelude::*;

/// How deeply handlers may convert other documents. Python's own limit would let the stack overflow.
const MAX_DEPTH: usize = 16;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// The library can't carry an exception, so it waits here for the work to end.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// One level of [`DEPTH`], which a panic gives back too.
struct Level;

impl Drop for Level {
    fn drop(&mut self) {
        DEPTH.set(DEPTH.get() - 1);
        RAISED.take();
    }
}

/// Runs `work` without the GIL, and raises the exception of a [`call`] that failed in it.
pub fn detach<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    if DEPTH.get() >= MAX_DEPTH {
        let message = format!("handlers have nested more than {MAX_DEPTH} documents");
        return Err(PyRecursionError::new_err(message));
    }
    DEPTH.set(DEPTH.get() + 1);
    let _level = Level;
    let result = py.detach(work);
    RAISED.take().map_or(Ok(result), Err)
}

/// Runs `callback` with the GIL. It gives `None` if that raises, or if an earlier one has.
pub fn call<T>(callback: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
    if RAISED.with_borrow(Option::is_some) {
        return None;
    }
    Python::attach(callback).map_err(|error| RAISED.set(Some(error))).ok()
}
