//! Random feasible points of several kinds.

use std::collections::BTreeMap;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wmscss_generator::{Generated, Spec};
use wmscss_graph::{Deadline, Digraph, NodeId, Point, minimum_cut};
use wmscss_solver::solve_lp;

pub(crate) struct Case {
    pub(crate) graph: Digraph,
    pub(crate) point: Point,
    pub(crate) root: NodeId,
}

impl Case {
    /// Gives the arcs weights, some of them zero, and adds a few arcs that the point does not use.
    fn new(nodes: usize, entries: Vec<((usize, usize), f64)>, rng: &mut ChaCha8Rng) -> Self {
        let (mut ends, mut values): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        for _ in 0..nodes / 2 {
            let place = rng.random_range(0..=ends.len());
            ends.insert(place, (rng.random_range(0..nodes), rng.random_range(0..nodes)));
            values.insert(place, 0.0);
        }
        let root = NodeId::new(rng.random_range(0..nodes));
        let weigh = |(tail, head)| (tail, head, f64::from(rng.random_range(0..20)));
        let graph = Digraph::from_arcs(nodes, ends.into_iter().map(weigh));
        let point = Point::new(values).unwrap();
        assert_eq!(point.violated_cut(&graph), None);
        Self { graph, point, root }
    }
}

/// Hamiltonian cycles with these shares, each a few reversals from the last, so that many cuts are
/// tight. Each entry is then moved by up to `noise`.
pub(crate) fn tours(seed: u64, nodes: usize, shares: &[f64], noise: f64) -> Case {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut order: Vec<usize> = (0..nodes).collect();
    order.shuffle(&mut rng);
    let mut loads = BTreeMap::new();
    let (total, longest) = (shares.iter().sum::<f64>(), rng.random_range(2..=nodes));
    for share in shares {
        for _ in 0..rng.random_range(1..=nodes) {
            let start = rng.random_range(0..nodes);
            order[start..nodes.min(start + rng.random_range(2..=longest))].reverse();
        }
        for place in 0..nodes {
            *loads.entry((order[place], order[(place + 1) % nodes])).or_insert(0.0) +=
                share / total;
        }
    }
    let shake = |(ends, x): (_, f64)| (ends, (x + noise * rng.random_range(-1.0..1.0)).min(1.0));
    Case::new(nodes, loads.into_iter().map(shake).collect(), &mut rng)
}

/// A minimal feasible point in multiples of `1/denominator`, which need not be a mixture of
/// strongly connected subgraphs: arcs of a ring with chords are lowered while the cuts allow it.
pub(crate) fn minimal(seed: u64, nodes: usize, denominator: u64) -> Case {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut ends = Vec::new();
    for node in 0..nodes {
        for step in [1, rng.random_range(1..nodes.min(5)), rng.random_range(1..nodes)] {
            ends.extend([(node, (node + step) % nodes), ((node + step) % nodes, node)]);
        }
    }
    ends.shuffle(&mut rng);
    let graph = Digraph::from_arcs(nodes, ends.iter().map(|&(tail, head)| (tail, head, 0.0)));
    let least = denominator.div_ceil(6);
    let mut ticks: Vec<f64> =
        ends.iter().map(|_| rng.random_range(least..=denominator.min(3 * least)) as f64).collect();
    for arc in 0..ends.len() {
        ticks[arc] = 0.0;
        ticks[arc] = (denominator as f64 - minimum_cut(&graph, &ticks).unwrap().value()).max(0.0);
    }
    let values = ticks.into_iter().map(|ticks| ticks / denominator as f64);
    Case::new(nodes, ends.into_iter().zip(values).collect(), &mut rng)
}

/// A member of a family with its planted point, or else with the LP's optimum.
fn of_family(family: &str, parameters: [(&str, &str); 2], seed: u64) -> Case {
    let Generated { graph, planted, .. } = Spec::new(family, parameters).unwrap().generate(seed);
    let optimum = || solve_lp(&graph, &Deadline::never()).unwrap().point().clone();
    let point = planted.unwrap_or_else(optimum);
    Case { root: NodeId::new(seed as usize % graph.node_count()), graph, point }
}

/// The points that sweeps meet: LP optima and planted points.
pub(crate) fn of_families() -> impl Iterator<Item = Case> {
    let members = [
        ("planar", [("nodes", "200"), ("skew", "0.3")]),
        ("grid", [("rows", "10"), ("columns", "12")]),
        ("gap", [("depth", "3"), ("columns", "3")]),
        ("cycles", [("nodes", "12"), ("k", "5")]),
        ("cycles", [("nodes", "1000"), ("k", "6")]),
        ("shares", [("nodes", "100"), ("f", "0.13")]),
    ];
    let seeded = move |seed| members.map(|(family, values)| of_family(family, values, seed));
    (0..3).flat_map(seeded)
}

/// Points of all kinds: integral, half-integral, fractional with small and large denominators, with
/// tiny entries, and with noise.
pub(crate) fn assorted(count: u64) -> impl Iterator<Item = Case> {
    (0..count).map(|seed| {
        let mut rng = ChaCha8Rng::seed_from_u64(!seed);
        let nodes = rng.random_range(2..40);
        let mut shares: Vec<f64> = (0..rng.random_range(2..12)).map(|_| rng.random()).collect();
        match seed % 6 {
            0 => minimal(seed, nodes, rng.random_range(1..=2)),
            1 => minimal(seed, nodes, rng.random_range(3..=12)),
            2 => minimal(seed, nodes, 1 << 40),
            3 => tours(seed, nodes, &shares, 0.0),
            4 => tours(seed, nodes, &shares, [1e-13, 1e-12, 1e-11, 3e-11][rng.random_range(0..4)]),
            _ => {
                shares[0] = 1e-7;
                tours(seed, nodes, &shares, 0.0)
            }
        }
    })
}
