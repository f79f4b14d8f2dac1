use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wmscss_graph::{ArcId, Deadline, Digraph, StrongComponents};
use wmscss_rounding::prune;

/// The definition, with one pass over the graph for each arc.
fn prune_slowly(graph: &Digraph) -> Vec<ArcId> {
    let mut turns: Vec<ArcId> = graph.arcs().collect();
    turns.sort_by(|&a, &b| graph.weight(b).total_cmp(&graph.weight(a)));
    let mut kept = vec![true; graph.arc_count()];
    for arc in turns {
        kept[arc] =
            StrongComponents::of_arcs(graph, |other| kept[other] && other != arc).count() > 1;
    }
    graph.arcs().filter(|&arc| kept[arc]).collect()
}

#[test]
fn equals_trying_each_arc_from_the_dearest() {
    // The larger graphs have detours long enough for several rounds of contraction.
    for (seed, nodes) in (0..).zip((1..200).chain([1000, 1001, 1002, 1003])) {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let mut ends: Vec<_> = (0..nodes).map(|node| (node, (node + 1) % nodes)).collect();
        for node in 0..nodes {
            let back = if seed % 2 == 0 { 1 } else { rng.random_range(0..nodes) };
            ends.push((node, (node + nodes - back) % nodes));
            if seed % 4 < 2 && rng.random_bool(0.02) {
                ends.push((node, rng.random_range(0..nodes)));
            }
        }
        let weigh = |(tail, head)| (tail, head, f64::from(rng.random_range(0..50)));
        let graph = Digraph::from_arcs(nodes, ends.into_iter().map(weigh));
        let all: Vec<ArcId> = graph.arcs().rev().collect();
        assert_eq!(prune(&graph, &all, &Deadline::never()).unwrap(), prune_slowly(&graph));
    }
}
