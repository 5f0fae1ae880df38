//! Work on all cores, with its messages in the order of the work.
//!
//! Jobs are started in order. One that ends early leaves its text to be printed later; one with a
//! lot to say waits for the jobs before it and then prints as it goes. So the output is the same
//! in every run, and a flood takes no memory.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::{mem, thread};

use crate::outcome::Status;

/// How much text a job may hold back.
const HELD_BYTES: usize = 1 << 20;

/// Calls `work` for each item, with a writer that leads to `print`. Returns the greatest status,
/// and the error of `print` if one stopped the work.
pub fn for_each<T: Sync>(
    items: &[T],
    jobs: Option<NonZero<usize>>,
    mut print: impl FnMut(&[u8]) -> io::Result<()> + Send,
    work: impl Fn(&T, &mut dyn Write) -> Status + Sync,
) -> (Status, io::Result<()>) {
    let state = State { print: &mut print, turn: 0, waiting: BTreeMap::new(), result: Ok(()) };
    let queue = Queue { state: Mutex::new(state), has_moved: Condvar::new() };
    let (next, status) = (AtomicUsize::new(0), Mutex::new(Status::Success));
    let worker = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index).filter(|_| lock(&queue.state).result.is_ok()) else {
                break;
            };
            let outcome = work(item, &mut Job { queue: &queue, index, text: Vec::new() });
            let mut status = lock(&status);
            *status = outcome.max(*status);
        }
    };
    let threads = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get);
    thread::scope(|scope| {
        for _ in 1..threads.min(items.len()) {
            // If the system has no more threads, those that run do all the work.
            let _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    (*lock(&status), mem::replace(&mut lock(&queue.state).result, Ok(())))
}

/// Locks a mutex whose value is whole even if a thread has panicked.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Queue<'p> {
    state: Mutex<State<'p>>,
    has_moved: Condvar,
}

struct State<'p> {
    print: &'p mut (dyn FnMut(&[u8]) -> io::Result<()> + Send),
    /// The first job that hasn't ended.
    turn: usize,
    /// The texts of later jobs that have.
    waiting: BTreeMap<usize, Vec<u8>>,
    result: io::Result<()>,
}

impl State<'_> {
    fn print(&mut self, text: &[u8]) {
        if self.result.is_ok() && !text.is_empty() {
            self.result = (self.print)(text);
        }
    }
}

/// The writer of one job. Dropping it ends the job's turn.
struct Job<'q, 'p> {
    queue: &'q Queue<'p>,
    index: usize,
    text: Vec<u8>,
}

impl Write for Job<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.text.extend_from_slice(bytes);
        if self.text.len() > HELD_BYTES && bytes.ends_with(b"\n") {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let Queue { state, has_moved } = self.queue;
        let state = has_moved.wait_while(lock(state), |state| state.turn < self.index);
        let mut state = state.unwrap_or_else(PoisonError::into_inner);
        state.print(&self.text);
        self.text.clear();
        state.result.as_ref().copied().map_err(|error| error.kind().into())
    }
}

impl Drop for Job<'_, '_> {
    fn drop(&mut self) {
        let state = &mut *lock(&self.queue.state);
        state.waiting.insert(self.index, mem::take(&mut self.text));
        while let Some(text) = state.waiting.remove(&state.turn) {
            state.print(&text);
            state.turn += 1;
        }
        self.queue.has_moved.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_comes_out_in_order_whatever_its_length() {
        let line = |n: usize| format!("{n}\n").repeat(if n % 7 == 3 { HELD_BYTES } else { n % 3 });
        let (items, mut printed) = (Vec::from_iter(0..40), Vec::new());
        let (status, result) = for_each(
            &items,
            NonZero::new(4),
            |text| printed.write_all(text),
            |&n, out| {
                out.write_all(line(n).as_bytes()).unwrap();
                if n == 5 { Status::Rejected } else { Status::Success }
            },
        );
        assert_eq!((status, result.ok()), (Status::Rejected, Some(())));
        assert!(printed == items.into_iter().map(line).collect::<String>().as_bytes());
    }
}
