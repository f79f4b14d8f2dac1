//! The algorithm of section 2.1 of Hershkowitz, Kehne and Ravi (2021).

use wmscss_graph::{ArcId, Deadline, Digraph};

use crate::decomposition::{Decompositions, Term};
use crate::error::{Result, check_arc_count};
use crate::union::union;

/// The cheapest union `I ∪ O` of an in-arborescence and an out-arborescence of the decompositions.
///
/// By Theorem 1 it costs at most [`B(x)`](wmscss_graph::Point::rounding_bound) `≤ (2 − f)·w(x)`.
pub fn hkr(
    graph: &Digraph,
    decompositions: &Decompositions,
    deadline: &Deadline,
) -> Result<Vec<ArcId>> {
    check_arc_count(graph, decompositions.arc_count)?;
    let inward = decompositions.inward().terms();
    let outward = decompositions.outward().terms();

    let mut unions = UnionCosts::new(graph, inward, outward);
    let mut cheapest = (i64::MAX, 0, 0);
    for (i, tree) in inward.iter().enumerate() {
        deadline.check()?;
        unions.for_each_with(tree.arcs(), |j, cost| cheapest = cheapest.min((cost, i, j)));
    }
    let (_, i, j) = cheapest;
    Ok(union(inward[i].arcs(), outward[j].arcs()))
}

/// Prices the unions of one in-arborescence with all the out-arborescences. Each of those differs
/// little from the one before, so the cost is updated, in integers so that no error builds up.
struct UnionCosts {
    weights: Vec<i64>,
    /// For each out-arborescence, the arcs that it adds to the one before, and those that it drops.
    changes: Vec<[Vec<ArcId>; 2]>,
}

impl UnionCosts {
    /// The weights of the arcs in use are scaled to sum to this.
    const TOTAL: f64 = (1_u64 << 62) as f64;

    fn new(graph: &Digraph, inward: &[Term], outward: &[Term]) -> Self {
        // The cheapest union has no arc dearer than this, so such arcs need not blunt the scale.
        let least = |terms: &[Term]| {
            terms.iter().map(|term| graph.cost(term.arcs())).fold(f64::INFINITY, f64::min)
        };
        let ceiling = (2.0 * (least(inward) + least(outward))).max(f64::MIN_POSITIVE);
        let mut clipped = vec![0.0; graph.arc_count()];
        for &arc in inward.iter().chain(outward).flat_map(Term::arcs) {
            clipped[arc] = graph.weight(arc).min(ceiling);
        }
        let total = clipped.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let weights = clipped.into_iter().map(|w| (w / total * Self::TOTAL) as i64).collect();

        let mut before: &[ArcId] = &[];
        let changes = outward
            .iter()
            .map(|term| differences(term.arcs(), std::mem::replace(&mut before, term.arcs())));
        Self { weights, changes: changes.collect() }
    }

    /// Calls `visit` with the number of each out-arborescence and the cost of its union with `tree`.
    fn for_each_with(&mut self, tree: &[ArcId], mut visit: impl FnMut(usize, i64)) {
        let paid: Vec<i64> =
            tree.iter().map(|&arc| std::mem::take(&mut self.weights[arc])).collect();
        let mut cost: i64 = paid.iter().sum();
        let unpaid = |arcs: &[ArcId]| arcs.iter().map(|&arc| self.weights[arc]).sum::<i64>();
        for (number, [added, dropped]) in self.changes.iter().enumerate() {
            cost += unpaid(added) - unpaid(dropped);
            visit(number, cost);
        }
        for (&arc, weight) in tree.iter().zip(paid) {
            self.weights[arc] = weight;
        }
    }
}

/// The arcs that only the first of two sorted lists has, and those that only the second has.
fn differences(first: &[ArcId], second: &[ArcId]) -> [Vec<ArcId>; 2] {
    let (mut only_first, mut only_second) = (Vec::new(), Vec::new());
    let mut second = second.iter().copied().peekable();
    for &arc in first {
        only_second.extend(std::iter::from_fn(|| second.next_if(|&other| other < arc)));
        if second.next_if_eq(&arc).is_none() {
            only_first.push(arc);
        }
    }
    only_second.extend(second);
    [only_first, only_second]
}
