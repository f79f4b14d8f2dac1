use std::collections::BTreeSet;

use wmscss_graph::{ArcId, Deadline, Digraph, tolerance};
use wmscss_rounding::{Decompositions, conditional, frederickson_jaja, hkr, sampled};

use crate::assert_strongly_connected;
use crate::points::{Case, assorted, minimal, of_families};

/// The probability and the cost of each union.
fn unions(graph: &Digraph, decompositions: &Decompositions) -> Vec<(f64, f64)> {
    let mut unions = Vec::new();
    for inward in decompositions.inward().terms() {
        for outward in decompositions.outward().terms() {
            let arcs: BTreeSet<ArcId> =
                inward.arcs().iter().chain(outward.arcs()).copied().collect();
            unions.push((inward.share() * outward.share(), graph.cost(&Vec::from_iter(arcs))));
        }
    }
    unions
}

#[test]
fn every_rounding_keeps_its_guarantee() {
    let never = Deadline::never();
    for Case { graph, point, root } in assorted(600).chain(of_families()) {
        let (bound, point_cost) = (point.rounding_bound(&graph), point.cost(&graph));
        assert!(bound <= (2.0 - point.f()) * point_cost * (1.0 + tolerance::COST));
        let decompositions = Decompositions::of(&graph, &point, root, &never).unwrap();
        for (arcs, guarantee) in [
            (hkr(&graph, &decompositions, &never), bound),
            (conditional(&graph, &point, root), bound),
            (frederickson_jaja(&graph, root), 2.0 * point_cost),
        ] {
            let arcs = arcs.unwrap();
            assert_strongly_connected(&graph, &arcs);
            assert!(graph.cost(&arcs) <= guarantee * (1.0 + tolerance::COST));
        }
    }
}

#[test]
fn hkr_returns_the_cheapest_union_at_any_scale() {
    let never = Deadline::never();
    for (Case { graph, point, root }, scale) in
        assorted(120).zip([1.0, 1e-300, 1e12, 0.0, 1e-9].repeat(24))
    {
        // One arc dwarfs the others, and must not hide their differences.
        let weight = |arc: ArcId| if arc.index() == 3 { 1e200 } else { scale * graph.weight(arc) };
        let arcs = graph.arcs().map(|a| (graph.tail(a).index(), graph.head(a).index(), weight(a)));
        let graph = Digraph::from_arcs(graph.node_count(), arcs);
        let decompositions = Decompositions::of(&graph, &point, root, &never).unwrap();
        let costs = unions(&graph, &decompositions).into_iter().map(|(_, cost)| cost);
        let found = graph.cost(&hkr(&graph, &decompositions, &never).unwrap());
        assert!(found <= costs.fold(f64::INFINITY, f64::min) * (1.0 + 1e-14));
    }
}

#[test]
fn sampled_draws_by_the_shares_and_keeps_the_bound_on_average() {
    let Case { graph, point, root } = minimal(5, 12, 10);
    let decompositions = Decompositions::of(&graph, &point, root, &Deadline::never()).unwrap();
    let unions = unions(&graph, &decompositions);
    let expected: f64 = unions.iter().map(|(chance, cost)| chance * cost).sum();
    assert!(expected <= point.rounding_bound(&graph));

    let costs: Vec<f64> =
        (0..20_000).map(|seed| graph.cost(&sampled(&decompositions, seed))).collect();
    for &(_, cost) in &unions {
        let chance: f64 = unions.iter().filter(|union| union.1 == cost).map(|union| union.0).sum();
        let drawn = costs.iter().filter(|&&drawn| drawn == cost).count() as f64 / 20_000.0;
        assert!((drawn - chance).abs() < 0.01, "cost {cost}: drawn {drawn}, expected {chance}");
    }
    assert_strongly_connected(&graph, &sampled(&decompositions, 7));
    assert_eq!(graph.cost(&sampled(&decompositions, 7)), costs[7]);
}
