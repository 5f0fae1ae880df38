//! Work on the library's threads, with its messages in the order of the work.
//!
//! Jobs are started in order. One that ends early leaves its text to be printed later; one with a
//! lot to say waits for the jobs before it and then prints as it goes. So the output is the same
//! in every run, and a flood takes no memory.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, Write};
use std::mem;
use std::num::NonZero;
use std::ops::Range;
use std::sync::{Condvar, Mutex, PoisonError};

use pulldown_rst::project::in_parallel;

use crate::lock::lock;
use crate::outcome::Status;
use crate::report::{Messages, Topic};

/// How much text a job may hold back.
const HELD_BYTES: usize = 1 << 20;

/// Calls `work` for each item, with a writer that leads to `print`. Returns the greatest status,
/// and the error of `print` if one stopped the work.
pub fn for_each<T: Sync>(
    items: &[T],
    jobs: Option<NonZero<usize>>,
    mut print: impl FnMut(&[u8]) -> io::Result<()> + Send,
    work: impl Fn(&T, &mut dyn Messages) -> Status + Sync,
) -> (Status, io::Result<()>) {
    let (waiting, shown) = Default::default();
    let state = State { print: &mut print, turn: 0, waiting, shown, result: Ok(()) };
    let queue = Queue { state: Mutex::new(state), has_moved: Condvar::new() };
    let status = Mutex::new(Status::Success);
    in_parallel(items.iter().enumerate(), jobs, |(index, item)| {
        let mut job = Job { queue: &queue, index, held: Held::default() };
        if lock(&queue.state).result.is_ok() {
            let outcome = work(item, &mut job);
            let mut status = lock(&status);
            *status = outcome.max(*status);
        }
    });
    (*lock(&status), mem::replace(&mut lock(&queue.state).result, Ok(())))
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
    waiting: BTreeMap<usize, Held>,
    shown: HashSet<Topic>,
    result: io::Result<()>,
}

/// Text that waits to be printed, and the parts of it that have a topic.
#[derive(Default)]
struct Held {
    text: Vec<u8>,
    topics: Vec<(Range<usize>, Topic)>,
}

impl State<'_> {
    /// Leaves out the topics of earlier texts.
    fn print(&mut self, Held { text, topics }: Held) {
        let (mut new, mut start) = (Vec::with_capacity(text.len()), 0);
        for (repeated, _) in topics.iter().filter(|it| self.shown.contains(&it.1)) {
            new.extend(&text[mem::replace(&mut start, repeated.end)..repeated.start]);
        }
        new.extend(&text[start..]);
        self.shown.extend(topics.iter().map(|it| it.1));
        if self.result.is_ok() && !new.is_empty() {
            self.result = (self.print)(&new);
        }
    }
}

/// The writer of one job. Dropping it ends the job's turn.
struct Job<'q, 'p> {
    queue: &'q Queue<'p>,
    index: usize,
    held: Held,
}

impl Messages for Job<'_, '_> {
    fn once(&mut self, topic: Topic, text: &[u8]) -> io::Result<()> {
        let start = self.held.text.len();
        self.held.topics.push((start..start + text.len(), topic));
        self.write_all(text)
    }
}

impl Write for Job<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.held.text.extend_from_slice(bytes);
        if self.held.text.len() > HELD_BYTES && bytes.ends_with(b"\n") {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let Queue { state, has_moved } = self.queue;
        let state = has_moved.wait_while(lock(state), |state| state.turn < self.index);
        let mut state = state.unwrap_or_else(PoisonError::into_inner);
        state.print(mem::take(&mut self.held));
        state.result.as_ref().copied().map_err(|error| error.kind().into())
    }
}

impl Drop for Job<'_, '_> {
    fn drop(&mut self) {
        let state = &mut *lock(&self.queue.state);
        state.waiting.insert(self.index, mem::take(&mut self.held));
        while let Some(held) = state.waiting.remove(&state.turn) {
            state.print(held);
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
