//! Sharing a list of work among threads.

use std::sync::{Mutex, OnceLock};

use crate::Error;

/// Works through `items` in order, one for each thread at a time, until the first error.
///
/// Each thread runs one loop. With a parallel iterator, a thread that waits inside an algorithm's own
/// `join` could take up a second instance, on the clock of the first.
pub(crate) fn in_parallel<T>(
    items: impl Iterator<Item = T> + Send,
    threads: Option<usize>,
    work: impl Fn(T) -> Result<(), Error> + Sync,
) -> Result<(), Error> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    // Idle workers poll one another, so thousands of them stall the whole machine.
    let threads = threads.unwrap_or(cores).clamp(1, 4 * cores);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let (items, failure) = (Mutex::new(items), OnceLock::new());
    let next = || items.lock().expect("planning does not panic").next();
    pool.map_err(|error| Error::Threads(error.to_string()))?.broadcast(|_| {
        while let (None, Some(item)) = (failure.get(), next()) {
            if let Err(error) = work(item) {
                failure.get_or_init(|| error);
            }
        }
    });
    failure.into_inner().map_or(Ok(()), Err)
}
