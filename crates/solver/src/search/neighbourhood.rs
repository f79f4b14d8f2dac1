//! Large-neighbourhood search: keep the incumbent outside a region, and solve the region by branch and cut.
//!
//! With the outside bought, the kernel's reductions shrink it to little more than the ways in which it
//! joins the region's boundary, so a region costs about the same in a graph of any size.

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId};

use super::incumbent::Incumbent;
use super::tree::branch_and_cut;
use crate::Error;
use crate::kernel::Kernel;
use crate::pricing::{Optimum, cheapest_at_each_node, optimise};
use crate::scramble::scramble;

/// The number of nodes in the first regions.
const FIRST_REGION: usize = 20;

/// Beside the point's support, a region may use this many arcs into and out of each node.
const CANDIDATE_DEGREE: usize = 4;

/// A region's search ends after this many times the work of its LP.
const REGION_EFFORT: u64 = 3;

/// The arcs that regions may use, and the LP's opinion of them.
pub(super) struct Neighbourhoods<'a> {
    graph: &'a Digraph,
    x: &'a [f64],
    /// The point's support and the arcs with the lowest reduced costs.
    candidates: Vec<ArcId>,
    /// The digraph of the point's support, in which regions grow.
    support: Digraph,
    /// The LP's lower bound.
    bound: f64,
    sweeps: u64,
}

impl<'a> Neighbourhoods<'a> {
    pub(super) fn new(graph: &'a Digraph, optimum: &'a Optimum) -> Self {
        let chosen =
            cheapest_at_each_node(graph, &optimum.reduced_costs, CANDIDATE_DEGREE, f64::INFINITY);
        let candidates: Vec<ArcId> =
            graph.arcs().filter(|&arc| chosen[arc] || optimum.x[arc] > 0.0).collect();
        let support: Vec<ArcId> = graph.arcs().filter(|&arc| optimum.x[arc] > 0.0).collect();
        Self {
            graph,
            x: &optimum.x,
            support: graph.subgraph(&support),
            candidates,
            bound: optimum.bound,
            sweeps: 0,
        }
    }

    /// Solves ever larger regions, up to half of the digraph. Gives what is left of `budget`.
    pub(super) fn improve(
        &mut self,
        incumbent: &mut Incumbent,
        mut budget: u64,
        deadline: &Deadline,
    ) -> Result<u64, Error> {
        let mut size = FIRST_REGION;
        while budget > 0 && 2 * size < self.graph.node_count() && self.bound < incumbent.cutoff() {
            budget = budget.saturating_sub(self.sweep(incumbent, size, budget, deadline)?);
            size += size / 3;
        }
        Ok(budget)
    }

    /// Covers the places where the incumbent departs from the LP with regions of `size` nodes, and
    /// solves each. Gives the work done, which passes `budget` by one region at most.
    fn sweep(
        &mut self,
        incumbent: &mut Incumbent,
        size: usize,
        budget: u64,
        deadline: &Deadline,
    ) -> Result<u64, Error> {
        self.sweeps += 1;
        let mut departure = vec![0.0; self.graph.node_count()];
        let mut difference = self.x.to_vec();
        incumbent.arcs().iter().for_each(|&arc| difference[arc] -= 1.0);
        for arc in self.graph.arcs() {
            departure[self.graph.tail(arc)] += difference[arc].abs() * self.graph.weight(arc);
        }
        let mut centres: Vec<NodeId> =
            self.graph.nodes().filter(|&node| departure[node] > 0.0).collect();
        centres.sort_by_cached_key(|node| scramble(self.sweeps, node.index()));

        let (mut is_covered, mut work) = (vec![false; self.graph.node_count()], 0);
        for centre in centres {
            if work >= budget {
                break;
            }
            if !is_covered[centre] {
                let region = self.region(centre, size);
                // The rim of a region is held in place by the outside, so it does not count as covered.
                let core = &region[..(7 * region.len()).div_ceil(10)];
                core.iter().for_each(|&node| is_covered[node] = true);
                work += self.solve(incumbent, &region, deadline)?;
            }
        }
        Ok(work)
    }

    /// The `size` nodes that are the fewest arcs from `centre`, nearest first.
    fn region(&self, centre: NodeId, size: usize) -> Vec<NodeId> {
        let graph = &self.support;
        let mut is_inside = vec![false; graph.node_count()];
        is_inside[centre] = true;
        let mut region = vec![centre];
        let mut next = 0;
        while next < region.len() && region.len() < size {
            let node = region[next];
            for &arc in graph.out_arcs(node).iter().chain(graph.in_arcs(node)) {
                let other = if graph.tail(arc) == node { graph.head(arc) } else { graph.tail(arc) };
                if !std::mem::replace(&mut is_inside[other], true) {
                    region.push(other);
                }
            }
            next += 1;
        }
        region
    }

    fn solve(
        &self,
        incumbent: &mut Incumbent,
        region: &[NodeId],
        deadline: &Deadline,
    ) -> Result<u64, Error> {
        let graph = self.graph;
        let mut is_inside = vec![false; graph.node_count()];
        region.iter().for_each(|&node| is_inside[node] = true);
        let is_open = |arc: ArcId| is_inside[graph.tail(arc)] && is_inside[graph.head(arc)];
        let mut is_kept = vec![false; graph.arc_count()];
        incumbent.arcs().iter().for_each(|&arc| is_kept[arc] = true);

        let others = self
            .candidates
            .iter()
            .filter(|&&arc| !is_kept[arc] && (is_open(arc) || graph.weight(arc) == 0.0));
        let arcs: Vec<ArcId> = incumbent.arcs().iter().chain(others).copied().collect();
        let price = |arc: ArcId| if is_open(arc) { graph.weight(arc) } else { 0.0 };
        let local = Digraph::from_arcs(
            graph.node_count(),
            arcs.iter().map(|&arc| (graph.tail(arc).index(), graph.head(arc).index(), price(arc))),
        );
        let kernel = Kernel::of(&local, local.arcs().collect(), deadline)?;
        let optimum = optimise(&kernel.graph, deadline)?;

        // The kernel keeps no trace of the incumbent, but its cost there is a bound to beat.
        let kept: Vec<ArcId> = local.arcs().take(incumbent.arcs().len()).collect();
        let mut part = Incumbent::rounding(&kernel.graph, &optimum.x, deadline)?;
        part.must_beat(local.cost(&kept) - local.cost(&kernel.bought));
        let search = branch_and_cut(&mut part, &optimum, REGION_EFFORT * optimum.work, deadline)?;
        let mut found: Vec<ArcId> =
            kernel.lift(part.arcs()).into_iter().map(|arc| arcs[arc]).collect();
        found.sort_unstable();
        incumbent.offer(found);
        // The kernel takes about a step for every three arcs.
        Ok(optimum.work + search + arcs.len() as u64 / 3)
    }
}
