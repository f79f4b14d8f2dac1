//! When every arc can carry half of the demand, two arborescences do, in O(m log n).
//!
//! Divergent arborescences share only the arcs that are a cut on their own, and a feasible point
//! puts the whole demand on those.

use wmscss_graph::{ArcId, Dominators, NodeId, View, tolerance};

use super::ticks::{Remainder, Ticks};
use super::{Peeled, UNCOVERED};
use crate::error::{Error, Result};

/// Decomposes a point with no entry below ½, or finds it infeasible.
pub(super) fn of_point(view: View, root: NodeId, values: &[f64]) -> Result<Vec<Peeled>> {
    let dominators = Dominators::of(view, root).or(Err(UNCOVERED))?;
    let value = dominators.bridges().map(|arc| values[arc]).fold(1.0, f64::min);
    if value < 1.0 - tolerance::CUT {
        return Err(Error::Infeasible { value });
    }
    Ok(share_out(&dominators, values.len(), 2, |arc| values[arc] == 1.0))
}

/// Peels all that remains, if each arc has either half of the demand left or nothing.
pub(super) fn of_remainder(view: View, root: NodeId, rest: &Remainder) -> Option<Vec<Peeled>> {
    let carries = |arc, ticks| rest.capacity(arc) + rest.noise >= ticks;
    let live = view.graph().arcs().filter(|&arc| rest.capacity(arc) > 0);
    if !live.clone().all(|arc| carries(arc, rest.demand - rest.demand / 2)) {
        return None;
    }
    let ids: Vec<ArcId> = live.collect();
    let graph = view.graph().subgraph(&ids);
    let dominators = Dominators::of(graph.view(view.direction()), root).ok()?;
    let is_full = |arc| carries(ids[arc], rest.demand);
    if !dominators.bridges().all(is_full) {
        return None;
    }
    let mut peeled = share_out(&dominators, ids.len(), rest.demand, is_full);
    peeled.iter_mut().flat_map(|(_, arcs)| arcs).for_each(|arc| *arc = ids[*arc]);
    Some(peeled)
}

/// Half of the demand on each arborescence, or all on one whose every arc `is_full`.
fn share_out(
    dominators: &Dominators,
    arc_count: usize,
    demand: Ticks,
    is_full: impl Fn(ArcId) -> bool,
) -> Vec<Peeled> {
    let [first, second] = dominators.divergent_arborescences().map(|arcs| sorted(arcs, arc_count));
    if first.iter().all(|&arc| is_full(arc)) {
        return vec![(demand, first)];
    }
    vec![(demand - demand / 2, first), (demand / 2, second)]
}

/// Sorts distinct arcs in time linear in `arc_count`.
pub(super) fn sorted(mut arcs: Vec<ArcId>, arc_count: usize) -> Vec<ArcId> {
    let mut words = vec![0_u64; arc_count.div_ceil(64)];
    for arc in arcs.drain(..) {
        words[arc.index() / 64] |= 1 << (arc.index() % 64);
    }
    for (position, mut word) in words.into_iter().enumerate() {
        while word != 0 {
            arcs.push(ArcId::new(64 * position + word.trailing_zeros() as usize));
            word &= word - 1;
        }
    }
    arcs
}
