//! A second core for one large instance.

/// Runs two tasks, on two threads if their size, in arcs, is worth it. The results are the same.
pub(crate) fn join<A: Send, B: Send>(
    size: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    // A waiting worker of a pool would take up another instance, and charge its time to this one.
    if size < 2000 || rayon::current_thread_index().is_some() {
        (first(), second())
    } else {
        rayon::join(first, second)
    }
}
