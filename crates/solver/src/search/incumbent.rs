//! The best solution so far, and how much cheaper a better one has to be.

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId, Point};
use wmscss_rounding::{conditional, prune};

use crate::Error;
use crate::precision::Precision;

/// A strongly connected spanning subgraph, which never gets dearer.
pub(crate) struct Incumbent<'a> {
    pub(crate) graph: &'a Digraph,
    arcs: Vec<ArcId>,
    cost: f64,
    /// The cost of a solution that is known elsewhere.
    rival: f64,
    precision: Precision,
}

impl<'a> Incumbent<'a> {
    /// Starts from a rounding of the feasible point `x`.
    pub(crate) fn rounding(
        graph: &'a Digraph,
        x: &[f64],
        deadline: &Deadline,
    ) -> Result<Self, Error> {
        let arcs = rounded(graph, x, NodeId::new(0), deadline)?;
        let cost = graph.cost(&arcs);
        Ok(Self { graph, arcs, cost, rival: f64::INFINITY, precision: Precision::of(graph, cost) })
    }

    /// Makes solutions of this cost or more of no interest.
    pub(crate) fn must_beat(&mut self, cost: f64) {
        self.rival = cost;
    }

    pub(crate) fn arcs(&self) -> &[ArcId] {
        &self.arcs
    }

    pub(crate) fn cost(&self) -> f64 {
        self.cost
    }

    /// Takes these arcs, which must connect the digraph strongly, unless they are dearer. Moving
    /// between equal costs is what gets the search on when all weights are alike.
    pub(crate) fn offer(&mut self, arcs: Vec<ArcId>) {
        let cost = self.graph.cost(&arcs);
        if cost <= self.cost {
            (self.arcs, self.cost) = (arcs, cost);
        }
    }

    /// A lower bound of this or more leaves no room for a better solution.
    pub(crate) fn cutoff(&self) -> f64 {
        self.cost.min(self.rival) - self.precision.margin(self.cost)
    }

    /// The least cost that a solution can have, given a lower bound in floating point.
    pub(crate) fn round_up(&self, bound: f64) -> f64 {
        self.precision.round_up(bound).min(self.cost)
    }
}

/// The `conditional` rounding of a feasible point, pruned with all free arcs at hand.
pub(crate) fn rounded(
    graph: &Digraph,
    x: &[f64],
    root: NodeId,
    deadline: &Deadline,
) -> Result<Vec<ArcId>, Error> {
    let point = Point::new(x.to_vec()).map_err(|error| Error::Numerical(error.to_string()))?;
    let mut arcs = conditional(graph, &point, root)?;
    arcs.retain(|&arc| graph.weight(arc) > 0.0);
    arcs.extend(graph.arcs().filter(|&arc| graph.weight(arc) == 0.0));
    arcs.sort_unstable();
    tidy(graph, arcs, deadline)
}

/// Drops the arcs that are not needed, if there is time.
pub(super) fn tidy(
    graph: &Digraph,
    arcs: Vec<ArcId>,
    deadline: &Deadline,
) -> Result<Vec<ArcId>, Error> {
    match prune(graph, &arcs, deadline).map_err(Error::from) {
        Err(Error::Stopped(_)) => Ok(arcs),
        pruned => pruned,
    }
}
