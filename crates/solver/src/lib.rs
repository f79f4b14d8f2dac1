//! The cut LP, a strong heuristic and branch and cut for strongly connected spanning subgraphs.

mod covering;
mod cut;
mod cut_lp;
mod dual;
mod edge_cover;
mod error;
mod kernel;
mod pricing;
mod relaxation;
mod row;
mod search;
mod separation;
mod simplex;
mod snap;

pub use covering::CoveringLp;
pub use dual::{DualCut, solve_dual};
pub use error::Error;
pub use relaxation::{Relaxation, solve_lp};
pub use search::{Exact, best, exact};

/// A fixed pseudo-random number for each seed and index: SplitMix64's output function.
fn scramble(seed: u64, index: usize) -> u64 {
    let mut bits = (seed << 32 ^ index as u64).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ bits >> 31
}

/// Runs two tasks, on two threads if their size, in arcs, is worth it. The results are the same.
fn join<A: Send, B: Send>(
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
