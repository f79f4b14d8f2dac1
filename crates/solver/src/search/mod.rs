//! Integral solutions: the heuristic `best`, and `exact`, which goes on from it to a proof.

mod branching;
mod frontier;
mod incumbent;
mod neighbourhood;
mod tree;
mod zero_half;

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId, Point};
use wmscss_rounding::conditional;

use crate::pricing::Optimum;
use crate::{Error, Relaxation};
use incumbent::{Incumbent, tidy};
use neighbourhood::Neighbourhoods;
use tree::branch_and_cut;

/// [`best`] takes this many times the steps of the LP, and at least about half a second's worth.
const EFFORT: u64 = 3;
const MIN_STEPS: u64 = 300_000;

/// The number of nodes in the first regions.
const FIRST_REGION: usize = 40;

/// The answer of [`exact`].
#[derive(Clone, Debug)]
pub struct Exact {
    arcs: Vec<ArcId>,
    lower_bound: f64,
    is_optimal: bool,
}

impl Exact {
    /// The cheapest strongly connected spanning subgraph found, sorted.
    pub fn arcs(&self) -> &[ArcId] {
        &self.arcs
    }

    /// No solution costs less. It is the cost of [`arcs`](Self::arcs) if they are optimal.
    pub fn lower_bound(&self) -> f64 {
        self.lower_bound
    }

    /// Whether the search ended, proving that no solution is cheaper by more than a part in 10⁹.
    pub fn is_optimal(&self) -> bool {
        self.is_optimal
    }
}

/// A cheap strongly connected spanning subgraph, never dearer than `conditional` on `point` at `root`.
///
/// `relaxation` must be that of `graph`. Effort is counted in steps, so the answer is reproducible,
/// unless the deadline comes: then it is the best so far.
pub fn best(
    graph: &Digraph,
    relaxation: &Relaxation,
    point: &Point,
    root: NodeId,
    deadline: &Deadline,
) -> Result<Vec<ArcId>, Error> {
    let guaranteed = conditional(graph, point, root)?;
    let mut incumbent =
        Incumbent::rounding(&relaxation.kernel.graph, &relaxation.optimum.x, deadline)?;
    let budget = improve(&mut incumbent, &relaxation.optimum, deadline)?;
    branch_and_cut(&mut incumbent, &relaxation.optimum, budget, deadline)?;
    let found = relaxation.kernel.lift(incumbent.arcs());
    tidy(
        graph,
        if graph.cost(&guaranteed) < graph.cost(&found) { guaranteed } else { found },
        deadline,
    )
}

/// A cheapest strongly connected spanning subgraph, or at the deadline the best so far and a bound.
///
/// `relaxation` must be that of `graph`.
pub fn exact(
    graph: &Digraph,
    relaxation: &Relaxation,
    deadline: &Deadline,
) -> Result<Exact, Error> {
    let Relaxation { kernel, optimum, .. } = relaxation;
    let mut incumbent = Incumbent::rounding(&kernel.graph, &optimum.x, deadline)?;
    improve(&mut incumbent, optimum, deadline)?;
    let bound = branch_and_cut(&mut incumbent, optimum, u64::MAX, deadline)?.bound;
    let arcs = tidy(graph, kernel.lift(incumbent.arcs()), deadline)?;
    let is_optimal = bound >= incumbent.cutoff();
    let unproven = graph.cost(&kernel.bought) + incumbent.round_up(bound);
    Ok(Exact {
        lower_bound: if is_optimal { graph.cost(&arcs) } else { unproven.min(graph.cost(&arcs)) },
        arcs,
        is_optimal,
    })
}

/// Solves ever larger regions while they are a small part of the digraph. Gives the steps left over.
fn improve(
    incumbent: &mut Incumbent,
    optimum: &Optimum,
    deadline: &Deadline,
) -> Result<u64, Error> {
    let graph = incumbent.graph;
    let mut budget = (EFFORT * optimum.work).max(MIN_STEPS);
    let mut size = FIRST_REGION;
    let mut neighbourhoods = None;
    while budget > 0 && optimum.bound < incumbent.cutoff() && 3 * size < graph.node_count() {
        let regions = neighbourhoods.get_or_insert_with(|| Neighbourhoods::new(graph, optimum));
        budget = match regions.sweep(incumbent, size, budget, deadline) {
            Ok(work) => budget.saturating_sub(work),
            Err(Error::Stopped(_)) => 0,
            Err(error) => return Err(error),
        };
        size += size / 3;
    }
    Ok(budget)
}
