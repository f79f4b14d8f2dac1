//! Moves between instances with small whole weights.

use wmscss_generator::Stream;
use wmscss_graph::Digraph;

/// Weights stay whole and at most this.
const HEAVIEST: u64 = 1000;

/// No move adds an arc once there are this many for each node.
const ARCS_PER_NODE: usize = 5;

/// A tail, a head and a weight.
pub(super) type Arc = (usize, usize, u64);

/// The arcs, with their weights scaled and rounded unless they are small and whole already.
pub(super) fn whole_arcs(graph: &Digraph) -> Vec<Arc> {
    let heaviest = graph.weights().iter().copied().fold(0.0, f64::max);
    let fits = heaviest <= HEAVIEST as f64 && graph.weights().iter().all(|w| w.fract() == 0.0);
    let whole = |w: f64| if fits { w } else { (w / heaviest * HEAVIEST as f64).round() } as u64;
    let arc = |arc| (graph.tail(arc).index(), graph.head(arc).index(), whole(graph.weight(arc)));
    graph.arcs().map(arc).collect()
}

/// Makes one random move, which may leave loops or a digraph that is not strongly connected.
pub(super) fn mutate(arcs: &mut Vec<Arc>, nodes: usize, stream: &mut Stream) {
    if stream.index(2) == 0 { reweigh(arcs, stream) } else { rewire(arcs, nodes, stream) }
}

fn reweigh(arcs: &mut [Arc], stream: &mut Stream) {
    let (chosen, other) = (stream.index(arcs.len()), stream.index(arcs.len()));
    let (tail, head, weight) = arcs[chosen];
    let amount = 1 + stream.below(weight / 2 + 1);
    match stream.index(12) {
        0 => arcs[chosen].2 += amount,
        1 => arcs[chosen].2 = weight.saturating_sub(amount),
        2 => arcs[chosen].2 = arcs[other].2,
        3 => arcs[chosen].2 = 0,
        4 => arcs.iter_mut().for_each(|arc| arc.2 *= 2),
        5 | 6 => {
            let divisor = 2 + stream.below(weight + 1);
            arcs.iter_mut().for_each(|arc| arc.2 = (arc.2 + divisor / 2) / divisor);
        }
        _ => {
            let inside = [tail, head, arcs[other].0];
            shift_cut(arcs, &inside[..1 + stream.index(3)], amount, stream);
        }
    }
    arcs.iter_mut().for_each(|arc| arc.2 = arc.2.min(HEAVIEST));
}

/// Raises or lowers every arc that leaves these nodes, or every arc that enters them. On a tight
/// cut that changes one dual value, so the point tends to stay optimal, as other moves rarely let it.
fn shift_cut(arcs: &mut [Arc], inside: &[usize], amount: u64, stream: &mut Stream) {
    let leaving = stream.index(2) == 0;
    let crosses =
        |arc: &Arc| inside.contains(&arc.0) == leaving && inside.contains(&arc.1) != leaving;
    let least = arcs.iter().filter(|arc| crosses(arc)).map(|arc| arc.2).min().unwrap_or(0);
    let new_least = [least + amount, least.saturating_sub(amount), 0][stream.index(3)];
    arcs.iter_mut().filter(|arc| crosses(arc)).for_each(|arc| arc.2 = arc.2 - least + new_least);
}

fn rewire(arcs: &mut Vec<Arc>, nodes: usize, stream: &mut Stream) {
    let (a, b, node) = (stream.index(arcs.len()), stream.index(arcs.len()), stream.index(nodes));
    let ((tail, head, _), other) = (arcs[a], arcs[b]);
    let may_add = arcs.len() < ARCS_PER_NODE * nodes;
    match stream.index(9) {
        0 => (arcs[a].1, arcs[b].1) = (other.1, head),
        1 => arcs[a].0 = node,
        2 => arcs[a].1 = node,
        3 if may_add => arcs.push((tail, node, other.2)),
        4 if may_add => arcs.push((head, tail, other.2)),
        5 | 6 if arcs.len() > nodes => drop(arcs.remove(a)),
        7 => make_root(arcs, node),
        _ => arcs.swap(a, b),
    }
}

/// Exchanges the names of `node` and of node 0, which algorithms take for the root.
fn make_root(arcs: &mut [Arc], node: usize) {
    for end in arcs.iter_mut().flat_map(|(tail, head, _)| [tail, head]) {
        if *end == node {
            *end = 0;
        } else if *end == 0 {
            *end = node;
        }
    }
}
