//! The best solution so far, and how much cheaper a better one has to be.

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId, Point, tolerance};
use wmscss_rounding::{conditional, prune};

use crate::Error;

/// A strongly connected spanning subgraph, which never gets dearer.
pub(crate) struct Incumbent<'a> {
    pub(crate) graph: &'a Digraph,
    arcs: Vec<ArcId>,
    cost: f64,
    /// The cost of a solution that is known elsewhere.
    rival: f64,
    /// All weights that a better solution can have are whole multiples of this; 0 if no such number is known.
    grain: f64,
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
        let affordable = graph.weights().iter().copied().filter(|&weight| weight <= cost);
        Ok(Self { graph, arcs, cost, rival: f64::INFINITY, grain: grain(affordable) })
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
        let noise = tolerance::COST * self.cost;
        self.cost.min(self.rival) - (self.grain - noise).max(noise)
    }

    /// The least cost that a solution can have, given a lower bound in floating point.
    pub(crate) fn round_up(&self, bound: f64) -> f64 {
        if bound >= self.cutoff() {
            self.cost
        } else if self.grain > 0.0 {
            bound
                .max((bound * (1.0 - tolerance::COST) / self.grain).ceil() * self.grain)
                .min(self.cost)
        } else {
            bound
        }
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

/// The greatest common divisor of the weights, by Euclid's algorithm on their decimal digits.
fn grain(weights: impl Iterator<Item = f64> + Clone) -> f64 {
    let Some(largest) = weights.clone().reduce(f64::max).filter(|&largest| largest > 0.0) else {
        return 0.0;
    };
    // Ten digits of the largest weight: a finer grain would be below the tolerance of a cost.
    let mut step = 1.0;
    while largest / step > 1e10 {
        step *= 10.0;
    }
    while largest / step <= 1e9 && step > f64::MIN_POSITIVE {
        step /= 10.0;
    }
    let mut divisor = 0;
    for weight in weights.filter(|&weight| weight > 0.0) {
        let steps = weight / step;
        if steps < 0.5 || (steps - steps.round()).abs() > 1e-14 * steps {
            return 0.0;
        }
        divisor = num_integer::gcd(divisor, steps.round() as u64);
    }
    divisor as f64 * step
}
