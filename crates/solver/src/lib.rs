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

fn knob(name: &str, default: f64) -> f64 {
    std::env::var(format!("K_{name}")).map_or(default, |v| v.parse().unwrap())
}
thread_local!(static TIMES: std::cell::RefCell<[f64; 6]> = Default::default());
fn cpu() -> f64 {
    std::fs::read_to_string("/proc/thread-self/schedstat")
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .parse::<f64>()
        .unwrap()
        / 1e9
}
fn timed<T>(i: usize, f: impl FnOnce() -> T) -> T {
    if knob("T", 0.0) == 0.0 {
        return f();
    }
    let t = cpu();
    let r = f();
    TIMES.with_borrow_mut(|x| x[i] += cpu() - t);
    r
}
/// x
pub fn times() -> String {
    TIMES.with_borrow_mut(|t| {
 let t = std::mem::take(t);
        format!(
            "simplex {:.2} sep {:.2} fj {:.2} price {:.2} kernel {:.2} zh {:.2}",
            t[0], t[1], t[2], t[3], t[4], t[5]
        )
    })
}
