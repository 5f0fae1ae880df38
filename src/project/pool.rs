//! Work on several threads.

use std::num::NonZero;
use std::sync::Mutex;
use std::{iter, thread};

/// Does `work` for each item, on this many threads or on one for each core.
///
/// The items are started in their order. The calling thread is one of the threads, so with one
/// thread or one item none is started.
pub fn in_parallel<I>(items: I, threads: Option<NonZero<usize>>, work: impl Fn(I::Item) + Sync)
where
    I: ExactSizeIterator + Send,
{
    let cores = || thread::available_parallelism().ok();
    let threads = if items.len() > 1 { threads.or_else(cores).map_or(1, NonZero::get) } else { 1 };
    let helpers = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items);
    let drain = || iter::from_fn(|| queue.lock().ok()?.next()).for_each(&work);
    thread::scope(|scope| {
        for _ in 0..helpers {
            // Where no thread can be started, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
