//! The largest instances that readers and generators accept.

/// The most nodes of an instance.
pub const MAX_NODES: usize = 100_000_000;

/// The most arcs of an instance.
pub const MAX_ARCS: usize = 200_000_000;

/// The largest weight. It leaves room for any sum of weights to be finite.
pub const MAX_WEIGHT: f64 = 1e290;
