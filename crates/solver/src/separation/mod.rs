//! Exact separation: finds cuts that a point covers less than once, if there are any.
//!
//! The support is first shrunk by contractions that lose no last violated cut. Flows then look for
//! cuts in what remains, once into and once out of every node.

mod flows;
mod shrink;

use wmscss_graph::{Deadline, Digraph, Direction, NodeId, Stopped, tolerance};

use crate::cut::Cut;
use shrink::Support;

/// A cut with less than this is violated: half the tolerance that users of the point allow.
const COVERED: f64 = 1.0 - tolerance::CUT / 2.0;

/// From this many shrunk nodes on, the two directions are worth a thread each.
const PARALLEL_NODES: usize = 500;

/// Violated cuts, many at a time. `round` varies which ones are found.
pub(crate) fn violated_cuts(
    graph: &Digraph,
    x: &[f64],
    round: u64,
    deadline: &Deadline,
) -> Result<Vec<Cut>, Stopped> {
    let mut cuts = Vec::new();
    let support = Support::shrunk(graph, x, &mut cuts);
    let node_count = support.graph.node_count();
    if node_count < 2 {
        return Ok(cuts);
    }
    let mut order: Vec<NodeId> = support.graph.nodes().collect();
    order.sort_by_cached_key(|node| crate::scramble(round, node.index()));
    // The first node is on the far side of every cut found, so the largest keeps the sides small.
    let largest = (0..node_count).max_by_key(|&i| support.size(order[i])).unwrap_or(0);
    order.swap(0, largest);
    let search = |direction: Direction| -> Result<Vec<Cut>, Stopped> {
        let sets = flows::starved_sets(support.graph.view(direction), &order, deadline)?;
        Ok(sets.iter().map(|set| support.expand(set, direction.reversed())).collect())
    };
    let (entering, leaving) = if node_count < PARALLEL_NODES {
        (search(Direction::Out), search(Direction::In))
    } else {
        rayon::join(|| search(Direction::Out), || search(Direction::In))
    };
    cuts.extend(entering?);
    cuts.extend(leaving?);
    Ok(cuts)
}
