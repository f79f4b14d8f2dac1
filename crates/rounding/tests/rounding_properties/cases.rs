//! Small inputs of kinds that are easy to get wrong.

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId, Point};
use wmscss_rounding::{Decompositions, Error, conditional, frederickson_jaja, hkr, prune, sampled};

use crate::assert_strongly_connected;

/// The pruned cost of each rounding at each root, for `(tail, head, weight, entry)` arcs.
fn pruned_costs(nodes: usize, arcs: &[(usize, usize, f64, f64)]) -> Vec<f64> {
    let graph = Digraph::from_arcs(nodes, arcs.iter().map(|arc| (arc.0, arc.1, arc.2)));
    let point = Point::new(arcs.iter().map(|arc| arc.3).collect()).unwrap();
    let never = Deadline::never();
    let round = |root| {
        let decompositions = Decompositions::of(&graph, &point, root, &never).unwrap();
        [
            frederickson_jaja(&graph, root).unwrap(),
            conditional(&graph, &point, root).unwrap(),
            hkr(&graph, &decompositions, &never).unwrap(),
            sampled(&decompositions, 1),
        ]
    };
    let cost = |arcs: Vec<ArcId>| {
        assert_strongly_connected(&graph, &arcs);
        graph.cost(&prune(&graph, &arcs, &never).unwrap())
    };
    graph.nodes().flat_map(round).map(cost).collect()
}

#[test]
fn zero_weights_are_arcs() {
    let arcs = [(0, 1, 0.0, 1.0), (1, 2, 0.0, 1.0), (2, 0, 0.0, 1.0), (0, 2, 4.0, 0.0)];
    assert_eq!(pruned_costs(3, &arcs), [0.0; 12]);
}

#[test]
fn parallel_arcs_and_loops_work_in_any_order() {
    let mut arcs = [(0, 1, 5.0, 0.0), (0, 1, 2.0, 1.0), (1, 0, 1.0, 1.0), (0, 0, 9.0, 0.25)];
    for turn in 0..12 {
        arcs.swap(turn % 3, turn % 3 + 1);
        assert_eq!(pruned_costs(2, &arcs), [3.0; 8]);
    }
}

#[test]
fn no_hamiltonian_cycle_is_needed() {
    let arcs = [(0, 1), (1, 0), (0, 2), (2, 0)].map(|(tail, head)| (tail, head, 1.0, 1.0));
    assert_eq!(pruned_costs(3, &arcs), [4.0; 12]);
}

#[test]
fn one_node_needs_no_arcs() {
    assert_eq!(pruned_costs(1, &[]), [0.0; 4]);
    assert_eq!(pruned_costs(1, &[(0, 0, 2.0, 0.1)]), [0.0; 4]);
}

#[test]
fn the_smallest_gap_is_rounded_to_its_optimum() {
    let arcs =
        [(0, 1, 1), (1, 0, 0), (2, 3, 0), (3, 1, 1), (1, 2, 1), (2, 0, 0), (3, 2, 1), (0, 3, 1)];
    let costs = pruned_costs(4, &arcs.map(|(tail, head, w)| (tail, head, f64::from(w), 0.5)));
    // The optimum is 3, and 1.5 times the point's 2.5 is less than 4.
    assert!(costs.chunks(4).all(|costs| costs[1..3] == [3.0; 2]));
}

#[test]
fn wrong_arguments_are_errors() {
    let graph = Digraph::from_arcs(2, [(0, 1, 1.0)]);
    let (root, never) = (NodeId::new(0), Deadline::never());
    let point = |arcs| Point::new(vec![1.0; arcs]).unwrap();
    for result in [
        frederickson_jaja(&graph, root),
        conditional(&graph, &point(1), root),
        prune(&graph, &[ArcId::new(0)], &never),
    ] {
        assert!(matches!(result, Err(Error::NotStronglyConnected(_))));
    }
    for result in [conditional(&graph, &point(2), root), prune(&graph, &[ArcId::new(1)], &never)] {
        assert!(matches!(result, Err(Error::OtherGraph { arcs: 1, given: 2, .. })));
    }
    let result = frederickson_jaja(&graph, NodeId::new(2));
    assert!(matches!(result, Err(Error::NoSuchRoot { nodes: 2, .. })));
}
