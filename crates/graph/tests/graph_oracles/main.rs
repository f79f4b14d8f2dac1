//! Each algorithm against brute force or its own dual, on seeded random digraphs.

mod arborescence;
mod connectivity;
mod cut;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wmscss_graph::{ArcId, Digraph, Direction, NodeId, View};

const DIRECTIONS: [Direction; 2] = [Direction::Out, Direction::In];

/// Digraphs with loops, parallel arcs, zero weights and ties, each with a root. Weights are
/// quarters, so that sums are exact. Every other one has a Hamiltonian cycle.
fn random_graphs(count: u64, most_nodes: usize) -> impl Iterator<Item = (Digraph, NodeId)> {
    (0..count).map(move |seed| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let nodes = rng.random_range(1..=most_nodes);
        let (heaviest, reach) = ([1, 8, 400][seed as usize % 3], rng.random_range(1..=nodes));
        let mut ends = Vec::new();
        for _ in 0..rng.random_range(0..=3 * nodes) {
            let tail = rng.random_range(0..nodes);
            let head = (tail + rng.random_range(0..=reach)) % nodes;
            ends.push(if rng.random() { (tail, head) } else { (head, tail) });
        }
        if seed % 2 == 0 {
            for node in 0..nodes {
                ends.insert(rng.random_range(0..=ends.len()), (node, (node + 1) % nodes));
            }
        }
        let root = NodeId::new(rng.random_range(0..nodes));
        let weigh = |(tail, head)| (tail, head, f64::from(rng.random_range(0..=heaviest)) / 4.0);
        (Digraph::from_arcs(nodes, ends.into_iter().map(weigh)), root)
    })
}

/// Which nodes the root reaches over the `present` arcs.
fn reached(view: View, root: NodeId, present: impl Fn(ArcId) -> bool) -> Vec<bool> {
    let mut seen = vec![false; view.graph().node_count()];
    let mut stack = vec![root];
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            let arcs = view.out_arcs(node).iter().filter(|&&arc| present(arc));
            stack.extend(arcs.map(|&arc| view.head(arc)));
        }
    }
    seen
}

fn is_arborescence(view: View, root: NodeId, arcs: &[ArcId]) -> bool {
    arcs.len() + 1 == view.graph().node_count()
        && !reached(view, root, |arc| arcs.contains(&arc)).contains(&false)
}
