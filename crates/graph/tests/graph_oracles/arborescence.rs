use std::iter::successors;

use wmscss_graph::{ArcId, Digraph, Direction, NodeId, View, cheapest_arborescence};

use crate::{DIRECTIONS, is_arborescence, random_graphs, reached};

/// The least cost over all ways to give each node but the root one arc.
fn brute_force(view: View, root: NodeId) -> Option<f64> {
    let mut choices: Vec<Vec<ArcId>> = vec![Vec::new()];
    for node in view.graph().nodes().filter(|&node| node != root) {
        let extend = |arcs: &Vec<ArcId>| -> Vec<_> {
            view.in_arcs(node).iter().map(|&arc| [arcs, &[arc][..]].concat()).collect()
        };
        choices = choices.iter().flat_map(extend).collect();
    }
    let trees = choices.iter().filter(|arcs| is_arborescence(view, root, arcs));
    trees.map(|arcs| view.graph().cost(arcs)).min_by(f64::total_cmp)
}

#[test]
fn equals_brute_force_or_names_an_unreachable_node() {
    for (graph, root) in random_graphs(3000, 7) {
        for view in DIRECTIONS.map(|direction| graph.view(direction)) {
            match cheapest_arborescence(view, root, graph.weights()) {
                Ok(tree) => {
                    assert!(is_arborescence(view, root, tree.arcs()) && tree.arcs().is_sorted());
                    assert_eq!(Some(graph.cost(tree.arcs())), brute_force(view, root));
                }
                Err(error) => assert!(!reached(view, root, |_| true)[error.node]),
            }
        }
    }
}

#[test]
fn the_dual_is_feasible_and_as_large_as_the_cost() {
    for (graph, root) in random_graphs(600, 200).step_by(2) {
        for view in DIRECTIONS.map(|direction| graph.view(direction)) {
            let tree = cheapest_arborescence(view, root, graph.weights()).unwrap();
            assert!(is_arborescence(view, root, tree.arcs()));
            let dual = tree.dual();
            let around = |node: NodeId| successors(Some(node.index()), |&set| dual.parent(set));
            for arc in graph.arcs() {
                let around_tail: Vec<_> = around(view.tail(arc)).collect();
                let entered = around(view.head(arc)).filter(|set| !around_tail.contains(set));
                assert!(entered.map(|set| dual.value(set)).sum::<f64>() <= graph.weight(arc));
            }
            let values = || (0..dual.set_count()).map(|set| dual.value(set));
            assert!(values().all(|value| value >= 0.0));
            assert_eq!((dual.parent(root.index()), dual.value(root.index())), (None, 0.0));
            assert_eq!(values().sum::<f64>(), graph.cost(tree.arcs()));
        }
    }
}

fn cost_from_first_node(graph: &Digraph) -> f64 {
    let tree = cheapest_arborescence(graph.view(Direction::Out), NodeId::new(0), graph.weights());
    graph.cost(tree.unwrap().arcs())
}

#[test]
fn a_contracted_cycle_is_expanded_in_the_original_weights() {
    let graph = Digraph::from_arcs(3, [(0, 1, 50.0), (1, 2, 2.0), (2, 1, 1.0)]);
    assert_eq!(cost_from_first_node(&graph), 52.0);
}

#[test]
fn no_arc_needs_to_enter_the_root() {
    let graph = Digraph::from_arcs(4, (1..4).map(|leaf| (0, leaf, 1.0)));
    assert_eq!(cost_from_first_node(&graph), 3.0);
}

#[test]
fn contractions_may_nest_as_deep_as_the_graph_is_large() {
    let nodes = 200_000;
    let path = (1..nodes).flat_map(|node| [(node - 1, node, 2.0), (node, node - 1, 1.0)]);
    assert_eq!(cost_from_first_node(&Digraph::from_arcs(nodes, path)), 2.0 * (nodes - 1) as f64);
}
