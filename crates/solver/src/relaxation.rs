//! The cut LP, from a digraph to a basic optimal point.

use wmscss_graph::{Deadline, Digraph, Point};

use crate::kernel::Kernel;
use crate::pricing::{Optimum, optimise};
use crate::{Error, snap};

/// The optimum of the cut LP of a digraph.
pub struct Relaxation {
    point: Point,
    value: f64,
    pub(crate) kernel: Kernel,
    /// The optimum in the kernel.
    pub(crate) optimum: Optimum,
}

impl Relaxation {
    /// The LP's optimal value, a lower bound on every strongly connected spanning subgraph.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// A basic optimal point. It has the value 1 on every arc of weight 0 that is no loop.
    pub fn point(&self) -> &Point {
        &self.point
    }
}

/// Solves `min w·x` subject to `x(δ⁺(S)) ≥ 1` for every cut `S`, and `0 ≤ x ≤ 1`.
///
/// The point is confirmed by a minimum cut and its value by a dual solution. Neither depends on the
/// number of threads.
///
/// ```
/// use wmscss_graph::{Deadline, Digraph};
///
/// let arcs = [(0, 1, 1.0), (1, 0, 0.0), (2, 3, 0.0), (3, 1, 1.0), (1, 2, 1.0), (2, 0, 0.0), (3, 2, 1.0), (0, 3, 1.0)];
/// let relaxation = wmscss_solver::solve_lp(&Digraph::from_arcs(4, arcs), &Deadline::never())?;
/// assert_eq!((relaxation.value(), relaxation.point().f()), (2.5, 0.5));
/// # Ok::<(), wmscss_solver::Error>(())
/// ```
pub fn solve_lp(graph: &Digraph, deadline: &Deadline) -> Result<Relaxation, Error> {
    require_strong(graph)?;
    let arcs = graph.arcs().filter(|&arc| graph.tail(arc) != graph.head(arc)).collect();
    let kernel = Kernel::of(graph, arcs, deadline)?;
    let optimum = optimise(&kernel.graph, deadline)?;
    let mut values = vec![0.0; graph.arc_count()];
    for (&arc, &value) in kernel.origin.iter().zip(&optimum.x).filter(|&(_, &value)| value > 0.0) {
        values[arc] = snap::to_fraction(value);
    }
    kernel.bought.iter().for_each(|&arc| values[arc] = 1.0);
    let point = Point::new(values).map_err(|error| Error::Numerical(error.to_string()))?;
    if point.violated_cut(graph).is_some() {
        return Err(Error::Numerical("its point violates a cut".to_owned()));
    }
    Ok(Relaxation { value: point.cost(graph), point, kernel, optimum })
}

pub(crate) fn require_strong(graph: &Digraph) -> Result<(), Error> {
    if graph.node_count() > 0 && graph.is_strongly_connected() {
        Ok(())
    } else {
        Err(Error::NotStronglyConnected)
    }
}
