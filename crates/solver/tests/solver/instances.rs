//! Seeded digraphs, mostly of the kinds on which the LP is fractional.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wmscss_generator::Spec;
use wmscss_graph::Digraph;

/// A strongly connected digraph with up to `3 * nodes` arcs: loops, parallel and free ones among them.
pub(crate) fn random(seed: u64, nodes: usize) -> Digraph {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut order: Vec<usize> = (0..nodes).collect();
    let mut cycle = |rng: &mut ChaCha8Rng| -> Vec<(usize, usize)> {
        order.shuffle(rng);
        (0..nodes).map(|i| (order[i], order[(i + 1) % nodes])).collect()
    };
    let chords = |rng: &mut ChaCha8Rng, count: usize| -> Vec<(usize, usize)> {
        (0..count).map(|_| (rng.random_range(0..nodes), rng.random_range(0..nodes))).collect()
    };
    let symmetric = seed % 3 == 2;
    let pairs = match seed % 3 {
        0 => [cycle(&mut rng), chords(&mut rng, 1 + seed as usize % (2 * nodes))].concat(),
        1 => [cycle(&mut rng), cycle(&mut rng), chords(&mut rng, nodes / 3)].concat(),
        _ => [
            (1..nodes).map(|node| (node, rng.random_range(node.saturating_sub(3)..node))).collect(),
            chords(&mut rng, nodes / 2 + 1),
        ]
        .concat(),
    };
    let (weights, unit) = [
        (0..3, 1.0),
        (1..2, 1.0),
        (900..1000, 1.0),
        (0..1000, 0.01),
        (1..100, std::f64::consts::PI),
    ][seed as usize % 5]
        .clone();
    let mut arcs = Vec::new();
    for (tail, head) in pairs {
        let weight = f64::from(rng.random_range(weights.clone())) * unit;
        arcs.push((tail, head, weight));
        arcs.extend(symmetric.then_some((head, tail, weight)));
    }
    Digraph::from_arcs(nodes, arcs)
}

pub(crate) fn generated(family: &str, parameters: &[(&str, usize)], seed: u64) -> Digraph {
    let parameters = parameters.iter().map(|(name, value)| (name.to_string(), value.to_string()));
    Spec::new(family, parameters).unwrap().generate(seed).graph
}

pub(crate) fn gap(depth: usize, columns: usize) -> Digraph {
    generated("gap", &[("depth", depth), ("columns", columns)], 0)
}

/// The gap family's member of 8 nodes, with each weight raised by up to a half.
pub(crate) fn gap_reweighted(seed: u64) -> Digraph {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    reweighted(&gap(2, 2), |weight| weight * f64::from(rng.random_range(20..=30)))
}

/// The complete digraph on random points of the plane, so that most columns must be priced.
pub(crate) fn euclidean(seed: u64, nodes: usize) -> Digraph {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    // Clusters, so that a node's nearest neighbours do not tell how to leave its cluster.
    let points: Vec<[f64; 2]> = (0..nodes)
        .map(|i| {
            [i % 2, i / 2 % 2].map(|corner| 150.0 * corner as f64 + rng.random_range(0.0..100.0))
        })
        .collect();
    let length = |u: usize, v: usize| {
        (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]).round()
    };
    Digraph::from_arcs(
        nodes,
        (0..nodes * nodes).map(|i| (i / nodes, i % nodes, length(i / nodes, i % nodes))),
    )
}

pub(crate) fn reweighted(graph: &Digraph, mut weight: impl FnMut(f64) -> f64) -> Digraph {
    let arcs = graph
        .arcs()
        .map(|arc| (graph.tail(arc).index(), graph.head(arc).index(), weight(graph.weight(arc))));
    Digraph::from_arcs(graph.node_count(), arcs)
}

#[track_caller]
pub(crate) fn assert_close(found: f64, expected: f64, case: impl std::fmt::Debug) {
    assert!((found - expected).abs() <= 1e-9 * expected, "{case:?}: {found}, expected {expected}");
}
