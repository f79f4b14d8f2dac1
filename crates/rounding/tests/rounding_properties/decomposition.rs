use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use wmscss_graph::{
    Deadline, Digraph, Direction, Dominators, NodeId, Point, PointKind, Stopped, tolerance,
};
use wmscss_rounding::{Decomposition, Decompositions, Error};

use crate::points::{Case, assorted, minimal, of_families, tours};

/// Both decompositions, checked term by term. No load may be more than `excess` above its entry.
fn checked(Case { graph, point, root }: &Case, excess: f64) -> [Decomposition; 2] {
    let both = Decompositions::of(graph, point, *root, &Deadline::never()).unwrap();
    [(Direction::In, both.inward()), (Direction::Out, both.outward())].map(
        |(direction, decomposition)| {
            let mut loads = vec![0.0; graph.arc_count()];
            for term in decomposition.terms() {
                assert!(term.share() > 0.0 && term.arcs().is_sorted());
                assert_eq!(term.arcs().len(), graph.node_count() - 1);
                assert!(Dominators::of(graph.subgraph(term.arcs()).view(direction), *root).is_ok());
                term.arcs().iter().for_each(|&arc| loads[arc] += term.share());
            }
            let total: f64 = decomposition.terms().iter().map(|term| term.share()).sum();
            assert!((total - 1.0).abs() < 1e-13);
            for (load, &x) in loads.into_iter().zip(point.values()) {
                assert!(
                    load <= x + excess && (x > 0.0 || load == 0.0),
                    "{load} on an entry of {x}"
                );
            }
            decomposition.clone()
        },
    )
}

#[test]
fn every_kind_of_point_is_decomposed() {
    for case in assorted(900).chain(of_families()) {
        let most = match case.point.kind() {
            PointKind::Integral => 1,
            PointKind::HalfIntegral => 2,
            _ => 2 * case.point.support().len(),
        };
        assert!(checked(&case, tolerance::CUT).iter().all(|found| found.terms().len() <= most));
    }
}

#[test]
fn shares_have_the_denominator_of_the_point() {
    for seed in 0..300 {
        let (denominator, nodes) = (3 + seed % 10, 3 + seed as usize % 47);
        let equal_shares = vec![1.0; denominator as usize];
        for case in [minimal(seed, nodes, denominator), tours(seed, nodes, &equal_shares, 1e-12)] {
            for term in checked(&case, 2e-12).iter().flat_map(Decomposition::terms) {
                let ticks = term.share() * denominator as f64;
                assert!((ticks - ticks.round()).abs() < 1e-14);
            }
        }
    }
}

#[test]
fn large_points_with_small_entries_and_noise_are_decomposed() {
    let shares = [1e-4, 0.001, 0.3, 0.7, 2.0_f64.sqrt(), 0.05];
    for (seed, noise) in [(1, 0.0), (2, 1e-13), (3, 1e-11)] {
        checked(&tours(seed, 300, &shares, noise), tolerance::CUT);
    }
}

#[test]
fn a_point_feasible_only_within_the_tolerance_is_decomposed() {
    for seed in 0..100 {
        let case = tours(seed, 20, &[0.2, 0.5, 2.0_f64.sqrt(), 0.9], 0.0);
        let shrunk = case.point.values().iter().map(|x| x * (1.0 - 0.9 * tolerance::CUT));
        checked(&Case { point: Point::new(shrunk.collect()).unwrap(), ..case }, tolerance::CUT);
    }
}

#[test]
fn an_infeasible_point_is_refused() {
    let graph = Digraph::from_arcs(2, [(0, 1, 1.0), (1, 0, 1.0), (1, 0, 1.0)]);
    for (back, value) in [([0.0, 0.0], 0.0), ([0.5, 0.0], 0.5), ([0.25, 0.5], 0.75)] {
        let point = Point::new(vec![1.0, back[0], back[1]]).unwrap();
        for root in graph.nodes() {
            let refusal = Decompositions::of(&graph, &point, root, &Deadline::never());
            assert!(
                matches!(refusal, Err(Error::Infeasible { value: found, .. }) if found == value)
            );
        }
    }
}

#[test]
fn the_deadline_stops_a_decomposition() {
    let Case { graph, point, .. } = minimal(0, 10, 7);
    let deadline = Deadline::never().or_when_set(Arc::new(AtomicBool::new(true)));
    let stopped = Decompositions::of(&graph, &point, NodeId::new(0), &deadline);
    assert_eq!(stopped, Err(Error::Stopped(Stopped::Interrupted)));
}
