//! An optimal dual solution in the digraph's own nodes, for certificates.

use wmscss_graph::{ArcId, Deadline, Digraph, Direction, NodeId};

use crate::Error;
use crate::cut::{Cut, CutScanner};
use crate::pricing::optimise;
use crate::relaxation::require_strong;

/// A cut and its positive multiplier.
#[derive(Clone, Debug)]
pub struct DualCut {
    cut: Cut,
    value: f64,
}

impl DualCut {
    /// One side of the cut: some nodes, but not all, in order.
    pub fn nodes(&self) -> &[NodeId] {
        &self.cut.nodes
    }

    /// Whether the cut is the arcs that leave [`nodes`](Self::nodes) or those that enter them.
    pub fn direction(&self) -> Direction {
        self.cut.direction
    }

    /// The multiplier.
    pub fn value(&self) -> f64 {
        self.value
    }
}

/// Multipliers of cuts that sum to the LP optimum and load no arc beyond its weight, up to rounding.
///
/// It solves the LP without the reductions of [`solve_lp`](crate::solve_lp), so each confirms the other.
pub fn solve_dual(graph: &Digraph, deadline: &Deadline) -> Result<Vec<DualCut>, Error> {
    require_strong(graph)?;
    let mut optimum = optimise(graph, deadline)?;
    let mut scanner = CutScanner::new(graph.node_count());
    let mut cuts = Vec::new();
    for (mut cut, mut value) in optimum.dual {
        // The bound `x ≤ 1` lets the simplex overload an arc and pay for it. Lowering the multipliers
        // of the arc's cuts by the excess costs no more.
        let arcs: Vec<ArcId> = scanner.arcs(graph, &cut);
        let excess =
            arcs.iter().map(|&arc| -optimum.reduced_costs[arc]).fold(0.0, f64::max).min(value);
        arcs.iter().for_each(|&arc| optimum.reduced_costs[arc] += excess);
        value -= excess;
        if value > 0.0 {
            cut.nodes.sort_unstable();
            cuts.push(DualCut { cut, value });
        }
    }
    Ok(cuts)
}
